//! The limit on elements that take no input, which would otherwise be work and memory for nothing.
//!
//! Both directions count the same elements at the same places, so what is written reads back.

use crate::{Error, ErrorKind, Output, Reader, Writer};

/// The bit of the input up to which empty elements have been paid for, at one bit each.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Empties(u64);

impl Empties {
    /// How many a value may have before its first bit.
    const HEAD_START: u64 = 256;

    /// For an outermost value that starts at `offset`.
    #[inline]
    pub(crate) const fn new(offset: usize) -> Self {
        Self((offset as u64).wrapping_mul(8).wrapping_sub(Self::HEAD_START))
    }

    /// Allows one more, for a target that has bytes. `max_rereads` bounds the number of those.
    #[inline]
    pub(crate) fn allow_one(&mut self) {
        self.0 = self.0.wrapping_sub(1);
    }

    /// Counts one that lies `bit` bits into the byte at `offset`, and says whether it is within the limit.
    #[inline]
    fn count(&mut self, offset: usize, bit: u8) -> bool {
        /// Offsets wrap, so only the low bits of a distance mean anything.
        const UNUSED: u32 = 61_u32.saturating_sub(usize::BITS);

        self.0 = self.0.wrapping_add(1);
        let here = (offset as u64).wrapping_mul(8) | u64::from(bit);
        (here.wrapping_sub(self.0) << UNUSED) as i64 >= 0
    }
}

impl Reader<'_> {
    /// Counts an element that took no input, and lies `bit` bits into the byte at `offset`.
    #[inline]
    pub(crate) fn count_empty(&mut self, offset: usize, bit: u8) -> Result<(), Error> {
        if self.offsets.allowance.empties.count(offset, bit) { Ok(()) } else { Err(too_many()) }
    }
}

impl<O: Output> Writer<O> {
    /// The same for one that was written. A pass that guesses where it lies refuses none.
    #[inline]
    pub(crate) fn count_empty(&mut self, offset: usize, bit: u8) -> Result<(), Error> {
        let is_allowed = self.pass.empties.count(offset, bit);
        if is_allowed || self.pass.is_provisional || self.pass.is_dry { Ok(()) } else { Err(too_many()) }
    }
}

#[cold]
fn too_many() -> Error {
    let template = "too many elements are empty: a value may have {}, and one for each bit before them";
    Error::with_number(ErrorKind::LimitExceeded, template, Empties::HEAD_START.into())
}
