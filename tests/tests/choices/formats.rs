//! Real frames. Each is decoded, edited and encoded again, to the bytes that the named tool gives.

use codec_core::checksum::{Fletcher8, crc};
use codec_core::{Decode, Encode, ErrorKind, Inspect};

use crate::{assert_codec, assert_error, hex};

#[derive(Debug, PartialEq, Decode, Encode, Inspect)]
#[endian(big)]
struct SdCommand {
    #[bits(2)]
    direction: u8,
    #[bits(6)]
    index: u8,
    argument: u32,
    #[bits(7)]
    #[checksum(crc::CRC_7_MMC, ..=argument)]
    crc: u8,
    #[bits(1)]
    #[check(end == 1)]
    end: u8,
}

#[derive(Debug, PartialEq, Decode, Encode, Inspect)]
#[endian(big)]
#[codec(bitstream)]
struct SdStream {
    #[bits(2)]
    direction: u8,
    #[bits(6)]
    index: u8,
    argument: u32,
    #[bits(7)]
    #[checksum(crc::CRC_7_MMC, direction..=argument)]
    crc: u8,
    #[check(end)]
    end: bool,
}

/// From crccheck.
#[test]
fn sd_command() {
    let (reset, query) = (hex("40 00000000 95"), hex("48 000001aa 87"));
    let command = SdCommand { direction: 1, index: 0, argument: 0, crc: 0x4a, end: 1 };
    assert_codec(&reset, &command);
    assert_eq!(SdCommand { index: 8, argument: 0x1aa, ..command }.encode().unwrap(), query);
    assert_error(SdCommand::decode(&hex("40 00000000 97")), ErrorKind::BadChecksum, "SdCommand.crc", 5);
    let inspection = SdCommand::inspect(&reset);
    assert_eq!((inspection.error(), inspection.root().field("crc").unwrap().range()), (None, 5..6));

    let command = SdStream { direction: 1, index: 0, argument: 0, crc: 0x4a, end: true };
    assert_codec(&reset, &command);
    assert_eq!(SdStream::inspect(&reset).problems().count(), 0);
    assert_eq!(SdStream { index: 8, argument: 0x1aa, ..command }.encode().unwrap(), query);
    assert_error(SdStream::decode(&hex("40 00000000 97")), ErrorKind::BadChecksum, "SdStream.crc", 5);
}

#[derive(Debug, PartialEq, Decode, Encode)]
#[magic(b"\xb5\x62")]
struct Ubx {
    class: u8,
    id: u8,
    #[len_prefix(u16)]
    payload: Vec<u8>,
    #[checksum(Fletcher8, class..=payload)]
    sum: u16,
}

/// From pyubx2.
#[test]
fn ubx() {
    let mut ack = Ubx { class: 5, id: 1, payload: vec![6, 1], sum: 0x380f };
    assert_codec(&hex("b5 62 05 01 02 00 06 01 0f 38"), &ack);
    ack.payload.push(7);
    assert_eq!(ack.encode().unwrap(), hex("b5 62 05 01 03 00 06 01 07 17 53"));
}

#[derive(Debug, PartialEq, Decode, Encode)]
#[magic(b"\xfd")]
struct Mavlink {
    len: u8,
    flags: [u8; 2],
    sequence: u8,
    system: u8,
    component: u8,
    #[bits(24)]
    message: u32,
    #[len(len)]
    payload: Vec<u8>,
    #[checksum(crc::CRC_16_MCRF4XX, len..=payload, suffix = if message == 30 { 39 } else { 50 })]
    crc: u16,
}

/// From pymavlink.
#[test]
fn mavlink_2() {
    let bytes = hex("fd 08 00 00 00 01 01 1e 00 00 e8 03 00 00 00 00 00 3f 13 09");
    let mut frame = Mavlink::decode(&bytes).unwrap();
    assert_eq!((frame.message, frame.crc), (30, 0x0913));
    assert_codec(&bytes, &frame);
    frame.payload = hex("d0 07 00 00 00 00 00 3f 00 00 80 bf");
    assert_eq!(
        frame.encode().unwrap(),
        hex("fd 0c 00 00 00 01 01 1e 00 00 d0 07 00 00 00 00 00 3f 00 00 80 bf f0 b8")
    );
    (frame.message, frame.payload) = (0, hex("00 00 00 00 02 03 00 04 03"));
    assert_eq!(
        frame.encode().unwrap(),
        hex("fd 09 00 00 00 01 01 00 00 00 00 00 00 00 02 03 00 04 03 4a d7")
    );
}

const MODE_S: crc::Algorithm<u32> = crc::Algorithm {
    width: 24,
    poly: 0x00ff_f409,
    init: 0,
    refin: false,
    refout: false,
    xorout: 0,
    check: 0x0005_4268,
    residue: 0,
};

/// The values are from pyModeS.
macro_rules! mode_s {
    ($test:ident $(#[$stream:meta])?) => {
        #[test]
        fn $test() {
            #[derive(Debug, PartialEq, Decode, Encode)]
            #[endian(big)]
            #[bits(5)]
            $(#[$stream])?
            enum Reply {
                #[tag(11)]
                AllCall {
                    #[bits(3)] capability: u8,
                    #[bits(24)] address: u32,
                    #[bits(24)] #[checksum(MODE_S, ..=address)] parity: u32,
                },
                #[tag(17)]
                Squitter {
                    #[bits(3)] capability: u8,
                    #[bits(24)] address: u32,
                    #[bits(56)] message: u64,
                    #[bits(24)] #[checksum(MODE_S, ..=message)] parity: u32,
                },
            }

            let mut reply = Reply::Squitter { capability: 5, address: 0x48_40d6, message: 0x20_2cc3_71c3_2ce0, parity: 0x57_6098 };
            assert_codec(&hex("8d4840d6202cc371c32ce0576098"), &reply);
            if let Reply::Squitter { address, .. } = &mut reply {
                *address = 0xab_cdef;
            }
            assert_eq!(reply.encode().unwrap(), hex("8dabcdef202cc371c32ce042ea5c"));
            assert_eq!(Reply::AllCall { capability: 5, address: 0x48_40d6, parity: 0 }.encode().unwrap(), hex("5d4840d6f8740f"));
            assert_error(Reply::decode(&hex("8c4840d6202cc371c32ce0576098")), ErrorKind::BadChecksum, "Reply.Squitter.parity", 11);
        }
    };
}

mode_s!(mode_s_as_a_run);
mode_s!(mode_s_as_a_bit_stream #[codec(bitstream)]);
