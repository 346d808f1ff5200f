//! What is known of a type comes from the type, whatever it is called and whatever holds it.

use std::rc::Rc;

use codec_core::checksum::{Crc32, Internet};
use codec_core::io::StreamReader;
use codec_core::{Shape, View};

use crate::prelude::*;

#[test]
fn recursion_through_a_constant_size_counts_depth() {
    #[derive(Debug, Decode)]
    struct Entry {
        #[size(3)]
        _dir: Dir,
    }
    #[derive(Debug, Decode)]
    #[allow(dead_code)]
    struct Dir {
        count: u8,
        offset: u16,
        #[at(offset)]
        #[len(count)]
        children: Vec<Entry>,
    }
    #[derive(Debug, Decode)]
    #[allow(dead_code)]
    struct InPlace(#[size(1)] Vec<InPlace>);

    let mut bytes = vec![0; 4099];
    bytes[..3].copy_from_slice(&[1, 0, 0x10]);
    bytes[4096..].copy_from_slice(&[1, 0, 0x10]);
    assert_eq!(kind(Entry::decode(&bytes)), Some(LimitExceeded));
    assert_eq!(kind(InPlace::decode(&[0])), Some(LimitExceeded));
}

#[derive(Debug, Decode, Encode)]
struct Link {
    more: u8,
    #[when(more == 1)]
    #[with(shared)]
    next: Option<Rc<Link>>,
}

mod shared {
    use super::*;

    pub fn decode(reader: &mut Reader<'_>, _: &mut NoContext) -> Result<Rc<Link>, Error> {
        reader.read().map(Rc::new)
    }

    pub fn encode<O: Output>(link: &Link, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
        writer.write(link)
    }
}

/// A chain with no derive in it.
#[derive(Debug)]
#[allow(dead_code)]
struct Chain(Option<Rc<Chain>>);

impl<'de> Decode<'de> for Chain {
    type Context = NoContext;

    fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
        Ok(Self(if reader.read()? { Some(Rc::new(reader.read()?)) } else { None }))
    }
}

#[test]
fn recursion_through_hand_written_code_counts_depth() {
    let endless = vec![1; 100_000];
    assert_eq!(kind(Link::decode(&endless)), Some(LimitExceeded));
    assert_eq!(kind(Chain::decode(&endless)), Some(LimitExceeded));

    let deep = [&[1; 120][..], &[0]].concat();
    assert_eq!(Link::decode(&deep).unwrap().encode().unwrap(), deep);
    assert!(Chain::decode(&deep).is_ok());

    let end = Link { more: 0, next: None };
    let too_deep = (0..200).fold(end, |next, _| Link { more: 1, next: Some(next.into()) });
    assert_eq!(kind(too_deep.encode()), Some(LimitExceeded));
}

#[test]
fn a_checksum_among_bit_fields_can_fail() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    struct Inner {
        data: u16,
        #[bits(16)]
        #[checksum(Internet, data)]
        sum: u16,
    }
    #[derive(Debug, Decode, View)]
    struct Outer {
        inner: Inner,
    }
    let bad = hex("0001 0000");
    assert_eq!(kind(Outer::view(bad).unwrap().inner()), Some(BadChecksum));
    assert_eq!(kind(Outer::decode(bad)), Some(BadChecksum));
    assert_eq!(Outer::decode(hex("0001 fffe")).unwrap().inner, Inner { data: 1, sum: 0xfffe });
}

#[test]
fn a_tag_that_its_field_cannot_hold_can_fail() {
    type Narrow = u8;
    #[derive(Debug, Decode)]
    #[tag_type(u16)]
    #[allow(dead_code)]
    enum Kind {
        #[other]
        Any(#[tag] Narrow),
    }
    #[derive(View)]
    #[allow(dead_code)]
    struct Holder {
        kind: Kind,
    }
    assert_eq!(kind(Holder::view(&[0, 1]).unwrap().kind()), Some(UnknownTag));
}

/// A number other than zero, by hand.
#[derive(Debug, PartialEq)]
struct Id(u16);

impl<'de> Decode<'de> for Id {
    type Context = NoContext;
    const SHAPE: Shape = <u16 as Decode<'de>>::SHAPE;

    fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
        reader.read().map(|id: std::num::NonZero<u16>| Self(id.get()))
    }
}

impl Encode for Id {
    type Context = NoContext;
    const SHAPE: Shape = <u16 as Encode>::SHAPE;

    fn encode_to<O: Output>(&self, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
        writer.write(&self.0)
    }
}

#[test]
fn a_copied_shape_claims_only_a_size() {
    #[derive(View)]
    #[allow(dead_code)]
    struct Holder {
        id: Id,
    }
    assert_codec("0100 0200", &vec![Id(1), Id(2)]);
    assert_codec("0100 0200", &[Id(1), Id(2)]);
    assert_eq!(kind(Holder::view(&[0, 0]).unwrap().id()), Some(InvalidValue));
}

