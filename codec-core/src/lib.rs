//! A zero-copy, declarative codec for binary structs.
//!
//! Declare a format's layout as a Rust type, and derive the code that reads and writes it.
//!
//! ```
//! use codec_core::{Decode, Encode};
//!
//! #[derive(Debug, PartialEq, Decode, Encode)]
//! #[endian(big)]
//! struct Reading<'a> {
//!     #[bits(4)] unit: u8,
//!     #[bits(12)] value: i16,
//!     #[len_prefix(u8)] sensor: &'a str,
//! }
//!
//! // `sensor` borrows from the input.
//! let reading = Reading::decode(b"\x1f\xfe\x04oven")?;
//! assert_eq!(reading, Reading { unit: 1, value: -2, sensor: "oven" });
//! assert_eq!(reading.encode()?, b"\x1f\xfe\x04oven");
//!
//! let error = Reading { unit: 16, ..reading }.encode().unwrap_err();
//! assert_eq!(error.to_string(), "out of range in Reading.unit at offset 0: expected at most 15, found 16");
//! # Ok::<(), codec_core::Error>(())
//! ```
//!
//! Encoding works out lengths, tags, offsets and checksums, and fails rather than write bytes that
//! would read back as something else. Bad input is an [`Error`] that names the field and offset.
//!
//! # Where to look
//!
//! | To | See |
//! |---|---|
//! | Declare a layout | The [attribute reference], [field types] and [expressions] |
//! | Read bytes | [`Decode::decode`], [`Decode::decode_prefix`] |
//! | Write bytes | [`Encode`]: `encode` for a new vector, [`encode_into`](Encode::encode_into) for a slice |
//! | Declare a format that splits bytes anywhere | [Bit streams], and the [`bitstream`] module |
//! | Leave a list in the input | [`Seq`] |
//! | Change one field in a buffer | The [`View` derive] |
//! | Use files and sockets | The [`io` module] |
//! | See what each byte means | The [`inspect` module] |
//! | Write an impl by hand | [`Reader`], [`Writer`], [`BitReader`], [`BitWriter`] |
//! | Bound what input can cost | [`Limits`] |
//!
//! # Cargo features
//!
//! The crate is `no_std`. A feature adds items, and never changes what bytes mean.
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `derive` | Yes | The derive macros. |
//! | `std` | Yes | `io::StreamReader`, `io::StreamWriter`, and `Error` into `std::io::Error`. Implies `alloc`. |
//! | `alloc` | Yes | `Vec`, `String`, `Box`, `Cow` and `CString` fields, encoding to a vector, encoding `at` fields, `io::PushDecoder`, and whole paths in errors. |
//! | `checksum` | | `checksum::Crc32`, and the algorithms of the `crc` crate. |
//! | `inspect` | | The `inspect` module and the `Inspect` derive. Implies `alloc`. |
//! | `tokio` | | `io::Codec`, for `tokio_util`'s `Framed`. Implies `std`. |
//! | `bitflags` | | `impl_bitflags!`, which makes that crate's flag sets fields. |
//! | `encoding_rs` | | That crate's charsets in `#[text(..)]`. Implies `alloc`. |
//! | `heapless` | | That crate's `Vec` and `String` as fields. It needs a newer Rust than the 1.85 that all else does. |
//!
//! [attribute reference]: derive.Decode.html#attribute-reference
//! [field types]: derive.Decode.html#field-types
//! [expressions]: derive.Decode.html#expressions
//! [Bit streams]: derive.Decode.html#bit-streams
//! [`View` derive]: derive.View.html
//! [`io` module]: io/index.html
//! [`inspect` module]: inspect/index.html

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// Each folder uses only those before it: `base`, `codec`, `field`, `types`, then `io` and `inspect`, and last `bitstream` and `macros`.
mod base;
pub mod bitstream;
mod codec;
mod field;
#[cfg(feature = "inspect")]
pub mod inspect;
#[cfg(feature = "alloc")]
pub mod io;
mod macros;
mod types;

pub use zerocopy;

pub use crate::base::context::{Context, NoContext, PartOf};
pub use crate::base::endian::Endian;
pub use crate::base::error::{Error, ErrorKind, Path};
pub use crate::base::limits::Limits;
pub use crate::base::state::State;
pub use crate::base::{checksum, text};
pub use crate::codec::bits::{BitOrder, BitReader, BitWriter};
pub use crate::codec::decode::{Decode, DecodeOwned, fixed_size};
pub use crate::codec::encode::Encode;
pub use crate::codec::progress::Progress;
pub use crate::codec::reader::Reader;
pub use crate::codec::shape::Shape;
pub use crate::codec::tagged::{DecodeTagged, EncodeTagged};
pub use crate::codec::writer::{Output, SliceOutput, Writer};
pub use crate::field::partial::Partial;
#[cfg(feature = "inspect")]
#[doc(inline)]
pub use crate::inspect::Inspect;
#[cfg(feature = "derive")]
pub use crate::macros::derives::*;
#[doc(hidden)]
pub use crate::macros::private as __private;
pub use crate::types::f80::F80;
#[doc(inline)]
pub use crate::types::seq::Seq;
pub use crate::types::{seq, varint};
