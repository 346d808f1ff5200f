//! Finding where a `Seq` ends, without keeping its elements.

use super::place::Place;
use super::wire::{Owner, UNCOUNTED, Wire};
use crate::codec::decode::{is_number, may_nest};
use crate::codec::facts::{LOOKAHEAD, Offsets};
use crate::codec::reader::offsets::Eager;
use crate::codec::reader::region::Tail;
use crate::field::list::{Extent, Kind, Mark, elements};
use crate::{Context, Decode, Error, ErrorKind, Progress, Reader};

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
        && reader.region.tail == Tail::Exact
        && (owns_context || !<T::Context as Context>::STATEFUL);
    // Offsets are followed now, so that all of them count against the one limit.
    let offsets = const { T::__FACTS }.offsets_within(LOOKAHEAD);
    let follows =
        offsets == Offsets::Yes || (reader.offsets.eager == Eager::All && const { may_nest::<T>() });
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
        reader.advance_to(&copy);
        *context = later;
        kept?
    };
    // A `Seq` tells by its bytes where it ends.
    if const { elements::has_only_targets(&T::SHAPE, &T::__FACTS) } && kept.count > 0 {
        return Err(Error::empty_element().in_element(0, start.offset()));
    }
    if offsets == Offsets::Maybe && !follows && reader.offsets.eager == Eager::Hidden && !reader.is_skimming {
        let sought = seek_offsets::<T>(start.clone(), state.snapshot(), kept.size)?;
        reader.origin.reach = reader.origin.reach.max(sought.origin.reach);
        if sought.offsets.allowance.is_touched() {
            reader.offsets.allowance = sought.offsets.allowance;
        }
    }
    if const { may_nest::<T>() } && kept.size > 0 {
        start.nesting.descend_later()?;
    }
    let (place, stop) = (Place::of(&start, follows), start.rest.len().wrapping_sub(kept.size));
    Ok(Wire { place, context: state, stop, count: kept.count, owner: Owner::Field(name) })
}

/// Decodes the `size` bytes of a list whose elements may hide offsets, to learn how far those reach.
/// A bad element is passed over, as the iterator will, unless it is the offsets that must wait or stop.
#[cold]
#[inline(never)]
fn seek_offsets<'de, T: Decode<'de>>(
    mut reader: Reader<'de>,
    mut context: T::Context,
    size: usize,
) -> Result<Reader<'de>, Error> {
    // Offsets cannot reach past a list that ends where the input does.
    let is_last =
        reader.position().wrapping_add(size) == reader.origin.input.len() && !reader.region.is_unfinished;
    let after = reader.rest.len().saturating_sub(size);
    if is_last || reader.nesting.descend().is_err() {
        return Ok(reader);
    }
    for index in 0.. {
        let start = reader.clone();
        if start.rest.len() <= after {
            break;
        }
        if let Err(error) = T::decode_from(&mut reader, &mut context) {
            if reader.offsets.allowance.is_spent() || (start.region.is_unfinished && error.needed().is_some())
            {
                return Err(error.in_element(index, start.offset()));
            }
            reader.rewind(&start);
            reader.is_skimming = true;
            if <T::Context as Context>::STATEFUL
                || T::skim(&mut reader, &mut context, &mut Progress::off()).is_err()
            {
                reader.rewind(&start);
            }
            reader.is_skimming = false;
        }
        if reader.rest.len() >= start.rest.len() {
            break;
        }
    }
    Ok(reader)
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
    reader.is_skimming |= const { may_nest::<T>() };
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
    if const { is_number::<T>() } || reader.is_skimming || error.kind() == ErrorKind::LimitExceeded {
        return error;
    }
    // Once the rest has arrived, a bad element that can be skimmed will not fail the list.
    let must_wait = reader.region.is_unfinished && error.needed().is_some();
    let found = decode_all::<T, E>(&mut reader, &mut context, extent).err();
    found.filter(|found| !must_wait || found.needed().is_some()).unwrap_or(error)
}
