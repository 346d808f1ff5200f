//! The bounds that a generic type's fields need.
//!
//! A field's own type is bounded where that is safe, so that `Id<T>` asks nothing of `T`. Behind a
//! box or list the type may be recursive, and a bound on it would never resolve; there the
//! parameters inside it are bounded instead.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{GenericArgument, Ident, PathArguments, Type};

use crate::model::{Amount, Coding, Count, Direction, Layout, Record};
use crate::syntax::has_name;
use crate::syntax::types::{ListKind, TypeSyntax, type_arguments, ungroup};

impl Layout {
    /// The bounds that `direction` needs.
    pub(super) fn predicates(&self, direction: Direction) -> Vec<TokenStream> {
        let mut all = self.field_predicates(direction);
        all.extend(super::untagged::bound(self, direction));
        all
    }

    fn field_predicates(&self, direction: Direction) -> Vec<TokenStream> {
        if let Some(stated) = &self.bounds[direction] {
            return stated.iter().map(ToTokens::to_token_stream).collect();
        }
        let mut bounds = Bounds { layout: self, direction, found: Vec::new(), is_in_list: false };
        if self.generics.type_params().next().is_some() {
            for record in self.records() {
                (0..record.fields.len()).for_each(|index| bounds.field(record, index));
            }
        }
        bounds.found
    }

    /// Whether `tokens` name one of its type or const parameters.
    pub(super) fn has_parameter_in(&self, tokens: &TokenStream) -> bool {
        let is_const = |name: &Ident| self.generics.const_params().any(|parameter| parameter.ident == *name);
        self.is_generic_in(tokens) || has_name(tokens.clone(), &is_const)
    }

    /// Whether `tokens` name one of its type parameters.
    pub(super) fn is_generic_in(&self, tokens: impl ToTokens) -> bool {
        has_name(tokens.into_token_stream(), &|name| {
            self.generics.type_params().any(|parameter| parameter.ident == *name)
        })
    }
}

struct Bounds<'a> {
    layout: &'a Layout,
    direction: Direction,
    found: Vec<TokenStream>,
    /// Whether the field at hand is an element of a list with `each`.
    is_in_list: bool,
}

