//! Dry runs: what a value would write, found without writing it.

use super::{Counter, SliceOutput};
use crate::{Context, Encode, Error, ErrorKind, Output, Writer};

impl<O: Output> Writer<O> {
    /// A writer that goes on from here and only counts.
    #[inline]
    pub(crate) fn counter(&self) -> Writer<Counter> {
        self.beside(Counter::new(), self.offset())
    }

    /// Notes that what follows is written more than once. Nested, that would double the work
    /// at each level.
    #[inline]
    pub(crate) fn enter_rewrite(&mut self) -> Result<(), Error> {
        const TOO_DEEP: &str =
            "values that take several passes to write nest deeper than `max_rewrite_depth`";

        let left = self.rewrites_left.checked_sub(1);
        self.rewrites_left = left.ok_or_else(|| Error::new(ErrorKind::LimitExceeded, TOO_DEEP))?;
        Ok(())
    }

    /// Whether there are bytes from `start` on, and all are `padding` for good.
    pub(crate) fn wrote_only(&mut self, padding: u8, start: usize) -> bool {
        let is_pending = self.offsets_pending;
        let bytes = self.written().get(start..).unwrap_or_default();
        !is_pending && !bytes.is_empty() && bytes.iter().all(|&byte| byte == padding)
    }

    /// Answers [`wrote_only`](Self::wrote_only) for an output that keeps no bytes, by a trial on
    /// the stack. A value too long for that passes, and is refused when it is really written.
    #[inline(never)]
    pub(crate) fn would_be_padding<T: Encode>(&self, value: &T, context: &T::Context, padding: u8) -> bool {
        let buffer = &mut [0; 256];
        let mut trial = self.beside(SliceOutput { buffer, len: 0 }, self.offset());
        trial.is_trial = true;
        !self.is_trial
            && value.encode_to(&mut trial, &mut context.snapshot()).is_ok()
            && trial.wrote_only(padding, 0)
    }
}

impl Writer<Counter> {
    /// Runs through a value that will be written again. Its own faults show then.
    #[inline]
    pub(crate) fn rehearse<T: Encode>(&mut self, value: &T, context: &mut T::Context) -> Result<(), Error> {
        self.enter_rewrite()?;
        match value.encode_to(self, context) {
            Err(error) if error.kind() == ErrorKind::LimitExceeded => Err(error),
            _ => Ok(()),
        }
    }
}

/// A writer to measure a field with, before the fields ahead of it are written.
#[inline]
pub fn counter<O: Output, C: Context>(writer: &Writer<O>, _: &C) -> Result<Writer<Counter>, Error> {
    let mut counter = writer.counter();
    counter.output.watched.0 = writer.output.watches();
    // Without state, `Measured::skip` keeps the work from doubling.
    if C::STATEFUL {
        counter.enter_rewrite()?;
    }
    Ok(counter)
}

/// Solves for a field ahead of time, from values that may still be stale, and says whether that worked.
#[inline]
pub fn estimate<O: Output>(
    writer: &Writer<O>,
    solve: impl FnOnce(&mut Writer<Counter>) -> Result<(), Error>,
) -> Result<bool, Error> {
    let mut counter = writer.counter();
    counter.enter_rewrite()?;
    match solve(&mut counter) {
        Err(error) if error.kind() == ErrorKind::LimitExceeded => Err(error),
        result => Ok(result.is_ok()),
    }
}

/// What a [`counter`] learnt of a field.
#[derive(Clone, Copy, Debug, Default)]
pub struct Measured {
    size: usize,
    /// Whether it holds `at` fields, whose bytes lie outside its size.
    has_targets: bool,
}

impl Measured {
    /// Passes on to `writer` what it would miss by stepping over the field.
    #[inline]
    pub fn new<O: Output>(writer: &mut Writer<O>, counter: &Writer<Counter>, size: usize) -> Self {
        if let (address, Some(value)) = counter.output.watched {
            writer.output.report(address, value);
        }
        #[cfg(feature = "alloc")]
        let has_targets = counter.targets.is_some();
        #[cfg(not(feature = "alloc"))]
        let has_targets = false;
        Self { size, has_targets }
    }

    /// Steps over the field, if only the count matters. Without this, each level of nested measured
    /// fields would double the work.
    #[inline]
    pub fn skip<O: Output, C: Context>(self, writer: &mut Writer<O>, _: &C) -> bool {
        O::COUNTS && !C::STATEFUL && !self.has_targets && writer.output.fill(self.size, 0)
    }

    /// Comes before the field is written. One that can never be stepped over counts as a rewrite.
    #[inline]
    pub fn enter<O: Output>(self, writer: &mut Writer<O>) -> Result<(), Error> {
        if self.has_targets { writer.enter_rewrite() } else { Ok(()) }
    }

    /// Undoes [`enter`](Self::enter).
    #[inline]
    pub fn leave<O: Output>(self, writer: &mut Writer<O>) {
        writer.rewrites_left = writer.rewrites_left.saturating_add(self.has_targets.into());
    }
}

/// Tells a dry run the value that a computed field is written as.
#[inline]
pub fn report<O: Output, T>(writer: &mut Writer<O>, stored: &T, value: i128) {
    writer.output.report(core::ptr::from_ref(stored).addr(), value);
}

/// The value that `field`, somewhere inside `holder`, is written as, if it is computed.
#[inline]
pub fn computed<O: Output, T: Encode, F: ?Sized>(
    writer: &Writer<O>,
    holder: &T,
    context: &T::Context,
    field: &F,
) -> Result<Option<i128>, Error> {
    if const { !T::SHAPE.computes() } {
        return Ok(None);
    }
    let mut counter = writer.counter();
    counter.output.watched.0 = core::ptr::from_ref(field).addr();
    counter.rehearse(holder, &mut context.snapshot())?;
    Ok(counter.output.watched.1)
}
