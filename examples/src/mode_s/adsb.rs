//! The 56-bit message of an extended squitter.

use codec_core::{Decode, Encode};

use super::Velocity;

/// An ADS-B message. The tag is its type code, which also gives a category set or a position's accuracy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
#[bits(5)]
pub enum Message {
    /// Who is sending.
    #[tag(1..=4)]
    Identification(#[tag] u8, Identification),
    /// Where it is on the ground.
    #[tag(5..=8)]
    SurfacePosition(#[tag] u8, SurfacePosition),
    /// Where it is in the air. From 20 on, the altitude is from satellites.
    #[tag(9..=18 | 20..=22)]
    AirbornePosition(#[tag] u8, AirbornePosition),
    /// How it moves in the air.
    #[tag(19)]
    Velocity(Velocity),
    /// Any other, with its bits.
    #[other]
    Other(#[tag] u8, #[bits(51)] u64),
}

/// The kind of aircraft, and its call sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct Identification {
    /// The kind, within the set that the type code gives.
    #[bits(3)]
    pub category: u8,
    /// The low six bits of each ASCII character, with spaces at the end.
    #[bits(6)]
    pub callsign: [u8; 8],
}

/// A position on the ground.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct SurfacePosition {
    /// The speed, on a scale whose steps grow.
    #[bits(7)]
    pub movement: u8,
    /// Whether `track` is valid.
    pub has_track: bool,
    /// The direction, in 128ths of a turn from north.
    #[bits(7)]
    pub track: u8,
    /// Where it is.
    pub position: Cpr,
}

/// A position in the air.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct AirbornePosition {
    /// Alerts.
    #[bits(2)]
    pub surveillance_status: u8,
    /// With the type code, this bounds the position's error.
    pub nic_supplement: bool,
    /// The altitude code, without its M bit.
    #[bits(12)]
    pub altitude: u16,
    /// Where it is.
    pub position: Cpr,
}

/// Compact position reporting: a place within a zone. An even and an odd one together give the zone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct Cpr {
    /// Whether its time is tied to UTC.
    pub is_synchronized: bool,
    /// Which of the two grids of zones it uses.
    pub is_odd: bool,
    /// A fraction of the zone's height.
    #[bits(17)]
    pub latitude: u32,
    /// A fraction of the zone's width.
    #[bits(17)]
    pub longitude: u32,
}
