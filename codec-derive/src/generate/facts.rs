//! A type's `__FACTS`, put together from those of its fields' types.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;

use super::bitstream::shape::{is_bit_array, is_flags};
use crate::expr::Measure;
use crate::model::{Amount, Body, Coding, Direction, Enum, Field, Filler, Layout};
use crate::syntax::spans::UserSpan;
use crate::syntax::types::TypeSyntax;

pub fn of(layout: &Layout, direction: Direction) -> TokenStream {
    let (mut members, mut are_plain) = (Vec::new(), true);
    for (variant, record) in layout.records().into_iter().enumerate() {
        for (index, field) in record.fields.iter().enumerate() {
            let mut facts = match direction {
                Direction::Decode if layout.is_bitstream => in_stream(field),
                _ => of_field(direction, field),
            };
            match (direction, &layout.body) {
                (Direction::Encode, _) => {
                    let is_computed = record.plan.computes(index)
                        || matches!(field.coding, Coding::Skip(_))
                        || field.conversion.may_alter();
                    facts.extend((is_computed && !field.is_hidden()).then(|| code!(.computed())));
                    facts.extend(field.is_stored.then(|| code!(.stored())));
                }
                (_, Body::Enum(choice)) if matches!(field.coding, Coding::Tag) => {
                    facts.extend(holds_tags(choice, variant, field))
                }
                _ if is_plain(&facts) => continue,
                _ => {}
            }
            are_plain &= is_plain(&facts);
            // No expression can name a field of a variant from outside.
            let name = if matches!(layout.body, Body::Struct(_)) {
                field.visible.to_token_stream().to_string()
            } else {
                String::new()
            };
            let name = name.trim_start_matches("r#");
            members.push(code!(__rt::Member(#name, #facts)));
        }
    }
    let framing: Vec<_> = framing_types(layout).map(|ty| direction.facts(ty)).collect();
    let asks_size =
        layout.records().iter().any(|record| record.measures.encode.contains(&Measure::InputSize));
    if asks_size && direction == Direction::Encode {
        are_plain = false;
        members.push(code!(__rt::Member("", __rt::Facts::PLAIN.at_offset())));
    }
    // Plain members are named only to tell them from the others.
    if are_plain && framing.is_empty() {
        members.clear();
    }
    let (name, fields) =
        (layout.name.unraw().to_string(), u32::try_from(layout.fields().count()).unwrap_or(u32::MAX));
    let origin = layout.is_origin.then(|| code!(.origin()));
    let bits = layout.is_bitstream.then(|| super::bitstream::shape::facts(layout, direction));
    let facts = code!(__rt::Facts::derived(#name, #fields, &[#(#members,)* #(__rt::Member("", #framing),)*]) #origin #bits);
    if direction == Direction::Encode {
        return facts;
    }
    let asked = layout.fields().filter(|field| {
        field.is_nested() || matches!(field.coding, Coding::With(_)) || field.element().is_some()
    });
    let asked: Vec<_> = asked.map(|field| of_type(direction, field)).chain(framing).collect();
    let search = (!asked.is_empty())
        .then(|| code!(.searched_by(|__levels| __rt::Offsets::No #(.or(const { #asked }.offsets_within(__levels)))*)));
    let is_total = is_total(layout);
    code!(#facts.total_if(#is_total) #search)
}

fn plain() -> TokenStream {
    code!(__rt::Facts::PLAIN)
}

fn is_plain(facts: &TokenStream) -> bool {
    facts.to_string() == plain().to_string()
}

impl Direction {
    pub(super) fn facts(self, ty: impl ToTokens) -> TokenStream {
        let of = self.of(ty);
        code!(#of::__FACTS)
    }
}

/// The facts about what is on the wire.
pub fn of_type(direction: Direction, field: &Field) -> TokenStream {
    if let Some(element) = field.element() {
        return super::each::facts(direction, field, element);
    }
    match field.coding {
        Coding::With(_) => code!(__rt::Facts::UNKNOWN),
        _ if field.may_recur() => code!(__rt::Facts::UNKNOWN),
        _ if field.is_nested() => direction.facts(field.wire_type()),
        _ if direction == Direction::Encode && field.may_be_joined() => {
            let ty = field.wire_type();
            UserSpan::of(ty).around(code!(<#ty as __rt::EncodeBits>::FACTS))
        }
        Coding::Text(_) | Coding::Packed(_) | Coding::Each(_) => code!(__rt::Facts::CHECKED),
        _ => plain(),
    }
}

/// The same, with what the field's attributes add.
pub fn of_field(direction: Direction, field: &Field) -> TokenStream {
    let mut facts = of_type(direction, field);
    if direction == Direction::Encode {
        let is_wrapped = field.via.is_some() || !field.is_always_present() || field.shows_shortfall();
        facts.extend(
            (is_wrapped && (field.is_nested() || field.may_be_joined() || field.element().is_some()))
                .then(|| code!(.wrapped())),
        );
        facts.extend((field.is_declared_element && field.conversion.may_alter()).then(|| code!(.computed())));
        facts.extend((field.region.is_some() || field.count.is_some()).then(|| code!(.with_extent())));
    } else {
        facts.extend((field.is_nested() && matches!(field.coding, Coding::Plain)).then(|| code!(.nested())));
        facts.extend(field_is_total(field).map(|is_total| code!(.total_if(#is_total))));
    }
    facts.extend(field.at.is_some().then(|| code!(.at_offset())));
    facts
}

/// The facts for decoding a field of a bit stream, where any bits may be flags or an array of bit fields.
fn in_stream(field: &Field) -> TokenStream {
    if !is_flags(field) && !is_bit_array(field) {
        return of_field(Direction::Decode, field);
    }
    let is_total = field_is_total(field).into_iter();
    code!(__rt::Facts::PLAIN #(.total_if(#is_total))*)
}

/// Whether a field refuses no bytes that its type takes, unless that is certain.
fn field_is_total(field: &Field) -> Option<TokenStream> {
    let is_tested =
        field.check.is_some() || field.conversion_may_fail() || field.checksum.is_some() || field.evaluates();
    match &field.region {
        _ if is_tested || !field.is_unconditional() || matches!(field.coding, Coding::TagFrom(_)) => {
            Some(code!(false))
        }
        Some(region) if region.padding.is_none() && field.count.is_none() && field.is_nested() => {
            let of = Direction::Decode.of(field.wire_type());
            Some(code!(#of::SHAPE.is_bytes()))
        }
        Some(_) => Some(code!(false)),
        None => bits_are_total(field),
    }
}

/// Whether every pattern of a bit field's bits is a value, if that depends on its type.
pub fn bits_are_total(field: &Field) -> Option<TokenStream> {
    match field.bit_type()? {
        _ if field.check.is_some() || field.conversion_may_fail() => Some(code!(false)),
        (ty, _) if matches!(TypeSyntax::of(ty), TypeSyntax::Number(_)) => None,
        (ty, width) => Some(code!((<#ty as __rt::DecodeBits>::WIDTHS.total >= #width))),
    }
}

/// Refuses some bytes unless a `#[tag]` field holds every tag of its variant. The checks have seen to
/// that where the tokens show both.
pub fn holds_tags(choice: &Enum, variant: usize, field: &Field) -> Option<TokenStream> {
    let is_integer = |ty| TypeSyntax::of(ty).integer().is_some();
    let is_shown = is_integer(&field.ty)
        && is_integer(&choice.tag_type)
        && choice.claims().all(|(_, claim)| claim.is_literal());
    if is_shown || choice.has_byte_tags() {
        return None;
    }
    let (ty, raw, table, bits) = (&field.ty, choice.raw_type(), choice.claim_table(), choice.tag_width());
    let variant = if choice.variants[variant].claims.is_some() {
        code!(__rt::Some(#variant))
    } else {
        code!(__rt::None)
    };
    Some(code!(.total_if(__rt::claims::are_held::<#ty, #raw>(#table, #variant, #bits))))
}

/// Whether the type refuses no bytes that its fields take.
fn is_total(layout: &Layout) -> TokenStream {
    let has_magic = layout
        .records()
        .iter()
        .flat_map(|record| record.fillers())
        .any(|(filler, _)| matches!(filler, Filler::Magic(_)));
    match &layout.body {
        Body::Enum(choice) if choice.magic.is_none() && !has_magic && !choice.is_untagged() => {
            let is_total = choice.is_total();
            code!(const { #is_total })
        }
        Body::Enum(_) => code!(false),
        Body::Struct(_) => (!has_magic).into_token_stream(),
    }
}

/// The types of prefixes and of the tag, where the derive does not read them itself.
fn framing_types(layout: &Layout) -> impl Iterator<Item = &syn::Type> {
    let tag = match &layout.body {
        Body::Enum(choice) if choice.tag_bits.is_none() => Some(&choice.tag_type),
        _ => None,
    };
    let amounts = layout
        .fields()
        .flat_map(Field::levels)
        .flat_map(|field| field.region.iter().map(|region| &region.size).chain(field.len()));
    let prefixes =
        amounts.filter_map(|amount| if let Amount::Prefix(prefix) = amount { Some(&**prefix) } else { None });
    prefixes.chain(tag).filter(|ty| !matches!(TypeSyntax::of(ty), TypeSyntax::Number(_)))
}
