//! Small types that are stored as another: `bool`, `char`, `NonZero`, addresses, and the empty ones.

use core::marker::PhantomData;
use core::net::{Ipv4Addr, Ipv6Addr};
use core::num::NonZero;

use zerocopy::byteorder::{self, ByteOrder};

use super::number;
use crate::codec::bits::shape::BitShape;
use crate::codec::echo::encode_as_leaf;
use crate::codec::facts::Facts;
use crate::field::bits::field::{to_bool, zero};
use crate::{
    BitReader, BitWriter, Decode, Encode, Error, ErrorKind, NoContext, Output, Reader, Shape, Writer,
};

impl<'de> Decode<'de> for bool {
    type Context = NoContext;
    const SHAPE: Shape = Shape::fixed(1);
    const __FACTS: Facts = Facts::CHECKED.in_bits(BitShape::fixed(1));

    #[inline]
    fn decode_from(reader: &mut Reader<'de>, context: &mut NoContext) -> Result<Self, Error> {
        to_bool(u8::decode_from(reader, context)?.into())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_from_bits(bits: &mut BitReader<'_, 'de>, _: &mut NoContext) -> Result<Self, Error> {
        Ok(bits.take(1)? == 1)
    }
}

impl Encode for bool {
    type Context = NoContext;
    const SHAPE: Shape = Shape::fixed(1);
    encode_as_leaf!(Facts::PLAIN.in_bits(BitShape::fixed(1)));

    #[inline]
    fn encode_to<O: Output>(&self, writer: &mut Writer<O>, context: &mut NoContext) -> Result<(), Error> {
        u8::from(*self).encode_to(writer, context)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn encode_to_bits<O: Output>(&self, bits: &mut BitWriter<'_, O>, _: &mut NoContext) -> Result<(), Error> {
        bits.put((*self).into(), 1)
    }
}

macro_rules! stored_as {
    ($([$($generics:tt)*] $type:ty: $wire:ty, total = $total:literal, $decode:expr, $encode:expr;)*) => {$(
        impl<'de, $($generics)*> Decode<'de> for $type {
            type Context = NoContext;
            const SHAPE: Shape = Shape::fixed(size_of::<$wire>());
            const __FACTS: Facts = number::facts::<$wire>().total_if($total);

            #[inline]
            fn decode_from(reader: &mut Reader<'de>, context: &mut NoContext) -> Result<Self, Error> {
                <$wire>::decode_from(reader, context).and_then($decode)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn decode_from_bits(bits: &mut BitReader<'_, 'de>, context: &mut NoContext) -> Result<Self, Error> {
                <$wire>::decode_from_bits(bits, context).and_then($decode)
            }
        }

        impl<$($generics)*> Encode for $type {
            type Context = NoContext;
            const SHAPE: Shape = Shape::fixed(size_of::<$wire>());
            encode_as_leaf!(number::facts::<$wire>());

            #[inline]
            fn encode_to<O: Output>(&self, writer: &mut Writer<O>, context: &mut NoContext) -> Result<(), Error> {
                let encode: fn(&Self) -> $wire = $encode;
                encode(self).encode_to(writer, context)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn encode_to_bits<O: Output>(&self, bits: &mut BitWriter<'_, O>, context: &mut NoContext) -> Result<(), Error> {
                let encode: fn(&Self) -> $wire = $encode;
                encode(self).encode_to_bits(bits, context)
            }
        }
    )*};
}

stored_as! {
    [] char: u32, total = false, to_char, |value| u32::from(*value);
    [] Ipv4Addr: [u8; 4], total = true, |octets| Ok(octets.into()), Ipv4Addr::octets;
    [] Ipv6Addr: [u8; 16], total = true, |octets| Ok(octets.into()), Ipv6Addr::octets;
    [] (): [u8; 0], total = true, |_| Ok(()), |()| [];
    [T: ?Sized] PhantomData<T>: (), total = true, |()| Ok(PhantomData), |_| ();
}

macro_rules! non_zero {
    ($($integer:ty)*) => {
        stored_as! {$(
            [] NonZero<$integer>: $integer, total = false, |value| NonZero::new(value).ok_or_else(zero), |value| value.get();
        )*}
    };
}

non_zero!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128);

macro_rules! ordered {
    ($($number:ident: $size:literal,)*) => {
        stored_as! {$(
            [Order: ByteOrder] byteorder::$number<Order>: [u8; $size], total = true, |bytes| Ok(bytes.into()), |value| value.to_bytes();
        )*}
    };
}

ordered! { U16: 2, U32: 4, U64: 8, U128: 16, I16: 2, I32: 4, I64: 8, I128: 16, F32: 4, F64: 8, }

#[inline]
fn to_char(code: u32) -> Result<char, Error> {
    char::from_u32(code).ok_or_else(|| {
        Error::with_number(ErrorKind::InvalidValue, "expected a Unicode scalar value, found {}", code.into())
    })
}
