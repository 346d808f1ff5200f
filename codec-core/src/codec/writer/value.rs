//! The start and end of a value: taking back a failed one, and finishing an outermost one.

use core::cell::Cell;

#[cfg(feature = "alloc")]
use super::{offsets, shifts};
use crate::codec::empties::Empties;
use crate::{Context, Encode, Error, Output, Writer};

/// The outermost value, or the nearest `#[origin]` type.
#[derive(Debug)]
pub(crate) struct Origin {
    /// The offset that `at` counts from.
    pub(crate) offset: usize,
    /// Whether a value is being written, so that `write` does not start an outermost one.
    pub(crate) in_value: bool,
    /// The furthest place that [`Writer::position`] gave out. Bytes up to it cannot move.
    pub(crate) pinned: Cell<Option<usize>>,
}

impl Origin {
    #[inline]
    pub(super) const fn outside() -> Self {
        Self { offset: 0, in_value: false, pinned: Cell::new(None) }
    }

    #[inline]
    pub(super) const fn at(offset: usize) -> Self {
        Self { offset, in_value: true, pinned: Cell::new(None) }
    }
}

impl<O: Output> Writer<O> {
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

    /// Runs `write`, and takes back what it did if it fails.
    #[inline]
    pub(crate) fn attempt<C: Context>(
        &mut self,
        context: &mut C,
        mut write: impl FnMut(&mut Self, &mut C) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.atomically(|writer| {
            if writer.origin.in_value {
                return write(writer, context);
            }
            writer.pass.empties = Empties::new(writer.offset());
            let result = writer.outermost(context, write);
            // What follows an outermost value is the caller's business.
            writer.region.ends_at = None;
            result
        })
    }

    /// The same, for bytes that are no value.
    #[inline]
    pub(super) fn atomically(
        &mut self,
        write: impl FnOnce(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let start = self.checkpoint();
        write(self).map_err(|error| {
            self.rewind(&start);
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
        // An `#[origin]` type places its own targets.
        if const { T::__FACTS.may_nest() && T::__FACTS.bits.order.is_some() && !T::__FACTS.is_origin } {
            // In the loop of passes, the optimiser would work out every code of a bit stream beforehand.
            return self.outermost(
                context,
                #[inline(never)]
                |writer, context| value.encode_to(writer, context),
            );
        } else if const { T::__FACTS.may_nest() && !T::__FACTS.is_origin } {
            return self.outermost(
                context,
                #[cfg_attr(not(debug_assertions), inline(always))]
                |writer, context| value.encode_to(writer, context),
            );
        }
        self.origin.in_value = true;
        value.encode_to(self, context)?;
        self.check_end()
    }

    /// Writes an outermost value or `#[origin]` type: offsets count from here, and `at` fields follow it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn outermost<C: Context, T>(
        &mut self,
        context: &mut C,
        mut write: impl FnMut(&mut Self, &mut C) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let inner = Origin { pinned: self.origin.pinned.clone(), ..Origin::at(self.offset()) };
        let outer = core::mem::replace(&mut self.origin, inner);
        #[cfg(feature = "alloc")]
        let result = offsets::with_targets(self, context, &mut write);
        #[cfg(not(feature = "alloc"))]
        let result = write(self, context);
        self.settle();
        self.origin = outer;
        result.and_then(|written| self.check_end().map(|()| written))
    }

    /// Whether `at` fields wait for the end of the outermost value.
    #[inline]
    pub(crate) fn has_targets(&self) -> bool {
        #[cfg(feature = "alloc")]
        return self.targets.0.as_ref().is_some_and(|targets| targets.are_waiting());
        #[cfg(not(feature = "alloc"))]
        false
    }

    /// Ends a value that a `BitWriter` wrote outside any other. It has no last byte for targets to follow.
    pub(crate) fn end_lone_bits(&mut self) -> Result<(), Error> {
        const UNPLACED: &str =
            "a `BitWriter` has no place for the target of an `at` field: write the value with a `Writer`";
        self.settle();
        self.check_end()?;
        self.region.ends_at = None;
        if self.has_targets() { Err(Error::mismatch(UNPLACED)) } else { Ok(()) }
    }
}

/// Writes an `#[origin]` type.
#[inline]
pub fn write_origin<O: Output, C: Context, T>(
    writer: &mut Writer<O>,
    context: &mut C,
    write: impl FnMut(&mut Writer<O>, &mut C) -> Result<T, Error>,
) -> Result<T, Error> {
    writer.outermost(context, write)
}
