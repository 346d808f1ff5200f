//! Numbers of 24 bits, in BCD and as ASCII text.

use codec_core::inspect::Value;
use codec_core::integer::{Ascii, AsciiLeft, AsciiNul, Bcd, I24, U24};
use codec_core::{Decode, Encode, ErrorKind, Inspect, View};
use codec_tests::{assert_codec, assert_error};

use crate::assert_streams;

/// A ustar header, from its mode to its type.
#[derive(Debug, PartialEq, Decode, Encode, Inspect, View)]
struct Tar {
    #[via(AsciiNul<8, 8>)]
    mode: u16,
    owner: [AsciiNul<8, 8>; 2],
    #[via(AsciiNul<12, 8>)]
    size: usize,
    modified: AsciiNul<12, 8>,
    #[via(AsciiNul<7, 8>)]
    checksum: u32,
    #[magic(b" ")]
    kind: u8,
}

/// Bytes 100 to 156 of what Python's `TarInfo.tobuf(USTAR_FORMAT)` gives for two files.
const TAR: [&[u8; 57]; 2] = [
    b"0000644\x000001750\x000000144\x0000000002322\x0014524770400\x00007725\x00 0",
    b"0000755\x000001750\x000000144\x0000000210560\x0014524770400\x00007735\x00 0",
];

#[test]
fn tar_headers_are_those_of_python() {
    let header = Tar::decode(TAR[0]).unwrap();
    let (owner, modified) = ([AsciiNul(1000), AsciiNul(100)], AsciiNul(1_700_000_000));
    assert_eq!(header, Tar { mode: 0o644, owner, size: 1234, modified, checksum: 0o7725, kind: b'0' });
    assert_eq!(header.encode().unwrap(), TAR[0]);
    assert_eq!(Tar { mode: 0o755, size: 70_000, checksum: 0o7735, ..header }.encode().unwrap(), TAR[1]);

    let mut bytes = *TAR[0];
    let mut view = Tar::view_mut(&mut bytes).unwrap();
    view.set_mode(0o755).and(view.set_size(70_000)).and(view.set_checksum(0o7735)).unwrap();
    assert_error(view.set_modified(AsciiNul(1 << 33)), ErrorKind::OutOfRange, "Tar.modified", 36);
    assert_eq!(&bytes, TAR[1]);
    assert_eq!(Tar::inspect(TAR[0]).root().field("size").unwrap().value(), &Value::Unsigned(1234));
}

/// The bytes are those of GNU `ar`, from the mode on.
#[test]
fn an_ar_member_gets_its_size() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Member<'a> {
        mode: AsciiLeft<8, 8>,
        size: AsciiLeft<10>,
        #[magic(b"`\n")]
        #[size(size)]
        data: &'a str,
    }

    let (member, bytes) =
        (Member { mode: AsciiLeft(0o644), size: AsciiLeft(0), data: "hello" }, b"644     5         `\nhello");
    assert_eq!(member.encode().unwrap(), bytes);
    assert_eq!(Member::decode(bytes), Ok(Member { size: AsciiLeft(5), ..member }));
}

#[test]
fn text_is_digits_with_the_fill_of_its_form() {
    assert_eq!(Ascii::<4, 16>(0xbef).encode().unwrap(), b"0BEF");
    assert_eq!(Ascii::<4, 16>::decode(b" bEf"), Ok(Ascii(0xbef)));
    assert_eq!(AsciiLeft::<2>(0).encode().unwrap(), b"0 ");
    assert_eq!(Ascii::<21>(u64::MAX).encode().unwrap(), b"018446744073709551615");
    for (text, number) in [(b" 64 ", 0o64), (b"\0\0\0\0", 0), (b"    ", 0), (b"7 \0 ", 7), (b"7777", 0o7777)]
    {
        assert_eq!(AsciiNul::<4, 8>::decode(text), Ok(AsciiNul(number)));
    }
    for text in [b"8\0\0\0", b"1 2\0", b"-1\0\0", b"+1\0\0", b"\x001\0\0", b"\x80\0\0\x01"] {
        assert_eq!(AsciiNul::<4, 8>::decode(text).unwrap_err().kind(), ErrorKind::InvalidValue);
    }
    for text in [b"  ", b"1 ", b"1\0", b"1a"] {
        assert_eq!(Ascii::<2>::decode(text).unwrap_err().kind(), ErrorKind::InvalidValue);
    }
    assert_eq!(Ascii::<20>::decode(b"18446744073709551616").unwrap_err().kind(), ErrorKind::InvalidValue);
    let error = AsciiNul::<4, 8>(512).encode().unwrap_err().to_string();
    assert!(error.ends_with("expected at most 511, found 512"), "{error}");
}

