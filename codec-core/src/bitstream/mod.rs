//! Input and output whose length is in bits.
//!
//! [`Decode`](crate::Decode) and [`Encode`](crate::Encode) pad a bit-stream type to a whole byte. Where the
//! length in bits is known, these functions use it, so that a list with `rest` ends where it should.
//! A type that states no bit order of its own, such as a number, starts at the top bit.
//!
//! ```
//! use codec_core::{Decode, Encode, bitstream};
//!
//! #[derive(Debug, PartialEq, Decode, Encode)]
//! #[endian(big)]
//! #[codec(bitstream)]
//! struct Digits(#[bits(3)] #[rest] Vec<u8>);
//!
//! let digits: Digits = bitstream::decode(&[0b001_010_01, 0b1_0000000], 9)?;
//! assert_eq!(digits, Digits(vec![1, 2, 3]));
//! assert_eq!(bitstream::encode(&digits)?, (vec![0b001_010_01, 0b1_0000000], 9));
//! # Ok::<(), codec_core::Error>(())
//! ```

pub use crate::field::bitstream::exact::{decode, decode_with, encode_into, encoded_len};
#[cfg(feature = "alloc")]
pub use crate::field::bitstream::exact::{encode, encode_with};
#[cfg(feature = "inspect")]
pub use crate::inspect::inspection::inspect;
