//! Lists and arrays in a bit stream. Each element starts at the bit after the one before it.

use super::BitShape;
use crate::codec::decode::{is_number, may_nest};
use crate::codec::echo::{Echo, Mode, NoEcho, Watch, observe};
use crate::field::list::elements::Element;
use crate::field::list::extent::{check_marker, never_ends};
use crate::field::list::{DecodeList, Extent, Grow, Kind};
use crate::{BitReader, BitWriter, Decode, Encode, Error, ErrorKind, Output};

/// Reads an array whose elements `read` gives.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_array<'de, T, const N: usize>(
    bits: &mut BitReader<'_, 'de>,
    mut read: impl FnMut(&mut BitReader<'_, 'de>) -> Result<T, Error>,
) -> Result<[T; N], Error> {
    let mut slots = [const { None }; N];
    for (index, slot) in slots.iter_mut().enumerate() {
        let start = bits.unread.mark();
        *slot = Some(read(bits).map_err(|error| start.locate_element(error, index))?);
    }
    // Unlike `map`, this is inlined, so a short array stays in registers.
    Ok(core::array::from_fn(|index| slots[index].take().unwrap_or_else(|| crate::base::impossible())))
}

/// Writes an array.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_array<'e, T, O: Output>(
    elements: &'e [T],
    bits: &mut BitWriter<'_, O>,
    mut write: impl FnMut(&'e T, &mut BitWriter<'_, O>) -> Result<(), Error>,
) -> Result<(), Error> {
    for (index, element) in elements.iter().enumerate() {
        let start = bits.unwritten.mark();
        write(element, bits).map_err(|error| start.locate_element(error, index))?;
    }
    Ok(())
}

/// Reads a list whose elements `read` gives, and have that `shape`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_list<'de, L: Grow, E: Extent<L::Item>>(
    bits: &mut BitReader<'_, 'de>,
    extent: &mut E,
    shape: BitShape,
    may_nest: bool,
    mut read: impl FnMut(&mut BitReader<'_, 'de>) -> Result<L::Item, Error>,
) -> Result<L, Error> {
    let padding = if E::KIND == Kind::Rest { bits.most_padding()? } else { 0 };
    let has_more = |bits: &BitReader<'_, 'de>, extent: &E, count: usize| match E::KIND {
        Kind::Len | Kind::UpTo => count < extent.announced(),
        Kind::Rest => bits.remaining_bits() > padding || !is_padding(bits, shape),
        Kind::Terminator | Kind::Until => true,
    };
    let outer = bits.reader.nesting;
    if may_nest && has_more(bits, extent, 0) {
        bits.reader.nesting.descend()?;
    }
    let (mut list, mut index) = (L::start(capacity::<L::Item, E>(bits, extent, shape, may_nest)), 0);
    while has_more(bits, extent, index) {
        let (start, left) = (bits.unread.mark(), bits.remaining_bits());
        let outcome = read(bits).and_then(|element| {
            if shape.min == 0 && bits.remaining_bits() == left {
                if E::KIND == Kind::Rest { Err(empty_element()) } else { bits.count_empty() }?;
            }
            let is_end = extent.is_end(&element)?;
            if !(is_end && E::KIND == Kind::Terminator) {
                L::push(&mut list, element)?;
            }
            Ok(is_end)
        });
        match outcome {
            Ok(true) => break,
            Ok(false) => index += 1,
            Err(error) => {
                let later = extent.announced().saturating_sub(index + 1).saturating_mul(shape.min as usize);
                return Err(start.locate_element(error.followed_by(later / 8, bits.unread.edge), index));
            }
        }
    }
    bits.reader.nesting = outer;
    Ok(L::finish(list))
}

/// Whether the last few bits of a stream can be no element of that `shape`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_padding(bits: &BitReader<'_, '_>, shape: BitShape) -> bool {
    let left = bits.remaining_bits() as u32;
    left < shape.min.max(1) || left < shape.zeros && { bits.unread }.pop(left) == 0
}

