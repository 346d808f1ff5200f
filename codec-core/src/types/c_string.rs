//! C strings, which end themselves with a NUL and so need no extent.

use core::ffi::CStr;

use crate::codec::echo::encode_as_leaf;
use crate::codec::facts::Facts;
use crate::field::list::DecodeList;
use crate::field::list::extent::Terminator;
use crate::{Decode, Encode, Error, NoContext, Output, Progress, Reader, Shape, Writer};

macro_rules! decode {
    ($([$($generics:tt)*] $type:ty;)*) => {$(
        impl<$($generics)*> Decode<'de> for $type {
            type Context = NoContext;
            const SHAPE: Shape = Shape::at_least(1);
            const __FACTS: Facts = Facts::CHECKED;

            #[inline]
            fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
                read(reader).map(Self::from)
            }

            #[inline]
            fn skim(reader: &mut Reader<'de>, context: &mut NoContext, progress: &mut Progress) -> Result<(), Error> {
                <&[u8]>::skim_list(reader, context, &mut Terminator(0, Some(0)), progress)
            }
        }
    )*};
}

macro_rules! encode {
    ($($type:ty { $($facts:tt)* })*) => {$(
        impl Encode for $type {
            type Context = NoContext;
            const SHAPE: Shape = Shape::at_least(1);
            $($facts)*

            #[inline]
            fn encode_to<O: Output>(&self, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
                writer.write_bytes(self.to_bytes_with_nul())
            }

            #[inline]
            fn size_hint(&self, _: u32) -> usize {
                self.to_bytes_with_nul().len()
            }
        }
    )*};
}

#[inline]
fn read<'de>(reader: &mut Reader<'de>) -> Result<&'de CStr, Error> {
    match CStr::from_bytes_until_nul(reader.remaining()) {
        Ok(string) => reader.skip(string.to_bytes_with_nul().len()).map(|()| string),
        Err(_) => Err(Error::unterminated(1, reader.remaining().len(), reader.edge())),
    }
}

decode! { ['de: 'a, 'a] &'a CStr; }
encode! {
    CStr { const __FACTS: Facts = Facts::PLAIN; }
    &CStr { encode_as_leaf!(Facts::PLAIN); }
}

#[cfg(feature = "alloc")]
decode! { ['de] alloc::ffi::CString; ['de: 'a, 'a] alloc::borrow::Cow<'a, CStr>; }
#[cfg(feature = "alloc")]
encode! {
    alloc::ffi::CString { encode_as_leaf!(Facts::PLAIN); }
    alloc::borrow::Cow<'_, CStr> { encode_as_leaf!(Facts::PLAIN); }
}
