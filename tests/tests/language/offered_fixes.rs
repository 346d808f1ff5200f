//! The fixes that compile errors offer compile, and keep each bit where it was meant to be.

use std::marker::PhantomData;

use codec_core::{BitOrder, BitReader};

use crate::prelude::*;

#[test]
fn a_field_that_interrupted_a_run_joins_it() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[tag_type(u8)]
    enum Mode {
        Off,
        On,
    }
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    struct Header {
        #[bits(1)]
        first: u8,
        #[bits(16)]
        id: u16,
        #[bits(2)]
        mode: Mode,
        #[bits(1)]
        flag: bool,
        #[bits(4)]
        digits: [u8; 2],
        #[bits(4)]
        last: u8,
    }
    assert_codec(
        "ff ff b1 2f",
        &Header { first: 1, id: 0xffff, mode: Mode::On, flag: true, digits: [1, 2], last: 15 },
    );
}

#[test]
fn a_condition_inside_a_run_becomes_an_enum() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[bits(1)]
    enum Level {
        Absent {
            #[bits(7)]
            rest: u8,
        },
        Present {
            #[bits(8)]
            level: u8,
            #[bits(7)]
            rest: u8,
        },
    }
    assert_codec("05", &Level::Absent { rest: 5 });
    assert_codec("ff 85", &Level::Present { level: 255, rest: 5 });
}

#[test]
fn a_list_inside_a_run_is_read_by_a_module() {
    mod digits {
        use super::*;

        pub fn decode(reader: &mut Reader<'_>, _: &mut NoContext) -> Result<Vec<u64>, Error> {
            let mut bits = BitReader::new(reader, BitOrder::Msb);
            (0..bits.read_bits(4)?).map(|_| bits.read_bits(4)).collect()
        }
    }
    #[derive(Debug, PartialEq, Decode)]
    struct Number(#[with(digits)] Vec<u64>);
    assert_eq!(Number::decode(hex("31 23")), Ok(Number(vec![1, 2, 3])));
}

#[test]
fn big_endian_starts_at_the_top_bit_of_the_first_byte() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    struct Frame(#[bits(12)] u16, #[bits(4)] u8);
    assert_codec("ff f1", &Frame(0xfff, 1));
}

#[test]
fn a_list_of_bit_fields_takes_each_extent_that_is_offered() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    struct Lists {
        #[bits(4)]
        #[len_prefix(u16)]
        prefixed: Vec<u8>,
        #[bits(4)]
        #[len(2)]
        counted: Vec<u8>,
        #[bits(4)]
        #[size(1)]
        sized: Vec<u8>,
        #[bits(4)]
        #[rest]
        rest: Vec<u8>,
    }
    let lists = Lists { prefixed: vec![1, 2], counted: vec![3, 4], sized: vec![5, 6], rest: vec![7, 8] };
    assert_codec("0002 12 34 56 78", &lists);
}

#[test]
fn a_float_is_a_bit_field_inside_a_newtype() {
    #[derive(Clone, Debug, PartialEq)]
    struct Celsius(f32);
    impl From<u16> for Celsius {
        fn from(raw: u16) -> Self {
            Self(raw.into())
        }
    }
    impl From<Celsius> for u16 {
        #[allow(clippy::cast_possible_truncation, clippy::cast_sign_loss)]
        fn from(degrees: Celsius) -> Self {
            degrees.0 as Self
        }
    }
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    struct Reading(
        #[bits(12)]
        #[via(u16)]
        Celsius,
        #[bits(4)] u8,
    );
    assert_codec("01 41", &Reading(Celsius(20.0), 1));
}

#[test]
fn a_context_borrows_from_the_input_or_owns_its_value() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[context(table: &'a [u8])]
    struct Borrowing<'a>(#[len(table[0])] Vec<u8>, PhantomData<&'a ()>);
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[context(table: Vec<u8>)]
    struct Owning(#[len(table[0])] Vec<u8>);

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct File<'a> {
        #[len(1)]
        borrowed: &'a [u8],
        #[len(1)]
        owned: Vec<u8>,
        #[context(&borrowed[..])]
        first: Borrowing<'a>,
        #[context(owned.clone())]
        second: Owning,
    }
    let (first, second) = (Borrowing(vec![7], PhantomData), Owning(vec![8, 9]));
    assert_codec("01 02 07 08 09", &File { borrowed: &[1], owned: vec![2], first, second });
}

#[test]
fn two_contexts_become_a_tuple() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[context(both: (u8, u16))]
    struct Row(#[len(both.0)] Vec<u8>, #[len(both.1)] Vec<u8>);
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Table {
        a: u8,
        b: u16,
        #[context((a, b))]
        row: Row,
    }
    assert_codec("01 0100 07 08", &Table { a: 1, b: 1, row: Row(vec![7], vec![8]) });
}

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Code(#[bits(3)] u8);

#[test]
fn what_interrupted_a_run_lies_in_a_bit_stream() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    #[bits(1)]
    enum Body {
        Empty,
        Full(Code),
    }
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Header {
        #[bits(4)]
        width: u8,
        #[when(width > 0)]
        #[bits(width)]
        level: Option<u8>,
        #[len(1)]
        #[bits(4)]
        digits: Vec<u8>,
        #[terminator(0)]
        #[bits(4)]
        ended: Vec<u8>,
        #[endian(little)]
        id: u16,
        scale: f32,
        #[bits(1)]
        kind: u8,
        #[tag_from(kind)]
        body: Body,
        code: Code,
    }
    let (digits, ended, body) = (vec![2], vec![3], Body::Full(Code(1)));
    let header = Header {
        width: 4,
        level: Some(1),
        digits,
        ended,
        id: 0x0506,
        scale: 1.0,
        kind: 1,
        body,
        code: Code(7),
    };
    assert_codec("41 23 00 60 53 f8 00 00 09 e0", &header);
}

#[test]
fn a_bit_stream_joins_a_run_at_its_own_width() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    struct Header(#[bits(5)] u8, #[bits(3)] Code);

    assert_codec("0d", &Header(1, Code(5)));
}

#[test]
fn a_field_of_whole_bytes_is_aligned() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    #[bits(3)]
    enum Header<'a> {
        Named(
            #[align_before(1)]
            #[len(1)]
            &'a [u8],
        ),
        Sized(
            #[align_before(1)]
            #[size_prefix(u8)]
            Vec<u16>,
        ),
        Far {
            #[align_after(1)]
            #[bits(4)]
            offset: u8,
            #[at(offset)]
            #[bits(3)]
            level: u8,
        },
    }
    assert_codec("00 07", &Header::Named(&[7]));
    assert_codec("20 02 00 07", &Header::Sized(vec![7]));
    assert_codec("42 e0", &Header::Far { offset: 1, level: 7 });
}

#[test]
fn an_ordinary_struct_lies_between_streams_of_both_orders() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Between(Code);
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(little)]
    #[codec(bitstream)]
    struct Header(bool, #[align_before(1)] Between, bool);

    assert_codec("01 a0 01", &Header(true, Between(Code(5)), true));
}

#[test]
fn an_ordinary_struct_is_the_origin_of_a_bit_stream() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Pointer {
        offset: u8,
        #[at(offset)]
        code: Code,
    }
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[origin]
    struct Around(Pointer);

    assert_codec("09 01 a0", &(9_u8, Around(Pointer { offset: 1, code: Code(5) })));
}
