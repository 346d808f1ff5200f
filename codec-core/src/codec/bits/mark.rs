//! A place in a bit stream that costs nothing to note.

use super::BitOffset;
use crate::Error;

/// Where a field starts, as the numbers that its cursor holds anyway. The optimiser would work out a
/// [`BitOffset`] before each field, though only an error needs it.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    /// The offset of the stream's first byte.
    pub(super) start: usize,
    /// How many bits the stream has or has room for, and how many of those come after this place.
    pub(super) len: u64,
    pub(super) left: u64,
}

impl Mark {
    /// The byte and the bit.
    #[inline(always)]
    #[must_use]
    pub const fn place(self) -> BitOffset {
        BitOffset::new(self.start, self.position())
    }

    /// That many `bits` further on.
    #[inline(always)]
    #[must_use]
    pub const fn after(self, bits: u64) -> Self {
        Self { left: self.left.wrapping_sub(bits), ..self }
    }

    #[inline(always)]
    const fn position(self) -> u64 {
        self.len.wrapping_sub(self.left)
    }

    /// Says that `error` is about the field `name`, which starts here.
    #[inline(always)]
    pub(crate) fn locate_field(self, error: Error, name: &'static str) -> Error {
        #[cold]
        #[inline(never)]
        fn locate(error: Error, name: &'static str, start: usize, position: u64) -> Error {
            let at = BitOffset::new(start, position);
            error.in_bit_field(name, at.offset, at.bit)
        }
        locate(error, name, self.start, self.position())
    }

    /// The same for the element `index`.
    #[inline(always)]
    pub(crate) fn locate_element(self, error: Error, index: usize) -> Error {
        self.place().locate_element(error, index)
    }
}
