//! Sized regions, and the fields that read to the end of one.

use super::slot::Slot;
use crate::base::error::Shown;
use crate::{Encode, Error, ErrorKind, NoContext, Output, Writer};

/// How the innermost region ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ending {
    /// Where in the output it must, because a field reads to its end.
    pub(crate) ends_at: Option<usize>,
    /// How many bytes that field leaves to others, which must follow `ends_at`.
    pub(crate) leave: u32,
    /// The byte that it is `padded` with.
    pub(crate) padding: Option<u8>,
}

impl Ending {
    pub(super) const OPEN: Self = Self { ends_at: None, leave: 0, padding: None };
    /// In place of `leave`, once two fields have asked for different ends.
    pub(crate) const DISPUTED: u32 = u32::MAX;

    /// Where in the output it must end.
    #[inline]
    fn end(&self) -> Option<usize> {
        self.ends_at.map(|end| end.wrapping_add(self.leave as usize))
    }

    /// Notes a field that ends at `at`, and reads up to `leave` bytes before the end.
    #[inline]
    pub(crate) fn end_at(&mut self, at: usize, leave: u32) {
        match self.end() {
            None => (self.ends_at, self.leave) = (Some(at), leave),
            Some(end) if end == at.wrapping_add(leave as usize) => {}
            Some(_) if self.leave == 0 && leave == 0 => self.ends_at = self.ends_at.min(Some(at)),
            Some(_) => self.leave = Self::DISPUTED,
        }
    }
}

/// What a writer goes back to after a region.
#[derive(Debug)]
pub struct OutputRegion {
    start: usize,
    outer: Ending,
}

impl OutputRegion {
    /// Starts a region at the cursor.
    #[inline]
    pub fn open<O: Output>(writer: &mut Writer<O>, padding: Option<u8>) -> Self {
        let outer = core::mem::replace(&mut writer.region, Ending { padding, ..Ending::OPEN });
        Self { start: writer.output.len(), outer }
    }

    /// Ends the region, and returns its size.
    #[inline]
    pub fn close<O: Output>(self, writer: &mut Writer<O>) -> Result<usize, Error> {
        writer.check_end()?;
        writer.region = self.outer;
        Ok(writer.output.len().wrapping_sub(self.start))
    }

    /// Ends the region, and pads it to `size`.
    #[inline]
    pub fn close_padded<O: Output>(self, writer: &mut Writer<O>, size: usize) -> Result<usize, Error> {
        let padding = writer.region.padding;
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
        // Calls outside a value, as in `write("text")`, may follow one another freely.
        if self.origin.in_value {
            self.region.end_at(self.output.len(), 0);
        }
    }

    /// Types cannot show every field that reads to the end, so this is checked as well.
    #[inline]
    pub(crate) fn check_end(&self) -> Result<(), Error> {
        match self.region.ends_at {
            Some(end) if self.region.end() != Some(self.output.len()) => {
                let error = followed(self.region.leave, self.output.len().wrapping_sub(end));
                Err(error.near(self.base.wrapping_add(end)))
            }
            _ => Ok(()),
        }
    }
}

/// The error for `found` bytes after a field that leaves room for `leave`.
#[cold]
fn followed(leave: u32, found: usize) -> Error {
    match leave {
        0 => Error::mismatch("bytes follow a field that must be the last of its region"),
        Ending::DISPUTED => {
            Error::mismatch("a field that reads to the end disagrees with the `leave` of another")
        }
        _ => {
            let template = "expected {} after the field with `leave`, found {}";
            Error::quoting(ErrorKind::Mismatch, template, Shown::Size(leave.into()), Shown::count(found))
        }
    }
}

