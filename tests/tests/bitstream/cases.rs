//! Pieces of real formats, with the values that other tools read from them.

use codec_core::varint::ExpGolomb;
use codec_core::{Decode, Encode, bitstream};
use codec_examples::mode_s::{AirSpeed, GroundSpeed, Message, Signed, Speed, Status, Utility, Velocity};

use crate::assert_codec;

/// The values are ffprobe's.
#[test]
fn aac_configuration() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct AudioConfig {
        #[bits(5)]
        object: u8,
        #[when(object == 31)]
        #[bits(6)]
        extended: Option<u8>,
        #[bits(4)]
        rate: u8,
        #[bits(4)]
        channels: u8,
    }
    assert_codec(&[0xf8, 0xe8, 0x40], &AudioConfig { object: 31, extended: Some(7), rate: 4, channels: 2 });
    assert_codec(&[0x12, 0x08], &AudioConfig { object: 2, extended: None, rate: 4, channels: 1 });
}

/// The values are ffmpeg's.
#[test]
fn h264_parameter_set_after_its_fourth_byte() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    #[allow(clippy::struct_excessive_bools)]
    struct Sps {
        #[via(ExpGolomb<u32>)]
        id: u32,
        #[via(ExpGolomb<u32>)]
        frame_bits: u32,
        #[via(ExpGolomb<u32>)]
        order_type: u32,
        #[via(ExpGolomb<u32>)]
        references: u32,
        has_gaps: bool,
        #[via(ExpGolomb<u32>)]
        width: u32,
        #[via(ExpGolomb<u32>)]
        height: u32,
        is_progressive: bool,
        infers_direct: bool,
        is_cropped: bool,
        #[when(is_cropped)]
        crop: Option<[ExpGolomb<u32>; 4]>,
        has_vui: bool,
    }
    let sps = Sps {
        id: 0,
        frame_bits: 0,
        order_type: 2,
        references: 1,
        has_gaps: false,
        width: 119,
        height: 67,
        is_progressive: true,
        infers_direct: true,
        is_cropped: true,
        crop: Some([0, 0, 0, 4].map(ExpGolomb)),
        has_vui: true,
    };
    assert_codec(&[0xda, 0x01, 0xe0, 0x08, 0x9f, 0x96], &sps);
}

/// The values are those of pyModeS.
#[test]
fn mode_s_altitude_reply() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    #[bits(5)]
    enum Reply {
        #[tag(4)]
        Altitude(Status, #[bits(13)] u16),
    }
    let utility = Utility { interrogator: 0, reservation: 0 };
    let status = Status { flight_status: 0, downlink_request: 0, utility };
    assert_codec(&[0x20, 0x00, 0x17, 0x18], &Reply::Altitude(status, 5912));
}

/// The values are those of pyModeS.
#[test]
fn adsb_velocity() {
    let ground = Velocity {
        subtype: 1,
        intent_change: false,
        ifr_capability: true,
        accuracy: 0,
        speed: Speed::Ground(GroundSpeed {
            east: Signed { is_negative: true, magnitude: 9 },
            north: Signed { is_negative: true, magnitude: 160 },
        }),
        is_barometric: false,
        vertical_rate: Signed { is_negative: true, magnitude: 14 },
        reserved: (),
        height_difference: Signed { is_negative: false, magnitude: 23 },
    };
    assert_codec(&[0x99, 0x44, 0x09, 0x94, 0x08, 0x38, 0x17], &Message::Velocity(ground));

    let air = Velocity {
        subtype: 3,
        ifr_capability: false,
        speed: Speed::Air(AirSpeed { has_heading: true, heading: 694, is_true: true, airspeed: 376 }),
        is_barometric: true,
        vertical_rate: Signed { is_negative: true, magnitude: 37 },
        height_difference: Signed { is_negative: false, magnitude: 0 },
        ..ground
    };
    let bytes = [0x9b, 0x06, 0xb6, 0xaf, 0x18, 0x94, 0x00];
    assert_codec(&bytes, &Message::Velocity(air));
    assert_eq!(Message::Velocity(Velocity { subtype: 0, ..air }).encode().unwrap(), bytes);
}

/// The values are those of pyais.
#[test]
fn ais_safety_text() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Mmsi(#[bits(30)] u32);

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct SafetyText {
        #[bits(6)]
        kind: u8,
        #[bits(2)]
        repeats: u8,
        source: Mmsi,
        #[bits(2)]
        spare: (),
        #[bits(6)]
        #[rest]
        text: Vec<u8>,
    }
    let bytes = [0x38, 0x53, 0xe0, 0xb7, 0xa0, 0x20, 0x56, 0x40];
    let text = b"HEY".map(|letter| letter & 0x3f).to_vec();
    let message = SafetyText { kind: 14, repeats: 0, source: Mmsi(351_809_000), spare: (), text };
    assert_eq!(bitstream::encode(&message), Ok((bytes.to_vec(), 58)));
    assert_eq!(bitstream::decode(&bytes, 58), Ok(message));
}

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
#[bits(7)]
enum Length {
    #[tag(0..=125)]
    Short(#[tag] u8),
    #[tag(126)]
    Medium(u16),
    #[tag(127)]
    Long(u64),
}

impl From<u64> for Length {
    fn from(length: u64) -> Self {
        match (u8::try_from(length), u16::try_from(length)) {
            (Ok(short @ ..=125), _) => Self::Short(short),
            (_, Ok(medium)) => Self::Medium(medium),
            _ => Self::Long(length),
        }
    }
}

impl From<Length> for u64 {
    fn from(length: Length) -> Self {
        match length {
            Length::Short(short) => short.into(),
            Length::Medium(medium) => medium.into(),
            Length::Long(long) => long,
        }
    }
}

/// The headers are those of the websockets package.
#[test]
fn websocket_length() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Frame<'a> {
        is_final: bool,
        #[bits(3)]
        reserved: (),
        #[bits(4)]
        opcode: u8,
        is_masked: bool,
        #[via(Length)]
        length: u64,
        #[when(is_masked)]
        key: Option<[u8; 4]>,
        #[len(length)]
        payload: &'a [u8],
    }
    let headers: [(&[u8], usize); 3] = [
        (&[0x82, 0x05], 5),
        (&[0x82, 0x7e, 0x01, 0x00], 256),
        (&[0x82, 0x7f, 0, 0, 0, 0, 0, 1, 0, 0], 65_536),
    ];
    for (header, size) in headers {
        let payload = &vec![0xa5; size][..];
        let bytes = [header, payload].concat();
        let frame = Frame {
            is_final: true,
            reserved: (),
            opcode: 2,
            is_masked: false,
            length: 0,
            key: None,
            payload,
        };
        assert_eq!(frame.encode().as_ref(), Ok(&bytes));
        assert_codec(&bytes, &Frame { length: size as u64, ..frame });
    }
}
