//! The first line of an impl, with the input's lifetime and what that must outlive.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::Ident;

use crate::model::{Coding, Field, Layout};
use crate::syntax::has_name;
use crate::syntax::types::TypeSyntax;

impl Layout {
    /// `impl<..> #implemented for Type<..> where ..`, with `predicates` added.
    /// `borrows` gives it the input's lifetime.
    pub(super) fn impl_header(
        &self,
        implemented: impl ToTokens,
        borrows: bool,
        predicates: &[TokenStream],
    ) -> TokenStream {
        let header = self.header(&code!(#implemented for), borrows, predicates);
        code!(#[automatically_derived] #header)
    }

    /// The same for an impl of no trait.
    pub(super) fn inherent_header(&self, borrows: bool, predicates: &[TokenStream]) -> TokenStream {
        self.header(&TokenStream::new(), borrows, predicates)
    }

    fn header(&self, implemented: &TokenStream, borrows: bool, predicates: &[TokenStream]) -> TokenStream {
        let mut generics = self.generics.clone();
        if borrows {
            let lifetimes = self.borrowed_lifetimes();
            generics.params.insert(0, syn::parse_quote!('__de: #(#lifetimes)+*));
        }
        let (name, parameters, arguments) =
            (&self.name, generics.split_for_impl().0, self.generics.split_for_impl().1);
        let stated = self.generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        code!(impl #parameters #implemented #name #arguments where #(#stated,)* #(#predicates,)*)
    }

    /// The lifetimes that the input must outlive: not those that only markers and defaults have.
    fn borrowed_lifetimes(&self) -> Vec<syn::Lifetime> {
        let is_unread = |field: &&Field| {
            matches!(
                (&field.coding, field.type_syntax()),
                (Coding::Skip(None), _) | (Coding::Plain, TypeSyntax::Empty)
            )
        };
        let is_in = |field: &Field, name: &Ident| {
            let (ty, wire) = (&field.ty, field.wire_type());
            has_name(code!(#ty #wire), &|found| found == name)
        };
        let is_borrowed = |lifetime: &syn::Lifetime| {
            let mut holders = self.fields().filter(|field| is_in(field, &lifetime.ident)).peekable();
            self.context.decode.is_some()
                || holders.peek().is_none()
                || !holders.all(|field| is_unread(&field))
        };
        let mut lifetimes: Vec<_> = self
            .generics
            .lifetimes()
            .map(|parameter| parameter.lifetime.clone())
            .filter(is_borrowed)
            .collect();
        let forever: syn::Lifetime = syn::parse_quote!('static);
        let borrows_forever = |field: &Field| {
            matches!(field.coding, Coding::Plain)
                && !is_unread(&field)
                && field.type_syntax().is_standard()
                && has_name(field.wire_type().to_token_stream(), &|name| *name == forever.ident)
        };
        if self.fields().any(borrows_forever) {
            lifetimes.push(forever);
        }
        lifetimes
    }
}
