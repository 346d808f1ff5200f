//! The cursors of bit streams, and what is known of a type's bits at compile time.

mod apart;
mod mark;
mod reader;
pub(crate) mod shape;
mod unread;
mod unwritten;
mod writer;

pub use self::mark::Mark;
pub use self::reader::BitReader;
pub(crate) use self::unread::{Ahead, Unread};
pub use self::writer::BitWriter;
use crate::{Endian, Error, ErrorKind};

/// Which end of each byte a bit stream starts at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BitOrder {
    /// The high bit comes first, of a byte and of a value, as in JPEG and H.264.
    Msb,
    /// The low bit comes first, of a byte and of a value, as in DEFLATE and GIF.
    Lsb,
}

/// The order of a `#[codec(bitstream)]` type with that `endian`.
impl From<Endian> for BitOrder {
    #[inline]
    fn from(endian: Endian) -> Self {
        Self::of(endian)
    }
}

impl BitOrder {
    #[inline]
    pub(crate) const fn of(endian: Endian) -> Self {
        match endian {
            Endian::Big => Self::Msb,
            Endian::Little => Self::Lsb,
        }
    }

    /// The byte order that a number has in it, if the number starts on a byte.
    #[inline]
    pub(crate) const fn endian(self) -> Endian {
        match self {
            Self::Msb => Endian::Big,
            Self::Lsb => Endian::Little,
        }
    }
}

/// Who ends a bit stream, and how.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Framing {
    /// Nobody, so the byte cursor is brought up to date after every call. The last byte is padded.
    Open,
    /// The library, which pads the last byte.
    Padded,
    /// The library, whose caller knows the length in bits.
    Exact,
}

/// Where a field of a bit stream starts.
#[derive(Clone, Copy, Debug)]
pub struct BitOffset {
    /// The byte that holds its first bit.
    pub offset: usize,
    /// How many bits of that byte come before it.
    pub bit: u8,
}

impl BitOffset {
    /// `position` bits after the start of the byte at `start`.
    #[inline]
    const fn new(start: usize, position: u64) -> Self {
        Self { offset: start.wrapping_add((position / 8) as usize), bit: (position % 8) as u8 }
    }

    /// That many `bits` further on.
    #[inline]
    #[must_use]
    pub const fn after(self, bits: u64) -> Self {
        Self::new(self.offset, bits.wrapping_add(self.bit as u64))
    }

    /// Its byte, or an error of that `kind` if it lies inside one.
    #[inline]
    pub(crate) fn on_byte(self, kind: ErrorKind) -> Result<usize, Error> {
        if self.bit == 0 { Ok(self.offset) } else { Err(off_byte(kind, self)) }
    }

    /// Says that `error` is here, unless a field around it knows better.
    #[inline]
    pub(crate) fn near(self, error: Error) -> Error {
        error.near_bit(self.offset, self.bit)
    }
}

/// The low `width` bits of `bits`, for a width of up to 64.
#[inline]
const fn low(bits: u64, width: u32) -> u64 {
    if width < u64::BITS { bits & ((1 << width) - 1) } else { bits }
}

/// The signed number in the low `width` bits of `bits`.
#[inline]
fn sign_extend(bits: u64, width: u32) -> i64 {
    let unused = u64::BITS.saturating_sub(width);
    bits.checked_shl(unused).map_or(0, |bits| bits as i64 >> unused)
}

#[inline]
fn check_width(width: u32, at: BitOffset) -> Result<(), Error> {
    if width <= u64::BITS {
        return Ok(());
    }
    let template = "expected a width of at most 64 bits, found {}";
    Err(at.near(Error::with_number(ErrorKind::InvalidLength, template, width.into())))
}

#[cold]
#[inline(never)]
fn off_byte(kind: ErrorKind, at: BitOffset) -> Error {
    let template = "expected the start of a byte for a value of whole bytes, found bit {} of one";
    at.near(Error::with_number(kind, template, at.bit.into()))
}

#[cold]
fn other_order() -> Error {
    Error::mismatch("a bit stream holds a type of the other bit order: give both the same `endian`")
}
