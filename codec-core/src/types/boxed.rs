//! `Box`, through which types recurse. Its shape cannot look inside, or it would define itself.

use alloc::boxed::Box;

use crate::codec::echo::Echo;
use crate::codec::facts::Facts;
use crate::{Context, Decode, DecodeTagged, Encode, EncodeTagged, Error, Output, Progress, Reader, Writer};

/// Runs `$work` one level deeper.
macro_rules! nested {
    ($cursor:ident, $work:expr) => {{
        let outer = $cursor.nesting;
        $cursor.nesting.descend()?;
        let result = $work;
        $cursor.nesting = outer;
        result
    }};
}

impl<'de, T: Decode<'de>> Decode<'de> for Box<T> {
    type Context = T::Context;
    const __FACTS: Facts = Facts::boxed(|levels| const { T::__FACTS }.offsets_behind(levels), || T::__FACTS);

    fn decode_from(reader: &mut Reader<'de>, context: &mut T::Context) -> Result<Self, Error> {
        nested!(reader, T::decode_from(reader, context).map(Self::new))
    }

    fn skim(
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        progress: &mut Progress,
    ) -> Result<(), Error> {
        if const { T::SHAPE.min_size() == 0 || <T::Context as Context>::STATEFUL } {
            return nested!(reader, T::skim(reader, context, progress));
        }
        // A tree can be large with no list in it.
        progress.once(reader, |reader, progress| nested!(reader, T::skim(reader, context, progress)))
    }
}

impl<'de, T: DecodeTagged<'de>> DecodeTagged<'de> for Box<T> {
    type Tag = T::Tag;

    fn decode_variant(
        tag: T::Tag,
        reader: &mut Reader<'de>,
        context: &mut T::Context,
    ) -> Result<Self, Error> {
        nested!(reader, T::decode_variant(tag, reader, context).map(Self::new))
    }

    fn skim_variant(
        tag: T::Tag,
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        progress: &mut Progress,
    ) -> Result<(), Error> {
        nested!(reader, T::skim_variant(tag, reader, context, progress))
    }
}

impl<T: Encode> Encode for Box<T> {
    type Context = T::Context;
    const __FACTS: Facts = Facts::boxed(|levels| const { T::__FACTS }.offsets_behind(levels), || T::__FACTS);

    fn __echo<O: Output>(
        &self,
        writer: &mut Writer<O>,
        context: &mut T::Context,
    ) -> Result<Echo<Self>, Error> {
        nested!(writer, T::__echo(self, writer, context).map(|echo| echo.map(|copy| Some(Self::new(copy)))))
    }

    fn encode_to<O: Output>(&self, writer: &mut Writer<O>, context: &mut T::Context) -> Result<(), Error> {
        nested!(writer, T::encode_to(self, writer, context))
    }

    fn size_hint(&self, levels: u32) -> usize {
        levels.checked_sub(1).map_or(0, |levels| T::size_hint(self, levels))
    }
}

impl<T: EncodeTagged> EncodeTagged for Box<T> {
    type Tag = T::Tag;

    fn tag(&self) -> Result<T::Tag, Error> {
        T::tag(self)
    }

    fn __echo_variant<O: Output>(
        &self,
        writer: &mut Writer<O>,
        context: &mut T::Context,
    ) -> Result<Echo<Self>, Error> {
        nested!(
            writer,
            T::__echo_variant(self, writer, context).map(|echo| echo.map(|copy| Some(Self::new(copy))))
        )
    }

    fn encode_variant<O: Output>(
        &self,
        writer: &mut Writer<O>,
        context: &mut T::Context,
    ) -> Result<(), Error> {
        nested!(writer, T::encode_variant(self, writer, context))
    }
}
