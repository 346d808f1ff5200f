//! The Mode S example, against the values that pyModeS reads. Those are in feet, knots and degrees.

use codec_core::{Decode, Encode};
use codec_examples::mode_s::{AirStatus, Cpr, Frame, Message, Signed, Speed, Status, Velocity};
use serde_json::{Value, json};

use crate::{assert_codec, recorded};

fn frames() -> Vec<(Vec<u8>, Value)> {
    recorded::entries(include_str!("data/mode_s.json"))
}

#[test]
fn every_frame_is_written_back_as_it_was() {
    for (bytes, _) in frames() {
        assert_codec(&bytes, &Frame::decode(&bytes).unwrap());
    }
}

#[test]
fn every_frame_has_the_values_that_pymodes_reads() {
    for (bytes, entry) in frames() {
        let frame = Frame::decode(&bytes).unwrap();
        for (name, found) in of_frame(&frame).as_object().unwrap() {
            let expected = entry["values"].get(name).unwrap_or_else(|| panic!("no {name} in {entry}"));
            let is_close = found.as_f64().zip(expected.as_f64()).is_some_and(|(a, b)| (a - b).abs() < 1e-9);
            assert!(is_close || found == expected, "{name} is {found} in {entry}");
        }
    }
}

fn joined<const N: usize>(parts: [Value; N]) -> Value {
    parts.into_iter().flat_map(|part| part.as_object().unwrap().clone()).collect()
}

fn of_frame(frame: &Frame) -> Value {
    // What is left of the parity is the address in a reply, and 0 in a broadcast.
    let reply = |format: u8, parity| {
        let address = remainder(frame, parity);
        json!({"df": format, "crc": address, "icao": format!("{address:06X}")})
    };
    let announced = |format: u8, address: u32, parity| json!({"df": format, "crc": remainder(frame, parity), "icao": format!("{address:06X}")});
    let height = |code| json!({"altitude": feet(code)});
    let squawk =
        |code| json!({"squawk": format!("{:04o}", pick(code, &[7, 9, 11, 1, 3, 5, 8, 10, 12, 0, 2, 4]))});
    match *frame {
        Frame::ShortAirAir { status, altitude, parity } => {
            joined([reply(0, parity), of_air_status(status), height(altitude)])
        }
        Frame::Altitude { status, altitude, parity } => {
            joined([reply(4, parity), of_status(status), height(altitude)])
        }
        Frame::Identity { status, identity, parity } => {
            joined([reply(5, parity), of_status(status), squawk(identity)])
        }
        Frame::AllCall { capability, address, parity } => {
            joined([announced(11, address, parity), json!({"capability": capability})])
        }
        Frame::LongAirAir { status, altitude, message, parity } => {
            let message = json!({"mv": format!("{message:014X}")});
            joined([reply(16, parity), of_air_status(status), height(altitude), message])
        }
        Frame::ExtendedSquitter { format, address, message, parity, .. } => {
            joined([announced(format, address, parity), of_message(message)])
        }
        Frame::CommBAltitude { altitude, parity, .. } => joined([reply(20, parity), height(altitude)]),
        Frame::CommBIdentity { identity, parity, .. } => joined([reply(21, parity), squawk(identity)]),
    }
}

/// The CRC of all before the parity, less the parity.
fn remainder(frame: &Frame, parity: u32) -> u32 {
    let bytes = frame.encode().unwrap();
    let step = |crc: u32, _| (crc << 1) ^ if crc & 0x80_0000 == 0 { 0 } else { 0x1ff_f409 };
    parity
        ^ bytes[..bytes.len() - 3]
            .iter()
            .fold(0, |crc, byte| (0..8).fold(crc ^ (u32::from(*byte) << 16), step))
}

/// The number that those `bits` of `code` make, highest first.
fn pick(code: u16, bits: &[u8]) -> i32 {
    bits.iter().fold(0, |number, bit| 2 * number + i32::from((code >> bit) & 1))
}

