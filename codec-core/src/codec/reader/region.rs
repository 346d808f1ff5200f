//! Sized regions: narrowing a reader to some bytes, and widening it again.

use crate::{Decode, Error, ErrorKind, NoContext, Reader};

/// How a list that runs to the end of a region treats that end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tail {
    Exact,
    /// The region is `partial` and short, so its last element may be cut.
    Cut,
    /// The region is `padded` with this byte.
    Padded(u8),
}

/// Where and how the innermost region ends, or else the input.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bounds {
    /// The offset just past it. Offsets wrap, since a stream can outgrow `usize`.
    pub(crate) end: usize,
    /// How many regions are open.
    pub(crate) depth: u32,
    pub(crate) tail: Tail,
    /// Whether more input may arrive.
    pub(crate) is_unfinished: bool,
}

/// What a reader goes back to after a region.
#[derive(Debug)]
pub struct Region<'de> {
    after: &'de [u8],
    outer: Bounds,
    /// How many bytes a `partial` region lacks.
    pub missing: usize,
}

impl<'de> Region<'de> {
    /// Narrows the reader to the next `size` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open(reader: &mut Reader<'de>, size: usize, padding: Option<u8>) -> Result<Self, Error> {
        let Some((inside, after)) = reader.rest.split_at_checked(size) else {
            return Err(reader.ran_out(size));
        };
        let region = Self::around(reader, after, 0);
        reader.rest = inside;
        reader.region.end = reader.region.end.wrapping_sub(after.len());
        reader.region.depth = reader.region.depth.saturating_add(1);
        reader.region.tail = padding.map_or(Tail::Exact, Tail::Padded);
        Ok(region)
    }

    /// Narrows the reader to the next `size` bytes, or to those that are there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn open_partial(reader: &mut Reader<'de>, size: usize) -> Result<Self, Error> {
        let available = reader.rest.len();
        if size <= available || reader.await_end().is_err() {
            return Self::open(reader, size, None);
        }
        let region = Self::around(reader, &reader.rest[available..], size - available);
        reader.region.tail = Tail::Cut;
        Ok(region)
    }

    #[inline]
    fn around(reader: &Reader<'de>, after: &'de [u8], missing: usize) -> Self {
        Self { after, outer: reader.region, missing }
    }

    /// Checks that only padding is left, and widens the reader.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close(self, reader: &mut Reader<'de>) -> Result<(), Error> {
        expect_end(reader)?;
        self.leave(reader);
        Ok(())
    }

    /// Widens the reader, whatever is left.
    #[inline]
    pub fn leave(self, reader: &mut Reader<'de>) {
        (reader.rest, reader.region) = (self.after, self.outer);
    }
}

/// Checks that only padding is left of the region or input.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn expect_end(reader: &mut Reader<'_>) -> Result<(), Error> {
    reader.await_end()?;
    if reader.rest.len() > reader.padding_len() {
        return Err(Error::trailing(reader.rest.len()));
    }
    reader.take_rest();
    Ok(())
}

impl Reader<'_> {
    /// How many bytes at the end of a `padded` region are its padding.
    #[inline]
    pub(crate) fn padding_len(&self) -> usize {
        match self.region.tail {
            Tail::Padded(padding) => count_trailing(self.rest, padding),
            Tail::Exact | Tail::Cut => 0,
        }
    }
}

#[inline]
fn count_trailing(bytes: &[u8], padding: u8) -> usize {
    bytes.iter().rev().take_while(|&&byte| byte == padding).count()
}

/// The size of a region that runs to the end of the one it is in.
#[inline]
pub fn rest_size(reader: &Reader<'_>) -> Result<usize, Error> {
    reader.await_end().map(|()| reader.rest.len())
}

/// Reads a length or size prefix.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_prefix<'de, P>(
    reader: &mut Reader<'de>,
    to_length: impl FnOnce(P) -> Option<usize>,
) -> Result<usize, Error>
where
    P: Decode<'de, Context = NoContext>,
{
    match to_length(P::decode_from(reader, &mut NoContext)?) {
        Some(length) => Ok(length),
        None => {
            Err(Error::new(ErrorKind::InvalidLength, "the prefix is negative, or too large for this target"))
        }
    }
}
