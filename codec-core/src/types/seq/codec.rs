//! A `Seq` as a field: reading one, and writing one.

use super::{Seq, Source, end};
use crate::codec::bits::shape::BitShape;
use crate::codec::echo::NoEcho;
use crate::codec::facts::Facts;
use crate::codec::{decode, encode};
use crate::field::list::elements::{self, ListWriter};
use crate::field::list::{DecodeList, EncodeList, Extent, decode_as_rest, echo_list, encode_as_rest};
use crate::field::probe::{Lazy, Probe};
use crate::{BitReader, BitWriter, Context, Decode, Encode, Error, Output, Progress, Reader, Writer};

impl<T, C> Probe<Seq<'_, T, C>> {
    /// It keeps its field's name, for the errors of its elements.
    pub const FILLING: Lazy = Lazy;
}

impl<'de: 'a, 'a, T: Decode<'de, Context = C>, C: Context> Decode<'de> for Seq<'a, T, C> {
    type Context = C;
    decode_as_rest!('de, decode::list_shape::<T>(), decode::list_facts::<T>().in_bits(BitShape::BYTES));
}

impl<'de: 'a, 'a, T: Decode<'de, Context = C>, C: Context> DecodeList<'de> for Seq<'a, T, C> {
    type Item = T;

    #[inline]
    fn decode_list<E: Extent<T>>(
        reader: &mut Reader<'de>,
        context: &mut C,
        extent: &mut E,
    ) -> Result<Self, Error> {
        Self::decode_field(reader, context, extent, "", false)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_field<E: Extent<T>>(
        reader: &mut Reader<'de>,
        context: &mut C,
        extent: &mut E,
        name: &'static str,
        owns_context: bool,
    ) -> Result<Self, Error> {
        Ok(Self(Source::Wire(end::read(reader, context, extent, name, owns_context)?)))
    }

    #[inline]
    fn decode_list_bits<E: Extent<T>>(
        bits: &mut BitReader<'_, 'de>,
        context: &mut C,
        extent: &mut E,
        name: &'static str,
        owns_context: bool,
    ) -> Result<Self, Error> {
        const { expect_whole_bytes(&T::__FACTS) };
        bits.in_bytes(|reader| Self::decode_field(reader, context, extent, name, owns_context))
    }

    #[inline]
    fn skim_list<E: Extent<T>>(
        reader: &mut Reader<'de>,
        context: &mut C,
        extent: &mut E,
        progress: &mut Progress,
    ) -> Result<(), Error> {
        elements::skim_unseen(reader, context, extent, progress)
    }
}

impl<'a, T: Encode + Decode<'a, Context = C>, C: Context> Encode for Seq<'a, T, C> {
    type Context = <T as Encode>::Context;
    encode_as_rest!(encode::list_shape::<T>(), encode::list_facts::<T>().in_bits(BitShape::BYTES));

    #[inline]
    fn size_hint(&self, levels: u32) -> usize {
        match &self.0 {
            Source::Items(items) => elements::size_hint(items, levels),
            // Elements of varying size may not be written as tightly as they were read.
            Source::Wire(wire) if const { <T as Encode>::SHAPE.size().is_none() } => {
                wire.size().saturating_add(wire.size() / 4)
            }
            Source::Wire(wire) => wire.size(),
        }
    }
}

impl<'a, T: Encode + Decode<'a, Context = C>, C: Context> EncodeList for Seq<'a, T, C> {
    type Item = T;

    echo_list!(clone);

    #[inline]
    fn list_len(&self) -> usize {
        self.len()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn encode_list<O: Output, E: Extent<T>>(
        &self,
        writer: &mut Writer<O>,
        context: &mut Self::Context,
        extent: &mut E,
    ) -> Result<(), Error> {
        if const { elements::has_only_targets(&<T as Encode>::SHAPE, &<T as Encode>::__FACTS) }
            && !self.is_empty()
        {
            return Err(Error::empty_element().in_element(0, writer.offset()));
        }
        match self.0 {
            Source::Items(items) => elements::encode_slice(items, writer, context, extent),
            Source::Wire(_) => self.transcode(writer, context, extent),
        }
    }

    #[inline]
    fn encode_list_bits<O: Output, E: Extent<T>>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut Self::Context,
        extent: &mut E,
    ) -> Result<(), Error> {
        const { expect_whole_bytes(&<T as Encode>::__FACTS) };
        bits.in_bytes(|writer| self.encode_list(writer, context, extent))
    }
}

/// A `Seq` would pad each element, which a list in a bit stream does not.
const fn expect_whole_bytes(element: &Facts) {
    assert!(
        element.is_opaque || element.bits.is_whole_bytes(),
        "the elements of this `Seq` may end inside a byte, so they cannot be left in the input: use a `Vec`"
    );
}

impl<'a, T: Encode + Decode<'a, Context = C>, C: Context> Seq<'a, T, C> {
    /// Writes elements that are still bytes.
    #[inline(never)]
    fn transcode<O: Output, E: Extent<T>>(
        &self,
        writer: &mut Writer<O>,
        context: &mut <T as Encode>::Context,
        extent: &mut E,
    ) -> Result<(), Error> {
        let mut list = ListWriter::open::<T, E, O>(writer, self.is_empty())?;
        let is_copy = const { T::__IS_NUMBER } && !E::KIND.is_marked() && writer.region.padding.is_none();
        match (&self.0, self.as_bytes()) {
            (Source::Wire(wire), Some(bytes)) if is_copy => {
                elements::write_numbers(writer, bytes, size_of::<T>(), wire.place.endian())?
            }
            _ => self.try_for_each(|element, is_last| {
                list.push::<NoEcho, T, E, O>(writer, context, extent, element?, is_last)
            })?,
        }
        list.close(writer, context, extent)
    }
}
