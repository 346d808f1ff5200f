//! Mode S frames with shifts and masks. It makes the checks that the derived code makes.

use codec_examples::mode_s::{
    AirSpeed, AirStatus, AirbornePosition, Cpr, Frame, GroundSpeed, Identification, Message, Signed, Speed,
    Status, SurfacePosition, Utility, Velocity,
};

use crate::rows::Fault;

/// The `width` bits of `word` that have `shift` bits below them.
#[inline(always)]
fn get(word: u64, shift: u32, width: u32) -> u64 {
    (word >> shift) & ((1 << width) - 1)
}

#[inline(always)]
fn flag(word: u64, shift: u32) -> bool {
    get(word, shift, 1) == 1
}

pub fn decode(bytes: &[u8]) -> Result<Frame, Fault> {
    let format = *bytes.first().ok_or(Fault::Length)? >> 3;
    // Each gives the first 32 bits, the message if there is one, and the parity.
    let short = || {
        let &[a, b, c, d, e, f, g] = bytes else { return Err(Fault::Length) };
        Ok((u64::from(u32::from_be_bytes([a, b, c, d])), u32::from_be_bytes([d, e, f, g]) & 0xff_ffff))
    };
    let long = || {
        let &[a, b, c, d, e, f, g, h, i, j, k, l, m, n] = bytes else { return Err(Fault::Length) };
        let (head, message) =
            (u32::from_be_bytes([a, b, c, d]), u64::from_be_bytes([e, f, g, h, i, j, k, l]));
        Ok((u64::from(head), message >> 8, u32::from_be_bytes([k, l, m, n]) & 0xff_ffff))
    };
    let code = |head| get(head, 0, 13) as u16;
    Ok(match format {
        0 => {
            let (head, parity) = short()?;
            Frame::ShortAirAir { status: read_air_status(head), altitude: code(head), parity }
        }
        4 => {
            let (head, parity) = short()?;
            Frame::Altitude { status: read_status(head), altitude: code(head), parity }
        }
        5 => {
            let (head, parity) = short()?;
            Frame::Identity { status: read_status(head), identity: code(head), parity }
        }
        11 => {
            let (head, parity) = short()?;
            Frame::AllCall { capability: get(head, 24, 3) as u8, address: get(head, 0, 24) as u32, parity }
        }
        16 => {
            let (head, message, parity) = long()?;
            Frame::LongAirAir { status: read_air_status(head), altitude: code(head), message, parity }
        }
        17 | 18 => {
            let (head, message, parity) = long()?;
            let (capability, address) = (get(head, 24, 3) as u8, get(head, 0, 24) as u32);
            Frame::ExtendedSquitter { format, capability, address, message: read_message(message)?, parity }
        }
        20 => {
            let (head, message, parity) = long()?;
            Frame::CommBAltitude { status: read_status(head), altitude: code(head), message, parity }
        }
        21 => {
            let (head, message, parity) = long()?;
            Frame::CommBIdentity { status: read_status(head), identity: code(head), message, parity }
        }
        _ => return Err(Fault::Value),
    })
}

#[inline(always)]
fn read_status(head: u64) -> Status {
    Status {
        flight_status: get(head, 24, 3) as u8,
        downlink_request: get(head, 19, 5) as u8,
        utility: Utility { interrogator: get(head, 15, 4) as u8, reservation: get(head, 13, 2) as u8 },
    }
}

#[inline(always)]
fn read_air_status(head: u64) -> AirStatus {
    AirStatus {
        is_on_ground: flag(head, 26),
        has_cross_link: flag(head, 25),
        spare_1: (),
        sensitivity_level: get(head, 21, 3) as u8,
        spare_2: (),
        reply_information: get(head, 15, 4) as u8,
        spare_3: (),
    }
}

#[inline(always)]
fn read_message(word: u64) -> Result<Message, Fault> {
    let position = || Cpr {
        is_synchronized: flag(word, 35),
        is_odd: flag(word, 34),
        latitude: get(word, 17, 17) as u32,
        longitude: get(word, 0, 17) as u32,
    };
    Ok(match get(word, 51, 5) as u8 {
        code @ 1..=4 => {
            let callsign = std::array::from_fn(|index| get(word, 42 - 6 * index as u32, 6) as u8);
            Message::Identification(code, Identification { category: get(word, 48, 3) as u8, callsign })
        }
        code @ 5..=8 => {
            let (movement, has_track, track) =
                (get(word, 44, 7) as u8, flag(word, 43), get(word, 36, 7) as u8);
            Message::SurfacePosition(
                code,
                SurfacePosition { movement, has_track, track, position: position() },
            )
        }
        code @ (9..=18 | 20..=22) => Message::AirbornePosition(
            code,
            AirbornePosition {
                surveillance_status: get(word, 49, 2) as u8,
                nic_supplement: flag(word, 48),
                altitude: get(word, 36, 12) as u16,
                position: position(),
            },
        ),
        19 => Message::Velocity(read_velocity(word)?),
        code => Message::Other(code, get(word, 0, 51)),
    })
}

