//! Calling a field's own codec from its holder's.
//!
//! Derived codecs are always inlined. That is right for a small fixed size, and for decoding a type of
//! few fields. Any other goes behind a function that the optimiser may leave a call.

use super::facts::MOST_INLINED_FIELDS;
use crate::base::limits::Nesting;
use crate::{BitReader, BitWriter, Decode, Encode, Error, Output, Progress, Reader, Shape, Writer};

/// A reader or a writer.
pub trait Cursor {
    /// Whether it is mostly in registers, where the optimiser knows its count of calls. A writer is not.
    const IS_IN_REGISTERS: bool;

    /// How deep it is.
    fn nesting(&mut self) -> &mut Nesting;
}

impl Cursor for Reader<'_> {
    const IS_IN_REGISTERS: bool = true;

    #[inline]
    fn nesting(&mut self) -> &mut Nesting {
        &mut self.nesting
    }
}

impl<O> Cursor for Writer<O> {
    const IS_IN_REGISTERS: bool = false;

    #[inline]
    fn nesting(&mut self) -> &mut Nesting {
        &mut self.nesting
    }
}

/// A call that counts as a level if it goes into hand-written code, which can recurse with no box or list.
#[derive(Debug)]
pub struct Call(Option<u32>);

impl Call {
    /// Comes before the call.
    #[inline(always)]
    pub fn enter<C: Cursor>(cursor: &mut C, is_opaque: bool) -> Result<Self, Error> {
        if !is_opaque {
            return Ok(Self(None));
        }
        let nesting = cursor.nesting();
        let outer = Self(Some(nesting.calls));
        if C::IS_IN_REGISTERS { nesting.call() } else { nesting.call_apart() }.map(|()| outer)
    }

    /// Comes after it.
    #[inline(always)]
    pub fn leave(self, cursor: &mut impl Cursor) {
        if let Some(outer) = self.0 {
            cursor.nesting().calls = outer;
        }
    }

    /// Both, around `call`.
    #[cfg(feature = "inspect")]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn around<C: Cursor, T>(
        cursor: &mut C,
        is_opaque: bool,
        call: impl FnOnce(&mut C) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let entered = Self::enter(cursor, is_opaque)?;
        let result = call(cursor);
        entered.leave(cursor);
        result
    }
}

const fn is_small(shape: &Shape) -> bool {
    matches!(shape.size(), Some(..=64))
}

/// Whether a `T` is read by its holder's own code. A call would move the reader to memory for the
/// whole of the holder, and its result would be copied.
pub(crate) const fn is_inlined<'de, T: Decode<'de>>() -> bool {
    T::__FACTS.weight <= MOST_INLINED_FIELDS || is_small(&T::SHAPE)
}

/// Makes `$call`: as a level if it is hand-written, and else in place or behind a function.
macro_rules! call {
    ($cursor:ident, $is_inlined:expr, $call:expr) => {
        if const { T::__FACTS.is_opaque } {
            let call = Call::enter($cursor, true)?;
            let result = $call;
            call.leave($cursor);
            result
        } else if const { $is_inlined } {
            $call
        } else {
            apart(
                $cursor,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |$cursor| $call,
            )
        }
    };
}

#[inline]
fn apart<C, R>(cursor: &mut C, call: impl FnOnce(&mut C) -> R) -> R {
    call(cursor)
}

/// Moves past a field.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skim_nested<'de, T: Decode<'de>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    progress: &mut Progress,
) -> Result<(), Error> {
    call!(reader, is_inlined::<T>(), T::skim(reader, context, progress))
}

/// Decodes a field.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn decode_nested<'de, T: Decode<'de>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
) -> Result<T, Error> {
    call!(reader, is_inlined::<T>(), T::decode_from(reader, context))
}

/// Encodes a field.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn encode_nested<T: Encode + ?Sized, O: Output>(
    value: &T,
    writer: &mut Writer<O>,
    context: &mut T::Context,
) -> Result<(), Error> {
    call!(writer, is_small(&T::SHAPE), value.encode_to(writer, context))
}

/// Decodes a field of a bit stream.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn decode_nested_bits<'de, T: Decode<'de>>(
    bits: &mut BitReader<'_, 'de>,
    context: &mut T::Context,
) -> Result<T, Error> {
    if const { !T::__FACTS.is_opaque && is_inlined::<T>() } {
        return T::decode_from_bits(bits, context);
    }
    bits.apart(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |bits| call!(bits, true, T::decode_from_bits(bits, context)),
    )
}

/// Encodes a field of a bit stream. A call would move the word that is being filled to memory.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn encode_nested_bits<T: Encode + ?Sized, O: Output>(
    value: &T,
    bits: &mut BitWriter<'_, O>,
    context: &mut T::Context,
) -> Result<(), Error> {
    if const { !T::__FACTS.is_opaque && (T::__FACTS.weight <= MOST_INLINED_FIELDS || is_small(&T::SHAPE)) } {
        return value.encode_to_bits(bits, context);
    }
    bits.apart(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |bits| call!(bits, true, value.encode_to_bits(bits, context)),
    )
}
