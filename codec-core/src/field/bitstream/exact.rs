//! Decoding and encoding where the length is in bits.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use crate::codec::bits::{Framing, Unread};
use crate::codec::writer::Counter;
use crate::{
    BitOrder, BitReader, BitWriter, Context, Decode, Encode, Error, Limits, NoContext, Output, PartOf,
    Reader, Writer,
};

/// Reads a value that takes the first `len` bits of `bytes`. The bits after those are ignored.
///
/// # Errors
///
/// If `bytes` has fewer bits, they are no value of this type, or [some are left](crate::ErrorKind::TrailingBytes).
#[inline]
pub fn decode<'de, T: Decode<'de, Context: Default>>(bytes: &'de [u8], len: u64) -> Result<T, Error> {
    read_all(bytes, len, Limits::new(), T::__FACTS.bits.order, |bits| {
        T::decode_from_bits(bits, &mut T::Context::default())
    })
    .map_err(|error| error.in_type(T::__FACTS.name()))
}

/// Like [`decode`], with a context and limits. A type that needs no context takes any, such as `&mut ()`.
///
/// # Errors
///
/// As for `decode`. The context is then as it was.
#[inline]
pub fn decode_with<'de, T, C>(bytes: &'de [u8], len: u64, context: &mut C, limits: Limits) -> Result<T, Error>
where
    T: Decode<'de, Context: PartOf<C>>,
{
    let mut none = NoContext;
    let context = T::Context::part_of(context, &mut none);
    let before = context.snapshot();
    read_all(bytes, len, limits, T::__FACTS.bits.order, |bits| T::decode_from_bits(bits, context)).map_err(
        |error| {
            *context = before;
            error.in_type(T::__FACTS.name())
        },
    )
}

/// Runs `read` on the first `len` bits of `bytes`, all of which it must use.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read_all<'de, T>(
    bytes: &'de [u8],
    len: u64,
    limits: Limits,
    order: Option<BitOrder>,
    read: impl FnOnce(&mut BitReader<'_, 'de>) -> Result<T, Error>,
) -> Result<T, Error> {
    let first = |size: u64| bytes.get(..usize::try_from(size).ok()?);
    let (Some(whole), Some(touched)) = (first(len / 8), first(len.div_ceil(8))) else {
        return Err(Error::ran_out_of_bits(len, bytes.len() as u64 * 8, Reader::new(bytes).edge()));
    };
    let order = order.unwrap_or(BitOrder::Msb);
    let mut reader = Reader::new(whole).with_limits(limits).with_endian(order.endian()).in_value();
    let unread = Unread::new(&reader, touched, len, order, Framing::Exact);
    let mut bits = BitReader { reader: &mut reader, unread };
    let value = read(&mut bits)?;
    if bits.remaining_bits() == 0 || bits.reader.offsets.allowance.is_in_use() {
        return Ok(value);
    }
    Err(bits.offset().near(Error::trailing_bits(bits.remaining_bits())).placed())
}

/// Writes a value to a new vector, and returns its length in bits too. Zeros fill the last byte.
/// Needs the `alloc` feature.
///
/// # Errors
///
/// If the value does not fit its layout.
#[cfg(feature = "alloc")]
#[inline]
pub fn encode<T: Encode<Context: Default> + ?Sized>(value: &T) -> Result<(Vec<u8>, u64), Error> {
    let mut writer = Writer::new();
    write_all(value, &mut writer, &mut T::Context::default()).map(|len| (writer.into_vec(), len))
}

/// Like [`encode`], with a context and limits. A type that needs no context takes any, such as `&mut ()`.
/// Needs the `alloc` feature.
///
/// # Errors
///
/// As for `encode`. The context is then as it was.
#[cfg(feature = "alloc")]
#[inline]
pub fn encode_with<T, C>(value: &T, context: &mut C, limits: Limits) -> Result<(Vec<u8>, u64), Error>
where
    T: Encode<Context: PartOf<C>> + ?Sized,
{
    let (mut none, mut writer) = (NoContext, Writer::new().with_limits(limits));
    let context = T::Context::part_of(context, &mut none);
    let mut advanced = context.snapshot();
    let len = write_all(value, &mut writer, &mut advanced)?;
    *context = advanced;
    Ok((writer.into_vec(), len))
}

/// Writes a value to the start of `buffer`, and returns its length in bits. Zeros fill the last byte.
///
/// # Errors
///
/// If the value does not fit its layout, or the [buffer is full](crate::ErrorKind::BufferFull).
/// Part of the buffer may have been written.
#[inline]
pub fn encode_into<T: Encode<Context: Default> + ?Sized>(value: &T, buffer: &mut [u8]) -> Result<u64, Error> {
    write_all(value, &mut Writer::from_slice(buffer), &mut T::Context::default())
}

/// How many bits a value takes.
///
/// # Errors
///
/// If the value does not fit its layout.
#[inline]
pub fn encoded_len<T: Encode<Context: Default> + ?Sized>(value: &T) -> Result<u64, Error> {
    write_all(value, &mut Writer::over(Counter::new()), &mut T::Context::default())
}

#[inline]
fn write_all<T: Encode + ?Sized, O: Output>(
    value: &T,
    writer: &mut Writer<O>,
    context: &mut T::Context,
) -> Result<u64, Error> {
    let order = T::__FACTS.bits.order.unwrap_or(BitOrder::Msb);
    writer.set_endian(order.endian());
    let (len, has_targets) = writer.outermost(context, |writer, context| {
        let mut bits = BitWriter::over(writer, order, Framing::Exact);
        value.encode_to_bits(&mut bits, context)?;
        let len = bits.position();
        bits.finish().map(|()| (len, writer.has_targets()))
    })?;
    // The targets of `at` fields follow the padded value, even those of no bytes.
    Ok(if has_targets { writer.offset() as u64 * 8 } else { len })
}
