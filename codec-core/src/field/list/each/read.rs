//! Reading and skimming a list with `each`, among bytes.

use super::{List, Stride};
use crate::codec::progress::{Mark, Part};
use crate::field::list::elements::walk_by;
use crate::field::list::{Extent, Kind};
use crate::{Context, Error, Progress, Reader, State};

/// Reads a list whose elements `read` gives, by their numbers.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_list<'de, L: List, E: Extent<L::Item>, C: Context>(
    reader: &mut Reader<'de>,
    context: &mut C,
    extent: &mut E,
    stride: Stride,
    read: impl FnMut(&mut Reader<'de>, &mut C, usize) -> Result<L::Item, Error>,
) -> Result<L, Error> {
    let mut list = L::start(stride.capacity::<L::Item, E>(reader, extent));
    read_each(reader, context, extent, stride, read, |element| L::push(&mut list, element))?;
    Ok(L::finish(list))
}

/// Hands each element that belongs to the list to `keep`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read_each<'de, T, E: Extent<T>, C: Context>(
    reader: &mut Reader<'de>,
    context: &mut C,
    extent: &mut E,
    stride: Stride,
    mut read: impl FnMut(&mut Reader<'de>, &mut C, usize) -> Result<T, Error>,
    mut keep: impl FnMut(T) -> Result<(), Error>,
) -> Result<Mark, Error> {
    let mut index = 0;
    walk_by(
        reader,
        context,
        extent,
        stride,
        Mark::default(),
        #[cfg_attr(not(debug_assertions), inline(always))]
        |reader, context, extent| {
            let element = read(reader, context, index)?;
            index += 1;
            let is_end = extent.is_end(&element)?;
            if !(is_end && E::KIND == Kind::Terminator) {
                keep(element)?;
            }
            Ok(is_end)
        },
    )
}

/// Moves past a list, from where the last skim ran out. `skim` gives an element only if it may mark the
/// end, and `state` is what the elements change of the context.
#[inline]
pub fn skim_list<'de, T, E: Extent<T>, C: Context>(
    reader: &mut Reader<'de>,
    context: &mut C,
    extent: &mut E,
    stride: Stride,
    progress: &mut Progress,
    state: fn(&mut C) -> Option<&mut dyn State>,
    mut skim: impl FnMut(&mut Reader<'de>, &mut C, usize, &mut Progress) -> Result<Option<T>, Error>,
) -> Result<(), Error> {
    progress.once_by(reader, context, state, |reader, context, progress| {
        let (first, list) = (reader.offset(), progress.enter_by(reader, context, state));
        let passed = list.map(Part::mark).unwrap_or_default();
        reader.skip(passed.size)?;
        let mut count = passed.count;
        let skim_one = |reader: &mut Reader<'de>, context: &mut C, extent: &mut E| {
            let mark = Mark { count, size: reader.offset().wrapping_sub(first) };
            count += 1;
            progress.spend(stride.min_size.max(1));
            let has_arrived = list.is_some_and(|list| progress.reach(list, mark, state(context)));
            if has_arrived {
                reader.excuse_element();
            }
            let progress = if has_arrived { &mut Progress::off() } else { &mut *progress };
            skim(reader, context, mark.count, progress)?.map_or(Ok(false), |element| extent.is_end(&element))
        };
        walk_by(reader, context, extent, stride, passed, skim_one).map(drop)
    })
}
