use super::{BitOrder, check_width, low, sign_extend};
use crate::{Error, Reader};

/// Reads from a [`Reader`], 0 to 64 bits at a time.
///
/// The reader moves past each byte as soon as its first bit is read, so afterwards it goes on at the
/// next whole byte. Regions and streams work as they do for bytes.
///
/// ```
/// use codec_core::{BitOrder, BitReader, Reader};
///
/// let mut reader = Reader::new(&[0b101_11110, 0xff]);
/// let mut bits = BitReader::new(&mut reader, BitOrder::Msb);
/// assert_eq!(bits.read_bits(3)?, 0b101);
/// assert_eq!(bits.read_signed(2)?, -1);
/// assert_eq!(reader.remaining(), [0xff]);
/// # Ok::<(), codec_core::Error>(())
/// ```
#[derive(Debug)]
pub struct BitReader<'a, 'de> {
    reader: &'a mut Reader<'de>,
    order: BitOrder,
    /// The reader's offset at the first bit.
    start: usize,
    /// The unread bits of the last byte taken, as a number, and how many they are: at most 7.
    held: u8,
    held_width: u32,
}

impl<'a, 'de> BitReader<'a, 'de> {
    /// Starts at the reader's next byte.
    #[must_use]
    #[inline]
    pub const fn new(reader: &'a mut Reader<'de>, order: BitOrder) -> Self {
        Self { start: reader.offset(), reader, order, held: 0, held_width: 0 }
    }

    /// Reads one bit.
    ///
    /// # Errors
    ///
    /// If there is none.
    #[inline]
    pub fn read_bit(&mut self) -> Result<bool, Error> {
        self.read_bits(1).map(|bit| bit == 1)
    }

    /// Reads an unsigned number of `width` bits.
    ///
    /// # Errors
    ///
    /// If there are fewer, or `InvalidLength` if `width` is above 64. Nothing is consumed then.
    #[inline]
    pub fn read_bits(&mut self, width: u32) -> Result<u64, Error> {
        let (window, size) = self.window(width)?;
        let value = self.front(window, width);
        self.reader.skip(size as usize)?;
        self.held_width = self.held_width + size * 8 - width;
        let shift = match self.order {
            BitOrder::Msb => u64::BITS - size * 8,
            BitOrder::Lsb => width,
        };
        self.held = low(window >> shift, self.held_width) as u8;
        Ok(value)
    }

    /// Reads a two's complement number of `width` bits.
    ///
    /// # Errors
    ///
    /// As for [`read_bits`](Self::read_bits).
    #[inline]
    pub fn read_signed(&mut self, width: u32) -> Result<i64, Error> {
        self.read_bits(width).map(|bits| sign_extend(bits, width))
    }

    /// Reads an unsigned number of `width` bits and stays before it.
    ///
    /// # Errors
    ///
    /// As for [`read_bits`](Self::read_bits).
    #[inline]
    pub fn peek_bits(&self, width: u32) -> Result<u64, Error> {
        self.window(width).map(|(window, _)| self.front(window, width))
    }

    /// Moves to the next whole byte, unless it is at one, and returns the bits that it passed.
    #[inline]
    pub const fn align(&mut self) -> u8 {
        self.held_width = 0;
        core::mem::replace(&mut self.held, 0)
    }

    /// Whether the next bit is the first of a byte.
    #[must_use]
    #[inline]
    pub const fn is_aligned(&self) -> bool {
        self.held_width == 0
    }

    /// How many bits were consumed.
    #[must_use]
    #[inline]
    pub const fn position(&self) -> u64 {
        (self.reader.offset().wrapping_sub(self.start) as u64 * 8).wrapping_sub(self.held_width as u64)
    }

    /// How many bits are left of the region or input.
    #[must_use]
    #[inline]
    pub const fn remaining_bits(&self) -> u64 {
        self.reader.buffered() as u64 * 8 + self.held_width as u64
    }

    /// The held bits joined to the next 64, and how many bytes of those `width` bits reach into.
    #[inline]
    fn window(&self, width: u32) -> Result<(u128, u32), Error> {
        check_width(width, self.next_offset())?;
        let size = width.saturating_sub(self.held_width).div_ceil(8);
        let bytes = match self.reader.remaining().first_chunk() {
            Some(bytes) => *bytes,
            None => {
                let last =
                    self.reader.peek_bytes(size as usize).map_err(|error| error.near(self.next_offset()))?;
                core::array::from_fn(|index| last.get(index).copied().unwrap_or(0))
            }
        };
        let held = u128::from(self.held);
        let window = match self.order {
            BitOrder::Msb => (held << u64::BITS) | u128::from(u64::from_be_bytes(bytes)),
            BitOrder::Lsb => held | (u128::from(u64::from_le_bytes(bytes)) << self.held_width),
        };
        Ok((window, size))
    }

    /// The first `width` bits of a window.
    #[inline]
    fn front(&self, window: u128, width: u32) -> u64 {
        match self.order {
            BitOrder::Msb => low(window >> (self.held_width + u64::BITS - width), width),
            BitOrder::Lsb => low(window, width),
        }
    }

    /// The offset of the byte that holds the next bit.
    #[inline]
    fn next_offset(&self) -> usize {
        self.reader.offset().wrapping_sub(usize::from(!self.is_aligned()))
    }
}
