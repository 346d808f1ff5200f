//! Statements about types, which only the compiler can test.

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident};
use syn::Type;
use syn::visit::{self, Visit};

use super::types::standard_name;

/// One of the types in `codec-core`'s `kinds`, or a pair of claims.
#[derive(Clone)]
pub struct Premise(TokenStream);

impl Premise {
    /// `ty` is what `kinds` calls `name`.
    pub fn is(ty: impl ToTokens, name: &str) -> Self {
        let name = format_ident!("{name}");
        Self(code!(__rt::kinds::#name<#ty>))
    }

    /// Each type in `ty` that has a standard name is the standard one. `None` if there is no such name.
    pub fn as_named(ty: &Type) -> Option<Self> {
        struct Named(Vec<Premise>);

        impl Visit<'_> for Named {
            fn visit_type_path(&mut self, path: &syn::TypePath) {
                self.0.extend(standard_name(path).map(|name| Premise::is(path, name)));
                visit::visit_type_path(self, path);
            }
        }

        let mut named = Named(Vec::new());
        named.visit_type(ty);
        named.0.into_iter().reduce(|Self(left), Self(right)| Self(code!((#left, #right))))
    }

    /// A `Flag` that says whether it holds.
    pub fn answer(&self) -> TokenStream {
        let premise = &self.0;
        code!(<__rt::Probe<#premise>>::__ANSWER)
    }

    /// A `PhantomData` of what the list or box holds, or of `()` if the premise is false.
    pub fn inner(&self) -> TokenStream {
        let premise = &self.0;
        code!(<__rt::Probe<#premise>>::__INNER)
    }
}
