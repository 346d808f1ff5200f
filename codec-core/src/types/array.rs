use crate::codec::decode::{skippable_size, try_from_fn};
use crate::codec::echo::{Corrections, Echo};
use crate::codec::facts::Facts;
use crate::field::list::elements;
use crate::field::list::packed::Collect;
use crate::{Decode, Encode, Endian, Error, Output, Progress, Reader, Shape, Writer};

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
    const __FACTS: Facts = if N == 0 { Facts::PLAIN } else { T::__FACTS.repeated() };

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

    #[inline]
    fn skim(
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        progress: &mut Progress,
    ) -> Result<(), Error> {
        match const { skippable_size::<Self>() } {
            Some(size) => reader.skip(size),
            None => (0..N).try_for_each(|_| T::skim(reader, context, progress)),
        }
    }
}

impl<T: Encode, const N: usize> Encode for [T; N] {
    type Context = T::Context;
    const SHAPE: Shape = shape_of(&T::SHAPE, N);
    const __FACTS: Facts = T::__FACTS.repeated();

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
        let is_whole = copies.iter().all(Option::is_some);
        Ok(before.echo(
            writer,
            is_whole.then(|| copies.map(|copy| copy.unwrap_or_else(|| crate::base::impossible()))),
        ))
    }

    #[inline]
    fn size_hint(&self, levels: u32) -> usize {
        elements::size_hint(self, levels)
    }
}
