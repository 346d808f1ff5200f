//! Writing the fields of a bit stream.

use core::ops::{Deref, DerefMut};

use super::{BitOffset, BitShape, Mark, Start, to_width};
use crate::base::limits::Nesting;
use crate::codec::bits::Framing;
use crate::codec::nested::{Cursor, encode_nested_bits};
use crate::codec::reader::chunk::padding_to;
use crate::codec::writer::region::to_prefix;
use crate::field::bits::field::EncodeBits;
use crate::{BitWriter, Encode, Endian, Error, ErrorKind, NoContext, Writer};

/// The cursor of generated code. It derefs to the writer for its settings and passes, so that the code
/// for computed fields and conditions is the same as in any other type.
pub struct Output<'x, 'a, O>(pub &'x mut BitWriter<'a, O>);

impl<O> Deref for Output<'_, '_, O> {
    type Target = Writer<O>;

    #[inline(always)]
    fn deref(&self) -> &Writer<O> {
        self.0.writer
    }
}

impl<O> DerefMut for Output<'_, '_, O> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Writer<O> {
        self.0.writer
    }
}

impl<O> Cursor for Output<'_, '_, O> {
    const IS_IN_REGISTERS: bool = false;

    #[inline]
    fn nesting(&mut self) -> &mut Nesting {
        self.0.nesting()
    }
}

impl<O: crate::Output> Output<'_, '_, O> {
    /// Where the next bit is.
    #[inline]
    #[must_use]
    pub fn offset(&self) -> Mark {
        self.0.unwritten.mark()
    }

    /// The offset of the next byte, which must start here. The writer then has all before it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn boundary(&mut self) -> Result<usize, Error> {
        self.0.lend().map(|writer| writer.offset())
    }

    /// The offset of the byte that a value's first bit, at `start`, must be the first of.
    #[inline]
    pub fn first_byte(&self, start: Mark) -> Result<usize, Error> {
        if self.pass.is_provisional {
            Ok(start.place().offset)
        } else {
            start.place().on_byte(ErrorKind::Mismatch)
        }
    }

    /// Fails unless the stream has the order of a type with that `endian`.
    #[inline]
    pub fn expect_order(&self, endian: Endian) -> Result<(), Error> {
        self.0.expect_order(endian.into())
    }

    /// The writer, for a field of whole bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lend(&mut self) -> Result<&mut Writer<O>, Error> {
        self.0.lend()
    }

    /// Comes after that field.
    #[inline]
    pub fn resume(&mut self) {
        self.0.resume();
    }

    /// Notes a `rest` field, or an `optional` one that is absent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn end_here(&mut self) -> Result<(), Error> {
        self.0.end_here(u32::MAX)
    }

    /// Checks that an `optional` field, which started at `start`, would not be taken for padding.
    #[inline]
    pub fn check_present(&self, start: Mark) -> Result<(), Error> {
        let start = start.place();
        let (now, past) = (self.0.offset(), |at: BitOffset| at.offset.wrapping_add(usize::from(at.bit > 0)));
        let is_seen = match self.0.unwritten.framing {
            Framing::Exact => (now.offset, now.bit) != (start.offset, start.bit),
            Framing::Open | Framing::Padded => past(now) != past(start),
        };
        match is_seen {
            true => Ok(()),
            false => Err(Error::mismatch("an optional field within the padding would read back as `None`")),
        }
    }

    /// One check for `steps` of fixed width, which makes theirs redundant. `names` are theirs.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn reserve(&self, whole: BitShape, steps: &[BitShape], names: &[&'static str]) -> Result<(), Error> {
        match whole.width() {
            Some(width) if !self.0.has_room(width) => {
                Err(overflow(self.0.offset(), self.0.unwritten.left, steps, names))
            }
            _ => Ok(()),
        }
    }

    /// Writes a field with `bits(width)`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bits<T: EncodeBits + ?Sized>(&mut self, value: &T, width: usize) -> Result<(), Error> {
        match to_width(width, T::WIDTHS.max)? {
            0 if value.to_bits(T::WIDTHS.max)? == 0 && !T::WIDTHS.is_stream => Ok(()),
            0 => Err(Error::new(ErrorKind::OutOfRange, "expected 0 in a field of no bits")),
            width => self.0.put(value.to_bits(width)?, width),
        }
    }

    /// Writes magic, which may start at any bit.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn magic(&mut self, magic: &[u8]) -> Result<(), Error> {
        magic.iter().try_for_each(|byte| self.0.put((*byte).into(), 8))
    }

    /// Writes `size` bytes of zeros from the next bit on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pad(&mut self, size: usize) -> Result<(), Error> {
        if size <= 8 {
            return self.0.put(0, 8 * size as u32);
        }
        let used = u32::from(self.0.offset().bit);
        self.0.put(0, 8 - used)?;
        self.0.in_bytes(|writer| writer.write_repeated(0, size - 1))?;
        self.0.put(0, used)
    }

    /// Goes to the next byte that is a multiple of `alignment` after the one that `first` is in.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn align(&mut self, first: Mark, alignment: usize) -> Result<(), Error> {
        self.0.align();
        self.pad(padding_to(self.0.offset().offset.wrapping_sub(first.place().offset), alignment)?)
    }

    /// Writes a value of any other type.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nested<T: Encode<Context = NoContext>>(&mut self, value: &T) -> Result<(), Error> {
        encode_nested_bits(value, self.0, &mut NoContext)
    }

    /// Writes a length prefix.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn prefix<P: Encode<Context = NoContext>>(
        &mut self,
        length: usize,
        from_length: impl FnOnce(usize) -> Option<P>,
    ) -> Result<(), Error> {
        self.nested(&to_prefix(length, from_length)?)
    }
}

/// The error of the first of `steps` that `room` bits do not hold.
#[cold]
#[inline(never)]
fn overflow(start: BitOffset, room: u64, steps: &[BitShape], names: &[&'static str]) -> Error {
    let mut used = 0;
    for (step, name) in steps.iter().zip(names) {
        if used + u64::from(step.min) > room {
            let start = start.after(used);
            return start.locate(Error::no_room_for_bits(step.min.into(), room - used), name);
        }
        used += u64::from(step.min);
    }
    Error::no_room_for_bits(used, room)
}
