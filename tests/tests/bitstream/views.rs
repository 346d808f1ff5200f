//! Views of bit streams, and of structs that hold one.

#![allow(dead_code, reason = "these structs are only viewed")]

use codec_core::varint::ExpGolomb;
use codec_core::{Decode, Encode, ErrorKind, View};

use crate::{assert_error, lsb, msb};

#[derive(Clone, Copy, Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Pair(bool, #[bits(2)] u8);

#[derive(Clone, Copy, Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
#[bits(2)]
enum Mode {
    Off,
    On,
}

#[test]
fn an_ordinary_struct_holds_padded_and_joined_streams() {
    #[derive(View)]
    #[endian(big)]
    struct Holder {
        padded: Pair,
        #[bits(5)]
        low: u8,
        #[bits(3)]
        joined: Pair,
        last: u8,
    }
    let mut bytes = msb("1 10 11111  00011 0 01  00000111");
    let view = Holder::view(&bytes).unwrap();
    assert_eq!(
        (view.padded(), view.low(), view.joined(), view.last()),
        (Pair(true, 2), 3, Pair(false, 1), 7)
    );

    let mut view = Holder::view_mut(&mut bytes).unwrap();
    view.set_padded(Pair(false, 3)).unwrap();
    view.set_joined(Pair(true, 2)).unwrap();
    assert_eq!(view.set_joined(Pair(false, 4)).unwrap_err().kind(), ErrorKind::OutOfRange);
    assert_eq!(view.set_padded(Pair(true, 4)).unwrap_err().kind(), ErrorKind::OutOfRange);
    assert_eq!(bytes, msb("0 11 00000  00011 1 10  00000111"));
}

#[derive(View)]
#[endian(big)]
#[codec(bitstream)]
struct Header {
    flag: bool,
    #[bits(3)]
    low: u8,
    #[bits(3)]
    #[check(high >= low)]
    high: u8,
    word: u16,
    pair: Pair,
    mode: Mode,
    #[bits(2)]
    levels: [i8; 2],
    #[len(2)]
    #[bits(3)]
    digits: Vec<u8>,
    #[len(2)]
    flags: Vec<bool>,
    #[bits(1)]
    last: u8,
    #[via(ExpGolomb<u8>)]
    code: u8,
    #[bits(low)]
    later: u8,
}

const HEADER: &str = "1 010 101 0001001000110100 0 11 01 11 01 001 110 10 1  1111111";

#[test]
fn getters_read_fields_at_any_bit() {
    let bytes = msb(HEADER);
    let view = Header::view(&bytes).unwrap();
    assert_eq!((view.flag(), view.low(), view.high(), view.word()), (true, 2, Ok(5), 0x1234));
    assert_eq!((view.pair(), view.mode(), view.levels()), (Pair(false, 3), Ok(Mode::On), [-1, 1]));
    assert_eq!((view.digits(), view.flags(), view.last()), (Ok(vec![1, 6]), Ok(vec![true, false]), 1));
    assert_eq!(view.as_ref(), bytes);
    assert_error(Header::view(&[0xff; 6]).unwrap().mode(), ErrorKind::UnknownTag, "Header.mode", 26);
}

#[test]
fn a_setter_changes_its_own_bits_only() {
    let mut bytes = msb(HEADER);
    let mut view = Header::view_mut(&mut bytes).unwrap();
    view.set_flag(false).unwrap();
    view.set_high(2).unwrap();
    view.set_word(0x8001).unwrap();
    view.set_pair(Pair(true, 0)).unwrap();
    view.set_levels([-2, 0]).unwrap();
    view.set_digits(vec![7, 0]).unwrap();
    view.set_last(0).unwrap();
    assert_eq!(bytes, msb("0 010 010 1000000000000001 1 00 01 10 00 111 000 10 0  1111111"));
}

#[test]
fn a_setter_that_fails_changes_nothing() {
    let mut bytes = msb(HEADER);
    let mut view = Header::view_mut(&mut bytes).unwrap();
    assert_error(view.set_low(8), ErrorKind::OutOfRange, "Header.low", 1);
    assert_error(view.set_high(1), ErrorKind::InvalidValue, "Header.high", 4);
    assert_error(view.set_levels([0, 2]), ErrorKind::OutOfRange, "Header.levels[1]", 30);
    assert_error(view.set_digits(vec![0]), ErrorKind::Mismatch, "Header.digits", 32);
    assert_eq!(bytes, msb(HEADER));
}

#[test]
fn too_few_bytes_name_the_field_that_is_cut() {
    let error = Header::view(&[0; 2]).unwrap_err();
    assert_eq!(error.needed(), Some(4));
    assert_error(Err::<(), _>(error), ErrorKind::Incomplete, "Header.word", 7);
}

#[test]
fn a_stream_from_the_bottom_bit() {
    #[derive(View)]
    #[endian(little)]
    #[codec(bitstream)]
    struct Block(bool, #[bits(2)] u8, #[bits(9)] u16);

    let mut bytes = lsb("1 01 100000001 1111");
    let mut view = Block::view_mut(&mut bytes).unwrap();
    assert_eq!((view.get_0(), view.get_1(), view.get_2()), (true, 2, 0x101));
    view.set_1(1).unwrap();
    view.set_2(6).unwrap();
    assert_eq!(bytes, lsb("1 10 011000000 1111"));
}

#[test]
fn magic_alignment_and_borrowed_fields() {
    #[derive(View)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Named<'a> {
        #[bits(4)]
        kind: u8,
        #[magic(b"\xa5")]
        #[align_after(1)]
        flag: bool,
        #[len(2)]
        name: &'a str,
        #[bits(4)]
        low: u8,
        #[bits(4)]
        #[check(high > low && name != "no")]
        high: u8,
    }
    let mut bytes = [0x3a, 0x5f, b'h', b'i', 0x12];
    let view = Named::view(&bytes).unwrap();
    assert_eq!((view.kind(), view.flag(), view.name(), view.high()), (3, true, Ok("hi"), Ok(2)));
    let mut view = Named::view_mut(&mut bytes).unwrap();
    view.set_high(9).unwrap();
    view.set_name("no").unwrap();
    assert_error(view.set_high(8), ErrorKind::InvalidValue, "Named.high", 36);
    assert_eq!(bytes, [0x3a, 0x5f, b'n', b'o', 0x19]);
    assert_error(Named::view(&[0; 5]), ErrorKind::BadMagic, "Named.flag", 4);
}

#[test]
fn a_parameter_may_decide_the_places() {
    #[derive(View)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Wrapped<T> {
        #[bits(2)]
        least: u8,
        value: T,
        #[bits(2)]
        #[check(most >= least)]
        most: u8,
    }
    let mut bytes = msb("01 1 10 11 1");
    let mut view = Wrapped::<Pair>::view_mut(&mut bytes).unwrap();
    assert_eq!((view.value(), view.most()), (Ok(Pair(true, 2)), Ok(3)));
    view.set_most(1).unwrap();
    assert_eq!(bytes, msb("01 1 10 01 1"));
}
