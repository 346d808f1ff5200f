use core::fmt;

use super::unwritten::{Unwritten, followed};
use super::{BitOffset, BitOrder, Framing, check_width, low, off_byte, other_order, sign_extend};
use crate::base::error::Shown;
use crate::base::limits::Nesting;
use crate::codec::nested::{Cursor, encode_nested_bits};
use crate::codec::writer::passes::{Checkpoint, WriteCursor};
use crate::codec::writer::region::end_region;
use crate::{Context, Encode, Error, ErrorKind, Output, Writer};

/// Writes to a [`Writer`], 0 to 64 bits at a time.
///
/// [`Encode::encode_to_bits`] is given one. The output of one that is made with [`new`](Self::new) always
/// holds every bit so far, with zeros up to a whole byte. So there is nothing to flush, and afterwards
/// the writer goes on at the next whole byte.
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
    pub(crate) writer: &'a mut Writer<O>,
    pub(crate) unwritten: Unwritten,
}

impl<'a, O: Output> BitWriter<'a, O> {
    /// Starts at the writer's next byte.
    #[must_use]
    #[inline]
    pub fn new(writer: &'a mut Writer<O>, order: BitOrder) -> Self {
        Self::over(writer, order, Framing::Open)
    }

    /// Writes one bit.
    ///
    /// # Errors
    ///
    /// If the output is full.
    #[inline]
    pub fn write_bit(&mut self, bit: bool) -> Result<(), Error> {
        self.put(bit.into(), 1)
    }

    /// Writes `value` in `width` bits.
    ///
    /// # Errors
    ///
    /// `OutOfRange` if it does not fit them, `InvalidLength` if `width` is above 64, or the output
    /// is full. Nothing is written then.
    #[inline]
    pub fn write_bits(&mut self, value: u64, width: u32) -> Result<(), Error> {
        check_width(width, self.offset())?;
        if low(value, width) != value {
            return Err(self.offset().near(too_wide(value.into(), width)));
        }
        self.put(value.into(), width)
    }

    /// Writes `value` in `width` bits of two's complement.
    ///
    /// # Errors
    ///
    /// As for [`write_bits`](Self::write_bits).
    #[inline]
    pub fn write_signed(&mut self, value: i64, width: u32) -> Result<(), Error> {
        check_width(width, self.offset())?;
        let bits = low(value as u64, width);
        if sign_extend(bits, width) != value {
            return Err(self.offset().near(too_wide(value.into(), width)));
        }
        self.put(bits.into(), width)
    }

    /// Writes a value as a field of a bit stream, with a default context if it needs one.
    ///
    /// # Errors
    ///
    /// If the value does not fit its layout, or the output is full. `Mismatch` for an `at` field, unless
    /// this is part of a value that a [`Writer`] is writing. Nothing is written then.
    #[inline]
    pub fn write<T: Encode<Context: Default> + ?Sized>(&mut self, value: &T) -> Result<(), Error> {
        self.write_with(value, &mut T::Context::default())
    }

    /// Writes a value with a context.
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write). The context is then as it was.
    #[inline]
    pub fn write_with<T: Encode + ?Sized>(
        &mut self,
        value: &T,
        context: &mut T::Context,
    ) -> Result<(), Error> {
        let (start, state) = (self.checkpoint(), context.snapshot());
        let endian = core::mem::replace(&mut self.writer.endian, self.unwritten.order.endian());
        let was_in_value = core::mem::replace(&mut self.writer.origin.in_value, true);
        let result = encode_nested_bits(value, self, context)
            .and_then(|()| if was_in_value { Ok(()) } else { self.writer.end_lone_bits() });
        (self.writer.endian, self.writer.origin.in_value) = (endian, was_in_value);
        result.map_err(|error| {
            self.rewind(&start);
            *context = state;
            self.offset().near(error)
        })
    }

    /// Leaves zeros up to the next whole byte, unless it is at one.
    #[inline]
    pub const fn align(&mut self) {
        self.unwritten.align();
    }

    /// Whether the next bit is the first of a byte.
    #[must_use]
    #[inline]
    pub const fn is_aligned(&self) -> bool {
        self.unwritten.padding() == 0
    }

    /// How many bits were written.
    #[must_use]
    #[inline]
    pub fn position(&self) -> u64 {
        self.unwritten.position()
    }

    /// Which end of each byte comes first.
    #[must_use]
    #[inline]
    pub const fn order(&self) -> BitOrder {
        self.unwritten.order
    }
}

impl<'a, O: Output> BitWriter<'a, O> {
    #[inline]
    pub(crate) fn over(writer: &'a mut Writer<O>, order: BitOrder, framing: Framing) -> Self {
        Self { unwritten: Unwritten::new(writer, order, framing), writer }
    }

    #[inline]
    pub(crate) const fn offset(&self) -> BitOffset {
        self.unwritten.offset()
    }

    /// Whether `width` more bits fit.
    #[inline]
    pub(crate) const fn has_room(&self, width: u32) -> bool {
        O::GROWS || O::COUNTS || self.unwritten.left >= width as u64
    }

