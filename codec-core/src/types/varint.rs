//! Integers that take fewer bytes or bits when they are small.
//!
//! Each wraps an integer, and can be a field, a tag, a length prefix, or the wire type of `via`.
//! Padded forms decode, and the shortest form is written. A number too large for its type is
//! `InvalidValue`, and so is a form longer than 32 bytes.
//!
//! ```
//! use codec_core::varint::{Leb128, Vlq, ZigZag};
//! use codec_core::{Decode, Encode};
//!
//! assert_eq!(Leb128(300_u32).encode()?, [0xac, 0x02]);
//! assert_eq!(Vlq(300_u32).encode()?, [0x82, 0x2c]);
//! assert_eq!(ZigZag::<i32>::decode(&[0x03])?, ZigZag(-2));
//! # Ok::<(), codec_core::Error>(())
//! ```

use core::fmt;
use core::num::TryFromIntError;

pub use super::exp_golomb::ExpGolomb;
use crate::base::error::Edge;
use crate::codec::bits::shape::BitShape;
use crate::codec::echo::encode_as_leaf;
use crate::codec::facts::Facts;
use crate::field::expr::integer::{FromWide, Held, Integer, IntegerOperand, Narrow, Operand, holds_u128};
use crate::field::expr::number::{Inside, Number};
use crate::field::tag::{RawTag, Tag};
use crate::{
    BitReader, BitWriter, Decode, Encode, Error, ErrorKind, NoContext, Output, Reader, Shape, Writer,
};

/// Seven bits to a byte, low group first, as in DWARF, WebAssembly and Protocol Buffers.
///
/// Around a signed integer it is signed LEB128.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Leb128<T>(pub T);

/// Seven bits to a byte, high group first, as in MIDI and ASN.1. For unsigned integers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Vlq<T>(pub T);

/// A signed integer as the [`Leb128`] of 0, 1, 2, 3 for 0, -1, 1, -2, as in Protocol Buffers and Avro.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ZigZag<T>(pub T);

const MORE: u8 = 0x80;
const GROUP: u8 = 0x7f;
/// Padding must end somewhere, or a stream could be kept waiting, and rereading, for ever.
const MOST_BYTES: u32 = 32;

#[cold]
fn too_large(bits: u32) -> Error {
    Error::with_number(ErrorKind::InvalidValue, "the varint does not fit in {} bits", bits.into())
}

/// Reads a varint. `add` puts the group of each index into the state, and says whether it fits.
///
/// Most are short, so two bytes are read in place and more by a call.
#[cfg_attr(not(debug_assertions), inline(always))]
fn read_groups<S: Copy + Default>(
    reader: &mut Reader<'_>,
    bits: u32,
    add: impl Fn(&mut S, u32, u8) -> bool,
) -> Result<S, Error> {
    let mut state = S::default();
    match *reader.rest {
        [only @ ..=GROUP, ref rest @ ..] if add(&mut state, 0, only) => reader.rest = rest,
        [first @ MORE..=u8::MAX, last @ ..=GROUP, ref rest @ ..]
            if add(&mut state, 0, first & GROUP) && add(&mut state, 1, last) =>
        {
            reader.rest = rest;
        }
        _ => (state, reader.rest) = read_long(reader.rest, reader.edge(), bits, add)?,
    }
    Ok(state)
}

#[inline(never)]
fn read_long<S: Default>(
    bytes: &[u8],
    edge: Edge,
    bits: u32,
    add: impl Fn(&mut S, u32, u8) -> bool,
) -> Result<(S, &[u8]), Error> {
    /// As many as 64 bits take. A loop so short is unrolled, which settles most of `add`'s checks.
    const USUAL_BYTES: u32 = 10;

    let (mut state, mut rest) = (S::default(), bytes);
    let mut read_byte = |index: u32| {
        let Some((&byte, after)) = rest.split_first() else {
            return Some(Err(Error::ran_out(u64::from(index) + 1, bytes.len(), edge)));
        };
        rest = after;
        if !add(&mut state, index, byte & GROUP) {
            return Some(Err(too_large(bits)));
        }
        (byte < MORE).then_some(Ok(()))
    };
    let end = (0..USUAL_BYTES)
        .find_map(&mut read_byte)
        .or_else(|| (USUAL_BYTES..MOST_BYTES).find_map(&mut read_byte));
    end.unwrap_or_else(|| Err(too_large(bits))).map(|()| (state, rest))
}