/// A 13-bit altitude code counts 25 feet if its Q bit is set, and else is two Gray codes.
fn feet(code: u16) -> Option<i32> {
    let gray = |bits| (0..8).fold(0, |number, shift| number ^ (pick(code, bits) >> shift));
    let (is_metric, is_fine) = (code & 0x40 != 0, code & 0x10 != 0);
    if is_metric {
        return None;
    } else if is_fine {
        return Some(25 * pick(code, &[12, 11, 10, 9, 8, 7, 5, 3, 2, 1, 0]) - 1000);
    }
    let five_hundreds = gray(&[2, 0, 11, 9, 7, 5, 3, 1]);
    let hundreds = match gray(&[12, 10, 8]) {
        0 | 5 | 6 => return None,
        hundreds => hundreds.min(5),
    };
    Some(500 * five_hundreds + 100 * if five_hundreds % 2 == 0 { hundreds } else { 6 - hundreds } - 1300)
}

fn of_status(status: Status) -> Value {
    json!({
        "flight_status": status.flight_status,
        "downlink_request": status.downlink_request,
        "utility_message": 4 * status.utility.interrogator + status.utility.reservation,
    })
}

fn of_air_status(status: AirStatus) -> Value {
    json!({
        "vertical_status": if status.is_on_ground { "on-ground" } else { "airborne" },
        "cross_link_capability": u8::from(status.has_cross_link),
        "sensitivity_level": status.sensitivity_level,
        "reply_information": status.reply_information,
    })
}

fn of_message(message: Message) -> Value {
    let place = |cpr: Cpr| json!({"cpr_format": u8::from(cpr.is_odd), "cpr_lat": cpr.latitude, "cpr_lon": cpr.longitude});
    match message {
        Message::Identification(code, who) => {
            let letters = who.callsign.map(|low| char::from(if low < 0x20 { low | 0x40 } else { low }));
            json!({"typecode": code, "category": who.category, "callsign": letters.iter().collect::<String>().trim_end()})
        }
        Message::SurfacePosition(code, surface) => {
            let motion = json!({
                "typecode": code,
                "movement": surface.movement,
                "track_status": u8::from(surface.has_track),
                "track": surface.has_track.then(|| f64::from(surface.track) * 360.0 / 128.0),
            });
            joined([motion, place(surface.position)])
        }
        Message::AirbornePosition(code, air) => {
            let altitude = match code {
                ..20 => feet(((air.altitude & 0xfc0) << 1) | (air.altitude & 0x3f)),
                // pyModeS takes these for metres.
                _ => Some(i32::from(air.altitude) * 328_084 / 100_000),
            };
            let state = json!({
                "typecode": code,
                "surveillance_status": air.surveillance_status,
                "nic_b": u8::from(air.nic_supplement),
                "altitude": altitude,
            });
            joined([state, place(air.position)])
        }
        Message::Velocity(velocity) => of_velocity(velocity),
        Message::Other(code, _) => json!({"typecode": code}),
    }
}

fn steps<const WIDTH: usize>(value: Signed<WIDTH>, step: f64) -> Option<f64> {
    let size = f64::from(value.magnitude.checked_sub(1)?) * step;
    Some(if value.is_negative { -size } else { size })
}

fn of_velocity(velocity: Velocity) -> Value {
    let step = if matches!(velocity.speed, Speed::Ground(_) | Speed::Air(_)) { 1.0 } else { 4.0 };
    let speed = match velocity.speed {
        Speed::Ground(ground) | Speed::SupersonicGround(ground) => {
            let parts = steps(ground.east, step).zip(steps(ground.north, step));
            json!({
                "groundspeed": parts.map(|(east, north)| east.hypot(north).floor()),
                "track": parts.map(|(east, north)| east.atan2(north).to_degrees().rem_euclid(360.0)),
            })
        }
        Speed::Air(air) | Speed::SupersonicAir(air) => json!({
            "heading": air.has_heading.then(|| f64::from(air.heading) * 360.0 / 1024.0),
            "airspeed_type": if air.is_true { "TAS" } else { "IAS" },
            "airspeed": air.airspeed.checked_sub(1).map(|speed| f64::from(speed) * step),
        }),
    };
    // The largest difference stands for any that is larger.
    let difference = Some(velocity.height_difference).filter(|difference| difference.magnitude < 127);
    let others = json!({
        "typecode": 19,
        "subtype": velocity.subtype,
        "nac_v": velocity.accuracy,
        "vr_source": if velocity.is_barometric { "BARO" } else { "GNSS" },
        "vertical_rate": steps(velocity.vertical_rate, 64.0),
        "geo_minus_baro": difference.and_then(|difference| steps(difference, 25.0)),
    });
    joined([speed, others])
}
