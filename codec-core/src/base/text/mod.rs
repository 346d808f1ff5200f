//! Text encodings, for `#[text(..)]`.
//!
//! All of them are strict: bytes that are not valid, and characters that would not read back, are
//! [`InvalidText`](ErrorKind::InvalidText). Nothing is replaced. With the `encoding_rs` feature,
//! that crate's charsets are encodings too, as in `#[text(encoding_rs::SHIFT_JIS)]`.
//!
//! ```
//! use codec_core::text::{Latin1, Utf16};
//! use codec_core::{Decode, Encode};
//!
//! #[derive(Decode, Encode)]
//! #[endian(big)]
//! struct Label {
//!     #[text(Latin1)] #[terminator(0)] key: String,
//!     #[text(Utf16)] #[len_prefix(u8)] value: String,
//! }
//!
//! let label = Label::decode(b"cl\xe9\0\x01\x30\x8f")?;
//! assert_eq!((&*label.key, &*label.value), ("clé", "わ"));
//! # Ok::<(), codec_core::Error>(())
//! ```

mod batch;
#[cfg(feature = "encoding_rs")]
mod charsets;
mod latin1;
mod modified_utf8;
mod utf16;
pub(crate) mod utf8;

pub use self::latin1::Latin1;
pub use self::modified_utf8::ModifiedUtf8;
pub use self::utf16::Utf16;
use crate::base::error::Shown;
use crate::{Endian, Error, ErrorKind};

/// A way to store text as code units of one size.
///
/// `#[text(expr)]` takes any value of a type with this trait. `len` and `terminator` count and
/// compare code units.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a text encoding",
    note = "use one from `codec_core::text`, or implement `codec_core::text::Encoding`"
)]
pub trait Encoding {
    /// The bytes in a code unit: 1, 2 or 4.
    const UNIT_SIZE: usize = 1;

    /// Hands the text of `bytes` to `push`, in pieces of any size. `bytes` holds whole code units.
    ///
    /// # Errors
    ///
    /// `InvalidText` if the bytes are not valid, or what `push` returns.
    fn decode(
        &self,
        bytes: &[u8],
        endian: Endian,
        push: impl FnMut(&str) -> Result<(), Error>,
    ) -> Result<(), Error>;

    /// Hands the bytes of `text` to `push`, in pieces of whole code units.
    ///
    /// # Errors
    ///
    /// `InvalidText` if a character would not read back, or what `push` returns.
    fn encode(
        &self,
        text: &str,
        endian: Endian,
        push: impl FnMut(&[u8]) -> Result<(), Error>,
    ) -> Result<(), Error>;
}

impl<E: Encoding + ?Sized> Encoding for &E {
    const UNIT_SIZE: usize = E::UNIT_SIZE;

    fn decode(
        &self,
        bytes: &[u8],
        endian: Endian,
        push: impl FnMut(&str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        E::decode(self, bytes, endian, push)
    }

    fn encode(
        &self,
        text: &str,
        endian: Endian,
        push: impl FnMut(&[u8]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        E::encode(self, text, endian, push)
    }
}

/// UTF-8, which a string without `#[text(..)]` has too.
///
/// Name it where an encoding is a parameter. A `&str` field reads the same bytes without copying.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Utf8;

impl Encoding for Utf8 {
    #[inline]
    fn decode(
        &self,
        bytes: &[u8],
        _: Endian,
        mut push: impl FnMut(&str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        push(utf8::validate(bytes)?)
    }

    #[inline]
    fn encode(
        &self,
        text: &str,
        _: Endian,
        mut push: impl FnMut(&[u8]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        push(text.as_bytes())
    }
}

/// The error for text that stops being valid at its byte `at`.
#[cold]
pub(crate) fn malformed(encoding: &'static str, at: usize) -> Error {
    let template = "expected {}, which byte {} of the text is not";
    Error::quoting(ErrorKind::InvalidText, template, Shown::Source(encoding), Shown::count(at))
}

/// The error for a character that would not read back.
#[cold]
pub(crate) fn unmappable(encoding: &'static str, character: char) -> Error {
    let code_point = Shown::Hex(u32::from(character).into());
    Error::quoting(
        ErrorKind::InvalidText,
        "{} cannot hold the code point {}",
        Shown::Source(encoding),
        code_point,
    )
}

pub(crate) fn holds_nul() -> Error {
    Error::mismatch("text that is padded with NULs cannot contain one")
}
