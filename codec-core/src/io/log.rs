//! What the skims of one unfinished value have found.
//!
//! A part that is finished drops the entries inside it, and so does each element of a list. What is left
//! is the way down to where the bytes ran out, with the finished parts beside it.
//!
//! A state can be large, so it is copied only for a part that an earlier skim met too. That is a few
//! times for each skim, and costs reading once more what the last one got through.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::base::state::Saved;
use crate::codec::progress::{Known, Log, Mark, Part};
use crate::{Progress, State};

/// Bounds the memory where a list cannot resume, and so keeps the entries of all its elements.
const MOST_ENTRIES: usize = 1 << 18;

#[derive(Debug, Default)]
struct Entries {
    entries: Vec<Entry>,
    /// The entry of the next part that this skim meets.
    next: usize,
    work: u64,
}

#[derive(Debug)]
struct Entry {
    offset: usize,
    known: Known,
    /// The state at a list's mark, or after a whole part.
    state: Option<Saved>,
}

impl Progress {
    /// Runs `skim` with one that is on, and says how much work it did.
    pub(super) fn measure<R>(&mut self, skim: impl FnOnce(&mut Self) -> R) -> (R, u64) {
        // A skim that panicked may have left the log anywhere.
        self.log.get_or_insert_with(|| Box::<Entries>::default()).rewind();
        (skim(self), self.log.as_mut().map_or(0, |log| log.rewind()))
    }
}

impl Entries {
    /// Drops all entries after that of `part`, which is the last one still open.
    fn forget_inside(&mut self, part: Part) {
        self.next = part.index + 1;
        self.entries.truncate(self.next);
    }
}

impl Log for Entries {
    fn enter(&mut self, offset: usize, state: Option<&mut dyn State>) -> Option<Part> {
        let index = Some(self.next).filter(|&index| index < MOST_ENTRIES)?;
        self.next += 1;
        // The offsets differ only if a hand-written skim goes another way than before.
        let Some(entry) = self.entries.get(index).filter(|entry| entry.offset == offset) else {
            let known = Known::Begun { mark: Mark::default(), reached: 0 };
            self.entries.truncate(index);
            self.entries.push(Entry { offset, known, state: None });
            return Some(Part { index, known: Known::New });
        };
        if let (Some(state), Some(saved)) = (state, &entry.state) {
            state.restore(saved);
        }
        Some(Part { index, known: entry.known })
    }

    fn reach(&mut self, list: Part, next: Mark, state: Option<&mut dyn State>) -> bool {
        let before = if let Known::Begun { reached, .. } = list.known { Some(reached) } else { None };
        match next.count.cmp(&before.unwrap_or(0)) {
            core::cmp::Ordering::Less => return true,
            core::cmp::Ordering::Equal => {}
            core::cmp::Ordering::Greater => self.forget_inside(list),
        }
        let Some(Entry { known: Known::Begun { mark, reached }, state: saved, .. }) =
            self.entries.get_mut(list.index)
        else {
            return false;
        };
        *reached = next.count;
        match state.filter(|state| !is_empty(*state)) {
            None => *mark = next,
            // Also after the element that ran out, which may be large.
            Some(state) if next.count > mark.count && before.is_some_and(|last| next.count - last <= 1) => {
                (*mark, *saved) = (next, Some(state.save()));
            }
            Some(_) => {}
        }
        false
    }

    fn finish(&mut self, part: Part, size: usize, state: Option<&mut dyn State>) {
        if !matches!(part.known, Known::Arrived) {
            self.forget_inside(part);
        }
        let Some(entry) = self.entries.get_mut(part.index) else { return };
        (entry.known, entry.state) = match (state, part.known) {
            (Some(state), _) if is_empty(state) => (Known::Whole { size }, None),
            (None, _) | (_, Known::New) => (Known::Arrived, None),
            (Some(state), _) => (Known::Whole { size }, Some(state.save())),
        };
    }

    fn work(&mut self) -> &mut u64 {
        &mut self.work
    }

    fn rewind(&mut self) -> u64 {
        self.next = 0;
        core::mem::take(&mut self.work)
    }
}

fn is_empty(state: &dyn State) -> bool {
    size_of_val(state) == 0
}
