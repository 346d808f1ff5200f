//! `#[derive(Decode)]`.

mod bitstream;
mod choice;
mod each;
mod explain;
mod explain_stream;
mod field;
mod inline;
mod record;
mod state;

use proc_macro2::{Span, TokenStream};

pub(super) use self::choice::variant_body;
pub(super) use self::record::{Mode, RecordReader};
use super::site::Site;
use super::{Derive, assertions, facts, shape, tag_holder, untagged};
use crate::model::Direction::Decode;
use crate::model::{Body, Field, Layout};

pub const DERIVE: Derive = Derive::of_traits(generate, fall_back);

fn generate(layout: &Layout) -> TokenStream {
    let assertions = assertions::of(layout, Decode);
    let (mut items, statements) = (assertions.items, &assertions.statements);
    if layout.stands_alone() {
        let header = layout.impl_header(Decode.main_trait(), true, &layout.predicates(Decode));
        let (context, shape, facts) =
            (layout.context_type(Decode), shape::of(layout, Decode), facts::of(layout, Decode));
        let (decode, inline) = (body(layout, Mode::Decode), layout.inline_attribute());
        let decode = methods(layout, ["decode_from", "decode_from_bits"], None, &code!(#statements #decode));
        let skim = skims(layout).then(|| body(layout, Mode::Skim)).into_iter();
        let state = state::method(layout);
        items.extend(code! {
            #header {
                type Context = #context;
                const SHAPE: __rt::Shape = #shape;
                const __FACTS: __rt::Facts = #facts;
                #decode

                #(
                    #inline
                    fn skim(__reader: &mut __rt::Reader<'__de>, __context: &mut #context, __progress: &mut __rt::Progress) -> __rt::Result<(), __rt::Error> {
                        #statements
                        #skim
                    }
                )*

                #state
            }
        });
    }
    match (&layout.body, layout.newtype_field()) {
        (Body::Enum(choice), _) if choice.is_untagged() => {
            items.extend(untagged::variants(layout, choice, statements))
        }
        (Body::Enum(choice), _) => {
            items.extend(choice::extra_impls(layout, choice, statements));
            items.extend(tag_holder::of(layout, choice, Decode));
        }
        (Body::Struct(_), Some(field)) => items.extend(newtype_bits(layout, field)),
        (Body::Struct(_), None) => {}
    }
    items.extend(bitstream::as_bit_field(layout));
    items
}

