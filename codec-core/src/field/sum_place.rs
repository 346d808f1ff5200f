//! Where a checksum is kept, if that is not a plain integer of whole bytes.

use core::ops::Range;

use super::bits::run::{Order, write_field};
use crate::codec::bits::Mark;
use crate::codec::writer::slot::Slot;
use crate::{BitWriter, Encode, Endian, Error, NoContext, Output, Writer};

/// A checksum's bit field.
#[derive(Clone, Copy, Debug)]
pub struct SumBits {
    /// The offset and size of its run.
    start: usize,
    size: usize,
    first_bit: u64,
    width: u32,
    order: Order,
}

impl SumBits {
    /// The field after `first_bit` bits of the run of `size` bytes at `start`.
    #[inline]
    #[must_use]
    pub const fn in_run(start: usize, size: usize, first_bit: u64, width: u32, order: Order) -> Self {
        Self { start, size, first_bit, width, order }
    }

    /// A field of a bit stream. The bytes that it touches are as good as a run.
    #[inline]
    #[must_use]
    pub const fn in_stream(start: Mark, width: u32, endian: Endian) -> Self {
        let start = start.place();
        let size = (start.bit as u32 + width).div_ceil(8) as usize;
        Self::in_run(start.offset, size, start.bit as u64, width, Order::new(endian, None))
    }

    /// The offsets of the bytes that it touches, and the bits that it leaves of the first and last.
    #[inline]
    #[must_use]
    pub fn touched(self) -> (Range<usize>, [u8; 2]) {
        let (mut first, mut last) = ((usize::MAX, 0), (0, 0));
        self.order.scatter(self.size, self.first_bit, self.width, u128::MAX, |byte, bits| {
            (first, last) = (first.min((byte, !bits)), last.max((byte, !bits)));
        });
        (self.start.wrapping_add(first.0)..self.start.wrapping_add(last.0 + 1), [first.1, last.1])
    }

    /// Replaces its bits in a run that was written.
    #[inline]
    pub fn patch<O: Output>(self, writer: &mut Writer<O>, bits: u128) {
        let at = self.start.wrapping_sub(writer.base);
        if let Some(run) = writer.written().get_mut(at..at.wrapping_add(self.size)) {
            write_field(run, self.first_bit, self.width, self.order, bits);
        }
    }

    /// The same in a bit stream, whose last byte may be only begun.
    #[inline]
    pub fn patch_stream<O: Output>(self, stream: &mut BitWriter<'_, O>, bits: u128) -> Result<(), Error> {
        stream.with_all_bits(|writer| self.patch(writer, bits))
    }
}

/// Replaces the wire value at `start`, whose type has a fixed size.
#[inline]
pub fn patch_wire<T: Encode<Context = NoContext>, O: Output>(
    writer: &mut Writer<O>,
    start: usize,
    endian: Endian,
    wire: &T,
) -> Result<(), Error> {
    writer.settle();
    let slot = Slot::over(start.wrapping_sub(writer.base), const { T::SHAPE.min_size() }, endian);
    slot.fill(writer, wire, &mut NoContext).map(drop)
}
