//! [`Seq`], a list that is left where it lies, and its iterator.

mod codec;
mod end;
pub(crate) mod framed;
mod iter;
mod place;
mod wire;

use core::fmt;

use self::framed::Framing;
pub use self::iter::Iter;
use self::wire::{Owner, UNCOUNTED, Wire};
use crate::{Context, Decode, Error, NoContext};

/// A list that is left in the input, and decoded an element at a time. It never allocates.
///
/// It takes any extent that a `Vec` takes. Reading one only finds its end, so a bad element shows
/// when it is reached. It remembers the byte order, context (`C`), offset and depth that it was
/// read with, and is encoded in the byte order of its new parent.
///
/// ```
/// use codec_core::{Decode, Encode, Seq};
///
/// #[derive(Encode, Decode)]
/// #[endian(big)]
/// struct Samples<'a> {
///     #[len_prefix(u8)]
///     values: Seq<'a, u16>,
/// }
///
/// let samples = Samples::decode(&[2, 0, 7, 1, 0])?;
/// assert_eq!(samples.values.get(1).transpose()?, Some(256));
///
/// let built = Samples { values: Seq::from(&[7, 256]) };
/// assert_eq!(built.encode()?, [2, 0, 7, 1, 0]);
/// # Ok::<(), codec_core::Error>(())
/// ```
pub struct Seq<'a, T, C = NoContext>(Source<'a, T, C>);

enum Source<'a, T, C> {
    Items(&'a [T]),
    Wire(Wire<'a, C>),
}

impl<'a, T, C> Seq<'a, T, C> {
    /// A list with no elements.
    #[must_use]
    pub const fn new() -> Self {
        Self(Source::Items(&[]))
    }

    /// Whether there are no elements.
    #[must_use]
    #[inline]
    pub fn is_empty(&self) -> bool {
        match &self.0 {
            Source::Items(items) => items.is_empty(),
            Source::Wire(wire) => wire.has_ended(),
        }
    }

    /// Where the list starts in the whole input, or `None` for a list built from values.
    #[must_use]
    #[inline]
    pub fn offset(&self) -> Option<usize> {
        match &self.0 {
            Source::Items(_) => None,
            Source::Wire(wire) => Some(wire.place.offset()),
        }
    }

    /// The bytes that the elements lie in, or `None` for a list built from values.
    #[must_use]
    #[inline]
    pub fn as_bytes(&self) -> Option<&'a [u8]> {
        match &self.0 {
            Source::Items(_) => None,
            Source::Wire(wire) => wire.place.rest.get(..wire.size()),
        }
    }
}

impl<'a, T: Decode<'a, Context = C>, C: Context> Seq<'a, T, C> {
    /// How many items [`iter`](Self::iter) yields.
    ///
    /// This walks a list that fills a region with elements of varying size, and is O(1) otherwise.
    #[must_use]
    #[inline]
    pub fn len(&self) -> usize {
        match &self.0 {
            Source::Items(items) => items.len(),
            Source::Wire(wire) if wire.count != UNCOUNTED => wire.count,
            Source::Wire(wire) => count::<T>(wire.clone()),
        }
    }

    /// Decodes the elements in order.
    ///
    /// After a bad element it goes on with the next, if it can still tell where that starts and
    /// there is no context that the bad one should have changed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn iter(&self) -> Iter<'a, T, C>
    where
        T: Clone,
    {
        self.clone().into_iter()
    }

    /// Decodes one element: in O(1) if `T` has a fixed size and no context.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get(&self, index: usize) -> Option<Result<T, Error>>
    where
        T: Clone,
    {
        self.iter().nth(index)
    }

    /// Calls `visit` with each element and whether it is the last, without cloning any.
    #[inline]
    fn try_for_each<E>(
        &self,
        mut visit: impl FnMut(Result<&T, Error>, bool) -> Result<(), E>,
    ) -> Result<(), E> {
        match &self.0 {
            Source::Items(items) => items
                .iter()
                .enumerate()
                .try_for_each(|(index, item)| visit(Ok(item), index + 1 == items.len())),
            Source::Wire(wire) => {
                // The field that is being written names itself in an error's path.
                let framing = wire.framing::<T>().map(|framing| Framing("", framing.1));
                let (mut wire, mut index) = (Wire { owner: Owner::Field(""), ..wire.clone() }, 0);
                let mut allowance = wire.place.allowance();
                while let Some(element) = match &framing {
                    Some(framing) => wire.next_framed::<T>(framing, &mut index, &mut allowance),
                    None => wire.next::<T>(&mut index, &mut allowance),
                } {
                    match element {
                        Ok(element) => visit(Ok(&element), wire.has_ended())?,
                        Err(error) => visit(Err(error), wire.has_ended())?,
                    }
                }
                Ok(())
            }
        }
    }
}

#[inline(never)]
fn count<'a, T: Decode<'a>>(wire: Wire<'a, T::Context>) -> usize {
    wire.elements::<T>().count()
}

impl<T, C: Context> Clone for Source<'_, T, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone(&self) -> Self {
        match self {
            Self::Items(items) => Self::Items(items),
            Self::Wire(wire) => Self::Wire(wire.clone()),
        }
    }
}

impl<T, C: Context> Clone for Seq<'_, T, C> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T, C> Default for Seq<'_, T, C> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'a, T, C> From<&'a [T]> for Seq<'a, T, C> {
    fn from(items: &'a [T]) -> Self {
        Self(Source::Items(items))
    }
}

impl<'a, T, C, const N: usize> From<&'a [T; N]> for Seq<'a, T, C> {
    fn from(items: &'a [T; N]) -> Self {
        Self(Source::Items(items))
    }
}

#[cfg(feature = "alloc")]
impl<'a, T, C> From<&'a alloc::vec::Vec<T>> for Seq<'a, T, C> {
    fn from(items: &'a alloc::vec::Vec<T>) -> Self {
        Self(Source::Items(items))
    }
}

/// Shows the elements, and a bad one as its error.
impl<'a, T: Decode<'a, Context = C> + fmt::Debug, C: Context> fmt::Debug for Seq<'a, T, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = f.debug_list();
        self.try_for_each(|element, _| {
            match element {
                Ok(element) => list.entry(element),
                Err(error) => list.entry(&error),
            };
            Ok(())
        })?;
        list.finish()
    }
}

/// Compares the elements. Two bad ones are equal if their errors are of one kind.
impl<'a, T: Decode<'a, Context = C> + PartialEq, C: Context> PartialEq for Seq<'a, T, C> {
    fn eq(&self, other: &Self) -> bool {
        let same = |left: Result<&T, Error>, right: Result<&T, &Error>| {
            left.map_err(|error| error.kind()) == right.map_err(Error::kind)
        };
        match &other.0 {
            Source::Items(items) => {
                let mut items = items.iter();
                let all = self.try_for_each(|left, _| {
                    items.next().filter(|right| same(left, Ok(right))).map(drop).ok_or(())
                });
                all.is_ok() && items.next().is_none()
            }
            Source::Wire(wire) => {
                let mut items = wire.elements::<T>();
                let all = self.try_for_each(|left, _| {
                    items.next().filter(|right| same(left, right.as_ref())).map(drop).ok_or(())
                });
                all.is_ok() && items.next().is_none()
            }
        }
    }
}

impl<'a, T: Decode<'a, Context = C> + Eq, C: Context> Eq for Seq<'a, T, C> {}
