//! What `wire_offset!` and `input_size!` ask of a cursor.

use crate::{Error, Output, Reader, Writer};

/// An `offset` that the reader gave, as `at` counts.
#[inline]
#[must_use]
pub fn read_position(reader: &Reader<'_>, offset: usize) -> usize {
    offset.wrapping_sub(reader.origin.offset)
}

/// The same for a writer, whose bytes so far can then no longer move.
#[inline]
pub fn write_position<O: Output>(writer: &Writer<O>, offset: usize) -> usize {
    writer.position().wrapping_add(offset.wrapping_sub(writer.offset()))
}

/// The size of what `at` counts in, once all of it has arrived.
#[inline]
pub fn input_size(reader: &Reader<'_>) -> Result<usize, Error> {
    let origin = &reader.origin;
    if !reader.region.is_unfinished || origin.is_sized {
        return Ok(origin.input.len());
    }
    let edge =
        crate::base::error::Edge { offset: origin.offset.wrapping_add(origin.input.len()), regions: 0 };
    Err(Error::ran_out(1, 0, edge))
}
