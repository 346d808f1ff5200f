//! Turning an expression into code that cannot wrap or panic.
//!
//! Each subexpression is written in one of two ways. As a *value* it has the type that Rust would
//! give it. As an *operand* an integer is widened to `i128`, and any other type is left alone.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident};
use syn::{Expr, Lit, UnOp};

use super::classify::{
    first_operand, is_arithmetic, is_bitwise, is_comparison, is_complement, is_float_literal,
    is_untyped_literal, operation,
};
use super::{CONTEXT_MARKER, Mention, Scope, integer_conversion, ungroup};
use crate::syntax::blame::Blame;

pub struct Rewriter<'a> {
    pub scope: &'a dyn Scope,
    pub in_closure: bool,
    pub can_fail: bool,
    pub fails_in_closure: bool,
}

impl Rewriter<'_> {
    /// Unwraps an `Option`, or gives up on the whole expression.
    fn checked(&mut self, option: &TokenStream) -> TokenStream {
        self.can_fail = true;
        self.fails_in_closure |= self.in_closure;
        let failure = match self.in_closure {
            true => code!({
                __failed.set(true);
                return __rt::Default::default();
            }),
            false => code!(break '__expression __rt::None),
        };
        // As an arm of a `match`, the failure would make `!` the fallback for a type not yet inferred.
        code!(({ let __rt::Some(__result) = (#option) else { #failure }; __result }))
    }

    pub fn value(&mut self, expr: &Expr) -> TokenStream {
        if let Some(mention) = Mention::of(expr) {
            return self.scope.place(&mention);
        }
        if is_arithmetic(expr) {
            let wide = self.operand(expr);
            return self.checked(&code!(__rt::Fit::fit(#wide)));
        }
        match ungroup(expr) {
            Expr::Path(path) if path.path.is_ident(CONTEXT_MARKER) => code!((*__context)),
            Expr::Binary(syn::ExprBinary { left, op, right, .. }) if is_comparison(op) => {
                let (left, right) = self.pair(left, right);
                code!((#left #op #right))
            }
            Expr::Index(index) => {
                let (list, index) = (self.value(&index.expr), self.index(&index.index));
                let element = self.checked(&code!(#list.get(#index)));
                code!((*#element))
            }
            Expr::Cast(syn::ExprCast { expr, ty, .. }) => {
                let value = self.unconstrained(expr);
                code!((#value as #ty))
            }
            Expr::Call(call) => match (integer_conversion(&call.func), call.args.first()) {
                (Some(ty), Some(argument)) if is_arithmetic(argument) => {
                    let wide = self.operand(argument);
                    self.checked(&code!(<#ty as __rt::Fit<_>>::fit(#wide)))
                }
                _ => self.with_children_as_values(expr),
            },
            Expr::Closure(closure) => {
                let outer = std::mem::replace(&mut self.in_closure, true);
                let body = self.like_first_operand(&closure.body);
                self.in_closure = outer;
                syn::ExprClosure { body: Box::new(Expr::Verbatim(code!({ #body }))), ..closure.clone() }
                    .into_token_stream()
            }
            _ => self.with_children_as_values(expr),
        }
    }

    /// For where nothing says what type arithmetic should end up as.
    pub fn unconstrained(&mut self, expr: &Expr) -> TokenStream {
        if is_arithmetic(expr) { self.operand(expr) } else { self.value(expr) }
    }

    /// For a closure's result, which takes the type that Rust would have given it.
    fn like_first_operand(&mut self, expr: &Expr) -> TokenStream {
        let Some(first) = first_operand(expr).filter(|_| is_arithmetic(expr)) else {
            return self.value(expr);
        };
        let (first, wide) = (self.value(first), self.operand(expr));
        self.checked(&code!(__rt::fit_like(&#first, #wide)))
    }

    fn operand(&mut self, expr: &Expr) -> TokenStream {
        if is_untyped_literal(expr) {
            return code!((#expr));
        }
        if let Some((name, operands)) = operation(expr) {
            let operands: Vec<_> = operands.into_iter().map(|operand| self.operand(operand)).collect();
            let function = format_ident!("{name}", span = Span::mixed_site());
            let operations = match name.as_str() {
                "shl" | "shr" | "pow" | "div_ceil" | "next_multiple_of" | "next_power_of_two" | "ilog2" => {
                    code!(IntegerArithmetic)
                }
                _ => code!(Arithmetic),
            };
            let call = Blame::of(expr).around(code!(__rt::#operations::#function(#(#operands),*)));
            return if name == "min" || name == "max" { call } else { self.checked(&call) };
        }
        match ungroup(expr) {
            Expr::Binary(syn::ExprBinary { left, op, right, .. })
                if is_bitwise(op)
                    && (is_arithmetic(expr) || !(is_complement(left) || is_complement(right))) =>
            {
                let (left, right) = (self.operand(left), self.operand(right));
                code!((#left #op #right))
            }
            Expr::Unary(syn::ExprUnary { op: UnOp::Not(_), expr: inner, .. }) if is_arithmetic(inner) => {
                let inner = self.operand(inner);
                code!((!#inner))
            }
            _ => self.in_branches(expr, Self::branch).unwrap_or_else(|| {
                let value = self.value(expr);
                let lifted = Blame::of(expr).through_method(&code!(&__rt::Operand(&#value)), "__lift");
                code!((#lifted))
            }),
        }
    }

    /// An operand with no other beside it to give a literal its type.
    pub fn branch(&mut self, expr: &Expr) -> TokenStream {
        if is_untyped_literal(expr) && !is_float_literal(expr) {
            self.integer(expr)
        } else {
            self.operand(expr)
        }
    }

    pub fn integer(&mut self, expr: &Expr) -> TokenStream {
        if is_untyped_literal(expr) {
            return code!(({ let __literal: __rt::i128 = #expr; __literal }));
        }
        self.in_branches(expr, Self::integer).unwrap_or_else(|| {
            let is_binary = matches!(ungroup(expr), Expr::Binary(_));
            let value = if is_binary { self.operand(expr) } else { self.unconstrained(expr) };
            let value = Blame::of(expr).reference(&value);
            Blame::of(expr).around(code!(__rt::Integer::wide(#value)))
        })
    }

    /// The two sides of a comparison. `!0` means the other side's ones, so that is not widened.
    fn pair(&mut self, left: &Expr, right: &Expr) -> (TokenStream, TokenStream) {
        if is_complement(left) || is_complement(right) {
            (self.unconstrained(left), self.unconstrained(right))
        } else {
            (self.operand(left), self.operand(right))
        }
    }

    fn index(&mut self, index: &Expr) -> TokenStream {
        let mut position = |expr: &Expr| {
            let wide = self.integer(expr);
            self.checked(&code!(__rt::to_index(#wide)))
        };
        match ungroup(index) {
            Expr::Range(range) => {
                let (start, limits, end) = (
                    range.start.as_deref().map(&mut position),
                    range.limits,
                    range.end.as_deref().map(&mut position),
                );
                code!(#start #limits #end)
            }
            // The key of a map.
            Expr::Reference(_) | Expr::Lit(syn::ExprLit { lit: Lit::Str(_), .. }) => self.value(index),
            _ => position(index),
        }
    }
}