#[inline(always)]
fn read_velocity(word: u64) -> Result<Velocity, Fault> {
    let subtype = get(word, 48, 3) as u8;
    let (first, second) = (read_signed(word, 32), read_signed(word, 21));
    let ground = GroundSpeed { east: first, north: second };
    let air = AirSpeed {
        has_heading: first.is_negative,
        heading: first.magnitude,
        is_true: second.is_negative,
        airspeed: second.magnitude,
    };
    Ok(Velocity {
        subtype,
        intent_change: flag(word, 47),
        ifr_capability: flag(word, 46),
        accuracy: get(word, 43, 3) as u8,
        speed: match subtype {
            1 => Speed::Ground(ground),
            2 => Speed::SupersonicGround(ground),
            3 => Speed::Air(air),
            4 => Speed::SupersonicAir(air),
            _ => return Err(Fault::Value),
        },
        is_barometric: flag(word, 20),
        vertical_rate: read_signed(word, 10),
        reserved: (),
        height_difference: read_signed(word, 0),
    })
}

#[inline(always)]
fn read_signed<const WIDTH: usize>(word: u64, shift: u32) -> Signed<WIDTH> {
    Signed { is_negative: flag(word, shift + WIDTH as u32), magnitude: get(word, shift, WIDTH as u32) as u16 }
}

/// `value` with `shift` bits below it, if it fits `width` bits.
#[inline(always)]
fn put(value: impl Into<u64>, shift: u32, width: u32) -> Result<u64, Fault> {
    let value = value.into();
    if value >> width == 0 { Ok(value << shift) } else { Err(Fault::Range) }
}

pub fn encode(frame: &Frame, buffer: &mut [u8]) -> Result<usize, Fault> {
    match *frame {
        Frame::ShortAirAir { status, altitude, parity } => {
            write_short(buffer, 0, air_status_bits(status)? | put(altitude, 0, 13)?, parity)
        }
        Frame::Altitude { status, altitude, parity } => {
            write_short(buffer, 4, status_bits(status)? | put(altitude, 0, 13)?, parity)
        }
        Frame::Identity { status, identity, parity } => {
            write_short(buffer, 5, status_bits(status)? | put(identity, 0, 13)?, parity)
        }
        Frame::AllCall { capability, address, parity } => {
            write_short(buffer, 11, put(capability, 24, 3)? | put(address, 0, 24)?, parity)
        }
        Frame::LongAirAir { status, altitude, message, parity } => {
            let head = air_status_bits(status)? | put(altitude, 0, 13)?;
            write_long(buffer, 16, head, put(message, 0, 56)?, parity)
        }
        Frame::ExtendedSquitter { format: format @ (17 | 18), capability, address, ref message, parity } => {
            let head = put(capability, 24, 3)? | put(address, 0, 24)?;
            write_long(buffer, format, head, message_bits(message)?, parity)
        }
        Frame::ExtendedSquitter { .. } => Err(Fault::Value),
        Frame::CommBAltitude { status, altitude, message, parity } => {
            let head = status_bits(status)? | put(altitude, 0, 13)?;
            write_long(buffer, 20, head, put(message, 0, 56)?, parity)
        }
        Frame::CommBIdentity { status, identity, message, parity } => {
            let head = status_bits(status)? | put(identity, 0, 13)?;
            write_long(buffer, 21, head, put(message, 0, 56)?, parity)
        }
    }
}

#[inline(always)]
fn write_short(buffer: &mut [u8], format: u8, head: u64, parity: u32) -> Result<usize, Fault> {
    let bytes: &mut [u8; 7] = buffer.first_chunk_mut().ok_or(Fault::Full)?;
    let word = (u64::from(format) << 59) | (head << 32) | put(parity, 8, 24)?;
    bytes.copy_from_slice(&word.to_be_bytes()[..7]);
    Ok(7)
}

