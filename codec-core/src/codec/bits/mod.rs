//! Bit streams, for formats whose fields have widths that only the data can tell.

mod reader;
mod writer;

pub use self::reader::BitReader;
pub use self::writer::BitWriter;
use crate::{Error, ErrorKind};

/// Which end of each byte a bit stream starts at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BitOrder {
    /// The high bit comes first, of a byte and of a value, as in JPEG and H.264.
    Msb,
    /// The low bit comes first, of a byte and of a value, as in DEFLATE and GIF.
    Lsb,
}

/// The low `width` bits of `bits`, for a width of up to 64.
#[inline]
fn low(bits: u128, width: u32) -> u64 {
    (bits & ((1 << width) - 1)) as u64
}

/// The signed number in the low `width` bits of `bits`.
#[inline]
fn sign_extend(bits: u64, width: u32) -> i64 {
    let unused = u64::BITS.saturating_sub(width);
    bits.checked_shl(unused).map_or(0, |bits| bits as i64 >> unused)
}

#[inline]
fn check_width(width: u32, offset: usize) -> Result<(), Error> {
    if width <= u64::BITS {
        return Ok(());
    }
    let template = "expected a width of at most 64 bits, found {}";
    Err(Error::with_number(ErrorKind::InvalidLength, template, width.into()).near(offset))
}