/// The method that reads with `body`. In a bit stream it is the second of `names`, which the first calls.
fn methods(layout: &Layout, names: [&str; 2], tag: Option<&TokenStream>, body: &TokenStream) -> TokenStream {
    let [of_bytes, of_bits] = names.map(|name| syn::Ident::new(name, Span::mixed_site()));
    let (inline, context, tags) =
        (layout.inline_attribute(), layout.context_type(Decode), Vec::from_iter(tag));
    let method = |name, cursor: TokenStream, body: &TokenStream| code!(#inline fn #name(#(__tag: #tags,)* #cursor, __context: &mut #context) -> __rt::Result<Self, __rt::Error> { #body });
    let reader = code!(__reader: &mut __rt::Reader<'__de>);
    if !layout.is_bitstream {
        return method(&of_bytes, reader, body);
    }
    let call = match tag {
        Some(_) => code!(<Self as __rt::DecodeTagged<'__de>>::#of_bits(__tag, __reader.0, __context)),
        None => code!(<Self as __rt::Decode<'__de>>::#of_bits(__reader.0, __context)),
    };
    let (enter, mut both) =
        (layout.enter_stream(Decode), method(&of_bytes, reader, &layout.through_bits(Decode, &call)));
    both.extend(method(&of_bits, code!(__bits: &mut __rt::bits::BitReader<'_, '__de>), &code!(#enter #body)));
    both
}

/// Whether skimming could do less than the default, which steps over a fixed size or else decodes.
fn skims(layout: &Layout) -> bool {
    !layout.is_bitstream
        && !layout.is_untagged()
        && !layout.records().iter().all(|record| record.is_all_inline())
}

/// The body of `decode_from`, `skim` or `explain`.
pub(super) fn body(layout: &Layout, mode: Mode) -> TokenStream {
    let read = match &layout.body {
        Body::Struct(record) => RecordReader::new(layout, record, 0, mode).read(),
        Body::Enum(choice) if choice.is_untagged() => return untagged::read(layout, choice, mode),
        Body::Enum(choice) => return choice::body(layout, choice, mode),
    };
    if !layout.is_origin {
        return enter(layout, mode, &read);
    }
    let body = enter(
        layout,
        mode,
        &code!({
            let __origin = __rt::OuterOrigin::open(__reader);
            let __value = #read;
            __origin.close(__reader);
            __value
        }),
    );
    if mode != Mode::Skim {
        return body;
    }
    code!(__rt::skim_origin::<Self>(__reader, __context, __progress, |__reader, __context, __progress| { #body }))
}

/// A function's body that gives `value`, read in the type's byte order and context.
pub(super) fn enter(layout: &Layout, mode: Mode, value: &TokenStream) -> TokenStream {
    let (context, start) = (layout.start_context(Decode), layout.mark_start(Decode));
    // Explaining reads even numbers through the cursor.
    let order = if mode == Mode::Explain { layout.order.endian } else { layout.cursor_order() };
    let read = Decode.in_order(order, code!(let __value = #value;));
    code! {
        #context
        #start
        #read
        __rt::Ok(__value)
    }
}

/// Lets a newtype be a bit field if its field can.
fn newtype_bits(layout: &Layout, field: &Field) -> Option<TokenStream> {
    let (predicates, widths) = layout.newtype_bits(field, Decode)?;
    let (header, ty, member) =
        (layout.impl_header(Decode.bits_trait(), false, &predicates), field.wire_type(), &field.member);
    let reader = RecordReader::new(layout, layout.records()[0], 0, Mode::Unplaced);
    let site = Site::unnamed();
    let bind =
        reader.bind(0, &site.attempt(code!(<#ty as __rt::DecodeBits>::from_bits(__bits, __width))), &site);
    let value = super::local("field", 0);
    Some(code! {
        #header {
            const WIDTHS: __rt::Widths = #widths;

            #[inline]
            fn from_bits(__bits: __rt::u128, __width: __rt::u32) -> __rt::Result<Self, __rt::Error> {
                #bind
                __rt::Ok(Self { #member: #value })
            }
        }
    })
}

fn fall_back(layout: &Layout) -> TokenStream {
    let context = layout.context_type(Decode);
    let (main, bits) = (
        layout.impl_header(Decode.main_trait(), true, &[]),
        layout.impl_header(Decode.bits_trait(), false, &[]),
    );
    let (tagged, tag) =
        (layout.impl_header(code!(__rt::DecodeTagged<'__de>), true, &[]), layout.fallback_tag());
    let holder = tag_holder::fall_back(layout, Decode);
    code! {
        #holder
        #main {
            type Context = #context;
            const SHAPE: __rt::Shape = __rt::Shape::fixed(1);
            fn decode_from(_: &mut __rt::Reader<'__de>, _: &mut #context) -> __rt::Result<Self, __rt::Error> { __rt::impossible() }
        }
        #bits {
            const WIDTHS: __rt::Widths = __rt::Widths::up_to(128);
            fn from_bits(_: __rt::u128, _: __rt::u32) -> __rt::Result<Self, __rt::Error> { __rt::impossible() }
        }
        #tagged {
            type Tag = #tag;
            fn decode_variant(_: #tag, _: &mut __rt::Reader<'__de>, _: &mut #context) -> __rt::Result<Self, __rt::Error> { __rt::impossible() }
        }
    }
}
