//! Writing a list's elements, and checking that they would read back.

use crate::base::limits::Nesting;
use crate::codec::writer::steps::write_numbers;
use crate::field::list::extent::{check_marker, ends_in_padding, never_ends};
use crate::field::list::{Extent, Kind, units};
use crate::{Encode, Endian, Error, Output, Writer};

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
        if const { T::SHAPE.may_nest() } && (!is_empty || E::KIND == Kind::Terminator) {
            writer.nesting.descend()?;
        }
        Ok(Self { index: 0, outer })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push<T: Encode, E: Extent<T>, O: Output>(
        &mut self,
        writer: &mut Writer<O>,
        context: &mut T::Context,
        extent: &mut E,
        element: &T,
        is_last: bool,
    ) -> Result<(), Error> {
        let (index, start) = (self.index, writer.offset());
        self.index += 1;
        let result = match (check_marker(extent, element, is_last), E::KIND, is_last, writer.padding) {
            (Err(error), ..) => Err(error),
            (_, Kind::Rest, true, Some(padding)) => write_before_padding(writer, context, element, padding),
            _ => write_element(writer, context, element),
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
        let may_look_padded = E::KIND == Kind::Rest && writer.padding.is_some();
        let (plain, last) = elements.split_at(elements.len().saturating_sub(may_look_padded.into()));
        for (index, element) in plain.iter().enumerate() {
            let len = writer.output.len();
            let result = match check_marker(extent, element, index + 1 == elements.len()) {
                Ok(()) => write_element(writer, context, element),
                Err(error) => Err(error),
            };
            if let Err(error) = result {
                return Err(error.in_element(index, writer.base.wrapping_add(len)));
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
        self.push(writer, context, extent, last, true)
    }

    #[inline]
    pub(crate) fn close<T: Encode, E: Extent<T>, O: Output>(
        self,
        writer: &mut Writer<O>,
        context: &mut T::Context,
        extent: &E,
    ) -> Result<(), Error> {
        if let Some(terminator) = extent.terminator() {
            write_element(writer, context, terminator)?;
        }
        if E::KIND == Kind::Rest {
            writer.end_here();
        }
        writer.nesting = self.outer;
        Ok(())
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn write_element<T: Encode, O: Output>(
    writer: &mut Writer<O>,
    context: &mut T::Context,
    element: &T,
) -> Result<(), Error> {
    let start = writer.offset();
    element.encode_to(writer, context)?;
    if const { T::SHAPE.min_size() == 0 } && writer.offset() == start {
        Err(Error::empty_element())
    } else {
        Ok(())
    }
}

/// Writes the last element of a `padded` region, which must not look like the padding.
#[inline(never)]
fn write_before_padding<T: Encode, O: Output>(
    writer: &mut Writer<O>,
    context: &mut T::Context,
    element: &T,
    padding: u8,
) -> Result<(), Error> {
    let start = writer.output.len();
    let would_be_padding = O::COUNTS && writer.would_be_padding(element, context, padding);
    write_element(writer, context, element)?;
    if would_be_padding || writer.wrote_only(padding, start) { Err(ends_in_padding()) } else { Ok(()) }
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
    if const { T::SHAPE.is_number() } {
        let bytes = T::numbers_as_bytes(elements);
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
