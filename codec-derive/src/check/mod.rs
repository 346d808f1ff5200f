//! The mistakes that a layout's tokens show. Those that need types are left to const assertions.

mod checksums;
mod extents;
mod names;
mod runs;
mod tags;
mod types;

use crate::model::{Body, Layout};
use crate::syntax::mistakes::Mistakes;

pub fn layout(layout: &Layout, mistakes: &mut Mistakes) {
    for record in layout.records() {
        for (index, field) in record.fields.iter().enumerate().filter(|(_, field)| !field.is_broken) {
            // One mistake a field, since the others may follow from the first.
            mistakes.keep(
                types::check(field)
                    .and_then(|()| extents::check_amounts(record, index))
                    .and_then(|()| extents::check_ending(field))
                    .and_then(|()| extents::check_successor(record, index))
                    .and_then(|()| checksums::check(layout, record, index)),
            );
        }
        names::check(layout, record, mistakes);
    }
    runs::check(layout, mistakes);
    if let Body::Enum(choice) = &layout.body {
        tags::check(choice, layout.is_broken, mistakes);
    }
}

fn refuse(tokens: impl quote::ToTokens, message: impl std::fmt::Display) -> syn::Result<()> {
    Err(syn::Error::new_spanned(tokens, message))
}
