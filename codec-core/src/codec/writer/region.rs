//! Sized regions, and the fields that read to the end of one.

use super::slot::Slot;
use crate::base::error::Shown;
use crate::{Encode, Error, ErrorKind, NoContext, Output, Writer};

/// What a writer goes back to after a region.
#[derive(Debug)]
pub struct OutputRegion {
    start: usize,
    ends_at: Option<usize>,
    padding: Option<u8>,
}

impl OutputRegion {
    /// Starts a region at the cursor.
    #[inline]
    pub fn open<O: Output>(writer: &mut Writer<O>, padding: Option<u8>) -> Self {
        let ends_at = writer.ends_at.take();
        Self {
            start: writer.output.len(),
            ends_at,
            padding: core::mem::replace(&mut writer.padding, padding),
        }
    }

    /// Ends the region, and returns its size.
    #[inline]
    pub fn close<O: Output>(self, writer: &mut Writer<O>) -> Result<usize, Error> {
        writer.check_end()?;
        (writer.ends_at, writer.padding) = (self.ends_at, self.padding);
        Ok(writer.output.len().wrapping_sub(self.start))
    }

    /// Ends the region, and pads it to `size`.
    #[inline]
    pub fn close_padded<O: Output>(self, writer: &mut Writer<O>, size: usize) -> Result<usize, Error> {
        let padding = writer.padding;
        let used = self.close(writer)?;
        match (size.checked_sub(used), padding) {
            (Some(0), _) => Ok(size),
            (Some(count), Some(byte)) => writer.write_repeated(byte, count).map(|()| size),
            (Some(_), None) => {
                Err(Error::mismatch("the padding would read as a field that is absent or cut"))
            }
            (None, _) => {
                let (size, used) = (Shown::size(size), Shown::count(used));
                Err(Error::quoting(ErrorKind::OutOfRange, "expected at most {}, found {}", size, used))
            }
        }
    }
}

impl<O: Output> Writer<O> {
    /// Notes that what was just written reads to the end of the region, up to any padding.
    #[inline]
    pub(crate) fn end_here(&mut self) {
        // Steps outside a value, as in `write("text")`, may follow one another freely.
        if self.in_value {
            self.ends_at.get_or_insert(self.output.len());
        }
    }

    /// Types cannot show every field that reads to the end, so this is checked as well.
    #[inline]
    pub(crate) fn check_end(&self) -> Result<(), Error> {
        match self.ends_at {
            Some(end) if end != self.output.len() => {
                let error = Error::mismatch("bytes follow a field that must be the last of its region");
                Err(error.near(self.base.wrapping_add(end)))
            }
            _ => Ok(()),
        }
    }
}

/// Notes a `rest` field.
#[inline]
pub fn end_rest<O: Output>(writer: &mut Writer<O>) {
    writer.end_here();
}

/// Checks a `partial` field against a length that is written as it is. It may fall short.
#[inline]
pub fn check_partial<O: Output>(
    writer: &mut Writer<O>,
    announced: usize,
    actual: usize,
) -> Result<(), Error> {
    if announced > actual {
        end_region(writer);
        return Ok(());
    }
    crate::field::expr::check_length(announced, actual)
}

/// Notes an absent `optional` or a cut `partial` field, which not even padding may follow.
#[inline]
pub fn end_region<O: Output>(writer: &mut Writer<O>) {
    writer.end_here();
    writer.padding = None;
}

/// Notes that the size of the region that ends at `end` was written as "to the end".
#[inline]
pub fn end_unstated<O: Output>(writer: &mut Writer<O>, end: usize, missing: usize) -> Result<(), Error> {
    if missing > 0 {
        return Err(Error::mismatch("a size that means \"to the end\" cannot announce missing bytes"));
    }
    writer.ends_at.get_or_insert(end.wrapping_sub(writer.base));
    writer.padding = None;
    Ok(())
}

/// Checks that a field which starts at `start` may be there, if it took any bytes.
#[inline]
pub fn check_present<O: Output>(writer: &Writer<O>, start: usize) -> Result<(), Error> {
    if writer.offset() == start {
        return Err(Error::mismatch("an optional field that takes no bytes would read back as `None`"));
    }
    match writer.ends_at {
        Some(end) if writer.base.wrapping_add(end) == start => {
            Err(Error::mismatch("an optional field cannot be present after one that is absent"))
        }
        _ => Ok(()),
    }
}

#[inline]
fn to_prefix<P: TryFrom<usize>>(length: usize) -> Result<P, Error> {
    P::try_from(length).map_err(|_| {
        Error::with_number(ErrorKind::OutOfRange, "a length of {} does not fit its prefix", length as i128)
    })
}

/// Writes a length prefix.
#[inline]
pub fn write_prefix<P, O: Output>(writer: &mut Writer<O>, length: usize) -> Result<(), Error>
where
    P: Encode<Context = NoContext> + TryFrom<usize>,
{
    to_prefix::<P>(length)?.encode_to(writer, &mut NoContext)
}

/// Leaves room for a size prefix.
#[inline]
pub fn reserve_prefix<P: Encode, O: Output>(writer: &mut Writer<O>) -> Result<Slot, Error> {
    Slot::reserve(writer, const { P::SHAPE.min_size() })
}

/// Writes a size prefix in the room left for it.
#[inline]
pub fn fill_prefix<P, O: Output>(writer: &mut Writer<O>, slot: Slot, size: usize) -> Result<(), Error>
where
    P: Encode<Context = NoContext> + TryFrom<usize>,
{
    slot.fill_size(writer, &to_prefix::<P>(size)?)
}
