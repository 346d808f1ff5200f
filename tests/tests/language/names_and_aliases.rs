//! A type counts for what it is: neither a standard name nor an alias changes how it is treated.

use codec_core::View;
use codec_core::checksum::Crc32;
use codec_core::text::Latin1;

use crate::prelude::*;

/// One byte under each standard name.
mod mqtt {
    use std::marker::PhantomData;

    use codec_core::{Decode, Encode, Inspect};

    macro_rules! bytes {
        ($($name:ident)*; $($generic:ident)*) => {
            $(
                #[derive(Clone, Copy, Debug, PartialEq, Decode, Encode, Inspect)]
                pub struct $name(pub u8);
            )*
            $(
                #[derive(Clone, Copy, Debug, PartialEq, Decode, Encode, Inspect)]
                pub struct $generic<T>(pub T);
            )*
        };
    }

    bytes!(String CString; Option Vec Box Seq Partial Leb128);

    #[derive(Clone, Copy, Debug, PartialEq, Decode, Encode, Inspect)]
    pub struct Cow<T: ?Sized>(pub u8, pub PhantomData<T>);

    #[allow(non_camel_case_types)]
    #[derive(Clone, Copy, Debug, PartialEq, Decode, Encode, Inspect)]
    pub struct u16(pub u8);
}

/// Each way to use a type of one byte, with `$make` to build one.
macro_rules! uses {
    ($($test:ident: $ty:ty = $make:path;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Debug, PartialEq, Decode, Encode, codec_core::Inspect)]
            #[endian(big)]
            struct Record {
                plain: $ty,
                array: [$ty; 1],
                tuple: ($ty, u8),
                #[len_prefix(u8)] list: std::vec::Vec<$ty>,
                #[bits(4)] narrow: $ty,
                #[bits(2)] packed: [$ty; 2],
                #[size_prefix(u8)] sized: $ty,
                #[optional] last: core::option::Option<$ty>,
            }
            #[allow(dead_code)]
            #[derive(Decode, View)]
            struct Header {
                #[pad_before(1)] name: $ty,
                id: u8,
            }
            let record = Record {
                plain: $make(1),
                array: [$make(2)],
                tuple: ($make(3), 4),
                list: vec![$make(5)],
                narrow: $make(6),
                packed: [$make(1), $make(3)],
                sized: $make(8),
                last: Some($make(9)),
            };
            assert_codec("01 02 03 04 01 05 67 01 08 09", &record);

            let view = Header::view(&[0, 1, 2]).unwrap();
            assert_eq!((view.name(), view.id()), ($make(1), 2));
        }
    )*};
}

uses! {
    a_string_of_the_users: mqtt::String = mqtt::String;
    a_c_string_of_the_users: mqtt::CString = mqtt::CString;
    an_option_of_the_users: mqtt::Option<u8> = mqtt::Option;
    a_vec_of_the_users: mqtt::Vec<u8> = mqtt::Vec;
    a_box_of_the_users: mqtt::Box<u8> = mqtt::Box;
    a_seq_of_the_users: mqtt::Seq<u8> = mqtt::Seq;
    a_partial_of_the_users: mqtt::Partial<u8> = mqtt::Partial;
    a_varint_of_the_users: mqtt::Leb128<u8> = mqtt::Leb128;
    a_primitive_of_the_users: mqtt::u16 = mqtt::u16;
}

#[test]
fn imported_names_and_parameters() {
    use mqtt::{Box, Cow, Option, Seq, String, Vec};

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Record<T> {
        name: String,
        option: Option<T>,
        list: Vec<T>,
        seq: Seq<T>,
        boxed: Box<T>,
        text: Cow<str>,
    }
    let text = Cow(6, std::marker::PhantomData);
    let record =
        Record { name: String(1), option: Option(2_u8), list: Vec(3), seq: Seq(4), boxed: Box(5), text };
    assert_codec("01 02 03 04 05 06", &record);
}

