use super::{BitOffset, BitOrder, Framing, Unread, check_width, off_byte, other_order, sign_extend};
use crate::base::limits::Nesting;
use crate::codec::nested::{Cursor, decode_nested_bits};
use crate::{Decode, Error, ErrorKind, Reader};

/// Reads from a [`Reader`], 0 to 64 bits at a time.
///
/// [`Decode::decode_from_bits`] is given one. One that is made with [`new`](Self::new) moves its reader
/// past each byte as soon as the byte's first bit is read, so afterwards the reader goes on at the next
/// whole byte. Regions and streams work as they do for bytes.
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
    pub(crate) reader: &'a mut Reader<'de>,
    pub(crate) unread: Unread<'de>,
}

impl<'a, 'de> BitReader<'a, 'de> {
    /// Starts at the reader's next byte.
    #[must_use]
    #[inline]
    pub const fn new(reader: &'a mut Reader<'de>, order: BitOrder) -> Self {
        Self::over(reader.rest, reader, order, Framing::Open)
    }

    /// Reads one bit.
    ///
    /// # Errors
    ///
    /// If there is none.
    #[inline]
    pub fn read_bit(&mut self) -> Result<bool, Error> {
        self.take(1).map(|bit| bit == 1)
    }

    /// Reads an unsigned number of `width` bits.
    ///
    /// # Errors
    ///
    /// If there are fewer, or `InvalidLength` if `width` is above 64. Nothing is consumed then.
    #[inline]
    pub fn read_bits(&mut self, width: u32) -> Result<u64, Error> {
        check_width(width, self.offset())?;
        self.take(width).map(|bits| bits as u64)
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
        check_width(width, self.offset())?;
        { self.unread }.take(width).map(|bits| bits as u64)
    }

    /// Reads a value as a field of a bit stream, with a default context if it needs one.
    ///
    /// A number takes its full width in the stream's order, and a `bool` one bit.
    ///
    /// # Errors
    ///
    /// If the next bits are no `T`. Nothing is consumed then.
    #[inline]
    pub fn read<T: Decode<'de, Context: Default>>(&mut self) -> Result<T, Error> {
        self.read_with(&mut T::Context::default())
    }

    /// Reads a value with a context.
    ///
    /// # Errors
    ///
    /// If the next bits are no `T`. Nothing is consumed then, and the context is as it was.
    #[inline]
    pub fn read_with<T: Decode<'de>>(&mut self, context: &mut T::Context) -> Result<T, Error> {
        let (reader, unread, state) = (self.reader.clone(), self.unread, crate::Context::snapshot(&*context));
        self.reader.endian = self.order().endian();
        let result = decode_nested_bits(self, context);
        self.reader.endian = reader.endian;
        result.map_err(|error| {
            self.reader.rewind(&reader);
            (self.unread, *context) = (unread, state);
            self.offset().near(error)
        })
    }

    /// Moves to the next whole byte, unless it is at one, and returns the bits that it passed.
    #[inline]
    pub const fn align(&mut self) -> u8 {
        let width = self.position().wrapping_neg() % 8;
        self.unread.pop(if width < self.unread.left { width } else { self.unread.left } as u32) as u8
    }

    /// Whether the next bit is the first of a byte.
    #[must_use]
    #[inline]
    pub const fn is_aligned(&self) -> bool {
        self.position() % 8 == 0
    }

    /// How many bits were consumed.
    #[must_use]
    #[inline]
    pub const fn position(&self) -> u64 {
        self.unread.position()
    }

    /// How many bits are left of the region or input. On a stream, more may be on their way.
    #[must_use]
    #[inline]
    pub const fn remaining_bits(&self) -> u64 {
        self.unread.left
    }

    /// Which end of each byte comes first.
    #[must_use]
    #[inline]
    pub const fn order(&self) -> BitOrder {
        self.unread.order
    }
}

impl<'a, 'de> BitReader<'a, 'de> {
    /// A cursor over `bytes`, which are the next of `reader`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn over(
        bytes: &'de [u8],
        reader: &'a mut Reader<'de>,
        order: BitOrder,
        framing: Framing,
    ) -> Self {
        // No memory has that many bytes, but the optimiser needs to know that the product cannot wrap.
        let len = (bytes.len() as u64 & (u64::MAX >> 3)) * 8;
        Self { unread: Unread::new(reader, bytes, len, order, framing), reader }
    }

    #[inline]
    pub(crate) const fn offset(&self) -> BitOffset {
        self.unread.offset()
    }

    /// Reads up to 128 bits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn take(&mut self, width: u32) -> Result<u128, Error> {
        let bits = self.unread.take(width)?;
        self.publish();
        Ok(bits)
    }

    /// Comes after every move of `unread`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn publish(&mut self) {
        if self.unread.framing == Framing::Open {
            self.finish();
        }
    }

    /// Moves the reader past every byte that was read from.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn finish(&mut self) {
        let (rest, count) = (self.reader.rest, self.unread.end_of_read().wrapping_sub(self.reader.offset()));
        self.reader.rest = rest.get(count..).unwrap_or(&rest[rest.len()..]);
    }

    /// Fails unless the next bit is the first of a byte.
    #[inline]
    pub(crate) fn expect_byte(&self) -> Result<(), Error> {
        if self.is_aligned() { Ok(()) } else { Err(off_byte(ErrorKind::InvalidLength, self.offset())) }
    }

    /// Fails unless the stream has that `order`.
    #[inline]
    pub(crate) fn expect_order(&self, order: BitOrder) -> Result<(), Error> {
        if self.order() == order { Ok(()) } else { Err(other_order()) }
    }

    /// The reader, for a value of whole bytes. [`resume`](Self::resume) comes after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn lend(&mut self) -> Result<&mut Reader<'de>, Error> {
        self.expect_byte()?;
        self.finish();
        Ok(self.reader)
    }

    /// Goes on from where the reader has got to.
    #[inline]
    pub(crate) fn resume(&mut self) {
        self.unread.move_to(self.reader.offset());
    }

    /// Both, around `read`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn in_bytes<T>(
        &mut self,
        read: impl FnOnce(&mut Reader<'de>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let value = read(self.lend()?)?;
        self.resume();
        Ok(value)
    }

    /// How many of the bits that are left may be padding, once it is known that no more will come.
    #[inline]
    pub(crate) fn most_padding(&self) -> Result<u64, Error> {
        if self.reader.region.is_unfinished && self.reader.region.depth == 0 {
            return Err(self.unread.ran_out(self.unread.left + 1));
        }
        Ok(if self.unread.framing == Framing::Exact { 0 } else { 7 })
    }

    /// Counts an element that took no bits.
    #[inline]
    pub(crate) fn count_empty(&mut self) -> Result<(), Error> {
        let here = self.offset();
        self.reader.count_empty(here.offset, here.bit)
    }
}

impl Cursor for BitReader<'_, '_> {
    const IS_IN_REGISTERS: bool = true;

    #[inline]
    fn nesting(&mut self) -> &mut Nesting {
        &mut self.reader.nesting
    }
}