#[test]
fn an_alias_is_its_type() {
    type Count = u8;
    type Samples = Vec<u16>;
    type Flags<'a> = Seq<'a, bool>;
    #[derive(Debug, Encode)]
    struct Counted(Count, #[len(self.0 as usize)] Vec<u8>);
    #[derive(Decode)]
    #[allow(dead_code)]
    struct Stereo(#[len(2)] Samples);
    #[derive(Decode)]
    struct Lazy<'a>(#[rest] Flags<'a>);

    assert_encodes(&Counted(0, vec![7, 8]), "02 07 08");
    assert_eq!(fixed_size::<Stereo>(), 4);
    assert_error(Lazy::decode(&[2]).unwrap().0.get(0).unwrap(), InvalidValue, "Lazy.0[0]", 0);
}

#[test]
fn a_cast_enum_is_checked_and_not_solved() {
    #[derive(Clone, Copy, Debug, Encode)]
    #[repr(u8)]
    enum Width {
        Two = 2,
    }
    #[derive(Debug, Encode)]
    struct Cell(Width, #[len(self.0 as usize)] Vec<u8>);
    assert_encodes(&Cell(Width::Two, vec![7, 8]), "02 07 08");
    assert_refused(&Cell(Width::Two, vec![7]), Mismatch, "Cell.1");
}

#[test]
fn a_type_with_a_standard_name_may_have_offsets() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct CString(u8, #[at(self.0)] u8);
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Holder(CString);
    assert_codec("01 07", &Holder(CString(1, 7)));
}

#[derive(Clone, Debug, PartialEq, Encode, Decode)]
struct Pointer(u8, #[at(self.0)] u8);

#[test]
fn offsets_are_found_under_any_number_of_lists() {
    #[derive(Clone, Debug, PartialEq, Encode, Decode)]
    struct List<T>(#[len_prefix(u8)] Vec<T>);
    type Deep = List<List<List<List<List<Pointer>>>>>;
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Top<'a>(#[len_prefix(u8)] Seq<'a, Deep>);
    fn one<T>(element: T) -> List<T> {
        List(vec![element])
    }
    let elements = [one(one(one(one(one(Pointer(7, 9))))))];
    let (top, bytes) = (Top(Seq::from(&elements)), hex("01 0101010101 07 09"));
    assert_encodes(&top, "01 0101010101 07 09");
    assert_eq!(Top::decode(bytes).unwrap(), top);

    let twice = [bytes, bytes].concat();
    let mut stream = StreamReader::new(&twice[..]);
    for _ in 0..2 {
        assert_eq!(stream.read::<Top<'_>>().unwrap().unwrap().encode().unwrap(), bytes);
    }
}

#[test]
fn offsets_are_found_in_hand_written_code() {
    mod by_hand {
        use super::*;

        pub fn decode(reader: &mut Reader<'_>, _: &mut NoContext) -> Result<Pointer, Error> {
            reader.read()
        }
    }
    #[derive(Clone, Debug, PartialEq, Decode)]
    struct Hidden(#[with(by_hand)] Pointer);
    #[derive(Debug, Decode)]
    struct Top<'a>(#[size_prefix(u8)] Seq<'a, Hidden>);

    assert_eq!(Top::decode(hex("01 02 09")).unwrap().0.get(0), Some(Ok(Hidden(Pointer(2, 9)))));
    assert_eq!(kind(Top::decode(hex("00 02"))), Some(TrailingBytes));
}

#[test]
fn a_checksum_covers_the_target_of_an_offset() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Entry<'a> {
        #[checksum(Crc32, data)]
        crc: u32,
        offset: u8,
        size: u8,
        #[at(offset)]
        #[size(size)]
        data: &'a [u8],
    }
    let entry = Entry { crc: 0xcbf4_3926, offset: 6, size: 9, data: b"123456789" };
    assert_codec("2639f4cb 06 09 313233343536373839", &entry);

    let zero_sum = hex("00000000 06 01 07");
    assert_error(Entry::decode(zero_sum), BadChecksum, "Entry.crc", 0);
    let mut reader = Reader::new(zero_sum);
    reader.set_verify_checksums(false);
    assert_eq!(reader.read::<Entry<'_>>().unwrap().data, [7]);
}

#[test]
fn targets_are_summed_where_they_are_declared() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Two {
        #[checksum(Crc32, first..=c)]
        crc: u32,
        first: u8,
        #[at(first)]
        #[len_prefix(u8)]
        ab: Vec<u8>,
        middle: u8,
        second: u8,
        #[at(second)]
        c: u8,
    }
    // zlib's sum of 07, 02 61 62, 09, 0a, 63.
    let two = Two { crc: 0x01fb_c269, first: 7, ab: b"ab".into(), middle: 9, second: 10, c: b'c' };
    assert_codec("69c2fb01 07 09 0a 026162 63", &two);
}
