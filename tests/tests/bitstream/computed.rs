//! What encoding works out.

use codec_core::checksum::Internet;
use codec_core::varint::ExpGolomb;
use codec_core::{Decode, Encode, ErrorKind};

use crate::{assert_codec, assert_error, msb};

#[derive(Clone, Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Name {
    #[via(ExpGolomb<u8>)]
    len: u8,
    #[len(len)]
    #[bits(2)]
    letters: Vec<u8>,
}

#[test]
fn a_length_is_computed() {
    assert_eq!(Name { len: 200, letters: vec![1, 2] }.encode(), Ok(msb("011 01 10")));
}

#[test]
fn a_tag_is_computed() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    #[bits(2)]
    enum Body {
        Short(bool),
        Long(#[bits(5)] u8),
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Message {
        #[bits(2)]
        kind: u8,
        flag: bool,
        #[tag_from(kind)]
        body: Body,
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Ordinary {
        kind: u8,
        #[tag_from(kind)]
        body: Body,
    }

    assert_eq!(Message { kind: 0, flag: true, body: Body::Long(1) }.encode(), Ok(msb("01 1 00001")));
    assert_codec(&msb("00 0 1"), &Message { kind: 0, flag: false, body: Body::Short(true) });
    assert_codec(&[1, 0x08], &Ordinary { kind: 1, body: Body::Long(1) });
}

#[test]
fn expressions_see_nested_values_as_decoding_will() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Names {
        first: Name,
        #[bits(first.len)]
        mask: u8,
        #[until(|name| name.len == 0)]
        others: Vec<Name>,
    }
    let name = |letters: &[u8]| Name { len: 7, letters: letters.to_vec() };
    let names = Names { first: name(&[3]), mask: 1, others: vec![name(&[1]), name(&[])] };
    assert_eq!(names.encode(), Ok(msb("010 11  1  010 01  1")));
    let ends_early = Names { others: vec![name(&[]), name(&[])], ..names };
    assert_error(ends_early.encode(), ErrorKind::Mismatch, "Names.others[0]", 6);
}

#[test]
fn a_size_is_computed_though_its_own_width_depends_on_it() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Boxed {
        #[via(ExpGolomb<u16>)]
        #[align_after(1)]
        size: u16,
        #[size(size)]
        names: Vec<Name>,
        last: bool,
    }
    let names = vec![Name { len: 3, letters: vec![0, 1, 2] }, Name { len: 1, letters: vec![3] }];
    let (mut boxed, bytes) =
        (Boxed { size: 900, names, last: true }, msb("011 00000  00100 00 01 10  010 11  1"));
    assert_eq!(boxed.encode().as_ref(), Ok(&bytes));
    boxed.size = 2;
    assert_codec(&bytes, &boxed);
}

#[test]
fn a_checksum_covers_whole_bytes() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Summed {
        #[checksum(Internet, width..=value)]
        sum: u16,
        #[bits(4)]
        width: u8,
        #[bits(width)]
        value: u16,
    }
    // RFC 1071: the sum of one word is its complement.
    assert_eq!(Summed { sum: 0, width: 12, value: 0x123 }.encode(), Ok(vec![0x3e, 0xdc, 0xc1, 0x23]));
    assert_codec(&[0x3e, 0xdc, 0xc1, 0x23], &Summed { sum: 0x3edc, width: 12, value: 0x123 });
    assert_error(Summed::decode(&[0x3e, 0xdc, 0xc1, 0x24]), ErrorKind::BadChecksum, "Summed.sum", 0);
    assert_error(Summed { sum: 0, width: 1, value: 0 }.encode(), ErrorKind::Mismatch, "Summed.value", 21);
}

#[test]
fn a_stale_size_does_not_push_an_optional_field_into_the_padding() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Late {
        size: u8,
        #[size(size)]
        bytes: Vec<u8>,
        #[bits(size)]
        number: u8,
        #[optional]
        #[bits(6)]
        last: Option<u8>,
    }
    let late = Late { size: 1, bytes: vec![0; 3], number: 0, last: Some(63) };
    assert_eq!(late.encode(), Ok(vec![3, 0, 0, 0, 0x1f, 0x80]));
}
