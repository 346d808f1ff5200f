//! The types that can be a bit field.
//!
//! Bits travel as `u128`. Every width is a constant at the call, so the optimiser narrows them.

use core::num::NonZero;

use crate::base::error::Shown;
use crate::codec::facts::Facts;
use crate::{Error, ErrorKind};

/// The numbers of bits that a type can be given.
#[derive(Clone, Copy, Debug)]
pub struct Widths {
    /// The fewest that hold every tag.
    pub min: u32,
    /// The most that the type can hold.
    pub max: u32,
    /// Up to this many, every bit pattern is a value.
    pub total: u32,
    /// Whether it is a bit-stream type, which has one width or none.
    pub is_stream: bool,
}

impl Widths {
    /// From one bit to `max`, where every pattern is a value.
    #[must_use]
    pub const fn up_to(max: u32) -> Self {
        Self { min: 1, max, total: max, is_stream: false }
    }

    /// The same, where a check may refuse any pattern.
    #[must_use]
    pub const fn checked(self) -> Self {
        Self { total: 0, ..self }
    }

    /// The same, if a check `may_refuse` any.
    #[must_use]
    pub const fn checked_if(self, may_refuse: bool) -> Self {
        if may_refuse { self.checked() } else { self }
    }

    /// The same, up to `max` bits at most.
    #[must_use]
    pub const fn at_most(self, max: u32) -> Self {
        Self { max: if max < self.max { max } else { self.max }, ..self }
    }
}

/// A type that can be read from some bits.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be decoded from a bit field",
    label = "has `#[bits(..)]`",
    note = "a bit field is an integer, `bool`, `()`, or an enum without payloads or a newtype of these with `#[derive(Decode)]`",
    note = "for another type of your own, add `#[via(u8)]` or a wider integer, and conversions to and from that",
    note = "a list of bit fields needs `len`, `len_prefix`, `size`, `size_prefix` or `rest`"
)]
pub trait DecodeBits: Sized {
    /// The widths that are allowed.
    const WIDTHS: Widths;

    /// The value of the low `width` bits. The others are zero.
    fn from_bits(bits: u128, width: u32) -> Result<Self, Error>;
}

/// A type that can be written as some bits.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be encoded as a bit field",
    label = "has `#[bits(..)]`",
    note = "a bit field is an integer, `bool`, `()`, or an enum without payloads or a newtype of these with `#[derive(Encode)]`",
    note = "for another type of your own, add `#[via(u8)]` or a wider integer, and conversions to and from that",
    note = "a list of bit fields needs `len`, `len_prefix`, `size`, `size_prefix` or `rest`"
)]
pub trait EncodeBits {
    /// The widths that are allowed.
    const WIDTHS: Widths;

    /// Those of a bit-stream type, which may compute fields of its own.
    const FACTS: Facts = Facts::PLAIN;

    /// The value in the low `width` bits, with the others zero.
    fn to_bits(&self, width: u32) -> Result<u128, Error>;

    /// The value as decoding will see it, from a type that need not be `Clone`.
    fn copy_bits(&self) -> Option<Self>
    where
        Self: Sized,
    {
        None
    }
}

/// The low `width` bits, for a width of 1 to 128.
#[inline]
pub(crate) const fn mask(width: u32) -> u128 {
    u128::MAX.wrapping_shr(128_u32.wrapping_sub(width))
}

/// The error for a number that `width` bits cannot hold.
#[cold]
#[inline(never)]
#[must_use]
fn unsigned_too_wide(value: u128, width: u32) -> Error {
    Error::quoting(
        ErrorKind::OutOfRange,
        "expected at most {}, found {}",
        Shown::Unsigned(mask(width)),
        Shown::Unsigned(value),
    )
}

/// The same, in the field `name` at `start`. The value keeps its type, so that it is widened only here.
#[cold]
#[inline(never)]
pub fn field_too_wide<const WIDTH: u32>(
    value: impl TryInto<u128>,
    name: &'static str,
    start: usize,
) -> Error {
    unsigned_too_wide(value.try_into().unwrap_or(u128::MAX), WIDTH).in_named(name, start)
}

