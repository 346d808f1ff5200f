//! Reading an enum: its tag, then the variant that the tag selects.

use proc_macro2::TokenStream;

use super::explain::type_name;
use super::record::read_magic;
use super::{Mode, RecordReader, enter, methods, skims};
use crate::generate::site::Site;
use crate::model::Direction::Decode;
use crate::model::{Enum, Layout, TagPlace};

/// The body of `decode_from`, `skim` or `explain`.
pub fn body(layout: &Layout, choice: &Enum, mode: Mode) -> TokenStream {
    let name = syn::ext::IdentExt::unraw(&layout.name).to_string();
    let site = Site::within(layout, mode.is_thorough().then_some(&name), code!(__tag_start));
    let magic = choice.magic.iter().map(|magic| {
        let bytes = magic.bytes(Decode);
        let read = site.attempt(read_magic(layout, &bytes));
        mode.filling(code!(Magic), "", code!(#read;))
    });
    let tag = read_tag(layout, choice, mode, &site);
    let head = code! {
        #(let __tag_start = __reader.offset(); #magic)*
        let __tag_start = __reader.offset();
        let __tag = #tag;
    };
    // Alignment counts from the tag, which `decode_variant` does not see.
    if !choice.is_tagged() || layout.aligns() {
        let select = select(layout, choice, mode, &site);
        return enter(layout, mode, &code!({ #head #select }));
    }
    let tagged = code!(<Self as __rt::DecodeTagged<'__de>>);
    let variant = site.attempt(match mode {
        Mode::Skim => code!(#tagged::skim_variant(__tag, __reader, __context, __progress)),
        Mode::Explain if layout.is_bitstream => {
            code!(<Self as __rt::InspectTagged<'__de>>::__explain_variant_bits(
                __tag, __reader.0, __context, __tree
            ))
        }
        Mode::Explain => {
            code!(<Self as __rt::InspectTagged<'__de>>::explain_variant(__tag, __reader, __context, __tree))
        }
        _ if layout.is_bitstream => code!(#tagged::decode_variant_from_bits(__tag, __reader.0, __context)),
        _ => code!(#tagged::decode_variant(__tag, __reader, __context)),
    });
    code!(#head __rt::Ok(#variant))
}

/// The body of `decode_variant`, `skim_variant` or `explain_variant`.
pub fn variant_body(layout: &Layout, choice: &Enum, mode: Mode) -> TokenStream {
    enter(layout, mode, &select(layout, choice, mode, &Site::unnamed()))
}

fn read_tag(layout: &Layout, choice: &Enum, mode: Mode, site: &Site<'_>) -> TokenStream {
    let (type_name, close) =
        (type_name(&choice.tag_type), mode.note(code!(__tree.close_tag(__reader, __tag);)));
    let open = mode.note(code!(__tree.open(__rt::Role::Tag, "tag", #type_name, __reader);));
    let Some(bits) = &choice.tag_bits else {
        let ty = &choice.tag_type;
        let read = site.attempt(match layout.is_bitstream {
            true => code!(__reader.nested::<#ty>(&mut __rt::NoContext)),
            false => code!(<#ty as __rt::Decode<'__de>>::decode_from(__reader, &mut __rt::NoContext)),
        });
        let read = Decode.in_order(layout.order.endian, code!(let __tag = #read;));
        return code!({ #open #read let __tag = __rt::Tag::to_raw(&__tag); #close __tag });
    };
    let width = bits.value;
    if layout.is_bitstream {
        let raw = choice.raw_type();
        let read = site.attempt(code!(__reader.bits::<#raw>(#width as __rt::usize)));
        return mode.note(code!({ #open let __tag = #read; #close __tag })).unwrap_or(read);
    }
    let whole_run = choice
        .variants
        .first()
        .and_then(|variant| variant.record.tag_run())
        .filter(|_| layout.order.may_override());
    let size = whole_run.map_or(width.div_ceil(8) as usize, crate::model::Run::size);
    // Where the variant goes on with the run, it reads these bytes again.
    let reader = if choice.tag_place == TagPlace::InRun {
        code!(__rt::Clone::clone(&*__reader))
    } else {
        code!(__reader)
    };
    let (bytes, order, raw) =
        (site.attempt(code!(#reader.read_bytes(#size))), layout.order.at_run_time(Decode), choice.raw_type());
    let tag = site.attempt(
        code!(<#raw as __rt::DecodeBits>::from_bits(__rt::read_field(__run, 0, #width, #order), #width)),
    );
    let about = mode.note(code!(__tree.about("tag", #type_name);));
    let open = mode.note(code! {
        let __place = __rt::RunPlace { start: __tag_start, bytes: __run, order: #order };
        __tree.open_bits(__rt::Role::Tag, "tag", #type_name, __place, 0..#width as __rt::u64);
    });
    code!({ #about let __run = #bytes; #open let __tag = #tag; #close __tag })
}

/// Reads the variant that `__tag` selects.
fn select(layout: &Layout, choice: &Enum, mode: Mode, site: &Site<'_>) -> TokenStream {
    let mut otherwise = site.fail(code!(__rt::unknown_tag(__tag)));
    let mut arms = Vec::new();
    for (index, variant) in choice.variants.iter().enumerate() {
        let read = RecordReader::new(layout, &variant.record, index, mode).read();
        let name = syn::ext::IdentExt::unraw(&variant.name).to_string();
        let read = mode.note(code!({ __tree.set_variant(#name); #read })).unwrap_or(read);
        match &variant.claims {
            Some(claims) => {
                let pattern = choice.pattern(&claims.value);
                arms.push(code!(#pattern => #read));
            }
            None => otherwise = read,
        }
    }
    let select = code!(match __tag { #(#arms,)* _ => #otherwise });
    if !layout.is_bitstream || mode != Mode::Decode || !choice.has_payloads() {
        return select;
    }
    let facts = Decode.facts(code!(Self));
    code!({
        let __rejoin = __rt::bits::Rejoin::before(__reader.0, const { #facts.variant_bits() });
        let __variant = #select;
        __rejoin.after(__reader.0);
        __variant
    })
}

/// `DecodeTagged` and `DecodeBits`, where they apply.
pub fn extra_impls(layout: &Layout, choice: &Enum, assertions: &TokenStream) -> TokenStream {
    let (mut impls, raw, site) = (TokenStream::new(), choice.raw_type(), Site::unnamed());
    if choice.is_tagged() {
        let (header, context) = (
            layout.impl_header(code!(__rt::DecodeTagged<'__de>), true, &layout.predicates(Decode)),
            layout.context_type(Decode),
        );
        let decode = variant_body(layout, choice, Mode::Decode);
        let names = ["decode_variant", "decode_variant_from_bits"];
        let decode = methods(layout, names, Some(&raw), &code!(#assertions #decode));
        let skim = skims(layout).then(|| variant_body(layout, choice, Mode::Skim)).into_iter();
        let inline = layout.inline_attribute();
        impls.extend(code! {
            #header {
                type Tag = #raw;

                #decode

                #(
                    #inline
                    fn skim_variant(__tag: #raw, __reader: &mut __rt::Reader<'__de>, __context: &mut #context, __progress: &mut __rt::Progress) -> __rt::Result<(), __rt::Error> {
                        #assertions
                        #skim
                    }
                )*
            }
        });
    }
    if choice.is_bit_field() && layout.context.decode.is_none() {
        let (header, widths) = (layout.impl_header(Decode.bits_trait(), false, &[]), choice.widths());
        let (tag, select) = (
            site.attempt(code!(<#raw as __rt::DecodeBits>::from_bits(__bits, __width))),
            select(layout, choice, Mode::Unplaced, &site),
        );
        impls.extend(code! {
            #header {
                const WIDTHS: __rt::Widths = #widths;

                #[inline]
                fn from_bits(__bits: __rt::u128, __width: __rt::u32) -> __rt::Result<Self, __rt::Error> {
                    #assertions
                    let __tag = #tag;
                    __rt::Ok(#select)
                }
            }
        });
    }
    impls
}
