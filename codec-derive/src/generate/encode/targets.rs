//! `__MAY_HAVE_TARGETS`: whether the entry points need the code that places `at` fields.

use proc_macro2::TokenStream;
use syn::Type;

use crate::model::Direction::Encode;
use crate::model::{Amount, Body, Coding, Count, Field, Layout};
use crate::syntax::spelling::Spelling;

/// The constant, unless its default of `true` is right.
pub fn of(layout: &Layout) -> Option<TokenStream> {
    // A wire type may hold this one with no box between, and the constant would then ask itself.
    let may_recur = |field: &Field| field.via.is_some() && !field.spelling().is_standard();
    let is_opaque =
        |field: &Field| field.at.is_some() || matches!(field.coding, Coding::With(_)) || may_recur(field);
    let tag = match &layout.body {
        Body::Enum(choice) => Some(&choice.tag_type),
        Body::Struct(_) => None,
    };
    let mut prefixes_and_tag = layout.fields().flat_map(prefixes).chain(tag);
    if layout.fields().any(is_opaque) || !prefixes_and_tag.all(|ty| Spelling::of(ty).is_standard()) {
        return None;
    }
    // Lists and boxes keep the default, which ends any other recursion.
    let nested = layout
        .fields()
        .filter(|field| matches!(field.coding, Coding::Plain | Coding::TagFrom(_)))
        .filter(|field| !field.spelling().is_standard())
        .map(|field| Encode.of(field.wire_type()));
    Some(code!(const __MAY_HAVE_TARGETS: __rt::bool = false #(|| #nested::__MAY_HAVE_TARGETS)*;))
}

fn prefixes(field: &Field) -> impl Iterator<Item = &Type> {
    let len = match &field.count {
        Some(Count::Len(len)) => Some(len),
        _ => None,
    };
    len.into_iter().chain(field.region.as_ref().map(|region| &region.size)).filter_map(
        |amount| match amount {
            Amount::Prefix(prefix) => Some(&**prefix),
            Amount::Expression(_) => None,
        },
    )
}
