//! `#[rest(leave = n)]`.

use codec_core::checksum::Sum8;
use codec_core::varint::{ExpGolomb, Leb128};
use codec_core::{Decode, Encode, ErrorKind, Inspect, Seq, bitstream};

use crate::{assert_codec, assert_error, assert_mismatch, hex};

#[derive(Debug, PartialEq, Decode, Encode, Inspect)]
struct Note {
    #[rest(leave = 1)]
    text: String,
    last: u8,
}

#[test]
fn a_field_follows_the_rest() {
    let mut note = Note { text: "hi".into(), last: 7 };
    assert_codec(&hex("68 69 07"), &note);
    note.text.push('!');
    assert_eq!(note.encode().unwrap(), b"hi!\x07");
    assert_codec(&[7], &Note { text: String::new(), last: 7 });
    assert_error(Note::decode(&[]), ErrorKind::Incomplete, "Note.text", 0);
    let inspection = Note::inspect(b"hi\x07");
    assert_eq!(["text", "last"].map(|name| inspection.root().field(name).unwrap().range()), [0..2, 2..3]);
    assert!(Note::diagram().to_string().contains("leaving 1"));
}

#[test]
fn it_counts_from_the_end_of_the_nearest_region() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Notes(#[size_prefix(Leb128<u32>)] Note, #[size_prefix(u8)] Note);

    let long = "x".repeat(199);
    let bytes = [&[0xc8, 1], long.as_bytes(), &[1, 2, b'y', 2]].concat();
    assert_codec(&bytes, &Notes(Note { text: long, last: 1 }, Note { text: "y".into(), last: 2 }));
}

#[test]
fn borrowed_and_lazy_lists_stop_there_too() {
    #[derive(Debug, Decode, Encode)]
    struct Lazy<'a> {
        #[rest(leave = 3)]
        words: Seq<'a, u16>,
        #[rest(leave = 1)]
        bytes: &'a [u8],
        #[checksum(Sum8, ..=bytes)]
        sum: u8,
    }

    let bytes = [1, 0, 2, 0, 3, 4, 10];
    let lazy = Lazy::decode(&bytes).unwrap();
    assert_eq!((lazy.words.iter().collect(), lazy.bytes), (Ok(vec![1, 2]), &[3, 4][..]));
    assert_eq!(lazy.encode().unwrap(), bytes);
    assert_eq!(Lazy::decode(&bytes[1..]).unwrap_err().kind(), ErrorKind::InvalidLength);
    assert_mismatch(Lazy { bytes: &[3], ..lazy }.encode(), "disagrees");
}

#[derive(Debug, PartialEq, Decode, Encode)]
struct Body {
    leave: u8,
    #[rest(leave = leave)]
    data: Vec<u8>,
}

#[test]
fn exactly_that_much_must_follow() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Frame(Body, u16);

    let frame = |leave| Frame(Body { leave, data: vec![9] }, 0x0403);
    assert_codec(&[2, 9, 3, 4], &frame(2));
    assert_mismatch(frame(1).encode(), "expected 1 byte after the field with `leave`, found 2");
    assert_mismatch(frame(3).encode(), "expected 3 bytes after the field with `leave`, found 2");
    assert_mismatch(frame(3).encoded_len(), "expected 3 bytes");
    assert_mismatch(frame(0).encode(), "bytes follow");
    assert_mismatch(frame(2).0.encode(), "found 0");
}

#[test]
fn neither_padding_nor_an_absent_field_makes_up_the_bytes() {
    #[derive(Debug, Encode)]
    struct Padded(
        #[size(4)]
        #[padded(0)]
        Note,
    );

    #[derive(Debug, Encode)]
    struct Maybe(#[optional] Option<u8>);

    #[derive(Debug, Encode)]
    struct Gap(Body, Maybe, u8);

    assert_eq!(Padded(Note { text: "abc".into(), last: 1 }).encode().unwrap(), b"abc\x01");
    assert_mismatch(Padded(Note { text: "ab".into(), last: 1 }).encode(), "padding");
    assert_mismatch(Gap(Body { leave: 1, data: vec![] }, Maybe(None), 5).encode(), "");
}

#[derive(Debug, PartialEq, Decode, Encode, Inspect)]
#[endian(big)]
#[codec(bitstream)]
struct Digits {
    #[bits(4)]
    kind: u8,
    #[bits(6)]
    #[rest(leave = 1)]
    values: Vec<u8>,
    last: u8,
}

#[test]
fn in_a_bit_stream_it_may_start_and_end_inside_a_byte() {
    let digits = |digits: &[u8]| Digits { kind: 0xa, values: digits.into(), last: 0xff };
    assert_codec(&[0xa0, 0x42, 0xff], &digits(&[1, 2]));
    assert_codec(&[0xaf, 0xf0], &digits(&[]));
    assert_eq!(Digits::inspect(&[0xa0, 0x42, 0xff]).root().field("last").unwrap().range(), 2..3);
    // Six bits of padding would make room for another digit.
    assert_mismatch(digits(&[1]).encode(), "could read as an element");
    assert_eq!(bitstream::encode(&digits(&[1])), Ok((vec![0xa0, 0x7f, 0xc0], 18)));
    assert_eq!(bitstream::decode(&[0xa0, 0x7f, 0xc0], 18), Ok(digits(&[1])));
    assert_error(Digits::decode(&[0xa0]), ErrorKind::Incomplete, "Digits.values", 0);
}

#[test]
fn in_a_bit_stream_exactly_that_much_must_follow_too() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(little)]
    #[codec(bitstream)]
    struct Bytes {
        leave: u8,
        #[rest(leave = leave)]
        data: Vec<u8>,
        last: u16,
    }

    let bytes = |leave| Bytes { leave, data: vec![9, 8], last: 0x0403 };
    assert_codec(&[2, 9, 8, 3, 4], &bytes(2));
    assert_eq!(bitstream::decode(&[2, 9, 8, 3, 4], 40), Ok(bytes(2)));
    for leave in [1, 3] {
        assert_mismatch(bytes(leave).encode(), "`leave`");
        assert_mismatch(bitstream::encode(&bytes(leave)), "follow");
    }
}

#[test]
fn codes_may_end_inside_a_byte_only_if_zeros_fill_it() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Aligned(#[rest(leave = 1)] Vec<ExpGolomb<u8>>, #[align_before(1)] u8);

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Packed(#[rest(leave = 1)] Vec<ExpGolomb<u8>>, u8);

    assert_codec(&[0b0100_0000, 0xff], &Aligned(vec![ExpGolomb(1)], 0xff));
    assert_mismatch(Packed(vec![ExpGolomb(1)], 0xff).encode(), "could read as an element");
    assert_codec(&[0xff, 0xff], &Packed(vec![ExpGolomb(0); 8], 0xff));
}
