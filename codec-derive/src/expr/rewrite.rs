//! Turning an expression into code that cannot wrap or panic.
//!
//! Each subexpression is written in one of two ways. As a *value* it has the type that Rust would
//! give it. As an *operand* an integer is widened to `i128`, and any other type is left alone.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Expr, Lit, ReturnType};

use super::classify::{
    Form, first_operand, has_branches, is_assignment, is_comparison, is_mask, is_widthless, operation,
    takes_literals_type,
};
use super::escape::may_need_width;
use super::literal::{is_float_literal, needs_folding};
use super::local::Local;
use super::method::Method;
use super::own::{Loose, Types, then};
use super::{CONTEXT_MARKER, Mention, Scope, integer_conversion, ungroup};
use crate::syntax::is_integer_type;
use crate::syntax::spans::UserSpan;

pub struct Rewriter<'a> {
    pub scope: &'a dyn Scope,
    /// Whether a widened number that [escapes](super::escape) gets its own type back.
    pub needs_width: bool,
    pub in_closure: bool,
    /// Whether it is in a `loop` of the closure that cannot be left without a value.
    pub in_open_loop: bool,
    pub can_fail: bool,
    pub fails_in_closure: bool,
    /// How many `Own` variables the code needs.
    pub owns: usize,
    /// The types of the operands so far, while something around them wants to know.
    pub types: Option<Types>,
    /// The type of the operand beside one that has no width.
    pub beside: Types,
    /// The [kind](Loose::kind) and the types of each variable that holds a widened number.
    pub locals: HashMap<usize, (TokenStream, Types)>,
}

impl<'a> Rewriter<'a> {
    pub fn new(scope: &'a dyn Scope, expr: &Expr) -> Self {
        let (types, beside, locals) = Default::default();
        Self {
            scope,
            needs_width: may_need_width(expr),
            in_closure: false,
            in_open_loop: false,
            can_fail: false,
            fails_in_closure: false,
            owns: 0,
            types,
            beside,
            locals,
        }
    }