#[test]
fn nothing_is_asked_of_the_argument_of_a_users_list_or_box() {
    #[derive(Debug, PartialEq)]
    struct Marker;
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Box<T>(u8, std::marker::PhantomData<T>);
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Vec<T>(u8, std::marker::PhantomData<T>);

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Record(Box<Marker>, Box<String>, Vec<Marker>, #[size(1)] Vec<Marker>);
    assert_eq!(Record::decode(&[1, 2, 3, 4]).unwrap().encode().unwrap(), [1, 2, 3, 4]);
}

#[test]
fn a_users_string_need_not_explain_itself_where_it_has_no_bytes() {
    #[derive(Debug)]
    struct String;

    #[derive(Debug, Decode, codec_core::Inspect)]
    struct Record(u8, #[skip(String)] String);
    assert!(matches!(Record::decode(&[1]), Ok(Record(1, String))));
}

#[test]
fn a_prefix_and_a_selected_enum_may_have_standard_names() {
    #[derive(Debug, Decode, Encode)]
    struct String(u8);
    impl TryFrom<usize> for String {
        type Error = std::num::TryFromIntError;
        fn try_from(len: usize) -> Result<Self, Self::Error> {
            len.try_into().map(Self)
        }
    }
    impl From<String> for usize {
        fn from(len: String) -> Self {
            len.0.into()
        }
    }
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[tag_type(u8)]
    enum Option<T> {
        Absent,
        Present(T),
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Record {
        kind: u8,
        #[len_prefix(String)]
        bytes: Vec<u8>,
        #[tag_from(kind)]
        body: Option<u8>,
    }
    assert_codec("01 01 07 08", &Record { kind: 1, bytes: vec![7], body: Option::Present(8) });
}

#[test]
fn a_tag_may_have_a_standard_name() {
    type String = u8;
    type Leb128<T> = <T as std::ops::Add>::Output;

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[tag_type(String)]
    enum Named {
        #[other]
        Any(#[tag] Leb128<u8>),
    }
    assert_codec("ff", &Named::Any(255));
}

#[test]
#[allow(unused_qualifications)]
fn a_primitive_may_be_reached_by_any_path() {
    mod wire {
        pub use core::primitive::{i8, u16};
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[bits(8)]
    enum Signed {
        #[other]
        Any(#[tag] wire::i8),
    }
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Record(wire::u16, Signed);
    assert_codec("01 00 ff", &Record(1, Signed::Any(-1)));
}

#[test]
fn an_alias_of_option_may_be_absent() {
    type Port = Option<u16>;
    type Maybe<T> = Option<T>;

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Record<T> {
        has: bool,
        #[when(has)]
        port: Port,
        #[when(has)]
        #[len_prefix(u8)]
        name: Maybe<String>,
        #[optional]
        last: Maybe<T>,
    }
    assert_codec("00", &Record::<u8> { has: false, port: None, name: None, last: None });
    assert_codec(
        "01 5000 01 61 07",
        &Record { has: true, port: Some(80), name: Some("a".into()), last: Some(7_u8) },
    );
}

#[test]
fn a_character_ends_or_pads_an_alias_of_string() {
    type Line = String;
    type Letters = Vec<char>;

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Record {
        #[terminator('\n')]
        line: Line,
        #[text(Latin1)]
        #[terminator(';')]
        converted: Line,
        #[size(2)]
        #[padded(' ')]
        padded: Line,
        #[terminator('.')]
        letters: Letters,
    }
    let record = Record { line: "a".into(), converted: "é".into(), padded: "b".into(), letters: vec!['c'] };
    assert_codec("61 0a e9 3b 62 20 63000000 2e000000", &record);
}

#[test]
fn an_alias_of_an_integer_holds_a_checksum() {
    type Sum = u32;

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Frame {
        data: [u8; 9],
        #[checksum(Crc32, data)]
        sum: Sum,
    }
    assert_codec("313233343536373839 2639f4cb", &Frame { data: *b"123456789", sum: 0xcbf4_3926 });
}

#[test]
fn a_view_asks_nothing_of_the_fields_after_a_standard_type_whose_size_varies() {
    use std::ffi::CString;

    #[derive(Encode)]
    struct WriteOnly(u8);
    #[derive(Decode)]
    #[context(width: u8)]
    struct Row(
        #[len(width)]
        #[allow(dead_code)]
        Vec<u8>,
    );

    #[allow(dead_code)]
    #[derive(View)]
    #[context(width: u8)]
    struct Header {
        id: u8,
        #[magic(b"N")]
        name: CString,
        other: WriteOnly,
        row: Box<Row>,
        #[check(last < width)]
        last: u8,
    }
    impl HeaderView<'_> {
        fn name(self) -> u8 {
            self.id()
        }
    }
    #[allow(dead_code)]
    #[derive(Decode)]
    struct ReadOnly(u8);
    #[allow(dead_code)]
    #[derive(Decode, View)]
    struct Listing {
        id: u8,
        name: CString,
        #[len(2)]
        pair: Vec<ReadOnly>,
        #[context(1)]
        row: Row,
    }
    #[allow(dead_code)]
    #[derive(View)]
    struct Holder<T> {
        id: u8,
        body: Box<T>,
    }
    assert_eq!(Header::view(&[7]).unwrap().name(), 7);
    assert_eq!(Listing::view(&[7]).unwrap().id(), 7);
    assert_eq!(Holder::<WriteOnly>::view(&[7]).unwrap().id(), 7);
}