/// How many `T` to make room for, by the rule for lists of bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
fn capacity<T, E: Extent<T>>(bits: &BitReader<'_, '_>, extent: &E, shape: BitShape, may_nest: bool) -> usize {
    const SMALL: usize = 1024;
    /// About the least that an allocator hands out.
    const LEAST: usize = 32;

    let input = usize::try_from(bits.remaining_bits()).unwrap_or(usize::MAX);
    let could_fill = input / (shape.min as usize).max(1);
    match (E::KIND, !may_nest && shape.width().is_some()) {
        (Kind::Rest, true) => could_fill,
        (Kind::Until, _) => LEAST / size_of::<T>().max(1),
        (_, true) => extent.announced().min(could_fill),
        _ => {
            let memory = (input / 8).max(SMALL).checked_shr(bits.reader.nesting.depth).unwrap_or(0);
            extent.announced().min(could_fill).min(memory / size_of::<T>().max(1))
        }
    }
}

/// Writes a list. `write` is also told whether the end of the list depends on the element, and then gives
/// it as decoding will see it, if that differs.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_list<T, E: Extent<T>, O: Output>(
    elements: &[T],
    bits: &mut BitWriter<'_, O>,
    extent: &mut E,
    shape: BitShape,
    may_nest: bool,
    write: impl FnMut(&T, &mut BitWriter<'_, O>, bool) -> Result<Option<T>, Error>,
) -> Result<(), Error> {
    write_and_keep(elements, bits, extent, shape, may_nest, write, drop)
}

/// The same, and hands what `write` gives for each element to `keep`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn write_and_keep<T, E: Extent<T>, O: Output>(
    elements: &[T],
    bits: &mut BitWriter<'_, O>,
    extent: &mut E,
    shape: BitShape,
    may_nest: bool,
    mut write: impl FnMut(&T, &mut BitWriter<'_, O>, bool) -> Result<Option<T>, Error>,
    mut keep: impl FnMut(Option<T>),
) -> Result<(), Error> {
    if elements.is_empty() && E::KIND == Kind::Until {
        return Err(never_ends());
    }
    let (outer, is_watched) = (bits.writer.nesting, E::KIND.is_marked() && extent.sees_computed());
    if may_nest && (!elements.is_empty() || E::KIND == Kind::Terminator) {
        bits.writer.nesting.descend()?;
    }
    let mut write = core::convert::identity(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |element: &T, bits: &mut BitWriter<'_, O>| {
            let position = bits.position();
            let echo = write(element, bits, is_watched)?;
            if shape.min == 0 && bits.position() == position {
                if E::KIND == Kind::Rest { Err(empty_element()) } else { bits.count_empty() }?;
            }
            Ok(echo)
        },
    );
    for (index, element) in elements.iter().enumerate() {
        let start = bits.unwritten.mark();
        let echo = write(element, bits).and_then(|echo| {
            if !bits.writer.pass.is_provisional {
                check_marker(extent, echo.as_ref().unwrap_or(element), index + 1 == elements.len())?;
            }
            Ok(echo)
        });
        keep(echo.map_err(|error| start.locate_element(error, index))?);
    }
    if let Some(terminator) = extent.terminator() {
        let echo = write(terminator, bits)?;
        if !echo.map_or(Ok(true), |echo| extent.is_end(&echo))? && !bits.writer.pass.is_provisional {
            return Err(Error::mismatch("the terminator would not read back as itself"));
        }
    }
    bits.writer.nesting = outer;
    let shortest = if bits.unwritten.is_followed { shape.min } else { shape.zeros };
    if E::KIND == Kind::Rest { bits.end_here(shortest.max(1)) } else { Ok(()) }
}

#[cold]
fn empty_element() -> Error {
    Error::new(
        ErrorKind::InvalidLength,
        "an element of a list that runs to the end must take at least one bit",
    )
}

/// Reads a list of values that have a codec of their own.
#[cfg_attr(not(any(feature = "alloc", feature = "heapless")), expect(dead_code))]
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn decode_owned<'de, T, L, E>(
    bits: &mut BitReader<'_, 'de>,
    context: &mut T::Context,
    extent: &mut E,
) -> Result<L, Error>
where
    T: Decode<'de>,
    L: Grow<Item = T> + DecodeList<'de, Item = T, Context = T::Context>,
    E: Extent<T>,
{
    let shape = const { T::__FACTS.bits.sized(&T::SHAPE) };
    const { assert!(!T::SHAPE.needs_extent(), "the elements of a list need an extent too: wrap them in a struct") };
    if (const { is_number::<T>() } || shape.is_bytes) && bits.is_aligned() {
        return bits.in_bytes(|reader| L::decode_list(reader, context, extent));
    }
    bits.apart(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |bits| {
            read_list(
                bits,
                extent,
                const { T::__FACTS.bits.sized(&T::SHAPE) },
                const { may_nest::<T>() },
                #[cfg_attr(not(debug_assertions), inline(always))]
                |bits| T::decode_from_bits(bits, context),
            )
        },
    )
}

