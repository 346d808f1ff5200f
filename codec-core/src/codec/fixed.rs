//! The entry points' way with a type of fixed size: try without making errors, and explain a
//! failure by running again, out of line.
//!
//! Code that may build an error keeps values and a stack frame for it, which costs a small header
//! a tenth of its time or more. So a struct that may be of fixed size is generated once, generic
//! over what a failure is.

use crate::base::impossible;
use crate::codec::decode::{decode_all, decode_start};
use crate::codec::nested::{decode_nested, encode_nested};
use crate::codec::reader::stretch::cut;
use crate::{Decode, Encode, Error, Output, Reader, Shape, Writer};

/// What generated code returns when it fails: an [`Error`], or `Silent`.
pub trait Failure: Sized {
    /// Whether [`silent`](Self::silent) is to be returned in place of building an error.
    const IS_SILENT: bool;

    /// A failure that costs nothing to make.
    fn silent() -> Self;

    /// Keeps or drops an error that is already built.
    fn new(error: Error) -> Self;

    /// As [`Error::in_field`].
    #[must_use]
    fn in_field(self, name: &'static str, start: usize) -> Self;

    /// Decodes a field.
    fn decode<'de, T: Decode<'de>>(reader: &mut Reader<'de>, context: &mut T::Context) -> Result<T, Self>;

    /// Encodes a field.
    fn encode<T: Encode + ?Sized, O: Output>(
        value: &T,
        writer: &mut Writer<O>,
        context: &mut T::Context,
    ) -> Result<(), Self>;
}

impl Failure for Error {
    const IS_SILENT: bool = false;

    fn silent() -> Self {
        impossible()
    }

    #[inline(always)]
    fn new(error: Error) -> Self {
        error
    }

    #[inline(always)]
    fn in_field(self, name: &'static str, start: usize) -> Self {
        self.in_field(name, start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode<'de, T: Decode<'de>>(reader: &mut Reader<'de>, context: &mut T::Context) -> Result<T, Self> {
        decode_nested(reader, context)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn encode<T: Encode + ?Sized, O: Output>(
        value: &T,
        writer: &mut Writer<O>,
        context: &mut T::Context,
    ) -> Result<(), Self> {
        encode_nested(value, writer, context)
    }
}

/// A failure that says nothing.
#[derive(Debug)]
pub struct Silent;

impl Failure for Silent {
    const IS_SILENT: bool = true;

    #[inline(always)]
    fn silent() -> Self {
        Self
    }

    #[inline(always)]
    fn new(_: Error) -> Self {
        Self
    }

    #[inline(always)]
    fn in_field(self, _: &'static str, _: usize) -> Self {
        self
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode<'de, T: Decode<'de>>(reader: &mut Reader<'de>, context: &mut T::Context) -> Result<T, Self> {
        T::__decode_or(reader, context)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn encode<T: Encode + ?Sized, O: Output>(
        value: &T,
        writer: &mut Writer<O>,
        context: &mut T::Context,
    ) -> Result<(), Self> {
        value.__encode_or(writer, context)
    }
}

/// The largest type that is worth inlining twice.
pub(crate) const MOST_BYTES: usize = 256;

/// Whether a type gets a silent pass. A debug build would only take longer to compile.
///
/// Callers ask in an `if const`, the one kind of branch whose other arm is never instantiated.
pub(crate) const fn is_tried_silently(shape: &Shape, can_be_silent: bool) -> bool {
    let is_small = matches!(shape.size(), Some(..=MOST_BYTES));
    can_be_silent && is_small && !shape.has_targets() && !cfg!(debug_assertions)
}

/// Decodes a `T` from the start of `bytes`, if it can.
#[inline(always)]
pub(crate) fn try_decode<'de, T: Decode<'de, Context: Default>>(bytes: &'de [u8]) -> Result<T, Silent> {
    T::__decode_or(&mut Reader::new(bytes).in_value(), &mut T::Context::default())
}

/// Decodes `bytes` again, to say what is wrong with them.
#[cold]
#[inline(never)]
pub(crate) fn decode_again<'de, T: Decode<'de, Context: Default>>(bytes: &'de [u8]) -> Result<T, Error> {
    if const { T::SHAPE.fails_only_by_length() } {
        Err(wrong_length(bytes, &T::SHAPE, T::__NAME))
    } else {
        decode_all(Reader::new(bytes), &mut T::Context::default())
    }
}

/// The same, where more bytes may follow the value.
#[cold]
#[inline(never)]
pub(crate) fn decode_prefix_again<'de, T: Decode<'de, Context: Default>>(
    bytes: &'de [u8],
) -> Result<(T, &'de [u8]), Error> {
    if const { T::SHAPE.fails_only_by_length() } {
        Err(wrong_length(bytes, &T::SHAPE, T::__NAME))
    } else {
        decode_start(bytes)
    }
}

/// Explains from the shape alone, so that no second decoder is compiled.
fn wrong_length(bytes: &[u8], shape: &Shape, name: &'static str) -> Error {
    match bytes.len().checked_sub(shape.min_size()) {
        Some(extra) => Error::trailing(extra).at(shape.min_size()).in_type(name),
        None => cut(&Reader::new(bytes), shape, 0, 0),
    }
}

/// Fills `buffer` with `value`, and says whether it could.
#[inline(always)]
pub(crate) fn try_encode<T: Encode<Context: Default> + ?Sized>(value: &T, buffer: &mut [u8]) -> bool {
    let size = buffer.len();
    let mut writer = Writer::from_slice(buffer);
    writer.in_value = true;
    let is_written = value.__encode_or::<Silent, _>(&mut writer, &mut T::Context::default()).is_ok();
    // A hand-written field can leave work for the end of the value, which the usual way does.
    is_written && writer.is_finished() && writer.offset() == size
}

/// Runs the usual encoder, to say why the silent one failed.
#[cold]
#[inline(never)]
pub(crate) fn encode_again<T: Encode<Context: Default> + ?Sized>(
    value: &T,
    buffer: &mut [u8],
) -> Result<usize, Error> {
    crate::codec::encode::encode_to_slice(value, buffer)
}

/// The same, for a vector.
#[cfg(feature = "alloc")]
#[cold]
#[inline(never)]
pub(crate) fn append_again<T: Encode<Context: Default> + ?Sized>(
    value: &T,
    bytes: &mut alloc::vec::Vec<u8>,
) -> Result<(), Error> {
    crate::codec::encode::append_to_vec(value, bytes)
}
