//! Code that converts between a field and its wire type, for every derive.
//!
//! Each piece is one expression that never returns early, so that it can stand in a closure.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::Expr;
use syn::spanned::Spanned;
use syn::visit::Visit;

use crate::model::Direction::{self, Decode, Encode};
use crate::model::{ConstantBits, Field, Mapping};
use crate::syntax::literal_integer;
use crate::syntax::spans::UserSpan;
use crate::syntax::types::{NumberKind, is_unknown};

impl Field {
    /// A `Result` of the value that `wire` stands for.
    pub(super) fn decoded(&self, wire: &TokenStream) -> TokenStream {
        let Some(sentinel) = self.sentinel() else { return self.mapped(wire) };
        let (ty, mapped) = (self.wire_type(), self.mapped(&code!(__raw)));
        code!({
            let __raw: #ty = #wire;
            if #sentinel.__is(&__raw) { __rt::Ok(__rt::None) } else { (#mapped).map(__rt::Some) }
        })
    }

    /// A `Result` of the wire value for the reference `value`. `width` is that of a bit field, as a `usize`.
    pub(super) fn encoded(&self, value: &TokenStream, width: Option<TokenStream>) -> TokenStream {
        let Some(sentinel) = self.sentinel() else { return self.verified(value, width) };
        let wire = self.verified(&code!(__some), width);
        code!((match #value {
            __rt::None => #sentinel.__wire(),
            __rt::Some(__some) => match #wire {
                __rt::Ok(__raw) if #sentinel.__is(&__raw) => __rt::Err(__rt::via::taken_for_none()),
                __result => __result,
            },
        }))
    }

    /// The width for [`encoded`](Self::encoded), where it is a literal.
    pub(super) fn literal_width(&self) -> Option<TokenStream> {
        self.bit_type().map(|(_, width)| (width as usize).into_token_stream())
    }

    /// A function from the wire value to an `Option` of the value, for a type that may only be encoded.
    pub(super) fn converter(&self) -> TokenStream {
        let (wire, mapped) = (self.wire_type(), self.mapped_type());
        if !self.conversion.uses_try_from(Decode) {
            let decoded = self.decoded(&code!(__raw));
            return code!((|__raw: #wire| (#decoded).ok()));
        }
        let convert = code!((&__rt::Probe::<(#wire, #mapped)>::NEW).__converter());
        let Some(sentinel) = self.sentinel() else { return convert };
        code!((|__raw: #wire| if #sentinel.__is(&__raw) { __rt::Some(__rt::None) } else { #convert(__raw).map(__rt::Some) }))
    }

    /// An `Option` of what decoding will see of the whole field, which `held` refers to.
    pub(super) fn read_back(&self, held: &TokenStream) -> TokenStream {
        if self.is_always_present() {
            return self.read_back_present(held);
        }
        let present = self.read_back_present(&code!(__present));
        code!((match #held {
            __rt::Some(__present) => #present.map(__rt::Some),
            __rt::None => __rt::Some(__rt::None),
        }))
    }

    /// The same, inside the `Option` of `when` or `optional`.
    pub(super) fn read_back_present(&self, own: &TokenStream) -> TokenStream {
        let value = if self.shows_shortfall() { code!(&(#own).value) } else { own.clone() };
        let (wire, converter) = (self.encoded(&value, None), self.converter());
        let shortfall = self
            .shows_shortfall()
            .then(|| code!(.map(|value| __rt::Partial { value, missing: (#own).missing })));
        code!((#wire).ok().and_then(#converter) #shortfall)
    }

    /// The predicates of one direction: each type, and its bound.
    pub(super) fn conversion_bounds(&self, direction: Direction) -> Vec<(&syn::Type, TokenStream)> {
        let (Some(wire), mapped) = (&self.via, self.mapped_type()) else { return Vec::new() };
        match direction {
            _ if self.conversion.rounds() => {
                vec![(mapped, code!(__rt::via::Float)), (wire, code!(__rt::via::Steps))]
            }
            _ if !self.conversion.uses_try_from(direction) => Vec::new(),
            Decode => vec![(mapped, code!(__rt::TryFrom<#wire>))],
            Encode => vec![(wire, code!(__rt::TryFrom<#mapped>)), (mapped, code!(__rt::Clone))],
        }
    }

    /// What the compiler must find true of the options: where, the condition, and the message.
    pub(super) fn conversion_assertions(&self) -> Vec<(Span, TokenStream, &'static str)> {
        let mut found = Vec::new();
        let width = self.literal_width().or_else(|| self.width()?.as_constant());
        match (&self.conversion.mapping, &width) {
            (Mapping::Scale { scale, offset }, _) if scale.iter().chain(offset).all(is_constant) => {
                let (span, steps) =
                    (scale.as_ref().or(offset.as_ref()).span(), steps(scale.as_ref(), offset.as_ref()));
                let message = "a scale is finite and not zero, and an offset is finite: for a fraction, divide floats, as in `1.0 / 256.0`";
                found.push((span, code!(#steps.is_valid()), message));
            }
            (Mapping::Constant(constant), Some(width)) => {
                let bits = constant.wide();
                let message = "this does not fit the field's bits: change it, or widen the field";
                found.push((
                    constant.bits.span(),
                    code!(__rt::via::fits_bits(#bits, #width as __rt::u32, false)),
                    message,
                ));
            }
            _ => {}
        }
        let none = self.conversion.none.as_ref().map(|none| &none.value).filter(|value| is_constant(value));
        if let (Some(none), Some(width), Some(integer)) = (none, width, self.type_syntax().integer()) {
            let (ty, is_signed) = (self.wire_type(), integer.kind == NumberKind::Signed);
            let fits = code!(__rt::via::fits_bits({ let __none: #ty = #none; __none as __rt::u128 }, #width as __rt::u32, #is_signed));
            let message = "`none` does not fit the field's bits: change it, and write it as a negative number if the top bit of a signed type is set";
            found.push((none.span(), fits, message));
        }
        found
    }

    fn sentinel(&self) -> Option<TokenStream> {
        let (none, wire) = (&self.conversion.none.as_ref()?.value, self.wire_type());
        let (given, value) = match literal_integer(none) {
            _ if !is_unknown(wire) => (wire.to_token_stream(), none.to_token_stream()),
            Some(number) => (code!(__rt::i128), number.into_token_stream()),
            None => (code!(_), none.to_token_stream()),
        };
        Some(code!(__rt::via::Sentinel::<#wire, #given>(#value, __rt::PhantomData)))
    }

    /// A `Result` of what the mapping makes of `wire`.
    fn mapped(&self, wire: &TokenStream) -> TokenStream {
        let (via, ty) = (self.wire_type(), self.mapped_type());
        match &self.conversion.mapping {
            Mapping::Functions(_) => self.call(Decode, wire),
            Mapping::Scale { scale, offset } => {
                let steps = steps(scale.as_ref(), offset.as_ref());
                code!(__rt::Ok::<#ty, __rt::Error>(#steps.decode::<#via, #ty>(&#wire)))
            }
            Mapping::Constant(constant) if constant.is_required => {
                let bits = constant.wide();
                code!(__rt::via::expect_bits((#wire) as __rt::u128, #bits))
            }
            Mapping::Constant(_) => code!({ let _: #via = #wire; __rt::Ok::<(), __rt::Error>(()) }),
        }
    }

    /// The reverse, for the reference `value`.
    fn unmapped(&self, value: &TokenStream, width: Option<TokenStream>) -> TokenStream {
        let (via, ty) = (self.wire_type(), self.mapped_type());
        match &self.conversion.mapping {
            Mapping::Functions(_) => self.call(Encode, value),
            Mapping::Scale { scale, offset } => {
                let (steps, width, sentinel) =
                    (steps(scale.as_ref(), offset.as_ref()), width.into_iter(), self.sentinel().into_iter());
                let can_hold = code!(true #(&& __rt::via::fits_width::<#via>(__raw, #width))* #(&& !#sentinel.__is(__raw))*);
                code!(#steps.encode::<#via, #ty>(*#value, |__raw| #can_hold))
            }
            Mapping::Constant(constant) => {
                let bits = constant.wide();
                code!(__rt::Ok::<#via, __rt::Error>(#bits as #via))
            }
        }
    }

    /// `unmapped`, which fails if the user's functions do not bring the value back.
    fn verified(&self, value: &TokenStream, width: Option<TokenStream>) -> TokenStream {
        if !self.conversion.has_functions() {
            return self.unmapped(value, width);
        }
        let (via, ty, wire) = (self.wire_type(), self.mapped_type(), self.call(Encode, &code!(__given)));
        let check =
            code!(__rt::via::check_read_back(__given, &__back, (&__rt::Probe::<#ty>::NEW).__comparer()));
        let verdict = match self.conversion.function(Decode) {
            Some(_) => {
                let back = self.call(Decode, &code!(__raw));
                code!((#back).and_then(|__back| #check))
            }
            None => {
                code!((&__rt::Probe::<(#via, #ty)>::NEW).__converter()(__raw).map_or(__rt::Ok(()), |__back| #check))
            }
        };
        // Decoding uses up the wire value, which need not be `Clone`, so it is made twice.
        code!({
            let __given: &#ty = #value;
            let __make = || #wire;
            __make().and_then(|__raw| #verdict).and_then(|()| __make())
        })
    }

    /// A `Result` from the function of one direction, or else from `TryFrom`.
    fn call(&self, direction: Direction, argument: &TokenStream) -> TokenStream {
        let (via, ty) = (self.wire_type(), self.mapped_type());
        let (from, to, call) =
            if direction == Decode { (via, ty, code!(call)) } else { (ty, via, code!(call_on)) };
        let Some(function) = self.conversion.function(direction) else {
            return match direction {
                Decode => code!(__rt::convert::<#via, #ty>(#argument)),
                Encode => code!(__rt::convert::<#ty, #via>(<#ty as __rt::Copied>::copy(#argument))),
            };
        };
        let (callee, span) = (&function.callee, UserSpan::of(&function.callee));
        let result = if function.can_fail { code!(__rt::Result<#to, _>) } else { code!(#to) };
        let call = match callee {
            // Called directly, so that a `&String` can be given for a `&str`.
            Expr::Path(_) => span.around(code!(#callee(#argument))),
            _ => code!(__rt::via::#call::<#from, #result>(#argument, #callee)),
        };
        match function.can_fail {
            true => span.around(code!(__rt::via::own_error::<#to, _>(#call))),
            false => code!(__rt::Ok::<#to, __rt::Error>(#call)),
        }
    }
}

impl ConstantBits {
    /// The bits as a constant `u128`. Arithmetic on literals alone is done in that type.
    fn wide(&self) -> TokenStream {
        fn has_own_type(tokens: TokenStream) -> bool {
            tokens.into_iter().any(|token| match token {
                TokenTree::Group(group) => has_own_type(group.stream()),
                TokenTree::Literal(literal) => {
                    !matches!(syn::Lit::new(literal), syn::Lit::Int(integer) if integer.suffix().is_empty())
                }
                TokenTree::Ident(_) => true,
                TokenTree::Punct(_) => false,
            })
        }

        let bits = &self.bits;
        match has_own_type(bits.to_token_stream()) {
            true => code!((const { (#bits) as __rt::u128 })),
            false => code!((const { let __bits: __rt::u128 = #bits; __bits })),
        }
    }
}

/// A `Scale`.
fn steps(scale: Option<&Expr>, offset: Option<&Expr>) -> TokenStream {
    let float = |given: Option<&Expr>, default| given.map_or(default, |given| code!((#given) as __rt::f64));
    let (scale, offset) = (float(scale, code!(1.0)), float(offset, code!(0.0)));
    code!(__rt::via::Scale(#scale, #offset))
}

/// Whether it surely is a constant, since it calls nothing.
fn is_constant(expr: &Expr) -> bool {
    struct Calls(bool);

    impl Visit<'_> for Calls {
        fn visit_expr(&mut self, expr: &Expr) {
            let is_dereference =
                matches!(expr, Expr::Unary(unary) if matches!(unary.op, syn::UnOp::Deref(_)));
            self.0 |= is_dereference || matches!(expr, Expr::Call(_) | Expr::MethodCall(_) | Expr::Macro(_));
            syn::visit::visit_expr(self, expr);
        }
    }

    let mut calls = Calls(false);
    calls.visit_expr(expr);
    !calls.0
}
