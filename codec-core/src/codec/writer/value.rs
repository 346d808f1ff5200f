//! The start and end of a value: taking back a failed one, and finishing an outermost one.

#[cfg(feature = "alloc")]
use super::{offsets, shifts};
use crate::{Context, Encode, Error, Output, Writer};

impl<O: Output> Writer<O> {
    /// Whether nothing is left to place or check at the end of the outermost value.
    #[inline]
    pub(crate) fn is_finished(&self) -> bool {
        #[cfg(feature = "alloc")]
        if self.targets.is_some() {
            return false;
        }
        self.ends_at.is_none()
    }

    /// Puts every byte so far in its place.
    #[inline]
    pub(crate) fn settle(&mut self) {
        #[cfg(feature = "alloc")]
        if O::GROWS && !self.shifts.is_empty() {
            shifts::sweep(self.output.written(), &core::mem::take(&mut *self.shifts));
        }
    }

    /// All bytes so far, or none if they are not kept.
    #[inline]
    pub(crate) fn written(&mut self) -> &mut [u8] {
        self.settle();
        self.output.written()
    }

    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.settle();
        self.output.truncate(len);
    }

    /// Runs `write`, and takes back what it did if it fails.
    #[inline]
    pub(crate) fn attempt<C: Context>(
        &mut self,
        context: &mut C,
        mut write: impl FnMut(&mut Self, &mut C) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let (len, ends_at, padding) = (self.output.len(), self.ends_at, self.padding);
        let (endian, nesting, in_value) = (self.endian, self.nesting, self.in_value);
        let result = if in_value { write(self, context) } else { self.outermost(context, write) };
        if !in_value {
            // What follows an outermost value is the caller's business.
            self.ends_at = None;
        }
        result.map_err(|error| {
            self.truncate(len);
            (self.ends_at, self.padding, self.endian, self.nesting) = (ends_at, padding, endian, nesting);
            error.near(self.offset())
        })
    }

    /// Writes `value` as an outermost one, on a new writer.
    ///
    /// Every layer from an entry point to `encode_to` is always inlined. Each one that is only
    /// `#[inline]` has the value's code optimised once more, which shows in build times.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn write_outermost<T: Encode + ?Sized>(
        &mut self,
        value: &T,
        context: &mut T::Context,
    ) -> Result<(), Error> {
        if const { T::__MAY_HAVE_TARGETS } {
            return self.outermost(
                context,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |writer, context| value.encode_to(writer, context),
            );
        }
        self.in_value = true;
        let result = value.encode_to(self, context);
        self.settle();
        // A derive trusts the spelling of standard types, which a user's own could share.
        #[cfg(feature = "alloc")]
        if result.is_ok() && self.targets.is_some() {
            return Err(Error::mismatch("a type with `at` fields has a standard type's name: rename it"));
        }
        result.and_then(|()| self.check_end())
    }

    /// Writes an outermost value or `#[origin]` type: offsets count from here, and `at` fields follow it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn outermost<C: Context>(
        &mut self,
        context: &mut C,
        mut write: impl FnMut(&mut Self, &mut C) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let outer = (self.origin, self.in_value, self.pinned.get());
        (self.origin, self.in_value) = (self.offset(), true);
        #[cfg(feature = "alloc")]
        let result = offsets::with_targets(self, context, &mut write);
        #[cfg(not(feature = "alloc"))]
        let result = write(self, context);
        self.settle();
        (self.origin, self.in_value) = (outer.0, outer.1);
        self.pinned.set(outer.2);
        result.and_then(|()| self.check_end())
    }
}

/// Whether the value will be written again, so that a condition on an offset need not hold yet.
#[inline]
pub fn offsets_pending<O: Output>(writer: &Writer<O>) -> bool {
    writer.offsets_pending
}

/// Whether a `check` that failed may yet hold, once offsets are known.
#[inline]
pub fn is_excused<O: Output>(writer: &Writer<O>) -> bool {
    // Left transparent, this test is merged into every check that holds.
    writer.offsets_pending && core::hint::black_box(true)
}

/// Writes an `#[origin]` type.
#[inline]
pub fn write_origin<O: Output, C: Context>(
    writer: &mut Writer<O>,
    context: &mut C,
    write: impl FnMut(&mut Writer<O>, &mut C) -> Result<(), Error>,
) -> Result<(), Error> {
    writer.outermost(context, write)
}
