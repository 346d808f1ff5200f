//! Writing a list's elements, and checking that they would read back.

use super::has_only_targets;
use crate::base::limits::Nesting;
use crate::codec::echo::{Echo, Mode, NoEcho, form, observe};
use crate::codec::writer::Window;
use crate::codec::writer::manual::write_numbers;
use crate::field::list::extent::{check_marker, ends_in_padding, never_ends};
use crate::field::list::{Extent, Kind, units};
use crate::{Context, Encode, Endian, Error, Output, Writer};

/// Writes a list one element at a time, checking that it would read back.
#[derive(Debug)]
pub(crate) struct ListWriter {
    index: usize,
    outer: Nesting,
}

impl ListWriter {
    #[inline]
    pub(crate) fn open<T: Encode, E: Extent<T>, O: Output>(
        writer: &mut Writer<O>,
        is_empty: bool,
    ) -> Result<Self, Error> {
        const {
            assert!(
                !T::SHAPE.needs_extent(),
                "the elements of a list need an extent too: wrap them in a struct"
            )
        };
        if is_empty && E::KIND == Kind::Until {
            return Err(never_ends());
        }
        let outer = writer.nesting;
        if const { T::SHAPE.size().is_none() || T::__FACTS.may_nest() }
            && (!is_empty || E::KIND == Kind::Terminator)
        {
            writer.nesting.descend()?;
        }
        Ok(Self { index: 0, outer })
    }

    /// Writes an element, and gives its echo if `M` asks for one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push<M: Mode, T: Encode, E: Extent<T>, O: Output>(
        &mut self,
        writer: &mut Writer<O>,
        context: &mut T::Context,
        extent: &mut E,
        element: &T,
        is_last: bool,
    ) -> Result<M::Of<T>, Error> {
        let (index, start, len) = (self.index, writer.offset(), writer.output.len());
        self.index += 1;
        let padding = writer.region.padding.filter(|_| E::KIND == Kind::Rest && is_last);
        let would_be_padding = match padding {
            // A `const` keeps the trial's encoder from being compiled for other lists.
            Some(byte) if const { O::COUNTS && matches!(E::KIND, Kind::Rest) } => {
                would_be(byte, writer, context, element)
            }
            _ => false,
        };
        let result = match write_marked::<M, T, E, O>(writer, context, extent, element, is_last) {
            Ok(_) if would_be_padding || padding.is_some_and(|byte| wrote_only(byte, writer, len)) => {
                Err(ends_in_padding())
            }
            result => result,
        };
        result.map_err(|error| error.in_element(index, start))
    }

    /// Writes a whole list. Only a last element that could look like padding needs all of `push`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push_all<T: Encode, E: Extent<T>, O: Output>(
        &self,
        writer: &mut Writer<O>,
        context: &mut T::Context,
        extent: &mut E,
        elements: &[T],
    ) -> Result<(), Error> {
        let may_look_padded = E::KIND == Kind::Rest && writer.region.padding.is_some();
        let (plain, last) = elements.split_at(elements.len().saturating_sub(may_look_padded.into()));
        // The index is worked out after an error, which spares the loop a register.
        let mut rest = plain.iter();
        while let Some(element) = rest.next() {
            let (len, is_last) = (writer.output.len(), rest.len() == 0 && last.is_empty());
            if let Err(error) = write_marked::<NoEcho, T, E, O>(writer, context, extent, element, is_last) {
                return Err(error.in_element(plain.len() - rest.len() - 1, writer.base.wrapping_add(len)));
            }
        }
        match last {
            [last] => Self { index: plain.len(), ..*self }.push_apart(writer, context, extent, last),
            _ => Ok(()),
        }
    }

    /// In a function of its own, the optimiser knows that the bytes written are not the writer's.
    #[inline(never)]
    fn push_all_apart<T: Encode, E: Extent<T>, O: Output>(
        &self,
        writer: &mut Writer<O>,
        context: &mut T::Context,
        extent: &mut E,
        elements: &[T],
    ) -> Result<(), Error> {
        self.push_all(writer, context, extent, elements)
    }

    #[cold]
    #[inline(never)]
    fn push_apart<T: Encode, E: Extent<T>, O: Output>(
        mut self,
        writer: &mut Writer<O>,
        context: &mut T::Context,
        extent: &mut E,
        last: &T,
    ) -> Result<(), Error> {
        self.push::<NoEcho, T, E, O>(writer, context, extent, last, true)
    }

    #[inline]
    pub(crate) fn close<T: Encode, E: Extent<T>, O: Output>(
        self,
        writer: &mut Writer<O>,
        context: &mut T::Context,
        extent: &mut E,
    ) -> Result<(), Error> {
        if let Some(terminator) = extent.terminator() {
            let start = writer.offset();
            let echo = match const { T::__FACTS.may_differ(&[&[]]) } {
                true => observe::<NoEcho, T, _, _>(Element, terminator, writer, context)?.into_copy(),
                false => terminator.encode_to(writer, context).map(|()| None)?,
            };
            check_advanced::<T, O>(E::KIND, writer, start)?;
            if !echo.map_or(Ok(true), |echo| extent.is_end(&echo))? && !writer.pass.is_provisional {
                return Err(Error::mismatch("the terminator would not read back as itself"));
            }
        }
        if E::KIND == Kind::Rest {
            writer.end_here();
        }
        writer.nesting = self.outer;
        Ok(())
    }
}

