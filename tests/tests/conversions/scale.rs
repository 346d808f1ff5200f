//! `scale` and `offset`, in each place that a field can stand.

use codec_core::inspect::Value;
use codec_core::integer::{Bcd, I24};
use codec_core::varint::{ExpGolomb, ZigZag};
use codec_core::{Decode, Encode, ErrorKind, Inspect, View};
use codec_tests::{assert_codec, assert_error};

use crate::assert_streams;

#[derive(Debug, PartialEq, Decode, Encode, Inspect, View)]
#[endian(little)]
struct Can {
    #[bits(4)]
    mux: u8,
    #[bits(12)]
    #[via(i16, scale = 0.1, offset = -40.0)]
    temperature: f32,
}

/// The first bytes are those of cantools. -45.5 is step -55, which is `0xfc9` in 12 bits.
#[test]
fn a_can_signal_is_edited_in_its_own_unit() {
    assert_codec("70 26", &Can { mux: 0, temperature: 21.5 });
    assert_streams("70 26", &Can { mux: 0, temperature: 21.5 });
    let mut frame = Can::decode(&[0x70, 0x26]).unwrap();
    frame.temperature -= 67.0;
    assert_codec("90 fc", &frame);
}

#[test]
fn encoding_takes_the_nearest_step_and_refuses_what_has_none() {
    let encode = |temperature| Can { mux: 0, temperature }.encode();
    assert_eq!(encode(21.54).unwrap(), [0x70, 0x26]);
    assert_eq!(encode(21.56).unwrap(), [0x80, 0x26]);
    assert_eq!(encode(164.74).unwrap(), [0xf0, 0x7f]);
    assert_eq!(encode(-244.84).unwrap(), [0x00, 0x80]);
    for beyond in [164.76, -244.86, 1e9, f32::MAX, f32::MIN, f32::INFINITY, f32::NEG_INFINITY, f32::NAN] {
        assert_error(encode(beyond), ErrorKind::OutOfRange, "Can.temperature", 0);
    }
    let message = encode(f32::NAN).unwrap_err().to_string();
    assert!(message.ends_with("expected a finite number, found NaN"), "{message}");
}

#[test]
fn a_view_reads_and_writes_the_float() {
    let mut bytes = [0x75, 0x26];
    let mut view = Can::view_mut(&mut bytes).unwrap();
    assert_eq!(view.temperature(), Ok(21.5));
    assert_error(view.set_temperature(200.0), ErrorKind::OutOfRange, "Can.temperature", 0);
    view.set_temperature(-45.52).unwrap();
    assert_eq!(bytes, [0x95, 0xfc]);
}

#[test]
fn an_inspection_shows_the_step_and_its_meaning() {
    let inspection = Can::inspect(&[0x70, 0x26]);
    let node = inspection.root().field("temperature").unwrap();
    assert_eq!((node.value(), node.label()), (&Value::Signed(615), Some("21.5")));
    let diagram = Can::diagram().to_string();
    assert!(diagram.contains("times 0.1 plus -40.0"), "{diagram}");
}

#[test]
fn any_integer_type_counts_steps_and_any_number_is_a_scale() {
    const HALF: f32 = 0.5;

    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[endian(big)]
    struct Mixed<F> {
        #[via(u8, offset = -40)]
        coolant: f32,
        #[via(ZigZag<i32>, scale = HALF)]
        delta: f64,
        #[via(I24, scale = 2_f64.powi(-23))]
        sample: F,
        #[via(Bcd<4>, scale = -1.0 / 4.0)]
        depth: f32,
        #[when(coolant > 0.0)]
        #[via(u16, scale = 0.25)]
        speed: Option<f32>,
    }

    let value = Mixed { coolant: 83.0, delta: -1.0, sample: -0.5_f64, depth: -30.75, speed: Some(1726.0) };
    assert_codec("7b 03 c00000 0123 1af8", &value);
    assert_error(Mixed { sample: 1.0, ..value }.encode(), ErrorKind::OutOfRange, "Mixed.sample", 2);
}

#[test]
fn it_works_in_a_bit_stream_and_in_a_newtype() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Percent(#[via(u8, scale = 0.5)] f32);

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Packed {
        #[bits(3)]
        width: u8,
        #[bits(width)]
        #[via(i8, scale = 0.25)]
        gain: f32,
        #[via(ExpGolomb<u32>, scale = 10, offset = 5)]
        rate: f64,
        #[bits(4)]
        level: Percent,
    }

    // 100 1101 00100 0011
    let value = Packed { width: 4, gain: -0.75, rate: 35.0, level: Percent(1.5) };
    assert_codec("9a 43", &value);
    assert_error(Packed { gain: 2.0, ..value }.encode(), ErrorKind::OutOfRange, "Packed.gain", 0);
}
