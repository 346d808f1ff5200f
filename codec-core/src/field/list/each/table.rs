//! Tables: earlier lists that encoding computes from the elements of a later one, as `sizes` in
//! `each(size(sizes[index]))`.

use crate::Error;
use crate::field::probe::Probe;

/// A list whose entries encoding can set.
#[diagnostic::on_unimplemented(
    message = "encoding computes the entries of this list, but cannot change a `{Self}`",
    note = "use a `Vec` or an array; or, if the list is to be written as it is, add `#[stored]` to it"
)]
pub trait Table {
    /// The entry.
    type Item;

    /// Its entries.
    fn entries(&self) -> &[Self::Item];

    /// The same, unless they are borrowed.
    fn entries_mut(&mut self) -> &mut [Self::Item];

    /// Gives it `len` entries if its length can change, and says whether that did. `fill` makes new ones.
    #[inline]
    fn resize(&mut self, _len: usize, _fill: impl FnMut(usize) -> Option<Self::Item>) -> Result<bool, Error> {
        Ok(false)
    }

    /// Replaces an entry that differs from `entry`.
    #[inline]
    fn set(&mut self, index: usize, entry: Self::Item) -> Result<(), Error> {
        self.entries_mut().get_mut(index).map(|place| *place = entry).ok_or_else(is_stored)
    }
}

impl<T> Table for &[T] {
    type Item = T;

    #[inline]
    fn entries(&self) -> &[T] {
        self
    }

    #[inline]
    fn entries_mut(&mut self) -> &mut [T] {
        &mut []
    }
}

macro_rules! owned_tables {
    ($($(#[$when:meta])* [$($generics:tt)*] $table:ty { $($resize:tt)* })*) => {$(
        $(#[$when])*
        impl<T, $($generics)*> Table for $table {
            type Item = T;

            #[inline]
            fn entries(&self) -> &[T] {
                self
            }

            #[inline]
            fn entries_mut(&mut self) -> &mut [T] {
                self
            }

            $($resize)*
        }
    )*};
}

owned_tables! {
    [const N: usize] [T; N] {}

    #[cfg(feature = "alloc")]
    [] alloc::vec::Vec<T> {
        #[inline]
        fn resize(&mut self, len: usize, fill: impl FnMut(usize) -> Option<T>) -> Result<bool, Error> {
            let old = self.len();
            self.truncate(len);
            self.reserve(len.saturating_sub(old));
            extend::<Self>(self, old..len, fill).map(|()| old != len)
        }
    }

    #[cfg(feature = "alloc")]
    [] alloc::boxed::Box<[T]> {
        #[inline]
        fn resize(&mut self, len: usize, fill: impl FnMut(usize) -> Option<T>) -> Result<bool, Error> {
            let mut entries = core::mem::take(self).into_vec();
            let result = Table::resize(&mut entries, len, fill);
            *self = entries.into();
            result
        }
    }

    #[cfg(feature = "heapless")]
    [const N: usize, L: heapless::LenType] heapless::Vec<T, N, L> {
        #[inline]
        fn resize(&mut self, len: usize, fill: impl FnMut(usize) -> Option<T>) -> Result<bool, Error> {
            let old = self.len();
            self.truncate(len);
            extend::<Self>(self, old..len, fill).map(|()| old != len)
        }
    }
}

#[cfg(any(feature = "alloc", feature = "heapless"))]
#[inline]
fn extend<L: crate::field::list::Grow>(
    table: &mut L::Growing,
    mut new: core::ops::Range<usize>,
    mut fill: impl FnMut(usize) -> Option<L::Item>,
) -> Result<(), Error> {
    new.try_for_each(|index| L::push(table, fill(index).ok_or_else(no_entry)?))
}

/// The entry for the element `index`.
#[inline]
pub fn cell<L: Table>(table: &L, index: usize) -> Result<&L::Item, Error> {
    table.entries().get(index).ok_or_else(no_entry)
}

/// The probe for a table's entries, whose type the derive may not know.
#[inline]
pub fn probe_entry<L: Table>(_: &L) -> Probe<L::Item> {
    Probe::NEW
}

#[cold]
fn no_entry() -> Error {
    Error::mismatch("the list that describes the elements has no entry for this one")
}

/// The error for an entry that is wrong, and must stay.
#[cold]
#[must_use]
pub fn is_stored() -> Error {
    Error::mismatch("the list that describes the elements is written as it is, and is wrong for this one")
}