/// The first field of a record that turned out to read to the end, and where it starts.
#[derive(Debug)]
pub struct OpenEnd(Option<(&'static str, usize)>);

impl OpenEnd {
    /// No field yet.
    pub const NONE: Self = Self(None);

    /// Comes after a field whose type cannot show whether it does.
    #[inline]
    pub fn note<O: Output>(&mut self, writer: &Writer<O>, label: &'static str, start: usize) {
        if self.0.is_none() && writer.region.end() == Some(writer.output.len()) && writer.offset() != start {
            self.0 = Some((label, start));
        }
    }

    /// Comes after the record's last field, and blames that one if bytes followed it.
    #[inline]
    pub fn check<O: Output>(self, writer: &Writer<O>) -> Result<(), Error> {
        const FOLLOWED: &str = "bytes follow a field that must be the last of its region: give it a `size` or \
            `size_prefix`, or in hand-written code write a list that has a length of its own with `write_slice`";
        match self.0 {
            Some((label, start)) if writer.region.end() != Some(writer.output.len()) => {
                Err(Error::mismatch(FOLLOWED).in_field(label, start))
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

/// Checks a length or size against the expression that announces it.
#[inline]
pub fn check_length(announced: usize, actual: usize) -> Result<(), Error> {
    #[cold]
    #[inline(never)]
    fn differs(announced: usize, actual: usize) -> Error {
        Error::quoting(
            ErrorKind::Mismatch,
            "the layout announces {}, but the value has {}",
            Shown::count(announced),
            Shown::count(actual),
        )
    }

    if announced == actual { Ok(()) } else { Err(differs(announced, actual)) }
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
    check_length(announced, actual)
}

/// Notes an absent `optional` or a cut `partial` field, which not even padding may follow.
#[inline]
pub fn end_region<O: Output>(writer: &mut Writer<O>) {
    writer.end_here();
    writer.region.padding = None;
}

/// Notes that the size of the region that ends at `end` was written as "to the end".
#[inline]
pub fn end_unstated<O: Output>(writer: &mut Writer<O>, end: usize, missing: usize) -> Result<(), Error> {
    if missing > 0 {
        return Err(Error::mismatch("a size that means \"to the end\" cannot announce missing bytes"));
    }
    writer.region.end_at(end.wrapping_sub(writer.base), 0);
    writer.region.padding = None;
    Ok(())
}

/// Checks that a field which starts at `start` may be there, if it took any bytes.
#[inline]
pub fn check_present<O: Output>(writer: &Writer<O>, start: usize) -> Result<(), Error> {
    if writer.offset() == start {
        return Err(Error::mismatch("an optional field that takes no bytes would read back as `None`"));
    }
    match writer.region.end() {
        Some(end) if writer.base.wrapping_add(end) == start => {
            Err(Error::mismatch("an optional field cannot be present after one that is absent"))
        }
        _ => Ok(()),
    }
}

#[inline]
pub(crate) fn to_prefix<P>(length: usize, from_length: impl FnOnce(usize) -> Option<P>) -> Result<P, Error> {
    from_length(length).ok_or_else(|| {
        Error::with_number(ErrorKind::OutOfRange, "a length of {} does not fit its prefix", length as i128)
    })
}

/// Writes a length prefix.
#[inline]
pub fn write_prefix<P, O: Output>(
    writer: &mut Writer<O>,
    length: usize,
    from_length: impl FnOnce(usize) -> Option<P>,
) -> Result<(), Error>
where
    P: Encode<Context = NoContext>,
{
    to_prefix(length, from_length)?.encode_to(writer, &mut NoContext)
}

/// Leaves room for a size prefix.
#[inline]
pub fn reserve_prefix<P: Encode, O: Output>(writer: &mut Writer<O>) -> Result<Slot, Error> {
    Slot::reserve(writer, const { P::SHAPE.min_size() })
}

/// Writes a size prefix in the room left for it.
#[inline]
pub fn fill_prefix<P, O: Output>(
    writer: &mut Writer<O>,
    slot: Slot,
    size: usize,
    from_length: impl FnOnce(usize) -> Option<P>,
) -> Result<(), Error>
where
    P: Encode<Context = NoContext>,
{
    slot.fill_size(writer, &to_prefix(size, from_length)?)
}

/// Checks that nothing follows a field that reads to the end.
#[inline]
pub fn check_end<O: Output>(writer: &Writer<O>) -> Result<(), Error> {
    writer.check_end()
}
