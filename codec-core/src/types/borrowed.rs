//! References into the input: bytes, and any unaligned `zerocopy` type. Byte order does not touch them.

use zerocopy::{FromBytes, Immutable, IntoBytes, KnownLayout, Unaligned};

use crate::codec::echo::encode_as_leaf;
use crate::codec::facts::Facts;
use crate::field::list::{
    DecodeList, EncodeList, Extent, Kind, decode_as_rest, echo_list, encode_as_rest, units,
};
use crate::{Decode, Encode, Error, ErrorKind, NoContext, Output, Progress, Reader, Shape, Writer};

/// A constant length gives a list of bytes a fixed size.
const fn list_shape<T>() -> Shape {
    Shape::list_of(if size_of::<T>() == 1 { Some(1) } else { None })
}

/// `bytes` as a `T`, which the caller has cut them to the size of.
#[inline]
fn cast<T: FromBytes + KnownLayout + Immutable + ?Sized>(bytes: &[u8]) -> Result<&T, Error> {
    T::ref_from_bytes(bytes)
        .map_err(|_| Error::new(ErrorKind::InvalidLength, "the bytes do not have the size of the type"))
}

impl<'de: 'a, 'a, T: FromBytes + KnownLayout + Immutable + Unaligned> Decode<'de> for &'a T {
    type Context = NoContext;
    const SHAPE: Shape = Shape::fixed(size_of::<T>());
    const __FACTS: Facts = Facts::PLAIN;

    #[inline]
    fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
        cast(reader.read_bytes(size_of::<T>())?)
    }
}

impl<T: IntoBytes + Immutable + Unaligned> Encode for &T {
    type Context = NoContext;
    const SHAPE: Shape = Shape::fixed(size_of::<T>());
    encode_as_leaf!(Facts::PLAIN);

    #[inline]
    fn encode_to<O: Output>(&self, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
        writer.write_bytes(T::as_bytes(self))
    }
}

impl<'de: 'a, 'a, T: FromBytes + KnownLayout + Immutable + Unaligned> Decode<'de> for &'a [T] {
    type Context = NoContext;
    decode_as_rest!('de, list_shape::<T>(), Facts::PLAIN);
}

impl<'de: 'a, 'a, T: FromBytes + KnownLayout + Immutable + Unaligned> DecodeList<'de> for &'a [T] {
    type Item = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_list<E: Extent<T>>(
        reader: &mut Reader<'de>,
        _: &mut NoContext,
        extent: &mut E,
    ) -> Result<Self, Error> {
        let units = units::read(reader, size_of::<T>(), extent, &mut Progress::off(), |extent, bytes| {
            extent.is_end(cast(bytes)?)
        })?;
        if size_of::<T>() == 0 { Ok(&[]) } else { cast(units.bytes) }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn skim_list<E: Extent<T>>(
        reader: &mut Reader<'de>,
        _: &mut NoContext,
        extent: &mut E,
        progress: &mut Progress,
    ) -> Result<(), Error> {
        units::read(reader, size_of::<T>(), extent, progress, |extent, bytes| extent.is_end(cast(bytes)?))
            .map(drop)
    }
}

impl<T: IntoBytes + Immutable + Unaligned> Encode for &[T] {
    type Context = NoContext;
    encode_as_rest!(list_shape::<T>(), Facts::PLAIN);

    #[inline]
    fn size_hint(&self, _: u32) -> usize {
        size_of_val(*self)
    }
}

impl<T: IntoBytes + Immutable + Unaligned> EncodeList for &[T] {
    type Item = T;

    echo_list!(clone);

    #[inline]
    fn list_len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn encode_list<O: Output, E: Extent<T>>(
        &self,
        writer: &mut Writer<O>,
        _: &mut NoContext,
        extent: &mut E,
    ) -> Result<(), Error> {
        let bytes = <[T]>::as_bytes(self);
        units::check(writer, self, bytes, extent)?;
        writer.write_bytes(bytes)?;
        if E::KIND == Kind::Rest {
            writer.end_here();
        }
        extent.terminator().map_or(Ok(()), |terminator| writer.write_bytes(terminator.as_bytes()))
    }
}

#[cfg(feature = "alloc")]
mod cow {
    use alloc::borrow::Cow;

    use super::*;
    use crate::field::list::decode_by_conversion;

    decode_by_conversion!(
        ['de: 'a, 'a, T: FromBytes + KnownLayout + Immutable + Unaligned + Clone] Cow<'a, [T]>: &'a [T],
        total = true,
        |slice| Ok(Cow::Borrowed(slice))
    );

    impl<T: IntoBytes + Immutable + Unaligned + Clone> Encode for Cow<'_, [T]> {
        type Context = NoContext;
        encode_as_rest!(list_shape::<T>(), Facts::PLAIN);

        #[inline]
        fn size_hint(&self, _: u32) -> usize {
            size_of_val(&**self)
        }
    }

    impl<T: IntoBytes + Immutable + Unaligned + Clone> EncodeList for Cow<'_, [T]> {
        type Item = T;

        echo_list!(clone);

        #[inline]
        fn list_len(&self) -> usize {
            self.len()
        }

        #[inline]
        fn encode_list<O: Output, E: Extent<T>>(
            &self,
            writer: &mut Writer<O>,
            context: &mut NoContext,
            extent: &mut E,
        ) -> Result<(), Error> {
            <&[T]>::encode_list(&&**self, writer, context, extent)
        }
    }
}
