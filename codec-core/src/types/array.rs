use crate::codec::decode::{skippable_size, try_from_fn};
use crate::codec::progress::seeks_targets;
use crate::field::list::elements;
use crate::field::list::packed::Collect;
use crate::{Decode, Encode, Endian, Error, Output, Progress, Reader, Shape, State, Writer};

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

    #[inline]
    fn decode_from(reader: &mut Reader<'de>, context: &mut T::Context) -> Result<Self, Error> {
        T::decode_array(reader, context)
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

    #[inline]
    fn follows_offsets(levels: u8) -> bool {
        T::follows_offsets(levels)
    }
}

impl<T: Encode, const N: usize> Encode for [T; N] {
    type Context = T::Context;
    const SHAPE: Shape = shape_of(&T::SHAPE, N);
    const __MAY_HAVE_TARGETS: bool = T::__MAY_HAVE_TARGETS;

    #[inline]
    fn encode_to<O: Output>(&self, writer: &mut Writer<O>, context: &mut T::Context) -> Result<(), Error> {
        if const { T::SHAPE.is_number() } {
            return elements::write_numbers(
                writer,
                T::numbers_as_bytes(self),
                size_of::<T>(),
                Endian::NATIVE,
            );
        }
        for (index, element) in self.iter().enumerate() {
            let start = writer.offset();
            element.encode_to(writer, context).map_err(|error| error.in_element(index, start))?;
        }
        Ok(())
    }

    #[inline]
    fn size_hint(&self, levels: u32) -> usize {
        elements::size_hint(self, levels)
    }
}
