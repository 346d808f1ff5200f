//! What a loop over a list knows of its elements at compile time.

use crate::codec::facts::{Facts, Offsets};
use crate::field::list::{Extent, Kind};
use crate::{Reader, Shape};

/// What is known of each element.
#[derive(Clone, Copy, Debug)]
pub struct Stride {
    pub(crate) min_size: usize,
    pub(crate) is_fixed: bool,
    /// Whether the list counts as a level.
    pub(crate) may_nest: bool,
    pub(crate) empty: Empty,
}

/// What becomes of an element that takes no bytes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Empty {
    Refused,
    Counted,
    /// The type of an array bounds their number.
    Free,
}

impl Stride {
    /// For elements that their own type reads and writes.
    pub(crate) const fn of_type(shape: &Shape, facts: &Facts) -> Self {
        Self {
            min_size: shape.min_size(),
            is_fixed: shape.size().is_some(),
            may_nest: shape.size().is_none() || facts.may_nest(),
            empty: if has_only_targets(shape, facts) { Empty::Counted } else { Empty::Refused },
        }
    }

    /// For the elements of a list or array with `each`.
    #[must_use]
    pub const fn of_each(shape: &Shape, facts: &Facts, is_array: bool) -> Self {
        Self {
            may_nest: facts.may_nest() && !is_array,
            empty: if is_array { Empty::Free } else { Empty::Counted },
            ..Self::of_type(shape, facts)
        }
    }

    /// Whether only its targets tell an element from an empty one.
    #[must_use]
    pub const fn has_only_targets(self) -> bool {
        self.is_fixed && self.min_size == 0 && self.may_nest
    }

    /// A list that runs to the end would not get there.
    #[inline]
    pub(crate) const fn empty(self, kind: Kind) -> Empty {
        if matches!(kind, Kind::Rest) { Empty::Refused } else { self.empty }
    }

    /// The fewest bytes that an element which is accepted takes.
    #[inline]
    pub(crate) const fn least_size(self) -> usize {
        if self.min_size == 0 && matches!(self.empty, Empty::Refused) { 1 } else { self.min_size }
    }

    /// How many `T` to make room for.
    ///
    /// For elements that hold no lists, the count is as good as the bytes for it. Others get
    /// at most as much memory as there is input, halved at each depth so that nesting cannot multiply it.
    #[inline]
    pub(crate) fn capacity<T, E: Extent<T>>(self, reader: &Reader<'_>, extent: &E) -> usize {
        /// Short lists near the top are allocated exactly, even if their elements grow in memory.
        const SMALL: usize = 1024;

        let input = reader.rest.len();
        let could_fill = input / self.min_size.max(1);
        match (E::KIND, !self.may_nest) {
            (Kind::Len | Kind::UpTo, true) if self.min_size > 0 || !self.is_fixed => {
                extent.announced().min(could_fill)
            }
            (Kind::Rest, true) if self.is_fixed && self.min_size > 0 && reader.await_end().is_ok() => {
                could_fill
            }
            _ => {
                let memory = input.max(SMALL).checked_shr(reader.nesting.depth).unwrap_or(0);
                extent.announced().min(could_fill).min(memory / size_of::<T>().max(1))
            }
        }
    }
}

/// Whether all of a type's bytes lie behind offsets.
pub(crate) const fn has_only_targets(shape: &Shape, facts: &Facts) -> bool {
    matches!((shape.size(), facts.offsets), (Some(0), Offsets::Yes))
}
