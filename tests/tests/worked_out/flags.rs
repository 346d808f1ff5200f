//! `when(.., computed)`.

use codec_core::{Decode, Encode, ErrorKind};
use codec_tests::{assert_codec, assert_error};

use crate::assert_encodes;

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, PartialEq)]
    struct Options: u8 {
        const NAMED = 1;
        const URGENT = 2;
    }
}
codec_core::impl_bitflags!(Options);

#[derive(Clone, Debug, PartialEq, Decode, Encode)]
struct Header {
    is_short: bool,
}

#[derive(Debug, PartialEq, Decode, Encode)]
struct Message {
    flag: bool,
    header: Header,
    word: u8,
    options: Options,
    #[when(flag, computed)]
    a: Option<u8>,
    #[when(!header.is_short, computed)]
    b: Option<u8>,
    #[when(word & 0x0c != 0, computed)]
    c: Option<u8>,
    #[when(word & 0x80 == 0, computed)]
    d: Option<u8>,
    #[when(options.contains(Options::NAMED), computed)]
    e: Option<u8>,
}

fn message(word: u8, options: Options, value: Option<u8>) -> Message {
    let (flag, header) = (value.is_none(), Header { is_short: value.is_some() });
    Message { flag, header, word, options, a: value, b: value, c: value, d: value, e: value }
}

#[test]
fn each_form_is_set_and_cleared_and_other_bits_stay() {
    assert_encodes(&message(0x81, Options::URGENT, Some(7)), "01 00 0d 03 0707070707");
    assert_encodes(&message(0x0d, Options::all(), None), "00 01 81 02");
}

#[test]
fn a_mask_that_holds_already_is_left_alone() {
    assert_encodes(&message(0x04, Options::empty(), Some(7)), "01 00 04 01 0707070707");
}

#[derive(Debug, PartialEq, Decode, Encode)]
struct Pair {
    has_both: bool,
    #[when(has_both, computed)]
    x: Option<u8>,
    #[when(has_both, computed)]
    y: Option<u8>,
}

#[test]
fn two_fields_on_one_flag_must_agree() {
    assert_codec("01 02 03", &Pair { has_both: true, x: Some(2), y: Some(3) });
    assert_error(Pair { has_both: true, x: Some(2), y: None }.encode(), ErrorKind::Mismatch, "Pair.x", 1);
}

#[test]
fn a_holder_sees_the_flag_that_was_set() {
    #[derive(Debug, Encode)]
    struct Holder {
        pair: Pair,
        #[when(pair.has_both)]
        z: Option<u8>,
    }
    assert_encodes(
        &Holder { pair: Pair { has_both: false, x: Some(1), y: Some(2) }, z: Some(3) },
        "01 010203",
    );
}

#[test]
fn a_stored_flag_inside_another_type_is_not_set() {
    #[derive(Clone, Debug, Encode)]
    struct Fixed {
        #[stored]
        flag: bool,
    }

    #[derive(Debug, Encode)]
    struct Holder {
        fixed: Fixed,
        #[when(fixed.flag, computed)]
        x: Option<u8>,
    }
    assert_error(
        Holder { fixed: Fixed { flag: false }, x: Some(1) }.encode(),
        ErrorKind::Mismatch,
        "Holder.x",
        1,
    );
}

#[test]
fn a_hidden_set_of_flags_needs_no_default() {
    #[codec_core::layout]
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Named {
        #[codec(hidden)]
        options: Options,
        #[when(options.contains(Options::NAMED), computed)]
        name: Option<u8>,
    }
    assert_codec("01 07", &Named { name: Some(7) });
    assert_codec("00", &Named { name: None });
}

#[test]
fn a_flag_may_be_a_bit_of_the_tag() {
    #[derive(Debug, Encode)]
    #[tag_type(u8)]
    enum Packet {
        #[tag(0x30..=0x3f)]
        Publish {
            #[tag]
            first: u8,
            #[when(first & 2 != 0, computed)]
            id: Option<u8>,
        },
    }
    assert_encodes(&Packet::Publish { first: 0x31, id: Some(7) }, "33 07");
}
