//! Statements that do nothing but name the traits that a type's fields need.
//!
//! The compiler reports the first use of a missing trait in each function, and merges errors that
//! are the same. So starting every function with these leaves one error for each trait.

use proc_macro2::TokenStream;

use crate::model::{Coding, Direction, Field, Layout};
use crate::syntax::spans::UserSpan;
use crate::syntax::types::{has_unknown, is_unknown};

pub fn of(layout: &Layout, direction: Direction) -> TokenStream {
    let function = match direction {
        Direction::Decode => code!(skim),
        Direction::Encode => code!(size_hint),
    };
    let functions =
        layout.fields().flat_map(Field::levels).filter(|field| has_own_codec(field)).map(|field| {
            let of = direction.of(field.wire_type());
            UserSpan::of(field.wire_type()).around(code!(#of::#function))
        });
    code!(#(let _ = #functions;)*)
}

pub fn of_inspect(layout: &Layout) -> TokenStream {
    let functions = layout.fields().flat_map(Field::levels).filter_map(|field| {
        let ty = field.wire_type();
        match (field.bit_holder(), &field.coding) {
            (Some(ty), _) if is_unknown(ty) => Some(code!(<#ty as __rt::InspectBits>::outline_bits)),
            _ if !has_own_codec(field) => None,
            (_, Coding::TagFrom(_)) => {
                Some(UserSpan::of(ty).around(code!(<#ty as __rt::InspectTagged<'__de>>::explain_variant)))
            }
            _ => Some(code!(<#ty as __rt::Inspect<'__de>>::outline)),
        }
    });
    code!(#(let _ = #functions;)*)
}

/// Whether the field is read by the impl of a type that may be the user's.
fn has_own_codec(field: &Field) -> bool {
    matches!(field.coding, Coding::Plain | Coding::TagFrom(_)) && has_unknown(field.wire_type())
}
