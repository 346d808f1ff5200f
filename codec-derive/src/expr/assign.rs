//! Assignments: `n += b` is checked as `n + b` is.

use proc_macro2::TokenStream;
use syn::{Expr, ExprBinary};

use super::classify::{Form, checked_operator, is_shift};
use super::local::Local;
use super::operator::operator_path;
use super::own::{Loose, then};
use super::rewrite::Rewriter;
use super::ungroup;

impl Rewriter<'_> {
    pub fn assignment(&mut self, target: &Expr, value: &Expr) -> TokenStream {
        let value = self.given_to_local(target, value, true).unwrap_or_else(|| self.value(value));
        let target = self.target(target);
        code!((#target = #value))
    }

    /// Rust's own operator stays in the code. It runs for a user's type, and infers types as it would.
    pub fn compound_assignment(&mut self, ExprBinary { left, op, right, .. }: &ExprBinary) -> TokenStream {
        let (operator, given) = (checked_operator(op), self.given_to_local(left, right, !is_shift(op)));
        if operator.is_none() && given.is_none() && !Form::of(right).is_widened() {
            let (target, value) = (self.target(left), self.value(right));
            return code!((#target #op #value));
        }
        let is_open = Local::used_by(left).is_some_and(|local| local.form == Form::Literal);
        let (target, kind) = (self.target(left), self.new_own());
        let (value, by) = match given {
            Some(value) => (value, code!(#kind.expect_like(&*__place, __value))),
            None if !Form::of(right).is_widened() => (self.value(right), code!(__value)),
            None => {
                let (Loose { code, kind: given }, types) = self.tracked(|this| this.loose(right));
                let own = types.common();
                let by = match is_open && !types.is_empty() {
                    true => self.checked(&code!(#given.choose(#own, #given).narrow(__value))),
                    false => {
                        let fitted = self.checked(&code!(#given.fit(__value)));
                        code!(#kind.expect_like(&*__place, #fitted))
                    }
                };
                (code, by)
            }
        };
        let mut assign = code!(*__place #op __by);
        if let Some(operator) = operator.map(operator_path) {
            let noted = self.new_own();
            let by = code!(__rt::Operand(&__by).__note(#noted).1);
            let is_done = self.checked_or(&code!(#kind.assign(__place, __old, #by, #operator)), &code!(true));
            assign = code!(if !#is_done { #assign });
        }
        let rest = code!({
            let __place = &mut #target;
            let __old = __rt::Operand(&*__place).__note(#kind).1;
            let __by = #by;
            #assign
        });
        then(&value, &rest)
    }

    /// `value` as `target` needs it, if that is a variable that holds a widened number.
    fn given_to_local(&mut self, target: &Expr, value: &Expr, adds_type: bool) -> Option<TokenStream> {
        let local = Local::used_by(target).filter(|local| local.form.is_widened())?;
        let (kind, _) = self.locals.get(&local.number)?.clone();
        let (value, types) = self.tracked(|this| this.argument(&kind, value));
        if adds_type {
            self.locals.get_mut(&local.number)?.1.extend(types);
        }
        Some(value)
    }

    pub fn target(&mut self, target: &Expr) -> TokenStream {
        match ungroup(target) {
            Expr::Index(element) => {
                let (list, index) = (self.target(&element.expr), self.index(&element.index));
                let element = self.checked(&code!(#list.get_mut(#index)));
                code!((*#element))
            }
            Expr::Path(name) if Local::used_by(target).is_some() => {
                quote::ToTokens::to_token_stream(&name.path)
            }
            _ => self.value(target),
        }
    }
}
