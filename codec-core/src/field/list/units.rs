//! Lists whose elements are plain bytes of one size, so that the whole list is one slice.

use super::extent::{check_marker, ends_in_padding, holds_terminator, never_ends};
use super::{Extent, Kind, Progress};
use crate::codec::progress::{ListId, Mark};
use crate::codec::reader::region::Tail;
use crate::{Error, ErrorKind, Output, Reader, Writer};

/// The bytes of a list's elements.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Units<'de> {
    pub(crate) bytes: &'de [u8],
    /// Whether a `partial` list fell short.
    pub(crate) is_cut: bool,
}

/// Reads a list of `size`-byte elements. `is_end` shows one to the extent.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read<'de, T, E: Extent<T>>(
    reader: &mut Reader<'de>,
    size: usize,
    extent: &mut E,
    progress: &mut Progress,
    is_end: impl FnMut(&mut E, &'de [u8]) -> Result<bool, Error>,
) -> Result<Units<'de>, Error> {
    if size == 0 {
        return read_empty(reader, extent);
    }
    match E::KIND {
        Kind::Len => read_counted(reader, size, extent.announced()),
        Kind::UpTo => {
            let count = extent.announced().min(reader.rest.len() / size);
            if count == extent.announced() || reader.await_end().is_err() {
                let units = read_counted(reader, size, extent.announced())?;
                extent.found(count);
                return Ok(units);
            }
            extent.found(count);
            Ok(Units { bytes: whole(reader.take_rest(), size), is_cut: true })
        }
        Kind::Rest => read_rest(reader, size),
        Kind::Terminator | Kind::Until => read_marked(reader, size, extent, progress, is_end),
    }
}

#[inline]
fn whole(bytes: &[u8], size: usize) -> &[u8] {
    bytes.get(..bytes.len() - bytes.len() % size).unwrap_or_default()
}

fn read_empty<'de, T, E: Extent<T>>(reader: &Reader<'de>, extent: &E) -> Result<Units<'de>, Error> {
    let is_empty = match E::KIND {
        Kind::Len | Kind::UpTo => extent.announced() == 0,
        Kind::Rest => reader.at_end()?,
        Kind::Terminator | Kind::Until => false,
    };
    if is_empty { Ok(Units { bytes: &[], is_cut: false }) } else { Err(Error::empty_element()) }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_counted<'de>(reader: &mut Reader<'de>, size: usize, count: usize) -> Result<Units<'de>, Error> {
    // In 64 bits, so that a 32-bit count gives the same error on every target.
    let Some(total) = (count as u64).checked_mul(size as u64) else {
        return Err(Error::with_number(
            ErrorKind::InvalidLength,
            "the size of {} elements overflows",
            count as i128,
        ));
    };
    let Some((bytes, rest)) =
        usize::try_from(total).ok().and_then(|total| reader.rest.split_at_checked(total))
    else {
        return Err(Error::ran_out(total, reader.rest.len(), reader.edge()));
    };
    reader.rest = rest;
    Ok(Units { bytes, is_cut: false })
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn read_rest<'de>(reader: &mut Reader<'de>, size: usize) -> Result<Units<'de>, Error> {
    reader.await_end()?;
    if reader.region.tail == Tail::Cut {
        return Ok(Units { bytes: whole(reader.take_rest(), size), is_cut: true });
    }
    let content = reader.rest.len() - reader.padding_len();
    let units = read_counted(reader, size, content.div_ceil(size))?;
    reader.take_rest();
    Ok(units)
}

#[inline]
fn read_marked<'de, T, E: Extent<T>>(
    reader: &mut Reader<'de>,
    size: usize,
    extent: &mut E,
    progress: &mut Progress,
    mut is_end: impl FnMut(&mut E, &'de [u8]) -> Result<bool, Error>,
) -> Result<Units<'de>, Error> {
    let list = ListId::at(reader);
    let all = whole(reader.rest, size);
    let searched = progress.resume(list).size;
    let unsearched = all.get(searched..).unwrap_or_default();
    let mut found = None;
    if let Some(byte) = extent.byte() {
        found = memchr::memchr(byte, unsearched);
    } else {
        for (index, element) in unsearched.chunks_exact(size).enumerate() {
            if is_end(extent, element)? {
                found = Some(index * size);
                break;
            }
        }
    }
    let before_marker = found.map_or(all.len(), |at| searched + at);
    progress.record(list, Mark { count: before_marker / size, size: before_marker });
    if found.is_none() {
        return Err(Error::unterminated(size - reader.rest.len() % size, reader.rest.len(), reader.edge()));
    }
    let bytes = reader.read_bytes(before_marker + size)?;
    let bytes = if E::KIND == Kind::Until { bytes } else { bytes.get(..before_marker).unwrap_or_default() };
    Ok(Units { bytes, is_cut: false })
}

/// Reads text. In a region padded with NULs it ends at the first, as C's does.
#[inline]
pub(crate) fn read_text<'de, T, E: Extent<T>>(
    reader: &mut Reader<'de>,
    size: usize,
    extent: &mut E,
    progress: &mut Progress,
    is_end: impl FnMut(&mut E, &'de [u8]) -> Result<bool, Error>,
) -> Result<Units<'de>, Error> {
    if E::KIND == Kind::Rest && reader.region.tail == Tail::Padded(0) {
        if let Some(nul) = find_nul(reader.rest, size) {
            return Ok(Units { bytes: reader.take_rest().get(..nul).unwrap_or_default(), is_cut: false });
        }
    }
    read(reader, size, extent, progress, is_end)
}

#[inline]
pub(crate) fn find_nul(bytes: &[u8], size: usize) -> Option<usize> {
    match size {
        0 => None,
        1 => memchr::memchr(0, bytes),
        _ => bytes
            .chunks_exact(size)
            .position(|unit| unit.iter().all(|&byte| byte == 0))
            .map(|index| index * size),
    }
}

/// Checks that `elements`, whose bytes in either order are `bytes`, would read back under `extent`.
#[inline]
pub(crate) fn check<T, E: Extent<T>, O: Output>(
    writer: &Writer<O>,
    elements: &[T],
    bytes: &[u8],
    extent: &mut E,
) -> Result<(), Error> {
    if size_of::<T>() == 0 && (!elements.is_empty() || E::KIND.is_marked()) {
        return Err(Error::empty_element());
    }
    match (E::KIND, extent.byte(), writer.region.padding) {
        (Kind::Rest, _, Some(padding)) if !elements.is_empty() => {
            let is_padding = bytes.iter().rev().take(size_of::<T>()).all(|&byte| byte == padding);
            if is_padding { Err(ends_in_padding()) } else { Ok(()) }
        }
        (Kind::Terminator, Some(byte), _) => {
            memchr::memchr(byte, bytes).map_or(Ok(()), |_| Err(holds_terminator()))
        }
        (Kind::Until, ..) if elements.is_empty() => Err(never_ends()),
        (Kind::Terminator | Kind::Until, ..) => elements
            .iter()
            .enumerate()
            .try_for_each(|(index, element)| check_marker(extent, element, index + 1 == elements.len())),
        _ => Ok(()),
    }
}
