//! Making room for many long size prefixes at once.
//!
//! A varint that outgrows its slot moves its region. In a deep nest each level would move the same
//! bytes again, so there a vector's writer only adds the room, after the region, and notes it.
//! Offsets are then already right, and one sweep puts every byte in its place.

use alloc::vec::Vec;

use super::Window;
use super::output::Sink;
use super::slot::move_on;
use crate::{Encode, NoContext, Output, Writer};

/// Up to this depth, and below this size, moving at once is cheaper and allocates nothing.
const SHALLOW: u32 = 8;
const SMALL: usize = 512;

/// A closed region that has yet to move `extra` bytes on, into the room after it.
#[derive(Debug)]
pub(crate) struct Shift {
    /// Where the slot starts, where the region starts, and where it ends.
    slot: usize,
    start: usize,
    end: usize,
    extra: usize,
    prefix: [u8; 16],
}

impl<O: Output> Writer<O> {
    /// Whether the prefix of the region from `start` to the cursor is better left for later.
    #[inline]
    pub(super) fn should_shift_later(&self, start: usize) -> bool {
        // Only an outermost value's own writer is sure to be settled.
        let is_settled_later = self.origin.in_value && self.targets.0.is_none();
        O::GROWS && self.nesting.depth > SHALLOW && self.output.len() >= start + SMALL && is_settled_later
    }

    /// Notes the prefix for the slot from `slot` to `start`. `false` leaves it to the usual way.
    #[inline(never)]
    pub(super) fn shift_later(
        &mut self,
        slot: usize,
        start: usize,
        value: &impl Encode<Context = NoContext>,
    ) -> bool {
        let mut prefix = [0; 16];
        let mut window = self.beside(Window::new(&mut prefix), self.base.wrapping_add(slot));
        if value.encode_to(&mut window, &mut NoContext).is_err()
            || window.targets.0.is_some()
            || window.region.ends_at.is_some()
        {
            return false;
        }
        let (extra, end) = (window.output.len().saturating_sub(start - slot), self.output.len());
        let is_pinned = self.origin.pinned.get().is_some_and(|pinned| pinned >= start);
        if extra == 0 || is_pinned || !self.output.fill(extra, 0) {
            return false;
        }
        if let Some(ends_at) = self.region.ends_at.as_mut().filter(|ends_at| **ends_at >= start) {
            *ends_at += extra;
        }
        if self.shifts.capacity() == 0 {
            // The levels above may all follow.
            let _ = self.shifts.try_reserve(self.nesting.depth as usize);
        }
        self.shifts.push(Shift { slot, start, end, extra, prefix });
        true
    }
}

/// Carries out `shifts`, which are in the order that their regions closed, from the last byte back.
#[cold]
#[inline(never)]
pub(super) fn sweep(bytes: &mut [u8], shifts: &[Shift]) {
    let mut sweep = Sweep { unmoved: bytes.len(), bytes, distance: 0 };
    let mut open: Vec<&Shift> = Vec::with_capacity(shifts.len());
    for shift in shifts.iter().rev() {
        while let Some(later) = open.last().filter(|region| region.slot >= shift.end) {
            sweep.leave(later);
            open.pop();
        }
        sweep.enter(shift);
        open.push(shift);
    }
    open.iter().rev().for_each(|region| sweep.leave(region));
}

struct Sweep<'a> {
    bytes: &'a mut [u8],
    /// The bytes before this have not moved.
    unmoved: usize,
    /// The sum of `extra` over the regions that the sweep is inside.
    distance: usize,
}

impl Sweep<'_> {
    fn enter(&mut self, region: &Shift) {
        self.move_from(region.end + region.extra);
        (self.unmoved, self.distance) = (region.end, self.distance + region.extra);
    }

    fn leave(&mut self, region: &Shift) {
        self.move_from(region.start);
        (self.unmoved, self.distance) = (region.slot, self.distance - region.extra);
        let place = region.slot + self.distance..region.start + self.distance + region.extra;
        let place = self.bytes.get_mut(place).unwrap_or_default();
        place.iter_mut().zip(region.prefix).for_each(|(to, byte)| *to = byte);
    }

    fn move_from(&mut self, start: usize) {
        if let (1.., Some(span)) = (self.distance, self.bytes.get_mut(start..self.unmoved + self.distance)) {
            move_on(span, self.distance);
        }
    }
}
