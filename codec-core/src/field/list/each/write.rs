//! Writing a list with `each` among bytes, and checking that it would read back.

use super::{Built, List, Stride};
use crate::base::limits::Nesting;
use crate::codec::echo::{Corrections, Echo};
use crate::field::list::elements::{Empty, wrote_only};
use crate::field::list::extent::{check_marker, ends_in_padding, never_ends};
use crate::field::list::{Extent, Grow, Kind};
use crate::{Error, Output, Writer};

/// Writes a list, and gives its echo if it `echoes`. `write` then gives that of each element.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn write_list<L: List, E: Extent<L::Item>, O: Output>(
    list: &L,
    writer: &mut Writer<O>,
    extent: &mut E,
    stride: Stride,
    echoes: bool,
    mut write: impl FnMut(&L::Item, &mut Writer<O>, usize) -> Result<Option<L::Item>, Error>,
) -> Result<Echo<L>, Error> {
    let (elements, before) = (list.elements(), Corrections::of(writer));
    let mut copies = echoes.then(|| L::start(elements.len()));
    let mut open = OpenList::new::<L::Item, E, O>(writer, stride, elements.is_empty())?;
    let mut rest = elements.iter();
    while let Some(element) = rest.next() {
        let copy = open.push(writer, extent, element, rest.len() == 0, &mut write)?;
        Built::<L>::push_copy(&mut copies, copy);
    }
    open.close(writer, extent, &mut write)?;
    Ok(if echoes { before.echo(writer, copies.map(L::finish)) } else { Echo::Same })
}

/// A list that is being written.
pub(crate) struct OpenList {
    stride: Stride,
    index: usize,
    outer: Nesting,
}

impl OpenList {
    #[inline]
    pub(crate) fn new<T, E: Extent<T>, O: Output>(
        writer: &mut Writer<O>,
        stride: Stride,
        is_empty: bool,
    ) -> Result<Self, Error> {
        if is_empty && E::KIND == Kind::Until {
            return Err(never_ends());
        }
        let outer = writer.nesting;
        if stride.may_nest && (!is_empty || E::KIND == Kind::Terminator) {
            writer.nesting.descend()?;
        }
        Ok(Self { stride, index: 0, outer })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push<T, E: Extent<T>, O: Output>(
        &mut self,
        writer: &mut Writer<O>,
        extent: &mut E,
        element: &T,
        is_last: bool,
        write: &mut impl FnMut(&T, &mut Writer<O>, usize) -> Result<Option<T>, Error>,
    ) -> Result<Option<T>, Error> {
        let (index, start, len) = (self.index, writer.offset(), writer.output.len());
        self.index += 1;
        let padding = writer.region.padding.filter(|_| E::KIND == Kind::Rest && is_last);
        let echo = write(element, writer, index).and_then(|echo| {
            self.count_if_empty(E::KIND, writer, start)?;
            if E::KIND.is_marked() && !writer.pass.is_provisional {
                check_marker(extent, echo.as_ref().unwrap_or(element), is_last)?;
            }
            match padding {
                Some(byte) if wrote_only(byte, writer, len) => Err(ends_in_padding()),
                _ => Ok(echo),
            }
        });
        echo.map_err(|error| error.in_element(index, start))
    }

    #[inline]
    pub(crate) fn close<T, E: Extent<T>, O: Output>(
        self,
        writer: &mut Writer<O>,
        extent: &mut E,
        write: &mut impl FnMut(&T, &mut Writer<O>, usize) -> Result<Option<T>, Error>,
    ) -> Result<(), Error> {
        if let Some(terminator) = extent.terminator() {
            let start = writer.offset();
            let echo = write(terminator, writer, self.index)?;
            self.count_if_empty(E::KIND, writer, start)?;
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

    #[inline]
    fn count_if_empty<O: Output>(
        &self,
        kind: Kind,
        writer: &mut Writer<O>,
        start: usize,
    ) -> Result<(), Error> {
        match self.stride.empty(kind) {
            _ if self.stride.min_size > 0 || writer.offset() != start => Ok(()),
            Empty::Refused => Err(Error::empty_element()),
            Empty::Counted => writer.count_empty(start, 0),
            Empty::Free => Ok(()),
        }
    }
}

/// A guess at the size of a list, from that of each element with one level less.
#[inline]
pub fn size_hint<L: List>(list: &L, levels: u32, hint: impl Fn(&L::Item, u32) -> usize) -> usize {
    let Some(levels) = levels.checked_sub(1) else { return 0 };
    list.elements().iter().fold(0, |size, element| hint(element, levels).saturating_add(size))
}
