//! Lists that own their elements.

use crate::Error;

/// A list that owns its elements, and takes them one at a time.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold packed bits",
    note = "a list with `#[bits(N)]` must own its elements: use a `Vec` or an array"
)]
pub trait Grow: Sized {
    /// The element.
    type Item;
    /// The list while it grows.
    type Growing;

    /// An empty list, which will probably get `count` elements.
    fn start(count: usize) -> Self::Growing;

    /// Adds an element.
    fn push(list: &mut Self::Growing, element: Self::Item) -> Result<(), Error>;

    /// The whole list.
    fn finish(list: Self::Growing) -> Self;

    /// Adds an element's echo to the list's, which is lost if that one is.
    fn push_copy(copies: &mut Option<Self::Growing>, copy: Option<Self::Item>) {
        if copies.as_mut().zip(copy).is_none_or(|(copies, copy)| Self::push(copies, copy).is_err()) {
            *copies = None;
        }
    }
}
