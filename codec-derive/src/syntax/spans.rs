//! Making the compiler's own errors in generated code point at the user's tokens.
//!
//! An error whose spans are all the user's is the same from every derive, so it is shown once. And
//! within one function, the compiler reports a missing trait once for each span.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};

/// The first and last token of what the user wrote.
#[derive(Clone, Copy)]
pub struct UserSpan {
    first: Span,
    last: Span,
}

impl UserSpan {
    pub fn of(written: impl ToTokens) -> Self {
        let mut spans = written.into_token_stream().into_iter().map(|token| token.span());
        let first = spans.next().unwrap_or_else(Span::call_site);
        Self { first, last: spans.last().unwrap_or(first) }
    }

    /// Spans a path, type or call by its ends. Neither may be a local, whose span is part of its name.
    pub fn around(self, code: TokenStream) -> TokenStream {
        let mut tokens: Vec<TokenTree> = code.into_iter().collect();
        // A call has two ends: that of the function, and that of its arguments.
        let ends = if matches!(tokens.last(), Some(TokenTree::Group(_))) { 2 } else { 1 };
        tokens.iter_mut().rev().take(ends).for_each(|token| token.set_span(self.last));
        tokens.iter_mut().take(1).for_each(|token| token.set_span(self.first));
        tokens.into_iter().collect()
    }

    /// Spans the call of a function or macro, and leaves the spans of its arguments.
    pub fn call(self, callee: &TokenStream, arguments: &TokenStream) -> TokenStream {
        self.before(&self.all(callee.clone()), arguments)
    }

    /// Gives every token the span of the first that the user wrote.
    pub fn all(self, code: TokenStream) -> TokenStream {
        let span = |mut token: TokenTree| {
            if let TokenTree::Group(group) = &token {
                token = Group::new(group.delimiter(), self.all(group.stream())).into();
            }
            token.set_span(self.first);
            token
        };
        code.into_iter().map(span).collect()
    }

    /// Spans the type `ty`, which need not be what the user wrote.
    pub fn alias(self, ty: impl ToTokens) -> TokenStream {
        self.around(code!(__rt::Alias<#ty>))
    }

    /// Spans a reference to `value`. The compiler would look through a plain `&`.
    pub fn reference(self, value: &TokenStream) -> TokenStream {
        self.before(&quote_spanned!(self.first=> &*&), value)
    }

    pub fn mutable_reference(self, place: &TokenStream) -> TokenStream {
        self.before(&quote_spanned!(self.first=> &mut *&mut), place)
    }

    /// Spans a copy of `value`, with the same span as the user's tokens have.
    pub fn copy(self, value: &TokenStream) -> TokenStream {
        self.before(&quote_spanned!(self.first=> *&), value)
    }

    /// Spans `value`, which is moved, if it is not of the type that its place asks for.
    pub fn value(self, value: &TokenStream) -> TokenStream {
        quote_spanned!(self.first=> match #value { __spanned => __spanned })
    }

    /// Spans `receiver.method()`.
    pub fn method_call(self, receiver: &TokenStream, method: &str) -> TokenStream {
        let method = syn::Ident::new(method, self.first);
        self.before(&quote_spanned!(self.first=> #receiver.#method), &TokenStream::new())
    }

    /// Spans `*(reference).method()`.
    pub fn through_method(self, reference: &TokenStream, method: &str) -> TokenStream {
        self.method_call(&self.before(&quote_spanned!(self.first=> *), reference), method)
    }

    /// `head(inside)`.
    fn before(self, head: &TokenStream, inside: &TokenStream) -> TokenStream {
        quote_spanned!(self.last=> #head(#inside))
    }
}

/// Spans a call `<Type as __rt::Trait>::function(..)` on its type, and leaves any other code alone.
pub fn on_receiver(call: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = call.clone().into_iter().collect();
    let is_word = |token: &TokenTree, word: &str| matches!(token, TokenTree::Ident(name) if name == word);
    let end = tokens.windows(2).position(|pair| is_word(&pair[0], "as") && is_word(&pair[1], "__rt"));
    match (&tokens[..], end) {
        ([TokenTree::Punct(open), first, .., TokenTree::Group(_)], Some(end)) if open.as_char() == '<' => {
            UserSpan { first: first.span(), last: tokens[end - 1].span() }.around(call)
        }
        _ => call,
    }
}