#[inline(always)]
fn write_long(buffer: &mut [u8], format: u8, head: u64, message: u64, parity: u32) -> Result<usize, Fault> {
    let bytes: &mut [u8; 14] = buffer.first_chunk_mut().ok_or(Fault::Full)?;
    let (first, second) =
        ((u64::from(format) << 59) | (head << 32) | (message >> 24), (message << 40) | put(parity, 16, 24)?);
    bytes[..8].copy_from_slice(&first.to_be_bytes());
    bytes[8..].copy_from_slice(&second.to_be_bytes()[..6]);
    Ok(14)
}

#[inline(always)]
fn status_bits(status: Status) -> Result<u64, Fault> {
    Ok(put(status.flight_status, 24, 3)?
        | put(status.downlink_request, 19, 5)?
        | put(status.utility.interrogator, 15, 4)?
        | put(status.utility.reservation, 13, 2)?)
}

#[inline(always)]
fn air_status_bits(status: AirStatus) -> Result<u64, Fault> {
    Ok(put(status.is_on_ground, 26, 1)?
        | put(status.has_cross_link, 25, 1)?
        | put(status.sensitivity_level, 21, 3)?
        | put(status.reply_information, 15, 4)?)
}

#[inline(always)]
fn message_bits(message: &Message) -> Result<u64, Fault> {
    let (code, body) = match *message {
        Message::Identification(code @ 1..=4, Identification { category, callsign }) => {
            let mut word = put(category, 48, 3)?;
            for (index, letter) in callsign.into_iter().enumerate() {
                word |= put(letter, 42 - 6 * index as u32, 6)?;
            }
            (code, word)
        }
        Message::SurfacePosition(code @ 5..=8, surface) => {
            let motion =
                put(surface.movement, 44, 7)? | put(surface.has_track, 43, 1)? | put(surface.track, 36, 7)?;
            (code, motion | position_bits(surface.position)?)
        }
        Message::AirbornePosition(code @ (9..=18 | 20..=22), air) => {
            let status = put(air.surveillance_status, 49, 2)? | put(air.nic_supplement, 48, 1)?;
            (code, status | put(air.altitude, 36, 12)? | position_bits(air.position)?)
        }
        Message::Velocity(ref velocity) => (19, velocity_bits(velocity)?),
        Message::Other(code @ (0 | 23..=31), bits) => (code, put(bits, 0, 51)?),
        _ => return Err(Fault::Value),
    };
    Ok((u64::from(code) << 51) | body)
}

#[inline(always)]
fn position_bits(cpr: Cpr) -> Result<u64, Fault> {
    Ok(put(cpr.is_synchronized, 35, 1)?
        | put(cpr.is_odd, 34, 1)?
        | put(cpr.latitude, 17, 17)?
        | put(cpr.longitude, 0, 17)?)
}

#[inline(always)]
fn velocity_bits(velocity: &Velocity) -> Result<u64, Fault> {
    let ground = |speed: GroundSpeed| Ok(signed_bits(speed.east, 32)? | signed_bits(speed.north, 21)?);
    let air = |speed: AirSpeed| {
        Ok(put(speed.has_heading, 42, 1)?
            | put(speed.heading, 32, 10)?
            | put(speed.is_true, 31, 1)?
            | put(speed.airspeed, 21, 10)?)
    };
    let (subtype, speed): (u64, u64) = match velocity.speed {
        Speed::Ground(speed) => (1, ground(speed)?),
        Speed::SupersonicGround(speed) => (2, ground(speed)?),
        Speed::Air(speed) => (3, air(speed)?),
        Speed::SupersonicAir(speed) => (4, air(speed)?),
    };
    Ok((subtype << 48)
        | put(velocity.intent_change, 47, 1)?
        | put(velocity.ifr_capability, 46, 1)?
        | put(velocity.accuracy, 43, 3)?
        | speed
        | put(velocity.is_barometric, 20, 1)?
        | signed_bits(velocity.vertical_rate, 10)?
        | signed_bits(velocity.height_difference, 0)?)
}

#[inline(always)]
fn signed_bits<const WIDTH: usize>(value: Signed<WIDTH>, shift: u32) -> Result<u64, Fault> {
    Ok(put(value.is_negative, shift + WIDTH as u32, 1)? | put(value.magnitude, shift, WIDTH as u32)?)
}
