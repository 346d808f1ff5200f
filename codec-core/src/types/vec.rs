//! Slices of encodable elements, and the lists that own theirs.

use crate::codec::encode;
use crate::field::bitstream::list::encode_owned;
use crate::field::list::{EncodeList, Extent, elements, encode_as_rest};
use crate::{BitWriter, Encode, Error, Output, Writer};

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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn encode_list_bits<O: Output, E: Extent<T>>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut T::Context,
        extent: &mut E,
    ) -> Result<(), Error> {
        encode_owned(self, bits, context, extent)
    }
}

#[cfg(feature = "alloc")]
mod owned {
    use alloc::boxed::Box;
    use alloc::vec::Vec;

    use crate::codec::decode::{list_facts, list_shape};
    use crate::field::bitstream::list::decode_owned;
    use crate::field::list::echo_list;
    use crate::field::list::{
        DecodeList, Extent, Grow, decode_as_rest, decode_by_conversion, elements, encode_by_deref,
    };
    use crate::{BitReader, Decode, Encode, Error, Progress, Reader};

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

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn decode_list_bits<E: Extent<T>>(
            bits: &mut BitReader<'_, 'de>,
            context: &mut T::Context,
            extent: &mut E,
            _: &'static str,
            _: bool,
        ) -> Result<Self, Error> {
            decode_owned(bits, context, extent)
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

    macro_rules! grows_as_vec {
        ($($list:ty),*) => {$(
            impl<T> Grow for $list {
                type Item = T;
                type Growing = Vec<T>;

                #[inline]
                fn start(count: usize) -> Vec<T> {
                    Vec::with_capacity(count)
                }

                #[inline]
                fn push(list: &mut Vec<T>, element: T) -> Result<(), Error> {
                    list.push(element);
                    Ok(())
                }

                #[inline]
                fn finish(list: Vec<T>) -> Self {
                    list.into()
                }
            }
        )*};
    }

    grows_as_vec!(Vec<T>, Box<[T]>);
    decode_by_conversion!(
        ['de, T: Decode<'de>] Box<[T]>: Vec<T>, total = false, |list| Ok(list.into()),
        in_bits: Vec<T>, |list| Ok(list.into())
    );
    encode_by_deref!([T: Encode] Vec<T> => [T], bits = <[T]>::__FACTS.bits, echo_list!(elements););
    encode_by_deref!([T: Encode] Box<[T]> => [T], bits = <[T]>::__FACTS.bits, echo_list!(elements););
}