/// Writes `count` groups, which `group` gives in wire order.
#[cfg_attr(not(debug_assertions), inline(always))]
fn write_groups<O: Output>(
    writer: &mut Writer<O>,
    count: u32,
    group: impl Fn(u32) -> u8,
) -> Result<(), Error> {
    match count {
        1 => writer.write_bytes(&[group(0) & GROUP]),
        2 => writer.write_bytes(&[group(0) | MORE, group(1) & GROUP]),
        _ if writer.output.room() < count as usize => Err(writer.full(count as usize)),
        _ => (0..count).try_for_each(|index| {
            writer.write_bytes(&[if index + 1 < count { group(index) | MORE } else { group(index) & GROUP }])
        }),
    }
}

/// Implements both traits from the number of groups in a value, and how to read and write it.
/// In a bit stream, each byte is eight bits from any place on.
const IN_BITS: BitShape = BitShape::fixed(8).then(BitShape::OCTETS);

/// The bytes of a varint in a bit stream, and how many they are. A form that is too long is cut.
#[inline]
fn take_groups(bits: &mut BitReader<'_, '_>) -> Result<([u8; MOST_BYTES as usize], usize), Error> {
    let (mut bytes, mut len) = ([0; MOST_BYTES as usize], 0);
    for byte in &mut bytes {
        (*byte, len) = (bits.take(8)? as u8, len + 1);
        if *byte & !GROUP == 0 {
            break;
        }
    }
    Ok((bytes, len))
}

macro_rules! codec {
    ($type:ty, groups: |$measured:ident| $groups:expr, read: |$reader:ident| $read:expr, group: |$value:ident, $index:ident, $count:ident| $group:expr) => {
        impl<'de> Decode<'de> for $type {
            type Context = NoContext;
            const SHAPE: Shape = Shape::at_least(1);
            const __FACTS: Facts = Facts::CHECKED.in_bits(IN_BITS);

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn decode_from($reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
                $read
            }

            #[inline]
            fn decode_from_bits(
                bits: &mut BitReader<'_, 'de>,
                context: &mut NoContext,
            ) -> Result<Self, Error> {
                let (bytes, len) = take_groups(bits)?;
                Self::decode_from(&mut Reader::new(bytes.get(..len).unwrap_or(&bytes)), context)
                    .map_err(Error::unplaced)
            }
        }

        impl Encode for $type {
            type Context = NoContext;
            const SHAPE: Shape = Shape::at_least(1);
            encode_as_leaf!(Facts::PLAIN.in_bits(IN_BITS));

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn encode_to<O: Output>(&self, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
                let ($value, $count) = (self.0, self.size_hint(0) as u32);
                write_groups(writer, $count, |$index| $group as u8)
            }

            #[inline]
            fn encode_to_bits<O: Output>(
                &self,
                bits: &mut BitWriter<'_, O>,
                context: &mut NoContext,
            ) -> Result<(), Error> {
                let mut bytes = [0; MOST_BYTES as usize];
                let mut writer = Writer::from_slice(&mut bytes);
                self.encode_to(&mut writer, context)?;
                writer.into_slice().iter().try_for_each(|byte| bits.put((*byte).into(), 8))
            }

            #[inline]
            fn size_hint(&self, _: u32) -> usize {
                let $measured = self.0;
                let groups: u32 = $groups;
                groups as usize
            }
        }
    };
}