    /// Writes `bits`, which has none above a `width` of at most 128.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn put(&mut self, bits: u128, width: u32) -> Result<(), Error> {
        if !self.has_room(width) {
            return Err(self.unwritten.no_room(width));
        }
        if width <= u64::BITS {
            return self.push(bits as u64, width);
        }
        let (high, low) = (((bits >> u64::BITS) as u64, width - u64::BITS), (bits as u64, u64::BITS));
        let (first, second) = if self.order() == BitOrder::Msb { (high, low) } else { (low, high) };
        self.push(first.0, first.1)?;
        self.push(second.0, second.1)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, value: u64, width: u32) -> Result<(), Error> {
        if self.unwritten.framing != Framing::Open {
            return self.unwritten.push(self.writer, value, width);
        }
        let after = self.unwritten.push_through(self.writer, value, width)?;
        self.unwritten.catch_up(&after);
        Ok(())
    }

    /// Hands the writer every whole byte so far.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn drain(&mut self) -> Result<(), Error> {
        self.unwritten.drain(self.writer)
    }

    /// Runs `visit` while the writer has every bit so far, and keeps what it changes of them.
    #[inline]
    pub(crate) fn with_all_bits<T>(&mut self, visit: impl FnOnce(&mut Writer<O>) -> T) -> Result<T, Error> {
        self.drain()?;
        let begun = self.unwritten.begun();
        let lent = begun.filter(|_| self.unwritten.framing != Framing::Open);
        self.writer.write_bytes(lent.as_slice())?;
        let value = visit(self.writer);
        if let (Some(_), Some(byte)) = (begun, self.writer.written().last()) {
            self.unwritten.set_begun(*byte);
        }
        self.writer.output.truncate(self.writer.output.len() - lent.as_slice().len());
        Ok(value)
    }

    /// Ends the stream, and pads its last byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn finish(&mut self) -> Result<(), Error> {
        let ends_at = self.unwritten.ends_at;
        if ends_at.is_some_and(|end| end > self.position()) {
            return Err(self.offset().near(Error::mismatch("too few bits follow the field with `leave`")));
        } else if ends_at.is_some_and(|end| end != self.position()) {
            return Err(self.offset().near(followed()));
        }
        self.align();
        self.drain()?;
        if ends_at.is_some() {
            end_region(self.writer);
        }
        Ok(())
    }

    /// Notes that what was just written reads to the end, where `zeros` bits of padding could be more of it.
    #[inline]
    pub(crate) fn end_here(&mut self, zeros: u32) -> Result<(), Error> {
        let is_final = !self.writer.pass.is_provisional;
        if self.unwritten.framing != Framing::Exact && self.unwritten.padding() >= zeros && is_final {
            return Err(Error::mismatch(
                "the bits that pad the last byte could read as an element: give the list a length, or encode with `bitstream::encode`",
            ));
        }
        let position = self.position();
        if *self.unwritten.ends_at.get_or_insert(position) > position && is_final {
            return Err(followed());
        }
        if self.unwritten.framing == Framing::Open {
            end_region(self.writer);
        }
        Ok(())
    }

    /// Fails unless the next bit is the first of a byte.
    #[inline]
    pub(crate) fn expect_byte(&self) -> Result<(), Error> {
        if self.is_aligned() { Ok(()) } else { Err(off_byte(ErrorKind::Mismatch, self.offset())) }
    }

    /// Fails unless the stream has that `order`.
    #[inline]
    pub(crate) fn expect_order(&self, order: BitOrder) -> Result<(), Error> {
        if self.order() == order { Ok(()) } else { Err(other_order()) }
    }

    /// The writer, for a value of whole bytes. [`resume`](Self::resume) comes after it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn lend(&mut self) -> Result<&mut Writer<O>, Error> {
        // A pass that will be taken back may have wrong widths so far.
        if self.writer.pass.is_provisional {
            self.align();
        }
        self.expect_byte()?;
        self.drain()?;
        Ok(self.writer)
    }

    /// Goes on from where the writer has got to.
    #[inline]
    pub(crate) fn resume(&mut self) {
        self.unwritten.move_to(self.writer.offset());
    }

    /// Both, around `write`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn in_bytes<T>(
        &mut self,
        write: impl FnOnce(&mut Writer<O>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let written = write(self.lend()?)?;
        self.resume();
        Ok(written)
    }

    /// Counts an element that took no bits.
    #[inline]
    pub(crate) fn count_empty(&mut self) -> Result<(), Error> {
        let here = self.offset();
        self.writer.count_empty(here.offset, here.bit)
    }
}

#[cold]
fn too_wide(value: i128, width: u32) -> Error {
    let (width, value) = (Shown::Unsigned(width.into()), Shown::Signed(value));
    Error::quoting(ErrorKind::OutOfRange, "expected a value that fits {} bits, found {}", width, value)
}

impl<O> Cursor for BitWriter<'_, O> {
    const IS_IN_REGISTERS: bool = false;

    #[inline]
    fn nesting(&mut self) -> &mut Nesting {
        &mut self.writer.nesting
    }
}

impl<O: Output> WriteCursor for BitWriter<'_, O> {
    type Output = O;
    type Checkpoint = (Checkpoint, Unwritten);

    #[inline]
    fn writer(&mut self) -> &mut Writer<O> {
        self.writer
    }

    #[inline]
    fn checkpoint(&self) -> Self::Checkpoint {
        (self.writer.checkpoint(), self.unwritten)
    }

    #[inline]
    fn rewind(&mut self, (writer, unwritten): &Self::Checkpoint) {
        self.writer.rewind(writer);
        self.unwritten = *unwritten;
        if let (Framing::Open, Some(byte)) = (unwritten.framing, unwritten.begun()) {
            self.writer.output.patch(self.writer.output.len().wrapping_sub(1), &[byte]);
        }
    }
}

impl<O: Output> fmt::Debug for BitWriter<'_, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BitWriter")
            .field("position", &self.position())
            .field("order", &self.order())
            .finish_non_exhaustive()
    }
}
