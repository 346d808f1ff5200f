//! `calc` on a `#[tag]` field.

use codec_core::varint::Leb128;
use codec_core::{Decode, Encode, ErrorKind};
use codec_tests::{assert_codec, assert_error};

use crate::assert_encodes;

#[codec_core::layout]
#[derive(Debug, PartialEq, Decode, Encode)]
#[tag_type(u8)]
enum Value {
    #[tag(0)]
    Null,
    #[tag(1..=3)]
    Text {
        #[tag]
        #[codec(hidden, calc(text.len()))]
        len: u8,
        #[len(len)]
        text: String,
    },
}

#[test]
fn a_tag_that_selects_another_variant_is_a_mismatch() {
    assert_codec("02 6869", &Value::Text { text: "hi".into() });
    assert_error(Value::Text { text: String::new() }.encode(), ErrorKind::Mismatch, "Value.Text.len", 0);
}

#[test]
fn a_calculated_tag_may_lie_elsewhere() {
    #[codec_core::layout]
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Row {
        #[codec(hidden)]
        kind: u8,
        id: u8,
        #[tag_from(kind)]
        value: Value,
    }
    assert_codec("01 07 61", &Row { id: 7, value: Value::Text { text: "a".into() } });
}

macro_rules! sized {
    ($name:ident: $($attribute:meta),*; $tag:ty, $($first:tt)*) => {
        #[codec_core::layout]
        #[derive(Debug, PartialEq, Decode, Encode)]
        #[endian(big)]
        $(#[$attribute])*
        enum $name {
            #[tag(0)]
            Empty($($first)* u8),
            #[other]
            Words {
                #[tag] #[codec(hidden, calc(wire_size!(words)))] size: $tag,
                $($first)* first: u8,
                #[size(size)] words: Vec<u16>,
            },
        }
    };
}

#[test]
fn a_tag_of_any_kind_may_be_the_size_of_what_follows() {
    sized!(Number: tag_type(u16), magic(b"M"); u16,);
    sized!(Varint: tag_type(Leb128<u32>); u32,);
    sized!(InRun: bits(5); u8, #[bits(3)]);
    sized!(InStream: bits(5), codec(bitstream); u8, #[bits(3)]);

    assert_codec("4d 0002 07 0001", &Number::Words { first: 7, words: vec![1] });
    assert_codec("4d 0000 07", &Number::Empty(7));
    assert_codec(&format!("8001 07 {}", "0001".repeat(64)), &Varint::Words { first: 7, words: vec![1; 64] });
    assert_codec("17 0001", &InRun::Words { first: 7, words: vec![1] });
    assert_codec("17 0001", &InStream::Words { first: 7, words: vec![1] });

    assert_error(
        Number::Words { first: 7, words: Vec::new() }.encode(),
        ErrorKind::Mismatch,
        "Number.Words.size",
        1,
    );
    assert_eq!(
        InRun::Words { first: 7, words: vec![1; 16] }.encode().unwrap_err().kind(),
        ErrorKind::OutOfRange
    );
}

#[test]
fn a_visible_tag_is_ignored() {
    #[derive(Debug, Encode)]
    #[tag_type(u8)]
    enum Small {
        #[other]
        Any(
            #[tag]
            #[codec(calc(self.1 + 1))]
            u8,
            u8,
        ),
    }
    assert_encodes(&Small::Any(0, 4), "05 04");
}
