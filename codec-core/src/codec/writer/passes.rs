//! Writing a value again until nothing changes, and the dry run that guesses a size for the first pass.

use super::Counter;
use super::region::Ending;
use crate::base::limits::Nesting;
use crate::codec::echo::Corrections;
use crate::codec::empties::Empties;
use crate::codec::nested::Cursor;
use crate::{Context, Endian, Error, ErrorKind, Limits, Output, Writer};

/// What a writer knows of the pass that it is in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Pass {
    /// How many computed or skipped fields held something else than decoding will see.
    pub(crate) corrections: usize,
    /// How many more values that take several passes may lie inside one another.
    pub(crate) rewrites_left: u8,
    /// Whether some value is not known yet, so that no condition need hold.
    pub(crate) is_provisional: bool,
    /// Whether an expression looks at the value, so that the count of corrections must be exact.
    pub(crate) is_watched: bool,
    /// Whether an expression may have looked at a checksum that was only counted. No rewind clears it.
    pub(crate) lacks_sums: bool,
    /// Whether a value that was only counted may yet be refused for its bytes, as an untagged enum may.
    pub(crate) is_unproved: bool,
    /// Whether it is a dry run, which may come before the place that its bytes will have.
    pub(crate) is_dry: bool,
    pub(crate) empties: Empties,
}

impl Pass {
    pub(super) const FIRST: Self = Self {
        corrections: 0,
        rewrites_left: Limits::new().rewrite_levels(),
        is_provisional: false,
        is_watched: false,
        lacks_sums: false,
        is_unproved: false,
        is_dry: false,
        empties: Empties::new(0),
    };
}

/// All that a writer goes back to when it takes bytes back.
#[derive(Clone, Copy, Debug)]
pub struct Checkpoint {
    len: usize,
    region: Ending,
    pinned: Option<usize>,
    nesting: Nesting,
    pass: Pass,
    endian: Endian,
    #[cfg(feature = "alloc")]
    targets: super::offsets::Queued,
}

impl<O: Output> Writer<O> {
    #[inline]
    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            len: self.output.len(),
            region: self.region,
            pinned: self.origin.pinned.get(),
            nesting: self.nesting,
            pass: self.pass,
            endian: self.endian,
            #[cfg(feature = "alloc")]
            targets: self.targets.0.as_ref().map(|targets| targets.queued()).unwrap_or_default(),
        }
    }

    #[inline]
    pub(crate) fn rewind(&mut self, to: &Checkpoint) {
        self.settle();
        self.output.truncate(to.len);
        (self.region, self.nesting, self.endian) = (to.region, to.nesting, to.endian);
        self.pass = Pass { lacks_sums: self.pass.lacks_sums, ..to.pass };
        self.origin.pinned.set(to.pinned);
        #[cfg(feature = "alloc")]
        if let Some(targets) = &mut self.targets.0 {
            targets.rewind(to.targets);
        }
    }

    /// Notes that what follows is written more than once. Nested, that would double the work at each level.
    #[inline]
    pub(crate) fn enter_rewrite(&mut self) -> Result<(), Error> {
        const TOO_DEEP: &str =
            "values that take several passes to write nest deeper than `max_rewrite_depth`";
        let left = self.pass.rewrites_left.checked_sub(1);
        self.pass.rewrites_left = left.ok_or_else(|| Error::new(ErrorKind::LimitExceeded, TOO_DEEP))?;
        Ok(())
    }
}

/// A writer of bytes or of bits.
pub trait WriteCursor: Cursor {
    /// Where the bytes go.
    type Output: Output;
    /// All that it goes back to.
    type Checkpoint;

    /// The writer of bytes, for its settings.
    fn writer(&mut self) -> &mut Writer<Self::Output>;

    /// Where it is.
    fn checkpoint(&self) -> Self::Checkpoint;

    /// Takes back all that was written since.
    fn rewind(&mut self, to: &Self::Checkpoint);
}

impl<O: Output> WriteCursor for Writer<O> {
    type Output = O;
    type Checkpoint = Checkpoint;

    #[inline(always)]
    fn writer(&mut self) -> &mut Self {
        self
    }

    #[inline]
    fn checkpoint(&self) -> Checkpoint {
        self.checkpoint()
    }

    #[inline]
    fn rewind(&mut self, to: &Checkpoint) {
        self.rewind(to);
    }
}

/// The loop of a value that is written again until its offsets, sizes and echoes hold.
#[derive(Debug)]
pub struct Passes<C, K> {
    start: K,
    rewrites_left: u8,
    context: Option<C>,
    repeats: u8,
}

impl<C: Context, K> Passes<C, K> {
    /// Comes before the first pass. The context is copied only if the value `may_repeat`.
    #[inline]
    pub fn start(cursor: &mut impl WriteCursor<Checkpoint = K>, context: &C, may_repeat: bool) -> Self {
        Self {
            start: cursor.checkpoint(),
            rewrites_left: cursor.writer().pass.rewrites_left,
            context: may_repeat.then(|| context.snapshot()),
            repeats: 0,
        }
    }

