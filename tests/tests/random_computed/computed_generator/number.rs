//! The forms that a number has on the wire, and what `via` makes of it.

use std::ops::RangeInclusive;

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// That many bytes, from 1 to 4.
    Unsigned(u32),
    /// That many bytes, 2 or 3.
    Signed(u32),
    Bits(u32),
    Bool,
    Bcd(u32),
    /// Digits and radix, as for the next two.
    Ascii(u32, u32),
    AsciiNul(u32, u32),
    AsciiLeft(u32, u32),
    /// A user's integer, of one byte or two.
    Var,
    /// An enum without payloads.
    Kind,
}

/// A float is held in sixteenths, so the model's arithmetic is exact.
#[derive(Clone, Copy, PartialEq)]
pub enum Via {
    Nothing,
    /// `TryFrom`, to that type.
    Plain(&'static str),
    /// `raw * 0.25 - 3`.
    Scale,
    /// `raw * 2 + 1`, by functions.
    Odd,
}

impl Form {
    pub fn range(self) -> RangeInclusive<i64> {
        match self {
            Self::Unsigned(bytes) => 0..=(1 << (8 * bytes)) - 1,
            Self::Signed(bytes) => -(1 << (8 * bytes - 1))..=(1 << (8 * bytes - 1)) - 1,
            Self::Bits(width) => 0..=(1 << width) - 1,
            Self::Bool => 0..=1,
            Self::Bcd(digits) => 0..=10_i64.pow(digits) - 1,
            Self::Ascii(width, radix) | Self::AsciiLeft(width, radix) => 0..=i64::from(radix).pow(width) - 1,
            Self::AsciiNul(width, radix) => 0..=i64::from(radix).pow(width - 1) - 1,
            Self::Var => 0..=0x7fff,
            Self::Kind => 0..=9,
        }
    }

    pub fn max(self) -> i64 {
        *self.range().end()
    }

    /// Whether its Rust type holds one more than the wire does.
    pub fn can_overflow(self) -> bool {
        match self {
            Self::Unsigned(bytes) | Self::Signed(bytes) => bytes == 3,
            Self::Bits(width) => width % 8 != 0,
            Self::Bool | Self::Var | Self::Kind => false,
            _ => true,
        }
    }

    /// Numbers and their widths in bits, to be written in turn in the order of the type.
    pub fn pieces(self, number: i64, is_stream: bool) -> Vec<(i64, u32)> {
        let digits = |width: u32, radix: u32| -> Vec<u8> {
            let digit = |place| number / i64::from(radix).pow(place) % i64::from(radix);
            (0..width).rev().map(|place| b"0123456789ABCDEF"[digit(place) as usize]).collect()
        };
        let bytes = |bytes: Vec<u8>| bytes.into_iter().map(|byte| (byte.into(), 8)).collect();
        match self {
            Self::Unsigned(len) | Self::Signed(len) => vec![(number, 8 * len)],
            Self::Bits(width) => vec![(number, width)],
            Self::Bool => vec![(number, 1)],
            Self::Bcd(len) => {
                let packed = digits(len, 10).iter().fold(0, |all, digit| all << 4 | i64::from(digit - b'0'));
                vec![(packed, if is_stream { 4 * len } else { 8 * len.div_ceil(2) })]
            }
            Self::Ascii(width, radix) => bytes(digits(width, radix)),
            Self::AsciiNul(width, radix) => bytes([digits(width - 1, radix), vec![0]].concat()),
            Self::AsciiLeft(width, radix) => {
                let mut text = digits(number.max(1).ilog(radix.into()) + 1, radix);
                text.resize(width as usize, b' ');
                bytes(text)
            }
            Self::Var if number >= 8 => vec![(0x80 | number >> 8, 8), (number, 8)],
            Self::Var | Self::Kind => vec![(number, 8)],
        }
    }

    pub fn ty(self) -> String {
        match self {
            Self::Unsigned(3) => "U24".into(),
            Self::Signed(3) => "I24".into(),
            Self::Unsigned(bytes) => format!("u{}", 8 * bytes),
            Self::Signed(bytes) => format!("i{}", 8 * bytes),
            Self::Bits(width) => format!("u{}", width.next_power_of_two().max(8)),
            Self::Bool => "bool".into(),
            Self::Bcd(digits) => format!("Bcd<{digits}>"),
            Self::Ascii(width, radix) => format!("Ascii<{width}, {radix}>"),
            Self::AsciiNul(width, radix) => format!("AsciiNul<{width}, {radix}>"),
            Self::AsciiLeft(width, radix) => format!("AsciiLeft<{width}, {radix}>"),
            Self::Var => "Var".into(),
            Self::Kind => "Kind".into(),
        }
    }
}

impl Via {
    pub fn decode(self, raw: i64) -> i64 {
        match self {
            Self::Nothing | Self::Plain(_) => raw,
            Self::Scale => raw * 4 - 48,
            Self::Odd => raw * 2 + 1,
        }
    }

    pub fn encode(self, number: i64) -> Option<i64> {
        match self {
            Self::Nothing | Self::Plain(_) => Some(number),
            Self::Scale => Some(((number + 48).abs() + 2) / 4 * (number + 48).signum()),
            Self::Odd => (number & 1 == 1).then_some(number >> 1),
        }
    }
}
