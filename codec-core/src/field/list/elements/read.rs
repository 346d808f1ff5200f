//! Walking a list's elements, to decode them or to find their end.

use super::{Empty, Stride, has_only_targets};
use crate::codec::decode::{is_number, skippable_size};
use crate::codec::progress::{Mark, Part, is_arriving, seeks_targets};
use crate::codec::reader::region::Tail;
use crate::field::list::{Extent, Kind, Progress, units};
use crate::{Context, Decode, Error, Reader};

/// Calls `read_one` for each element after those that are `passed`. It reads one, and says whether that
/// marked the end. Gives all that belong to the list: no terminator, padding or cut element.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn walk<'de, T: Decode<'de>, E: Extent<T>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    extent: &mut E,
    passed: Mark,
    read_one: impl FnMut(&mut Reader<'de>, &mut T::Context, &mut E) -> Result<bool, Error>,
) -> Result<Mark, Error> {
    const { assert!(!T::SHAPE.needs_extent(), "the elements of a list need an extent too: wrap them in a struct") };
    walk_by(reader, context, extent, const { Stride::of_type(&T::SHAPE, &T::__FACTS) }, passed, read_one)
}

/// The same for any elements with that `stride`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn walk_by<'de, T, E: Extent<T>, C: Context>(
    reader: &mut Reader<'de>,
    context: &mut C,
    extent: &mut E,
    stride: Stride,
    passed: Mark,
    mut read_one: impl FnMut(&mut Reader<'de>, &mut C, &mut E) -> Result<bool, Error>,
) -> Result<Mark, Error> {
    let (edge, outer) = (reader.edge(), reader.nesting);
    let first = reader.offset().wrapping_sub(passed.size);
    let mut padding = 0;
    if E::KIND == Kind::Rest {
        reader.await_end()?;
        padding = reader.padding_len();
    }
    let may_be_cut = E::KIND == Kind::UpTo || (E::KIND == Kind::Rest && reader.region.tail == Tail::Cut);
    let has_more = |reader: &Reader<'de>, extent: &E, count: usize| match E::KIND {
        Kind::Len | Kind::UpTo => count < extent.announced(),
        Kind::Rest => reader.rest.len() > padding,
        Kind::Terminator | Kind::Until => true,
    };
    if stride.may_nest && has_more(reader, extent, passed.count) {
        reader.nesting.descend()?;
    }
    let around = reader.clone();
    let mut index = passed.count;
    let end = loop {
        let start = reader.offset();
        if !has_more(reader, extent, index) {
            break start;
        }
        let before = if may_be_cut { Some((reader.origin.reach, context.snapshot())) } else { None };
        // An element that may be empty is tried even at the end.
        if may_be_cut && stride.least_size() > 0 && reader.rest.is_empty() && reader.await_end().is_ok() {
            break start;
        }
        let is_end = match (read_one(reader, context, extent), before) {
            (Ok(is_end), _) => is_end,
            (Err(error), Some((reach, state))) if error.ran_into(edge) && around.await_end().is_ok() => {
                reader.rewind(&around);
                (reader.origin.reach, *context) = (reach, state);
                reader.take_rest();
                break start;
            }
            (Err(error), _) => {
                let later = if may_be_cut { 0 } else { extent.announced().saturating_sub(index + 1) };
                let least = later.saturating_mul(stride.least_size());
                return Err(error.followed_by(least, edge).in_element(index, start));
            }
        };
        if stride.min_size == 0 && reader.offset() == start {
            let outcome = match stride.empty(E::KIND) {
                Empty::Refused => Err(Error::empty_element()),
                Empty::Counted => reader.count_empty(start, 0),
                Empty::Free => Ok(()),
            };
            outcome.map_err(|error| error.in_element(index, start))?;
        }
        if is_end && E::KIND == Kind::Terminator {
            break start;
        }
        index += 1;
        if is_end {
            break reader.offset();
        }
    };
    if E::KIND == Kind::Rest {
        reader.take_rest();
    }
    extent.found(index);
    reader.nesting = outer;
    Ok(Mark { count: index, size: end.wrapping_sub(first) })
}

