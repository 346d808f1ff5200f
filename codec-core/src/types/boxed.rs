//! `Box`, through which types recurse. Its shape cannot look inside, or it would define itself.

use alloc::boxed::Box;

use crate::codec::echo::Echo;
use crate::codec::facts::Facts;
use crate::codec::nested::Cursor;
use crate::{
    BitReader, BitWriter, Decode, DecodeTagged, Encode, EncodeTagged, Error, Output, Progress, Reader, State,
    Writer,
};

/// Runs `$work` one level deeper.
macro_rules! nested {
    ($cursor:ident, $work:expr) => {{
        let outer = *$cursor.nesting();
        $cursor.nesting().descend()?;
        let result = $work;
        *$cursor.nesting() = outer;
        result
    }};
}

impl<'de, T: Decode<'de>> Decode<'de> for Box<T> {
    type Context = T::Context;
    const __FACTS: Facts = Facts::boxed(|levels| const { T::__FACTS }.offsets_behind(levels), || T::__FACTS);

    fn decode_from(reader: &mut Reader<'de>, context: &mut T::Context) -> Result<Self, Error> {
        nested!(reader, T::decode_from(reader, context).map(Self::new))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_from_bits(bits: &mut BitReader<'_, 'de>, context: &mut T::Context) -> Result<Self, Error> {
        bits.apart(|bits| nested!(bits, T::decode_from_bits(bits, context).map(Self::new)))
    }

    fn skim(
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        progress: &mut Progress,
    ) -> Result<(), Error> {
        // A tree can be large with no list in it.
        progress.once::<T>(reader, context, |reader, context, progress| {
            nested!(reader, T::skim(reader, context, progress))
        })
    }

    #[inline]
    fn state(context: &mut T::Context) -> Option<&mut dyn State> {
        T::state(context)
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_variant_from_bits(
        tag: T::Tag,
        bits: &mut BitReader<'_, 'de>,
        context: &mut T::Context,
    ) -> Result<Self, Error> {
        bits.apart(|bits| nested!(bits, T::decode_variant_from_bits(tag, bits, context).map(Self::new)))
    }

    fn skim_variant(
        tag: T::Tag,
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        progress: &mut Progress,
    ) -> Result<(), Error> {
        progress.once::<T>(reader, context, |reader, context, progress| {
            nested!(reader, T::skim_variant(tag, reader, context, progress))
        })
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn encode_to_bits<O: Output>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut T::Context,
    ) -> Result<(), Error> {
        bits.apart(|bits| nested!(bits, T::encode_to_bits(self, bits, context)))
    }

    fn __echo_bits<O: Output>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut T::Context,
    ) -> Result<Echo<Self>, Error> {
        nested!(bits, T::__echo_bits(self, bits, context).map(|echo| echo.map(|copy| Some(Self::new(copy)))))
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

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn encode_variant_to_bits<O: Output>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut T::Context,
    ) -> Result<(), Error> {
        bits.apart(|bits| nested!(bits, T::encode_variant_to_bits(self, bits, context)))
    }

    fn __echo_variant_bits<O: Output>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut T::Context,
    ) -> Result<Echo<Self>, Error> {
        nested!(
            bits,
            T::__echo_variant_bits(self, bits, context).map(|echo| echo.map(|copy| Some(Self::new(copy))))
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
