//! Generics, aliases, wrappers and contexts in a bit stream.

use std::marker::PhantomData;
use std::num::NonZero;

use codec_core::varint::ExpGolomb;
use codec_core::{Decode, Encode, ErrorKind, bitstream};

use crate::{assert_codec, assert_error, lsb, msb};

#[derive(Clone, Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Pair(#[bits(2)] u8, bool);

#[test]
fn parameters_stand_for_fields_elements_and_bit_fields() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Generic<T, B, const N: usize> {
        #[bits(2)]
        width: u8,
        marker: PhantomData<T>,
        one: T,
        #[len(N)]
        list: Vec<T>,
        #[bits(width)]
        number: B,
        #[bits(width)]
        array: [B; N],
        #[len(1)]
        #[bits(3)]
        numbers: Vec<B>,
    }
    let (one, list) = (Pair(1, true), vec![Pair(2, false)]);
    let value =
        Generic { width: 2, marker: PhantomData, one, list, number: -1_i8, array: [1], numbers: vec![-4] };
    assert_codec(&msb("10 011 100 11 01 100"), &value);
}

#[test]
fn an_alias_works_as_its_type() {
    type Digits = Vec<u8>;
    type Flag = bool;
    type Code = ExpGolomb<u8>;
    type Pairs = Vec<Pair>;
    type Grid = [u8; 2];

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Aliased(
        Flag,
        #[len_prefix(Code)]
        #[bits(3)]
        Digits,
        #[len(1)] Pairs,
        Grid,
        #[bits(2)] Flag,
    );

    let value = Aliased(true, vec![5], vec![Pair(3, false)], [1, 2], true);
    assert_codec(&msb("1 010 101 110 00000001 00000010 01"), &value);
}

#[test]
fn enums_and_newtypes_take_a_width_at_run_time() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[tag_type(u8)]
    enum Mode {
        Off,
        On = 5,
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Id(u16);

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Narrow {
        #[bits(2)]
        width: u8,
        #[bits(width)]
        mode: Mode,
        #[bits(width)]
        id: Id,
        #[bits(width)]
        flag: bool,
        #[bits(width + 1)]
        count: NonZero<u8>,
    }
    let narrow = |width, mode| Narrow { width, mode, id: Id(0), flag: false, count: NonZero::<u8>::MIN };
    assert_codec(&msb("11 101 000 000 0001"), &narrow(3, Mode::On));
    assert_codec(&msb("00 1"), &narrow(0, Mode::Off));
    assert_error(narrow(2, Mode::On).encode(), ErrorKind::OutOfRange, "Narrow.mode", 2);
    assert_error(narrow(0, Mode::On).encode(), ErrorKind::OutOfRange, "Narrow.mode", 2);
}

#[test]
fn a_length_may_be_a_bit_stream_behind_via_or_lie_in_one() {
    #[derive(Clone, Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Head {
        flag: bool,
        #[bits(3)]
        count: u8,
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Stream {
        head: Head,
        #[len(head.count)]
        flags: Vec<bool>,
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    struct Padded {
        head: Head,
        #[size(head.count)]
        bytes: Vec<u8>,
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    struct Joined {
        #[bits(4)]
        kind: u8,
        #[bits(4)]
        head: Head,
        #[size(head.count)]
        bytes: Vec<u8>,
    }
    let head = || Head { flag: true, count: 200 };
    assert_eq!(Stream { head: head(), flags: vec![true, false] }.encode(), Ok(msb("1 010 10")));
    assert_eq!(Padded { head: head(), bytes: vec![7] }.encode(), Ok(vec![0x90, 7]));
    assert_eq!(Joined { kind: 3, head: head(), bytes: vec![7] }.encode(), Ok(vec![0x39, 7]));
}

#[test]
fn a_context_is_updated_once_for_each_element() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    #[context(width: u8)]
    struct Step {
        #[bits(width)]
        #[update(next)]
        next: u8,
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Steps {
        #[via(ExpGolomb<u8>)]
        size: u8,
        #[align_before(1)]
        #[size(size)]
        #[context(2)]
        steps: [Step; 3],
    }
    let steps = [3, 5, 17].map(|next| Step { next });
    assert_codec(&msb("011 00000  11 101 10001"), &Steps { size: 2, steps });
}

#[test]
fn an_array_at_the_top_has_the_order_of_its_elements() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(little)]
    #[codec(bitstream)]
    struct Low(#[bits(3)] u8);

    assert_eq!(bitstream::decode(&lsb("100 010"), 6), Ok([Low(1), Low(2)]));
    assert_eq!(bitstream::encode(&vec![Low(1)]).unwrap_err().kind(), ErrorKind::Mismatch);
}
