//! Building a field's region and count.

use quote::ToTokens;
use syn::{Expr, Lit, Type};

use super::field::Builder;
use crate::attr::arguments;
use crate::expr::Expression;
use crate::model::{Amount, Coding, Count, Field, Region};
use crate::syntax::types::{self, TypeSyntax};
use crate::syntax::ungroup;

impl Builder<'_> {
    pub fn region(&mut self) -> Option<Region> {
        if let Some(size) = self.prefix("size") {
            return Some(Region { size, padding: None, rest_if: None });
        }
        let (size, rest_if) = self.attributes.parse("size", self.mistakes, arguments::size)?.value;
        let (size, padding) = (self.names.resolve(size, self.index, self.mistakes), self.element("padded"));
        let rest_if = rest_if.map(|condition| self.names.resolve(condition, self.index, self.mistakes));
        if let Some(condition) = &rest_if {
            let is_sentinel = !condition.names_context
                && condition.mentions.iter().any(|mention| size.mentions.contains(mention));
            if !is_sentinel {
                self.mistakes.on(&condition.written, "`rest_if` tells which size means \"to the end\": name a field that the size names, and no context");
            } else if padding.is_some() {
                self.mistakes.on(
                    &condition.written,
                    "`rest_if` cannot go with `padded`, because there is then no size to fill: remove one",
                );
            }
        }
        Some(Region { size: Amount::Expression(Box::new(size)), padding, rest_if })
    }

    pub fn count(&mut self) -> Option<Count> {
        if let Some(until) = self.attributes.parse("until", self.mistakes, arguments::closure) {
            return Some(Count::Until(self.names.resolve(until.value, self.index, self.mistakes)));
        }
        let rest = self.attributes.has("rest").then_some(Count::Rest);
        rest.or_else(|| self.len().map(Count::Len))
            .or_else(|| self.element("terminator").map(Count::Terminator))
    }

    pub fn leave(&mut self) -> Option<Expression> {
        let given = self.attributes.parse("rest", self.mistakes, arguments::leave)?;
        if let Some(other) = ["size", "size_prefix", "at"].into_iter().find(|name| self.attributes.has(name))
        {
            self.mistakes.at(given.span, format!("no field could take the bytes that `leave` leaves under `{other}`: move this field and those that follow to a struct, and put `{other}` on that"));
        }
        Some(self.names.resolve(given.value, self.index, self.mistakes))
    }

    /// An element or padding byte. Among bytes or in text, an ASCII character stands for its code.
    fn element(&mut self, name: &str) -> Option<Expression> {
        let written: Expr = self.parsed(name)?;
        let byte = match ungroup(&written) {
            Expr::Lit(syn::ExprLit { lit: Lit::Char(letter), .. }) if letter.value().is_ascii() => {
                syn::LitByte::new(letter.value() as u8, letter.span())
            }
            _ => return Some(self.names.resolve(written, self.index, self.mistakes)),
        };
        if self.is_text || name == "padded" || self.attributes.has("text") {
            return Some(Expression::free(syn::parse_quote!(#byte)));
        }
        // The list's elements may be bytes or characters.
        let mut element = Expression::free(syn::parse_quote!(::core::convert::From::from(#byte)));
        element.written = written;
        Some(element)
    }

    fn len(&mut self) -> Option<Amount> {
        self.prefix("len").or_else(|| self.earlier("len").map(Box::new).map(Amount::Expression))
    }

    /// The `len_prefix` or `size_prefix` that `quantity` names.
    fn prefix(&mut self, quantity: &str) -> Option<Amount> {
        let ty: Box<Type> = self.parsed(&format!("{quantity}_prefix"))?;
        // A field may be called `u8`, or be named like a type.
        let is_field = matches!(TypeSyntax::of(&ty), TypeSyntax::Other)
            && syn::parse2(ty.to_token_stream()).is_ok_and(|name| self.names.field(&name).is_some());
        let name = ty.to_token_stream().to_string();
        if is_field && !name.starts_with(char::is_uppercase) {
            self.mistakes.on(
                &ty,
                format!("a prefix is a type, and `{name}` is a field: write `#[{quantity}({name})]`"),
            );
        }
        Some(Amount::Prefix(ty))
    }
}

/// Puts layouts that mean the same into the one form that is fastest.
pub fn simplify(field: &mut Field) {
    let syntax = TypeSyntax::of(field.via.as_ref().unwrap_or(&field.value_type));
    if field.region.is_some() && matches!(field.count, Some(Count::Rest)) {
        field.count = None;
    }
    // The size of bytes is their length, which encoding knows in advance.
    let is_slice =
        matches!(types::ungroup(field.via.as_ref().unwrap_or(&field.value_type)), Type::Reference(_));
    if is_slice && syntax.is_bytes() && matches!(field.coding, Coding::Plain) && field.count.is_none() {
        field.count = field
            .region
            .take_if(|region| region.padding.is_none() && region.rest_if.is_none())
            .map(|region| Count::Len(region.size));
    }
    if let (Coding::Packed(_), TypeSyntax::Array(_, len), None) = (&field.coding, syntax, &field.count) {
        field.count = Some(Count::Len(Amount::Expression(Box::new(Expression::free(len.clone())))));
    }
}
