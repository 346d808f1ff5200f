//! Mode S replies of aircraft transponders (ICAO Annex 10, volume IV), and the ADS-B messages in them.
//!
//! Fields hold their codes as they are sent. The parity is not verified, since most formats overlay it
//! with an address that only the receiver knows.

mod adsb;
mod velocity;

use codec_core::{Decode, Encode};

pub use self::adsb::{AirbornePosition, Cpr, Identification, Message, SurfacePosition};
pub use self::velocity::{AirSpeed, GroundSpeed, Signed, Speed, Velocity};

/// A frame of 56 or 112 bits. The tag is its downlink format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
#[bits(5)]
#[allow(missing_docs)]
pub enum Frame {
    /// A reply to another aircraft's collision avoidance system.
    #[tag(0)]
    ShortAirAir {
        status: AirStatus,
        #[bits(13)]
        altitude: u16,
        #[bits(24)]
        parity: u32,
    },
    /// A reply to a ground station that asked for the altitude.
    #[tag(4)]
    Altitude {
        status: Status,
        #[bits(13)]
        altitude: u16,
        #[bits(24)]
        parity: u32,
    },
    /// A reply to one that asked for the squawk code.
    #[tag(5)]
    Identity {
        status: Status,
        #[bits(13)]
        identity: u16,
        #[bits(24)]
        parity: u32,
    },
    /// A reply to a call to all aircraft.
    #[tag(11)]
    AllCall {
        #[bits(3)]
        capability: u8,
        #[bits(24)]
        address: u32,
        #[bits(24)]
        parity: u32,
    },
    /// As `ShortAirAir`, with a message.
    #[tag(16)]
    LongAirAir {
        status: AirStatus,
        #[bits(13)]
        altitude: u16,
        #[bits(56)]
        message: u64,
        #[bits(24)]
        parity: u32,
    },
    /// An ADS-B broadcast. Format 18 is from a device that is no transponder, and has a control field in
    /// place of the capability.
    #[tag(17 | 18)]
    ExtendedSquitter {
        #[tag]
        format: u8,
        #[bits(3)]
        capability: u8,
        #[bits(24)]
        address: u32,
        message: Message,
        #[bits(24)]
        parity: u32,
    },
    /// As `Altitude`, with a register that the ground station chose.
    #[tag(20)]
    CommBAltitude {
        status: Status,
        #[bits(13)]
        altitude: u16,
        #[bits(56)]
        message: u64,
        #[bits(24)]
        parity: u32,
    },
    /// As `Identity`, with such a register.
    #[tag(21)]
    CommBIdentity {
        status: Status,
        #[bits(13)]
        identity: u16,
        #[bits(56)]
        message: u64,
        #[bits(24)]
        parity: u32,
    },
}

/// The 14 bits that open a reply to a ground station.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct Status {
    /// FS: alerts, and whether it is on the ground.
    #[bits(3)]
    pub flight_status: u8,
    /// DR: what it asks to send.
    #[bits(5)]
    pub downlink_request: u8,
    /// UM.
    pub utility: Utility,
}

/// Which ground station has reserved the transponder, and for what.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct Utility {
    /// IIS.
    #[bits(4)]
    pub interrogator: u8,
    /// IDS.
    #[bits(2)]
    pub reservation: u8,
}

/// The 14 bits that open a reply to another aircraft.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct AirStatus {
    /// VS.
    pub is_on_ground: bool,
    /// CC, which is spare in format 16.
    pub has_cross_link: bool,
    /// Spare.
    #[bits(1)]
    pub spare_1: (),
    /// SL: how early its collision avoidance warns.
    #[bits(3)]
    pub sensitivity_level: u8,
    /// Spare.
    #[bits(2)]
    pub spare_2: (),
    /// RI: what its collision avoidance can do, or its top speed.
    #[bits(4)]
    pub reply_information: u8,
    /// Spare.
    #[bits(2)]
    pub spare_3: (),
}
