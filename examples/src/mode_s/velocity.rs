//! The airborne velocity message of ADS-B.

use codec_core::{Decode, Encode};

/// How an aircraft moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct Velocity {
    /// The tag of `speed`. Encoding computes it.
    #[bits(3)]
    pub subtype: u8,
    /// Whether its intent has changed.
    pub intent_change: bool,
    /// Whether it can fly by instruments.
    pub ifr_capability: bool,
    /// The category of the speed's error.
    #[bits(3)]
    pub accuracy: u8,
    /// The horizontal speed.
    #[tag_from(subtype)]
    pub speed: Speed,
    /// Whether `vertical_rate` is from air pressure rather than from satellites.
    pub is_barometric: bool,
    /// The climb, in steps of 64 feet a minute.
    pub vertical_rate: Signed<9>,
    /// Reserved.
    #[bits(2)]
    pub reserved: (),
    /// How far the satellite altitude is above the barometric one, in steps of 25 feet.
    pub height_difference: Signed<7>,
}

/// A horizontal speed of 22 bits, in knots, or in steps of four if it is supersonic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
#[bits(3)]
pub enum Speed {
    /// Over the ground.
    #[tag(1)]
    Ground(GroundSpeed),
    /// The same, supersonic.
    #[tag(2)]
    SupersonicGround(GroundSpeed),
    /// Through the air.
    #[tag(3)]
    Air(AirSpeed),
    /// The same, supersonic.
    #[tag(4)]
    SupersonicAir(AirSpeed),
}

/// A speed over the ground.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct GroundSpeed {
    /// West is negative.
    pub east: Signed<10>,
    /// South is negative.
    pub north: Signed<10>,
}

/// A speed through the air.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct AirSpeed {
    /// Whether `heading` is valid.
    pub has_heading: bool,
    /// In 1024ths of a turn from north.
    #[bits(10)]
    pub heading: u16,
    /// Whether it is the true airspeed rather than the indicated one.
    pub is_true: bool,
    /// One more than the number of steps, or 0 if that is unknown.
    #[bits(10)]
    pub airspeed: u16,
}

/// A sign, and a magnitude of `WIDTH` bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct Signed<const WIDTH: usize> {
    /// The sign.
    pub is_negative: bool,
    /// One more than the number of steps, or 0 if that is unknown.
    #[bits(WIDTH)]
    pub magnitude: u16,
}
