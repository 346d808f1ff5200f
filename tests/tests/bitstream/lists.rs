//! Lists, which are not padded, and lengths in bits.

use codec_core::varint::ExpGolomb;
use codec_core::{Decode, Encode, ErrorKind, bitstream};

use crate::{assert_codec, assert_error, lsb, msb};

#[test]
fn every_extent_works_inside_a_byte() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Lists {
        #[bits(2)]
        count: u8,
        #[len(count)]
        #[bits(3)]
        counted: Vec<u8>,
        #[len_prefix(ExpGolomb<u8>)]
        flags: Vec<bool>,
        #[terminator(0)]
        #[bits(2)]
        ended: Box<[u8]>,
        #[until(|digit| *digit > 5)]
        #[bits(3)]
        until: Vec<u8>,
        #[bits(1)]
        grid: [[u8; 2]; 2],
    }
    let value = Lists {
        count: 2,
        counted: vec![1, 7],
        flags: vec![true, false],
        ended: [3, 1].into(),
        until: vec![2, 6],
        grid: [[0, 1], [1, 1]],
    };
    assert_codec(&msb("10 001 111 011 1 0 11 01 00 010 110 0 1 1 1"), &value);
    let ends_early = Lists { ended: [3, 0].into(), ..value };
    assert_error(ends_early.encode(), ErrorKind::Mismatch, "Lists.ended[1]", 15);
}

#[test]
fn owned_bytes_and_text_start_at_any_bit() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Shifted(#[bits(4)] u8, #[len_prefix(u8)] String, #[rest] Vec<u16>);

    assert_codec(&[0xf0, 0x26, 0x86, 0x91, 0x23, 0x40], &Shifted(15, "hi".into(), vec![0x1234]));
    assert_error(Shifted::decode(&[0xf0, 0x1f, 0xf0]), ErrorKind::InvalidText, "Shifted.1", 4);
}

#[cfg(feature = "heapless")]
#[test]
fn lists_of_fixed_capacity_work_too() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Small(
        #[terminator(0)]
        #[bits(4)]
        heapless::Vec<u8, 2>,
        #[len(1)] heapless::String<1>,
    );

    assert_codec(&[0x12, 0x06, 0x10], &Small([1, 2].into(), "a".try_into().unwrap()));
    assert_error(Small::decode(&[0x12, 0x30]), ErrorKind::LimitExceeded, "Small.0[2]", 8);
}

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(little)]
#[codec(bitstream)]
struct Samples {
    #[bits(3)]
    width: u8,
    #[rest]
    #[bits(width)]
    samples: Vec<u8>,
}

#[test]
fn a_list_to_the_end_stops_at_the_padding() {
    assert_codec(&lsb("011 100000 010000"), &Samples { width: 6, samples: vec![1, 2] });
}

#[test]
fn padding_that_would_read_as_an_element_is_refused() {
    let value = Samples { width: 2, samples: vec![1] };
    assert_error(value.encode(), ErrorKind::Mismatch, "Samples.samples", 3);
    assert_eq!(bitstream::encode(&value), Ok((lsb("010 10"), 5)));
    assert_eq!(bitstream::encoded_len(&value), Ok(5));
    assert_eq!(bitstream::encode_into(&value, &mut [0; 1]), Ok(5));
    assert_eq!(bitstream::decode(&lsb("010 10 111"), 5), Ok(value));
}

#[test]
fn a_length_in_bits_must_be_used_up() {
    assert_error(
        bitstream::decode::<Samples>(&lsb("010 10 1"), 6),
        ErrorKind::Incomplete,
        "Samples.samples[1]",
        5,
    );
    assert_error(bitstream::decode::<bool>(&[0], 3), ErrorKind::TrailingBytes, "", 1);
    assert_eq!(bitstream::decode::<u16>(&[0], 16).unwrap_err().needed(), Some(1));
}

#[test]
fn elements_of_no_bits_are_bounded() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Constant(
        #[bits(4)] u8,
        #[len_prefix(u32)]
        #[bits(0)]
        Vec<u8>,
    );

    assert_codec(&[0, 0, 0, 0, 0x30], &Constant(0, vec![0; 3]));
    assert_eq!(Constant::decode(&[0xff; 5]).unwrap_err().kind(), ErrorKind::LimitExceeded);
    assert_eq!(Constant(0, vec![0; 1000]).encode().unwrap_err().kind(), ErrorKind::LimitExceeded);
    assert_error(Samples::decode(&[0, 0]), ErrorKind::InvalidLength, "Samples.samples[0]", 3);
}

#[test]
fn a_huge_count_allocates_little() {
    #[derive(Debug, Decode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Huge(
        #[len_prefix(u32)]
        #[bits(1)]
        #[expect(dead_code)]
        Vec<u64>,
    );

    let usage = allocation_counter::measure(|| assert!(Huge::decode(&[0xff; 5]).is_err()));
    assert!(usage.bytes_max < 1024, "{usage:?}");
}
