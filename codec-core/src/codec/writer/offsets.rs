//! Placing `at` fields after the outermost value.
//!
//! An offset may be any integer, lie under a checksum, or be named by other expressions. So rather
//! than patch offsets in, the value is written again with those that the last pass found, until
//! they hold: twice in all, unless they are varints.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::passes::Passes;
use crate::{Context, Error, ErrorKind, Output, Writer};

/// A writer's targets, if it has met any.
pub(crate) struct Queue(pub(super) Option<Box<Targets>>);

/// Only the test is inlined. A call that is given the writer's address would keep all of it in memory.
impl Drop for Queue {
    #[inline(always)]
    fn drop(&mut self) {
        discard(self.0.take());
    }
}

/// The `at` fields met so far in one pass.
#[derive(Debug, Default)]
pub(crate) struct Targets {
    /// By ticket: where the last pass put each field.
    positions: Vec<usize>,
    tickets: usize,
    /// How many `at` fields the cursor is inside.
    level: usize,
    /// In the order that they were finished in.
    written: Vec<Target>,
    /// Where the last pass ended, if an expression has asked.
    size: Option<usize>,
    /// Whether one has, and whether decoding asks too.
    size_is_for: Option<SizeUse>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum SizeUse {
    Encoding,
    /// Decoding would count any bytes that followed the value.
    Decoding,
}

/// The size of the outermost value with its targets, as the last pass found it.
pub fn output_size<O: Output>(writer: &mut Writer<O>, decoding_asks: bool) -> usize {
    let targets = writer.targets.0.get_or_insert_default();
    let purpose = if decoding_asks { SizeUse::Decoding } else { SizeUse::Encoding };
    targets.size_is_for = targets.size_is_for.max(Some(purpose));
    writer.pass.is_provisional |= targets.size.is_none();
    targets.size.unwrap_or(0)
}

/// How many tickets were taken, and how many targets written.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Queued(usize, usize);

#[derive(Debug)]
struct Target {
    ticket: usize,
    level: usize,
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
        let targets = writer.targets.0.get_or_insert_default();
        let number = targets.tickets;
        targets.tickets += 1;
        let position = targets.positions.get(number).copied();
        writer.pass.is_provisional |= position.is_none();
        Self { number, position }
    }

    /// Runs `write` on a writer of its own, and keeps the bytes for after the outermost value.
    pub fn write<O: Output>(
        self,
        writer: &mut Writer<O>,
        write: impl FnOnce(&mut Writer<Vec<u8>>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut target =
            writer.beside(Vec::new(), writer.origin.offset.wrapping_add(self.position.unwrap_or(0)));
        target.targets.0 = writer.targets.0.take();
        target.targets.0.get_or_insert_default().level += 1;
        let result = write(&mut target);
        // The queue comes back after an error too, since hand-written code may go on.
        let targets = writer.targets.0.insert(target.targets.0.take().unwrap_or_default());
        targets.level = targets.level.saturating_sub(1);
        result?;
        writer.pass = target.pass;
        if !target.output.is_empty() {
            writer.pass.empties.allow_one();
        }
        let reads_to_end = target.region.ends_at.is_some();
        targets.written.push(Target {
            ticket: self.number,
            level: targets.level,
            bytes: target.output,
            reads_to_end,
        });
        Ok(())
    }

    /// The bytes of the field that was written last, for a checksum.
    pub fn last_bytes<O: Output>(writer: &Writer<O>) -> Vec<u8> {
        let last = writer.targets.0.as_ref().and_then(|targets| targets.written.last());
        last.map(|target| target.bytes.clone()).unwrap_or_default()
    }
}

/// Whether the offsets of a pass are the final ones. A condition may fail on those that are not.
#[derive(Clone, Copy, PartialEq)]
enum Trust {
    /// They usually are, from the second pass on.
    Assumed,
    /// A pass failed, so conditions are let off until the offsets settle.
    Doubted,
    Proved,
}

/// Writes a value and then its `at` fields.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn with_targets<O: Output, C: Context, T>(
    writer: &mut Writer<O>,
    context: &mut C,
    write: &mut impl FnMut(&mut Writer<O>, &mut C) -> Result<T, Error>,
) -> Result<T, Error> {
    let outer = writer.targets.0.take();
    let mut passes = Passes::start(writer, context, true);
    let mut trust = Trust::Assumed;
    let result = loop {
        let written = write(writer, context);
        let end = writer.offset().wrapping_sub(writer.origin.offset);
        let Some(targets) = &mut writer.targets.0 else { break written };
        trust = match (written.is_ok().then(|| targets.place(end)), trust) {
            (None, Trust::Assumed) if !passes.is_first() && written.as_ref().is_err_and(may_pass_later) => {
                Trust::Doubted
            }
            (None, _) => break written,
            (Some(true), Trust::Doubted) => Trust::Proved,
            (Some(true), _) => break append(writer).and(written),
            (Some(false), _) => trust,
        };
        if let Err(error) = passes.repeat(writer, context) {
            break written.and(Err(error));
        }
        writer.pass.is_provisional |= trust == Trust::Doubted;
    };
    passes.finish(writer);
    discard(core::mem::replace(&mut writer.targets.0, outer));
    result
}

/// Other offsets do not lift a limit, and another try at each level would multiply the work that it bounds.
#[inline]
fn may_pass_later(error: &Error) -> bool {
    error.kind() != ErrorKind::LimitExceeded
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
fn append<O: Output>(writer: &mut Writer<O>) -> Result<(), Error> {
    let targets = writer.targets.0.take();
    let result = targets.iter().flat_map(|targets| &targets.written).try_for_each(|target| {
        writer.write_bytes(&target.bytes)?;
        if target.reads_to_end {
            writer.end_here();
        }
        Ok(())
    });
    if targets.as_ref().is_some_and(|targets| targets.size_is_for == Some(SizeUse::Decoding)) {
        super::region::end_region(writer);
    }
    discard(targets);
    result
}

impl Targets {
    #[inline]
    pub(super) fn are_waiting(&self) -> bool {
        self.tickets > 0
    }

    #[inline]
    pub(super) fn queued(&self) -> Queued {
        Queued(self.tickets, self.written.len())
    }

    #[cold]
    pub(super) fn rewind(&mut self, Queued(tickets, written): Queued) {
        self.tickets = tickets;
        self.written.truncate(written);
    }

    /// Lays the fields out from `position` on, level by level, and says whether this pass assumed just that.
    #[cold]
    fn place(&mut self, mut position: usize) -> bool {
        // A sort would link the code of its panics.
        let mut levels: Vec<Vec<Target>> = Vec::new();
        for target in core::mem::take(&mut self.written) {
            levels.resize_with(levels.len().max(target.level + 1), Vec::new);
            if let Some(level) = levels.get_mut(target.level) {
                level.push(target);
            }
        }
        let mut positions = alloc::vec![0; self.tickets];
        for target in levels.into_iter().flatten() {
            if let Some(place) = positions.get_mut(target.ticket) {
                *place = position;
            }
            position = position.saturating_add(target.bytes.len());
            self.written.push(target);
        }
        let size = self.size_is_for.map(|_| position);
        (core::mem::replace(&mut self.positions, positions) == self.positions)
            & (core::mem::replace(&mut self.size, size) == size)
    }
}
