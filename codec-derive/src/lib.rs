//! The derive macros of `codec-core`.
//!
//! Depend on that crate rather than this one. It re-exports each macro beside its trait, and its
//! documentation has the attribute reference. The generated code calls private items of
//! `codec-core`, so the two crates must have exactly the same version.

// Every derive takes the same road: `attr` parses attributes, `model` builds one layout from them,
// `check` finds its mistakes, and `generate` writes code from the checked layout.

/// Like `quote!`, with locals and labels that the caller's code cannot see or shadow.
macro_rules! code {
    ($($tokens:tt)*) => {
        ::quote::quote_spanned!(::proc_macro2::Span::mixed_site()=> $($tokens)*)
    };
}

mod attr;
mod check;
mod expr;
mod generate;
mod hidden;
mod model;
mod syntax;

use proc_macro::TokenStream;

use crate::generate::Derive;
use crate::syntax::mistakes::Mistakes;

fn expand(input: TokenStream, derive: &Derive) -> TokenStream {
    let mut input: syn::DeriveInput = syn::parse_macro_input!(input);
    let mut mistakes = Mistakes::default();
    hidden::restore(&mut input, &mut mistakes);
    let mut layout = model::build(&input, &mut mistakes);
    check::layout(&mut layout, &mut mistakes);
    derive.expand(layout, mistakes).into()
}

/// Such a field is still on the wire, since the derives are handed it in an attribute of the type.
#[proc_macro_attribute]
pub fn layout(arguments: TokenStream, input: TokenStream) -> TokenStream {
    hidden::remove(arguments.into(), input.into()).into()
}

macro_rules! derives {
    ($($(#[$doc:meta])* $name:ident => $function:ident;)*) => {$(
        $(#[$doc])*
        #[proc_macro_derive($name, attributes(
            align_after, align_before, at, bit_order, bits, check, checksum, codec, context,
            decode_context, encode_context, endian, len, len_prefix, magic, new_run, optional,
            origin, other, pad_after, pad_before, padded, partial, rest, size, size_prefix, skip,
            stored, tag, tag_from, tag_type, terminator, text, until, update, via, view_end, when,
            with,
        ))]
        pub fn $function(input: TokenStream) -> TokenStream {
            expand(input, &generate::$function::DERIVE)
        }
    )*};
}

derives! {
    /// Implements `Decode` for a struct or enum, from its fields and their attributes.
    ///
    /// The value may borrow from the input for any of the type's lifetimes. An enum also gets
    /// `DecodeTagged`, which `#[tag_from(..)]` uses. An enum without payloads, and a struct around
    /// one integer, can then be read as a bit field too.
    Decode => decode;
    /// Implements `Encode` for a struct or enum, from its fields and their attributes.
    ///
    /// Lengths, sizes, offsets, tags and checksums are computed while writing. An enum also gets
    /// `EncodeTagged`, which `#[tag_from(..)]` uses. An enum without payloads, and a struct around
    /// one integer, can then be written as a bit field too.
    Encode => encode;
    /// Adds `view` and `view_mut`, which read and edit a struct's fields where they lie.
    ///
    /// For a struct `Header` they return a `HeaderView` and a `HeaderViewMut`, which are declared
    /// beside it. No trait is implemented for the struct.
    View => view;
    /// Implements `Inspect`, which explains a value's bytes, from a type's layout.
    ///
    /// The type must implement `Decode` too, and the types of its fields `Inspect`.
    Inspect => inspect;
}
