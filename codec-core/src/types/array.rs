use crate::codec::decode::{is_number, skippable_size, try_from_fn};
use crate::codec::echo::{Corrections, Echo};
use crate::codec::facts::Facts;
use crate::codec::progress::seeks_targets;
use crate::field::bitstream::{read_array, write_array};
use crate::field::list::elements;
use crate::field::list::packed::Collect;
use crate::{
    BitReader, BitWriter, Decode, Encode, Endian, Error, Output, Progress, Reader, Shape, State, Writer,
};

/// Up to this many bytes of numbers go through the word of a bit stream, whose position then stays a constant.
const MOST_SHIFTED: usize = 16;

impl<T, const N: usize> Collect for [T; N] {
    type Item = T;

    fn collect(_: usize, element: impl FnMut(usize) -> Result<T, Error>) -> Result<Self, Error> {
        try_from_fn(element)
    }
}

const fn shape_of(element: &'static Shape, count: usize) -> Shape {
    assert!(!element.needs_extent(), "the elements of an array need an extent: wrap them in a struct");
    assert!(
        count <= 1 || !element.is_open_ended(),
        "the first element of this array would take all the bytes"
    );
    Shape::repeat(element, count)
}

impl<'de, T: Decode<'de>, const N: usize> Decode<'de> for [T; N] {
    type Context = T::Context;
    const SHAPE: Shape = shape_of(&T::SHAPE, N);
    const __FACTS: Facts = if N == 0 { Facts::PLAIN } else { T::__FACTS }.repeated(N);

    #[inline]
    fn decode_from(reader: &mut Reader<'de>, context: &mut T::Context) -> Result<Self, Error> {
        if let Some(bulk) = const { T::__BULK } {
            let bytes = reader.read_bytes(size_of::<Self>())?;
            let mut numbers = core::array::from_fn(|_| (bulk.zero)());
            (bulk.fill)(bytes, reader.endian(), &mut numbers);
            return Ok(numbers);
        }
        try_from_fn(|index| {
            let start = reader.offset();
            T::decode_from(reader, context).map_err(|error| error.in_element(index, start))
        })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_from_bits(bits: &mut BitReader<'_, 'de>, context: &mut T::Context) -> Result<Self, Error> {
        if const { is_number::<T>() && size_of::<Self>() > MOST_SHIFTED } && bits.is_aligned() {
            return bits.in_bytes(|reader| Self::decode_from(reader, context));
        }
        read_array(
            bits,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |bits| T::decode_from_bits(bits, context),
        )
    }

    #[inline]
    fn skim(
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        progress: &mut Progress,
    ) -> Result<(), Error> {
        match const { skippable_size::<Self>() } {
            Some(size) if !seeks_targets::<T>(progress) => reader.skip(size),
            _ => progress.once::<T>(reader, context, |reader, context, progress| {
                progress.spend(N);
                (0..N).try_for_each(|_| T::skim(reader, context, progress))
            }),
        }
    }

    #[inline]
    fn state(context: &mut T::Context) -> Option<&mut dyn State> {
        T::state(context)
    }
}

impl<T: Encode, const N: usize> Encode for [T; N] {
    type Context = T::Context;
    const SHAPE: Shape = shape_of(&T::SHAPE, N);
    const __FACTS: Facts = T::__FACTS.repeated(N);

    #[inline]
    fn encode_to<O: Output>(&self, writer: &mut Writer<O>, context: &mut T::Context) -> Result<(), Error> {
        if const { T::__IS_NUMBER } {
            return elements::write_numbers(writer, T::__as_bytes(self), size_of::<T>(), Endian::NATIVE);
        }
        for (index, element) in self.iter().enumerate() {
            let start = writer.offset();
            element.encode_to(writer, context).map_err(|error| error.in_element(index, start))?;
        }
        Ok(())
    }

    fn __echo<O: Output>(
        &self,
        writer: &mut Writer<O>,
        context: &mut T::Context,
    ) -> Result<Echo<Self>, Error> {
        let (before, mut copies) = (Corrections::of(writer), [const { None }; N]);
        for (index, (element, copy)) in self.iter().zip(&mut copies).enumerate() {
            let start = writer.offset();
            *copy =
                element.__echo(writer, context).map_err(|error| error.in_element(index, start))?.into_copy();
        }
        Ok(before.echo(writer, all_or_none(copies)))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn encode_to_bits<O: Output>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut T::Context,
    ) -> Result<(), Error> {
        if const { T::__IS_NUMBER && size_of::<Self>() > MOST_SHIFTED } && bits.is_aligned() {
            return bits.in_bytes(|writer| self.encode_to(writer, context));
        }
        write_array(
            self,
            bits,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |element, bits| element.encode_to_bits(bits, context),
        )
    }

    fn __echo_bits<O: Output>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut T::Context,
    ) -> Result<Echo<Self>, Error> {
        let (before, mut copies) = (Corrections::of(bits.writer), [const { None }; N]);
        let mut places = copies.iter_mut();
        write_array(self, bits, |element, bits| {
            let copy = element.__echo_bits(bits, context)?.into_copy();
            if let Some(place) = places.next() {
                *place = copy;
            }
            Ok(())
        })?;
        Ok(before.echo(bits.writer, all_or_none(copies)))
    }

    #[inline]
    fn size_hint(&self, levels: u32) -> usize {
        elements::size_hint(self, levels)
    }
}

fn all_or_none<T, const N: usize>(copies: [Option<T>; N]) -> Option<[T; N]> {
    let is_whole = copies.iter().all(Option::is_some);
    is_whole.then(|| copies.map(|copy| copy.unwrap_or_else(|| crate::base::impossible())))
}
