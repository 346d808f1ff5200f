//! `#[layout]` moves hidden fields into attributes, and each derive puts them back before it builds its model.
//!
//! Every field is numbered, because `cfg` may remove some between the two.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::punctuated::Punctuated;
use syn::{Attribute, Data, DeriveInput, Field, Fields, LitInt, Meta, Token};

use crate::attr;
use crate::syntax::mistakes::Mistakes;

syn::custom_keyword!(__number);
syn::custom_keyword!(__hidden);

/// The type without its hidden fields.
pub fn remove(arguments: TokenStream, input: TokenStream) -> TokenStream {
    let mut mistakes = Mistakes::default();
    if !arguments.is_empty() {
        mistakes.on(arguments, "`layout` takes no arguments: write them as attributes of the type");
    }
    let Ok(mut item) = syn::parse2::<DeriveInput>(input.clone()) else {
        let error = syn::Error::new(proc_macro2::Span::call_site(), "`layout` is for a struct or an enum");
        return [error.into_compile_error(), input].into_iter().collect();
    };
    for (attributes, fields) in records(&mut item) {
        let (mut kept, any_is_hidden) =
            (Vec::new(), fields.iter().any(|field| attr::hidden(field).is_some()));
        for (number, mut field) in take(fields).into_iter().enumerate() {
            if attr::hidden(&field).is_some() {
                attributes.push(as_attribute(number, field, &mut mistakes));
                continue;
            }
            field.attrs.extend(any_is_hidden.then(|| syn::parse_quote!(#[codec(__number(#number))])));
            kept.push(field);
        }
        put(fields, kept);
    }
    [mistakes.into_compile_errors(), item.into_token_stream()].into_iter().collect()
}

fn as_attribute(number: usize, mut field: Field, mistakes: &mut Mistakes) -> Attribute {
    let mut conditions = Vec::new();
    field.attrs.retain(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("cfg") => {
            conditions.push(list.tokens.clone());
            false
        }
        Meta::List(list) if list.path.is_ident("cfg_attr") => {
            mistakes.on(&list.path, "the compiler does not see a hidden field's `cfg_attr`: declare the field twice, each with its `cfg`");
            false
        }
        _ => true,
    });
    let hidden = quote!(codec(__hidden(#number, #field)));
    match conditions.is_empty() {
        true => syn::parse_quote!(#[#hidden]),
        false => syn::parse_quote!(#[cfg_attr(all(#(#conditions),*), #hidden)]),
    }
}

/// Puts the hidden fields back in their places.
pub fn restore(input: &mut DeriveInput, mistakes: &mut Mistakes) {
    for (attributes, fields) in records(input) {
        if let Some(span) = fields.iter().find_map(attr::hidden) {
            mistakes.at(
                span,
                "a derive cannot remove a field: put `#[codec_core::layout]` above the type's derives",
            );
        }
        let is_named = matches!(fields, Fields::Named(_));
        let mut all = take_parsed(attributes, |input| {
            input.parse::<__hidden>()?;
            let inside;
            syn::parenthesized!(inside in input);
            let number = inside.parse::<LitInt>()?.base10_parse::<usize>()?;
            inside.parse::<Token![,]>()?;
            Ok((number, if is_named { Field::parse_named(&inside) } else { Field::parse_unnamed(&inside) }?))
        });
        if all.is_empty() {
            // Numbers stay behind where `cfg` has removed every hidden field.
            for field in fields.iter_mut() {
                take_number(field);
            }
            continue;
        }
        all.extend(
            take(fields).into_iter().map(|mut field| (take_number(&mut field).unwrap_or(usize::MAX), field)),
        );
        all.sort_by_key(|(number, _)| *number);
        put(fields, all.into_iter().map(|(_, field)| field).collect());
    }
}

fn take_number(field: &mut Field) -> Option<usize> {
    let numbers = take_parsed(&mut field.attrs, |input| {
        input.parse::<__number>()?;
        let inside;
        syn::parenthesized!(inside in input);
        inside.parse::<LitInt>()?.base10_parse()
    });
    numbers.into_iter().next()
}

/// Removes each `codec(..)` whose contents `parser` takes.
fn take_parsed<T>(
    attributes: &mut Vec<Attribute>,
    parser: impl Fn(ParseStream<'_>) -> syn::Result<T>,
) -> Vec<T> {
    let mut found = Vec::new();
    attributes.retain(|attribute| match &attribute.meta {
        Meta::List(list) if list.path.is_ident("codec") => {
            (&parser).parse2(list.tokens.clone()).map(|parsed| found.push(parsed)).is_err()
        }
        _ => true,
    });
    found
}

/// The attributes and fields of a struct, or of each variant.
fn records(item: &mut DeriveInput) -> Vec<(&mut Vec<Attribute>, &mut Fields)> {
    match &mut item.data {
        Data::Struct(data) => vec![(&mut item.attrs, &mut data.fields)],
        Data::Enum(data) => {
            data.variants.iter_mut().map(|variant| (&mut variant.attrs, &mut variant.fields)).collect()
        }
        Data::Union(_) => Vec::new(),
    }
}

fn list(fields: &mut Fields) -> Option<&mut Punctuated<Field, Token![,]>> {
    match fields {
        Fields::Named(fields) => Some(&mut fields.named),
        Fields::Unnamed(fields) => Some(&mut fields.unnamed),
        Fields::Unit => None,
    }
}

fn take(fields: &mut Fields) -> Vec<Field> {
    list(fields).map(std::mem::take).into_iter().flatten().collect()
}

fn put(fields: &mut Fields, all: Vec<Field>) {
    if let Some(list) = list(fields) {
        list.extend(all);
    }
}
