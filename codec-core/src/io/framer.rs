//! Taking values from bytes that are still arriving. Every stream type decodes through this.
//!
//! A value that is all there costs one decode. One that is not leaves a [`Wait`], which keeps the
//! later tries few and short, so that the work stays linear in however many pieces it comes. Where
//! it does not, the wait counts the work, and ends at a limit.

use alloc::boxed::Box;
use core::any::type_name;

use super::settings::Settings;
use crate::{Context, Decode, Error, ErrorKind, Progress, Reader};

/// Below this many bytes, decoding again is cheaper than keeping track of progress.
const LARGE: usize = 2 << 10;

/// Passes over the arrived bytes that `max_retry_work` does not count, so that linear work never reaches it.
const FREE_PASSES: u64 = 32;

/// The unread bytes of a stream.
#[derive(Clone, Copy)]
pub(super) struct Arrived<'de> {
    pub(super) bytes: &'de [u8],
    /// Where they start in the stream.
    pub(super) position: u64,
    /// Whether they are the last.
    pub(super) is_all: bool,
}

/// What is known about a value that has not all arrived.
#[derive(Debug)]
struct Wait {
    subject: Subject,
    /// The value takes at least this many bytes.
    least_size: usize,
    /// How many bytes the last real decode saw.
    decoded: usize,
    progress: Progress,
    /// About how many bytes the failed tries have read.
    work: u64,
}

/// What a [`Wait`] is about. It says nothing of any other read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Subject {
    /// A borrowed type has no `TypeId`.
    type_name: &'static str,
    position: u64,
    settings: Settings,
}

impl Subject {
    #[inline]
    pub(super) fn of<T>(position: u64, settings: &Settings) -> Self {
        Self { type_name: type_name::<T>(), position, settings: *settings }
    }
}

#[derive(Debug, Default)]
pub(super) struct Framer {
    wait: Option<Box<Wait>>,
}

impl Framer {
    /// The next value and its size. `None` asks for more bytes or, if there are no more, is a clean end.
    ///
    /// The context advances only with a value.
    #[inline(always)]
    pub(super) fn next<'de, T: Decode<'de>>(
        &mut self,
        arrived: Arrived<'de>,
        settings: &Settings,
        context: &mut T::Context,
    ) -> Result<Option<(T, usize)>, Error> {
        let Arrived { bytes, position, is_all } = arrived;
        if const { T::SHAPE.min_size() > 0 } && bytes.is_empty() {
            return Ok(None);
        }
        if self.wait.is_some() && !is_all && !self.may_be_whole::<T>(bytes, position, settings, context) {
            return Ok(None);
        }
        let mut reader = arrived.reader(settings);
        let available = reader.remaining().len();
        match reader.read_in_place::<T>(context) {
            // Any wait stays, to keep this path short. The next call finds it out of date.
            Ok(value) => Ok(Some((value, available - reader.remaining().len()))),
            Err(error) => {
                let subject = Subject::of::<T>(position, settings);
                self.start_waiting(error.in_type(T::__FACTS.name()), subject, bytes.len(), is_all)
                    .map(|()| None)
            }
        }
    }

    /// Drops what is known about the next value.
    #[cold]
    pub(super) fn forget(&mut self) {
        self.wait = None;
    }

    /// Allows for a caller's context being another than at the last call, where that is cheap.
    #[inline]
    pub(super) fn distrust<C: Context>(&mut self, _: &C) {
        if C::STATEFUL && self.wait.as_ref().is_some_and(|wait| wait.decoded < LARGE) {
            self.forget();
        }
    }

    /// Whether a real decode is worth trying.
    #[cold]
    #[inline(never)]
    fn may_be_whole<'de, T: Decode<'de>>(
        &mut self,
        bytes: &'de [u8],
        position: u64,
        settings: &Settings,
        context: &T::Context,
    ) -> bool {
        let subject = Subject::of::<T>(position, settings);
        self.wait.take_if(|wait| wait.subject != subject);
        let Some(wait) = &mut self.wait else { return true };
        if bytes.len() < wait.least_size {
            return false;
        }
        // A skim lets bad values pass, so a decode at each doubling finds them without much delay.
        if bytes.len() < LARGE || bytes.len() / 2 >= wait.decoded {
            return true;
        }
        let mut reader = Arrived { bytes, position, is_all: false }.reader(settings);
        let (skimmed, work) = (wait.progress)
            .measure(|progress| reader.attempt(|reader| T::skim(reader, &mut context.snapshot(), progress)));
        wait.work = wait.work.saturating_add(work);
        // Errors are left for the decode to find again, since a skim's have no path.
        let Err(Ok(size)) = skimmed.map_err(|error| least_size(error, bytes.len(), settings)) else {
            return true;
        };
        wait.least_size = size;
        is_too_much(wait.work, bytes.len(), settings)
    }

    /// Notes a failed decode of `available` bytes, and gives the error back unless more could help.
    #[cold]
    #[inline(never)]
    fn start_waiting(
        &mut self,
        error: Error,
        subject: Subject,
        available: usize,
        is_all: bool,
    ) -> Result<(), Error> {
        let earlier = self.wait.take().filter(|wait| wait.subject == subject);
        if is_all && available <= subject.settings.limits.max_value_size() {
            let is_clean_end = available == 0 && error.needed().is_some();
            return if is_clean_end { Ok(()) } else { Err(error) };
        }
        let (progress, work) = earlier.map_or((Progress::off(), 0), |wait| (wait.progress, wait.work));
        let work = work.saturating_add(available as u64);
        if error.needed().is_some() && is_too_much(work, available, &subject.settings) {
            let template = "the value comes in too many pieces: trying it again has read more than {} bytes";
            let limit = subject.settings.limits.max_retry_work();
            return Err(
                Error::with_number(ErrorKind::LimitExceeded, template, limit.into()).in_place_of(error)
            );
        }
        let least_size = least_size(error, available, &subject.settings)?;
        self.wait = Some(Box::new(Wait { subject, least_size, decoded: available, progress, work }));
        Ok(())
    }
}

impl<'de> Arrived<'de> {
    /// A reader over as many of the bytes as one value may take, so that the limit does not depend
    /// on how they arrived.
    #[inline]
    pub(super) fn reader(self, settings: &Settings) -> Reader<'de> {
        let allowed = self.bytes.get(..settings.limits.max_value_size()).unwrap_or(self.bytes);
        let mut reader = settings.reader(allowed, self.position);
        // With no bytes left, `rest` and `optional` must not make an endless row of empty values.
        reader.region.is_unfinished =
            !self.is_all || allowed.len() < self.bytes.len() || self.bytes.is_empty();
        reader
    }
}

fn is_too_much(work: u64, available: usize, settings: &Settings) -> bool {
    work.saturating_sub(FREE_PASSES.saturating_mul(available as u64)) > settings.limits.max_retry_work()
}

/// How many bytes to wait for after `error`, which comes back if waiting is of no use.
pub(super) fn least_size(error: Error, available: usize, settings: &Settings) -> Result<usize, Error> {
    let Some(needed) = error.needed() else { return Err(error) };
    let limit = settings.limits.max_value_size();
    let size = available.min(limit).saturating_add(needed);
    // A value that runs to the end may fill the limit exactly. Only the next byte can tell.
    let may_end_here = available == limit && needed == 1;
    if size <= limit || may_end_here {
        Ok(size)
    } else {
        Err(super::settings::too_large(size, limit).in_place_of(error))
    }
}
