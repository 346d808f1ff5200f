//! Structs and enums inside one another, at any bit.

use codec_core::varint::ExpGolomb;
use codec_core::{Decode, Encode, ErrorKind, fixed_size};

use crate::{assert_codec, assert_error, msb};

#[derive(Clone, Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Pair(#[bits(2)] u8, bool);

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
#[bits(2)]
enum Op {
    Stop,
    Move(Pair),
    Jump {
        #[bits(9)]
        to: i16,
    },
}

#[test]
fn a_nested_type_goes_on_at_the_next_bit() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Program(Pair, #[until(|op| *op == Op::Stop)] Vec<Op>);

    let program = Program(Pair(1, true), vec![Op::Move(Pair(2, false)), Op::Jump { to: -2 }, Op::Stop]);
    assert_codec(&msb("01 1  01 10 0  10 111111110  00"), &program);
    assert_error(Program::decode(&msb("01 1  01 10 0  11")), ErrorKind::UnknownTag, "Program.1[1]", 8);
}

#[test]
fn in_an_ordinary_type_each_value_is_padded() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Holder(Pair, u8, #[len_prefix(u8)] Vec<Op>);

    let holder = Holder(Pair(3, true), 7, vec![Op::Stop, Op::Jump { to: 1 }]);
    assert_codec(&msb("11 1 00000  00000111 00000010  00 000000  10 000000001"), &holder);
    assert_error(Holder::decode(&[0, 0, 1, 0x80]), ErrorKind::Incomplete, "Holder.2[0].Jump.to", 26);
}

#[test]
fn variants_of_one_width_have_a_fixed_size() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    #[bits(1)]
    enum Either<T> {
        Left(T),
        Right(#[bits(3)] u8),
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Three([Either<Pair>; 3]);

    assert_eq!(fixed_size::<Three>(), 2);
    let three = Three([Either::Left(Pair(1, false)), Either::Right(7), Either::Right(1)]);
    assert_codec(&msb("0 01 0  1 111  1 001"), &three);
}

#[test]
fn a_tag_may_be_a_code() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    #[tag_type(ExpGolomb<u32>)]
    enum Order {
        Counted(bool),
        #[other]
        Other(#[tag] u32),
    }
    assert_codec(&msb("1 1"), &Order::Counted(true));
    assert_codec(&msb("00100"), &Order::Other(3));
    assert_error(Order::Other(0).encode(), ErrorKind::Mismatch, "Order.Other.0", 0);
}

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
#[bits(1)]
enum Tree {
    Leaf,
    Fork(Box<Tree>, #[len(1)] Vec<Tree>),
}

#[test]
fn recursion_is_bounded() {
    let fork = |left, right| Tree::Fork(Box::new(left), vec![right]);
    assert_codec(&msb("1 1 0 0 0"), &fork(fork(Tree::Leaf, Tree::Leaf), Tree::Leaf));
    for byte in [0xff, 0xaa] {
        assert_eq!(Tree::decode(&vec![byte; 100_000]).unwrap_err().kind(), ErrorKind::LimitExceeded);
    }
}

#[test]
fn an_order_that_a_box_hides_is_found_at_run_time() {
    #[derive(Debug, Decode, Encode)]
    #[endian(little)]
    #[codec(bitstream)]
    struct Opposite(bool, Box<Pair>);

    assert_error(Opposite::decode(&[0]), ErrorKind::Mismatch, "Opposite.1", 1);
    assert_error(Opposite(true, Box::new(Pair(0, true))).encode(), ErrorKind::Mismatch, "Opposite.1", 1);
}
