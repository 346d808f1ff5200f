//! `none`: a wire value that means `None`.

use std::num::NonZero;

use codec_core::integer::U24;
use codec_core::varint::Leb128;
use codec_core::{Decode, Encode, ErrorKind, Inspect, View};
use codec_tests::{assert_codec, assert_error};

/// Fields of a FIT record, whose invalid values are all ones.
#[derive(Clone, Debug, PartialEq, Decode, Encode, Inspect, View)]
#[endian(little)]
struct Record {
    #[via(u8, none = 0xff)]
    heart_rate: Option<u8>,
    #[via(u16, scale = 0.2, offset = -500, none = 0xffff)]
    altitude: Option<f32>,
}

#[test]
fn the_value_is_none_in_both_directions() {
    assert_codec("ff ffff", &Record { heart_rate: None, altitude: None });
    assert_codec("48 b80b", &Record { heart_rate: Some(72), altitude: Some(100.0) });
    assert_eq!(Record::inspect(&[0xff; 3]).root().field("altitude").unwrap().label(), Some("None"));
}

#[test]
fn a_some_that_would_be_written_as_it_is_a_mismatch() {
    let record = |heart_rate, altitude| Record { heart_rate, altitude }.encode();
    assert_error(record(Some(0xff), None), ErrorKind::Mismatch, "Record.heart_rate", 0);
    assert_error(record(None, Some(12_606.95)), ErrorKind::Mismatch, "Record.altitude", 1);
    assert_error(record(None, Some(12_608.0)), ErrorKind::OutOfRange, "Record.altitude", 1);
}

#[test]
fn a_view_takes_and_gives_the_option() {
    let mut bytes = [0xff, 0xb8, 0x0b];
    let mut view = Record::view_mut(&mut bytes).unwrap();
    assert_eq!((view.heart_rate(), view.altitude()), (Ok(None), Ok(Some(100.0))));
    view.set_heart_rate(Some(60)).unwrap();
    view.set_altitude(None).unwrap();
    assert_eq!(bytes, [60, 0xff, 0xff]);
}

#[test]
#[allow(clippy::option_option)]
fn it_combines_with_every_kind_of_wire_type_and_conversion() {
    const UNSET: u32 = 0xff_ffff;
    type Maybe = Option<NonZero<u8>>;

    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[endian(big)]
    struct Mixed<'a> {
        #[bits(1)]
        more: bool,
        #[bits(7)]
        #[via(i8, none = -64)]
        trim: Option<i8>,
        #[via(u8, none = 0)]
        id: Maybe,
        #[via(Leb128<u32>, none = 0)]
        index: Option<usize>,
        #[via(U24, none = UNSET)]
        stamp: Option<u32>,
        #[via([u8; 2], none = *b"--")]
        code: Option<[u8; 2]>,
        #[len_prefix(u8)]
        #[via(&'a str, none = "")]
        name: Option<&'a str>,
        #[when(more)]
        #[via(u8, none = 0, decode = |raw| raw - 1, try_encode = |slot| slot.checked_add(1).ok_or("too high"))]
        slot: Option<Option<u8>>,
    }

    let empty = Mixed {
        more: true,
        trim: None,
        id: None,
        index: None,
        stamp: None,
        code: None,
        name: None,
        slot: Some(None),
    };
    assert_codec("c0 00 00 ffffff 2d2d 00 00", &empty);
    let (id, code) = (NonZero::new(9), Some(*b"en"));
    let full = Mixed {
        more: true,
        trim: Some(-1),
        id,
        index: Some(300),
        stamp: Some(1),
        code,
        name: Some("a"),
        slot: Some(Some(0)),
    };
    assert_codec("ff 09 ac02 000001 656e 0161 01", &full);
    assert_error(Mixed { name: Some(""), ..full }.encode(), ErrorKind::Mismatch, "Mixed.name", 9);
    assert_codec("40 00 00 ffffff 2d2d 00", &Mixed { more: false, slot: None, ..empty });
}

#[test]
fn any_nan_is_none_if_one_is() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    struct Reading(#[via(f32, none = f32::from_bits(0x7fc0_0000))] Option<f32>);

    assert_codec("7fc00000", &Reading(None));
    assert_codec("3f800000", &Reading(Some(1.0)));
    assert_eq!(Reading::decode(&[0xff; 4]), Ok(Reading(None)));
    assert_error(Reading(Some(f32::NAN)).encode(), ErrorKind::Mismatch, "Reading.0", 0);
}
