//! A bit-stream type of one width as a field with `#[bits(N)]`: the stream is that field's integer.

use crate::codec::bits::{Framing, Unread};
use crate::codec::echo::Echo;
use crate::codec::facts::Facts;
use crate::field::bits::field::Widths;
use crate::{BitOrder, BitReader, BitWriter, Decode, Encode, Error, ErrorKind, NoContext, Reader, Writer};

/// The widths of a bit-stream type with these facts: its own, or none.
#[must_use]
pub const fn joined_widths(facts: &Facts) -> Widths {
    let (min, max) = match facts.bits.width() {
        Some(width @ 1..=128) if !facts.bits.needs_byte => (width, width),
        _ => (u32::MAX, 0),
    };
    Widths { min, max, total: if facts.is_total { max } else { 0 }, is_stream: true }
}

#[inline]
fn order_of(facts: &Facts) -> BitOrder {
    facts.bits.order.unwrap_or(BitOrder::Msb)
}

#[inline]
fn check_width(facts: &Facts, width: u32) -> Result<(), Error> {
    if facts.bits.width() == Some(width) {
        return Ok(());
    }
    let template = "expected the one width that this bit-stream type has, found {}";
    Err(Error::with_number(ErrorKind::InvalidLength, template, width.into()))
}

/// Reads a `T` from the low `width` bits of `bits`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn from_integer<T: for<'de> Decode<'de, Context = NoContext>>(
    bits: u128,
    width: u32,
) -> Result<T, Error> {
    read_integer(
        &const { <T as Decode>::__FACTS },
        bits,
        width,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |bits| T::decode_from_bits(bits, &mut NoContext),
    )
}

/// Runs `read` on the low `width` bits of `bits`, as the stream of a type with these facts.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read_integer<T>(
    facts: &Facts,
    bits: u128,
    width: u32,
    read: impl FnOnce(&mut BitReader<'_, '_>) -> Result<T, Error>,
) -> Result<T, Error> {
    check_width(facts, width)?;
    let order = order_of(facts);
    let bytes = match order {
        BitOrder::Msb => bits.wrapping_shl(width.wrapping_neg()).to_be_bytes(),
        BitOrder::Lsb => bits.to_le_bytes(),
    };
    let mut reader = Reader::new(&bytes);
    let unread = Unread::new(&reader, &bytes, width.into(), order, Framing::Exact);
    read(&mut BitReader { reader: &mut reader, unread }).map_err(Error::unplaced)
}

/// Runs `write` on a stream of `width` bits, and gives those too.
#[cfg_attr(not(debug_assertions), inline(always))]
fn write_integer<T>(
    order: BitOrder,
    width: u32,
    write: impl FnOnce(&mut BitWriter<'_, crate::SliceOutput<'_>>) -> Result<T, Error>,
) -> Result<(u128, T), Error> {
    let mut bytes = [0; 16];
    let mut writer = Writer::from_slice(&mut bytes);
    let mut bits = BitWriter::over(&mut writer, order, Framing::Exact);
    let written = write(&mut bits).map_err(Error::unplaced)?;
    bits.finish()?;
    let integer = match order {
        BitOrder::Msb => u128::from_be_bytes(bytes).wrapping_shr(width.wrapping_neg()),
        BitOrder::Lsb => u128::from_le_bytes(bytes),
    };
    Ok((integer, written))
}

/// `value` in the low `width` bits.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn to_integer<T: Encode<Context = NoContext>>(value: &T, width: u32) -> Result<u128, Error> {
    check_width(&const { T::__FACTS }, width)?;
    let order = order_of(&const { T::__FACTS });
    let written = write_integer(
        order,
        width,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |bits| value.encode_to_bits(bits, &mut NoContext),
    );
    written.map(|(integer, ())| integer)
}

/// `value` as decoding will see it.
pub fn echo_of<T: Encode<Context = NoContext>>(value: &T) -> Option<T> {
    let written = write_integer(order_of(&T::__FACTS), 0, |bits| value.__echo_bits(bits, &mut NoContext));
    written.ok().map(|(_, echo)| echo).and_then(Echo::into_copy)
}
