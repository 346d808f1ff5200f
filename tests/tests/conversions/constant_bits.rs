//! `bits(N, value = ..)` and `bits(N, fill = ..)`.

use codec_core::inspect::Value;
use codec_core::{Decode, Encode, ErrorKind, Inspect, View};
use codec_tests::{assert_codec, assert_error};

use crate::assert_streams;

#[derive(Debug, PartialEq, Decode, Encode, Inspect, View)]
#[endian(big)]
struct Adts {
    #[bits(12, value = 0xfff)]
    sync: (),
    #[bits(4)]
    flags: u8,
}

/// The `break_duration` of SCTE 35.
#[derive(Debug, PartialEq, Decode, Encode, Inspect, View)]
#[endian(big)]
struct Break {
    #[bits(1)]
    auto_return: bool,
    #[bits(6, fill = 0x3f)]
    reserved: (),
    #[bits(33)]
    duration: u64,
}

#[test]
fn adts_starts_with_twelve_ones() {
    assert_codec("ff f1", &Adts { sync: (), flags: 1 });
    assert_streams("ff f1", &Adts { sync: (), flags: 1 });
    let mut header = Adts::decode(&[0xff, 0xf1]).unwrap();
    header.flags = 9;
    assert_eq!(header.encode().unwrap(), [0xff, 0xf9]);
    assert_eq!(
        Adts::decode(&[0xff, 0xe1]).unwrap_err().to_string(),
        "bad magic in Adts.sync at offset 0: expected the bits 0xfff, found 0xffe"
    );
}

/// The first bytes are those of threefive.
#[test]
fn fill_is_written_and_not_required() {
    let value = Break { auto_return: true, reserved: (), duration: 5_426_421 };
    assert_codec("fe 00 52 cc f5", &value);
    assert_eq!(Break::decode(&[0x80, 0x00, 0x52, 0xcc, 0xf5]), Ok(value));
}

#[test]
fn a_view_requires_the_value_and_its_setters_keep_both() {
    #[derive(View)]
    #[allow(dead_code)]
    struct Splice {
        pause: Break,
    }

    assert_error(Adts::view(&[0xff, 0xe1]), ErrorKind::BadMagic, "Adts.sync", 0);
    let mut bytes = [0xff, 0xf1];
    Adts::view_mut(&mut bytes).unwrap().set_flags(0).unwrap();
    assert_eq!(bytes, [0xff, 0xf0]);

    let mut bytes = [0xd4, 0, 0, 0, 0];
    Break::view_mut(&mut bytes).unwrap().set_duration(1 << 32).unwrap();
    assert_eq!(bytes, [0xd5, 0, 0, 0, 0]);
    // Any bits will do for fill, so this getter gives no `Result`.
    assert_eq!(Splice::view(&bytes).unwrap().pause().duration, 1 << 32);
}

#[test]
fn an_inspection_shows_the_bits_that_are_there() {
    let inspection = Adts::inspect(&[0xff, 0xe1]);
    let sync = inspection.root().field("sync").unwrap();
    assert_eq!((sync.value(), sync.label()), (&Value::Unsigned(0xffe), None));
    assert_eq!(inspection.error().unwrap().kind(), ErrorKind::BadMagic);
    let diagram = Adts::diagram().to_string();
    assert!(diagram.contains("always 0xfff"), "{diagram}");
}

#[test]
fn they_stand_in_any_run() {
    const MARK: u8 = 0b101;

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(little)]
    #[bits(2)]
    enum Word {
        #[tag(1)]
        Short(
            #[bits(3, value = MARK)] (),
            #[bits(3)] u8,
            #[when(self.1 > 0)]
            #[bits(8, fill = b'x')]
            Option<()>,
        ),
        #[tag(2)]
        Long(#[bits(70, value = 1 << 69)] ()),
    }

    assert_codec("15", &Word::Short((), 0, None));
    assert_codec("35 78", &Word::Short((), 1, Some(())));
    assert_codec("02 00000000000000 80", &Word::Long(()));
    assert_error(Word::decode(&[0x11]), ErrorKind::BadMagic, "Word.Short.0", 0);
}

#[test]
fn they_stand_at_any_bit_of_a_stream() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Stream {
        #[bits(3)]
        width: u8,
        #[bits(width, fill = 0b11)]
        gap: (),
        #[bits(5, value = 0b10001)]
        marker: (),
    }

    // 100 0011 10001
    assert_codec("87 10", &Stream { width: 4, gap: (), marker: () });
    let error = Stream::decode(&[0x87, 0x00]).unwrap_err();
    assert_eq!((error.kind(), error.offset(), error.bit()), (ErrorKind::BadMagic, 0, Some(7)));
    assert_error(Stream { width: 1, gap: (), marker: () }.encode(), ErrorKind::OutOfRange, "Stream.gap", 0);
}

#[test]
fn a_bit_stream_has_them_in_its_view_and_its_inspection() {
    #[derive(Decode, Inspect, View)]
    #[endian(big)]
    #[codec(bitstream)]
    #[allow(dead_code)]
    struct Stream {
        #[bits(3, value = 0b101)]
        marker: (),
        #[bits(7)]
        #[via(u8, scale = 0.5)]
        level: f32,
        #[bits(2, fill = 0b11)]
        reserved: (),
    }

    assert_error(Stream::view(&[0x80, 0]), ErrorKind::BadMagic, "Stream.marker", 0);
    let mut bytes = [0xa0, 0x20];
    Stream::view_mut(&mut bytes).unwrap().set_level(63.5).unwrap();
    assert_eq!(bytes, [0xbf, 0xe0]);
    let inspection = Stream::inspect(&bytes);
    let level = inspection.root().field("level").unwrap();
    assert_eq!((level.value(), level.label()), (&Value::Unsigned(127), Some("63.5")));
}
