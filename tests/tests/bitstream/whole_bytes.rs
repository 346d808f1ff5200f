//! Fields that must start on a byte.

use codec_core::text::Latin1;
use codec_core::{Decode, Encode, ErrorKind, Seq};

use crate::{assert_codec, assert_error};

#[derive(Clone, Debug, PartialEq, Decode, Encode)]
struct Ordinary(u16);

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Mixed<'a> {
    #[bits(4)]
    width: u8,
    #[bits(width)]
    value: u8,
    #[len_prefix(u8)]
    borrowed: &'a str,
    ordinary: Ordinary,
    #[len(1)]
    #[text(Latin1)]
    text: String,
    #[len(1)]
    seq: Seq<'a, Ordinary>,
    last: bool,
}

fn mixed(width: u8) -> Mixed<'static> {
    let seq = Seq::from(&[Ordinary(3)][..]);
    Mixed { width, value: 1, borrowed: "a", ordinary: Ordinary(0x0102), text: "é".into(), seq, last: true }
}

#[test]
fn on_a_byte_they_work_as_anywhere() {
    assert_codec(&[0x41, 1, b'a', 1, 2, 0xe9, 0, 3, 0x80], &mixed(4));
}

#[test]
fn off_a_byte_they_are_errors() {
    assert_error(mixed(3).encode(), ErrorKind::Mismatch, "Mixed.borrowed", 7);
    assert_error(Mixed::decode(&[0x30; 9]), ErrorKind::InvalidLength, "Mixed.borrowed", 7);
}

#[test]
fn a_region_and_a_target_are_streams_of_their_own() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Parts {
        #[size_prefix(u8)]
        #[bits(6)]
        region: Vec<u8>,
        #[bits(5)]
        offset: u8,
        #[bits(3)]
        count: u8,
        #[at(offset)]
        #[len(count)]
        target: Vec<bool>,
        last: bool,
    }
    let mut parts = Parts { region: vec![1, 2], offset: 0, count: 0, target: vec![true, true], last: true };
    let bytes = [2, 0b0000_0100, 0b0010_0000, 0b0010_1010, 0x80, 0xc0];
    assert_eq!(parts.encode().as_deref(), Ok(&bytes[..]));
    (parts.offset, parts.count) = (5, 2);
    assert_codec(&bytes, &parts);
}
