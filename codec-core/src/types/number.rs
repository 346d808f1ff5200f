//! Integers and floats.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use zerocopy::IntoBytes;

use crate::base::swap::copy_swapped;
#[cfg(feature = "alloc")]
use crate::base::swap::{pieces, vectorized};
use crate::codec::bits::shape::BitShape;
use crate::codec::decode::Bulk;
use crate::codec::echo::encode_as_leaf;
use crate::codec::facts::Facts;
use crate::{BitReader, BitWriter, Decode, Encode, Endian, Error, NoContext, Output, Reader, Shape, Writer};

/// Out of line, where the optimiser can tell that the two do not overlap and call `memcpy`.
#[cfg(feature = "alloc")]
#[inline(never)]
fn copied<T, const N: usize>(numbers: &[[u8; N]], convert: impl Fn([u8; N]) -> T) -> Vec<T> {
    numbers.iter().map(|bytes| convert(*bytes)).collect()
}

/// The facts about a `T` that takes as many bits on the wire as in memory.
pub(super) const fn facts<T>() -> Facts {
    Facts::PLAIN.in_bits(BitShape::fixed(8 * size_of::<T>()))
}

macro_rules! numbers {
    ($($number:ty)*) => {$(
        impl<'de> Decode<'de> for $number {
            type Context = NoContext;
            const SHAPE: Shape = Shape::number(size_of::<Self>());

            #[inline]
            fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
                let bytes = *reader.read_array()?;
                Ok(match reader.endian() {
                    Endian::Big => Self::from_be_bytes(bytes),
                    Endian::Little => Self::from_le_bytes(bytes),
                })
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn decode_from_bits(bits: &mut BitReader<'_, 'de>, _: &mut NoContext) -> Result<Self, Error> {
                let raw = bits.take(8 * size_of::<Self>() as u32)?.to_le_bytes();
                let bytes = core::array::from_fn(|index| raw[index]);
                let is_swapped = bits.reader.endian != bits.order().endian();
                Ok(if is_swapped { Self::from_be_bytes(bytes) } else { Self::from_le_bytes(bytes) })
            }

            const __FACTS: Facts = facts::<Self>();
            const __BULK: Option<Bulk<Self>> = Some(Bulk {
                zero: || 0 as Self,
                fill: |bytes, endian, numbers| {
                    let memory = numbers.as_mut_bytes();
                    if size_of::<Self>() > 1 && endian != Endian::NATIVE {
                        copy_swapped(memory, bytes, size_of::<Self>());
                    } else if memory.len() == bytes.len() {
                        memory.copy_from_slice(bytes);
                    }
                },
                #[cfg(feature = "alloc")]
                collect: |bytes, endian| {
                    let numbers = pieces(bytes).iter();
                    match endian {
                        _ if size_of::<Self>() == 1 || endian == Endian::NATIVE => copied(pieces(bytes), Self::from_ne_bytes),
                        Endian::Big => vectorized(bytes.len(), #[inline(always)] || numbers.map(|bytes| Self::from_be_bytes(*bytes)).collect()),
                        Endian::Little => vectorized(bytes.len(), #[inline(always)] || numbers.map(|bytes| Self::from_le_bytes(*bytes)).collect()),
                    }
                },
            });
        }

        impl Encode for $number {
            type Context = NoContext;
            const SHAPE: Shape = Shape::number(size_of::<Self>());
            const __IS_NUMBER: bool = true;
            encode_as_leaf!(facts::<Self>());

            #[inline]
            fn encode_to<O: Output>(&self, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
                writer.write_bytes(&match writer.endian() {
                    Endian::Big => self.to_be_bytes(),
                    Endian::Little => self.to_le_bytes(),
                })
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn encode_to_bits<O: Output>(&self, bits: &mut BitWriter<'_, O>, _: &mut NoContext) -> Result<(), Error> {
                let is_swapped = bits.writer.endian != bits.order().endian();
                let mut raw = [0; 16];
                raw[..size_of::<Self>()].copy_from_slice(&if is_swapped { self.to_be_bytes() } else { self.to_le_bytes() });
                bits.put(u128::from_le_bytes(raw), 8 * size_of::<Self>() as u32)
            }

            #[inline]
            fn __as_bytes(numbers: &[Self]) -> &[u8] {
                numbers.as_bytes()
            }
        }
    )*};
}

numbers!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128 f32 f64);
