//! Finding where a `Seq` ends, without keeping its elements.

use super::place::Place;
use super::wire::{UNCOUNTED, Wire};
use crate::codec::reader::region::Tail;
use crate::field::list::{Extent, Kind, Mark, elements};
use crate::{Context, Decode, Error, ErrorKind, Progress, Reader};

/// How many boxes and lists to look through for `at` fields.
const LOOKAHEAD: u8 = 4;

/// Moves past a list. `owns_context` says that nothing after it sees the context.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn read<'de, T: Decode<'de>, E: Extent<T>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    extent: &mut E,
    name: &'static str,
    owns_context: bool,
) -> Result<Wire<'de, T::Context>, Error> {
    let (mut start, state) = (reader.clone(), context.snapshot());
    let varies = const { T::SHAPE.size().is_none() };
    let is_lazy = E::KIND == Kind::Rest
        && varies
        && reader.tail == Tail::Exact
        && (owns_context || !<T::Context as Context>::STATEFUL);
    // Offsets are followed now, so that all of them count against the one limit.
    let follows = T::follows_offsets(LOOKAHEAD) || (reader.displaced && const { T::SHAPE.may_nest() });
    let kept = if is_lazy && !follows {
        Mark { count: UNCOUNTED, size: reader.read_rest()?.len() }
    } else if !follows && const { is_quick(E::KIND, T::SHAPE.size()) } {
        match skim(reader, context, extent) {
            Ok(kept) => kept,
            Err(error) => return Err(explain::<T, E>(start.clone(), state.snapshot(), extent, error)),
        }
    } else {
        // The call is given copies, so that the caller's own can stay in registers.
        let (mut copy, mut later) = (reader.clone(), context.snapshot());
        let kept = walk::<T, E>(&mut copy, &mut later, extent, follows);
        (reader.rest, reader.reach, reader.allowance) = (copy.rest, copy.reach, copy.allowance);
        *context = later;
        kept?
    };
    if const { T::SHAPE.may_nest() } && kept.size > 0 {
        start.nesting.descend_later()?;
    }
    let (place, stop) = (Place::of(&start, follows), start.rest.len().wrapping_sub(kept.size));
    Ok(Wire { place, context: state, stop, count: kept.count, name })
}

/// Whether skimming such a list takes so little code that it belongs in its holder's.
const fn is_quick(kind: Kind, size: Option<usize>) -> bool {
    match kind {
        Kind::Len | Kind::UpTo => true,
        Kind::Rest => size.is_some(),
        Kind::Terminator | Kind::Until => false,
    }
}

#[inline(never)]
fn walk<'de, T: Decode<'de>, E: Extent<T>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    extent: &mut E,
    follows: bool,
) -> Result<Mark, Error> {
    if follows {
        return decode_all::<T, E>(reader, context, extent);
    }
    let (start, state) = (reader.clone(), context.snapshot());
    skim(reader, context, extent).map_err(|error| explain::<T, E>(start, state, extent, error))
}

#[inline(never)]
fn decode_all<'de, T: Decode<'de>, E: Extent<T>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    extent: &mut E,
) -> Result<Mark, Error> {
    elements::decode_each(reader, context, extent, |_: T| Ok(()))
}

/// Skims a list. An `until`, or a field that another names, may still decode a `Seq` inside it.
#[cfg_attr(not(debug_assertions), inline(always))]
fn skim<'de, T: Decode<'de>, E: Extent<T>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    extent: &mut E,
) -> Result<Mark, Error> {
    let was_skimming = reader.is_skimming;
    reader.is_skimming |= const { T::SHAPE.may_nest() };
    let kept = elements::skim(reader, context, extent, &mut Progress::off());
    reader.is_skimming = was_skimming;
    kept
}

/// Skimming keeps no paths, so its error is found again by decoding.
#[cold]
#[inline(never)]
fn explain<'de, T: Decode<'de>, E: Extent<T>>(
    mut reader: Reader<'de>,
    mut context: T::Context,
    extent: &mut E,
    error: Error,
) -> Error {
    // If each level decoded again while being skimmed, the work would double with each.
    if const { T::SHAPE.is_number() } || reader.is_skimming || error.kind() == ErrorKind::LimitExceeded {
        return error;
    }
    // Once the rest has arrived, a bad element that can be skimmed will not fail the list.
    let must_wait = reader.unfinished && error.needed().is_some();
    let found = decode_all::<T, E>(&mut reader, &mut context, extent).err();
    found.filter(|found| !must_wait || found.needed().is_some()).unwrap_or(error)
}
