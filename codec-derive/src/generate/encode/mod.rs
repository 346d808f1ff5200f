//! `#[derive(Encode)]`.

mod blanks;
mod choice;
mod computed;
mod echo;
mod field;
mod hint;
mod inline;
mod record;

use proc_macro2::{Span, TokenStream};

use self::echo::Echoes;
pub(super) use self::record::RecordWriter;
use super::site::Site;
use super::{Derive, assertions, facts, local, shape};
use crate::model::Direction::Encode;
use crate::model::{Body, Field, Layout, Record};

pub const DERIVE: Derive = Derive::of_traits(generate, fall_back);

fn generate(layout: &Layout) -> TokenStream {
    let assertions = assertions::of(layout, Encode);
    let (mut items, statements) = (assertions.items, &assertions.statements);
    if layout.stands_alone() {
        let header = layout.impl_header(Encode.main_trait(), false, &layout.predicates(Encode));
        let (context, shape, hint) =
            (layout.context_type(Encode), shape::of(layout, Encode), hint::of(layout));
        let (facts, body) = (facts::of(layout, Encode), body(layout));
        let encode =
            methods(layout, ["encode_to", "__echo", "__encode"], &code!(#statements #body), &mut items);
        items.extend(code! {
            #header {
                type Context = #context;
                const SHAPE: __rt::Shape = #shape;

                                const __FACTS: __rt::Facts = #facts;
                #encode
                #hint
            }
        });
    }
    match (&layout.body, layout.newtype_field()) {
        (Body::Enum(choice), _) => items.extend(choice::extra_impls(layout, choice, statements)),
        (Body::Struct(_), Some(field)) => items.extend(newtype_bits(layout, field)),
        (Body::Struct(_), None) => {}
    }
    items
}

/// The methods that write with `body`: `write`, and `echo` if there is one. They share one generic
/// function `shared` if `body` builds the echo, which goes into `items`.
fn methods(
    layout: &Layout,
    [write, echo, shared]: [&str; 3],
    body: &TokenStream,
    items: &mut TokenStream,
) -> TokenStream {
    let [write, echo, shared] = [write, echo, shared].map(|name| syn::Ident::new(name, Span::mixed_site()));
    let (inline, context) = (layout.inline_attribute(), layout.context_type(Encode));
    let parameters = code!(&self, __writer: &mut __rt::Writer<__O>, __context: &mut #context);
    let writes = code!(#inline fn #write<__O: __rt::Output>(#parameters) -> __rt::Result<(), __rt::Error>);
    let echoes =
        code!(fn #echo<__O: __rt::Output>(#parameters) -> __rt::Result<__rt::Echo<Self>, __rt::Error>);
    match layout.echoes() {
        Echoes::Never => code!(#writes { #body }),
        Echoes::AsItIs => {
            let copy =
                match_self(layout, |variant, record| RecordWriter::new(layout, record, variant).copy());
            let write = if write == "encode_to" {
                code!(<Self as __rt::Encode>::encode_to)
            } else {
                code!(<Self as __rt::EncodeTagged>::encode_variant)
            };
            code! {
                #writes { #body }
                #echoes { #write(self, __writer, __context).map(|()| __rt::Corrections::of(__writer).echo(__writer, (|| #copy)())) }
            }
        }
        Echoes::WhileWriting => {
            let header = layout.inherent_header(false, &layout.predicates(Encode));
            items.extend(code! {
                #header {
                    #inline
                    fn #shared<__M: __rt::Mode, __O: __rt::Output>(#parameters) -> __rt::Result<__M::Of<Self>, __rt::Error> { #body }
                }
            });
            code! {
                #writes { Self::#shared::<__rt::NoEcho, __O>(self, __writer, __context) }
                #echoes { Self::#shared::<__rt::WithEcho, __O>(self, __writer, __context) }
            }
        }
    }
}

fn body(layout: &Layout) -> TokenStream {
    let write = match &layout.body {
        Body::Struct(_) => enter(layout, &write_records(layout)),
        Body::Enum(choice) => choice::body(layout, choice),
    };
    if layout.is_origin {
        code!(__rt::write_origin(__writer, __context, |__writer, __context| { #write }))
    } else {
        write
    }
}

/// A function's body that gives `written`, which is run in the type's byte order and context.
fn enter(layout: &Layout, written: &TokenStream) -> TokenStream {
    let (context, start, write) = (
        layout.start_context(Encode),
        layout.mark_start(Encode),
        Encode.in_order(layout.cursor_order(), code!(let __written = #written;)),
    );
    code! {
        #context
        #start
        #write
        __rt::Ok(__written)
    }
}

fn write_records(layout: &Layout) -> TokenStream {
    match_self(layout, |variant, record| RecordWriter::whole(layout, record, variant).write())
}

/// Runs `arm` for the struct or variant that `self` is, with a reference to each field bound.
fn match_self(layout: &Layout, mut arm: impl FnMut(usize, &Record) -> TokenStream) -> TokenStream {
    let arms = layout.records().into_iter().enumerate().map(|(variant, record)| {
        let (constructor, members) = (&record.constructor, record.fields.iter().map(|field| &field.member));
        let (names, body) =
            ((0..record.fields.len()).map(|index| local("field", index)), arm(variant, record));
        if layout.is_packed {
            // A reference to a packed field could be unaligned, so each is copied out first.
            let copies = names.clone();
            code!(#constructor { #(#members: #names),* } => { #(let #copies = &#copies;)* #body })
        } else {
            code!(#constructor { #(#members: ref #names),* } => { #body })
        }
    });
    code!(match *self { #(#arms)* })
}

/// Lets a newtype be a bit field if its field can.
fn newtype_bits(layout: &Layout, field: &Field) -> Option<TokenStream> {
    let (predicates, widths) = layout.newtype_bits(field, Encode)?;
    let (header, ty) = (layout.impl_header(Encode.bits_trait(), false, &predicates), field.wire_type());
    let body = match_self(layout, |_, record| {
        let writer = RecordWriter::new(layout, record, 0);
        let (checks, value) = (writer.checks_alone(), writer.wire_value(0, &Site::unnamed()));
        code!(#checks <#ty as __rt::EncodeBits>::to_bits(&#value, __width))
    });
    let (member, own) = (&field.member, local("field", 0));
    let copy = match field.via {
        Some(_) => match_self(layout, |_, record| RecordWriter::new(layout, record, 0).copy()),
        None => match_self(
            layout,
            |_, _| code!(__rt::Some(Self { #member: (&__rt::Probe::of(#own)).__cloner()(#own).or_else(|| __rt::EncodeBits::copy_bits(#own))? })),
        ),
    };
    Some(code! {
        #header {
            const WIDTHS: __rt::Widths = #widths;

            #[inline]
            fn to_bits(&self, __width: __rt::u32) -> __rt::Result<__rt::u128, __rt::Error> {
                #body
            }
            fn copy_bits(&self) -> __rt::Option<Self> {
                #copy
            }
        }
    })
}

fn fall_back(layout: &Layout) -> TokenStream {
    let context = layout.context_type(Encode);
    let (main, bits) = (
        layout.impl_header(Encode.main_trait(), false, &[]),
        layout.impl_header(Encode.bits_trait(), false, &[]),
    );
    let (tagged, tag) = (layout.impl_header(code!(__rt::EncodeTagged), false, &[]), layout.fallback_tag());
    code! {
        #main {
            type Context = #context;
            fn encode_to<__O: __rt::Output>(&self, _: &mut __rt::Writer<__O>, _: &mut #context) -> __rt::Result<(), __rt::Error> { __rt::impossible() }
        }
        #bits {
            const WIDTHS: __rt::Widths = __rt::Widths::up_to(128);
            fn to_bits(&self, _: __rt::u32) -> __rt::Result<__rt::u128, __rt::Error> { __rt::impossible() }
        }
        #tagged {
            type Tag = #tag;
            fn tag(&self) -> __rt::Result<#tag, __rt::Error> { __rt::impossible() }
            fn encode_variant<__O: __rt::Output>(&self, _: &mut __rt::Writer<__O>, _: &mut #context) -> __rt::Result<(), __rt::Error> { __rt::impossible() }
        }
    }
}
