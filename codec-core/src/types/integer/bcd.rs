//! Binary-coded decimal.

use super::{greatest, in_order, like_an_integer, require, too_large};
use crate::base::error::Shown;
use crate::codec::bits::shape::BitShape;
use crate::codec::echo::encode_as_leaf;
use crate::codec::facts::Facts;
use crate::field::bits::field::{DecodeBits, EncodeBits, Widths, mask};
use crate::field::bits::run::store;
use crate::{
    BitReader, BitWriter, Decode, Encode, Endian, Error, ErrorKind, NoContext, Output, Reader, Shape, Writer,
};

/// A number of 1 to 19 decimal digits, in four bits each: `Bcd::<4>(1999)` lies as the integer `0x1999` does.
///
/// Its bytes are in the byte order in force, with a zero before an odd number of digits. In a bit stream it
/// takes just its digits. With `bits(N)` it takes their lowest `N` bits, as the seconds of a clock chip
/// take 7. A digit above 9 is `InvalidValue`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bcd<const DIGITS: usize>(pub u64);

impl<const DIGITS: usize> Bcd<DIGITS> {
    /// The least that can be encoded.
    pub const MIN: Self = Self(0);
    /// The greatest that can be encoded.
    pub const MAX: Self = Self(greatest(10, DIGITS));

    const WIDTH: u32 = {
        require(matches!(DIGITS, 1..=19), "a `Bcd` has 1 to 19 digits");
        4 * DIGITS as u32
    };
    const SIZE: usize = Self::WIDTH.div_ceil(8) as usize;
    const IN_STREAM: Facts = Facts::CHECKED.in_bits(BitShape::fixed(Self::WIDTH as usize));
}

like_an_integer!([const DIGITS: usize] Bcd<DIGITS>: u64);

#[cold]
#[inline(never)]
fn not_decimal(bits: u128, digits: usize) -> Error {
    let template = "expected {} decimal digits, found {}";
    Error::quoting(ErrorKind::InvalidValue, template, Shown::count(digits), Shown::Hex(bits))
}

impl<const DIGITS: usize> DecodeBits for Bcd<DIGITS> {
    const WIDTHS: Widths = Widths::up_to(Self::WIDTH).checked();

    #[inline]
    fn from_bits(bits: u128, _: u32) -> Result<Self, Error> {
        let (mut number, mut is_decimal) = (0_u64, bits >> Self::WIDTH == 0);
        for place in (0..DIGITS).rev() {
            let digit = (bits >> (4 * place)) as u64 & 0xf;
            is_decimal &= digit < 10;
            number = number.wrapping_mul(10).wrapping_add(digit);
        }
        if is_decimal { Ok(Self(number)) } else { Err(not_decimal(bits, DIGITS)) }
    }
}

impl<const DIGITS: usize> EncodeBits for Bcd<DIGITS> {
    const WIDTHS: Widths = Widths::up_to(Self::WIDTH).checked();

    #[inline]
    fn to_bits(&self, width: u32) -> Result<u128, Error> {
        // Below the whole digits all is nines, and the top one has what bits are left.
        let nines = greatest(10, (width / 4) as usize);
        let top = if width % 4 == 0 { 0 } else { mask(width % 4) as u64 };
        let most = top.saturating_mul(nines.saturating_add(1)).saturating_add(nines).min(Self::MAX.0);
        if self.0 > most {
            return Err(too_large(self.0, most));
        }
        let (mut bits, mut rest) = (0, self.0);
        for place in 0..DIGITS {
            bits |= u128::from(rest % 10) << (4 * place);
            rest /= 10;
        }
        Ok(bits)
    }
}

impl<'de, const DIGITS: usize> Decode<'de> for Bcd<DIGITS> {
    type Context = NoContext;
    const SHAPE: Shape = Shape::fixed(Self::SIZE);
    const __FACTS: Facts = Self::IN_STREAM;

    #[inline]
    fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
        let bytes = reader.read_bytes(Self::SIZE)?;
        let bits = bytes.iter().fold(0, |bits, byte| (bits << 8) | u128::from(*byte));
        Self::from_bits(in_order(bits, 8 * Self::SIZE as u32, Endian::Big, reader.endian()), Self::WIDTH)
    }

    #[inline]
    fn decode_from_bits(bits: &mut BitReader<'_, 'de>, _: &mut NoContext) -> Result<Self, Error> {
        let digits =
            in_order(bits.take(Self::WIDTH)?, Self::WIDTH, bits.order().endian(), bits.reader.endian);
        Self::from_bits(digits, Self::WIDTH)
    }
}

impl<const DIGITS: usize> Encode for Bcd<DIGITS> {
    type Context = NoContext;
    const SHAPE: Shape = Shape::fixed(Self::SIZE);
    encode_as_leaf!(Self::IN_STREAM);

    #[inline]
    fn encode_to<O: Output>(&self, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
        let bits =
            in_order(self.to_bits(Self::WIDTH)?, 8 * Self::SIZE as u32, Endian::Little, writer.endian());
        writer.write_bytes(store::<16>(bits, Endian::Little).get(..Self::SIZE).unwrap_or_default())
    }

    #[inline]
    fn encode_to_bits<O: Output>(&self, bits: &mut BitWriter<'_, O>, _: &mut NoContext) -> Result<(), Error> {
        let digits = self.to_bits(Self::WIDTH)?;
        bits.put(in_order(digits, Self::WIDTH, bits.order().endian(), bits.writer.endian), Self::WIDTH)
    }
}
