//! The ways that a list can end. Each is a type, so that a list's code holds only the one it uses.

use core::marker::PhantomData;

use crate::{Error, ErrorKind};

/// Which way a list ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// After a number of elements.
    Len,
    /// After a number of elements, or with the last whole one.
    UpTo,
    /// With the region or input.
    Rest,
    /// Before an element that is not kept.
    Terminator,
    /// With an element that is kept.
    Until,
}

impl Kind {
    /// Whether it takes a look at each element to find the end.
    #[inline]
    #[must_use]
    pub const fn is_marked(self) -> bool {
        matches!(self, Self::Terminator | Self::Until)
    }
}

/// The end of a list of `T`.
pub trait Extent<T> {
    /// Which of the methods mean anything.
    const KIND: Kind;

    /// The number of elements announced.
    #[inline]
    fn announced(&self) -> usize {
        0
    }

    /// Hears how many elements were there.
    #[inline]
    fn found(&mut self, _count: usize) {}

    /// Hears that the last `count` of them were half a character, and were dropped.
    #[inline]
    fn lost(&mut self, _count: usize) {}

    /// Whether `element` marks the end.
    #[inline]
    fn is_end(&mut self, _element: &T) -> Result<bool, Error> {
        Ok(false)
    }

    /// Whether `is_end` may look at a part of an element that encoding computes.
    #[inline]
    fn sees_computed(&self) -> bool {
        true
    }

    /// The element to write after the others.
    #[inline]
    fn terminator(&self) -> Option<&T> {
        None
    }

    /// The terminator, where it is a byte that can be searched for.
    #[inline]
    fn byte(&self) -> Option<u8> {
        None
    }
}

/// `len` and `len_prefix`.
#[derive(Debug)]
pub struct Len(pub usize);

impl<T> Extent<T> for Len {
    const KIND: Kind = Kind::Len;

    #[inline]
    fn announced(&self) -> usize {
        self.0
    }
}

/// `len` and `len_prefix` with `partial`. Reading leaves the number of missing elements in it.
#[derive(Debug)]
pub struct UpTo(pub usize);

impl<T> Extent<T> for UpTo {
    const KIND: Kind = Kind::UpTo;

    #[inline]
    fn announced(&self) -> usize {
        self.0
    }

    #[inline]
    fn found(&mut self, count: usize) {
        self.0 = self.0.saturating_sub(count);
    }

    #[inline]
    fn lost(&mut self, count: usize) {
        self.0 = self.0.saturating_add(count);
    }
}

/// `rest`, and a list that fills a region.
#[derive(Debug)]
pub struct Rest;

impl<T> Extent<T> for Rest {
    const KIND: Kind = Kind::Rest;
}

/// `terminator`, and the same as a byte if it is one.
#[derive(Debug)]
pub struct Terminator<T>(pub T, pub Option<u8>);

impl<T: PartialEq> Extent<T> for Terminator<T> {
    const KIND: Kind = Kind::Terminator;

    #[inline]
    fn is_end(&mut self, element: &T) -> Result<bool, Error> {
        Ok(*element == self.0)
    }

    #[inline]
    fn terminator(&self) -> Option<&T> {
        Some(&self.0)
    }

    #[inline]
    fn byte(&self) -> Option<u8> {
        self.1
    }
}

/// `until`. The closure gives `None` where its arithmetic or indexing fails.
pub struct Until<T, F>(F, bool, PhantomData<fn(&T)>);

impl<T, F: FnMut(&T) -> Option<bool>> Until<T, F> {
    /// Gives the closure's parameter its type.
    #[inline]
    pub fn new(is_last: F, sees_computed: bool) -> Self {
        Self(is_last, sees_computed, PhantomData)
    }
}

impl<T, F: FnMut(&T) -> Option<bool>> Extent<T> for Until<T, F> {
    const KIND: Kind = Kind::Until;

    #[inline]
    fn sees_computed(&self) -> bool {
        self.1
    }

    #[inline]
    fn is_end(&mut self, element: &T) -> Result<bool, Error> {
        (self.0)(element)
            .ok_or_else(|| Error::new(ErrorKind::InvalidLength, "arithmetic or indexing in `until` failed"))
    }
}

/// Checks that only the element meant to end a list would be taken to.
#[inline]
pub(crate) fn check_marker<T, E: Extent<T>>(extent: &mut E, element: &T, is_last: bool) -> Result<(), Error> {
    match (E::KIND, extent.is_end(element)?) {
        (Kind::Terminator, true) => Err(holds_terminator()),
        (Kind::Until, true) if !is_last => Err(Error::mismatch("`until` accepts an element before the last")),
        (Kind::Until, false) if is_last => Err(never_ends()),
        _ => Ok(()),
    }
}

pub(crate) fn holds_terminator() -> Error {
    Error::mismatch("the value contains its own terminator")
}

pub(crate) fn never_ends() -> Error {
    Error::mismatch("the list must end with an element that `until` accepts")
}

pub(crate) fn ends_in_padding() -> Error {
    Error::mismatch("the end of the value would be dropped as padding")
}
