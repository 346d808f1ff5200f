//! Integers in forms that the language lacks, and the trait for forms of your own.
//!
//! Each type can be a field, a tag, a prefix, a computed length or the wire type of `via`, and may start
//! at any bit of a bit stream. Encoding gives `OutOfRange` for a number that its form cannot hold.
//!
//! ```
//! use codec_core::integer::{AsciiNul, Bcd, U24};
//! use codec_core::{Decode, Encode};
//!
//! #[derive(Debug, PartialEq, Decode, Encode)]
//! #[endian(big)]
//! struct Entry<'a> {
//!     #[via(Bcd<4>)] year: u16,
//!     #[via(AsciiNul<4, 8>)] mode: u32,
//!     #[len_prefix(U24)] name: &'a str,
//! }
//!
//! let entry = Entry { year: 1999, mode: 0o644, name: "a" };
//! assert_eq!(entry.encode()?, b"\x19\x99644\0\0\0\x01a");
//! # Ok::<(), codec_core::Error>(())
//! ```

mod ascii;
mod bcd;
mod three_bytes;

pub use self::ascii::{Ascii, AsciiLeft, AsciiNul};
pub use self::bcd::Bcd;
pub use self::three_bytes::{I24, U24};
use crate::base::error::Shown;
pub use crate::field::integer::{Integer, Primitive};
use crate::{Endian, Error, ErrorKind};

/// Lets a wrapper of `$primitive`, which has `MIN` and `MAX`, stand for its number.
macro_rules! like_an_integer {
    ($generics:tt $type:ty: $primitive:ty) => {
        like_an_integer!(@own $generics $type: $primitive);
        like_an_integer!(@each $generics $type: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
    };
    (@own [$($generics:tt)*] $type:ty: $primitive:ty) => {
        impl<$($generics)*> $crate::types::integer::Integer for $type {
            type Primitive = $primitive;

            #[inline]
            fn to_primitive(&self) -> $primitive {
                self.0
            }

            #[inline]
            fn from_primitive(number: $primitive) -> Option<Self> {
                (Self::MIN.0..=Self::MAX.0).contains(&number).then_some(Self(number))
            }
        }

        impl<$($generics)*> core::fmt::Display for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                core::fmt::Display::fmt(&self.0, f)
            }
        }
    };
    (@each $generics:tt $type:ty: $($integer:ty)*) => {
        $(like_an_integer!(@convert $generics $type: $integer);)*
    };
    // These look only at the primitive, so that encoding can say what the range is.
    (@convert [$($generics:tt)*] $type:ty: $integer:ty) => {
        impl<$($generics)*> TryFrom<$integer> for $type {
            type Error = core::num::TryFromIntError;

            #[inline]
            fn try_from(number: $integer) -> Result<Self, Self::Error> {
                $crate::types::integer::cast(number).map(Self)
            }
        }

        impl<$($generics)*> TryFrom<$type> for $integer {
            type Error = core::num::TryFromIntError;

            #[inline]
            fn try_from(number: $type) -> Result<Self, Self::Error> {
                $crate::types::integer::cast(number.0)
            }
        }
    };
}

use like_an_integer;

#[inline]
fn cast<From, To: TryFrom<From, Error: Into<core::num::TryFromIntError>>>(
    number: From,
) -> Result<To, core::num::TryFromIntError> {
    To::try_from(number).map_err(Into::into)
}

/// Turns the `width` bits of a stream into a number, or back, where the byte order in force is not its own.
#[inline]
fn in_order(bits: u128, width: u32, stream: Endian, in_force: Endian) -> u128 {
    if stream == in_force || width % 8 != 0 { bits } else { bits.swap_bytes().wrapping_shr(128 - width) }
}

/// Refuses a type's parameters, in a constant. The error of `assert!` would point into `core`.
const fn require(holds: bool, message: &str) {
    let outcome = if holds { Some(()) } else { None };
    outcome.expect(message);
}

/// The greatest number of that many `digits`, or that a `u64` holds.
const fn greatest(radix: u32, digits: usize) -> u64 {
    match (radix as u64).checked_pow(if digits < 64 { digits as u32 } else { 64 }) {
        Some(power) => power - 1,
        None => u64::MAX,
    }
}

#[cold]
#[inline(never)]
fn too_large(number: u64, most: u64) -> Error {
    let (most, number) = (Shown::Unsigned(most.into()), Shown::Unsigned(number.into()));
    Error::quoting(ErrorKind::OutOfRange, "expected at most {}, found {}", most, number)
}
