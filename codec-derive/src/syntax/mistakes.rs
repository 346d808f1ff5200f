use std::fmt::Display;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident};
use syn::Type;

use super::premise::Premise;
use super::spans::UserSpan;

/// Said by the derive where the tokens show a list, and otherwise by the compiler.
pub const NO_EXTENT: &str = "nothing says where this list or string ends: add `#[len_prefix(u16)]`, `#[len(count)]`, `#[size(bytes)]` or, on the last field, `#[rest]`";

/// The mistakes found in one type, gathered so that they are reported together.
#[derive(Default)]
pub struct Mistakes {
    certain: Vec<syn::Error>,
    pub doubts: Vec<Doubt>,
}

/// What is a mistake or not, depending on what a type turns out to be.
pub struct Doubt {
    pub premise: Premise,
    pub is_wrong_if: bool,
    pub error: syn::Error,
    pub guard: Guard,
}

/// A type alias that changes nothing, unless its doubt is a mistake: then it stops further errors.
#[derive(Clone)]
pub struct Guard(Ident);

impl Guard {
    /// Puts it around `ty`, which then has no syntax.
    pub fn surround(&self, ty: &mut Type) {
        let guarded = UserSpan::of(&*ty).around(code!(#self<#ty>));
        *ty = syn::parse_quote!(#guarded);
    }
}

impl ToTokens for Guard {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.0.to_tokens(tokens);
    }
}

impl Mistakes {
    /// Underlines one token.
    pub fn at(&mut self, span: Span, message: impl Display) {
        self.certain.push(syn::Error::new(span, message));
    }

    /// Underlines all of `tokens`.
    pub fn on(&mut self, tokens: impl ToTokens, message: impl Display) {
        self.certain.push(syn::Error::new_spanned(tokens, message));
    }

    /// The value, unless it is a mistake.
    pub fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.certain.push(error)).ok()
    }

    /// A mistake if `premise` holds.
    pub fn if_true(&mut self, premise: Premise, error: syn::Error) -> Guard {
        self.doubt(premise, true, error)
    }

    /// A mistake unless `premise` holds.
    pub fn if_false(&mut self, premise: Premise, error: syn::Error) -> Guard {
        self.doubt(premise, false, error)
    }

    fn doubt(&mut self, premise: Premise, is_wrong_if: bool, error: syn::Error) -> Guard {
        let guard = Guard(format_ident!("__Checked{}", self.doubts.len()));
        self.doubts.push(Doubt { premise, is_wrong_if, error, guard: guard.clone() });
        guard
    }

    /// Turns the error of a check that believed the names in `ty` into a doubt. It stays if `ty` has none.
    pub fn if_as_named(&mut self, ty: &Type, result: syn::Result<()>) -> syn::Result<Option<Guard>> {
        match (result, Premise::as_named(ty)) {
            (Err(error), Some(premise)) => Ok(Some(self.if_true(premise, error))),
            (result, _) => result.map(|()| None),
        }
    }

    /// How many are certain.
    pub fn count(&self) -> usize {
        self.certain.len()
    }

    pub fn into_compile_errors(self) -> TokenStream {
        self.certain.into_iter().map(syn::Error::into_compile_error).collect()
    }
}
