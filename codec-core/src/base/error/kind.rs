use core::fmt;

/// What went wrong, without the details.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input ended, and more bytes could help. Never the end of a sized region.
    Incomplete,
    /// A length is negative or overflows, or a value runs past the end of its sized region.
    InvalidLength,
    /// The input or a sized region was not used up.
    TrailingBytes,
    /// No variant of an enum has the tag that was read.
    UnknownTag,
    /// Constant bytes differ from those declared.
    BadMagic,
    /// A stored checksum differs from the computed one.
    BadChecksum,
    /// Text is not valid in its encoding, or cannot be written in it.
    InvalidText,
    /// A `check` or a conversion failed, or the bits are no value of their type.
    InvalidValue,
    /// Encoding: a value or length does not fit its bits, prefix or field.
    OutOfRange,
    /// Encoding: the value contradicts its layout and would not read back.
    Mismatch,
    /// Encoding: the slice is too small.
    BufferFull,
    /// One of the [`Limits`](crate::Limits), or a fixed capacity, was passed.
    LimitExceeded,
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Incomplete => "incomplete input",
            Self::InvalidLength => "invalid length",
            Self::TrailingBytes => "trailing bytes",
            Self::UnknownTag => "unknown tag",
            Self::BadMagic => "bad magic",
            Self::BadChecksum => "bad checksum",
            Self::InvalidText => "invalid text",
            Self::InvalidValue => "invalid value",
            Self::OutOfRange => "out of range",
            Self::Mismatch => "mismatch",
            Self::BufferFull => "buffer full",
            Self::LimitExceeded => "limit exceeded",
        })
    }
}