/// Whether a list of `T` that starts here is written as a list of bytes is.
#[inline]
pub(crate) fn lies_in_bytes<T: Encode, O: Output>(bits: &BitWriter<'_, O>) -> bool {
    bits.is_aligned() && const { T::__IS_NUMBER || T::__FACTS.bits.is_bytes }
}

/// Writes values that have a codec of their own. If `M` asks for echoes, they go to `keep`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn write_values<M: Mode, T: Encode, E: Extent<T>, O: Output>(
    elements: &[T],
    bits: &mut BitWriter<'_, O>,
    context: &mut T::Context,
    extent: &mut E,
    keep: impl FnMut(Option<T>),
) -> Result<(), Error> {
    let shape = const { T::__FACTS.bits.sized(&T::SHAPE) };
    let may_nest = const { T::SHAPE.size().is_none() || T::__FACTS.may_nest() };
    write_and_keep(
        elements,
        bits,
        extent,
        shape,
        may_nest,
        #[cfg_attr(not(debug_assertions), inline(always))]
        |element, bits, is_watched| {
            if !(const { E::KIND.is_marked() && T::__FACTS.may_differ(&[&[]]) } && is_watched) {
                M::write(Element, element, bits, context).map(|echo| M::open(echo).into_copy())
            } else if const { T::__FACTS.may_nest() || core::mem::needs_drop::<T>() } {
                observe::<M, T, _, _>(Element, element, bits, context).map(Echo::into_copy)
            } else {
                observe_at_once(element, bits, context).map(Echo::into_copy)
            }
        },
        keep,
    )
}

/// [`observe`] for a value whose echo costs less than the second pass that it may save.
#[cfg_attr(not(debug_assertions), inline(always))]
fn observe_at_once<T: Encode, O: Output>(
    value: &T,
    bits: &mut BitWriter<'_, O>,
    context: &mut T::Context,
) -> Result<Echo<T>, Error> {
    let watch = Watch::start(bits.writer, true);
    let echo = value.__echo_bits(bits, context)?;
    watch.end(bits.writer);
    echo.require(bits.writer)
}

/// Writes such a list.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn encode_owned<T: Encode, E: Extent<T>, O: Output>(
    elements: &[T],
    bits: &mut BitWriter<'_, O>,
    context: &mut T::Context,
    extent: &mut E,
) -> Result<(), Error> {
    if lies_in_bytes::<T, O>(bits) {
        return bits.in_bytes(|writer| {
            crate::field::list::elements::encode_slice(elements, writer, context, extent)
        });
    }
    bits.apart(
        #[cfg_attr(not(debug_assertions), inline(always))]
        |bits| write_values::<NoEcho, T, E, O>(elements, bits, context, extent, drop),
    )
}

/// Writes such a list, and gives what decoding will see.
#[cfg(any(feature = "alloc", feature = "heapless"))]
pub(crate) fn echo_owned<T, L, E, O>(
    list: &L,
    bits: &mut BitWriter<'_, O>,
    context: &mut T::Context,
    extent: &mut E,
) -> Result<Echo<L>, Error>
where
    T: Encode,
    L: Grow<Item = T> + crate::field::list::EncodeList<Item = T, Context = T::Context> + AsRef<[T]>,
    E: Extent<T>,
    O: Output,
{
    if lies_in_bytes::<T, O>(bits) {
        return bits.in_bytes(|writer| list.echo_list(writer, context, extent));
    }
    let (before, mut copies) = (crate::codec::echo::Corrections::of(bits.writer), Some(L::start(0)));
    write_values::<crate::codec::echo::WithEcho, T, E, O>(list.as_ref(), bits, context, extent, |copy| {
        L::push_copy(&mut copies, copy);
    })?;
    Ok(before.echo(bits.writer, copies.map(L::finish)))
}