/// Decodes each element and hands it to `keep`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn decode_each<'de, T: Decode<'de>, E: Extent<T>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    extent: &mut E,
    mut keep: impl FnMut(T) -> Result<(), Error>,
) -> Result<Mark, Error> {
    walk(
        reader,
        context,
        extent,
        Mark::default(),
        #[cfg_attr(not(debug_assertions), inline(always))]
        |reader, context, extent| {
            let element = T::decode_from(reader, context)?;
            let is_end = extent.is_end(&element)?;
            if !(is_end && E::KIND == Kind::Terminator) {
                keep(element)?;
            }
            Ok(is_end)
        },
    )
}

/// Reads a list of fixed-size `T` as one slice.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn read_units<'de, T: Decode<'de>, E: Extent<T>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    extent: &mut E,
    progress: &mut Progress,
) -> Result<&'de [u8], Error> {
    let endian = reader.endian;
    let units = units::read(reader, const { T::SHAPE.min_size() }, extent, progress, |extent, bytes| {
        extent.is_end(&T::decode_from(&mut Reader::new(bytes).with_endian(endian), context)?)
    })?;
    Ok(units.bytes)
}

/// Moves past a list whose elements nobody counts.
#[inline]
pub(crate) fn skim_unseen<'de, T: Decode<'de>, E: Extent<T>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    extent: &mut E,
    progress: &mut Progress,
) -> Result<(), Error> {
    if E::KIND == Kind::Rest && !<T::Context as Context>::STATEFUL && !seeks_targets::<T>(progress) {
        return reader.read_rest().map(drop);
    }
    progress.once::<T>(
        reader,
        context,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |reader, context, progress| skim(reader, context, extent, progress).map(drop),
    )
}

/// Moves past a list without keeping it, and says what it holds.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn skim<'de, T: Decode<'de>, E: Extent<T>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    extent: &mut E,
    progress: &mut Progress,
) -> Result<Mark, Error> {
    if let Some(size @ 1..) = const { skippable_size::<T>() } {
        if (!E::KIND.is_marked() || const { is_number::<T>() }) && !seeks_targets::<T>(progress) {
            let bytes = read_units(reader, context, extent, progress)?;
            return Ok(Mark { count: bytes.len() / size, size: bytes.len() });
        }
    }
    let (first, list) = (reader.offset(), progress.enter::<T>(reader, context));
    let passed = list.map(Part::mark).unwrap_or_default();
    reader.skip(passed.size)?;
    let mut count = passed.count;
    walk(
        reader,
        context,
        extent,
        passed,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |reader, context, extent| {
            let mark = Mark { count, size: reader.offset().wrapping_sub(first) };
            count += 1;
            progress.spend(const { T::SHAPE.min_size() }.max(1));
            let has_arrived = list.is_some_and(|list| progress.reach(list, mark, T::state(context)));
            let progress = if has_arrived { &mut Progress::off() } else { &mut *progress };
            if E::KIND.is_marked() {
                extent.is_end(&progress.decode_when_whole(reader, context, T::skim)?)
            } else if const { has_only_targets(&T::SHAPE, &T::__FACTS) } && !is_arriving(progress) {
                // Only its targets tell it from an empty element, and this skim would follow none.
                T::decode_from(reader, context).map(|_| false)
            } else {
                T::skim(reader, context, progress).map(|()| false)
            }
        },
    )
}

/// How many `T` to make room for.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn capacity<'de, T: Decode<'de>, E: Extent<T>>(reader: &Reader<'de>, extent: &E) -> usize {
    const { Stride::of_type(&T::SHAPE, &T::__FACTS) }.capacity(reader, extent)
}
