//! The cursor that decoding moves over its input.

pub(crate) mod chunk;
pub(crate) mod manual;
pub(crate) mod offsets;
pub(crate) mod region;

use core::fmt;

use self::offsets::{Allowance, Eager, Following, Origin};
use self::region::{Bounds, Tail};
use super::nested::Call;
use crate::base::error::Edge;
use crate::base::limits::Nesting;
use crate::{Context, Decode, Endian, Error, Limits};

/// A cursor over bytes, with a byte order and limits.
///
/// Hand-written [`Decode`] impls are given one, and it serves input that has no struct. It is cheap
/// to clone, which is the way to look ahead.
///
/// ```
/// use codec_core::{Endian, Reader};
///
/// let mut reader = Reader::new(b"\x00\x02hi!").with_endian(Endian::Big);
/// let len: u16 = reader.read()?;
/// assert_eq!(reader.read_bytes(len.into())?, b"hi");
/// assert_eq!(reader.remaining(), b"!");
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone)]
pub struct Reader<'de> {
    /// What is left of the innermost region. One length is all that a bounds check needs.
    pub(crate) rest: &'de [u8],
    pub(crate) region: Bounds,
    pub(crate) origin: Origin<'de>,
    pub(crate) offsets: Following,
    pub(crate) nesting: Nesting,
    pub(crate) endian: Endian,
    pub(crate) verifies_checksums: bool,
    /// Whether a `Seq` further out is finding its end, and will go over the bytes again after an error.
    pub(crate) is_skimming: bool,
}

impl<'de> Reader<'de> {
    /// A little-endian reader at the start of `bytes`, with the default limits.
    #[must_use]
    #[inline]
    pub const fn new(bytes: &'de [u8]) -> Self {
        Self {
            rest: bytes,
            region: Bounds { end: bytes.len(), depth: 0, tail: Tail::Exact, is_unfinished: false },
            origin: Origin { input: bytes, offset: 0, is_sized: false, reach: 0, in_value: false },
            offsets: Following {
                allowance: Allowance::new(0),
                max_rereads: Limits::new().max_rereads(),
                eager: Eager::Hidden,
            },
            nesting: Nesting::new(Limits::new()),
            endian: Endian::Little,
            verifies_checksums: true,
            is_skimming: false,
        }
    }

    /// The same reader with another byte order.
    #[must_use]
    #[inline]
    pub const fn with_endian(mut self, endian: Endian) -> Self {
        self.endian = endian;
        self
    }

    /// The same reader with other limits.
    #[must_use]
    #[inline]
    pub const fn with_limits(mut self, limits: Limits) -> Self {
        self.nesting.max_depth = limits.max_depth();
        self.offsets.max_rereads = limits.max_rereads();
        self
    }

    /// The same reader, for bytes that start `offset` bytes into a larger input.
    ///
    /// [`offset`](Self::offset) and errors then count from the start of that input.
    #[must_use]
    #[inline]
    pub const fn with_start_offset(mut self, offset: usize) -> Self {
        self.region.end = self.region.end.wrapping_sub(self.origin.offset).wrapping_add(offset);
        self.origin.offset = offset;
        self.offsets.allowance = Allowance::new(offset);
        self
    }

    #[inline]
    pub(crate) const fn in_value(mut self) -> Self {
        self.origin.in_value = true;
        self
    }

    /// A reader for a value that ends with its last field, however far its offsets reach.
    #[inline]
    pub(crate) const fn for_prefix(bytes: &'de [u8]) -> Self {
        let mut reader = Self::new(bytes).in_value();
        reader.offsets.eager = Eager::Known;
        reader
    }

    /// The byte order of values that state none.
    #[must_use]
    #[inline]
    pub const fn endian(&self) -> Endian {
        self.endian
    }

    /// Changes the byte order. A hand-written impl should put the earlier one back.
    #[inline]
    pub const fn set_endian(&mut self, endian: Endian) {
        self.endian = endian;
    }

    /// Whether `checksum` fields are verified, as they are at first.
    #[must_use]
    #[inline]
    pub const fn verifies_checksums(&self) -> bool {
        self.verifies_checksums
    }

    /// Switches verification on or off, as for packets captured before the network card summed them.
    #[inline]
    pub const fn set_verify_checksums(&mut self, verify: bool) {
        self.verifies_checksums = verify;
    }

    /// Where the cursor is in the whole input. Errors count the same way.
    #[must_use]
    #[inline]
    pub const fn offset(&self) -> usize {
        self.region.end.wrapping_sub(self.rest.len())
    }

    /// Where the cursor is in [`input`](Self::input).
    #[must_use]
    #[inline]
    pub const fn position(&self) -> usize {
        self.offset().wrapping_sub(self.origin.offset)
    }

