//! The getters and setters of the views: their names, results and bounds.

use std::ops::Range;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident};
use syn::{Member, Type};

use super::fields::{read_function, set_function};
use super::{Access, Views};
use crate::generate::assertions::outside_impl;
use crate::generate::bitstream::shape::{is_bit_array, is_flags};
use crate::generate::facts;
use crate::model::Direction::{self, Decode, Encode};
use crate::model::{Coding, Field, Record};
use crate::syntax::types::{TypeSyntax, has_unknown, is_unknown};

/// Whether every pattern of a field's bits is a value.
enum Totality {
    Known(bool),
    /// A constant says.
    Computed(TokenStream),
}

impl Views<'_> {
    pub(super) fn methods(&self, access: Access) -> Option<TokenStream> {
        let record = self.record?;
        let (view, parameters, arguments) =
            (self.names.view(access), self.names.parameters(), self.names.arguments());
        // What a shared view gives out can outlive the view itself.
        let lifetime = if access == Access::Read { code!('__de) } else { code!('__view) };
        let block = |fields: Range<usize>, bound: Option<TokenStream>| {
            let methods = fields.filter(|index| record.fields[*index].has_accessors()).map(|index| {
                let setter = (access == Access::Edit).then(|| self.setter(record, index));
                let getter = self.getter(record, index, access);
                code!(#getter #setter)
            });
            code! {
                #[allow(dead_code, non_snake_case)]
                impl<#lifetime, #parameters> #view<#lifetime, #arguments> where #bound { #(#methods)* }
            }
        };
        let count = record.fields.len();
        let certain = record.fields.iter().position(|field| field.may_end_view).unwrap_or(count);
        // Where a field turns out to be beyond the view, its name stays free for a method of the user's.
        let doubtful = (certain..count).map(|index| {
            let holds = outside_impl(self.layout, self.is_in_view(record, index));
            block(
                index..index + 1,
                self.holds_array().then(|| code!(for<'__any> __rt::view::Flag<{ #holds }>: __InView)),
            )
        });
        Some([block(0..certain, None)].into_iter().chain(doubtful).collect())
    }

    fn is_in_view(&self, record: &Record, index: usize) -> TokenStream {
        let (owner, step) = (self.names.owner(), record.step_of(index));
        if record.is_bitstream {
            return code!(<#owner>::__VIEW.covers(#step));
        }
        code!(<#owner>::__VIEW.parts(0, 0).len() > #step)
    }

    fn getter(&self, record: &Record, index: usize, access: Access) -> TokenStream {
        let field = &record.fields[index];
        let (visibility, ty, name) = (&field.visibility, self.names.in_view(&field.ty), field.name());
        let (total, result, errors) = match self.totality(field) {
            Totality::Known(true) => (code!(true), ty, ""),
            Totality::Known(false) => (
                code!(false),
                code!(__rt::Result<#ty, __rt::Error>),
                "\n\n# Errors\n\nIf its bits are not a valid value.",
            ),
            Totality::Computed(total) => {
                let result = code!(<__rt::view::Flag<{ #total }> as __rt::view::Outcome>::Of<#ty>);
                (total, result, " It is in a `Result` if some bit patterns of its type are invalid.")
            }
        };
        let (place_bound, place_assertion) = self.place_condition(record, index);
        let body = self.body(|| {
            let (owner, read, endian) = (self.names.owner(), read_function(index), self.endian());
            code! {
                #place_assertion
                <__rt::view::Flag<{ #total }> as __rt::view::Outcome>::settle(<#owner>::#read(self.bytes, #endian))
            }
        });
        let method = match &field.member {
            Member::Named(name) => name.clone(),
            Member::Unnamed(_) => format_ident!("get_{name}"),
        };
        let receiver = if access == Access::Read { code!((&self)) } else { code!(<'__de>(&'__de self)) };
        let (doc, bounds) = (format!("Reads `{name}`.{errors}"), self.bounds(Decode));
        code! {
            #[doc = #doc]
            #[inline]
            #visibility fn #method #receiver -> #result where #bounds #place_bound { #body }
        }
    }

    fn setter(&self, record: &Record, index: usize) -> TokenStream {
        let field = &record.fields[index];
        let (visibility, ty, name) = (&field.visibility, self.names.in_view(&field.ty), field.name());
        let (place_bound, place_assertion) = self.place_condition(record, index);
        let body = self.body(|| {
            let (owner, set, endian) = (self.names.owner(), set_function(index), self.endian());
            code!(#place_assertion <#owner>::#set(self.bytes, #endian, &value))
        });
        let own = if self.is_sound { self.setter_bounds(field) } else { Vec::new() };
        let (own, bounds) = (self.names.in_view(code!(#(#own,)*)), self.bounds(Decode));
        let method = format_ident!("set_{name}", span = field.span);
        let doc = format!(
            "Overwrites `{name}` and no other bit, so no length or checksum follows it.\n\n\
             # Errors\n\nIf the value does not fit or fails its check. Nothing is changed then."
        );
        code! {
            #[doc = #doc]
            #[inline]
            #visibility fn #method<'__de>(&'__de mut self, value: #ty) -> __rt::Result<(), __rt::Error> where #bounds #own #place_bound { #body }
        }
    }

    fn endian(&self) -> TokenStream {
        self.layout.order.endian.map_or_else(|| code!(self.endian), ToTokens::into_token_stream)
    }

    /// The struct's own bounds and those that `direction` needs, each with its comma.
    pub(super) fn bounds(&self, direction: Direction) -> TokenStream {
        let needed = if self.is_sound { self.layout.predicates(direction) } else { Vec::new() };
        let bounds = self.names.stated_bounds().into_iter().chain(needed);
        self.names.in_view(code!(#(#bounds,)*))
    }

    /// What writing a field needs. The binders keep a type that can only be read from being an error
    /// until its setter is called.
    pub(super) fn setter_bounds(&self, field: &Field) -> Vec<TokenStream> {
        let mut bounds = field
            .element()
            .map_or_else(|| self.layout.predicates(Encode), |element| self.setter_bounds(element));
        let (wire, value) = (field.wire_type(), &field.value_type);
        if self.layout.is_generic_in(code!(#wire #value)) {
            return bounds;
        }
        bounds.extend(
            field.conversion_bounds(Encode).into_iter().map(|(ty, bound)| code!(for<'__any> #ty: #bound)),
        );
        let is_plain = matches!(field.coding, Coding::Plain) && field.context.encode.is_none();
        match field.bit_type() {
            Some((ty, _)) if is_unknown(ty) => bounds.push(code!(for<'__any> #ty: __rt::EncodeBits)),
            None if is_plain && has_unknown(wire) => {
                let encode = if field.count.is_some() { code!(EncodeList) } else { code!(Encode) };
                bounds.push(code!(for<'__any> #wire: __rt::#encode<Context = __rt::NoContext>));
            }
            _ => {}
        }
        bounds
    }

    /// A bound, or else a statement, that refuses a field beyond one whose size turns out to vary.
    fn place_condition(&self, record: &Record, index: usize) -> (Option<TokenStream>, Option<TokenStream>) {
        let step = record.step_of(index);
        if !self.is_sound || record.steps[..=step].iter().all(|step| record.inline_size(step).is_some()) {
            return (None, None);
        }
        let holds = self.is_in_view(record, index);
        if self.layout.has_only_lifetimes() {
            let holds = outside_impl(self.layout, holds);
            return (Some(code!(for<'__any> __rt::view::Flag<{ #holds }>: __rt::view::InView,)), None);
        }
        let message = "this field is not in the view: its size varies, or that of an earlier field";
        (None, Some(code!(const { ::core::assert!(#holds, #message) };)))
    }

    fn totality(&self, field: &Field) -> Totality {
        let total = match &field.coding {
            _ if field.check.is_some() || field.via.is_some() || !field.is_unconditional() => {
                return Totality::Known(false);
            }
            Coding::Bits { width: 1, .. }
                if field.bit_type().is_some_and(|(ty, _)| matches!(TypeSyntax::of(ty), TypeSyntax::Bool)) =>
            {
                None
            }
            _ if self.layout.is_bitstream && is_flags(field) => None,
            Coding::Each(_) if is_bit_array(field) => facts::bits_are_total(field),
            Coding::Bits { .. } | Coding::Packed(_) => facts::bits_are_total(field),
            Coding::Plain if field.is_bare() && is_numbers(&field.ty) => None,
            Coding::Plain if field.is_bare() && matches!(field.type_syntax(), TypeSyntax::Bool) => {
                return Totality::Known(false);
            }
            _ => {
                let facts = facts::of_field(Decode, field);
                Some(code!(#facts.is_total))
            }
        };
        match total {
            // A constant in a signature cannot depend on a parameter.
            Some(total) if self.layout.has_parameter_in(&total) => Totality::Known(false),
            Some(total) if self.is_sound => Totality::Computed(outside_impl(self.layout, total)),
            _ => Totality::Known(true),
        }
    }
}

fn is_numbers(ty: &Type) -> bool {
    match TypeSyntax::of(ty) {
        TypeSyntax::Number(_) => true,
        TypeSyntax::Array(element, _) => is_numbers(element),
        TypeSyntax::Tuple(tuple) => tuple.elems.iter().all(is_numbers),
        _ => false,
    }
}
