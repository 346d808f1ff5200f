//! The mistakes that a layout's tokens show.
//!
//! One that rests on a type's name is only a doubt, which the compiler settles: the name may be that of
//! a user's type. Those that need to know more of a type are left to const assertions.

mod calcs;
mod checksums;
mod contexts;
mod each;
mod extents;
mod names;
mod partial_runs;
mod runs;
mod tags;
mod types;

use crate::model::{Body, Layout};
use crate::syntax::mistakes::Mistakes;

pub fn layout(layout: &mut Layout, mistakes: &mut Mistakes) {
    for record in layout.records_mut() {
        for index in 0..record.fields.len() {
            if !record.fields[index].is_broken {
                let result = types::check(record, index, mistakes)
                    .and_then(|()| checksums::check_type(&mut record.fields[index], mistakes))
                    .and_then(|()| contexts::check_borrow(record, index, mistakes))
                    .and_then(|()| each::check(record, index, mistakes));
                record.fields[index].is_broken = mistakes.keep(result).is_none();
            }
        }
    }
    for record in layout.records() {
        for (index, field) in record.fields.iter().enumerate().filter(|(_, field)| !field.is_broken) {
            // One mistake a field, since the others may follow from the first.
            mistakes.keep(
                extents::check_amounts(record, index)
                    .and_then(|()| extents::check_padding(field))
                    .and_then(|()| extents::check_leave(record, index))
                    .and_then(|()| extents::check_successor(record, index))
                    .and_then(|()| checksums::check(layout, record, index))
                    .and_then(|()| calcs::check(record, index)),
            );
        }
        names::check(layout, record, mistakes);
        calcs::check_measures(record, mistakes);
    }
    if !layout.is_bitstream {
        runs::check(layout, mistakes);
    }
    match &mut layout.body {
        Body::Enum(choice) if !choice.is_untagged() => tags::check(choice, layout.is_broken, mistakes),
        _ => {}
    }
}

fn refuse(tokens: impl quote::ToTokens, message: impl std::fmt::Display) -> syn::Result<()> {
    Err(syn::Error::new_spanned(tokens, message))
}
