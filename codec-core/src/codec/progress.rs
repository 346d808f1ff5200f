//! Going on through a value that is still arriving, from where the last skim ran out.
//!
//! Each skim of a value meets the same parts (lists, boxes and whatever must be decoded) in the same
//! order. So it replays a [`Log`] of them: it steps over those that are whole, and resumes the others.

use core::fmt::Debug;
use core::panic::{RefUnwindSafe, UnwindSafe};

use super::facts::{Facts, Offsets};
use crate::{Decode, Error, Reader, State};

/// How far earlier calls of [`skim`](crate::Decode::skim) got through the lists and boxes of a value
/// that is still arriving.
///
/// With it, a stream looks at each byte only a few times, in however many pieces it comes. A
/// hand-written `skim` only passes it on.
#[derive(Debug)]
pub struct Progress {
    /// Absent when off, so that an idle one is free to make and drop.
    #[cfg(feature = "alloc")]
    pub(crate) log: Option<alloc::boxed::Box<dyn Log>>,
    #[cfg(not(feature = "alloc"))]
    _private: (),
}

/// A trait, so that only a program with streams links the code.
pub(crate) trait Log: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Meets the next part, which starts at `offset`, and puts back any state that was kept with it.
    fn enter(&mut self, offset: usize, state: Option<&mut dyn State>) -> Option<Part>;

    /// Notes that the element after `mark` is next, and says whether it is known to have arrived.
    fn reach(&mut self, list: Part, mark: Mark, state: Option<&mut dyn State>) -> bool;

    /// Notes that a part has arrived. Without a `state` it cannot be stepped over.
    fn finish(&mut self, part: Part, size: usize, state: Option<&mut dyn State>);

    /// About how many bytes this skim has read, rather than stepped over.
    fn work(&mut self) -> &mut u64;

    /// Goes back to the first part for the next skim, and gives the work of this one.
    #[cfg(feature = "alloc")]
    fn rewind(&mut self) -> u64;
}

/// A part's place in the log, and what earlier skims found.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(crate) struct Part {
    pub(crate) index: usize,
    pub(crate) known: Known,
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code))]
pub(crate) enum Known {
    /// No earlier skim met it.
    New,
    /// The bytes ran out in it. A list goes on at `mark`, and ran out in the element `reached`.
    Begun { mark: Mark, reached: usize },
    /// It has arrived, but must be read again for the state that it leaves.
    Arrived,
    /// It can be stepped over.
    Whole { size: usize },
}

/// The elements known to be whole, and the bytes that they take.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mark {
    pub(crate) count: usize,
    pub(crate) size: usize,
}

impl Part {
    /// Where a list goes on.
    #[inline]
    pub(crate) fn mark(self) -> Mark {
        if let Known::Begun { mark, .. } = self.known { mark } else { Mark::default() }
    }
}

impl Progress {
    /// One that remembers nothing, for input that is all there.
    #[must_use]
    #[inline]
    pub const fn off() -> Self {
        Self {
            #[cfg(feature = "alloc")]
            log: None,
            #[cfg(not(feature = "alloc"))]
            _private: (),
        }
    }

    #[inline]
    fn log(&mut self) -> Option<&mut (dyn Log + 'static)> {
        #[cfg(feature = "alloc")]
        return self.log.as_deref_mut();
        #[cfg(not(feature = "alloc"))]
        None
    }

    /// Meets a list or box of `T`. Gives `None` when off, or if the state that `T` leaves cannot be kept.
    #[inline]
    pub(crate) fn enter<'de, T: Decode<'de>>(
        &mut self,
        reader: &Reader<'de>,
        context: &mut T::Context,
    ) -> Option<Part> {
        self.enter_by(reader, context, T::state)
    }

    /// The same for any part that leaves that `state`.
    #[inline]
    pub(crate) fn enter_by<C>(
        &mut self,
        reader: &Reader<'_>,
        context: &mut C,
        state: impl Fn(&mut C) -> Option<&mut dyn State>,
    ) -> Option<Part> {
        self.log()?.enter(reader.offset(), Some(state(context)?))
    }

    /// Meets a part that keeps no state.
    #[inline]
    pub(crate) fn enter_stateless(&mut self, reader: &Reader<'_>) -> Option<Part> {
        self.log()?.enter(reader.offset(), None)
    }

    /// See [`Log::reach`].
    #[inline]
    pub(crate) fn reach(&mut self, list: Part, mark: Mark, state: Option<&mut dyn State>) -> bool {
        self.log().is_some_and(|log| log.reach(list, mark, state))
    }

