//! `at`: fields that lie elsewhere.

use crate::prelude::*;

#[derive(Clone, Debug, PartialEq, Encode, Decode)]
struct Name {
    offset: u8,
    #[at(offset)]
    #[terminator(0)]
    text: String,
}

fn name(offset: u8, text: &str) -> Name {
    Name { offset, text: text.into() }
}

#[test]
fn the_cursor_stays_and_nothing_trails() {
    assert_eq!(<(Name, u8)>::decode(hex("03 07 ee 6100 ee")), Ok((name(3, "a"), 7)));
    assert_eq!(Name::decode_prefix(hex("02 ee 6100")), Ok((name(2, "a"), hex("ee 6100"))));
}

#[test]
fn offsets_count_from_the_outermost_value_whatever_the_region() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct File {
        lead: u8,
        #[size_prefix(u8)]
        name: Name,
        after: u8,
    }
    assert_codec("09 01 04 07 6100", &File { lead: 9, name: name(4, "a"), after: 7 });

    let mut reader = Reader::new(hex("ee 01 6100"));
    reader.skip(1).unwrap();
    assert_eq!(reader.read(), Ok(name(1, "a")));
}

#[test]
fn targets_are_written_breadth_first() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Root {
        first: u8,
        second: u8,
        #[at(first)]
        a: Name,
        #[at(second)]
        b: Name,
        end: u8,
    }
    assert_encodes(
        &Root { first: 0, second: 0, a: name(0, "a"), b: name(0, "b"), end: 9 },
        "03 04 09 05 07 6100 6200",
    );
}

#[test]
fn an_offset_may_be_scaled_conditional_or_a_varint() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Scaled {
        words: u8,
        pad: u8,
        #[at(words * 2)]
        value: u8,
    }
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Nullable {
        offset: u8,
        #[when(offset != 0)]
        #[at(offset)]
        value: Option<u8>,
    }
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Growing {
        offset: Vlq<u32>,
        filler: [u8; 127],
        #[at(offset)]
        value: u8,
    }
    assert_encodes(&Scaled { words: 0, pad: 0, value: 7 }, "01 00 07");
    assert_codec("00", &Nullable { offset: 0, value: None });
    assert_encodes(&Nullable { offset: 0, value: Some(7) }, "01 07");
    assert_encodes(
        &Growing { offset: Vlq(0), filler: [0; 127], value: 7 },
        &format!("8101 {} 07", "00".repeat(127)),
    );
}

#[test]
fn an_offset_that_does_not_fit_is_refused() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Far {
        name: Name,
        filler: [u8; 255],
    }
    assert_eq!(kind(Far { name: name(0, "a"), filler: [0; 255] }.encode()), Some(OutOfRange));
}

#[test]
fn bad_offsets_are_errors() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Signed {
        offset: i8,
        #[at(offset)]
        value: bool,
    }
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Loop {
        next: u8,
        #[at(next)]
        node: Box<Loop>,
    }
    assert_error(Signed::decode(hex("ff")), InvalidLength, "Signed.value", 1);
    assert_error(Signed::decode(hex("02 00 02")), InvalidValue, "Signed.value", 2);
    assert_eq!(kind(Signed::decode(hex("05"))), Some(Incomplete));
    assert_eq!(kind(Loop::decode(hex("00"))), Some(LimitExceeded));
}

#[test]
fn shared_targets_cannot_multiply_the_work() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Node {
        next: u8,
        #[when(next != 0)]
        #[at(next)]
        left: Option<Box<Node>>,
        #[when(next != 0)]
        #[at(next)]
        right: Option<Box<Node>>,
    }
    let bytes: Vec<u8> = (1..100).chain([0]).collect();
    assert_eq!(kind(Node::decode(&bytes)), Some(LimitExceeded));
}

#[test]
fn origin_makes_offsets_count_from_a_struct() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    #[origin]
    struct Embedded(Name);
    assert_codec("09 01 6100 07", &(9_u8, Embedded(name(1, "a")), 7_u8));
}

#[test]
fn targets_are_written_from_inside_any_holder() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Holder<T>(T);

    #[derive(Debug, PartialEq, Encode, Decode)]
    #[tag_type(u8)]
    enum Choice {
        #[tag(7)]
        Named(#[optional] Option<Name>),
    }

    assert_codec("01 6100", &Holder(Holder(name(1, "a"))));
    assert_codec("01 6100", &Holder([name(1, "a")]));
    assert_codec("01 6100", &Holder(Box::new(name(1, "a"))));
    assert_codec("02 09 6100", &Holder((name(2, "a"), 9_u8)));
    assert_eq!(Holder(Choice::Named(Some(name(2, "a")))).encode().unwrap(), hex("07 02 6100"));
}