/// The `Form` of an element, whose list has counted the level already.
pub(crate) struct Element;

form! {
    [T: Encode] Element, |_, value: T, cursor, context|
    bytes: (value.encode_to(cursor, context), value.__echo(cursor, context)),
    bits: (value.encode_to_bits(cursor, context), value.__echo_bits(cursor, context)),
}

/// Writes an element, and checks that it ends the list if and only if it should.
#[cfg_attr(not(debug_assertions), inline(always))]
fn write_marked<M: Mode, T: Encode, E: Extent<T>, O: Output>(
    writer: &mut Writer<O>,
    context: &mut T::Context,
    extent: &mut E,
    element: &T,
    is_last: bool,
) -> Result<M::Of<T>, Error> {
    let start = writer.offset();
    let echo = if const { E::KIND.is_marked() && T::__FACTS.may_differ(&[&[]]) } && extent.sees_computed() {
        let echo = observe::<M, T, _, _>(Element, element, writer, context)?;
        if !writer.pass.is_provisional {
            check_marker(extent, if let Echo::Copy(copy) = &echo { copy } else { element }, is_last)?;
        }
        M::wrap(|| echo)
    } else {
        check_marker(extent, element, is_last)?;
        M::write(Element, element, writer, context)?
    };
    check_advanced::<T, O>(E::KIND, writer, start).map(|()| echo)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn check_advanced<T: Encode, O: Output>(
    kind: Kind,
    writer: &mut Writer<O>,
    start: usize,
) -> Result<(), Error> {
    if const { T::SHAPE.min_size() == 0 } && writer.offset() == start {
        let is_counted = const { has_only_targets(&T::SHAPE, &T::__FACTS) } && kind != Kind::Rest;
        if is_counted { writer.count_empty(start, 0) } else { Err(Error::empty_element()) }
    } else {
        Ok(())
    }
}

/// Whether there are bytes from `start` on, and all are `byte` for good.
#[inline(never)]
pub(crate) fn wrote_only<O: Output>(byte: u8, writer: &mut Writer<O>, start: usize) -> bool {
    let is_final = !writer.pass.is_provisional;
    let bytes = writer.written().get(start..).unwrap_or_default();
    is_final && !bytes.is_empty() && bytes.iter().all(|&written| written == byte)
}

/// The same for an output that keeps no bytes, by a trial on the stack that has no passes to spare, and so
/// no trial inside it. An element that is too much for that passes, and is refused when it is really written.
#[inline(never)]
fn would_be<T: Encode, O: Output>(byte: u8, writer: &Writer<O>, context: &T::Context, element: &T) -> bool {
    let buffer = &mut [0; 256];
    let mut trial = writer.beside(Window::new(buffer), writer.offset());
    core::mem::take(&mut trial.pass.rewrites_left) > 0
        && element.encode_to(&mut trial, &mut context.snapshot()).is_ok()
        && wrote_only(byte, &mut trial, 0)
}

/// Writes the elements of a slice, and collects their echoes if each has one.
#[cfg(any(feature = "alloc", feature = "heapless"))]
pub(crate) fn echo_slice<T: Encode, L: crate::field::list::Grow<Item = T>, E: Extent<T>, O: Output>(
    elements: &[T],
    writer: &mut Writer<O>,
    context: &mut T::Context,
    extent: &mut E,
) -> Result<Option<L>, Error> {
    let (mut list, mut copies) =
        (ListWriter::open::<T, E, O>(writer, elements.is_empty())?, Some(L::start(0)));
    for (index, element) in elements.iter().enumerate() {
        let is_last = index + 1 == elements.len();
        let echo =
            list.push::<crate::codec::echo::WithEcho, T, E, O>(writer, context, extent, element, is_last)?;
        L::push_copy(&mut copies, echo.into_copy());
    }
    list.close(writer, context, extent).map(|()| copies.map(L::finish))
}

/// Writes the elements of a slice.
#[inline]
pub(crate) fn encode_slice<T: Encode, E: Extent<T>, O: Output>(
    elements: &[T],
    writer: &mut Writer<O>,
    context: &mut T::Context,
    extent: &mut E,
) -> Result<(), Error> {
    let list = ListWriter::open::<T, E, O>(writer, elements.is_empty())?;
    if const { T::__IS_NUMBER } {
        let bytes = T::__as_bytes(elements);
        units::check(writer, elements, bytes, extent)?;
        write_numbers(writer, bytes, size_of::<T>(), Endian::NATIVE)?;
    } else if const { T::SHAPE.size().is_some() } {
        list.push_all(writer, context, extent, elements)?;
    } else if !elements.is_empty() {
        list.push_all_apart(writer, context, extent, elements)?;
    }
    list.close(writer, context, extent)
}

/// A guess at the size of `elements`, for [`Encode::size_hint`].
#[inline]
pub(crate) fn size_hint<T: Encode>(elements: &[T], levels: u32) -> usize {
    match (const { T::SHAPE.size() }, levels.checked_sub(1)) {
        (Some(size), _) => size.saturating_mul(elements.len()),
        (None, Some(levels)) => {
            elements.iter().fold(0, |size, element| element.size_hint(levels).saturating_add(size))
        }
        (None, None) => 0,
    }
}
