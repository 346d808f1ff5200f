//! Slices of encodable elements, and the lists that own theirs.

use crate::codec::encode;
use crate::field::list::{EncodeList, Extent, elements, encode_as_rest};
use crate::{Encode, Error, Output, Writer};

impl<T: Encode> Encode for [T] {
    type Context = T::Context;
    encode_as_rest!(unsized: encode::list_shape::<T>(), encode::list_facts::<T>());

    #[inline]
    fn size_hint(&self, levels: u32) -> usize {
        elements::size_hint(self, levels)
    }
}

impl<T: Encode> EncodeList for [T] {
    type Item = T;

    #[inline]
    fn list_len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn encode_list<O: Output, E: Extent<T>>(
        &self,
        writer: &mut Writer<O>,
        context: &mut T::Context,
        extent: &mut E,
    ) -> Result<(), Error> {
        elements::encode_slice(self, writer, context, extent)
    }
}

#[cfg(feature = "alloc")]
mod owned {
    use alloc::boxed::Box;
    use alloc::vec::Vec;

    use crate::codec::decode::{list_facts, list_shape};
    use crate::field::list::echo_list;
    use crate::field::list::packed::Collect;
    use crate::field::list::{
        DecodeList, Extent, decode_as_rest, decode_by_conversion, elements, encode_by_deref,
    };
    use crate::{Decode, Encode, Error, Progress, Reader};

    impl<'de, T: Decode<'de>> Decode<'de> for Vec<T> {
        type Context = T::Context;
        decode_as_rest!('de, list_shape::<T>(), list_facts::<T>());
    }

    impl<'de, T: Decode<'de>> DecodeList<'de> for Vec<T> {
        type Item = T;

        #[inline]
        fn decode_list<E: Extent<T>>(
            reader: &mut Reader<'de>,
            context: &mut T::Context,
            extent: &mut E,
        ) -> Result<Self, Error> {
            if let Some(bulk) = const { T::__BULK } {
                let bytes = elements::read_units(reader, context, extent, &mut Progress::off())?;
                return Ok((bulk.collect)(bytes, reader.endian()));
            }
            let mut list = Self::with_capacity(elements::capacity(reader, extent));
            elements::decode_each(reader, context, extent, |element| {
                list.push(element);
                Ok(())
            })?;
            Ok(list)
        }

        #[inline]
        fn skim_list<E: Extent<T>>(
            reader: &mut Reader<'de>,
            context: &mut T::Context,
            extent: &mut E,
            progress: &mut Progress,
        ) -> Result<(), Error> {
            elements::skim_unseen(reader, context, extent, progress)
        }
    }

    impl<T> Collect for Vec<T> {
        type Item = T;

        fn collect(count: usize, mut element: impl FnMut(usize) -> Result<T, Error>) -> Result<Self, Error> {
            let mut list = Self::with_capacity(count);
            for index in 0..count {
                list.push(element(index)?);
            }
            Ok(list)
        }
    }

    impl<T> Collect for Box<[T]> {
        type Item = T;

        fn collect(count: usize, element: impl FnMut(usize) -> Result<T, Error>) -> Result<Self, Error> {
            Vec::collect(count, element).map(Vec::into_boxed_slice)
        }
    }

    decode_by_conversion!(['de, T: Decode<'de>] Box<[T]>: Vec<T>, total = false, |list| Ok(list.into()));
    encode_by_deref!([T: Encode] Vec<T> => [T], echo_list!(|list, writer, context, extent| {
        elements::echo_slice(list, writer, context, extent)?
    }););
    encode_by_deref!([T: Encode] Box<[T]> => [T], echo_list!(|list, writer, context, extent| {
        elements::echo_slice(list, writer, context, extent)?.map(Vec::into_boxed_slice)
    }););
}
