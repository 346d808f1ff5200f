//! The 80-bit extended float.

use core::fmt;

use crate::codec::echo::encode_as_leaf;
use crate::codec::facts::Facts;
use crate::{BitReader, BitWriter, Decode, Encode, Endian, Error, NoContext, Output, Reader, Shape, Writer};

const SIGN: u16 = 1 << 15;
/// The exponent of infinities and NaNs.
const NOT_FINITE: u16 = SIGN - 1;
const BIAS: i32 = 16383;
/// Unlike IEEE's interchange formats, this one stores the bit before the binary point.
const INTEGER_BIT: u64 = 1 << 63;

/// The 80-bit extended float of the x87, AIFF and wxWidgets: a sign, 15 bits of exponent and 64 of
/// significand, stored as one ten-byte integer in the current byte order.
///
/// It keeps every bit, and compares by its bits. To compute with it, convert it, or declare the
/// field as a float with `#[via(F80)]`. Every `f32` and `f64` converts exactly and comes back with
/// the same bits, signalling NaNs too. See [`to_f64`](Self::to_f64) for the other direction.
///
/// ```
/// use codec_core::{Decode, F80};
///
/// #[derive(Decode)]
/// #[endian(big)]
/// struct Sound {
///     #[via(F80)] sample_rate: f64,
/// }
///
/// let sound = Sound::decode(b"\x40\x0e\xac\x44\0\0\0\0\0\0")?;
/// assert_eq!(sound.sample_rate, 44100.0);
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct F80 {
    sign_and_exponent: u16,
    significand: u64,
}

impl F80 {
    /// The float with these bytes, the sign and exponent first.
    #[must_use]
    #[inline]
    pub const fn from_be_bytes(bytes: [u8; 10]) -> Self {
        let [high, low, significand @ ..] = bytes;
        Self {
            sign_and_exponent: u16::from_be_bytes([high, low]),
            significand: u64::from_be_bytes(significand),
        }
    }

    /// The float with these bytes, the sign and exponent last, as in an x86 `long double`.
    #[must_use]
    #[inline]
    pub const fn from_le_bytes(bytes: [u8; 10]) -> Self {
        let [significand @ .., low, high] = bytes;
        Self {
            sign_and_exponent: u16::from_le_bytes([low, high]),
            significand: u64::from_le_bytes(significand),
        }
    }

    /// The bytes, the sign and exponent first.
    #[must_use]
    #[inline]
    pub const fn to_be_bytes(self) -> [u8; 10] {
        let [_, _, _, _, _, _, bytes @ ..] = self.bits().to_be_bytes();
        bytes
    }

    /// The bytes, the sign and exponent last.
    #[must_use]
    #[inline]
    pub const fn to_le_bytes(self) -> [u8; 10] {
        let [bytes @ .., _, _, _, _, _, _] = self.bits().to_le_bytes();
        bytes
    }

    /// The same number, exactly.
    #[must_use]
    #[inline]
    pub const fn from_f64(value: f64) -> Self {
        DOUBLE.widen(value.to_bits())
    }

    /// The nearest `f64`, with ties going to the even one and too large a number to infinity.
    ///
    /// A NaN keeps its sign and the high bits of its payload. Forms whose integer bit is wrongly
    /// clear, which an x87 since the 387 refuses, mean what they did to the 8087 and the 68881: an
    /// unnormal is the number that it spells, and a pseudo-infinity is infinity.
    #[must_use]
    #[inline]
    pub const fn to_f64(self) -> f64 {
        f64::from_bits(DOUBLE.narrow(self))
    }

    const fn bits(self) -> u128 {
        ((self.sign_and_exponent as u128) << 64) | self.significand as u128
    }
}

/// An IEEE 754 binary format, by the widths of its fields.
#[derive(Clone, Copy)]
struct Format {
    exponent_bits: u32,
    fraction_bits: u32,
}

const SINGLE: Format = Format { exponent_bits: 8, fraction_bits: 23 };
const DOUBLE: Format = Format { exponent_bits: 11, fraction_bits: 52 };

impl Format {
    const fn not_finite(self) -> i32 {
        (1 << self.exponent_bits) - 1
    }

    /// What to add to an exponent of this format to get the extended one.
    const fn rebias(self) -> i32 {
        BIAS - self.not_finite() / 2
    }

    /// How many more fraction bits the extended format has.
    const fn extra_bits(self) -> u32 {
        63 - self.fraction_bits
    }

    #[inline]
    const fn widen(self, bits: u64) -> F80 {
        let sign = if bits >> (self.exponent_bits + self.fraction_bits) == 0 { 0 } else { SIGN };
        let exponent = (bits >> self.fraction_bits) as i32 & self.not_finite();
        let fraction = (bits << self.extra_bits()) & !INTEGER_BIT;
        let (exponent, significand) = match (exponent, fraction) {
            (0, 0) => (0, 0),
            (0, _) => {
                let zeros = fraction.leading_zeros();
                (1 + self.rebias() - zeros as i32, fraction << zeros)
            }
            _ if exponent == self.not_finite() => (NOT_FINITE as i32, INTEGER_BIT | fraction),
            _ => (exponent + self.rebias(), INTEGER_BIT | fraction),
        };
        F80 { sign_and_exponent: sign | exponent as u16, significand }
    }

