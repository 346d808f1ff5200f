//! Calling a field's own codec from its holder's.
//!
//! Derived codecs are always inlined. That is right for a small fixed size, which joins its
//! holder's stretch, and for decoding a type of few fields. Any other goes behind a function that
//! the optimiser may leave a call.

use crate::{Decode, Encode, Error, Output, Progress, Reader, Shape, Writer};

/// Enough for an IP packet with its transport, and it bounds what one field can add to its holder.
const MOST_FIELDS: u32 = 64;

const fn is_small(shape: &Shape) -> bool {
    matches!(shape.size(), Some(..=64))
}

/// Whether a `T` is read by its holder's own code. A call would move the reader to memory for the
/// whole of the holder, and its result would be copied.
pub(crate) const fn is_inlined<'de, T: Decode<'de>>() -> bool {
    T::__WEIGHT <= MOST_FIELDS || is_small(&T::SHAPE)
}

/// What a field whose type has this weight adds to its holder's.
#[must_use]
pub const fn nested_weight(weight: u32) -> u32 {
    if weight <= MOST_FIELDS { weight } else { 1 }
}

/// Moves past a field.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn skim_nested<'de, T: Decode<'de>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    progress: &mut Progress,
) -> Result<(), Error> {
    #[inline]
    fn apart<'de, T: Decode<'de>>(
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        progress: &mut Progress,
    ) -> Result<(), Error> {
        T::skim(reader, context, progress)
    }

    if const { cfg!(debug_assertions) || is_inlined::<T>() } {
        T::skim(reader, context, progress)
    } else {
        apart::<T>(reader, context, progress)
    }
}

/// Decodes a field.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn decode_nested<'de, T: Decode<'de>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
) -> Result<T, Error> {
    #[inline]
    fn apart<'de, T: Decode<'de>>(reader: &mut Reader<'de>, context: &mut T::Context) -> Result<T, Error> {
        T::decode_from(reader, context)
    }

    if const { cfg!(debug_assertions) || is_inlined::<T>() } {
        T::decode_from(reader, context)
    } else {
        apart(reader, context)
    }
}

/// Encodes a field.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn encode_nested<T: Encode + ?Sized, O: Output>(
    value: &T,
    writer: &mut Writer<O>,
    context: &mut T::Context,
) -> Result<(), Error> {
    #[inline]
    fn apart<T: Encode + ?Sized, O: Output>(
        value: &T,
        writer: &mut Writer<O>,
        context: &mut T::Context,
    ) -> Result<(), Error> {
        value.encode_to(writer, context)
    }

    if const { cfg!(debug_assertions) || is_small(&T::SHAPE) } {
        value.encode_to(writer, context)
    } else {
        apart(value, writer, context)
    }
}
