//! Bit fields with `value` or `fill`.

use crate::base::error::Shown;
use crate::{Error, ErrorKind};

/// Fails unless the bits of a field with `value` are that.
#[inline]
pub fn expect_bits(found: u128, expected: u128) -> Result<(), Error> {
    #[cold]
    #[inline(never)]
    fn differs(found: u128, expected: u128) -> Error {
        let template = "expected the bits {}, found {}";
        Error::quoting(ErrorKind::BadMagic, template, Shown::Hex(expected), Shown::Hex(found))
    }

    if found == expected { Ok(()) } else { Err(differs(found, expected)) }
}

/// Whether a number of `width` bits can be `number`, which was cast from its own type.
#[must_use]
pub const fn fits_bits(number: u128, width: u32, is_signed: bool) -> bool {
    match width {
        128.. => true,
        1.. if is_signed => matches!(number as i128 >> (width - 1), -1 | 0),
        _ => number >> width == 0,
    }
}
