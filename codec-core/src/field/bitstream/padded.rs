//! A bit stream among bytes. It starts on one, and is padded to a whole one.

use crate::codec::bits::Framing;
use crate::{BitOrder, BitReader, BitWriter, Endian, Error, Output, Reader, Writer};

/// Starts such a stream at the reader.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn begin_input<'a, 'de>(reader: &'a mut Reader<'de>, endian: Endian) -> BitReader<'a, 'de> {
    BitReader::over(reader.rest, reader, BitOrder::of(endian), Framing::Padded)
}

/// Moves the reader past it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn end_input(mut bits: BitReader<'_, '_>) {
    bits.finish();
}

/// Starts such a stream at the writer.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn begin_output<O: Output>(writer: &mut Writer<O>, endian: Endian) -> BitWriter<'_, O> {
    BitWriter::over(writer, BitOrder::of(endian), Framing::Padded)
}

/// Hands the writer what is left of it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn end_output<O: Output>(mut bits: BitWriter<'_, O>) -> Result<(), Error> {
    bits.finish()
}
