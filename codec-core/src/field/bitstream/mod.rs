//! What the code of a `#[codec(bitstream)]` type calls.

pub mod exact;
mod input;
mod joined;
pub(crate) mod list;
mod output;
mod padded;

pub use self::input::*;
pub use self::joined::*;
pub use self::list::{read_array, read_list, write_array, write_list};
pub use self::output::*;
pub use self::padded::*;
pub use crate::codec::bits::shape::BitShape;
pub use crate::codec::bits::{BitOffset, Mark};
pub use crate::codec::nested::decode_nested_bits;
pub use crate::field::list::Grow;
pub use crate::{BitReader, BitWriter};
use crate::{Error, ErrorKind};

/// Where a field starts: at a bit, or at a byte while the byte cursor is lent.
pub trait Start: Copy {
    /// Says that `error` is about the field `name`, which starts here.
    fn locate(self, error: Error, name: &'static str) -> Error;

    /// The offset of its first byte.
    fn byte(self) -> usize;
}

impl Start for BitOffset {
    #[inline]
    fn locate(self, error: Error, name: &'static str) -> Error {
        error.in_bit_field(name, self.offset, self.bit)
    }

    #[inline]
    fn byte(self) -> usize {
        self.offset
    }
}

impl Start for Mark {
    #[inline(always)]
    fn locate(self, error: Error, name: &'static str) -> Error {
        self.locate_field(error, name)
    }

    #[inline]
    fn byte(self) -> usize {
        self.place().offset
    }
}

impl Start for usize {
    #[inline]
    fn locate(self, error: Error, name: &'static str) -> Error {
        BitOffset { offset: self, bit: 0 }.locate(error, name)
    }

    #[inline]
    fn byte(self) -> usize {
        self
    }
}

impl BitOffset {
    /// Says that `error` is about the element `index`, which starts here.
    #[inline]
    pub(crate) fn locate_element(self, error: Error, index: usize) -> Error {
        error.in_bit_element(index, self.offset, self.bit)
    }
}

/// A width that an expression gave, for a type that holds at most `most` bits.
#[inline]
fn to_width(width: usize, most: u32) -> Result<u32, Error> {
    #[cold]
    #[inline(never)]
    fn too_wide(width: usize, most: u32) -> Error {
        use crate::base::error::Shown;
        let template = "expected a width of at most {} bits, found {}";
        Error::quoting(ErrorKind::InvalidLength, template, Shown::Unsigned(most.into()), Shown::count(width))
    }

    u32::try_from(width).ok().filter(|width| *width <= most).ok_or_else(|| too_wide(width, most))
}
