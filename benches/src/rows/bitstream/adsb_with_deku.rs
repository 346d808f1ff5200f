//! The layout of `codec_examples::mode_s` in deku, with the same names so that the values print alike.

use deku::ctx::Endian;
use deku::prelude::*;

use crate::rows::Fault;

pub fn decode(bytes: &[u8]) -> Result<Frame, Fault> {
    Frame::try_from(bytes).map_err(|_| Fault::Value)
}

pub fn encode(frame: &Frame, buffer: &mut [u8]) -> Result<usize, DekuError> {
    frame.to_slice(buffer)
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(endian = "big", id_type = "u8", bits = 5)]
pub enum Frame {
    #[deku(id = 0)]
    ShortAirAir {
        status: AirStatus,
        #[deku(bits = 13)]
        altitude: u16,
        #[deku(bits = 24)]
        parity: u32,
    },
    #[deku(id = 4)]
    Altitude {
        status: Status,
        #[deku(bits = 13)]
        altitude: u16,
        #[deku(bits = 24)]
        parity: u32,
    },
    #[deku(id = 5)]
    Identity {
        status: Status,
        #[deku(bits = 13)]
        identity: u16,
        #[deku(bits = 24)]
        parity: u32,
    },
    #[deku(id = 11)]
    AllCall {
        #[deku(bits = 3)]
        capability: u8,
        #[deku(bits = 24)]
        address: u32,
        #[deku(bits = 24)]
        parity: u32,
    },
    #[deku(id = 16)]
    LongAirAir {
        status: AirStatus,
        #[deku(bits = 13)]
        altitude: u16,
        #[deku(bits = 56)]
        message: u64,
        #[deku(bits = 24)]
        parity: u32,
    },
    #[deku(id_pat = "17 | 18")]
    ExtendedSquitter {
        format: u8,
        #[deku(bits = 3)]
        capability: u8,
        #[deku(bits = 24)]
        address: u32,
        message: Message,
        #[deku(bits = 24)]
        parity: u32,
    },
    #[deku(id = 20)]
    CommBAltitude {
        status: Status,
        #[deku(bits = 13)]
        altitude: u16,
        #[deku(bits = 56)]
        message: u64,
        #[deku(bits = 24)]
        parity: u32,
    },
    #[deku(id = 21)]
    CommBIdentity {
        status: Status,
        #[deku(bits = 13)]
        identity: u16,
        #[deku(bits = 56)]
        message: u64,
        #[deku(bits = 24)]
        parity: u32,
    },
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(ctx = "endian: Endian", endian = "endian")]
pub struct Status {
    #[deku(bits = 3)]
    flight_status: u8,
    #[deku(bits = 5)]
    downlink_request: u8,
    utility: Utility,
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(ctx = "endian: Endian", endian = "endian")]
pub struct Utility {
    #[deku(bits = 4)]
    interrogator: u8,
    #[deku(bits = 2)]
    reservation: u8,
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(ctx = "endian: Endian", endian = "endian")]
pub struct AirStatus {
    #[deku(bits = 1)]
    is_on_ground: bool,
    #[deku(bits = 1)]
    has_cross_link: bool,
    #[deku(pad_bits_before = "1")]
    spare_1: (),
    #[deku(bits = 3)]
    sensitivity_level: u8,
    #[deku(pad_bits_before = "2")]
    spare_2: (),
    #[deku(bits = 4)]
    reply_information: u8,
    #[deku(pad_bits_before = "2")]
    spare_3: (),
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(ctx = "endian: Endian", endian = "endian", id_type = "u8", bits = 5)]
pub enum Message {
    #[deku(id_pat = "1..=4")]
    Identification(u8, Identification),
    #[deku(id_pat = "5..=8")]
    SurfacePosition(u8, SurfacePosition),
    #[deku(id_pat = "9..=18 | 20..=22")]
    AirbornePosition(u8, AirbornePosition),
    #[deku(id = 19)]
    Velocity(Velocity),
    #[deku(id_pat = "_")]
    Other(u8, #[deku(bits = 51)] u64),
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(ctx = "endian: Endian", endian = "endian")]
pub struct Identification {
    #[deku(bits = 3)]
    category: u8,
    #[deku(bits = 6)]
    callsign: [u8; 8],
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(ctx = "endian: Endian", endian = "endian")]
pub struct SurfacePosition {
    #[deku(bits = 7)]
    movement: u8,
    #[deku(bits = 1)]
    has_track: bool,
    #[deku(bits = 7)]
    track: u8,
    position: Cpr,
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(ctx = "endian: Endian", endian = "endian")]
pub struct AirbornePosition {
    #[deku(bits = 2)]
    surveillance_status: u8,
    #[deku(bits = 1)]
    nic_supplement: bool,
    #[deku(bits = 12)]
    altitude: u16,
    position: Cpr,
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(ctx = "endian: Endian", endian = "endian")]
pub struct Cpr {
    #[deku(bits = 1)]
    is_synchronized: bool,
    #[deku(bits = 1)]
    is_odd: bool,
    #[deku(bits = 17)]
    latitude: u32,
    #[deku(bits = 17)]
    longitude: u32,
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(ctx = "endian: Endian", endian = "endian")]
pub struct Velocity {
    #[deku(bits = 3)]
    subtype: u8,
    #[deku(bits = 1)]
    intent_change: bool,
    #[deku(bits = 1)]
    ifr_capability: bool,
    #[deku(bits = 3)]
    accuracy: u8,
    #[deku(ctx = "*subtype")]
    speed: Speed,
    #[deku(bits = 1)]
    is_barometric: bool,
    vertical_rate: Signed<9>,
    #[deku(pad_bits_before = "2")]
    reserved: (),
    height_difference: Signed<7>,
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(ctx = "endian: Endian, subtype: u8", endian = "endian", id = "subtype")]
pub enum Speed {
    #[deku(id = 1)]
    Ground(GroundSpeed),
    #[deku(id = 2)]
    SupersonicGround(GroundSpeed),
    #[deku(id = 3)]
    Air(AirSpeed),
    #[deku(id = 4)]
    SupersonicAir(AirSpeed),
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(ctx = "endian: Endian", endian = "endian")]
pub struct GroundSpeed {
    east: Signed<10>,
    north: Signed<10>,
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(ctx = "endian: Endian", endian = "endian")]
pub struct AirSpeed {
    #[deku(bits = 1)]
    has_heading: bool,
    #[deku(bits = 10)]
    heading: u16,
    #[deku(bits = 1)]
    is_true: bool,
    #[deku(bits = 10)]
    airspeed: u16,
}

#[derive(Debug, DekuRead, DekuWrite)]
#[deku(ctx = "endian: Endian", endian = "endian")]
pub struct Signed<const WIDTH: usize> {
    #[deku(bits = 1)]
    is_negative: bool,
    #[deku(bits = "WIDTH")]
    magnitude: u16,
}
