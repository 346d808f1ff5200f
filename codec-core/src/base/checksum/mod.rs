//! Checksum algorithms, for `#[checksum(..)]`.
//!
//! [`Internet`] is always there. The `checksum` feature adds `Crc32`, `Adler32`, `Fletcher8`, `Fletcher16`,
//! `Fletcher32`, `Sum8` and `Xor8`, and makes every algorithm of the `crc` crate one,
//! as in `#[checksum(crc::CRC_16_MODBUS, address..=data)]`.
//!
//! ```
//! use codec_core::checksum::Internet;
//! use codec_core::{Decode, Encode};
//!
//! #[derive(Decode, Encode)]
//! #[endian(big)]
//! struct Echo {
//!     kind: u8,
//!     code: u8,
//!     #[checksum(Internet, kind..=sequence)] checksum: u16,
//!     id: u16,
//!     sequence: u16,
//! }
//!
//! let echo = Echo { kind: 8, code: 0, checksum: 0, id: 1, sequence: 2 };
//! assert_eq!(echo.encode()?, [8, 0, 0xf7, 0xfc, 0, 1, 0, 2]);
//! # Ok::<(), codec_core::Error>(())
//! ```

#[cfg(feature = "checksum")]
mod adler;
#[cfg(feature = "checksum")]
mod bytewise;
#[cfg(feature = "checksum")]
mod catalog;
#[cfg(feature = "checksum")]
mod crc32;
#[cfg(feature = "checksum")]
mod fletcher;
mod internet;

#[cfg(feature = "checksum")]
pub use crc;

#[cfg(feature = "checksum")]
pub use self::adler::Adler32;
#[cfg(feature = "checksum")]
pub use self::bytewise::{Sum8, Xor8};
#[cfg(feature = "checksum")]
pub use self::crc32::Crc32;
#[cfg(feature = "checksum")]
pub use self::fletcher::{Fletcher8, Fletcher16, Fletcher32};
pub use self::internet::Internet;

/// A way to sum bytes.
///
/// `#[checksum(expr, first..=last)]` takes any value of a type with this trait. The field may be
/// any unsigned integer that holds the sum.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a checksum algorithm",
    note = "use one from `codec_core::checksum` (feature `checksum`), or implement `codec_core::checksum::Checksum`"
)]
pub trait Checksum {
    /// The sum's type.
    type Sum: Copy + PartialEq + Into<u128> + TryFrom<u128>;

    /// The sum of `parts`, taken as one run of bytes.
    ///
    /// `initial` is a `seed` that is a number. A `seed` of bytes comes as the first part, and a `suffix`
    /// as the last.
    fn compute(&self, initial: Option<u128>, parts: &[&[u8]]) -> Self::Sum;

    /// Whether a stored sum is right, for an algorithm that has more than one way to write one.
    fn accepts(&self, stored: Self::Sum, computed: Self::Sum) -> bool {
        stored == computed
    }
}

impl<A: Checksum + ?Sized> Checksum for &A {
    type Sum = A::Sum;

    #[inline]
    fn compute(&self, initial: Option<u128>, parts: &[&[u8]]) -> A::Sum {
        A::compute(self, initial, parts)
    }

    #[inline]
    fn accepts(&self, stored: A::Sum, computed: A::Sum) -> bool {
        A::accepts(self, stored, computed)
    }
}
