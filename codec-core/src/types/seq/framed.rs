//! A `Seq` with `each`, whose attributes say where the bytes of each element are.
//!
//! The list keeps a function that finds those bytes, and the element's own type then decodes them. Only
//! types that read to the end can be such elements, so other lists never ask whether they have one.

use super::place::Place;
use super::wire::{Owner, Wire, locate};
use super::{Seq, Source};
use crate::codec::echo::{Corrections, Echo};
use crate::codec::facts::{LOOKAHEAD, Offsets};
use crate::codec::nested::decode_nested;
use crate::codec::reader::offsets::{Allowance, Eager};
use crate::codec::reader::region::Region;
use crate::field::list::each::write::OpenList;
use crate::field::list::elements::{Empty, Stride, walk_by};
use crate::field::list::{Extent, Mark};
use crate::{Context, Decode, Error, NoContext, Output, Reader, Writer};

/// Moves past the element with that number, and gives its own bytes.
type Frame = for<'de> fn(&mut Reader<'de>, usize) -> Result<&'de [u8], Error>;

/// A field's label, and how to find its elements.
#[derive(Debug)]
pub struct Framing(pub &'static str, pub Frame);

/// Moves past a list, and keeps its place.
#[inline]
pub fn read_seq<'de: 'a, 'a, T: Decode<'de, Context = NoContext>, E: Extent<T>>(
    reader: &mut Reader<'de>,
    extent: &mut E,
    stride: Stride,
    framing: &'static Framing,
) -> Result<Seq<'a, T>, Error> {
    let (mut start, mut count) = (reader.clone(), 0);
    // Offsets are followed now, so that all of them count against the one limit.
    let follows = match const { T::__FACTS }.offsets_within(LOOKAHEAD) {
        Offsets::No => false,
        Offsets::Maybe => matches!(reader.offsets.eager, Eager::Hidden | Eager::All),
        Offsets::Yes => true,
    };
    let read_one = |reader: &mut Reader<'de>, context: &mut NoContext, extent: &mut E| {
        let before = reader.clone();
        let bytes = framing.1(reader, count)?;
        count += 1;
        if !follows && !E::KIND.is_marked() {
            return Ok(false);
        }
        let mut inside = before;
        let element = decode::<T>(&mut inside, bytes, context);
        (reader.origin.reach, reader.offsets.allowance) = (inside.origin.reach, inside.offsets.allowance);
        extent.is_end(&element?)
    };
    let kept = walk_by(reader, &mut NoContext, extent, takes_bytes(stride), Mark::default(), read_one)?;
    if stride.may_nest && kept.size > 0 {
        start.nesting.descend_later()?;
    }
    let (place, stop) = (Place::of(&start, follows), start.rest.len().wrapping_sub(kept.size));
    let owner = Owner::Framed(framing);
    Ok(Seq(Source::Wire(Wire { place, context: NoContext, stop, count: kept.count, owner })))
}

/// Writes a list, and gives its echo.
#[inline]
pub fn write_seq<'a, T: Decode<'a, Context = NoContext>, E: Extent<T>, O: Output>(
    list: &Seq<'a, T>,
    writer: &mut Writer<O>,
    extent: &mut E,
    stride: Stride,
    echoes: bool,
    mut write: impl FnMut(&T, &mut Writer<O>, usize) -> Result<Option<T>, Error>,
) -> Result<Echo<Seq<'a, T>>, Error> {
    let before = Corrections::of(writer);
    let mut open = OpenList::new::<T, E, O>(writer, takes_bytes(stride), list.is_empty())?;
    list.try_for_each(|element, is_last| open.push(writer, extent, element?, is_last, &mut write).map(drop))?;
    open.close(writer, extent, &mut write)?;
    Ok(before.echo(writer, (echoes && !before.grew(writer)).then(|| list.clone())))
}

/// A `Seq` tells by its bytes where it ends.
const fn takes_bytes(stride: Stride) -> Stride {
    Stride { empty: Empty::Refused, ..stride }
}

/// Decodes `bytes`, which lie ahead of the reader.
fn decode<'de, T: Decode<'de>>(
    reader: &mut Reader<'de>,
    bytes: &[u8],
    context: &mut T::Context,
) -> Result<T, Error> {
    // An empty slice may point anywhere.
    let distance = bytes.as_ptr().addr().wrapping_sub(reader.rest.as_ptr().addr());
    reader.skip(if distance <= reader.rest.len() { distance } else { 0 })?;
    let region = Region::open(reader, bytes.len(), None)?;
    let element = decode_nested(reader, context)?;
    region.close(reader).map(|()| element)
}

impl<'a, C: Context> Wire<'a, C> {
    /// How to find the elements, unless their type does that.
    #[inline]
    pub(super) fn framing<T: Decode<'a>>(&self) -> Option<&'static Framing> {
        match self.owner {
            Owner::Framed(framing) if const { T::SHAPE.is_open_ended() } => Some(framing),
            _ => None,
        }
    }

    /// The next element, of the field `name`. A bad one is passed over, since its end is known.
    pub(super) fn next_framed<T: Decode<'a, Context = C>>(
        &mut self,
        &Framing(name, frame): &Framing,
        index: &mut usize,
        allowance: &mut Allowance,
    ) -> Option<Result<T, Error>> {
        if self.has_ended() {
            return None;
        }
        let (mut inside, number, start) = (self.place.reader(*allowance), *index, self.place.offset());
        let mut after = inside.clone();
        let bytes = frame(&mut after, number);
        (self.place.rest, *index) = (if bytes.is_ok() { after.rest } else { &[] }, number.wrapping_add(1));
        let element = bytes.and_then(|bytes| decode(&mut inside, bytes, &mut self.context));
        *allowance = inside.offsets.allowance;
        Some(element.map_err(|error| locate(error, name, number, start)))
    }
}

#[cfg(feature = "inspect")]
impl<T> Seq<'_, T> {
    /// The length of a list that [`read_seq`] gave, which has counted its elements.
    pub(crate) fn framed_len(&self) -> usize {
        match &self.0 {
            Source::Items(items) => items.len(),
            Source::Wire(wire) => wire.count,
        }
    }
}
