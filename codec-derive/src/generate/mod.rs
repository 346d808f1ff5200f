//! Writing code from a checked layout.

mod assertions;
mod bitstream;
mod bounds;
mod checksums;
mod conversion;
pub mod decode;
mod doubts;
mod each;
pub mod encode;
mod facts;
mod header;
pub mod inspect;
mod leave;
mod measures;
mod runs;
mod shape;
mod site;
mod tag_holder;
mod tags;
mod trait_checks;
mod untagged;
pub mod view;

use proc_macro2::{Ident, Span, TokenStream};
use quote::ToTokens;
use syn::Type;

use crate::expr::Scope;
use crate::model::{Body, ByteOrder, Direction, Field, FieldEndian, Layout, Magic};
use crate::syntax::mistakes::Mistakes;
use crate::syntax::spans::UserSpan;
use crate::syntax::types::TypeSyntax;

/// One derive macro.
pub struct Derive {
    /// Fits the layout to this derive, and finds the mistakes that concern it alone.
    adapt: fn(&mut Layout, &mut Mistakes),
    /// The types that it adds to the caller's module.
    declare: fn(&Layout, bool) -> TokenStream,
    /// The impls of a layout that has no mistakes.
    generate: fn(&Layout) -> TokenStream,
    /// Impls of the same form that do nothing, so that using a broken type adds no errors.
    fall_back: fn(&Layout) -> TokenStream,
}

impl Derive {
    /// A derive that only implements traits.
    const fn of_traits(generate: fn(&Layout) -> TokenStream, fall_back: fn(&Layout) -> TokenStream) -> Self {
        Self { adapt: |_, _| {}, declare: |_, _| TokenStream::new(), generate, fall_back }
    }

