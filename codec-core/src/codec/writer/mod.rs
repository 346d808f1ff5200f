//! The cursor that encoding moves over its output.

pub(crate) mod chunk;
pub(crate) mod manual;
#[cfg(feature = "alloc")]
pub(crate) mod offsets;
mod output;
pub(crate) mod passes;
pub(crate) mod region;
#[cfg(feature = "alloc")]
pub(crate) mod shifts;
pub(crate) mod slot;
pub(crate) mod value;

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;
#[cfg(feature = "alloc")]
use core::mem::ManuallyDrop;

pub(crate) use self::output::{Counter, Window};
pub use self::output::{Output, SliceOutput};
use self::passes::Pass;
use self::region::Ending;
use self::value::Origin;
use super::nested::encode_nested;
use crate::base::limits::Nesting;
use crate::{Context, Encode, Endian, Error, Limits};

/// A cursor that appends bytes to an [`Output`], with a byte order and limits.
///
/// Hand-written [`Encode`] impls are given one, and it serves output that has no struct.
///
/// ```
/// use codec_core::{Endian, Writer};
///
/// let mut writer = Writer::new().with_endian(Endian::Big);
/// writer.write(&2_u16)?;
/// writer.write_bytes(b"hi")?;
/// assert_eq!(writer.into_vec(), b"\x00\x02hi");
/// # Ok::<(), codec_core::Error>(())
/// ```
pub struct Writer<O> {
    pub(crate) output: O,
    /// The offset of the output's first byte. Offsets wrap, as a reader's do.
    pub(crate) base: usize,
    pub(crate) region: Ending,
    pub(crate) origin: Origin,
    pub(crate) nesting: Nesting,
    pub(crate) pass: Pass,
    pub(crate) endian: Endian,
    pub(crate) computes_checksums: bool,
    #[cfg(feature = "alloc")]
    pub(crate) targets: offsets::Queue,
    /// Regions whose bytes are not in their places yet. Every outermost value ends by emptying this.
    /// A destructor would keep each writer in memory instead of registers.
    #[cfg(feature = "alloc")]
    pub(crate) shifts: ManuallyDrop<Vec<shifts::Shift>>,
}

#[cfg(feature = "alloc")]
impl Writer<Vec<u8>> {
    /// A little-endian writer to a new vector, with the default limits. Needs the `alloc` feature.
    #[must_use]
    #[inline]
    pub const fn new() -> Self {
        Self::over(Vec::new())
    }

    /// A writer that appends to `bytes`. Needs the `alloc` feature.
    #[must_use]
    #[inline]
    pub const fn from_vec(bytes: Vec<u8>) -> Self {
        Self::over(bytes)
    }

    /// The vector, with all that was written. Needs the `alloc` feature.
    #[must_use]
    #[inline]
    pub fn into_vec(self) -> Vec<u8> {
        self.output
    }

    /// Lends `bytes` to a writer whose offsets start at their end. An error or a panic leaves them
    /// as they were.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn appending(
        bytes: &mut Vec<u8>,
        write: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        /// Gives the vector back, even if a hand-written impl panics.
        struct Loan<'a> {
            owner: &'a mut Vec<u8>,
            writer: Writer<Vec<u8>>,
            /// How many bytes to give back.
            kept: usize,
        }

        impl Drop for Loan<'_> {
            #[inline]
            fn drop(&mut self) {
                self.writer.output.truncate(self.kept);
                core::mem::swap(self.owner, &mut self.writer.output);
            }
        }

        let len = bytes.len();
        let writer = Self { base: len.wrapping_neg(), ..Self::over(core::mem::take(bytes)) };
        let mut loan = Loan { owner: bytes, writer, kept: len };
        write(&mut loan.writer)?;
        loan.kept = usize::MAX;
        Ok(())
    }
}

#[cfg(feature = "alloc")]
impl Default for Writer<Vec<u8>> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'a> Writer<SliceOutput<'a>> {
    /// A little-endian writer to the start of `buffer`, with the default limits.
    #[must_use]
    #[inline]
    pub const fn from_slice(buffer: &'a mut [u8]) -> Self {
        Self::over(SliceOutput { buffer, len: 0 })
    }

    /// The part of the buffer that was written.
    #[must_use]
    #[inline]
    pub fn into_slice(self) -> &'a mut [u8] {
        self.output.buffer.get_mut(..self.output.len).unwrap_or_default()
    }
}

