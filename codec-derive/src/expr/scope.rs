//! The code that generators get for an expression.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::Expr;

use super::local::without_marks;
use super::own::own_variable;
use super::rewrite::Rewriter;
use super::{Expression, Mention};
use crate::syntax::spans::UserSpan;

/// Where generated code finds what an expression names.
pub trait Scope {
    /// A place expression for the field, or for the field inside it.
    fn place(&self, mention: &Mention) -> TokenStream;

    /// Code for the expression's value.
    fn value(&self, expression: &Expression) -> Code
    where
        Self: Sized,
    {
        Code::from(self, &expression.syntax, Rewriter::fitted)
    }

    /// Code for an expression that must be a `bool`.
    fn condition(&self, expression: &Expression) -> Code
    where
        Self: Sized,
    {
        self.value(expression).taken_as("condition", &expression.written)
    }

    /// Code for an expression that must be an `Endian`.
    fn endian(&self, expression: &Expression) -> Code
    where
        Self: Sized,
    {
        self.value(expression).taken_as("endian", &expression.written)
    }

    /// Code for the expression's value, widened if it is an integer.
    fn operand(&self, expression: &Expression) -> Code
    where
        Self: Sized,
    {
        Code::from(self, &expression.syntax, Rewriter::branch)
    }

    /// Code for the value of a `calc`, in any type that converts to its field's.
    fn calculated(&self, expression: &Expression) -> Code
    where
        Self: Sized,
    {
        Code::from(self, &expression.syntax, Rewriter::calculated)
    }

    /// Code for the expression as an `i128`.
    fn integer(&self, expression: &Expression) -> Code
    where
        Self: Sized,
    {
        Code::from(self, &expression.syntax, Rewriter::integer)
    }

    /// The closure of an `until`, made to return `None` where it fails.
    fn predicate(&self, expression: &Expression) -> TokenStream
    where
        Self: Sized,
    {
        let Expr::Closure(closure) = &expression.syntax else {
            return without_marks(&expression.syntax).to_token_stream();
        };
        let body = Code::from(self, &closure.body, Rewriter::value);
        let (parameters, body) = (&closure.inputs, body.taken_as("condition", &closure.body).optional());
        code!(|#parameters| #body)
    }
}

/// A rewritten expression.
pub struct Code {
    tokens: TokenStream,
    can_fail: bool,
    fails_in_closure: bool,
    /// How many `Own` variables it needs.
    owns: usize,
}

impl Code {
    fn from<'a>(
        scope: &'a dyn Scope,
        expr: &Expr,
        rewrite: fn(&mut Rewriter<'a>, &Expr) -> TokenStream,
    ) -> Self {
        let mut rewriter = Rewriter::new(scope, expr);
        let tokens = rewrite(&mut rewriter, expr);
        let Rewriter { can_fail, fails_in_closure, owns, .. } = rewriter;
        Self { tokens, can_fail: can_fail || owns > 0, fails_in_closure, owns }
    }

    pub fn can_fail(&self) -> bool {
        self.can_fail
    }

    /// Passes the value through a method of `Operand`, whose error says what was wanted of `written`.
    fn taken_as(self, method: &str, written: &Expr) -> Self {
        let span = UserSpan::of(written);
        let value = span.reference(&self.tokens);
        let operand = span.around(code!(__rt::Operand(#value)));
        Self { tokens: span.method_call(&operand, method), ..self }
    }

    /// An `Option` that is `None` if arithmetic or indexing fails.
    pub fn optional(self) -> TokenStream {
        let mut tokens = self.tokens;
        if self.owns > 0 {
            let owns = (0..self.owns).map(own_variable);
            tokens = code!({
                use __rt::{Mixed as _, Note as _, Settle as _};
                #(let #owns = __rt::Own::NEW;)*
                let __result = #tokens;
                __result
            });
        }
        if self.fails_in_closure {
            code!(('__expression: {
                let __failed = __rt::Cell::new(false);
                let __result = #tokens;
                if __failed.get() { __rt::None } else { __rt::Some(__result) }
            }))
        } else if self.can_fail {
            code!(('__expression: { __rt::Some(#tokens) }))
        } else {
            code!(__rt::Some(#tokens))
        }
    }

    /// The value itself, with `failure` run instead if arithmetic or indexing fails.
    pub fn or_else(self, failure: impl ToTokens) -> TokenStream {
        if !self.can_fail {
            return self.tokens;
        }
        let optional = self.optional();
        code!((match #optional { __rt::Some(__result) => __result, __rt::None => #failure }))
    }
}
