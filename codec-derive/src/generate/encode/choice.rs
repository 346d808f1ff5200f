//! Writing an enum: its tag, then the variant's fields.

use proc_macro2::TokenStream;

use super::record::write_magic;
use super::{Echoes, RecordWriter, VARIANT, enter, match_self, methods, write_records};
use crate::expr::Mention;
use crate::generate::site::Site;
use crate::model::Direction::Encode;
use crate::model::{Body, Enum, Layout, Moment, TagPlace};

/// Writes the magic and `tag`, and binds `__tag` and `__tag_start`.
fn head(layout: &Layout, choice: &Enum, tag: &TokenStream) -> TokenStream {
    let name = syn::ext::IdentExt::unraw(&layout.name).to_string();
    let site = Site::within(layout, Some(&name), code!(__tag_start));
    let magic = choice.magic.iter().map(|magic| site.attempt(write_magic(layout, &magic.bytes(Encode))));
    let (raw, write_tag) = (choice.raw_type(), write_tag(layout, choice, &site));
    code! {
        #(let __tag_start = __writer.offset(); #magic;)*
        let __tag_start = __writer.offset();
        let __tag: #raw = #tag;
        #write_tag
    }
}

impl RecordWriter<'_> {
    fn late_choice(&self) -> Option<&Enum> {
        let Body::Enum(choice) = &self.layout.body else { return None };
        choice.has_late_tags().then_some(choice)
    }

    /// The enum's head, if each variant writes its own.
    pub(super) fn own_head(&self) -> Option<TokenStream> {
        let choice = self.late_choice()?;
        let tag = match self.record.late_tag() {
            Some(calc) if calc.moment == Moment::Guess => {
                let guess = self.held(&Mention::whole(calc.field));
                code!(__rt::write_tag(&#guess).unwrap_or_default())
            }
            Some(_) => code!(__rt::Default::default()),
            None => self.tag(choice, Some(&code!(__tag_start))),
        };
        Some(head(self.layout, choice, &tag))
    }

    /// Checks a tag that was not known when it was written, and patches it in unless it is part of a run.
    pub(super) fn finish_tag(&self) -> Option<TokenStream> {
        let (choice, calc) = (self.late_choice()?, self.record.late_tag()?);
        let tag = self.tag(choice, Some(&code!(__tag_start)));
        let is_patched = calc.moment == Moment::Blank && choice.tag_place == TagPlace::Apart;
        let patch = choice.blank_tag_bits().filter(|_| is_patched).map(|width| {
            let (size, endian) = (width as usize / 8, Encode.endian(self.layout.order.endian));
            let bits = self.site(Some(calc.field), code!(__tag_start)).attempt(code!(__rt::EncodeBits::to_bits(&__tag, #width)));
            code!(let __bytes = __rt::store::<#size>(#bits, #endian); __rt::patch(__writer, __tag_start, &__bytes);)
        });
        Some(code!(let __tag = if __rt::is_provisional(__writer) { __tag } else { #tag }; #patch))
    }

    /// The same as `tag`, before the variant is written.
    fn early_tag(&self, choice: &Enum, start: Option<&TokenStream>) -> TokenStream {
        let is_computed = self.record.tag_field().is_some_and(|field| self.record.plan.computes(field));
        let prepare =
            is_computed.then(|| self.prepare(&|_| start.cloned().unwrap_or_else(|| code!(0_usize))));
        let tag = self.tag(choice, start);
        code!({ #prepare #tag })
    }

    /// The variant's tag. Errors name the `#[tag]` field if the tag's `start` is known.
    fn tag(&self, choice: &Enum, start: Option<&TokenStream>) -> TokenStream {
        let (variant, raw) = (&choice.variants[self.variant], choice.raw_type());
        let Some(holder) = self.record.tag_field() else {
            return variant.only_tag().map(|tag| choice.raw_value(tag)).unwrap_or_default();
        };
        let site = start.map_or_else(Site::unnamed, |start| self.site(Some(holder), start));
        let (holder, foreign) =
            (self.held(&Mention::whole(holder)), site.fail(code!(__rt::foreign_tag(__tag))));
        let tag = site.attempt(code!(__rt::write_tag::<_, #raw>(&#holder)));
        let is_own = match &variant.claims {
            Some(claims) => {
                let pattern = choice.pattern(&claims.value);
                code!(#pattern => true, _ => false)
            }
            None => {
                let others = choice
                    .variants
                    .iter()
                    .filter_map(|other| Some(choice.pattern(&other.claims.as_ref()?.value)));
                code!(#(#others => false,)* _ => true)
            }
        };
        code!({ let __tag = #tag; if (match __tag { #is_own }) { __tag } else { #foreign } })
    }
}

/// The body of `encode_to`.
pub fn body(layout: &Layout, choice: &Enum) -> TokenStream {
    if choice.has_late_tags() {
        return enter(layout, &write_records(layout));
    }
    // One branch on the variant. The optimiser does not join two that have a bit field between them.
    if layout.is_bitstream && choice.tag_bits.is_some() && choice.has_payloads() {
        let write = match_self(layout, |variant, record| {
            let writer = RecordWriter::whole(layout, record, variant);
            let (head, write) =
                (head(layout, choice, &writer.early_tag(choice, Some(&code!(__tag_start)))), writer.write());
            code!(#head #write)
        });
        return enter(layout, &write);
    }
    let head = head(layout, choice, &tag_of(layout, choice, Some(&code!(__tag_start))));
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

/// The tag of `self`, which starts at `start` if that is known.
fn tag_of(layout: &Layout, choice: &Enum, start: Option<&TokenStream>) -> TokenStream {
    match_self(layout, |variant, record| {
        RecordWriter::whole(layout, record, variant).early_tag(choice, start)
    })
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
