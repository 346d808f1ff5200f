//! Small types that are stored as another: `bool`, `char`, `NonZero`, addresses, and the empty ones.

use core::marker::PhantomData;
use core::net::{Ipv4Addr, Ipv6Addr};
use core::num::NonZero;

use zerocopy::byteorder::{self, ByteOrder};

use crate::codec::echo::encode_as_leaf;
use crate::codec::facts::Facts;
use crate::field::bits::field::{to_bool, zero};
use crate::{Decode, Encode, Error, ErrorKind, NoContext, Output, Reader, Shape, Writer};

macro_rules! stored_as {
    ($([$($generics:tt)*] $type:ty: $wire:ty, total = $total:literal, $decode:expr, $encode:expr;)*) => {$(
        impl<'de, $($generics)*> Decode<'de> for $type {
            type Context = NoContext;
            const SHAPE: Shape = Shape::fixed(size_of::<$wire>());
            const __FACTS: Facts = Facts::PLAIN.total_if($total);

            #[inline]
            fn decode_from(reader: &mut Reader<'de>, context: &mut NoContext) -> Result<Self, Error> {
                <$wire>::decode_from(reader, context).and_then($decode)
            }
        }

        impl<$($generics)*> Encode for $type {
            type Context = NoContext;
            const SHAPE: Shape = Shape::fixed(size_of::<$wire>());
            encode_as_leaf!(Facts::PLAIN);

            #[inline]
            fn encode_to<O: Output>(&self, writer: &mut Writer<O>, context: &mut NoContext) -> Result<(), Error> {
                let encode: fn(&Self) -> $wire = $encode;
                encode(self).encode_to(writer, context)
            }
        }
    )*};
}

stored_as! {
    [] bool: u8, total = false, |byte| to_bool(byte.into()), |value| u8::from(*value);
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
