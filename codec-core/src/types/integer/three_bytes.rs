//! Integers of 24 bits.

use super::{in_order, like_an_integer};
use crate::codec::bits::shape::BitShape;
use crate::codec::echo::encode_as_leaf;
use crate::codec::facts::Facts;
use crate::field::bits::field::{DecodeBits, EncodeBits, Widths};
use crate::field::bits::run::{load, store};
use crate::{BitReader, BitWriter, Decode, Encode, Error, NoContext, Output, Reader, Shape, Writer};

/// An unsigned integer of three bytes, in the byte order in force, as the lengths of TLS and HTTP/2 are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct U24(pub u32);

/// A two's-complement integer of three bytes, in the byte order in force, as samples of audio are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct I24(pub i32);

const WIDTH: u32 = 24;
const FACTS: Facts = Facts::PLAIN.in_bits(BitShape::fixed(WIDTH as usize));

macro_rules! codec {
    ($($type:ident: $primitive:ty;)*) => {$(
        impl $type {
            /// The least that can be encoded.
            pub const MIN: Self = Self(<$primitive>::MIN >> 8);
            /// The greatest that can be encoded.
            pub const MAX: Self = Self(<$primitive>::MAX >> 8);
        }

        like_an_integer!([] $type: $primitive);

        impl DecodeBits for $type {
            const WIDTHS: Widths = Widths::up_to(WIDTH);

            #[inline]
            fn from_bits(bits: u128, width: u32) -> Result<Self, Error> {
                DecodeBits::from_bits(bits, width).map(Self)
            }
        }

        impl EncodeBits for $type {
            const WIDTHS: Widths = Widths::up_to(WIDTH);

            #[inline]
            fn to_bits(&self, width: u32) -> Result<u128, Error> {
                self.0.to_bits(width)
            }
        }

        impl<'de> Decode<'de> for $type {
            type Context = NoContext;
            const SHAPE: Shape = Shape::fixed(3);
            const __FACTS: Facts = FACTS;

            #[inline]
            fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
                Self::from_bits(load::<3>(*reader.read_array()?, reader.endian()), WIDTH)
            }

            #[inline]
            fn decode_from_bits(bits: &mut BitReader<'_, 'de>, _: &mut NoContext) -> Result<Self, Error> {
                Self::from_bits(in_order(bits.take(WIDTH)?, WIDTH, bits.order().endian(), bits.reader.endian), WIDTH)
            }
        }

        impl Encode for $type {
            type Context = NoContext;
            const SHAPE: Shape = Shape::fixed(3);
            encode_as_leaf!(FACTS);

            #[inline]
            fn encode_to<O: Output>(&self, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
                writer.write_bytes(&store::<3>(self.to_bits(WIDTH)?, writer.endian()))
            }

            #[inline]
            fn encode_to_bits<O: Output>(&self, bits: &mut BitWriter<'_, O>, _: &mut NoContext) -> Result<(), Error> {
                bits.put(in_order(self.to_bits(WIDTH)?, WIDTH, bits.order().endian(), bits.writer.endian), WIDTH)
            }
        }
    )*};
}

codec! { U24: u32; I24: i32; }
