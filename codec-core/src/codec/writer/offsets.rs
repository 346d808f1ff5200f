//! Placing `at` fields after the outermost value.
//!
//! An offset may be any integer, lie under a checksum, or be named by other expressions. So rather
//! than patch offsets in, the value is written again with those that the last pass found, until
//! they hold: twice in all, unless they are varints.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::{Context, Error, Output, Writer};

/// The `at` fields met so far in one pass.
#[derive(Debug, Default)]
pub(crate) struct Targets {
    /// By ticket: where the last pass put each field.
    positions: Vec<usize>,
    tickets: usize,
    /// How many `at` fields the cursor is inside.
    level: usize,
    /// By level, each in the order that it was written in.
    written: Vec<Vec<Target>>,
    passes: u32,
}

#[derive(Debug)]
struct Target {
    ticket: usize,
    bytes: Vec<u8>,
    reads_to_end: bool,
}

/// One `at` field's place in the queue.
#[derive(Clone, Copy, Debug)]
pub struct Ticket {
    number: usize,
    /// Where the field will lie. The first pass does not know.
    pub position: Option<usize>,
}

impl Ticket {
    /// Queues a field.
    pub fn take<O: Output>(writer: &mut Writer<O>) -> Self {
        let targets = writer.targets.get_or_insert_default();
        let number = targets.tickets;
        targets.tickets += 1;
        let position = targets.positions.get(number).copied();
        writer.offsets_pending |= position.is_none();
        Self { number, position }
    }

    /// A writer for the field's bytes.
    pub fn open<O: Output>(self, writer: &mut Writer<O>) -> Writer<Vec<u8>> {
        let mut target = writer.beside(Vec::new(), writer.origin.wrapping_add(self.position.unwrap_or(0)));
        target.targets = writer.targets.take();
        target.targets.get_or_insert_default().level += 1;
        target
    }

    /// Keeps the field's bytes for after the outermost value.
    pub fn close<O: Output>(self, writer: &mut Writer<O>, mut target: Writer<Vec<u8>>) -> Result<(), Error> {
        target.check_end()?;
        let targets = writer.targets.insert(target.targets.take().unwrap_or_default());
        targets.level = targets.level.saturating_sub(1);
        let reads_to_end = target.ends_at.is_some();
        targets.written.resize_with(targets.written.len().max(targets.level + 1), Vec::new);
        if let Some(level) = targets.written.get_mut(targets.level) {
            level.push(Target { ticket: self.number, bytes: target.output, reads_to_end });
        }
        Ok(())
    }
}

/// Writes a value and then its `at` fields.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn with_targets<O: Output, C: Context>(
    writer: &mut Writer<O>,
    context: &mut C,
    write: &mut impl FnMut(&mut Writer<O>, &mut C) -> Result<(), Error>,
) -> Result<(), Error> {
    let (outer, was_pending) = (writer.targets.take(), writer.offsets_pending);
    let (len, ends_at, before) = (writer.output.len(), writer.ends_at, context.snapshot());
    let rewrites_left = writer.rewrites_left;
    let result = loop {
        if let Err(error) = write(writer, context) {
            break Err(error);
        }
        let Some(mut targets) = writer.targets.take() else { break Ok(()) };
        match targets.place(writer.offset().wrapping_sub(writer.origin)) {
            Ok(true) => break append(writer, &targets),
            Ok(false) => targets.written.clear(),
            Err(error) => break Err(error),
        }
        writer.rewrites_left = rewrites_left;
        if let Err(error) = writer.enter_rewrite() {
            break Err(error);
        }
        writer.truncate(len);
        writer.offsets_pending = was_pending;
        (writer.targets, writer.ends_at, *context) = (Some(targets), ends_at, before.snapshot());
    };
    (writer.offsets_pending, writer.rewrites_left) = (was_pending, rewrites_left);
    discard(core::mem::replace(&mut writer.targets, outer));
    result
}

#[inline]
fn discard(targets: Option<Box<Targets>>) {
    #[cold]
    #[inline(never)]
    fn drop_out_of_line<T>(_: T) {}

    if let Some(targets) = targets {
        drop_out_of_line(targets);
    }
}

#[inline]
fn append<O: Output>(writer: &mut Writer<O>, targets: &Targets) -> Result<(), Error> {
    for target in targets.written.iter().flatten() {
        writer.write_bytes(&target.bytes)?;
        if target.reads_to_end {
            writer.end_here();
        }
    }
    Ok(())
}

impl Targets {
    /// Lays the fields out from `position` on, and says whether this pass assumed just that.
    #[cold]
    fn place(&mut self, mut position: usize) -> Result<bool, Error> {
        /// Varint offsets only grow, and settle in a few passes.
        const MOST_PASSES: u32 = 32;

        let mut positions = alloc::vec![0; core::mem::take(&mut self.tickets)];
        for target in self.written.iter().flatten() {
            if let Some(place) = positions.get_mut(target.ticket) {
                *place = position;
            }
            position = position.saturating_add(target.bytes.len());
        }
        let settled = positions == self.positions;
        self.positions = positions;
        self.passes += 1;
        if !settled && self.passes == MOST_PASSES {
            return Err(Error::mismatch(
                "the offsets change the sizes that they depend on, and do not settle",
            ));
        }
        Ok(settled)
    }
}