#[test]
fn each_is_a_prefix_a_tag_and_a_computed_length() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[endian(big)]
    #[tag_type(Bcd<4>)]
    enum Message {
        #[tag(200)]
        Request {
            size: U24,
            count: Bcd<2>,
            #[len_prefix(Ascii<2>)]
            name: String,
            #[size_prefix(U24)]
            words: Vec<u16>,
            #[len_prefix(Bcd<3>)]
            codes: Vec<u8>,
            #[size(size)]
            #[len(count)]
            items: Vec<I24>,
        },
    }

    let message = |name: &str, size, count| Message::Request {
        size: U24(size),
        count: Bcd(count),
        name: name.into(),
        words: vec![1],
        codes: vec![9; 10],
        items: vec![I24(-2)],
    };
    let bytes = "0200 000003 01 3031 61 000002 0001 0010 09090909090909090909 fffffe";
    assert_codec(bytes, &message("a", 3, 1));
    assert_streams(bytes, &message("a", 3, 1));
    assert_eq!(message("a", 0, 0).encode(), message("a", 3, 1).encode());
    assert_error(message(&"a".repeat(100), 0, 0).encode(), ErrorKind::OutOfRange, "Message.Request.name", 6);
}

#[test]
fn the_byte_order_in_force_applies_and_the_ends_of_the_range_hold() {
    assert_codec("563412", &U24(0x12_3456));
    assert_codec("ffffff", &U24::MAX);
    assert_codec("000080", &I24(-8_388_608));
    // The identification number in the examples of M-Bus.
    assert_codec("78563412", &Bcd::<8>(12_345_678));
    assert_codec("99999999999999999909", &Bcd::<19>(9_999_999_999_999_999_999));
    for error in [U24(1 << 24).encode(), I24(1 << 23).encode(), Bcd::<3>(1000).encode()] {
        assert_eq!(error.unwrap_err().kind(), ErrorKind::OutOfRange);
    }
    for bytes in [[0x0a, 0], [0, 0x10]] {
        assert_eq!(Bcd::<3>::decode(&bytes).unwrap_err().kind(), ErrorKind::InvalidValue);
    }
}

/// The seconds register of a DS1307.
#[test]
fn bcd_can_be_a_bit_field() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect, View)]
    #[endian(big)]
    struct Seconds {
        #[bits(1)]
        is_halted: bool,
        #[bits(7)]
        #[via(Bcd<2>)]
        seconds: u8,
    }

    assert_codec("d9", &Seconds { is_halted: true, seconds: 59 });
    assert_error(Seconds::view(&[0x5a]).unwrap().seconds(), ErrorKind::InvalidValue, "Seconds.seconds", 0);
    let error = Seconds { is_halted: false, seconds: 80 }.encode().unwrap_err().to_string();
    assert!(error.ends_with("expected at most 79, found 80"), "{error}");
}

#[test]
fn each_starts_at_any_bit_of_a_stream() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Stream {
        count: Bcd<1>,
        #[endian(little)]
        level: I24,
        #[via(AsciiNul<3>)]
        id: u8,
        #[len_prefix(U24)]
        #[bits(4)]
        first: Vec<u8>,
        #[len(count)]
        second: Vec<Bcd<3>>,
        #[len_prefix(Ascii<1>)]
        third: Vec<U24>,
    }

    let stream = |count| Stream {
        count: Bcd(count),
        level: I24(-2),
        id: 42,
        first: vec![0xa],
        second: vec![Bcd(275)],
        third: vec![U24(5)],
    };
    assert_codec("1 feffff 343200 000001 a 275 31 000005 0", &stream(1));
    assert_streams("1 feffff 343200 000001 a 275 31 000005 0", &stream(1));
    assert_eq!(stream(7).encode(), stream(1).encode());
}
