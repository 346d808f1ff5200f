//! The impls with which an enum without payloads is the field of `tag_from`.

use proc_macro2::TokenStream;

use crate::model::{Body, Direction, Enum, Layout, Variant};

pub fn of(layout: &Layout, choice: &Enum, direction: Direction) -> Option<TokenStream> {
    (!choice.has_payloads() && layout.has_only_lifetimes())
        .then(|| implement(layout, direction, &choice.raw_type(), &to_tag(choice), &from_tag(choice)))
}

/// The same for an enum with mistakes.
pub fn fall_back(layout: &Layout, direction: Direction) -> Option<TokenStream> {
    let nothing = code!(__rt::impossible());
    matches!(layout.body, Body::Enum(_))
        .then(|| implement(layout, direction, &layout.fallback_tag(), &nothing, &nothing))
}

fn implement(
    layout: &Layout,
    direction: Direction,
    raw: &TokenStream,
    to_tag: &TokenStream,
    from_tag: &TokenStream,
) -> TokenStream {
    let (name, getter, constructor) = match direction {
        Direction::Decode => (code!(GivesTag), code!(given_tag), None),
        Direction::Encode => (
            code!(TakesTag),
            code!(held_tag),
            Some(code!(#[inline] fn with_tag(__tag: #raw) -> __rt::Option<Self> { #from_tag })),
        ),
    };
    let header = layout.impl_header(code!(__rt::#name<__rt::AsEnum>), false, &[]);
    code! {
        #header {
            type Raw = #raw;

            #[inline]
            fn #getter(&self) -> __rt::Result<#raw, __rt::Error> { #to_tag }
            #constructor
        }
    }
}

/// A `#[tag]` field that holds another variant's tag is refused where the enum is written.
fn to_tag(choice: &Enum) -> TokenStream {
    let raw = choice.raw_type();
    let arms = choice.variants.iter().map(|variant| {
        let (record, constructor) = (&variant.record, &variant.record.constructor);
        let Some(holder) = record.tag_field().map(|index| &record.fields[index].member) else {
            let tag = variant.only_tag().map(|tag| choice.raw_value(tag));
            return code!(#constructor { .. } => __rt::Ok(#tag));
        };
        code!(#constructor { #holder: ref __held, .. } => __rt::write_tag::<_, #raw>(__held))
    });
    code!(match *self { #(#arms,)* })
}

fn from_tag(choice: &Enum) -> TokenStream {
    let build = |variant: &Variant| {
        let (constructor, fields) = (&variant.record.constructor, &variant.record.fields);
        let (members, types) =
            (fields.iter().map(|field| &field.member), fields.iter().map(|field| &field.ty));
        code!(__rt::Some(#constructor { #(#members: __rt::read_tag::<_, #types>(&__tag).ok()?),* }))
    };
    let arms = choice.variants.iter().filter_map(|variant| {
        let (pattern, value) = (choice.pattern(&variant.claims.as_ref()?.value), build(variant));
        Some(code!(#pattern => #value))
    });
    let other =
        choice.variants.iter().find(|variant| variant.claims.is_none()).map_or(code!(__rt::None), build);
    code!(match __tag { #(#arms,)* _ => #other })
}
