use core::fmt;

use super::{BitOrder, check_width, low, sign_extend};
use crate::base::error::Shown;
use crate::{Error, ErrorKind, Output, Writer};

/// Writes to a [`Writer`], 0 to 64 bits at a time.
///
/// The output always holds every bit so far, with zeros up to a whole byte. So there is nothing to
/// flush, and afterwards the writer goes on at the next whole byte.
///
/// ```
/// use codec_core::{BitOrder, BitWriter, Writer};
///
/// let mut buffer = [0; 4];
/// let mut writer = Writer::from_slice(&mut buffer);
/// let mut bits = BitWriter::new(&mut writer, BitOrder::Msb);
/// bits.write_bits(0b101, 3)?;
/// bits.write_signed(-1, 2)?;
/// assert_eq!(writer.into_slice(), [0b101_11_000]);
/// # Ok::<(), codec_core::Error>(())
/// ```
pub struct BitWriter<'a, O> {
    writer: &'a mut Writer<O>,
    order: BitOrder,
    /// The writer's offset at the first bit.
    start: usize,
    /// The output's last byte, and how many of its bits are free: at most 7.
    last: u8,
    free: u32,
}

impl<'a, O: Output> BitWriter<'a, O> {
    /// Starts at the writer's next byte.
    #[must_use]
    #[inline]
    pub fn new(writer: &'a mut Writer<O>, order: BitOrder) -> Self {
        Self { start: writer.offset(), writer, order, last: 0, free: 0 }
    }

    /// Writes one bit.
    ///
    /// # Errors
    ///
    /// If the output is full.
    #[inline]
    pub fn write_bit(&mut self, bit: bool) -> Result<(), Error> {
        self.write_bits(bit.into(), 1)
    }

    /// Writes `value` in `width` bits.
    ///
    /// # Errors
    ///
    /// `OutOfRange` if it does not fit them, `InvalidLength` if `width` is above 64, or the output
    /// is full. Nothing is written then.
    #[inline]
    pub fn write_bits(&mut self, value: u64, width: u32) -> Result<(), Error> {
        check_width(width, self.next_offset())?;
        if low(value.into(), width) != value {
            return Err(self.too_wide(value.into(), width));
        }
        // The first byte is the output's last, and those after it are new.
        let [shared, fresh @ ..] = match self.order {
            BitOrder::Msb => (u128::from(value) << (u128::BITS - 8 + self.free - width)).to_be_bytes(),
            BitOrder::Lsb => (u128::from(value) << (8 - self.free)).to_le_bytes(),
        };
        let size = width.saturating_sub(self.free).div_ceil(8);
        let fresh = fresh.get(..size as usize).unwrap_or_default();
        let len = self.writer.output.len();
        self.writer.write_bytes(fresh).map_err(|error| error.near(self.next_offset()))?;
        if self.free > 0 {
            self.last |= shared;
            self.writer.output.patch(len.wrapping_sub(1), &[self.last]);
        }
        self.last = fresh.last().copied().unwrap_or(self.last);
        self.free = self.free + size * 8 - width;
        Ok(())
    }

    /// Writes `value` in `width` bits of two's complement.
    ///
    /// # Errors
    ///
    /// As for [`write_bits`](Self::write_bits).
    #[inline]
    pub fn write_signed(&mut self, value: i64, width: u32) -> Result<(), Error> {
        check_width(width, self.next_offset())?;
        let bits = low(value as u128, width);
        if sign_extend(bits, width) != value {
            return Err(self.too_wide(value.into(), width));
        }
        self.write_bits(bits, width)
    }

    /// Leaves zeros up to the next whole byte, unless it is at one.
    #[inline]
    pub const fn align(&mut self) {
        self.free = 0;
    }

    /// Whether the next bit is the first of a byte.
    #[must_use]
    #[inline]
    pub const fn is_aligned(&self) -> bool {
        self.free == 0
    }

    /// How many bits were written.
    #[must_use]
    #[inline]
    pub fn position(&self) -> u64 {
        (self.writer.offset().wrapping_sub(self.start) as u64 * 8).wrapping_sub(self.free.into())
    }

    /// The offset of the byte that will hold the next bit.
    #[inline]
    fn next_offset(&self) -> usize {
        self.writer.offset().wrapping_sub(usize::from(!self.is_aligned()))
    }

    #[cold]
    fn too_wide(&self, value: i128, width: u32) -> Error {
        let (width, value) = (Shown::Unsigned(width.into()), Shown::Signed(value));
        Error::quoting(ErrorKind::OutOfRange, "expected a value that fits {} bits, found {}", width, value)
            .near(self.next_offset())
    }
}

impl<O: Output> fmt::Debug for BitWriter<'_, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BitWriter")
            .field("position", &self.position())
            .field("order", &self.order)
            .finish_non_exhaustive()
    }
}