    /// Whether no pass was taken back yet.
    #[inline]
    pub fn is_first(&self) -> bool {
        self.repeats == 0
    }

    /// Takes a pass back, for another.
    #[inline]
    pub fn repeat(
        &mut self,
        cursor: &mut impl WriteCursor<Checkpoint = K>,
        context: &mut C,
    ) -> Result<(), Error> {
        /// Varints only grow, and settle in a few.
        const MOST_PASSES: u8 = 32;
        self.repeats += 1;
        if self.repeats == MOST_PASSES {
            return Err(Error::mismatch(
                "offsets or sizes change the sizes that they depend on, and do not settle",
            ));
        }
        cursor.rewind(&self.start);
        if let Some(before) = &self.context {
            *context = before.snapshot();
        }
        cursor.writer().enter_rewrite()
    }

    /// Comes after the last pass.
    #[inline]
    pub fn finish<O: Output>(self, writer: &mut Writer<O>) {
        writer.pass.rewrites_left = self.rewrites_left;
    }
}

/// Counts what is written between this and [`Rewrite::leave`] against `max_rewrite_depth`.
#[derive(Debug)]
pub struct Rewrite(bool);

impl Rewrite {
    /// Does so if it `counts`.
    #[inline]
    pub fn enter<O: Output>(writer: &mut Writer<O>, counts: bool) -> Result<Self, Error> {
        if counts {
            writer.enter_rewrite()?;
        }
        Ok(Self(counts))
    }

    /// Ends it.
    #[inline]
    pub fn leave<O: Output>(self, writer: &mut Writer<O>) {
        writer.pass.rewrites_left = writer.pass.rewrites_left.saturating_add(self.0.into());
    }
}

/// What a dry run learnt of a field whose size is needed before it is written.
#[derive(Clone, Copy, Debug, Default)]
pub struct Measured {
    /// Unless writing the field again could give another.
    size: Option<usize>,
    was_corrected: bool,
    /// Whether no condition had to hold, so that a final pass must still test them.
    was_provisional: bool,
    is_unproved: bool,
}

impl Measured {
    /// A writer for the dry run. If the field holds values that are not solved yet, it `is_provisional`.
    #[inline]
    pub fn counter<O: Output, C: Context>(
        writer: &Writer<O>,
        _: &C,
        is_provisional: bool,
    ) -> Result<Writer<Counter>, Error> {
        let mut counter = writer.beside(Counter::new(), writer.offset());
        counter.pass.is_provisional |= is_provisional;
        counter.pass.is_dry = true;
        // Without state, `skip` keeps the work from doubling.
        if C::STATEFUL {
            counter.enter_rewrite()?;
        }
        Ok(counter)
    }

    /// Reads the counter. The `size` is final unless it depends on values that may change.
    #[inline]
    pub fn new<O: Output>(writer: &Writer<O>, counter: &Writer<Counter>, size: Option<usize>) -> Self {
        #[cfg(feature = "alloc")]
        let size = size.filter(|_| counter.targets.0.is_none());
        let size = size.filter(|_| !counter.pass.lacks_sums && counter.origin.pinned.get().is_none());
        Self {
            size,
            was_corrected: Corrections::of(writer).grew(counter),
            was_provisional: counter.pass.is_provisional,
            is_unproved: counter.pass.is_unproved,
        }
    }

    /// Whether the field is written twice even where only the count matters.
    #[inline]
    pub fn is_rewritten(self) -> bool {
        self.size.is_none()
    }

    /// Steps over the field, if only the count matters. Without this, each level of nested measured
    /// fields would double the work.
    #[inline]
    pub fn skip<O: Output, C: Context>(self, writer: &mut Writer<O>, _: &C) -> bool {
        let is_tested = !self.was_provisional || writer.pass.is_provisional;
        let is_skipped = O::COUNTS
            && !C::STATEFUL
            && is_tested
            && self.size.is_some_and(|size| writer.output.fill(size, 0));
        Corrections::count(writer, is_skipped && self.was_corrected);
        writer.pass.is_unproved |= is_skipped && self.is_unproved;
        is_skipped
    }
}

/// Whether the value will be written again, so that a condition need not hold yet.
#[inline]
pub fn is_provisional<O: Output>(writer: &Writer<O>) -> bool {
    writer.pass.is_provisional
}

/// Says that this pass rests on a guess, and will be taken back.
#[inline]
pub fn doubt<O: Output>(writer: &mut Writer<O>) {
    writer.pass.is_provisional = true;
}

/// The same as [`is_provisional`], for a `check` that failed.
#[inline]
pub fn is_excused<O: Output>(writer: &Writer<O>) -> bool {
    // Left transparent, this test is merged into every check that holds.
    writer.pass.is_provisional && core::hint::black_box(true)
}
