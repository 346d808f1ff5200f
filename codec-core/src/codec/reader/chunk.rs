//! Fixed-size bytes: chunks of fields, magic and padding.

use crate::base::error::Edge;
use crate::codec::shape::Cut;
use crate::{Error, ErrorKind, Reader, Shape};

/// Takes the next `N` bytes.
#[inline]
pub fn take<'de, const N: usize>(reader: &mut Reader<'de>) -> Option<&'de [u8; N]> {
    let (bytes, rest) = reader.rest.split_first_chunk()?;
    reader.rest = rest;
    Some(bytes)
}

/// The error for input that ends in the chunk from the part `first` of `shape` on.
#[inline]
pub fn cut(reader: &Reader<'_>, shape: &Shape, variant: usize, first: usize) -> Error {
    explain_cut(reader.rest, reader.rest, reader.edge(), shape, variant, first)
}

/// [`cut`] for a skim. That lets a wrong magic pass in a whole chunk, so it must not fail on one in a
/// part of it: the outcome would depend on how a stream is split.
#[inline]
pub fn cut_unseen(reader: &Reader<'_>, shape: &Shape, variant: usize, first: usize) -> Error {
    explain_cut(reader.rest, &[], reader.edge(), shape, variant, first)
}

#[cold]
#[inline(never)]
fn explain_cut(input: &[u8], seen: &[u8], edge: Edge, shape: &Shape, variant: usize, first: usize) -> Error {
    let parts = shape.parts(variant, first);
    let error = &|wanted, available| Error::ran_out(wanted as u64, available, edge);
    let cut =
        Cut { offset: edge.offset.wrapping_sub(input.len()), available: input.len(), input: seen, error };
    let error = cut.in_parts(parts, 0);
    let least = parts.iter().fold(0_usize, |size, part| size.saturating_add(part.1.min_size()));
    let beyond = least.saturating_sub(input.len()).saturating_sub(error.needed().unwrap_or(0));
    error.followed_by(beyond, edge)
}

/// The error for bytes that are not the magic that they should be.
#[inline]
#[must_use]
pub fn bad_magic(found: &[u8], magic: &[u8]) -> Error {
    Error::bad_magic(magic, found)
}

/// Compares bytes that were read with the magic that they should be.
#[inline]
#[must_use]
pub fn is_magic(found: &[u8], magic: &[u8]) -> bool {
    found == magic
}

/// Reads `magic`. A wrong start is reported without waiting for the rest.
#[inline]
pub fn read_magic(reader: &mut Reader<'_>, magic: &[u8]) -> Result<(), Error> {
    match reader.rest.split_at_checked(magic.len()) {
        Some((found, rest)) => {
            reader.rest = rest;
            if is_magic(found, magic) { Ok(()) } else { Err(bad_magic(found, magic)) }
        }
        None if magic.starts_with(reader.rest) => Err(reader.ran_out(magic.len())),
        None => Err(Error::bad_magic(magic, reader.rest)),
    }
}

/// The padding that brings `used` bytes to a multiple of `alignment`.
#[inline]
pub fn padding_to(used: usize, alignment: usize) -> Result<usize, Error> {
    match used.checked_rem(alignment) {
        Some(0) => Ok(0),
        Some(over) => Ok(alignment - over),
        None => Err(Error::new(ErrorKind::InvalidLength, "expected an alignment of at least 1, found 0")),
    }
}