    /// Unwraps an `Option`, or gives up on the whole expression.
    pub fn checked(&mut self, option: &TokenStream) -> TokenStream {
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

    /// The same, but a closure goes on with `stand_in` if it can, so its result need not have a default.
    pub fn checked_or(&mut self, option: &TokenStream, stand_in: &TokenStream) -> TokenStream {
        let checked = self.checked(option);
        if !self.in_closure || self.in_open_loop {
            return checked;
        }
        code!(#option.unwrap_or_else(|| { __failed.set(true); #stand_in }))
    }

    /// The expression with the type that Rust would give it, or that its place asks for.
    pub fn value(&mut self, expr: &Expr) -> TokenStream {
        self.untracked(|this| match Form::of(expr) {
            _ if has_branches(expr) => this.with_children_as_values(expr),
            Form::Literal if needs_folding(expr) => this.literal(expr, i8::MAX.into()),
            Form::Literal => code!((#expr)),
            Form::Plain => this.plain(expr),
            Form::Wide if !this.needs_width => this.loose(expr).code,
            Form::Own | Form::Wide => this.narrowed(expr),
            Form::Fitted if takes_literals_type(expr) => {
                let fitted = this.fitted(expr);
                code!((if false { 0 } else { #fitted }))
            }
            Form::Fitted => this.fitted(expr),
        })
    }

    /// A widened number in its fields' own type.
    pub fn narrowed(&mut self, expr: &Expr) -> TokenStream {
        let (Loose { code, kind }, types) = self.tracked(|this| this.loose(expr));
        let own = types.common();
        self.checked(&then(&code, &code!(#kind.choose(#own, #kind).narrow(__value))))
    }

    /// A value for a place that is known to ask for a type.
    pub fn fitted(&mut self, expr: &Expr) -> TokenStream {
        let fitted = match Form::of(expr) {
            _ if has_branches(expr) => return self.in_branches(expr, Self::fitted).unwrap_or_default(),
            Form::Literal | Form::Plain => {
                return self.fitted_option(expr).unwrap_or_else(|| self.value(expr));
            }
            _ if is_mask(expr) && is_widthless(expr) => {
                let mask = self.mask(expr);
                code!(__rt::fit_mask(#mask))
            }
            _ if operation(expr).is_some() => {
                let wide = self.operand(expr);
                code!(__rt::Fit::fit(#wide))
            }
            _ => {
                let Loose { code, kind } = self.loose(expr);
                then(&code, &code!(#kind.fit(__value)))
            }
        };
        self.checked(&fitted)
    }

    fn plain(&mut self, expr: &Expr) -> TokenStream {
        if let Some(mention) = Mention::of(expr) {
            return self.scope.place(&mention);
        }
        match ungroup(expr) {
            Expr::Path(path) if path.path.is_ident(CONTEXT_MARKER) => code!((*__context)),
            Expr::Path(path) if Local::used_by(expr).is_some() => path.path.to_token_stream(),
            Expr::Binary(binary) if is_comparison(&binary.op) => self.binary(expr, binary, Self::operand),
            Expr::Binary(binary) if is_assignment(&binary.op) => self.compound_assignment(binary),
            Expr::Assign(assign) => self.assignment(&assign.left, &assign.right),
            Expr::Reference(lent) if lent.mutability.is_some() && Local::used_by(&lent.expr).is_some() => {
                let target = self.target(&lent.expr);
                code!((&mut #target))
            }
            Expr::Index(index) => {
                let (list, index) = (self.value(&index.expr), self.index(&index.index));
                let element = self.checked(&code!(#list.get(#index)));
                code!((*#element))
            }
            Expr::Cast(syn::ExprCast { expr, ty, .. }) => {
                let is_to_integer =
                    matches!(&**ty, syn::Type::Path(ty) if ty.path.get_ident().is_some_and(is_integer_type));
                let value = match Form::of(expr) {
                    _ if needs_folding(expr) => self.wide_literal(expr),
                    Form::Own if is_to_integer && !has_branches(expr) => self.loose(expr).code,
                    _ => self.unconstrained(expr),
                };
                code!((#value as #ty))
            }
            Expr::Call(call) => match (integer_conversion(&call.func), call.args.first()) {
                (Some(ty), Some(argument)) if Form::of(argument).is_widened() => {
                    let wide = self.operand(argument);
                    self.checked(&code!(<#ty as __rt::Fit<_>>::fit(#wide)))
                }
                _ => self.with_children_as_values(expr),
            },
            Expr::MethodCall(call) => match Method::of(call) {
                Some(method) => self.method(expr, call, method).code,
                None => self.with_children_as_values(expr),
            },
            Expr::Closure(closure) => {
                let outer =
                    (std::mem::replace(&mut self.in_closure, true), std::mem::take(&mut self.in_open_loop));
                let body = match closure.output {
                    ReturnType::Type(..) => self.fitted(&closure.body),
                    ReturnType::Default => self.closure_result(&closure.body),
                };
                (self.in_closure, self.in_open_loop) = outer;
                syn::ExprClosure { body: Box::new(Expr::Verbatim(code!({ #body }))), ..closure.clone() }
                    .into_token_stream()
            }
            // Nothing in it can fail at run time.
            Expr::Const(constant) => constant.to_token_stream(),
            _ => self.with_children_as_values(expr),
        }
    }

    /// For where nothing says what type arithmetic should end up as.
    pub fn unconstrained(&mut self, expr: &Expr) -> TokenStream {
        match Form::of(expr) {
            _ if operation(expr).is_some() && Form::of(expr).is_widened() => {
                self.untracked(|this| this.operand(expr))
            }
            Form::Wide | Form::Fitted => self.untracked(|this| this.loose(expr).code),
            Form::Own if has_branches(expr) => self.untracked(|this| this.operand(expr)),
            _ => self.container(expr).unwrap_or_else(|| self.value(expr)),
        }
    }

    /// For a closure's result, which takes the type that Rust would have given it.
    fn closure_result(&mut self, expr: &Expr) -> TokenStream {
        if self.needs_width && has_branches(expr) && Form::of(expr).is_widened() {
            return self.narrowed(expr);
        }
        let is_arithmetic = Form::of(expr) == Form::Fitted && !has_branches(expr);
        let Some(first) = first_operand(expr).filter(|_| is_arithmetic) else { return self.value(expr) };
        let (first, own, Loose { code, kind }) = (self.value(first), self.new_own(), self.loose(expr));
        let narrow = code!({
            __rt::Operand(&#first).__note(#own);
            #kind.choose(#own, #kind).narrow(__value)
        });
        self.checked(&then(&code, &narrow))
    }

    pub fn integer(&mut self, expr: &Expr) -> TokenStream {
        self.in_branches(expr, Self::integer).unwrap_or_else(|| {
            let value = match ungroup(expr) {
                _ if Form::of(expr) == Form::Literal && !is_float_literal(expr) => self.wide_literal(expr),
                Expr::Binary(_) => self.operand(expr),
                _ if Form::of(expr).is_widened() => self.loose(expr).code,
                _ => self.value(expr),
            };
            let value = UserSpan::of(expr).reference(&value);
            UserSpan::of(expr).around(code!(__rt::Integer::wide(#value)))
        })
    }

    pub fn index(&mut self, index: &Expr) -> TokenStream {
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
