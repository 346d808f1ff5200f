//! Real formats, each decoded, edited and encoded again, with no field that the user must keep right.

use codec_core::{Decode, Encode, layout};
use codec_tests::{assert_codec, hex};

use crate::assert_encodes;

/// RFC 8949, for small numbers and short arrays.
#[layout]
#[derive(Debug, PartialEq, Decode, Encode)]
#[tag_type(u8)]
enum Cbor {
    #[tag(0x00..=0x17)]
    Number(#[tag] u8),
    #[tag(0x80..=0x97)]
    Array {
        #[tag]
        #[codec(hidden, calc(0x80 + items.len()))]
        head: u8,
        #[len(head - 0x80)]
        items: Vec<Cbor>,
    },
}

#[test]
fn a_cbor_array_has_its_count_in_the_tag() {
    let mut array = Cbor::decode(hex("82 01 02")).unwrap();
    let Cbor::Array { items } = &mut array else { panic!("{array:?}") };
    assert_eq!(*items, [Cbor::Number(1), Cbor::Number(2)]);
    items.push(Cbor::Number(3));
    assert_codec("83 01 02 03", &array);
    let deep = (0..100).fold(Cbor::Number(0), |inner, _| Cbor::Array { items: vec![inner] });
    assert_codec(&format!("{}00", "81".repeat(100)), &deep);
}

/// ISO/IEC 14496-12, 4.2.
#[layout]
#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[tag_type(u32)]
enum Mp4Box<'a> {
    #[tag(1)]
    Large {
        kind: [u8; 4],
        #[codec(hidden)]
        size: u64,
        #[size(size - 16)]
        body: &'a [u8],
    },
    #[tag(8..)]
    Small {
        #[tag]
        #[codec(hidden, calc(8 + wire_size!(body)))]
        size: u32,
        kind: [u8; 4],
        #[size(size - 8)]
        body: &'a [u8],
    },
}

#[test]
fn an_mp4_box_gets_its_size_in_either_form() {
    let kind = *b"mdat";
    assert_codec("00000001 6d646174 0000000000000012 6869", &Mp4Box::Large { kind, body: b"hi" });
    assert_codec("00000001 6d646174 0000000000000013 686921", &Mp4Box::Large { kind, body: b"hi!" });
    assert_codec("0000000b 6d646174 686921", &Mp4Box::Small { kind, body: b"hi!" });
}

#[test]
fn an_mp4_box_may_be_a_struct_that_keeps_its_form() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    struct Flat<'a> {
        #[codec(calc(if large.is_some() { 1 } else { wire_size!(size..=body) }))]
        size: u32,
        kind: [u8; 4],
        #[when(size == 1)]
        #[codec(calc(wire_size!(size..=body)))]
        large: Option<u64>,
        #[size(large.unwrap_or(size.into()) - wire_size!(size..=large))]
        body: &'a [u8],
    }
    let large = Flat::decode(hex("00000001 6d646174 0000000000000012 6869")).unwrap();
    assert_encodes(&Flat { body: b"hi!", ..large }, "00000001 6d646174 0000000000000013 686921");
    assert_encodes(&Flat { large: None, ..large }, "0000000a 6d646174 6869");
}

/// RFC 7252, 3.1. A nibble of 13 or 14 brings a byte or two more.
#[layout]
#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[bits(4)]
enum CoapPart<'a> {
    #[tag(0..=14)]
    Option {
        #[tag]
        #[codec(hidden, calc(nibble(delta.into())))]
        delta_nibble: u8,
        #[bits(4)]
        #[codec(hidden, calc(nibble(value.len())))]
        len_nibble: u8,
        #[when(delta_nibble == 13)]
        #[codec(hidden, calc(delta - 13))]
        delta_byte: Option<u8>,
        #[when(delta_nibble == 14)]
        #[codec(hidden, calc(delta - 269))]
        delta_word: Option<u16>,
        #[when(len_nibble == 13)]
        #[codec(hidden, calc(value.len() - 13))]
        len_byte: Option<u8>,
        #[when(len_nibble == 14)]
        #[codec(hidden, calc(value.len() - 269))]
        len_word: Option<u16>,
        #[skip(extended(delta_nibble, delta_byte, delta_word))]
        delta: u16,
        #[len(extended(len_nibble, len_byte, len_word))]
        value: &'a [u8],
    },
    #[tag(15)]
    Payload {
        #[bits(4, value = 15)]
        #[codec(hidden)]
        marker: (),
        #[rest]
        bytes: &'a [u8],
    },
}

fn nibble(number: usize) -> usize {
    match number {
        0..13 => number,
        13..269 => 13,
        _ => 14,
    }
}

fn extended(nibble: u8, byte: Option<u8>, word: Option<u16>) -> u16 {
    word.map_or(u16::from(nibble) + u16::from(byte.unwrap_or(0)), |word| word.saturating_add(269))
}

