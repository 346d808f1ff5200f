//! Fixed-size bytes: chunks of fields, and patches to them.

use crate::codec::shape::Cut;
use crate::{Error, Output, Shape, Writer};

/// Whether `size` more bytes fit. Checking a whole chunk makes the checks inside it redundant.
#[inline]
pub fn has_room<O: Output>(writer: &Writer<O>, size: usize) -> bool {
    writer.output.room() >= size
}

/// Puts `bytes`, if they fit.
#[inline]
pub fn put<O: Output>(writer: &mut Writer<O>, bytes: &[u8]) -> bool {
    writer.output.put(bytes)
}

/// Overwrites the bytes at `offset`.
#[inline]
pub fn patch<O: Output>(writer: &mut Writer<O>, offset: usize, bytes: &[u8]) {
    writer.output.patch(offset.wrapping_sub(writer.base), bytes);
}

/// The error for an output that ends in the chunk from the part `first` of `shape` on.
#[inline]
pub fn overflow<O: Output>(writer: &Writer<O>, shape: &Shape, variant: usize, first: usize) -> Error {
    explain_overflow(writer.offset(), writer.output.room(), shape, variant, first)
}

#[cold]
#[inline(never)]
fn explain_overflow(offset: usize, available: usize, shape: &Shape, variant: usize, first: usize) -> Error {
    Cut { offset, available, input: &[], error: &Error::buffer_full }.in_parts(shape.parts(variant, first), 0)
}