impl<O: Output> Writer<O> {
    #[inline]
    pub(crate) const fn over(output: O) -> Self {
        Self {
            output,
            base: 0,
            region: Ending::OPEN,
            origin: Origin::outside(),
            nesting: Nesting::new(Limits::new()),
            pass: Pass::FIRST,
            endian: Endian::Little,
            computes_checksums: true,
            #[cfg(feature = "alloc")]
            targets: offsets::Queue(None),
            #[cfg(feature = "alloc")]
            shifts: ManuallyDrop::new(Vec::new()),
        }
    }

    /// A writer with the same settings, to another output that starts at `offset`.
    #[inline]
    pub(crate) fn beside<P: Output>(&self, output: P, offset: usize) -> Writer<P> {
        const { assert!(!P::STARTS_AT_ZERO) };
        Writer {
            base: offset,
            origin: Origin::at(self.origin.offset),
            nesting: self.nesting,
            pass: self.pass,
            endian: self.endian,
            computes_checksums: self.computes_checksums,
            ..Writer::over(output)
        }
    }

    /// The same writer with another byte order.
    #[must_use]
    #[inline]
    pub const fn with_endian(mut self, endian: Endian) -> Self {
        self.endian = endian;
        self
    }

    /// The same writer with other limits.
    #[must_use]
    #[inline]
    pub const fn with_limits(mut self, limits: Limits) -> Self {
        self.set_limits(limits);
        self
    }

    #[inline]
    pub(crate) const fn set_limits(&mut self, limits: Limits) {
        self.nesting.max_depth = limits.max_depth();
        self.pass.rewrites_left = limits.rewrite_levels();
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

    /// Whether `checksum` fields are computed, as they are at first.
    #[must_use]
    #[inline]
    pub const fn computes_checksums(&self) -> bool {
        self.computes_checksums
    }

    /// Chooses between computing `checksum` fields and keeping the sums stored in them.
    #[inline]
    pub const fn set_compute_checksums(&mut self, compute: bool) {
        self.computes_checksums = compute;
    }

    /// Where the cursor is in the whole output. Errors count the same way.
    #[must_use]
    #[inline]
    pub fn offset(&self) -> usize {
        if O::STARTS_AT_ZERO { self.output.len() } else { self.base.wrapping_add(self.output.len()) }
    }

    /// Where the cursor is, as a format's own offsets count.
    ///
    /// While a value is being written, that is from the outermost value or the nearest `#[origin]`
    /// type. Otherwise it is from the start of the output.
    ///
    /// A position that was given out stays true: if a varint size before it would have to grow and
    /// move it, encoding fails with `Mismatch`.
    #[must_use]
    #[inline]
    pub fn position(&self) -> usize {
        self.origin.pinned.set(Some(self.output.len()));
        self.offset().wrapping_sub(self.origin.offset)
    }

    /// Writes a value, with a default context if it needs one.
    ///
    /// # Errors
    ///
    /// If the value does not fit its layout, or the output is full. Nothing is written then.
    #[inline]
    pub fn write<T: Encode + ?Sized>(&mut self, value: &T) -> Result<(), Error>
    where
        T::Context: Default,
    {
        self.attempt(&mut T::Context::default(), |writer, context| encode_nested(value, writer, context))
    }

    /// Writes a value with a context.
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write). The context is then as it was.
    #[inline]
    pub fn write_with<T: Encode + ?Sized>(
        &mut self,
        value: &T,
        context: &mut T::Context,
    ) -> Result<(), Error> {
        let before = context.snapshot();
        self.attempt(context, |writer, context| encode_nested(value, writer, context))
            .inspect_err(|_| *context = before)
    }

    /// Writes bytes as they are.
    ///
    /// # Errors
    ///
    /// If the output is full. Nothing is written then.
    #[inline]
    pub fn write_bytes(&mut self, bytes: &[u8]) -> Result<(), Error> {
        if self.output.put(bytes) { Ok(()) } else { Err(self.full(bytes.len())) }
    }

    /// Writes `byte`, `count` times.
    ///
    /// # Errors
    ///
    /// If the output is full. Nothing is written then.
    #[inline]
    pub fn write_repeated(&mut self, byte: u8, count: usize) -> Result<(), Error> {
        if self.output.fill(count, byte) { Ok(()) } else { Err(self.full(count)) }
    }

    #[inline]
    pub(crate) fn full(&self, wanted: usize) -> Error {
        let room = self.output.room();
        Error::buffer_full(wanted, if room < wanted { room } else { 0 }).near(self.offset())
    }
}

impl<O: Output> fmt::Debug for Writer<O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Writer")
            .field("offset", &self.offset())
            .field("endian", &self.endian)
            .finish_non_exhaustive()
    }
}
