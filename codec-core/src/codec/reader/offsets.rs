//! Following offsets: `at` fields, and the `origin` that they count from.

use crate::codec::reader::region::Tail;
use crate::{Error, ErrorKind, Reader};

/// A reader at an `at` field's offset.
#[inline]
pub fn jump<'de>(from: &Reader<'de>, position: usize) -> Result<Reader<'de>, Error> {
    let mut reader = Reader {
        rest: from.input,
        end: from.origin.wrapping_add(from.input.len()),
        regions: from.input_is_sized.into(),
        tail: Tail::Exact,
        displaced: true,
        in_value: true,
        ..from.clone()
    };
    if let Err(error) = reader.skip(position) {
        return Err(error.elsewhere().at(from.origin.wrapping_add(position)));
    }
    reader.allowance.extend_to(from.offset(), from.max_rereads);
    reader.allowance.extend_to(reader.offset(), from.max_rereads);
    reader.allowance.spend(1, from.max_rereads).map(|()| reader)
}

/// Accounts for what `target`, which [`jump`] placed at `position`, has read since.
#[inline]
pub fn land<T>(
    reader: &mut Reader<'_>,
    target: &Reader<'_>,
    position: usize,
    value: Result<T, Error>,
) -> Result<T, Error> {
    reader.allowance = target.allowance;
    reader.allowance.extend_to(target.offset(), reader.max_rereads);
    // Failed reads count too, because `partial` and `Seq` go on after one.
    let end = target.offset().wrapping_sub(reader.origin);
    let spent = reader.allowance.spend(end.saturating_sub(position), reader.max_rereads);
    let value = value.map_err(Error::elsewhere)?;
    reader.reach = target.reach.max(end);
    spent.map(|()| value)
}

/// How many more bytes the `at` fields of an outermost value may read.
///
/// It grows with the bytes that the value has reached rather than with the input, so it does not
/// depend on what follows the value, or on how much of a stream has arrived.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Allowance {
    /// Zero only until an offset is followed.
    bytes: usize,
    /// The offset up to which the value's bytes have been counted in.
    furthest: usize,
}

impl Allowance {
    /// Lets a tiny value share one string among its entries as freely as a large one.
    const HEAD_START: usize = 256;

    /// For a value that starts at `offset`.
    #[inline]
    pub(crate) const fn new(offset: usize) -> Self {
        Self { bytes: 0, furthest: offset.wrapping_sub(Self::HEAD_START) }
    }

    /// For part of a value that starts at `offset`. What `is_counted` already may be read freely.
    #[inline]
    pub(crate) const fn again(offset: usize, is_counted: bool) -> Self {
        Self { bytes: if is_counted { usize::MAX } else { 0 }, ..Self::new(offset) }
    }

    /// Whether an offset was followed.
    #[inline]
    pub(crate) const fn is_in_use(self) -> bool {
        self.bytes != 0
    }

    #[inline]
    fn extend_to(&mut self, offset: usize, times: u32) {
        if let Ok(further) = usize::try_from(offset.wrapping_sub(self.furthest) as isize) {
            let times = usize::try_from(times).unwrap_or(usize::MAX);
            *self =
                Self { bytes: self.bytes.saturating_add(further.saturating_mul(times)), furthest: offset };
        }
    }

    #[inline]
    fn spend(&mut self, bytes: usize, times: u32) -> Result<(), Error> {
        let left = self.bytes.saturating_sub(bytes);
        self.bytes = left.max(1);
        if left == 0 {
            let template = "offsets led to reading the value's bytes more than {} times over";
            return Err(Error::with_number(ErrorKind::LimitExceeded, template, times.into()));
        }
        Ok(())
    }
}

/// What a reader goes back to after an `#[origin]` type.
#[derive(Debug)]
pub struct Origin<'de> {
    input: &'de [u8],
    origin: usize,
    input_is_sized: bool,
    reach: usize,
    in_value: bool,
}

impl<'de> Origin<'de> {
    /// Makes offsets count from the cursor.
    #[inline]
    pub fn open(reader: &mut Reader<'de>) -> Self {
        let Reader { input, origin, input_is_sized, reach, in_value, .. } = *reader;
        reader.move_origin();
        // A caller of `decode_from` may have passed a fresh reader.
        reader.in_value = true;
        Self { input, origin, input_is_sized, reach, in_value }
    }

    /// Moves past all that the value's offsets reached, and makes them count as before.
    #[inline]
    pub fn close(self, reader: &mut Reader<'de>) {
        reader.pass_targets();
        (reader.input, reader.origin, reader.input_is_sized, reader.reach) =
            (self.input, self.origin, self.input_is_sized, self.reach);
        reader.in_value = self.in_value;
    }
}

impl Reader<'_> {
    #[inline]
    pub(crate) fn move_origin(&mut self) {
        (self.input, self.origin, self.reach) = (self.rest, self.offset(), 0);
        self.input_is_sized = self.regions > 0;
    }

    /// Encoding puts `at` fields after the value, so the next value starts after those.
    #[inline]
    pub(crate) fn pass_targets(&mut self) {
        if self.reach > self.position() {
            self.rest = self.rest.get(self.reach - self.position()..).unwrap_or_default();
        }
    }
}
