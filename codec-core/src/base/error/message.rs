//! The words of an error, kept unformatted so that raising one is cheap and needs no allocator.

use core::fmt::{self, Write};

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Message {
    Plain(&'static str),
    /// Each `{}` stands for the next value.
    Template(&'static str, [Shown; 2]),
    #[cfg(feature = "alloc")]
    Owned(alloc::string::String),
    #[cfg(not(feature = "alloc"))]
    Short(super::short::ShortText),
}

/// A value that a message quotes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shown {
    /// No value.
    Nothing,
    /// A number, in decimal.
    Signed(i128),
    /// A number, in decimal.
    Unsigned(u128),
    /// A number, in hexadecimal.
    Hex(u128),
    /// A number of bytes.
    Size(u64),
    /// A number of bits.
    Bits(u64),
    /// The first of some bytes, and how many there were.
    Bytes([u8; 16], usize),
    /// Text from the program, never from the input.
    Source(&'static str),
}

impl Shown {
    pub(crate) fn bytes(bytes: &[u8]) -> Self {
        let mut first = [0; 16];
        first.iter_mut().zip(bytes).for_each(|(slot, byte)| *slot = *byte);
        Self::Bytes(first, bytes.len())
    }

    pub(crate) fn size(bytes: usize) -> Self {
        Self::Size(bytes as u64)
    }

    pub(crate) fn count(count: usize) -> Self {
        Self::Unsigned(count as u128)
    }
}

impl fmt::Display for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Nothing => Ok(()),
            Self::Signed(number) => write!(f, "{number}"),
            Self::Unsigned(number) => write!(f, "{number}"),
            Self::Hex(number) => write!(f, "{number:#x}"),
            Self::Size(1) => f.write_str("1 byte"),
            Self::Size(bytes) => write!(f, "{bytes} bytes"),
            Self::Bits(1) => f.write_str("1 bit"),
            Self::Bits(bits) => write!(f, "{bits} bits"),
            Self::Source(text) => write_line(f, text),
            Self::Bytes(first, len) => {
                let shown = first.get(..len).unwrap_or(&first);
                for (index, byte) in shown.iter().enumerate() {
                    write!(f, "{}{byte:02x}", if index == 0 { "" } else { " " })?;
                }
                if len > first.len() {
                    f.write_str(" ...")
                } else if shown.iter().any(u8::is_ascii_alphabetic) {
                    write!(f, " (\"{}\")", shown.escape_ascii())
                } else {
                    Ok(())
                }
            }
        }
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain(text) => write_line(f, text),
            #[cfg(feature = "alloc")]
            Self::Owned(text) => write_line(f, text),
            #[cfg(not(feature = "alloc"))]
            Self::Short(text) => write_line(f, text.as_str()),
            Self::Template(template, values) => {
                let mut pieces = template.split("{}");
                f.write_str(pieces.next().unwrap_or_default())?;
                pieces.zip(values).try_for_each(|(piece, value)| write!(f, "{value}{piece}"))
            }
        }
    }
}

/// A user's message may quote the input, which must not break the line or steer a terminal.
fn write_line(f: &mut fmt::Formatter<'_>, text: &str) -> fmt::Result {
    text.chars()
        .try_for_each(|c| if c.is_control() { write!(f, "{}", c.escape_default()) } else { f.write_char(c) })
}
