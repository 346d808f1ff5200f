use core::fmt;
use core::iter::FusedIterator;

use super::{Seq, Source};
use crate::codec::decode::skippable_size;
use crate::codec::reader::offsets::Allowance;
use crate::{Context, Decode, Error, NoContext};

impl<'a, T: Decode<'a, Context = C> + Clone, C: Context> IntoIterator for Seq<'a, T, C> {
    type Item = Result<T, Error>;
    type IntoIter = Iter<'a, T, C>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_iter(self) -> Self::IntoIter {
        let allowance = match &self.0 {
            Source::Items(_) => Allowance::new(0),
            Source::Wire(wire) => wire.place.allowance(),
        };
        Iter { source: self.0, index: 0, allowance }
    }
}

impl<'a, T: Decode<'a, Context = C> + Clone, C: Context> IntoIterator for &Seq<'a, T, C> {
    type Item = Result<T, Error>;
    type IntoIter = Iter<'a, T, C>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The elements of a [`Seq`], decoded as they are asked for.
#[must_use = "iterators are lazy"]
pub struct Iter<'a, T, C = NoContext> {
    source: Source<'a, T, C>,
    /// Of the next element on the wire, for the paths of errors.
    index: usize,
    allowance: Allowance,
}

impl<'a, T: Decode<'a, Context = C> + Clone, C: Context> Iterator for Iter<'a, T, C> {
    type Item = Result<T, Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        match &mut self.source {
            Source::Items(items) => {
                let item;
                (item, *items) = items.split_first()?;
                Some(Ok(item.clone()))
            }
            Source::Wire(wire) => wire.next(&mut self.index, &mut self.allowance),
        }
    }

    #[inline]
    fn nth(&mut self, skipped: usize) -> Option<Self::Item> {
        match (&mut self.source, const { skippable_size::<T>() }) {
            (Source::Items(items), _) => *items = items.get(skipped..).unwrap_or_default(),
            (Source::Wire(wire), Some(size)) => {
                wire.place.rest = wire.place.rest.get(skipped.saturating_mul(size)..).unwrap_or_default();
                self.index = self.index.saturating_add(skipped);
            }
            (Source::Wire(_), None) => {
                return (0..=skipped).try_fold(None, |_, _| self.next().map(Some))?;
            }
        }
        self.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = match (&self.source, const { skippable_size::<T>() }) {
            (Source::Items(items), _) => items.len(),
            (Source::Wire(wire), Some(size @ 1..)) => wire.size() / size,
            (Source::Wire(wire), _) => {
                return (0, Some(wire.size().min(wire.count.saturating_sub(self.index))));
            }
        };
        (left, Some(left))
    }
}

impl<'a, T: Decode<'a, Context = C> + Clone, C: Context> FusedIterator for Iter<'a, T, C> {}

impl<T, C: Context> Clone for Iter<'_, T, C> {
    fn clone(&self) -> Self {
        Self { source: self.source.clone(), ..*self }
    }
}

impl<T, C> fmt::Debug for Iter<'_, T, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Iter").finish_non_exhaustive()
    }
}