    pub fn expand(&self, mut layout: Layout, mut mistakes: Mistakes) -> TokenStream {
        (self.adapt)(&mut layout, &mut mistakes);
        let (layout, is_sound) = (&layout, mistakes.count() == 0);
        let mut items = if is_sound { (self.generate)(layout) } else { (self.fall_back)(layout) };
        items.extend(mistakes.doubts.iter().map(|doubt| doubts::settle(layout, doubt)));
        let (types, items) = ((self.declare)(layout, is_sound), in_private_scope(layout, &items));
        let errors = mistakes.into_compile_errors();
        code!(#errors #types #items)
    }
}

/// Wraps items so that they see the library as `__rt`, and add no name to the caller's module.
fn in_private_scope(layout: &Layout, items: &TokenStream) -> TokenStream {
    let krate = &layout.krate;
    // Few lints are allowed, since allowing one that the caller forbids is an error.
    let uninhabited = layout.records().is_empty().then(|| code!(#[allow(unreachable_code)]));
    code! {
        #uninhabited
        #[allow(deprecated, clippy::all, clippy::pedantic, clippy::nursery)]
        const _: () = {
            use #krate::__private as __rt;
            use __rt::probes::*;
            #items
        };
    }
}

/// A local of generated code, told from others of its kind by a number.
fn local(name: &str, number: usize) -> Ident {
    Ident::new(&format!("__{name}_{number}"), Span::mixed_site())
}

impl Direction {
    /// The trait, with the input's lifetime if it has one.
    fn main_trait(self) -> TokenStream {
        match self {
            Self::Decode => code!(__rt::Decode<'__de>),
            Self::Encode => code!(__rt::Encode),
        }
    }

    fn bits_trait(self) -> TokenStream {
        match self {
            Self::Decode => code!(__rt::DecodeBits),
            Self::Encode => code!(__rt::EncodeBits),
        }
    }

    fn list_trait(self) -> TokenStream {
        match self {
            Self::Decode => code!(__rt::DecodeList<'__de>),
            Self::Encode => code!(__rt::EncodeList),
        }
    }

    fn cursor(self) -> TokenStream {
        match self {
            Self::Decode => code!(__reader),
            Self::Encode => code!(__writer),
        }
    }

    /// `<ty as Decode>` or `<ty as Encode>`.
    fn of(self, ty: impl ToTokens) -> TokenStream {
        let main = self.main_trait();
        code!(<#ty as #main>)
    }

    /// The function that gives the length in a `prefix`, or the prefix for a length.
    fn length_conversion(self, prefix: &Type) -> TokenStream {
        let span = UserSpan::of(prefix);
        let given = span.value(&code!(__given));
        let call = span.around(match self {
            Self::Decode => code!(__rt::Probe::<#prefix>::__to_length(#given)),
            Self::Encode => code!(__rt::Probe::<#prefix>::__from_length(__given)),
        });
        // Passed by its name, a function whose bound fails would be reported twice.
        code!(|__given| #call)
    }

    /// An `Endian`: `order`, or the cursor's.
    fn endian(self, order: Option<ByteOrder>) -> TokenStream {
        let cursor = self.cursor();
        order.map_or_else(|| code!(#cursor.endian()), ToTokens::into_token_stream)
    }

    /// Runs the statements `body` with the cursor in the order `endian`, if there is one.
    fn in_order(self, endian: Option<impl ToTokens>, body: TokenStream) -> TokenStream {
        let (Some(endian), cursor) = (endian, self.cursor()) else { return body };
        code! {
            let __outer_endian = #cursor.endian();
            #cursor.set_endian(#endian);
            #body
            #cursor.set_endian(__outer_endian);
        }
    }
}

impl ToTokens for ByteOrder {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(match self {
            Self::Big => code!(__rt::Endian::Big),
            Self::Little => code!(__rt::Endian::Little),
            Self::Native => code!(__rt::Endian::NATIVE),
        });
    }
}

impl Magic {
    /// Its bytes, as a `&[u8]`.
    fn bytes(&self, direction: Direction) -> TokenStream {
        match self {
            Self::Bytes(bytes) => proc_macro2::Literal::byte_string(bytes).into_token_stream(),
            Self::Constant(value, order) => {
                let endian = direction.endian(*order);
                code!(__rt::AsRef::as_ref(&__rt::Magic(#value).bytes(#endian)))
            }
        }
    }
}

impl Layout {
    /// The type's `Context`: what its parent must give it.
    fn context_type(&self, direction: Direction) -> TokenStream {
        match &self.context[direction] {
            Some(context) if context.initial.is_none() => context.ty.to_token_stream(),
            _ => code!(__rt::NoContext),
        }
    }

    /// The byte order that the cursor must be given, for the steps that ask it.
    fn cursor_order(&self) -> Option<ByteOrder> {
        self.order.endian.filter(|_| !self.records().iter().all(|record| record.is_all_inline()))
    }

    /// Notes where the value starts, if anything is aligned to that or summed from there.
    fn mark_start(&self, direction: Direction) -> Option<TokenStream> {
        let cursor = direction.cursor();
        (self.aligns() || self.records().iter().any(|record| record.sums_from_start()))
            .then(|| code!(let __first_byte = #cursor.offset();))
    }

    fn aligns(&self) -> bool {
        self.records().iter().any(|record| record.aligns())
    }

    /// A type's code goes into each entry point and list, whose cursor can then live in registers.
    /// Its holders call it through `decode_nested` and `encode_nested`, which keep code from multiplying.
    fn inline_attribute(&self) -> TokenStream {
        code!(#[cfg_attr(debug_assertions, inline)] #[cfg_attr(not(debug_assertions), inline(always))])
    }

    /// The bounds and `WIDTHS` with which a newtype is a bit field, unless it plainly cannot be.
    fn newtype_bits(&self, field: &Field, direction: Direction) -> Option<(Vec<TokenStream>, TokenStream)> {
        let (ty, bits) = (field.wire_type(), direction.bits_trait());
        if matches!(field.type_syntax(), TypeSyntax::Number(_)) && field.type_syntax().integer().is_none()
            || field.via.is_some() && !self.has_only_lifetimes()
        {
            return None;
        }
        let at_most = field.bit_type().map(|(_, width)| code!(.at_most(#width)));
        let checked = (field.check.is_some() || field.conversion_may_fail()).then(|| code!(.checked()));
        // The binder keeps a bound that can never hold from being an error.
        Some((vec![code!(for<'__any> #ty: #bits)], code!(<#ty as #bits>::WIDTHS #at_most #checked)))
    }

    /// A `Tag` for a type with mistakes, which its users' fields can convert to.
    fn fallback_tag(&self) -> TokenStream {
        match &self.body {
            Body::Enum(choice) if TypeSyntax::of(&choice.tag_type).byte_array().is_some() => {
                choice.raw_type()
            }
            _ => code!(__rt::u8),
        }
    }

    /// Starts the type's own context, if it has one.
    fn start_context(&self, direction: Direction) -> Option<TokenStream> {
        let context = self.context[direction].as_ref()?;
        let (ty, initial) = (&context.ty, context.initial.as_ref()?);
        Some(code! {
            let mut __state: #ty = #initial;
            let __context = &mut __state;
        })
    }
}

impl Field {
    /// The byte order that the derive can build into the code for this field.
    fn fixed_order(&self, layout: &Layout) -> Option<ByteOrder> {
        match self.endian {
            Some(FieldEndian::Fixed(order)) => Some(order),
            Some(FieldEndian::Chosen(_)) => None,
            None => layout.order.endian,
        }
    }

    /// The field's own `endian`.
    fn own_endian(&self, scope: &impl Scope, site: &site::Site<'_>) -> Option<TokenStream> {
        Some(match self.endian.as_ref()? {
            FieldEndian::Fixed(order) => order.to_token_stream(),
            FieldEndian::Chosen(endian) => site.endian(scope, endian),
        })
    }

    /// The argument that gives the field its context. `ty` is the type that takes it, if known.
    fn context_argument(
        &self,
        direction: Direction,
        ty: Option<&Type>,
        scope: &impl Scope,
        site: &site::Site<'_>,
    ) -> TokenStream {
        let Some(context) = &self.context[direction] else { return inherited_context(ty) };
        let value = site.value(scope, context);
        let context_type = ty.map(|ty| {
            let of = direction.of(ty);
            UserSpan::of(ty).around(code!(#of::Context))
        });
        let context_type = context_type.into_iter();
        code!(&mut { let __given #(: #context_type)* = #value; __given })
    }
}

/// The holder's context, or none, as the callee needs.
fn inherited_context(ty: Option<&Type>) -> TokenStream {
    let Some(span) = ty.map(UserSpan::of) else {
        return code!(__rt::PartOf::part_of(__context, &mut __rt::NoContext));
    };
    let parent = span.mutable_reference(&code!(*__context));
    span.around(code!(__rt::PartOf::part_of(#parent, &mut __rt::NoContext)))
}
