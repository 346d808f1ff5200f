//! Building a field's wire type and conversion, from `via` or the options of `bits`.

use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Expr, Ident, Type};

use super::field::Builder;
use crate::attr::conversion::{self, ConstantBits, Via};
use crate::model::{Conversion, Mapping, PerDirection, Sentinel};
use crate::syntax::literal_integer;
use crate::syntax::mistakes::Mistakes;
use crate::syntax::spans::UserSpan;
use crate::syntax::types::{NumberKind, TypeSyntax, is_unknown, ungroup};

impl Builder<'_> {
    /// The wire type of a field whose value is a `ty`, if it has another, and how the two convert.
    pub(super) fn conversion(&mut self, ty: &Type) -> (Option<Type>, Conversion) {
        let via = self.attributes.parse("via", self.mistakes, conversion::via);
        let (wire, conversion) = match (self.constant_bits(), via) {
            (Some((width, constant)), None) => self.constant(width, constant, ty),
            (Some(_), Some(via)) => {
                self.mistakes.at(via.span, "constant bits hold no value to convert: remove `via`");
                return (Some(via.value.wire), Conversion::default());
            }
            (None, Some(via)) => self.via(via.value, ty),
            (None, None) => return (None, Conversion::default()),
        };
        (Some(wire), conversion)
    }

    /// The options of `bits`, after its width. Mistakes in them are reported with those in the width.
    fn constant_bits(&mut self) -> Option<(Option<i128>, ConstantBits)> {
        let parser = |input: ParseStream<'_>| {
            Ok((literal_integer(&input.parse()?), conversion::constant_bits(input)?))
        };
        let (width, constant) = self.attributes.parse("bits", &mut Mistakes::default(), parser)?.value;
        Some((width, constant?))
    }

    fn constant(&mut self, width: Option<i128>, constant: ConstantBits, ty: &Type) -> (Type, Conversion) {
        let (option, otherwise) = match constant.is_required {
            true => ("value", "to keep the number, use `#[check(..)]`"),
            false => ("fill", "to keep the number, remove `fill`"),
        };
        if !matches!(ungroup(ty), Type::Tuple(unit) if unit.elems.is_empty()) {
            self.mistakes
                .on(ty, format!("bits with `{option}` hold no value, so their type is `()`: {otherwise}"));
        }
        self.refuse_fields(&constant.bits, &format!("`{option}`"));
        let width = width.map_or(128, |width| (width.clamp(8, 128) as u32).next_power_of_two());
        let integer = Ident::new(&format!("u{width}"), ty.span());
        let conversion = Conversion { none: None, mapping: Mapping::Constant(constant) };
        (syn::parse_quote!(::core::primitive::#integer), conversion)
    }

    fn via(&mut self, via: Via, ty: &Type) -> (Type, Conversion) {
        let Via { wire, none, scale, offset, decode, encode } = via;
        let functions = decode.iter().chain(&encode).map(|function| &function.callee);
        // A function may share a field's name.
        let closures = functions.filter(|callee| matches!(callee, Expr::Closure(_)));
        for option in closures.chain(&none).chain(&scale).chain(&offset) {
            self.refuse_fields(option, "a conversion");
        }
        let none = none.map(|value| Sentinel { value, inner: self.inside_option(ty) });
        if scale.is_none() && offset.is_none() {
            return (wire, Conversion { none, mapping: Mapping::Functions(PerDirection { decode, encode }) });
        }
        if none.is_none() || matches!(TypeSyntax::of(ty), TypeSyntax::Option(_)) {
            self.check_scale(&wire, none.as_ref().map_or(ty, |none| &none.inner));
        }
        (wire, Conversion { none, mapping: Mapping::Scale { scale, offset } })
    }

    fn inside_option(&mut self, ty: &Type) -> Type {
        match TypeSyntax::of(ty) {
            TypeSyntax::Option(inner) => inner.clone(),
            _ if is_unknown(ty) => {
                let inner = UserSpan::of(ty).around(code!(__rt::Present<#ty>));
                syn::parse_quote!(#inner)
            }
            _ => {
                let is_conditional = self.attributes.has("when") || self.attributes.has("optional");
                let fix = match is_conditional {
                    true => "this field may be absent as well, so write its type as `Option<Option<..>>`",
                    false => "write this type as `Option<..>`",
                };
                self.mistakes.on(ty, format!("`none` gives the wire value that means `None`: {fix}"));
                ty.clone()
            }
        }
    }

    /// What the tokens show of a scaled field's types. Trait bounds see to the rest.
    fn check_scale(&mut self, wire: &Type, float: &Type) {
        let is_float =
            |ty| matches!(TypeSyntax::of(ty), TypeSyntax::Number(number) if number.kind == NumberKind::Float);
        if matches!(TypeSyntax::of(float), TypeSyntax::Option(_)) {
            self.mistakes.on(float, "nothing says when this `Option` is `None`: add `none = ..` to `via`, or `#[when(condition)]`");
        } else if !is_float(float) && !is_unknown(float) {
            self.mistakes.on(float, "`scale` and `offset` give one float: use `f32` or `f64`, or convert with `decode = ..` and `encode = ..`");
        } else if TypeSyntax::of(wire).integer().is_none() && !is_unknown(wire) {
            self.mistakes.on(wire, "`scale` and `offset` count whole steps: use an integer as the wire type");
        }
    }

    /// A value converts alike wherever it stands, which a view and a bit field rely on.
    fn refuse_fields(&mut self, option: &Expr, what: &str) {
        let resolved = self.names.resolve(option.clone(), self.names.fields.len(), &mut Mistakes::default());
        if !resolved.mentions.is_empty() || resolved.names_context {
            let message = format!(
                "{what} cannot depend on a field or the context: use a constant, or keep the wire value in a field of its own and add one with `#[skip(..)]`"
            );
            self.mistakes.on(option, message);
        }
    }
}