#[layout]
#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
struct Coap<'a> {
    #[bits(2)]
    version: u8,
    #[bits(2)]
    kind: u8,
    #[bits(4)]
    #[codec(hidden)]
    token_len: u8,
    code: u8,
    id: u16,
    #[len(token_len)]
    token: &'a [u8],
    #[rest]
    parts: Vec<CoapPart<'a>>,
}

#[test]
fn a_changed_coap_option_gets_its_length() {
    let option = |delta, value| CoapPart::Option { delta, value };
    let bytes = "41021234 aa b161 0d05 74656d70657261747572652d73656e736f72 10 d12302 ff6869";
    let mut message = Coap::decode(hex(bytes)).unwrap();
    let payload = CoapPart::Payload { bytes: b"hi" };
    assert_eq!(
        message.parts,
        [option(11, b"a"), option(0, b"temperature-sensor"), option(1, b""), option(48, &[2]), payload]
    );
    assert_codec(bytes, &message);
    message.parts[0] = option(11, b"thirteen-byte");
    message.parts[1] = option(300, b"t");
    assert_codec("41021234 aa bd00 746869727465656e2d62797465 e1001f74 10 d12302 ff6869", &message);
    assert_eq!(Coap::decode(hex("40010001 b161")).unwrap().parts, [option(11, b"a")]);
}

/// SCTE 35, `break_duration()`, behind the flag that announces it.
#[layout]
#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
struct Splice {
    #[bits(1)]
    #[codec(hidden)]
    has_duration: bool,
    #[bits(7, fill = 0x7f)]
    #[codec(hidden)]
    reserved: (),
    #[when(has_duration, computed)]
    duration: Option<BreakDuration>,
}

#[layout]
#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
struct BreakDuration {
    #[bits(1)]
    auto_return: bool,
    #[bits(6, fill = 0x3f)]
    #[codec(hidden)]
    reserved: (),
    #[bits(33)]
    ticks: u64,
}

#[test]
fn an_absent_break_clears_its_flag() {
    let duration = BreakDuration { auto_return: true, ticks: 5_426_421 };
    assert_codec("ff fe0052ccf5", &Splice { duration: Some(duration) });
    assert_codec("7f", &Splice { duration: None });
}

/// A bitmap of 24 bits a pixel.
#[layout]
#[derive(Debug, PartialEq, Decode, Encode)]
#[magic(b"BM")]
struct Bmp {
    #[codec(hidden, calc(input_size!()))]
    file_size: u32,
    #[pad_before(4)]
    #[codec(hidden, calc(wire_offset!(rows)))]
    pixel_offset: u32,
    #[codec(hidden, calc(wire_size!(header_size..=resolution)))]
    header_size: u32,
    #[codec(hidden, calc(rows.first().map_or(0, Vec::len)))]
    width: u32,
    #[codec(hidden)]
    height: u32,
    #[magic(b"\x01\0\x18\0\0\0\0\0")]
    #[codec(hidden, calc(wire_size!(rows)))]
    image_size: u32,
    #[pad_after(8)]
    resolution: [u32; 2],
    #[len(height)]
    #[codec(each(len(width), pad_after(width % 4)))]
    rows: Vec<Vec<[u8; 3]>>,
}

#[test]
fn a_changed_bitmap_gets_its_file_size() {
    // Pillow's files of one black pixel, and of two rows of two white ones.
    let black = "424d3a0000000000000036000000 280000000100000001000000010018000000000004000000c40e0000c40e00000000000000000000 \
        00000000";
    let white = "424d460000000000000036000000 280000000200000002000000010018000000000010000000c40e0000c40e00000000000000000000 \
        ffffffffffff0000ffffffffffff0000";
    let mut bitmap = Bmp::decode(hex(black)).unwrap();
    assert_eq!(bitmap.rows, [[[0; 3]]]);
    bitmap.rows = vec![vec![[0xff; 3]; 2]; 2];
    assert_codec(white, &bitmap);
}

/// The record format of an `SQLite` row, for nulls, ones and text.
#[layout]
#[derive(Debug, PartialEq, Decode, Encode)]
struct Row {
    #[codec(hidden)]
    header_size: u8,
    #[codec(hidden)]
    #[size(header_size - 1)]
    types: Vec<u8>,
    #[codec(each(tag_from(types[index])))]
    columns: Vec<Column>,
}

#[layout]
#[derive(Debug, PartialEq, Decode, Encode)]
#[tag_type(u8)]
enum Column {
    #[tag(0)]
    Null,
    #[tag(9)]
    One,
    #[tag(13..=127)]
    Text {
        #[tag]
        #[codec(hidden, calc(13 + 2 * text.len()))]
        #[check(kind % 2 == 1)]
        kind: u8,
        #[len((kind - 13) / 2)]
        text: String,
    },
}

#[test]
fn an_sqlite_row_holds_only_its_columns() {
    let mut row = Row::decode(hex("04 00 09 0f 78")).unwrap();
    assert_eq!(row.columns, [Column::Null, Column::One, Column::Text { text: "x".into() }]);
    row.columns.push(Column::Text { text: "yz".into() });
    assert_codec("05 00 09 0f 11 78 797a", &row);
}
