//! Building a layout from attributes, starting with the type's own.

mod bitstream;
mod conversion;
mod each;
mod extent;
mod field;
mod pairs;
mod record;
mod untagged;
mod variants;

use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Data, DeriveInput, Fields, Ident, Path};

use self::record::Surroundings;
use super::{Body, Layout, Order, PerDirection};
use crate::attr::{self, Attributes, Place, arguments};
use crate::syntax::mistakes::Mistakes;

/// Always gives a layout, so that a type with mistakes still gets impls of the right form.
pub fn build(input: &DeriveInput, mistakes: &mut Mistakes) -> Layout {
    let namespaced = attr::is_namespaced(&input.attrs);
    let place = if matches!(input.data, Data::Enum(_)) { Place::Enum } else { Place::Struct };
    let mut attributes = Attributes::read(&input.attrs, place, namespaced, mistakes);

    let order = Order {
        endian: attributes.parse("endian", mistakes, arguments::type_endian).map(|given| given.value),
        high_first: attributes.parse("bit_order", mistakes, arguments::bit_order).map(|given| given.value),
    };
    let is_bitstream = attributes.has("bitstream");
    if is_bitstream {
        bitstream::check_type(&mut attributes, mistakes);
    }
    let krate = attributes
        .parse("crate", mistakes, Path::parse_mod_style)
        .map_or_else(|| syn::parse_quote!(::codec_core), |given| given.value);
    let magic = attributes
        .parse("magic", mistakes, |input| arguments::magic(input, order.endian))
        .map(|given| given.value);
    let describe = attributes.parse("describe", mistakes, Path::parse).map(|given| given.value);
    let context = per_direction(&mut attributes, "context", mistakes, arguments::context);
    let bounds = per_direction(&mut attributes, "bound", mistakes, arguments::predicates);

    let contexts: Vec<Ident> =
        context.decode.iter().chain(&context.encode).map(|context| context.name.clone()).collect();
    let label = input.ident.unraw().to_string();
    let around =
        Surroundings { namespaced, order, is_bitstream, contexts: &contexts, in_variant: false, tag_bits: 0 };
    let body = match &input.data {
        Data::Struct(data) => {
            Body::Struct(record::build(&data.fields, label, code!(Self), magic, around, mistakes))
        }
        Data::Enum(data) if attributes.has("untagged") => {
            Body::Enum(Box::new(untagged::build(input, data, &attributes, magic, around, mistakes)))
        }
        Data::Enum(data) => {
            Body::Enum(Box::new(variants::build(input, data, &mut attributes, magic, around, mistakes)))
        }
        Data::Union(data) => {
            mistakes
                .on(data.union_token, "a union does not say which field it holds: use an enum with a tag");
            Body::Struct(record::build(&Fields::Unit, label, code!(Self), None, around, mistakes))
        }
    };
    Layout {
        name: input.ident.clone(),
        visibility: input.vis.clone(),
        generics: input.generics.clone(),
        krate,
        order,
        is_bitstream,
        is_origin: attributes.has("origin"),
        displays: attributes.has("display"),
        describe,
        is_packed: repr_names(&input.attrs).any(|name| name == "packed"),
        context,
        bounds,
        body,
        is_broken: attributes.is_broken,
    }
}

/// The names in a type's `#[repr(..)]`.
fn repr_names(attributes: &[syn::Attribute]) -> impl Iterator<Item = Ident> {
    let parse = |repr: &syn::Attribute| {
        repr.parse_args_with(Punctuated::<syn::Meta, syn::Token![,]>::parse_terminated)
    };
    let hints =
        attributes.iter().filter(|attribute| attribute.path().is_ident("repr")).flat_map(parse).flatten();
    hints.filter_map(|hint| hint.path().get_ident().cloned())
}

/// Reads `name`, or `decode_name` and `encode_name`.
fn per_direction<T: Clone>(
    attributes: &mut Attributes,
    name: &str,
    mistakes: &mut Mistakes,
    parser: fn(ParseStream<'_>) -> syn::Result<T>,
) -> PerDirection<Option<T>> {
    let both = attributes.parse(name, mistakes, parser).map(|given| given.value);
    let mut one = |direction: &str| {
        let own = format!("{direction}_{name}");
        let Some(given) = attributes.parse(&own, mistakes, parser) else { return both.clone() };
        if both.is_some() {
            mistakes.at(given.span, format!("`{name}` already covers both directions: remove it or `{own}`"));
        }
        Some(given.value)
    };
    PerDirection { decode: one("decode"), encode: one("encode") }
}