    /// Counts bytes that were read against [`max_retry_work`](crate::Limits::max_retry_work).
    #[inline]
    pub(crate) fn spend(&mut self, bytes: usize) {
        if let Some(work) = self.log().map(Log::work) {
            *work = work.saturating_add(bytes as u64);
        }
    }

    /// Runs `skim` over a `T` or a list of them until it succeeds, and after that steps over the same bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn once<'de, T: Decode<'de>>(
        &mut self,
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        skim: impl FnOnce(&mut Reader<'de>, &mut T::Context, &mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.once_by(reader, context, T::state, skim)
    }

    /// The same for any part that leaves that `state`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn once_by<'de, C>(
        &mut self,
        reader: &mut Reader<'de>,
        context: &mut C,
        state: impl Fn(&mut C) -> Option<&mut dyn State> + Copy,
        skim: impl FnOnce(&mut Reader<'de>, &mut C, &mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.spend(1);
        let (start, part, mut off) = (reader.offset(), self.enter_by(reader, context, state), Self::off());
        let inside = match part.map(|part| part.known) {
            Some(Known::Whole { size }) => return reader.skip(size),
            Some(Known::Arrived) => &mut off,
            _ => &mut *self,
        };
        skim(reader, context, inside)?;
        if let (Some(part), Some(log)) = (part, self.log()) {
            log.finish(part, reader.offset().wrapping_sub(start), state(context));
        }
        Ok(())
    }

    /// Runs `decode`, and counts the work.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn decode<'de, R>(
        &mut self,
        reader: &mut Reader<'de>,
        decode: impl FnOnce(&mut Reader<'de>) -> Result<R, Error>,
    ) -> Result<R, Error> {
        begin_decoding(self, reader);
        decode(reader).inspect(|_| end_decoding(self, reader))
    }

    /// Decodes a `T`. That cannot resume, so once it has run out it waits for `skim` to get through.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn decode_when_whole<'de, T: Decode<'de>>(
        &mut self,
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        skim: impl FnOnce(&mut Reader<'de>, &mut T::Context, &mut Self) -> Result<(), Error>,
    ) -> Result<T, Error> {
        let part = self.enter_stateless(reader);
        if let Some(Part { known: Known::Begun { .. }, .. }) = part {
            skim(&mut reader.clone(), &mut crate::Context::snapshot(context), self)?;
        }
        let value = self.decode(
            reader,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |reader| T::decode_from(reader, context),
        )?;
        if let (Some(part), Some(log)) = (part, self.log()) {
            log.finish(part, 0, None);
        }
        Ok(value)
    }
}

/// Whether the skim is a stream's, which must wait for the targets of `at` fields too.
#[inline]
pub fn is_arriving(progress: &mut Progress) -> bool {
    progress.log().is_some()
}

/// Whether a `T` whose size is known must be entered all the same, to wait for its targets.
#[inline]
pub fn seeks_targets<'de, T: Decode<'de>>(progress: &mut Progress) -> bool {
    seeks_targets_in(const { T::__FACTS }, progress)
}

/// The same for a field with those `facts`.
#[inline]
pub fn seeks_targets_in(facts: Facts, progress: &mut Progress) -> bool {
    /// How many boxes and lists to look through. Targets that are missed only cost more work.
    const LEVELS: u8 = 4;

    is_arriving(progress) && facts.offsets_within(LEVELS) == Offsets::Yes
}

/// Comes before a skim decodes something. If that runs out, it may have read all that is left.
#[inline]
pub fn begin_decoding(progress: &mut Progress, reader: &Reader<'_>) {
    progress.spend(reader.buffered());
}

/// Comes after it, and takes back the bytes that it did not read.
#[inline]
pub fn end_decoding(progress: &mut Progress, reader: &Reader<'_>) {
    if let Some(work) = progress.log().map(Log::work) {
        *work = work.saturating_sub(reader.buffered() as u64);
    }
}

/// Moves past an `#[origin]` type. It ends after its furthest target, which only decoding is sure to find.
#[inline]
pub fn skim_origin<'de, T: Decode<'de>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    progress: &mut Progress,
    skim: impl FnOnce(&mut Reader<'de>, &mut T::Context, &mut Progress) -> Result<(), Error>,
) -> Result<(), Error> {
    progress.once::<T>(reader, context, |reader, context, progress| {
        progress.decode_when_whole::<T>(reader, context, skim).map(drop)
    })
}
