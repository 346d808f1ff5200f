//! Finding the first variant that decodes.

use super::{Untagged, contradicts};
use crate::codec::bits::Unread;
use crate::codec::reader::offsets::Allowance;
use crate::codec::reader::region::Tail;
use crate::{BitReader, Context, Error, ErrorKind, Reader};

/// A reader of bytes or of bits, which can go back.
pub trait Retry<'de> {
    /// What it goes back to, besides its reader of bytes.
    type Bits;

    /// The reader of bytes.
    fn reader(&mut self) -> &mut Reader<'de>;

    /// The offset of the byte that it is in.
    fn byte(&self) -> usize;

    /// The rest of a checkpoint.
    fn bits(&self) -> Self::Bits;

    /// Goes back to that.
    fn rewind_bits(&mut self, to: &Self::Bits);

    /// Reads one variant.
    fn try_variant<T: Untagged<'de>>(&mut self, index: usize, context: &mut T::Context) -> Result<T, Error>;
}

impl<'de> Retry<'de> for Reader<'de> {
    type Bits = ();

    #[inline(always)]
    fn reader(&mut self) -> &mut Self {
        self
    }

    #[inline]
    fn byte(&self) -> usize {
        self.offset()
    }

    #[inline]
    fn bits(&self) {}

    #[inline]
    fn rewind_bits(&mut self, (): &()) {}

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_variant<T: Untagged<'de>>(&mut self, index: usize, context: &mut T::Context) -> Result<T, Error> {
        T::try_variant(index, self, context)
    }
}

/// A checkpoint in a bit stream.
#[derive(Debug)]
pub struct BitCheckpoint<'de>(Unread<'de>);

impl<'de> Retry<'de> for BitReader<'_, 'de> {
    type Bits = BitCheckpoint<'de>;

    #[inline(always)]
    fn reader(&mut self) -> &mut Reader<'de> {
        self.reader
    }

    #[inline]
    fn byte(&self) -> usize {
        self.offset().offset
    }

    #[inline]
    fn bits(&self) -> Self::Bits {
        BitCheckpoint(self.unread)
    }

    #[inline]
    fn rewind_bits(&mut self, to: &Self::Bits) {
        self.unread = to.0;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_variant<T: Untagged<'de>>(&mut self, index: usize, context: &mut T::Context) -> Result<T, Error> {
        T::try_variant_from_bits(index, self, context)
    }
}

/// Reads the first variant that decodes.
#[inline]
pub fn choose<'de, T: Untagged<'de>, C: Retry<'de>>(
    cursor: &mut C,
    context: &mut T::Context,
) -> Result<T, Error> {
    search(cursor, context, |_, _| {})
}

/// The index of the variant that decodes, or whose error stands. The cursor is left as that variant
/// found it, so that reading it again gives the same.
pub fn rehearse<'de, T: Untagged<'de>, C: Retry<'de>>(cursor: &mut C, context: &T::Context) -> usize {
    let (mut start, bits, mut chosen) = (cursor.reader().clone(), cursor.bits(), 0);
    let note = |index, allowance| (chosen, start.offsets.allowance) = (index, allowance);
    drop(search::<T, C>(cursor, &mut context.snapshot(), note));
    *cursor.reader() = start;
    cursor.rewind_bits(&bits);
    chosen
}

/// `note` is told of each variant that does better than those before it, and of the allowance that it found.
#[cfg_attr(not(debug_assertions), inline(always))]
fn search<'de, T: Untagged<'de>, C: Retry<'de>>(
    cursor: &mut C,
    context: &mut T::Context,
    mut note: impl FnMut(usize, Allowance),
) -> Result<T, Error> {
    let (start, bits, state) = (cursor.reader().clone(), cursor.bits(), context.snapshot());
    let mut failures = Failures { first_byte: cursor.byte(), furthest: None, needed: usize::MAX };
    for (index, lead) in T::LEADS.iter().enumerate() {
        let is_last = index + 1 == T::LEADS.len();
        if contradicts(start.rest, lead) && !(is_last && failures.furthest.is_none()) {
            continue;
        }
        let allowance = cursor.reader().offsets.allowance;
        let error = match cursor.try_variant(index, context) {
            Ok(value) => {
                note(index, allowance);
                return Ok(value);
            }
            Err(error) => error,
        };
        let byte = cursor.byte();
        let is_furthest = failures.add(error, &start, cursor.reader(), byte, is_last);
        if is_furthest != Ok(false) {
            note(index, allowance);
        }
        is_furthest?;
        cursor.reader().rewind(&start);
        cursor.rewind_bits(&bits);
        *context = state.snapshot();
    }
    match failures.furthest {
        Some((_, error)) => Err(error.needing_at_most(failures.needed)),
        None => Err(Error::new(ErrorKind::InvalidValue, "this enum has no variant")),
    }
}

/// The variants of one value that have failed.
struct Failures {
    first_byte: usize,
    furthest: Option<(Reach, Error)>,
    /// The fewest further bytes that could help any of them.
    needed: usize,
}

/// How far a variant got. One that wants more than the input has got to its end.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Reach {
    ran_out: bool,
    bytes: isize,
    bit: Option<u8>,
}

impl Failures {
    /// A variant reads this much for nothing, so that an enum may have many that fail at once.
    const FREE_BYTES: usize = 16;

    /// Counts a variant that began at `start` and left the cursor in `byte`, and says whether it got
    /// furthest. Fails if no other may be tried.
    #[inline(never)]
    fn add(
        &mut self,
        error: Error,
        start: &Reader<'_>,
        reader: &mut Reader<'_>,
        byte: usize,
        is_last: bool,
    ) -> Result<bool, Error> {
        if error.kind() == ErrorKind::LimitExceeded {
            return Err(error);
        }
        if error.needed().is_some() && start.region.is_unfinished {
            // The next byte may refute it, and a later variant may need fewer than are there.
            return Err(if is_last { error } else { error.needing_at_most(1).elsewhere() });
        }
        let size = start.region.end.wrapping_sub(self.first_byte);
        // An error behind an offset says nothing of the bytes on the way there.
        let blamed = (!reader.offsets.allowance.is_in_use()).then(|| error.offset());
        let ends = [Some(byte), Some(reader.offset()), blamed, error.searched_to()].into_iter().flatten();
        let read =
            ends.map(|end| end.wrapping_sub(self.first_byte)).filter(|read| *read <= size).max().unwrap_or(0);
        // Each value that backtracks costs something, which bounds recursion that reads nothing.
        let cost = read.saturating_sub(Self::FREE_BYTES) + usize::from(self.furthest.is_none());
        let (end, times) = (self.first_byte.wrapping_add(read), reader.offsets.max_rereads);
        if let Err(limit) = reader.offsets.allowance.backtrack(start.offsets.allowance, end, cost, times) {
            return Err(limit.near(self.first_byte));
        }

        self.needed = self.needed.min(error.needed().unwrap_or(usize::MAX));
        let is_cut = start.region.tail == Tail::Cut && error.ran_into(start.edge());
        let reach = Reach {
            ran_out: error.needed().is_some() || is_cut,
            bytes: error.offset().wrapping_sub(self.first_byte) as isize,
            bit: error.bit(),
        };
        let is_furthest = self.furthest.as_ref().is_none_or(|(furthest, _)| reach > *furthest);
        if is_furthest {
            self.furthest = Some((reach, error));
        }
        Ok(is_furthest)
    }
}
