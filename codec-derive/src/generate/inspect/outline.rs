//! A type's `Outline`: its slots in the order of the bytes, for its diagram.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;

use super::notes;
use crate::expr::Expression;
use crate::generate::bitstream::shape;
use crate::model::{
    Amount, Body, Coding, Count, Enum, Field, FieldEndian, Filler, Layout, Magic, Record, Run, Step,
    TagPlace, Variant,
};

pub fn of(layout: &Layout) -> TokenStream {
    let (endian, high_first) = (option(layout.order.endian), option(layout.order.high_first));
    let (slots, variants) = match &layout.body {
        Body::Struct(record) => (slots(layout, record), Vec::new()),
        Body::Enum(choice) => {
            let variants = choice.variants.iter().map(|each| variant(each, &slots(layout, &each.record)));
            (head(layout, choice), variants.collect())
        }
    };
    let in_stream = layout.is_bitstream.then(|| code!(.in_stream()));
    code!(__rt::Outline::derived(#endian, #high_first, &[#(#slots),*]) #in_stream #(#variants)*)
}

/// Only the names and tags of an enum's variants.
pub fn of_values(choice: &Enum) -> TokenStream {
    let variants = choice.variants.iter().map(|each| variant(each, &[]));
    code!(__rt::Outline::new() #(#variants)*)
}

fn variant(variant: &Variant, slots: &[TokenStream]) -> TokenStream {
    let name = variant.name.unraw().to_string();
    let tags = variant.claims.as_ref().map(|claims| notes::tags(&claims.value)).unwrap_or_default();
    code!(.variant(#name, #tags, &[#(#slots),*]))
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or_else(|| code!(__rt::None), |value| code!(__rt::Some(#value)))
}

fn slot(role: TokenStream, name: &str, size: TokenStream) -> TokenStream {
    code!(__rt::DiagramSlot::new(__rt::Role::#role, #name, __rt::SlotSize::#size))
}

/// A prefix or tag, whose type need not implement `Inspect`.
fn framing(role: TokenStream, name: &str, ty: &syn::Type) -> TokenStream {
    let slot = slot(role, name, code!(OfContent));
    code!(#slot.holding(__rt::Content::framing::<#ty>()))
}

/// What comes before any variant.
fn head(layout: &Layout, choice: &Enum) -> Vec<TokenStream> {
    let tag = match (&choice.tag_bits, choice.tag_place) {
        (None, _) => Some(framing(code!(Tag), "tag", &choice.tag_type)),
        (Some(bits), _) if layout.is_bitstream => {
            let width = bits.value;
            Some(slot(code!(Tag), "tag", code!(Bits(__rt::Some(#width)))))
        }
        (Some(bits), TagPlace::Apart) => {
            let size = bits.value as usize / 8;
            Some(slot(code!(Tag), "tag", code!(Bytes(#size))))
        }
        (Some(_), _) => None,
    };
    choice.magic.iter().map(|magic| filler(&Filler::Magic(magic.clone()))).chain(tag).collect()
}

fn slots(layout: &Layout, record: &Record) -> Vec<TokenStream> {
    let of_step = |step: &Step| match step {
        Step::Filler(bytes, _) => vec![filler(bytes)],
        Step::Run(bits) => run(record, bits),
        Step::Field(index) => field(layout, record, &record.fields[*index]),
    };
    record.steps.iter().flat_map(of_step).collect()
}

fn filler(filler: &Filler) -> TokenStream {
    let (size, note) = match (filler, filler.expression().and_then(Expression::as_constant)) {
        (Filler::Magic(magic), _) => {
            let size = match magic {
                Magic::Bytes(bytes) => bytes.len().to_token_stream(),
                Magic::Constant(value, _) => code!(__rt::Magic(#value).size()),
            };
            return slot(code!(Magic), &notes::magic(magic), code!(Bytes(#size)));
        }
        (Filler::Pad(_), Some(size)) => (code!(Bytes(#size)), String::new()),
        (Filler::Pad(size), None) => (code!(Varies), format!("size = {}", size.source())),
        (Filler::Align(unit), constant) => (
            constant.map_or_else(|| code!(Varies), |unit| code!(Alignment(#unit))),
            format!("to a multiple of {} bytes", unit.source()),
        ),
    };
    let slot = slot(code!(Padding), "padding", size);
    code!(#slot.noting(#note))
}

fn run(record: &Record, run: &Run) -> Vec<TokenStream> {
    let tag_bits = run.tag_bits as u64;
    let tag = (tag_bits > 0).then(|| slot(code!(Tag), "tag", code!(NewRun(#tag_bits))));
    let members = run.members.iter().map(|member| {
        let bits = member.bits() as u64;
        let size = if member.first_bit == 0 { code!(NewRun(#bits)) } else { code!(InRun(#bits)) };
        value(record, &record.fields[member.field], size)
    });
    tag.into_iter().chain(members).collect()
}

/// A field that is in no run, with its prefixes and the fillers that come and go with it.
fn field(layout: &Layout, record: &Record, field: &Field) -> Vec<TokenStream> {
    if matches!(field.coding, Coding::Skip(_) | Coding::Tag) {
        return Vec::new();
    }
    if field.at.is_some() {
        return vec![value(record, field, code!(Elsewhere))];
    }
    let prefix = |amount: Option<&Amount>, word: &str| match amount? {
        Amount::Prefix(ty) => Some(framing(code!(Prefix), &format!("{} {word}", field.name()), ty)),
        Amount::Expression(_) => None,
    };
    let optional = (!field.is_always_present()).then(|| code!(.optional()));
    (field.before.iter().map(filler))
        .chain(prefix(field.region.as_ref().map(|region| &region.size), notes::size_word(field)))
        .chain(prefix(field.len(), "len"))
        .chain([value(record, field, width(layout, field).unwrap_or_else(|| size(field)))])
        .chain(field.after.iter().map(filler))
        .map(|slot| code!(#slot #optional))
        .collect()
}

/// The room that a field of a bit stream takes, where its attributes give that in bits.
fn width(layout: &Layout, field: &Field) -> Option<TokenStream> {
    let is_in_bits = field.bit_holder().is_some() || matches!(field.coding, Coding::TagFrom(_));
    (layout.is_bitstream && is_in_bits && field.region.is_none()).then(|| {
        let shape = shape::of_contents(layout, field);
        code!(Bits(#shape.width()))
    })
}

fn size(field: &Field) -> TokenStream {
    let constant = |amount: &Amount| amount.expression()?.as_constant().filter(|_| field.partial.is_none());
    let size = match (&field.region, &field.count, &field.coding) {
        (Some(region), ..) => constant(&region.size).map(|size| code!(Bytes(#size))),
        (_, Some(Count::Len(len)), _) => constant(len).map(|len| match field.element_bits() {
            Some(bits) => code!(Bytes(__rt::Shape::elements(#len, #bits).size().unwrap_or(__rt::usize::MAX))),
            None => code!(Elements(#len)),
        }),
        (_, None, &Coding::Bits { width, elements }) => {
            let size = Run::single(0, width, elements).size();
            Some(code!(Bytes(#size)))
        }
        (_, None, Coding::Plain) => Some(code!(OfContent)),
        _ => None,
    };
    size.unwrap_or_else(|| code!(Varies))
}

fn value(record: &Record, field: &Field, size: TokenStream) -> TokenStream {
    let (slot, ty) = (slot(code!(Field), field.name(), size), field.wire_type());
    let content = match (field.bit_holder(), &field.coding) {
        (Some(element), _) => code!(of_bits::<#ty, #element>),
        (_, Coding::Plain | Coding::TagFrom(_)) => code!(of::<#ty>),
        _ => code!(opaque::<#ty>),
    };
    let note = Some(notes::field(record, field)).filter(|note| !note.is_empty()).into_iter();
    let order = field.endian.iter().map(|endian| match endian {
        FieldEndian::Fixed(order) => code!(__rt::Some(#order)),
        FieldEndian::Chosen(_) => code!(__rt::None),
    });
    let tagless = matches!(field.coding, Coding::TagFrom(_)).then(|| code!(.tagless()));
    code!(#slot.holding(__rt::Content::#content()) #(.noting(#note))* #(.in_order(#order))* #tagless)
}
