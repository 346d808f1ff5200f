//! Fields with `rest(leave = n)`. The cursor is narrowed, so that the field sees an ordinary end.

use crate::codec::bits::Framing;
use crate::codec::reader::region::{Bounds, Region, Tail};
use crate::codec::writer::region::{Ending, OutputRegion};
use crate::{BitReader, BitWriter, Error, ErrorKind, Output, Reader, Writer};

/// Narrows the reader to all but its last `leave` bytes.
#[inline]
pub fn open<'de>(reader: &mut Reader<'de>, leave: usize) -> Result<Region<'de>, Error> {
    reader.await_end()?;
    match reader.rest.len().checked_sub(leave) {
        Some(size) => Region::open(reader, size, None),
        None => Err(reader.ran_out(leave)),
    }
}

/// Ends the field's `region`, which `leave` bytes must follow.
#[inline]
pub fn close<O: Output>(writer: &mut Writer<O>, region: OutputRegion, leave: usize) -> Result<(), Error> {
    region.close(writer)?;
    expect_after(writer, leave)
}

#[inline]
fn expect_after<O: Output>(writer: &mut Writer<O>, leave: usize) -> Result<(), Error> {
    let Some(leave) = u32::try_from(leave).ok().filter(|leave| *leave != Ending::DISPUTED) else {
        return Err(Error::new(ErrorKind::OutOfRange, "a field cannot leave 4 GiB or more"));
    };
    writer.region.end_at(writer.output.len(), leave);
    // Decoding counts back from the very end, so padding would be taken for the fields that follow.
    writer.region.padding = None;
    Ok(())
}

/// What a reader of bits goes back to after such a field.
#[derive(Debug)]
pub struct NarrowedInput<'de> {
    rest: &'de [u8],
    outer: Bounds,
    leave: usize,
}

impl<'de> NarrowedInput<'de> {
    /// Narrows the stream to all but its last `leave` bytes' worth of bits.
    #[inline]
    pub fn open(bits: &mut BitReader<'_, 'de>, leave: usize) -> Result<Self, Error> {
        bits.most_padding()?;
        let width = (leave as u64).saturating_mul(8);
        if bits.remaining_bits() < width {
            return Err(bits.unread.ran_out(width));
        }
        let (rest, outer) = (bits.reader.rest, bits.reader.region);
        let (inside, after) = rest.split_at_checked(rest.len().saturating_sub(leave)).unwrap_or_default();
        let (end, depth) = (outer.end.wrapping_sub(after.len()), outer.depth.saturating_add(1));
        (bits.reader.rest, bits.reader.region) = (inside, Bounds { end, depth, tail: Tail::Exact, ..outer });
        bits.unread.move_end(-(width as i64), bits.reader.edge());
        Ok(Self { rest, outer, leave })
    }

    /// Widens it again.
    #[inline]
    pub fn close(self, bits: &mut BitReader<'_, 'de>) {
        let unread = self.outer.end.wrapping_sub(bits.reader.offset());
        bits.reader.rest = self.rest.get(self.rest.len().wrapping_sub(unread)..).unwrap_or_default();
        bits.reader.region = self.outer;
        bits.unread.move_end(self.leave as i64 * 8, bits.reader.edge());
        bits.publish();
    }
}

/// What a writer of bits goes back to after such a field.
#[derive(Debug)]
pub struct NarrowedOutput {
    region: OutputRegion,
    ends_at: Option<u64>,
    is_followed: bool,
}

impl NarrowedOutput {
    /// Starts the field. `is_aligned_after` says that zeros fill its last byte.
    #[inline]
    pub fn open<O: Output>(bits: &mut BitWriter<'_, O>, is_aligned_after: bool) -> Self {
        let is_followed = bits.unwritten.is_followed;
        bits.unwritten.is_followed |= !is_aligned_after;
        Self {
            region: OutputRegion::open(bits.writer, None),
            ends_at: bits.unwritten.ends_at.take(),
            is_followed,
        }
    }

    /// Ends it. Then `leave` bytes' worth of bits must follow, padding aside.
    #[inline]
    pub fn close<O: Output>(self, bits: &mut BitWriter<'_, O>, leave: usize) -> Result<(), Error> {
        const FOLLOWED: &str = "bits follow a field that must be the last of its bit stream";

        let inner = core::mem::replace(&mut bits.unwritten.ends_at, self.ends_at);
        bits.unwritten.is_followed = self.is_followed;
        let position = bits.position();
        if inner.is_some_and(|end| end != position) {
            return Err(Error::mismatch(FOLLOWED));
        }
        if bits.unwritten.framing == Framing::Exact {
            let end = position.saturating_add((leave as u64).saturating_mul(8));
            if *bits.unwritten.ends_at.get_or_insert(end) != end {
                return Err(Error::mismatch(FOLLOWED));
            }
        }
        bits.with_all_bits(|writer| close(writer, self.region, leave))?
    }
}
