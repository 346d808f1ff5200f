//! Exponential-Golomb codes.

use crate::codec::bits::Unread;
use crate::codec::bits::shape::BitShape;
use crate::codec::echo::encode_as_leaf;
use crate::codec::facts::Facts;
use crate::field::bitstream::{begin_input, begin_output, end_input, end_output};
use crate::{
    BitOrder, BitReader, BitWriter, Decode, Encode, Error, ErrorKind, NoContext, Output, Reader, Shape,
    Writer,
};

/// An exponential-Golomb code of order 0, for a `#[codec(bitstream)]` type: `ue(v)` of H.264 around an
/// unsigned integer of up to 64 bits, and `se(v)` around a signed one.
///
/// The number plus one is written as a zero for each bit below its highest, that bit, and those below it as
/// one number. Signed numbers count 0, 1, -1, 2, -2. Outside a bit stream it is padded to a whole byte, and
/// the byte order in force gives the bit order.
///
/// ```
/// use codec_core::varint::ExpGolomb;
/// use codec_core::{Decode, Encode};
///
/// #[derive(Debug, PartialEq, Decode, Encode)]
/// #[endian(big)]
/// #[codec(bitstream)]
/// struct Step {
///     #[via(ExpGolomb<u32>)] count: u32,
///     #[via(ExpGolomb<i32>)] delta: i32,
/// }
///
/// assert_eq!(Step::decode(&[0b00100_011])?, Step { count: 3, delta: -1 });
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ExpGolomb<T>(pub T);

const FACTS: Facts = Facts::CHECKED.in_bits(BitShape::code(1));

/// Reads the number plus one, which has at most `most` bits below its highest, and converts it. Short codes
/// have their own call to `convert`, in which the optimiser knows how small they are.
#[cfg_attr(not(debug_assertions), inline(always))]
fn read<T>(bits: &mut BitReader<'_, '_>, most: u32, convert: impl Fn(u128) -> Option<T>) -> Result<T, Error> {
    /// Codes with fewer zeros are read in one piece.
    const SHORT: u32 = 16;

    let zeros = bits.unread.zeros(2 * SHORT);
    let value = if zeros < SHORT && u64::from(2 * zeros) < bits.unread.left {
        let code = bits.unread.pop(2 * zeros + 1) as u32;
        convert(u128::from(if bits.order() == BitOrder::Msb {
            code
        } else {
            (code >> (zeros + 1)) | (1 << zeros)
        }))
    } else {
        let (code, left) = read_long(bits.unread, most)?;
        bits.unread.restart(left);
        convert(code)
    };
    bits.publish();
    value.ok_or_else(|| too_large(most))
}

/// Also gives how many bits are left. It works on a copy, so that the cursor can stay in registers.
#[cold]
#[inline(never)]
fn read_long(mut unread: Unread<'_>, most: u32) -> Result<(u128, u64), Error> {
    const STRIDE: u32 = 32;

    let (start, mut zeros) = (unread, 0);
    loop {
        let found = unread.zeros(STRIDE).min(STRIDE).min(u32::try_from(unread.left).unwrap_or(STRIDE));
        unread.pop(found);
        zeros += found;
        if zeros > most {
            return Err(too_large(most));
        } else if found < STRIDE {
            break;
        }
    }
    if unread.left <= zeros.into() {
        return Err(start.ran_out(u64::from(2 * zeros + 1)));
    }
    unread.pop(1);
    Ok((unread.take(zeros)? | 1_u128.wrapping_shl(zeros), unread.left))
}

#[cold]
fn too_large(bits: u32) -> Error {
    Error::with_number(ErrorKind::InvalidValue, "expected a number that fits {} bits", bits.into())
}

/// Writes `code`, the number plus one.
#[cfg_attr(not(debug_assertions), inline(always))]
fn write<O: Output>(bits: &mut BitWriter<'_, O>, code: u128) -> Result<(), Error> {
    let Ok(code) = u32::try_from(code) else { return bits.apart(|bits| write_long(bits, code)) };
    let (zeros, code) = ((code | 1).ilog2(), u64::from(code));
    let code = match bits.order() {
        BitOrder::Msb => code,
        BitOrder::Lsb => (((code ^ (1 << zeros)) * 2) | 1) << zeros,
    };
    bits.put(code.into(), 2 * zeros + 1)
}

#[cold]
#[inline(never)]
fn write_long<O: Output>(bits: &mut BitWriter<'_, O>, code: u128) -> Result<(), Error> {
    let zeros = (code | 1).ilog2();
    let below = code ^ (1 << zeros);
    [(0, zeros), (1, 1), (below, zeros)].into_iter().try_for_each(|(part, width)| bits.put(part, width))
}

macro_rules! codec {
    ($integer:ty, from_code: |$code:ident| $from:expr, to_code: |$value:ident| $to:expr) => {
        impl<'de> Decode<'de> for ExpGolomb<$integer> {
            type Context = NoContext;
            const SHAPE: Shape = Shape::at_least(1);
            const __FACTS: Facts = FACTS;

            #[inline]
            fn decode_from(reader: &mut Reader<'de>, context: &mut NoContext) -> Result<Self, Error> {
                let endian = reader.endian();
                let mut bits = begin_input(reader, endian);
                Self::decode_from_bits(&mut bits, context).inspect(|_| end_input(bits))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn decode_from_bits(bits: &mut BitReader<'_, 'de>, _: &mut NoContext) -> Result<Self, Error> {
                read(bits, <$integer>::BITS, |$code| <$integer>::try_from($from).ok().map(Self))
            }
        }

        impl Encode for ExpGolomb<$integer> {
            type Context = NoContext;
            const SHAPE: Shape = Shape::at_least(1);
            encode_as_leaf!(FACTS);

            #[inline]
            fn encode_to<O: Output>(
                &self,
                writer: &mut Writer<O>,
                context: &mut NoContext,
            ) -> Result<(), Error> {
                let endian = writer.endian();
                let mut bits = begin_output(writer, endian);
                self.encode_to_bits(&mut bits, context).and_then(|()| end_output(bits))
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn encode_to_bits<O: Output>(
                &self,
                bits: &mut BitWriter<'_, O>,
                _: &mut NoContext,
            ) -> Result<(), Error> {
                let $value = self.0;
                write(bits, $to)
            }

            #[inline]
            fn size_hint(&self, _: u32) -> usize {
                2 * size_of::<$integer>() + 1
            }
        }
    };
}

macro_rules! codes {
    ($($unsigned:ty, $signed:ty;)*) => {$(
        codec!($unsigned, from_code: |code| code.wrapping_sub(1), to_code: |value| u128::from(value) + 1);
        codec!(
            $signed,
            from_code: |code| if code % 2 == 0 { (code / 2) as i128 } else { -((code / 2) as i128) },
            to_code: |value| 2 * u128::from(value.unsigned_abs()) + u128::from(value <= 0)
        );
    )*};
}

codes! { u8, i8; u16, i16; u32, i32; u64, i64; }
