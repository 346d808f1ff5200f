//! `calc` on the fields of a struct.

use codec_core::varint::Leb128;
use codec_core::{Decode, Encode, ErrorKind};
use codec_tests::{assert_codec, assert_error};

use crate::assert_encodes;

#[derive(Clone, Debug, PartialEq, Decode, Encode)]
struct Bits {
    #[codec(calc(data.len() * 8))]
    bits: u8,
    #[len(bits / 8)]
    data: Vec<u8>,
}

#[test]
fn it_writes_its_expression_and_ignores_the_field() {
    assert_encodes(&Bits { bits: 255, data: vec![1, 2] }, "10 01 02");
    assert_codec("08 07", &Bits { bits: 8, data: vec![7] });
}

#[test]
fn a_result_that_does_not_fit_is_out_of_range() {
    assert_error(Bits { bits: 0, data: vec![0; 32] }.encode(), ErrorKind::OutOfRange, "Bits.bits", 0);
}

#[test]
fn a_result_that_would_not_read_back_is_a_mismatch() {
    #[derive(Debug, Encode)]
    struct Wrong {
        #[codec(calc(data.len() + 1))]
        len: u8,
        #[len(len)]
        data: Vec<u8>,
    }
    assert_error(Wrong { len: 1, data: vec![1] }.encode(), ErrorKind::Mismatch, "Wrong.data", 1);
}

#[test]
fn any_type_can_be_calculated() {
    type Count = u16;

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[repr(u8)]
    enum Parity {
        Even,
        Odd,
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Summary {
        #[codec(calc(values.len()))]
        count: Count,
        #[codec(calc(values.iter().sum()))]
        sum: u8,
        #[codec(calc(if sum % 2 == 0 { Parity::Even } else { Parity::Odd }))]
        parity: Parity,
        #[codec(calc(values.is_empty()))]
        is_empty: bool,
        #[codec(calc(f32::from(sum) / 2.0))]
        half: f32,
        #[codec(calc(300))]
        constant: Leb128<u32>,
        #[codec(calc(values.iter().rev().copied().collect()))]
        #[len(count)]
        reversed: Vec<u8>,
        #[len(count)]
        values: Vec<u8>,
    }
    let summary = Summary {
        count: 9,
        sum: 0,
        parity: Parity::Even,
        is_empty: true,
        half: 0.0,
        constant: Leb128(0),
        reversed: Vec::new(),
        values: vec![1, 2],
    };
    assert_encodes(&summary, "0200 03 01 00 0000c03f ac02 0201 0102");
}

#[test]
fn it_sees_solved_fields_and_other_calcs_in_any_order() {
    #[derive(Debug, Encode)]
    struct Chain {
        #[codec(calc(complement + 1))]
        negative: u8,
        #[codec(calc(!size))]
        complement: u8,
        size: u8,
        #[size(size)]
        words: Vec<u16>,
    }
    assert_encodes(&Chain { negative: 0, complement: 0, size: 0, words: vec![1] }, "fe fd 02 0100");
}

#[derive(Clone, Debug, PartialEq, Decode, Encode)]
struct Name {
    len: u8,
    #[len(len)]
    text: Vec<u8>,
}

#[test]
fn it_sees_nested_values_as_decoding_will() {
    #[derive(Debug, Encode)]
    struct Holder {
        #[codec(calc(name.len - 1))]
        last: u8,
        #[codec(calc(others.iter().map(|name| name.len).sum()))]
        total: u8,
        #[len(last + 1)]
        mask: Vec<u8>,
        name: Name,
        #[rest]
        others: Vec<Name>,
    }
    let name = |text: &[u8]| Name { len: 0, text: text.to_vec() };
    let holder =
        Holder { last: 0, total: 0, mask: vec![9, 9], name: name(&[1, 2]), others: vec![name(&[3])] };
    assert_encodes(&holder, "01 01 0909 020102 0103");
}

#[test]
fn its_holder_sees_the_result() {
    #[derive(Debug, Encode)]
    struct Holder {
        bits: Bits,
        #[len(bits.bits)]
        mask: Vec<u8>,
    }
    let bits = Bits { bits: 0, data: vec![7] };
    assert_error(Holder { bits, mask: Vec::new() }.encode(), ErrorKind::Mismatch, "Holder.mask", 2);
}

#[test]
fn it_sees_the_context_at_its_own_field() {
    #[derive(Debug, Encode)]
    #[context(clock: u8 = 1)]
    struct Timed {
        #[update(clock + step)]
        step: u8,
        #[codec(calc(clock))]
        now: u8,
        #[codec(calc(clock + wire_size!(last)))]
        later: u8,
        #[update(0)]
        last: u16,
    }
    assert_encodes(&Timed { step: 4, now: 0, later: 0, last: 0 }, "04 05 07 0000");
}

#[test]
fn a_conditional_field_is_there_if_its_condition_says_so() {
    #[derive(Debug, Encode)]
    struct Extended {
        #[codec(calc(data.len().min(3)))]
        short: u8,
        #[when(short == 3)]
        #[codec(calc(data.len() - 3))]
        extra: Option<u8>,
        #[when(short > 0)]
        #[codec(calc(data.first().map(|byte| byte + 1)))]
        next: Option<u16>,
        #[len(short + extra.unwrap_or(0))]
        data: Vec<u8>,
    }
    let extended = |len| Extended { short: 0, extra: Some(9), next: None, data: vec![7; len] };
    assert_encodes(&extended(0), "00");
    assert_encodes(&extended(1), "01 0800 07");
    assert_encodes(&extended(4), "03 01 0800 07070707");
}

#[test]
fn it_works_in_a_bit_stream() {
    #[derive(Debug, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Packed {
        #[codec(calc(wire_size!(width..=value)))]
        #[bits(4)]
        size: u8,
        #[codec(calc(16 - value.leading_zeros()))]
        #[bits(4)]
        width: u8,
        #[bits(width)]
        value: u16,
    }
    assert_encodes(&Packed { size: 99, width: 99, value: 5 }, "23 a0");
}
