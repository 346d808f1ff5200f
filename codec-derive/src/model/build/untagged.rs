//! Building an enum that has no tag.

use syn::ext::IdentExt;
use syn::{DataEnum, DeriveInput};

use super::record::{self, Surroundings};
use crate::attr::{Attributes, Place, arguments};
use crate::model::{Enum, Filler, Magic, Step, TagPlace, Variant};
use crate::syntax::mistakes::Mistakes;

pub fn build(
    input: &DeriveInput,
    data: &DataEnum,
    attributes: &Attributes,
    magic: Option<Magic>,
    around: Surroundings<'_>,
    mistakes: &mut Mistakes,
) -> Enum {
    for name in ["tag_type", "bits"] {
        if let Some(span) = attributes.span(name) {
            mistakes
                .at(span, format!("`{name}` says what the tag is, and this enum is `untagged`: remove one"));
        }
    }
    if data.variants.is_empty() {
        mistakes.on(&input.ident, "an untagged enum has nothing to try without a variant: add one");
    }
    let around = Surroundings { in_variant: true, ..around };
    let variants = data.variants.iter().map(|syntax| {
        let mut variant = variant(syntax, input, around, mistakes);
        // Each try starts at the value's first byte.
        let magic = magic.clone().map(|magic| Step::Filler(Filler::Magic(magic), None));
        variant.record.steps.splice(..0, magic);
        variant
    });
    let (variants, tag_type) = (variants.collect(), syn::parse_quote!(u8));
    Enum { magic: None, tag_type, tag_bits: None, tag_place: TagPlace::Nowhere, variants }
}

fn variant(
    syntax: &syn::Variant,
    owner: &DeriveInput,
    around: Surroundings<'_>,
    mistakes: &mut Mistakes,
) -> Variant {
    const NO_TAG: &str = "an untagged enum has no tag";

    let mut attributes = Attributes::read(&syntax.attrs, Place::Variant, around.namespaced, mistakes);
    if let Some(span) = attributes.span("tag") {
        mistakes.at(
            span,
            format!("{NO_TAG}: tell this variant from the others with `magic`, or a `check` on a field"),
        );
    } else if let Some(span) = attributes.span("other") {
        mistakes.at(span, format!("{NO_TAG}: remove `other`, and put this variant last"));
    } else if let Some((_, discriminant)) = &syntax.discriminant {
        mistakes.on(
            discriminant,
            format!("{NO_TAG}, so this number is not on the wire: write it as `#[magic(..)]`, or remove it"),
        );
    }
    let magic = attributes.parse("magic", mistakes, |input| arguments::magic(input, around.order.endian));
    let name = &syntax.ident;
    let label = format!("{}.{}", owner.ident.unraw(), name.unraw());
    let magic = magic.map(|given| given.value);
    let record = record::build(&syntax.fields, label, code!(Self::#name), magic, around, mistakes);
    if let Some(index) = record.tag_field() {
        mistakes.at(
            record.fields[index].span,
            format!("{NO_TAG} for this field to hold: remove `#[tag]`, so that it is read as any other"),
        );
    }
    Variant { name: name.clone(), claims: None, record }
}
