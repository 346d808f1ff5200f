//! Numbers as text of a fixed width.

use super::{greatest, like_an_integer, require, too_large};
use crate::base::error::Shown;
use crate::codec::bits::shape::BitShape;
use crate::codec::echo::encode_as_leaf;
use crate::codec::facts::Facts;
use crate::{
    BitReader, BitWriter, Decode, Encode, Error, ErrorKind, NoContext, Output, Reader, Shape, Writer,
};

/// A number as `WIDTH` ASCII digits with zeros first, as in cpio and ISO 8583: `Ascii::<4>(42)` is `"0042"`.
///
/// `RADIX` is from 2 to 36. Letters decode in either case, and are written as capitals. Spaces may stand
/// for the first zeros. Anything else, or a number beyond `u64`, is `InvalidValue`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Ascii<const WIDTH: usize, const RADIX: u32 = 10>(pub u64);

/// As [`Ascii`], where the last of the `WIDTH` bytes is a NUL, as in tar: `AsciiNul::<8, 8>(0o644)` is
/// `"0000644\0"`.
///
/// Writers differ, so decoding takes spaces before the digits, and spaces and NULs after them. A field
/// without digits is 0. Digits in all `WIDTH` bytes decode too, though the number may be above `MAX`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AsciiNul<const WIDTH: usize, const RADIX: u32 = 10>(pub u64);

/// As [`Ascii`], with the digits first and spaces after them, as in `ar` and EDF: `AsciiLeft::<4>(42)` is
/// `"42  "`.
///
/// It decodes what [`AsciiNul`] does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct AsciiLeft<const WIDTH: usize, const RADIX: u32 = 10>(pub u64);

/// What fills the bytes that the digits leave.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fill {
    Zeros,
    ZerosAndNul,
    Spaces,
}

impl Fill {
    /// The most digits that are written in `width` bytes.
    const fn digits(self, width: usize, radix: u32) -> usize {
        let end = matches!(self, Self::ZerosAndNul) as usize;
        require(matches!(radix, 2..=36), "the radix of an ASCII number is from 2 to 36");
        require(width > end, "an ASCII number needs room for a digit");
        width - end
    }

    #[inline]
    fn parse(self, text: &[u8], radix: u32) -> Result<u64, Error> {
        let mut digits = text;
        while let [b' ', rest @ ..] = digits {
            digits = rest;
        }
        while let ([rest @ .., b' ' | 0], false) = (digits, self == Self::Zeros) {
            digits = rest;
        }
        let add = |number: u64, byte: &u8| {
            number.checked_mul(radix.into())?.checked_add(char::from(*byte).to_digit(radix)?.into())
        };
        let number = digits.iter().try_fold(0, add).filter(|_| self != Self::Zeros || !digits.is_empty());
        number.ok_or_else(|| no_number(text, radix))
    }

    #[inline]
    fn format<const WIDTH: usize>(self, number: u64, most: u64, radix: u32) -> Result<[u8; WIDTH], Error> {
        if number > most {
            return Err(too_large(number, most));
        }
        let (fill, count) = match self {
            Self::Spaces => (b' ', number.checked_ilog(radix.into()).unwrap_or(0) as usize + 1),
            Self::ZerosAndNul => (0, WIDTH.saturating_sub(1)),
            Self::Zeros => (0, WIDTH),
        };
        let (mut text, mut rest) = ([fill; WIDTH], number);
        for byte in text.iter_mut().take(count).rev() {
            let digit = rest.checked_rem(radix.into()).unwrap_or(0) as u8;
            *byte = digit.wrapping_add(if digit < 10 { b'0' } else { b'A' - 10 });
            rest = rest.checked_div(radix.into()).unwrap_or(0);
        }
        Ok(text)
    }
}

#[cold]
#[inline(never)]
fn no_number(text: &[u8], radix: u32) -> Error {
    let template = "expected a number of at most 64 bits in base {}, found {}";
    Error::quoting(ErrorKind::InvalidValue, template, Shown::Unsigned(radix.into()), Shown::bytes(text))
}

macro_rules! codec {
    ($($type:ident: $fill:expr;)*) => {$(
        impl<const WIDTH: usize, const RADIX: u32> $type<WIDTH, RADIX> {
            /// The least that can be encoded.
            pub const MIN: Self = Self(0);
            /// The greatest that can be encoded.
            pub const MAX: Self = Self(greatest(RADIX, $fill.digits(WIDTH, RADIX)));

            // Every use of the type asks for its size, and so has its parameters checked.
            const SIZE: usize = {
                $fill.digits(WIDTH, RADIX);
                WIDTH
            };
            const IN_STREAM: Facts = Facts::CHECKED.in_bits(BitShape::fixed(8 * Self::SIZE));
        }

        like_an_integer!([const WIDTH: usize, const RADIX: u32] $type<WIDTH, RADIX>: u64);

        impl<'de, const WIDTH: usize, const RADIX: u32> Decode<'de> for $type<WIDTH, RADIX> {
            type Context = NoContext;
            const SHAPE: Shape = Shape::fixed(Self::SIZE);
            const __FACTS: Facts = Self::IN_STREAM;

            #[inline]
            fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
                $fill.parse(reader.read_bytes(Self::SIZE)?, RADIX).map(Self)
            }

            #[inline]
            fn decode_from_bits(bits: &mut BitReader<'_, 'de>, _: &mut NoContext) -> Result<Self, Error> {
                let (mut text, width) = ([0; WIDTH], 8 * Self::SIZE as u64);
                if bits.unread.left < width {
                    return Err(bits.unread.ran_out(width));
                }
                for byte in &mut text {
                    *byte = bits.take(8)? as u8;
                }
                $fill.parse(&text, RADIX).map(Self)
            }
        }

        impl<const WIDTH: usize, const RADIX: u32> Encode for $type<WIDTH, RADIX> {
            type Context = NoContext;
            const SHAPE: Shape = Shape::fixed(Self::SIZE);
            encode_as_leaf!(Self::IN_STREAM);

            #[inline]
            fn encode_to<O: Output>(&self, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
                writer.write_bytes(&$fill.format::<WIDTH>(self.0, Self::MAX.0, RADIX)?)
            }

            #[inline]
            fn encode_to_bits<O: Output>(&self, bits: &mut BitWriter<'_, O>, _: &mut NoContext) -> Result<(), Error> {
                let text = $fill.format::<WIDTH>(self.0, Self::MAX.0, RADIX)?;
                text.into_iter().try_for_each(|byte| bits.put(byte.into(), 8))
            }
        }
    )*};
}

codec! { Ascii: Fill::Zeros; AsciiNul: Fill::ZerosAndNul; AsciiLeft: Fill::Spaces; }
