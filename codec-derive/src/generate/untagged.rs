//! Code for an enum without a tag, in both directions.

use proc_macro2::{Literal, TokenStream};
use quote::ToTokens;
use syn::GenericParam;
use syn::ext::IdentExt;

use super::decode::{self, Mode, RecordReader};
use super::site::Site;
use crate::expr::Measure;
use crate::model::Direction::{Decode, Encode};
use crate::model::{Direction, Enum, Filler, Layout, Magic, Record, Step};
use crate::syntax::mistakes::Mistakes;
use crate::syntax::spans::UserSpan;

/// The body of `decode_from` or `explain`.
pub fn read(layout: &Layout, choice: &Enum, mode: Mode) -> TokenStream {
    let cursor = if layout.is_bitstream { code!(__reader.0) } else { code!(__reader) };
    if mode != Mode::Explain {
        return code!(__rt::untagged::choose::<Self, _>(#cursor, __context));
    }
    let read = read_one(layout, choice, mode);
    code!(let __index = __rt::untagged::rehearse::<Self, _>(#cursor, __context); #read)
}

/// A function's body that reads the variant `__index`.
fn read_one(layout: &Layout, choice: &Enum, mode: Mode) -> TokenStream {
    let arms = choice.variants.iter().enumerate().map(|(index, variant)| {
        let (read, name) = (
            RecordReader::new(layout, &variant.record, index, mode).read(),
            variant.name.unraw().to_string(),
        );
        let named = (mode == Mode::Explain).then(|| code!(__tree.set_variant(#name);));
        let pattern = if index + 1 == choice.variants.len() { code!(_) } else { index.into_token_stream() };
        code!(#pattern => { #named #read })
    });
    decode::enter(layout, mode, &code!(match __index { #(#arms)* }))
}

/// The `Untagged` impl, whose functions start with `assertions`.
pub fn variants(layout: &Layout, choice: &Enum, assertions: &TokenStream) -> TokenStream {
    let header = layout.impl_header(code!(__rt::untagged::Untagged<'__de>), true, &layout.predicates(Decode));
    let (context, inline) = (layout.context_type(Decode), layout.inline_attribute());
    let method = |name: TokenStream, cursor: TokenStream, body: TokenStream| code!(#inline fn #name(__index: __rt::usize, #cursor, __context: &mut #context) -> __rt::Result<Self, __rt::Error> { #body });
    let (read, reader) = (read_one(layout, choice, Mode::Decode), code!(__reader: &mut __rt::Reader<'__de>));
    let methods = match layout.enter_stream(Decode) {
        Some(enter) => {
            let call = code!(<Self as __rt::untagged::Untagged<'__de>>::try_variant_from_bits(
                __index, __reader.0, __context
            ));
            let bits = code!(__bits: &mut __rt::bits::BitReader<'_, '__de>);
            let of_bits = method(code!(try_variant_from_bits), bits, code!(#enter #assertions #read));
            let of_bytes = method(code!(try_variant), reader, layout.through_bits(Decode, &call));
            code!(#of_bytes #of_bits)
        }
        None => method(code!(try_variant), reader, code!(#assertions #read)),
    };
    let leads = choice.variants.iter().map(|variant| lead(&variant.record));
    code! {
        #header {
            type Context = #context;
            const LEADS: &'static [&'static [__rt::u8]] = &[#(#leads),*];
            const FACTS: __rt::Facts = <Self as __rt::Decode<'__de>>::__FACTS;
            #methods
        }
    }
}

/// The literal magic that a variant starts with. In a bit stream it may lie across bytes.
fn lead(record: &Record) -> Literal {
    let magics = record.steps.iter().map_while(|step| match step {
        Step::Filler(Filler::Magic(Magic::Bytes(bytes)), _) if !record.is_bitstream => Some(bytes),
        _ => None,
    });
    Literal::byte_string(&magics.flatten().copied().collect::<Vec<u8>>())
}

/// The body of `encode_to`, which runs the body `write` and then tries the earlier variants on its bytes.
pub fn write(layout: &Layout, choice: &Enum, write: &TokenStream) -> TokenStream {
    let span = UserSpan::of(&layout.name);
    let own = with_lifetimes(layout, &code!('_));
    let of = |item: TokenStream| span.around(code!(<#own as __rt::untagged::Untagged<'_>>::#item));
    let (keep, context) = match needs_context(layout) {
        true => (
            Some(code!(let __before = __rt::Context::snapshot(&*__context);)),
            code!(__rt::Context::snapshot(&__before)),
        ),
        false => (None, code!(__rt::NoContext)),
    };
    let (check, cursor, read) = match layout.is_bitstream {
        true => (code!(check_bits), code!(__writer.0), of(code!(try_variant_from_bits))),
        false => (code!(check), code!(__writer), of(code!(try_variant))),
    };
    let arms = choice.variants.iter().enumerate().map(|(index, variant)| {
        let (constructor, label) = (&variant.record.constructor, &variant.record.label);
        code!(#constructor { .. } => (#index, #label))
    });
    let (names, leads, facts) = (
        choice.variants.iter().map(|variant| variant.name.unraw().to_string()),
        of(code!(LEADS)),
        of(code!(FACTS)),
    );
    let locate = match layout.is_bitstream {
        true => code!(__rt::bits::Start::locate(__variant_start, __error, __label)),
        false => code!(__error.in_field(__label, __variant_start)),
    };
    let context = span.mutable_reference(&context);
    let read = span.around(code!(#read(__index, __reader, #context)));
    let ask_offset = asking(choice, |measure| matches!(measure, Measure::Offset(_)));
    let ask_size = asking(choice, |measure| *measure == Measure::InputSize);
    let input_size = match ask_size.is_empty() {
        true => code!(0),
        false => code!(__rt::needs_alloc!(__rt::output_size(__writer, false))),
    };
    let written = Site::unnamed().attempt(code!(__written));
    code! {
        let __variant_start = __writer.offset();
        #keep
        let __written: __rt::Result<_, __rt::Error> = { #write };
        let __written = #written;
        let (__count, __label) = match *self { #(#arms,)* };
        let __rivals = __rt::untagged::Rivals {
            names: &[#(#names),*], leads: #leads, count: __count, facts: #facts,
            ask_offset: &[#(#ask_offset),*], ask_size: &[#(#ask_size),*], input_size: #input_size,
        };
        let __checked = __rt::untagged::#check(#cursor, __variant_start, &__rivals, |__index, __reader| {
            #read.map(|_| ())
        });
        match __checked {
            __rt::Ok(()) => __rt::Ok(__written),
            __rt::Err(__error) => __rt::Err(#locate),
        }
    }
}

/// The indexes of the variants whose decoding takes a measure of that `kind`. The last is never tried.
fn asking(choice: &Enum, kind: fn(&Measure) -> bool) -> Vec<usize> {
    let asks = |index: &usize| choice.variants[*index].record.measures.decode.iter().any(kind);
    (0..choice.variants.len().saturating_sub(1)).filter(asks).collect()
}

/// What encoding a generic one needs: that it decodes from bytes that live only as long as the check.
pub fn bound(layout: &Layout, direction: Direction) -> Option<TokenStream> {
    let is_needed =
        direction == Encode && layout.is_untagged() && layout.generics.type_params().next().is_some();
    is_needed.then(|| {
        let (own, context) = (with_lifetimes(layout, &code!('__any)), layout.context_type(Decode));
        code!(for<'__any> #own: __rt::untagged::Untagged<'__any, Context = #context>)
    })
}

/// Refuses to encode one that needs a context to decode which encoding is not given.
pub fn check_context(layout: &mut Layout, mistakes: &mut Mistakes) {
    let [decode, encode] = [Decode, Encode].map(|direction| layout.context_type(direction).to_string());
    if layout.is_untagged() && needs_context(layout) && decode != encode {
        mistakes.on(&layout.name, "encoding an untagged enum tries its earlier variants, so it needs the context that decoding does: declare that with `#[context(..)]`, for both directions");
    }
}

fn needs_context(layout: &Layout) -> bool {
    layout.context.decode.as_ref().is_some_and(|context| context.initial.is_none())
}

/// The type, with `lifetime` for each of its own.
fn with_lifetimes(layout: &Layout, lifetime: &TokenStream) -> TokenStream {
    let arguments = layout.generics.params.iter().map(|parameter| match parameter {
        GenericParam::Lifetime(_) => lifetime.clone(),
        GenericParam::Type(parameter) => parameter.ident.to_token_stream(),
        GenericParam::Const(parameter) => parameter.ident.to_token_stream(),
    });
    let name = &layout.name;
    if layout.generics.params.is_empty() { code!(#name) } else { code!(#name<#(#arguments),*>) }
}