impl Bounds<'_> {
    fn add(&mut self, ty: impl ToTokens, bound: impl ToTokens) {
        let predicate = code!(#ty: #bound);
        if self.layout.is_generic_in(&predicate)
            && !self.found.iter().any(|known| known.to_string() == predicate.to_string())
        {
            self.found.push(predicate);
        }
    }

    fn field(&mut self, record: &Record, index: usize) {
        let (field, direction) = (&record.fields[index], self.direction);
        let ty = field.wire_type();
        field.conversion_bounds(direction).into_iter().for_each(|(ty, bound)| self.add(ty, bound));
        self.lengths(record, index);
        if let Some(ty) = field.bit_holder() {
            self.add(ty, direction.bits_trait());
        }
        let inherited = self.layout.context[direction]
            .as_ref()
            .map_or_else(|| code!(__rt::NoContext), |context| context.ty.to_token_stream());
        let context = field.context[direction].is_none().then_some(&inherited);
        match field.coding {
            Coding::Skip(None) if direction == Direction::Decode => self.add(ty, code!(__rt::Default)),
            Coding::Plain => {
                let counts =
                    matches!(field.count, Some(Count::Len(_) | Count::Terminator(_) | Count::Until(_)));
                if counts
                    && matches!(
                        field.type_syntax(),
                        TypeSyntax::Other | TypeSyntax::List(ListKind::Borrowed, _)
                    )
                {
                    self.add(ty, direction.list_trait());
                }
                if let (Some(Count::Terminator(_)), TypeSyntax::List(_, element)) =
                    (&field.count, field.type_syntax())
                {
                    self.add(element, code!(::core::cmp::PartialEq));
                }
                // The compiler cannot use a bound on what an alias of `Option` holds.
                let is_aliased = !field.is_always_present()
                    && field.via.is_none()
                    && !matches!(TypeSyntax::of(&field.ty), TypeSyntax::Option(_));
                self.codec(ty, context, context.is_none() || is_aliased);
            }
            Coding::Each(_) => self.elements(record, index, context),
            // A bound on the enum would hide its `Tag`.
            Coding::TagFrom(_) => self.codec(ty, context, true),
            _ => {}
        }
    }

    /// Bounds the element of a list with `each`, and the tables that it computes.
    fn elements(&mut self, record: &Record, index: usize, context: Option<&TokenStream>) {
        let Some(mut inner) = record.of_element(index) else { return };
        let (list, item) = (&record.fields[index], inner.fields[index].ty.clone());
        if context.is_none() {
            inner.fields[index].context = list.context.clone();
        }
        let outer = self.is_in_list;
        self.is_in_list |= !list.is_array();
        self.field(&inner, index);
        self.is_in_list = outer;
        if list.is_seq() {
            self.seq(list.wire_type(), &item, context);
        }
        if matches!(list.count, Some(Count::Terminator(_))) {
            self.add(&item, code!(::core::cmp::PartialEq));
        }
        let tables =
            record.plan.tables.iter().filter(|table| table.list == index && table.members.is_empty());
        for entry in tables.filter_map(|table| record.fields[table.table.field].entry_type()) {
            self.add(entry, code!(__rt::Narrow + __rt::FromWide + __rt::Clone));
        }
    }

    /// Bounds a field's prefixes, and the field itself where it is a length.
    fn lengths(&mut self, record: &Record, index: usize) {
        let field = &record.fields[index];
        for amount in field.region.iter().map(|region| &region.size).chain(field.len()) {
            match (amount, self.direction) {
                (Amount::Prefix(ty), Direction::Decode) => self.add(
                    ty,
                    code!(__rt::Decode<'__de, Context = __rt::NoContext> + __rt::TryInto<__rt::usize>),
                ),
                (Amount::Prefix(ty), Direction::Encode) => {
                    self.add(ty, code!(__rt::Encode<Context = __rt::NoContext> + __rt::TryFrom<__rt::usize>))
                }
                (Amount::Expression(_), _) => {}
            }
        }
        let mut solves = record.plan.solves.iter().filter(|solve| solve.unknown.field == index);
        if solves.any(|solve| solve.unknown.members.is_empty()) {
            self.add(&field.ty, code!(__rt::Narrow + __rt::FromWide));
        }
        if self.direction == Direction::Encode && record.plan.computes(index) {
            self.add(&field.ty, code!(__rt::Clone));
        }
    }

    /// Bounds `ty`, which must do with `context`. `looks_inside` bounds its parameters instead.
    fn codec(&mut self, ty: &Type, context: Option<&TokenStream>, looks_inside: bool) {
        if !self.layout.is_generic_in(ty) {
            return;
        }
        let (none, looks_inside) = (code!(__rt::NoContext), looks_inside || self.is_in_list);
        match TypeSyntax::of(ty) {
            TypeSyntax::Empty => {}
            TypeSyntax::Array(inner, _) => self.codec(inner, context, looks_inside),
            TypeSyntax::Box(inner) | TypeSyntax::List(ListKind::Owned, inner) => {
                self.codec(inner, context, true)
            }
            TypeSyntax::List(ListKind::Seq, inner) => self.seq(ty, inner, context),
            TypeSyntax::Tuple(tuple) => {
                for element in &tuple.elems {
                    self.codec(element, Some(&none), looks_inside);
                    let of = self.direction.main_trait_with_context(&none);
                    if self.is_parameter(element) || !looks_inside {
                        self.add(element, of);
                    }
                }
            }
            TypeSyntax::Other | TypeSyntax::Option(_) | TypeSyntax::Partial(_)
                if has_name(ty.to_token_stream(), &|name| name == "Self" || *name == self.layout.name)
                    && !self.is_parameter(ty) => {}
            TypeSyntax::Other if looks_inside && !self.is_parameter(ty) => {
                let Type::Path(path) = ungroup(ty) else { return };
                path.path
                    .segments
                    .iter()
                    .flat_map(type_arguments)
                    .for_each(|argument| self.codec(argument, Some(&none), true));
            }
            _ => {
                self.add(ty, self.direction.main_trait());
                if let Some(context) = context {
                    let of = self.direction.of(ty);
                    self.add(code!(#of::Context), code!(__rt::PartOf<#context>));
                }
            }
        }
    }

    /// A `Seq` names its elements' context, and decodes them even to encode them.
    fn seq(&mut self, ty: &Type, element: &Type, context: Option<&TokenStream>) {
        self.codec(element, context, true);
        let Type::Path(path) = ungroup(ty) else { return };
        let Some(last) = path.path.segments.last() else { return };
        let PathArguments::AngleBracketed(arguments) = &last.arguments else { return };
        let Some(GenericArgument::Lifetime(lifetime)) = arguments.args.first() else { return };
        let state =
            type_arguments(last).nth(1).map_or_else(|| code!(__rt::NoContext), ToTokens::to_token_stream);
        let lifetime =
            if self.direction == Direction::Decode { code!('__de) } else { lifetime.to_token_stream() };
        if self.is_parameter(element)
            || (self.direction == Direction::Encode
                && !has_name(element.to_token_stream(), &|name| name == "Self" || *name == self.layout.name))
        {
            self.add(element, code!(__rt::Decode<#lifetime, Context = #state>));
        }
    }

    /// Whether `ty` is `T`, `T::Item` or `<T as Trait>::Item`.
    fn is_parameter(&self, ty: &Type) -> bool {
        let Type::Path(path) = ungroup(ty) else { return false };
        path.qself.is_some()
            || path.path.segments.first().is_some_and(|first| self.layout.is_generic_in(&first.ident))
    }
}

impl Direction {
    fn main_trait_with_context(self, context: &TokenStream) -> TokenStream {
        match self {
            Self::Decode => code!(__rt::Decode<'__de, Context = #context>),
            Self::Encode => code!(__rt::Encode<Context = #context>),
        }
    }
}