    #[inline]
    const fn narrow(self, value: F80) -> u64 {
        let sign = ((value.sign_and_exponent >> 15) as u64) << (self.exponent_bits + self.fraction_bits);
        sign | match (value.sign_and_exponent & !SIGN, value.significand) {
            (NOT_FINITE, significand) => self.infinity() | self.payload(significand & !INTEGER_BIT),
            // Extended subnormals lie far below half the least number of any narrower format.
            (0, _) | (_, 0) => 0,
            (exponent, significand) => {
                let zeros = significand.leading_zeros();
                self.round(exponent as i32 - zeros as i32 - self.rebias(), significand << zeros)
            }
        }
    }

    const fn infinity(self) -> u64 {
        (self.not_finite() as u64) << self.fraction_bits
    }

    /// A NaN whose whole payload is cut off becomes a quiet one, not infinity.
    const fn payload(self, fraction: u64) -> u64 {
        match fraction >> self.extra_bits() {
            0 if fraction != 0 => 1 << (self.fraction_bits - 1),
            kept => kept,
        }
    }

    /// The bits nearest to a normalised `significand` with an `exponent` in this format's bias.
    #[inline]
    const fn round(self, exponent: i32, significand: u64) -> u64 {
        const HALF: u64 = 1 << 63;

        if exponent >= self.not_finite() {
            return self.infinity();
        }
        let (exponent, dropped_bits) = match exponent {
            1.. => (exponent as u64, self.extra_bits()),
            _ => (1, self.extra_bits() + (1 - exponent) as u32),
        };
        let Some(scaled) = ((significand as u128) << 64).checked_shr(dropped_bits) else { return 0 };
        let (kept, dropped) = ((scaled >> 64) as u64, scaled as u64);
        let rounds_up = dropped > HALF || (dropped == HALF && kept % 2 == 1);
        // The integer bit adds the last one to the exponent, and so does a carry from rounding.
        ((exponent - 1) << self.fraction_bits) + kept + rounds_up as u64
    }
}

impl From<f64> for F80 {
    #[inline]
    fn from(value: f64) -> Self {
        Self::from_f64(value)
    }
}

impl From<f32> for F80 {
    #[inline]
    fn from(value: f32) -> Self {
        SINGLE.widen(value.to_bits().into())
    }
}

/// Rounds, as [`F80::to_f64`] does.
impl From<F80> for f64 {
    #[inline]
    fn from(value: F80) -> Self {
        value.to_f64()
    }
}

/// Rounds once, by the rules of [`F80::to_f64`].
impl From<F80> for f32 {
    #[inline]
    fn from(value: F80) -> Self {
        Self::from_bits(SINGLE.narrow(value) as u32)
    }
}

/// Shows the nearest `f64`, and the bits too if that is not the whole truth.
impl fmt::Debug for F80 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nearest = self.to_f64();
        if Self::from_f64(nearest) == *self && !nearest.is_nan() {
            write!(f, "F80({nearest:?})")
        } else {
            write!(f, "F80({nearest:?}, {:#022x})", self.bits())
        }
    }
}

const SHAPE: Shape = Shape::fixed(10);

const FACTS: Facts = super::number::facts::<[u8; 10]>();

impl<'de> Decode<'de> for F80 {
    type Context = NoContext;
    const SHAPE: Shape = SHAPE;
    const __FACTS: Facts = FACTS;

    #[inline]
    fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
        let bytes = *reader.read_array()?;
        Ok(match reader.endian() {
            Endian::Big => Self::from_be_bytes(bytes),
            Endian::Little => Self::from_le_bytes(bytes),
        })
    }

    #[inline]
    fn decode_from_bits(bits: &mut BitReader<'_, 'de>, context: &mut NoContext) -> Result<Self, Error> {
        let bytes = <[u8; 10]>::decode_from_bits(bits, context)?;
        Self::decode_from(&mut Reader::new(&bytes).with_endian(bits.reader.endian), context)
    }
}

impl Encode for F80 {
    type Context = NoContext;
    const SHAPE: Shape = SHAPE;
    encode_as_leaf!(FACTS);

    #[inline]
    fn encode_to<O: Output>(&self, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
        writer.write_bytes(&match writer.endian() {
            Endian::Big => self.to_be_bytes(),
            Endian::Little => self.to_le_bytes(),
        })
    }

    #[inline]
    fn encode_to_bits<O: Output>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut NoContext,
    ) -> Result<(), Error> {
        let bytes = if bits.writer.endian == Endian::Big { self.to_be_bytes() } else { self.to_le_bytes() };
        bytes.encode_to_bits(bits, context)
    }
}
