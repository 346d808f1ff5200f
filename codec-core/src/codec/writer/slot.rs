//! Room for a value that is known only after what follows it has been written.
//!
//! Filling in afterwards writes every byte once, however deeply regions nest. Only a value that
//! outgrows its slot, such as a long varint, moves the bytes behind it; `shifts` bounds how often.

use super::{Counter, Window};
use crate::{Context, Encode, Endian, Error, NoContext, Output, Writer};

/// Bytes left blank in the output.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    at: usize,
    size: usize,
    endian: Endian,
}

impl Slot {
    /// Leaves `size` zeros, the fewest that the value can take.
    #[inline]
    pub(crate) fn reserve<O: Output>(writer: &mut Writer<O>, size: usize) -> Result<Self, Error> {
        let at = writer.output.len();
        writer.write_repeated(0, size)?;
        Ok(Self { at, size, endian: writer.endian })
    }

    /// Bytes that were written already, `at` that place in the output.
    #[inline]
    pub(crate) const fn over(at: usize, size: usize, endian: Endian) -> Self {
        Self { at, size, endian }
    }

    /// Leaves room for a field.
    #[inline]
    pub fn for_field<T: Encode, O: Output>(writer: &mut Writer<O>) -> Result<Self, Error> {
        Self::reserve(writer, const { T::SHAPE.min_size() })
    }

    /// Writes `value` in the slot, and returns by how many bytes the slot had to grow.
    #[inline]
    pub fn fill<T: Encode, O: Output>(
        self,
        writer: &mut Writer<O>,
        value: &T,
        context: &mut T::Context,
    ) -> Result<usize, Error> {
        let offset = writer.base.wrapping_add(self.at);
        let mut size = self.size;
        if O::COUNTS || const { T::SHAPE.size().is_none() } {
            let mut counter = writer.beside(Counter::new(), offset).with_endian(self.endian);
            value.encode_to(&mut counter, &mut context.snapshot())?;
            writer.pass.corrections = counter.pass.corrections;
            writer.pass.is_unproved |= O::COUNTS && counter.pass.is_unproved;
            size = counter.offset().wrapping_sub(offset).max(size);
            if size > self.size {
                self.grow(writer, size - self.size)?;
            }
        }
        if !O::COUNTS {
            let settings = writer.beside(Counter::new(), offset).with_endian(self.endian);
            let written = writer.output.written();
            let buffer =
                written.get_mut(self.at..).and_then(|place| place.get_mut(..size)).unwrap_or_default();
            let mut window = settings.beside(Window::new(buffer), offset);
            #[cfg(feature = "alloc")]
            core::mem::swap(&mut window.targets, &mut writer.targets);
            let result = value.encode_to(&mut window, context);
            #[cfg(feature = "alloc")]
            core::mem::swap(&mut window.targets, &mut writer.targets);
            writer.pass.corrections = window.pass.corrections;
            result?;
            if window.region.ends_at.is_some() {
                writer.region.end_at(self.at + size, window.region.leave);
            }
        }
        Ok(size - self.size)
    }

    /// Writes the size of the region that follows the slot and has just closed.
    #[inline]
    pub(crate) fn fill_size<P: Encode<Context = NoContext>, O: Output>(
        self,
        writer: &mut Writer<O>,
        prefix: &P,
    ) -> Result<(), Error> {
        #[cfg(feature = "alloc")]
        if const { P::SHAPE.size().is_none() } {
            let start = self.at + self.size;
            if writer.should_shift_later(start)
                && self.endian == writer.endian
                && writer.shift_later(self.at, start, prefix)
            {
                return Ok(());
            }
        }
        self.fill(writer, prefix, &mut NoContext).map(drop)
    }

    #[cold]
    #[inline]
    fn grow<O: Output>(self, writer: &mut Writer<O>, extra: usize) -> Result<(), Error> {
        let end = self.at + self.size;
        if writer.origin.pinned.get().is_some_and(|pinned| pinned >= end) {
            return Err(Error::mismatch("a size of varying width would move bytes whose position is in use"));
        }
        writer.write_repeated(0, extra)?;
        if let Some(behind) = writer.written().get_mut(end..) {
            move_on(behind, extra);
        }
        if let Some(ends_at) = writer.region.ends_at.as_mut().filter(|ends_at| **ends_at >= end) {
            *ends_at += extra;
        }
        Ok(())
    }
}

/// Moves `bytes` towards their end, over the last `distance` of them.
// As its only caller, this gets `copy_within` inlined even in a build for size, and its panics removed.
#[inline(never)]
pub(super) fn move_on(bytes: &mut [u8], distance: usize) {
    if let Some(kept) = bytes.len().checked_sub(distance) {
        bytes.copy_within(..kept, distance);
    }
}