macro_rules! varints {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        codec! {
            Leb128<$unsigned>,
            groups: |value| match u128::from(value) {
                ..0x80 => 1,
                0x80..0x4000 => 2,
                _ => (<$unsigned>::BITS - value.leading_zeros()).div_ceil(7),
            },
            read: |reader| {
                let add = |value: &mut $unsigned, index: u32, group: u8| {
                    let shifted = <$unsigned>::from(group).checked_shl(index * 7).unwrap_or(0);
                    *value |= shifted;
                    shifted.wrapping_shr(index * 7) == <$unsigned>::from(group)
                };
                read_groups(reader, <$unsigned>::BITS, add).map(Self)
            },
            group: |value, index, count| value.wrapping_shr(index * 7)
        }

        codec! {
            Vlq<$unsigned>,
            groups: |value| Leb128(value).size_hint(0) as u32,
            read: |reader| {
                let add = |value: &mut $unsigned, _, group: u8| {
                    let fits = *value <= <$unsigned>::MAX >> 7;
                    *value = (*value << 7) | <$unsigned>::from(group);
                    fits
                };
                read_groups(reader, <$unsigned>::BITS, add).map(Self)
            },
            group: |value, index, count| value.wrapping_shr((count - 1 - index) * 7)
        }

        codec! {
            Leb128<$signed>,
            groups: |value| (<$signed>::BITS + 1 - (if value < 0 { !value } else { value }).leading_zeros()).div_ceil(7),
            read: |reader| {
                const BITS: u32 = <$signed>::BITS;
                let (value, width) = read_groups(reader, BITS, |(value, width): &mut ($signed, u32), index, group| {
                    *value |= (group as $signed).checked_shl(index * 7).unwrap_or(0);
                    *width = index * 7 + 7;
                    // Bits beyond the type must repeat its sign.
                    *width <= BITS || (*value >> (index * 7).min(BITS - 1)) as u8 & GROUP == group
                })?;
                let spare = BITS.saturating_sub(width);
                Ok(Self(value.wrapping_shl(spare).wrapping_shr(spare)))
            },
            group: |value, index, count| value.wrapping_shr(index * 7)
        }

        codec! {
            ZigZag<$signed>,
            groups: |value| Leb128(value).size_hint(0) as u32,
            read: |reader| {
                let Leb128(folded) = Leb128::<$unsigned>::decode_from(reader, &mut NoContext)?;
                Ok(Self((folded >> 1) as $signed ^ -((folded & 1) as $signed)))
            },
            group: |value, index, count| (((value << 1) ^ (value >> (<$signed>::BITS - 1))) as $unsigned).wrapping_shr(index * 7)
        }
    )*};
}

varints! { u8, i8; u16, i16; u32, i32; u64, i64; u128, i128; }

/// Lets a varint stand where its integer can, and convert to and from every other.
macro_rules! like_an_integer {
    ($($varint:ident)*) => {$(
        impl<T: Integer> Integer for $varint<T> {
            #[inline]
            fn wide(&self) -> i128 {
                self.0.wide()
            }
        }

        impl<T: Narrow> Narrow for $varint<T> {}

        impl<T: Number<Depth>, Depth> Number<Inside<Depth>> for $varint<T> {
            type Primitive = T::Primitive;

            #[inline]
            fn primitive(&self) -> T::Primitive {
                self.0.primitive()
            }
        }

        impl<T: FromWide> FromWide for $varint<T> {
            #[inline]
            fn from_wide(wide: i128) -> Option<Self> {
                T::from_wide(wide).map(Self)
            }
        }

        impl<T: RawTag> Tag for $varint<T> {
            type Raw = T;

            #[inline]
            fn to_raw(&self) -> T {
                self.0
            }

            #[inline]
            fn from_raw(raw: T) -> Option<Self> {
                Some(Self(raw))
            }
        }

        impl<T: fmt::Display> fmt::Display for $varint<T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        like_an_integer!(@convert $varint: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    )*};
    (@convert $varint:ident: $($integer:ty)*) => {$(
        impl<T: Integer + TryFrom<$integer, Error: Into<TryFromIntError>>> TryFrom<$integer> for $varint<T> {
            type Error = TryFromIntError;

            #[inline]
            fn try_from(value: $integer) -> Result<Self, TryFromIntError> {
                T::try_from(value).map(Self).map_err(Into::into)
            }
        }

        impl<T: Integer + TryInto<$integer, Error: Into<TryFromIntError>>> TryFrom<$varint<T>> for $integer {
            type Error = TryFromIntError;

            #[inline]
            fn try_from(value: $varint<T>) -> Result<Self, TryFromIntError> {
                value.0.try_into().map_err(Into::into)
            }
        }
    )*};
}

like_an_integer!(Leb128 Vlq ZigZag ExpGolomb);
holds_u128!(Leb128<u128>, &Leb128<u128>, &&Leb128<u128>, Vlq<u128>, &Vlq<u128>, &&Vlq<u128>);
