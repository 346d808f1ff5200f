//! Lists with `each`. The derive generates a closure for one element, and these are the loops around it.

pub mod bits;
mod kept;
pub(crate) mod read;
mod table;
pub(crate) mod write;

pub use self::kept::Keeper;
pub use self::read::{read_list, skim_list};
pub use self::table::{Table, cell, is_stored, probe_entry};
pub use self::write::{size_hint, write_list};
use super::Grow;
pub use super::elements::Stride;
use crate::Error;

/// The places in the queue of a list's `at` elements.
#[cfg(feature = "alloc")]
pub type Tickets = alloc::vec::Vec<crate::codec::writer::offsets::Ticket>;

/// A list or array that owns its elements.
#[diagnostic::on_unimplemented(
    message = "`each` cannot reach the elements of `{Self}`",
    note = "use a `Vec`, a boxed slice, a `heapless::Vec` or an array"
)]
pub trait List: Sized {
    /// The element.
    type Item;
    /// The list while it grows.
    type Growing;
    /// The length of an array.
    const LEN: Option<usize>;

    /// An empty list, which will probably get `count` elements.
    fn start(count: usize) -> Self::Growing;

    /// Adds an element.
    fn push(list: &mut Self::Growing, element: Self::Item) -> Result<(), Error>;

    /// The whole list. An array must have been given all its elements.
    fn finish(list: Self::Growing) -> Self;

    /// Its elements.
    fn elements(&self) -> &[Self::Item];
}

#[diagnostic::do_not_recommend]
impl<L: Grow + AsRef<[L::Item]>> List for L {
    type Item = L::Item;
    type Growing = L::Growing;
    const LEN: Option<usize> = None;

    #[inline]
    fn start(count: usize) -> L::Growing {
        <L as Grow>::start(count)
    }

    #[inline]
    fn push(list: &mut L::Growing, element: L::Item) -> Result<(), Error> {
        <L as Grow>::push(list, element)
    }

    #[inline]
    fn finish(list: L::Growing) -> Self {
        <L as Grow>::finish(list)
    }

    #[inline]
    fn elements(&self) -> &[L::Item] {
        self.as_ref()
    }
}

impl<T, const N: usize> List for [T; N] {
    type Item = T;
    type Growing = ([Option<T>; N], usize);
    const LEN: Option<usize> = Some(N);

    #[inline]
    fn start(_: usize) -> Self::Growing {
        ([const { None }; N], 0)
    }

    #[inline]
    fn push((slots, len): &mut Self::Growing, element: T) -> Result<(), Error> {
        if let Some(slot) = slots.get_mut(*len) {
            (*slot, *len) = (Some(element), *len + 1);
        }
        Ok(())
    }

    #[inline]
    fn finish((slots, _): Self::Growing) -> Self {
        slots.map(|slot| slot.unwrap_or_else(|| crate::base::impossible()))
    }

    #[inline]
    fn elements(&self) -> &[T] {
        self
    }
}

/// The number in [`List::LEN`]. The derive sees to it that there is one.
#[must_use]
pub const fn array_len(len: Option<usize>) -> usize {
    if let Some(len) = len { len } else { 0 }
}

/// Gives a [`List`] to code that builds a [`Grow`].
struct Built<L>(L);

impl<L: List> Grow for Built<L> {
    type Item = L::Item;
    type Growing = L::Growing;

    #[inline]
    fn start(count: usize) -> L::Growing {
        L::start(count)
    }

    #[inline]
    fn push(list: &mut L::Growing, element: L::Item) -> Result<(), Error> {
        L::push(list, element)
    }

    #[inline]
    fn finish(list: L::Growing) -> Self {
        Self(L::finish(list))
    }
}
