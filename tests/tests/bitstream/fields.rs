//! Single fields: widths, conditions, fillers and errors.

use std::num::NonZero;

use codec_core::{Decode, Encode, ErrorKind, fixed_size};

use crate::{assert_codec, assert_error, lsb, msb};

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Natural {
    flag: bool,
    word: u16,
    signed: i8,
    float: f32,
    pair: (bool, NonZero<u8>),
    octets: [u8; 2],
}

#[test]
fn without_bits_a_number_takes_its_width_and_a_bool_one_bit() {
    let one = NonZero::new(1).unwrap();
    let value =
        Natural { flag: true, word: 0x8001, signed: -2, float: 1.0, pair: (false, one), octets: [3, 4] };
    let bits = "1 1000000000000001 11111110 00111111100000000000000000000000 0 00000001 00000011 00000100";
    assert_codec(&msb(bits), &value);
    assert_eq!(fixed_size::<Natural>(), 11);
}

#[test]
fn a_cut_names_the_field_and_its_bit() {
    assert_error(Natural::decode(&[0; 3]), ErrorKind::Incomplete, "Natural.signed", 17);
    let error = Natural::decode(&[0; 3]).unwrap_err();
    assert_eq!(error.needed(), Some(8));
    assert_eq!(
        error.to_string(),
        "incomplete input in Natural.signed at offset 2, bit 1: expected 8 bits, found 7"
    );
    assert_error(Natural::decode(&[0; 11]), ErrorKind::InvalidValue, "Natural.pair.1", 58);
}

#[test]
fn a_full_buffer_names_the_field_and_its_bit() {
    let value = Natural::decode(&[1; 11]).unwrap();
    assert_error(value.encode_into(&mut [0; 4]), ErrorKind::BufferFull, "Natural.float", 25);
}

#[test]
fn little_endian_starts_at_the_bottom_bit() {
    /// The start of a dynamic block, from RFC 1951.
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(little)]
    #[codec(bitstream)]
    struct Block {
        is_final: bool,
        #[bits(2)]
        kind: u8,
        #[bits(5)]
        literals: u8,
        #[bits(5)]
        distances: u8,
        word: u16,
    }
    let block = Block { is_final: true, kind: 2, literals: 3, distances: 16, word: 0x0102 };
    assert_codec(&lsb("1 01 11000 00001 01000000 10000000"), &block);
}

#[test]
fn a_field_may_have_its_bytes_in_the_other_order() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Mixed(#[bits(4)] u8, #[endian(little)] u16, u16);
    assert_codec(&[0xf0, 0x20, 0x10, 0x10, 0x20], &Mixed(15, 0x0102, 0x0102));
}

#[test]
fn padding_is_ignored_and_written_as_zeros() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Three(#[bits(3)] u8);
    assert_eq!(Three::decode(&[0b1011_1111]), Ok(Three(5)));
    assert_codec(&[0b1010_0000], &Three(5));
    assert_eq!(Three::decode(&[0, 0]).unwrap_err().kind(), ErrorKind::TrailingBytes);
}

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Sized {
    #[bits(5)]
    width: u8,
    #[bits(width)]
    unsigned: u16,
    #[bits(width)]
    signed: i16,
}

#[test]
fn a_width_may_be_an_earlier_field() {
    assert_codec(&msb("00011 101 101"), &Sized { width: 3, unsigned: 5, signed: -3 });
    assert_codec(&msb("00000"), &Sized { width: 0, unsigned: 0, signed: 0 });
}

#[test]
fn a_width_that_does_not_suit_is_an_error() {
    assert_error(Sized::decode(&[0xff; 9]), ErrorKind::InvalidLength, "Sized.unsigned", 5);
    assert_error(
        Sized { width: 17, unsigned: 0, signed: 0 }.encode(),
        ErrorKind::InvalidLength,
        "Sized.unsigned",
        5,
    );
    assert_error(
        Sized { width: 3, unsigned: 7, signed: 4 }.encode(),
        ErrorKind::OutOfRange,
        "Sized.signed",
        8,
    );
    assert_error(
        Sized { width: 0, unsigned: 0, signed: -1 }.encode(),
        ErrorKind::OutOfRange,
        "Sized.signed",
        5,
    );
}

#[test]
fn a_constant_width_keeps_the_size_fixed() {
    const WIDTH: u32 = 60;

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Wide<const N: usize>(#[bits(N)] u8, #[bits(WIDTH * 2)] u128);

    assert_eq!(fixed_size::<Wide<1>>(), 16);
    assert_codec(&msb(&format!("1 1{}1", "0".repeat(118))), &Wide::<1>(1, (1 << 119) | 1));
}

#[test]
fn conditions_checks_and_skipped_fields_work_inside_a_byte() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Reading {
        has_scale: bool,
        #[when(has_scale)]
        #[bits(2)]
        #[check(scale != 0)]
        scale: Option<u8>,
        #[bits(3)]
        raw: u8,
        #[skip(raw * scale.unwrap_or(1))]
        value: u8,
    }
    assert_codec(&msb("1 10 011"), &Reading { has_scale: true, scale: Some(2), raw: 3, value: 6 });
    assert_codec(&msb("0 011"), &Reading { has_scale: false, scale: None, raw: 3, value: 3 });
    assert_error(Reading::decode(&msb("1 00 011")), ErrorKind::InvalidValue, "Reading.scale", 1);
    let absent = Reading { has_scale: true, scale: None, raw: 0, value: 0 };
    assert_error(absent.encode(), ErrorKind::Mismatch, "Reading.scale", 1);
}

#[test]
fn an_optional_field_must_reach_past_the_padding() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Tail<const N: usize>(
        #[bits(3)] u8,
        #[optional]
        #[bits(N)]
        Option<u8>,
    );

    assert_codec(&msb("101"), &Tail::<6>(5, None));
    assert_codec(&msb("101 000001"), &Tail::<6>(5, Some(1)));
    assert_error(Tail::<5>(5, Some(1)).encode(), ErrorKind::Mismatch, "Tail.1", 3);
}

#[test]
fn magic_and_padding_start_at_any_bit() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Spaced(
        #[bits(4)] u8,
        #[magic(b"\xab")]
        #[pad_after(9)]
        #[bits(4)]
        u8,
    );

    let bytes = [0x1a, 0xb2, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    assert_codec(&bytes, &Spaced(1, 2));
    assert_error(Spaced::decode(&[0x1a, 0xc2]), ErrorKind::BadMagic, "Spaced.1", 4);
}

#[test]
fn alignment_goes_to_a_byte() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Aligned(#[align_after(1)] bool, #[align_before(1)] bool, #[align_before(4)] bool);
    assert_codec(&[0x80, 0x80, 0, 0, 0x80], &Aligned(true, true, true));
}

#[test]
fn context_reaches_a_width() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    #[context(width: u8)]
    struct Point(#[bits(width)] i8, #[bits(width)] i8);

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Line {
        #[bits(3)]
        width: u8,
        #[context(width)]
        ends: [Point; 2],
    }
    assert_codec(&msb("010 01 11 10 00"), &Line { width: 2, ends: [Point(1, -1), Point(-2, 0)] });
}

#[test]
fn an_optional_field_may_lie_in_the_last_byte_but_one() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Tail(#[bits(3)] u8, #[optional] Option<bool>, #[optional] Option<u8>);

    assert_codec(&msb("101 1 00000010"), &Tail(5, Some(true), Some(2)));
    assert_eq!(Tail(5, Some(true), None).encode().unwrap_err().kind(), ErrorKind::Mismatch);
}