    /// The bytes that a format's own offsets count in, whatever the region.
    ///
    /// While a value is being read, they start at the outermost value or the nearest `#[origin]`
    /// type. Otherwise they are all that the reader was made with.
    #[must_use]
    #[inline]
    pub const fn input(&self) -> &'de [u8] {
        self.origin.input
    }

    /// The unread bytes of the region or input. On a stream, more may be on their way.
    #[must_use]
    #[inline]
    pub const fn remaining(&self) -> &'de [u8] {
        self.rest
    }

    /// Reads a value, with a default context if it needs one.
    ///
    /// # Errors
    ///
    /// If the next bytes are no `T`. The reader is then where it was.
    #[inline]
    pub fn read<T: Decode<'de>>(&mut self) -> Result<T, Error>
    where
        T::Context: Default,
    {
        self.attempt(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |reader| reader.decode(&mut T::Context::default()),
        )
    }

    /// Reads a value with a context.
    ///
    /// # Errors
    ///
    /// If the next bytes are no `T`. The reader and the context are then as they were.
    #[inline]
    pub fn read_with<T: Decode<'de>>(&mut self, context: &mut T::Context) -> Result<T, Error> {
        self.read_in_place(context)
    }

    /// [`read_with`](Self::read_with) without a call, so that the reader can stay in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn read_in_place<T: Decode<'de>>(&mut self, context: &mut T::Context) -> Result<T, Error> {
        let before = context.snapshot();
        let result = self.attempt(
            #[cfg_attr(not(debug_assertions), inline(always))]
            |reader| reader.decode(context),
        );
        if result.is_err() {
            *context = before;
        }
        result
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode<T: Decode<'de>>(&mut self, context: &mut T::Context) -> Result<T, Error> {
        // Every caller works on a copy, so there is no coming back up.
        Call::enter(self, const { T::__FACTS.is_opaque })?;
        T::decode_from(self, context)
    }

    /// Goes on from where `copy` has got to. A clone is a reader's one kind of checkpoint.
    #[inline]
    pub(crate) fn advance_to(&mut self, copy: &Self) {
        (self.rest, self.origin.reach, self.offsets.allowance) =
            (copy.rest, copy.origin.reach, copy.offsets.allowance);
    }

    /// Goes back to `checkpoint`. What offsets have read since stays counted.
    #[inline]
    pub(crate) fn rewind(&mut self, checkpoint: &Self) {
        let allowance = self.offsets.allowance;
        *self = checkpoint.clone();
        self.offsets.allowance = allowance;
    }

    /// Runs `read` on a copy, and moves on only if it succeeds.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn attempt<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut copy = self.clone().in_value();
        if !self.origin.in_value {
            copy.move_origin();
            copy.offsets.allowance = Allowance::new(copy.origin.offset);
        }
        let result = read(&mut copy);
        if self.origin.in_value {
            self.offsets.allowance = copy.offsets.allowance;
        } else {
            copy.pass_targets();
        }
        match result {
            Ok(value) => {
                (self.rest, self.origin.reach) = (copy.rest, copy.origin.reach);
                Ok(value)
            }
            Err(error) => Err(error.near(self.offset())),
        }
    }

    /// Reads exactly `count` bytes.
    ///
    /// # Errors
    ///
    /// If there are fewer.
    #[inline]
    pub fn read_bytes(&mut self, count: usize) -> Result<&'de [u8], Error> {
        let Some((bytes, rest)) = self.rest.split_at_checked(count) else {
            return Err(self.ran_out(count));
        };
        self.rest = rest;
        Ok(bytes)
    }

    /// Reads everything that is left of the region or input.
    ///
    /// # Errors
    ///
    /// Only inside a value on a stream that has not ended: `Incomplete`, so that the stream waits.
    #[inline]
    pub fn read_rest(&mut self) -> Result<&'de [u8], Error> {
        self.await_end()?;
        Ok(self.take_rest())
    }

    /// Steps over `count` bytes.
    ///
    /// # Errors
    ///
    /// If there are fewer.
    #[inline]
    pub fn skip(&mut self, count: usize) -> Result<(), Error> {
        self.read_bytes(count).map(drop)
    }

    /// Whether the region or input has ended.
    ///
    /// # Errors
    ///
    /// Only inside a value on a stream, when it is too early to tell: `Incomplete`.
    #[inline]
    pub fn at_end(&self) -> Result<bool, Error> {
        if self.rest.is_empty() { self.await_end().map(|()| true) } else { Ok(false) }
    }

    /// The error for wanting `count` bytes here when there are fewer: `Incomplete` at the end of
    /// the input, and `InvalidLength` at the end of a sized region.
    #[must_use]
    #[inline]
    pub fn ran_out(&self, count: usize) -> Error {
        Error::ran_out(count as u64, self.rest.len(), self.edge())
    }

    #[inline]
    pub(crate) fn read_array<const N: usize>(&mut self) -> Result<&'de [u8; N], Error> {
        match chunk::take(self) {
            Some(bytes) => Ok(bytes),
            None => Err(self.ran_out(N)),
        }
    }

    #[inline]
    pub(crate) fn take_rest(&mut self) -> &'de [u8] {
        let bytes = self.rest;
        self.rest = &bytes[bytes.len()..];
        bytes
    }

    #[inline]
    pub(crate) const fn edge(&self) -> Edge {
        Edge { offset: self.region.end, regions: self.region.depth }
    }

    /// Fails while the end of `rest` is only the end of what has arrived.
    #[inline]
    pub(crate) fn await_end(&self) -> Result<(), Error> {
        if self.region.is_unfinished && self.region.depth == 0 {
            Err(self.ran_out(self.rest.len() + 1))
        } else {
            Ok(())
        }
    }

    /// Whether an outermost value used up the input.
    #[inline]
    pub(crate) fn is_used_up(&self) -> bool {
        self.rest.is_empty() || self.offsets.allowance.is_in_use()
    }

    /// The error if it did not.
    #[inline]
    pub(crate) fn leftover(&self) -> Error {
        Error::trailing(self.rest.len()).at(self.offset())
    }
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("offset", &self.offset())
            .field("remaining", &self.rest.len())
            .field("endian", &self.endian)
            .finish_non_exhaustive()
    }
}