#[cold]
#[inline(never)]
fn signed_too_wide(value: i128, width: u32) -> Error {
    let most = (mask(width) >> 1) as i128;
    let (template, bound) = if value < 0 {
        ("expected at least {}, found {}", -most - 1)
    } else {
        ("expected at most {}, found {}", most)
    };
    Error::quoting(ErrorKind::OutOfRange, template, Shown::Signed(bound), Shown::Signed(value))
}

macro_rules! integers {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        impl DecodeBits for $unsigned {
            const WIDTHS: Widths = Widths::up_to(Self::BITS);

            #[inline]
            fn from_bits(bits: u128, _: u32) -> Result<Self, Error> {
                Ok(bits as Self)
            }
        }

        impl EncodeBits for $unsigned {
            const WIDTHS: Widths = Widths::up_to(Self::BITS);

            #[inline]
            fn to_bits(&self, width: u32) -> Result<u128, Error> {
                if *self <= mask(width) as Self { Ok(*self as u128) } else { Err(unsigned_too_wide(*self as u128, width)) }
            }
        }

        impl DecodeBits for $signed {
            const WIDTHS: Widths = Widths::up_to(Self::BITS);

            #[inline]
            fn from_bits(bits: u128, width: u32) -> Result<Self, Error> {
                let spare = Self::BITS.saturating_sub(width);
                Ok((bits as Self).wrapping_shl(spare).wrapping_shr(spare))
            }
        }

        impl EncodeBits for $signed {
            const WIDTHS: Widths = Widths::up_to(Self::BITS);

            #[inline]
            fn to_bits(&self, width: u32) -> Result<u128, Error> {
                let spare = Self::BITS.saturating_sub(width);
                if self.wrapping_shl(spare).wrapping_shr(spare) == *self {
                    Ok(*self as u128 & mask(width))
                } else {
                    Err(signed_too_wide(*self as i128, width))
                }
            }
        }

        integers!(@non_zero $unsigned);
        integers!(@non_zero $signed);
    )*};
    (@non_zero $integer:ty) => {
        impl DecodeBits for NonZero<$integer> {
            const WIDTHS: Widths = Widths::up_to(<$integer>::BITS).checked();

            #[inline]
            fn from_bits(bits: u128, width: u32) -> Result<Self, Error> {
                Self::new(<$integer>::from_bits(bits, width)?).ok_or_else(zero)
            }
        }

        impl EncodeBits for NonZero<$integer> {
            const WIDTHS: Widths = Widths::up_to(<$integer>::BITS).checked();

            #[inline]
            fn to_bits(&self, width: u32) -> Result<u128, Error> {
                self.get().to_bits(width)
            }
        }
    };
}

integers! { u8, i8; u16, i16; u32, i32; u64, i64; u128, i128; }

const BOOL: Widths = Widths { total: 1, ..Widths::up_to(128) };

impl DecodeBits for bool {
    const WIDTHS: Widths = BOOL;

    #[inline]
    fn from_bits(bits: u128, _: u32) -> Result<Self, Error> {
        to_bool(bits)
    }
}

impl EncodeBits for bool {
    const WIDTHS: Widths = BOOL;

    #[inline]
    fn to_bits(&self, _: u32) -> Result<u128, Error> {
        Ok(u128::from(*self))
    }
}

impl DecodeBits for () {
    const WIDTHS: Widths = Widths::up_to(128);

    #[inline]
    fn from_bits(_: u128, _: u32) -> Result<Self, Error> {
        Ok(())
    }
}

impl EncodeBits for () {
    const WIDTHS: Widths = Widths::up_to(128);

    #[inline]
    fn to_bits(&self, _: u32) -> Result<u128, Error> {
        Ok(0)
    }
}

#[inline]
pub(crate) fn to_bool(bits: u128) -> Result<bool, Error> {
    if bits <= 1 {
        Ok(bits == 1)
    } else {
        Err(Error::with_number(ErrorKind::InvalidValue, "expected 0 or 1, found {}", bits as i128))
    }
}

#[cold]
pub(crate) fn zero() -> Error {
    Error::new(ErrorKind::InvalidValue, "expected a number other than zero, found 0")
}
