//! `#[derive(Encode)]`.

mod altered;
mod bitstream;
mod blanks;
mod calcs;
mod choice;
mod computed;
mod each;
mod echo;
mod field;
mod flags;
mod hint;
mod inline;
mod record;
mod sums;
mod tables;

use proc_macro2::{Span, TokenStream};

use self::echo::Echoes;
pub(super) use self::record::RecordWriter;
use super::site::Site;
use super::{Derive, assertions, facts, local, shape, tag_holder, untagged};
use crate::model::Direction::Encode;
use crate::model::{Body, Field, Layout, Record};

pub const DERIVE: Derive =
    Derive { adapt: untagged::check_context, ..Derive::of_traits(generate, fall_back) };

fn generate(layout: &Layout) -> TokenStream {
    let assertions = assertions::of(layout, Encode);
    let (mut items, statements) = (assertions.items, &assertions.statements);
    if layout.stands_alone() {
        let header = layout.impl_header(Encode.main_trait(), false, &layout.predicates(Encode));
        let (context, shape, hint) =
            (layout.context_type(Encode), shape::of(layout, Encode), hint::of(layout));
        let (facts, body) = (facts::of(layout, Encode), body(layout));
        let encode = methods(layout, &WHOLE, &code!(#statements #body), &mut items);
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
        (Body::Enum(choice), _) if choice.is_untagged() => {}
        (Body::Enum(choice), _) => {
            items.extend(choice::extra_impls(layout, choice, statements));
            items.extend(tag_holder::of(layout, choice, Encode));
        }
        (Body::Struct(_), Some(field)) => items.extend(newtype_bits(layout, field)),
        (Body::Struct(_), None) => {}
    }
    items.extend(bitstream::as_bit_field(layout));
    items
}

/// The names of the methods that write in one form.
struct Methods {
    owner: &'static str,
    /// The one that writes and the one that echoes: to bytes, and then to bits.
    of_bytes: [&'static str; 2],
    of_bits: [&'static str; 2],
    /// The generic function that the two may share.
    shared: &'static str,
}

const WHOLE: Methods = Methods {
    owner: "Encode",
    of_bytes: ["encode_to", "__echo"],
    of_bits: ["encode_to_bits", "__echo_bits"],
    shared: "__encode",
};

const VARIANT: Methods = Methods {
    owner: "EncodeTagged",
    of_bytes: ["encode_variant", "__echo_variant"],
    of_bits: ["encode_variant_to_bits", "__echo_variant_bits"],
    shared: "__encode_variant",
};

/// The methods that write with `body`. If that builds the echo, it goes into `items` as a shared function.
/// In a bit stream they write bits, and those for bytes call them.
fn methods(layout: &Layout, names: &Methods, body: &TokenStream, items: &mut TokenStream) -> TokenStream {
    let name = |name: &str| syn::Ident::new(name, Span::mixed_site());
    let (inline, context) = (layout.inline_attribute(), layout.context_type(Encode));
    let (owner, shared, enter) = (name(names.owner), name(names.shared), layout.enter_stream(Encode));
    let to_bytes = code!(&self, __writer: &mut __rt::Writer<__O>, __context: &mut #context);
    let both = |[write, echo]: [&str; 2],
                parameters: &TokenStream,
                writes: TokenStream,
                echoes: Option<TokenStream>| {
        let (write, echo, echoes) = (name(write), name(echo), echoes.into_iter());
        code! {
            #inline fn #write<__O: __rt::Output>(#parameters) -> __rt::Result<(), __rt::Error> { #writes }
            #(fn #echo<__O: __rt::Output>(#parameters) -> __rt::Result<__rt::Echo<Self>, __rt::Error> { #echoes })*
        }
    };
    let (own, parameters, cursor) = match layout.is_bitstream {
        true => (
            names.of_bits,
            code!(&self, __bits: &mut __rt::bits::BitWriter<'_, __O>, __context: &mut #context),
            code!(__bits),
        ),
        false => (names.of_bytes, to_bytes.clone(), code!(__writer)),
    };
    let (writes, echoes) = match layout.echoes() {
        Echoes::Never => (code!(#enter #body), None),
        Echoes::AsItIs => {
            let copy =
                match_self(layout, |variant, record| RecordWriter::new(layout, record, variant).copy());
            let (write, cursor) = (name(own[0]), layout.write_cursor());
            let write = code!(<Self as __rt::#owner>::#write(self, #cursor, __context));
            let echo = code!(__rt::Corrections::of(__writer).echo(__writer, (|| #copy)()));
            (code!(#enter #body), Some(code!(#enter #write.map(|()| #echo))))
        }
        Echoes::WhileWriting => {
            let header = layout.inherent_header(false, &layout.predicates(Encode));
            items.extend(code! {
                #header {
                    #inline
                    fn #shared<__M: __rt::Mode, __O: __rt::Output>(#parameters) -> __rt::Result<__M::Of<Self>, __rt::Error> { #enter #body }
                }
            });
            let call = |mode| code!(Self::#shared::<__rt::#mode, __O>(self, #cursor, __context));
            (call(code!(NoEcho)), Some(call(code!(WithEcho))))
        }
    };
    let padded = layout.is_bitstream.then(|| {
        let [write, echo] = own.map(name).map(|twin| {
            layout.through_bits(Encode, &code!(<Self as __rt::#owner>::#twin(self, __writer.0, __context)))
        });
        both(names.of_bytes, &to_bytes, write, echoes.is_some().then_some(echo))
    });
    let own = both(own, &parameters, writes, echoes);
    code!(#own #padded)
}

fn body(layout: &Layout) -> TokenStream {
    let write = match &layout.body {
        Body::Struct(_) => enter(layout, &write_records(layout)),
        Body::Enum(choice) if choice.is_untagged() => {
            untagged::write(layout, choice, &enter(layout, &write_records(layout)))
        }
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
        let (constructor, body) = (&record.constructor, arm(variant, record));
        let (names, members): (Vec<_>, Vec<_>) =
            record.visible().map(|(index, member)| (local("field", index), member)).unzip();
        let others = record.fields.iter().enumerate().filter_map(|(index, field)| {
            let name = local("field", index);
            match field.is_hidden() {
                true => flags::placeholder(record, index).map(|value| code!(let #name = &#value;)),
                false => field.guard.as_ref().map(|guard| code!(let #name: &#guard<_> = #name;)),
            }
        });
        let body = code!(#(#others)* #body);
        if layout.is_packed {
            // A reference to a packed field could be unaligned, so each is copied out first.
            let copies = &names;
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
        let width = Some(code!(__width as __rt::usize));
        let (checks, value) = (writer.checks_alone(), writer.wire_value_in(0, width, &Site::unnamed()));
        code!(#checks <#ty as __rt::EncodeBits>::to_bits(&#value, __width))
    });
    let (member, own) = (&field.member, local("field", 0));
    let copy = match field.via {
        Some(_) => match_self(layout, |_, record| RecordWriter::new(layout, record, 0).copy()),
        None => match_self(
            layout,
            |_, _| code!(__rt::Some(Self { #member: __rt::EncodeBits::copy_bits(#own).or_else(|| (&__rt::Probe::of(#own)).__cloner()(#own))? })),
        ),
    };
    let facts = field
        .may_be_joined()
        .then(|| code!(const FACTS: __rt::Facts = <#ty as __rt::EncodeBits>::FACTS.wrapped();))
        .or_else(|| {
            field.conversion.rounds().then(|| {
                code!(
                    const FACTS: __rt::Facts = __rt::Facts::PLAIN.computed();
                )
            })
        });
    Some(code! {
        #header {
            const WIDTHS: __rt::Widths = #widths;
            #facts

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
    let holder = tag_holder::fall_back(layout, Encode);
    code! {
        #holder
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
