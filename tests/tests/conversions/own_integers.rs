//! A user's own integer type, through `Integer`.

use codec_core::integer::{Integer, U24};
use codec_core::{Decode, Encode, Error, ErrorKind, Inspect, NoContext, Output, Reader, View, Writer};
use codec_tests::{assert_codec, assert_error, hex};

use crate::assert_streams;

/// The variable-length integer of RFC 9000, section 16.
#[derive(Clone, Copy, Debug, PartialEq)]
struct VarInt(u64);

impl Integer for VarInt {
    type Primitive = u64;

    fn to_primitive(&self) -> u64 {
        self.0
    }

    fn from_primitive(number: u64) -> Option<Self> {
        (number < 1 << 62).then_some(Self(number))
    }
}

impl<'de> Decode<'de> for VarInt {
    type Context = NoContext;

    fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
        let first: u8 = reader.read()?;
        let rest = reader.read_bytes((1 << (first >> 6)) - 1)?;
        Ok(Self(rest.iter().fold((first & 0x3f).into(), |number, byte| (number << 8) | u64::from(*byte))))
    }
}

impl Encode for VarInt {
    type Context = NoContext;

    fn encode_to<O: Output>(&self, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
        let class = (0..4).find(|class| self.0 >> ((8 << class) - 2) == 0);
        let class: u64 = class.ok_or_else(|| Error::new(ErrorKind::OutOfRange, "more than 62 bits"))?;
        writer.write_bytes(&(self.0 | (class << ((8 << class) - 2))).to_be_bytes()[8 - (1 << class)..])
    }
}

impl Inspect<'_> for VarInt {}

/// Some frames of RFC 9000, section 19.
#[derive(Debug, PartialEq, Decode, Encode, Inspect)]
#[tag_type(VarInt)]
enum Frame {
    #[tag(0x01)]
    Ping,
    #[tag(0x06)]
    Crypto {
        offset: VarInt,
        length: VarInt,
        #[len(length)]
        data: Vec<u8>,
    },
    #[tag(0x07)]
    NewToken(#[len_prefix(VarInt)] Vec<u8>),
    #[other]
    Extension(#[tag] VarInt, #[size_prefix(VarInt)] Vec<VarInt>),
}

/// The numbers are the samples of RFC 9000, appendix A.1.
#[test]
fn it_is_a_tag() {
    assert_codec("01", &Frame::Ping);
    assert_eq!(Frame::decode(hex("4001")), Ok(Frame::Ping));
    let frame = Frame::Extension(VarInt(151_288_809_941_952_652), vec![VarInt(494_878_333), VarInt(37)]);
    assert_codec("c2197c5eff14e88c 05 9d7f3e7d 25", &frame);
    assert_streams("c2197c5eff14e88c 05 9d7f3e7d 25", &frame);
    assert_eq!(Frame::inspect(hex("01")).root().variant(), Some("Ping"));
}

#[test]
fn it_is_a_prefix_and_a_computed_length_of_any_size() {
    let data = vec![7; 15_293];
    assert_eq!(Frame::NewToken(data.clone()).encode().unwrap(), [hex("07 7bbd"), &data].concat());
    let bytes = Frame::Crypto { offset: VarInt(37), length: VarInt(0), data: data.clone() }.encode().unwrap();
    assert_eq!(bytes, [hex("06 25 7bbd"), &data].concat());
    assert_eq!(Frame::decode(&bytes), Ok(Frame::Crypto { offset: VarInt(37), length: VarInt(15_293), data }));
    let bytes = Frame::Extension(VarInt(0x21), vec![VarInt(7); 64]).encode().unwrap();
    assert_eq!(bytes, [hex("21 4040"), &[7; 64]].concat());
}

#[test]
fn expressions_see_its_number() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[tag_type(u8)]
    enum Body {
        #[tag(0x40)]
        Words(#[rest] Vec<u16>),
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Capsule {
        kind: VarInt,
        #[check((size + 1).trailing_ones() == 1)]
        size: VarInt,
        #[via(VarInt, scale = 0.125)]
        delay: f32,
        #[size(size - 2)]
        #[tag_from(kind)]
        body: Body,
    }

    let capsule =
        |words| Capsule { kind: VarInt(0), size: VarInt(0), delay: 1.0, body: Body::Words(vec![0; words]) };
    let bytes = capsule(31).encode().unwrap();
    assert_eq!(bytes, [hex("4040 4040 08"), &[0; 62]].concat());
    assert_eq!(Capsule::decode(&bytes), Ok(Capsule { kind: VarInt(64), size: VarInt(64), ..capsule(31) }));
    assert_eq!(capsule(2).encode().unwrap_err().kind(), ErrorKind::InvalidValue);
}

#[test]
fn closures_see_it_through_references() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Ranges {
        #[until(|gap| gap + 1 == 1)]
        gaps: Vec<VarInt>,
        #[len(gaps.iter().filter(|gap| gap > 1).count())]
        flags: Vec<u8>,
    }

    assert_codec("01 4040 00 07", &Ranges { gaps: vec![VarInt(1), VarInt(64), VarInt(0)], flags: vec![7] });
}

#[test]
fn a_bit_stream_type_can_be_one() {
    /// A number from 1 to 8.
    #[derive(Clone, Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Count(#[bits(3)] u8);

    impl Integer for Count {
        type Primitive = u8;

        fn to_primitive(&self) -> u8 {
            self.0 + 1
        }

        fn from_primitive(number: u8) -> Option<Self> {
            (1..=8).contains(&number).then(|| Self(number - 1))
        }
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Flags {
        count: Count,
        #[len_prefix(Count)]
        first: Vec<bool>,
        #[len(count)]
        second: Vec<bool>,
    }

    // 000 001 10 1
    let flags = |second| Flags { count: Count(0), first: vec![true, false], second };
    assert_codec("06 80", &flags(vec![true]));
    assert_eq!(flags(vec![true; 3]).encode().unwrap(), [0x46, 0xe0]);
    assert_error(flags(vec![]).encode(), ErrorKind::OutOfRange, "Flags.count", 0);
}

#[test]
fn a_view_reports_a_tag_that_the_type_refuses() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[tag_type(u32)]
    enum Id {
        #[other]
        Any(#[tag] U24),
    }

    #[derive(View)]
    #[allow(dead_code)]
    struct Pair {
        whole: Id,
        #[bits(32)]
        in_run: Id,
    }

    let view = Pair::view(&[0xff; 8]).unwrap();
    assert_error(view.whole(), ErrorKind::UnknownTag, "Pair.whole.Any.0", 4);
    assert_eq!(view.in_run().unwrap_err().kind(), ErrorKind::UnknownTag);
}
