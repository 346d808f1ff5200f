//! When encoding, expressions see a converted field as decoding will.

use codec_core::{Decode, Encode, ErrorKind, View};
use codec_tests::assert_error;
use codec_tests::laws::encode_every_way;

#[derive(Clone, Debug, PartialEq, Decode, Encode, View)]
struct Level {
    #[via(u8, scale = 0.5)]
    #[check(volts < 100.0)]
    volts: f32,
}

#[test]
fn a_check_sees_the_rounded_value() {
    assert_eq!(Level { volts: 99.7 }.encode().unwrap(), [199]);
    assert_error(Level { volts: 99.8 }.encode(), ErrorKind::InvalidValue, "Level.volts", 0);
    assert_error(
        Level::view_mut(&mut [0]).unwrap().set_volts(99.8),
        ErrorKind::InvalidValue,
        "Level.volts",
        0,
    );
}

#[test]
fn conditions_and_padding_see_it() {
    #[derive(Debug, Decode, Encode)]
    struct Alarm {
        #[via(u8, scale = 1)]
        heat: f64,
        #[when(heat >= 10.0)]
        #[via(u8, scale = 1)]
        #[pad_after(if code >= 2.0 { 1 } else { 0 })]
        code: Option<f32>,
    }

    assert_eq!(encode_every_way(&Alarm { heat: 9.6, code: Some(1.6) }).unwrap(), [10, 2, 0]);
    assert_error(Alarm { heat: 9.6, code: None }.encode(), ErrorKind::Mismatch, "Alarm.code", 1);
}

#[test]
fn a_holder_sees_it_in_nested_types_lists_and_bit_fields() {
    #[derive(Debug, Decode, Encode)]
    struct Nibble(#[via(u8, scale = 0.5)] f32);

    #[derive(Debug, Decode, Encode)]
    #[endian(big)]
    struct Holder {
        level: Level,
        #[bits(4)]
        #[check(low.0 == level.volts)]
        low: Nibble,
        #[bits(4)]
        spare: (),
        #[until(|level| level.volts == 0.0)]
        levels: Vec<Level>,
    }

    let holder = |volts: &[f32]| Holder {
        level: Level { volts: 0.9 },
        low: Nibble(1.1),
        spare: (),
        levels: volts.iter().map(|&volts| Level { volts }).collect(),
    };
    assert_eq!(encode_every_way(&holder(&[2.0, 0.1])).unwrap(), [2, 0x20, 4, 0]);
    assert_eq!(holder(&[0.1, 0.0]).encode().unwrap_err().kind(), ErrorKind::Mismatch);
}

#[test]
fn a_type_that_cannot_be_compared_is_seen_as_its_functions_leave_it() {
    #[derive(Debug)]
    struct Millis(u32);

    #[derive(Debug, Decode, Encode)]
    struct Timer {
        #[via(u8, decode = |raw| Millis(u32::from(raw) * 1000), try_encode = |time| (time.0 / 1000).try_into())]
        time: Millis,
        #[when(time.0 > 0)]
        repeats: Option<u8>,
    }

    #[derive(Debug, Decode, Encode)]
    struct Holder {
        timer: Timer,
        #[when(timer.time.0 == 1000)]
        extra: Option<u8>,
    }

    assert_eq!(encode_every_way(&Timer { time: Millis(999), repeats: None }).unwrap(), [0]);
    let holder = Holder { timer: Timer { time: Millis(1500), repeats: Some(2) }, extra: Some(3) };
    assert_eq!(encode_every_way(&holder).unwrap(), [1, 2, 3]);
}

/// Its functions lose bits, and it cannot be compared.
#[derive(Clone, Debug)]
struct Nibble {
    count: u8,
}

#[test]
fn a_member_that_is_solved_inside_a_converted_field_is_seen_as_it_reads_back() {
    #[derive(Debug, Decode, Encode)]
    struct Counted {
        #[via(u8, decode = |count| Nibble { count }, encode = |head| head.count & 15)]
        head: Nibble,
        #[len(head.count)]
        bytes: Vec<u8>,
    }

    #[derive(Debug, Decode, Encode)]
    struct Measured {
        #[via(u8, decode = |count| Nibble { count }, encode = |head| head.count & 15)]
        head: Nibble,
        #[size(head.count)]
        words: Vec<u16>,
    }

    let counted = |len| Counted { head: Nibble { count: 200 }, bytes: vec![7; len] }.encode();
    assert_eq!(counted(2).unwrap(), [2, 7, 7]);
    assert_error(counted(16), ErrorKind::Mismatch, "Counted.bytes", 1);

    let measured = |len| Measured { head: Nibble { count: 200 }, words: vec![7; len] }.encode();
    assert_eq!(measured(1).unwrap(), [2, 7, 0]);
    assert_error(measured(8), ErrorKind::Mismatch, "Measured.words", 1);
}
