//! Writing an enum: its tag, then the variant's fields.

use proc_macro2::TokenStream;

use super::record::write_magic;
use super::{Echoes, RecordWriter, VARIANT, enter, match_self, methods, write_records};
use crate::generate::local;
use crate::generate::site::Site;
use crate::model::Direction::Encode;
use crate::model::{Enum, Layout, TagPlace};

/// The body of `encode_to`.
pub fn body(layout: &Layout, choice: &Enum) -> TokenStream {
    let name = syn::ext::IdentExt::unraw(&layout.name).to_string();
    let site = Site::within(layout, Some(&name), code!(__tag_start));
    let magic = choice.magic.iter().map(|magic| site.attempt(write_magic(layout, &magic.bytes(Encode))));
    let (raw, tag, write_tag) = (
        choice.raw_type(),
        tag_of(layout, choice, Some(&code!(__tag_start))),
        write_tag(layout, choice, &site),
    );
    let magic = code!(#(let __tag_start = __writer.offset(); #magic;)*);
    let head_with =
        |tag| code!(#magic let __tag_start = __writer.offset(); let __tag: #raw = #tag; #write_tag);
    // One branch on the variant. The optimiser does not join two that have a bit field between them.
    if layout.is_bitstream && choice.tag_bits.is_some() && choice.has_payloads() {
        let write = match_self(layout, |index, record| {
            let tag = variant_tag(layout, choice, index, Some(&code!(__tag_start)));
            let head = head_with(code!({ #tag }));
            let write = RecordWriter::whole(layout, record, index).write();
            code!(#head #write)
        });
        return enter(layout, &write);
    }
    let head = head_with(tag);
    // Alignment counts from the tag, which `encode_variant` does not see.
    if !choice.is_tagged() || layout.aligns() {
        let write = write_records(layout);
        return enter(layout, &code!({ #head #write }));
    }
    let cursor = layout.write_cursor();
    match layout.echoes() {
        Echoes::WhileWriting => code!(#head Self::__encode_variant::<__M, __O>(self, #cursor, __context)),
        _ if layout.is_bitstream => {
            code!(#head <Self as __rt::EncodeTagged>::encode_variant_to_bits(self, #cursor, __context))
        }
        _ => code!(#head <Self as __rt::EncodeTagged>::encode_variant(self, __writer, __context)),
    }
}

fn write_tag(layout: &Layout, choice: &Enum, site: &Site<'_>) -> Option<TokenStream> {
    let Some(bits) = &choice.tag_bits else {
        let ty = &choice.tag_type;
        let tag = site.attempt(code!(__rt::write_tag::<_, #ty>(&__tag)));
        let write = site.attempt(match layout.is_bitstream {
            true => code!(match #tag { __tag => __writer.nested::<#ty>(&__tag) }),
            false => code!(<#ty as __rt::Encode>::encode_to(&#tag, __writer, &mut __rt::NoContext)),
        });
        let write = Encode.in_order(layout.order.endian, code!(#write;));
        return Some(code!({ #write }));
    };
    let (width, size, endian) = (bits.value, bits.value as usize / 8, Encode.endian(layout.order.endian));
    if layout.is_bitstream {
        let write = site.attempt(code!(__writer.bits(&__tag, #width as __rt::usize)));
        return Some(code!(#write;));
    }
    let tag = site.attempt(code!(__rt::EncodeBits::to_bits(&__tag, #width)));
    let write = site.attempt(code!(__writer.write_bytes(&__rt::store::<#size>(#tag, #endian))));
    (choice.tag_place == TagPlace::Apart).then(|| code!(#write;))
}

/// The tag of `self`. Errors name the `#[tag]` field if the tag's `start` is known.
fn tag_of(layout: &Layout, choice: &Enum, start: Option<&TokenStream>) -> TokenStream {
    match_self(layout, |index, _| variant_tag(layout, choice, index, start))
}

/// The same for one variant, whose fields are bound.
fn variant_tag(layout: &Layout, choice: &Enum, index: usize, start: Option<&TokenStream>) -> TokenStream {
    let (raw, variant) = (choice.raw_type(), &choice.variants[index]);
    let record = &variant.record;
    let Some(holder) = record.tag_field() else {
        return variant.only_tag().map(|tag| choice.raw_value(tag)).unwrap_or_default();
    };
    let site = start.map_or_else(Site::unnamed, |start| {
        Site::within(layout, Some(&record.fields[holder].label), start.clone())
    });
    let (holder, foreign) = (local("field", holder), site.fail(code!(__rt::foreign_tag(__tag))));
    let tag = site.attempt(code!(__rt::write_tag::<_, #raw>(#holder)));
    let arms = match &variant.claims {
        Some(claims) => {
            let pattern = choice.pattern(&claims.value);
            code!(#pattern => __tag, _ => #foreign)
        }
        None => {
            let patterns = choice
                .variants
                .iter()
                .filter_map(|other| Some(choice.pattern(&other.claims.as_ref()?.value)));
            code!(#(#patterns => false,)* _ => true)
        }
    };
    match variant.claims {
        Some(_) => code!(let __tag = #tag; match __tag { #arms }),
        None => code!(let __tag = #tag; if (match __tag { #arms }) { __tag } else { #foreign }),
    }
}

/// `EncodeTagged` and `EncodeBits`, where they apply.
pub fn extra_impls(layout: &Layout, choice: &Enum, assertions: &TokenStream) -> TokenStream {
    let (mut impls, raw, tag) = (TokenStream::new(), choice.raw_type(), tag_of(layout, choice, None));
    if choice.is_tagged() {
        let header = layout.impl_header(code!(__rt::EncodeTagged), false, &layout.predicates(Encode));
        let write = enter(layout, &write_records(layout));
        let write = methods(layout, &VARIANT, &code!(#assertions #write), &mut impls);
        impls.extend(code! {
            #header {
                type Tag = #raw;

                #[inline]
                fn tag(&self) -> __rt::Result<#raw, __rt::Error> {
                    __rt::Ok(#tag)
                }

                #write
            }
        });
    }
    if choice.is_bit_field() && layout.context.encode.is_none() {
        let (header, widths) = (layout.impl_header(Encode.bits_trait(), false, &[]), choice.widths());
        let copy = match_self(layout, |variant, record| RecordWriter::new(layout, record, variant).copy());
        let has_checks = layout.fields().any(|field| field.check.is_some());
        let checks = has_checks.then(|| {
            match_self(layout, |variant, record| RecordWriter::new(layout, record, variant).checks_alone())
        });
        impls.extend(code! {
            #header {
                const WIDTHS: __rt::Widths = #widths;

                #[inline]
                fn to_bits(&self, __width: __rt::u32) -> __rt::Result<__rt::u128, __rt::Error> {
                    #assertions
                    #checks
                    let __tag: #raw = #tag;
                    __rt::EncodeBits::to_bits(&__tag, __width)
                }
                fn copy_bits(&self) -> __rt::Option<Self> {
                    #copy
                }
            }
        });
    }
    impls
}
