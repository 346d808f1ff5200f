//! `#[codec(untagged)]` in bit streams.

use codec_core::io::PushDecoder;
use codec_core::{BitOrder, BitWriter, Decode, Encode, ErrorKind, Inspect, Writer, bitstream};

use crate::{assert_codec, assert_mismatch};

macro_rules! codes {
    ($module:ident, $order:ident, $bits:ident, $bytes:expr, $padded:expr) => {
        mod $module {
            use super::*;

            #[derive(Clone, Copy, Debug, PartialEq, Decode, Encode, Inspect)]
            #[endian($order)]
            #[codec(bitstream, untagged)]
            pub enum Code {
                Long {
                    #[check(flag)]
                    flag: bool,
                    #[bits(9)]
                    #[check(value > 3)]
                    value: u16,
                },
                Short(#[bits(3)] u8),
            }

            #[derive(Debug, PartialEq, Decode, Encode)]
            #[endian($order)]
            #[codec(bitstream)]
            pub struct Row(#[bits(2)] pub u8, pub [Code; 3]);

            pub const CODES: [Code; 3] =
                [Code::Short(2), Code::Long { flag: true, value: 0x101 }, Code::Short(2)];

            #[test]
            fn variants_start_at_any_bit() {
                assert_codec(&$bytes, &Row(3, CODES));
                let mut writer = Writer::new();
                let mut bits = BitWriter::new(&mut writer, BitOrder::$bits);
                bits.write_bits(3, 2).unwrap();
                for code in &CODES {
                    bits.write(code).unwrap();
                }
                assert_eq!(writer.into_vec(), $bytes);
            }

            /// Each row is refused, or reads back.
            #[test]
            fn what_is_written_reads_back() {
                let long = [3, 4, 0x1ff].map(|value| Code::Long { flag: true, value });
                let codes: Vec<Code> = (0..8).map(Code::Short).chain(long).collect();
                let mut written = [0; 2];
                for index in 0..codes.len().pow(3) {
                    let row =
                        Row(1, [0, 1, 2].map(|place| codes[index / codes.len().pow(place) % codes.len()]));
                    if let Ok(bytes) = row.encode() {
                        assert_eq!(Row::decode(&bytes).as_ref(), Ok(&row));
                        written[0] += 1;
                    }
                    if let Ok((bytes, len)) = bitstream::encode(&row) {
                        assert_eq!(bitstream::decode(&bytes, len), Ok(row));
                        written[1] += 1;
                    }
                }
                // Six codes may stand anywhere, and four more at the end unless padding makes them long.
                assert_eq!(written, [$padded, 6 * 6 * 10]);
            }
        }
    };
}

codes!(big, big, Msb, [0b1101_0110, 0b0000_0010, 0b1000_0000], 348);
codes!(little, little, Lsb, [0b0110_1011, 0b0100_0000, 0b0000_0001], 360);

#[test]
fn padding_counts_as_bits_that_an_earlier_variant_can_take() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream, untagged)]
    enum Code {
        Six(#[bits(6)] u8),
        Two(#[bits(2)] u8),
    }

    assert_mismatch(Code::Two(1).encode(), "`Six`");
    assert_eq!(bitstream::encode(&Code::Two(1)), Ok((vec![0x40], 2)));
    assert_eq!(bitstream::decode(&[0x40], 2), Ok(Code::Two(1)));
}

#[test]
fn the_error_that_got_furthest_is_found_to_the_bit() {
    #[derive(Debug, PartialEq, Decode)]
    #[endian(big)]
    #[codec(bitstream, untagged)]
    enum Flags {
        Second(bool, #[check(self.1)] bool),
        Third(bool, bool, #[check(self.2)] bool),
        First(#[check(self.0)] bool),
    }

    let error = Flags::decode(&[0]).unwrap_err();
    assert_eq!(
        (error.kind(), &*error.path().to_string(), error.bit()),
        (ErrorKind::InvalidValue, "Flags.Third.2", Some(2))
    );
}

#[test]
fn a_stream_waits_for_the_bits_of_a_variant() {
    assert_eq!(big::Code::inspect(&[0x40]).root().variant(), Some("Short"));
    let mut stream = PushDecoder::new();
    stream.feed(&[0xc0]);
    assert_eq!(stream.read::<big::Code>(), Ok(None));
    stream.feed(&[0x40, 0x40]);
    assert_eq!(stream.read(), Ok(Some(big::Code::Long { flag: true, value: 0x101 })));
    assert_eq!(stream.read(), Ok(Some(big::Code::Short(2))));
}

#[test]
fn one_of_a_fixed_width_joins_a_run() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream, untagged)]
    enum Nibble {
        Digit(
            #[bits(4)]
            #[check(self.0 < 10)]
            u8,
        ),
        Sign(#[bits(4)] u8),
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    struct Byte(#[bits(4)] Nibble, #[bits(4)] Nibble);

    assert_codec(&[0x9c], &Byte(Nibble::Digit(9), Nibble::Sign(12)));
    assert_mismatch(Byte(Nibble::Digit(9), Nibble::Sign(1)).encode(), "`Digit`");
}
