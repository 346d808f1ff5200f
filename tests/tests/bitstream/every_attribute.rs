//! A bit stream of each order with every kind of field, for seeded damage and for the fuzzer.

use codec_core::checksum::Internet;
use codec_core::varint::ExpGolomb;
use codec_core::{Decode, Encode, bitstream};
use codec_tests::laws::{Laws, Scratch, encode_bits_every_way};

macro_rules! streams {
    ($module:ident, $endian:ident) => {
        pub mod $module {
            use super::{Decode, Encode, ExpGolomb, Internet};

            #[derive(Debug, PartialEq, Decode, Encode)]
            #[endian($endian)]
            #[codec(bitstream)]
            #[context(width: u8)]
            pub struct Point(#[bits(width)] i64, #[bits(width * 2)] u128);

            #[derive(Debug, PartialEq, Decode, Encode)]
            #[endian($endian)]
            #[codec(bitstream)]
            #[bits(1)]
            pub enum Cell {
                Flags {
                    pair: [bool; 2],
                    #[check(is_valid)]
                    is_valid: bool,
                },
                Level(#[bits(3)] i8),
            }

            #[derive(Debug, PartialEq, Decode, Encode)]
            #[endian($endian)]
            pub struct Ordinary(#[bits(4)] u8, #[bits(4)] Cell, #[len_prefix(u8)] Vec<Cell>);

            #[derive(Debug, PartialEq, Decode, Encode)]
            #[endian($endian)]
            #[codec(bitstream)]
            pub struct Tail {
                #[bits(4)]
                width: u8,
                #[rest]
                #[bits(width)]
                samples: Vec<u16>,
            }

            #[codec_core::layout]
            #[derive(Debug, PartialEq, Decode, Encode)]
            #[endian($endian)]
            #[codec(bitstream)]
            #[tag_type(ExpGolomb<u8>)]
            pub enum Item<'a> {
                End,
                Points {
                    #[bits(7)]
                    width: u8,
                    #[via(ExpGolomb<u32>)]
                    count: u32,
                    #[len(count)]
                    #[context(width)]
                    points: Vec<Point>,
                },
                Codes(ExpGolomb<u64>, #[terminator(ExpGolomb(0))] Vec<ExpGolomb<i16>>),
                Choice {
                    #[bits(2)]
                    kind: u8,
                    #[when(kind == 1)]
                    #[magic(b"\xa5")]
                    #[pad_after(1)]
                    extra: Option<u16>,
                    #[tag_from(kind)]
                    cell: Cell,
                },
                Text(#[len_prefix(ExpGolomb<u8>)] String, #[len_prefix(u8)] &'a [u8]),
                Region {
                    #[via(ExpGolomb<u16>)]
                    size: u16,
                    #[align_before(1)]
                    #[size(size)]
                    inside: Vec<Item<'a>>,
                    last: bool,
                },
                Bytes(#[align_before(2)] Ordinary, #[size_prefix(u8)] Tail),
                Summed {
                    #[align_before(1)]
                    word: u16,
                    // This sum has two forms of zero, so it must stay out of comparisons.
                    #[codec(hidden)]
                    #[checksum(Internet, word..=word)]
                    sum: u16,
                },
                Pair(Box<Item<'a>>, Box<Item<'a>>),
            }

            #[derive(Debug, PartialEq, Decode, Encode)]
            #[endian($endian)]
            #[codec(bitstream)]
            pub struct Message<'a>(#[until(|item| *item == Item::End)] Vec<Item<'a>>);
        }
    };
}

streams!(big, big);
streams!(little, little);

/// Checks any bytes against the laws, padded and with a length in bits. Says how many layouts took them.
pub fn check(bytes: &[u8]) -> usize {
    macro_rules! check {
        ($ty:ty, is_self_delimiting: $is_self_delimiting:literal) => {{
            for spare in 0..8 {
                let len = (8 * bytes.len() as u64).saturating_sub(spare);
                if let Ok(value) = bitstream::decode::<$ty>(bytes, len) {
                    let (written, written_len) = encode_bits_every_way(&value).unwrap();
                    assert_eq!((bitstream::decode(&written, written_len), written_len), (Ok(value), len));
                }
            }
            let laws = Laws::<$ty> {
                same: PartialEq::eq,
                is_self_delimiting: $is_self_delimiting,
                may_refuse: false,
            };
            usize::from(laws.check_bytes(bytes, &mut Scratch::default()).is_some())
        }};
    }
    check!(big::Message<'_>, is_self_delimiting: true)
        + check!(little::Message<'_>, is_self_delimiting: true)
        + check!(big::Tail, is_self_delimiting: false)
        + check!(little::Tail, is_self_delimiting: false)
}
