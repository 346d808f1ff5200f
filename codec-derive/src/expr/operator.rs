//! Operators on widened numbers.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident};
use syn::{BinOp, Expr, ExprBinary, UnOp};

use super::classify::{Form, is_mask, is_shift, is_widthless, mixes_operands, needs_width, operation};
use super::literal::is_float_literal;
use super::local::Local;
use super::method::is_distance;
use super::own::then;
use super::rewrite::Rewriter;
use super::ungroup;
use crate::syntax::spans::UserSpan;

/// The path of a checked operator, from its trait and name.
pub fn operator_path((operations, name): (&str, &str)) -> TokenStream {
    let [operations, name] =
        [operations, name].map(|name| format_ident!("{name}", span = Span::mixed_site()));
    code!(__rt::#operations::#name)
}

impl Rewriter<'_> {
    /// The expression widened if it is an integer, and as it is otherwise.
    pub fn operand(&mut self, expr: &Expr) -> TokenStream {
        let form = Form::of(expr);
        match ungroup(expr) {
            _ if is_mask(expr) => self.complement(expr),
            _ if form == Form::Literal && !needs_width(expr) => self.literal(expr, i128::MAX),
            Expr::Binary(binary) if operation(expr).is_some() || mixes_operands(expr) => {
                self.binary(expr, binary, Self::operand)
            }
            Expr::Unary(unary) if matches!(unary.op, UnOp::Neg(_)) => {
                let operand = self.operand(&unary.expr);
                self.checked(&UserSpan::of(expr).around(code!(__rt::Arithmetic::neg(#operand))))
            }
            _ => self.in_branches(expr, Self::branch).unwrap_or_else(|| {
                let operand = if form.is_widened() {
                    let value = self.loose(expr).code;
                    code!(__rt::Operand(&#value))
                } else {
                    let value = self.value(expr);
                    self.leaf(&value)
                };
                let lifted = UserSpan::of(expr).through_method(&code!(&#operand), "__lift");
                code!((#lifted))
            }),
        }
    }

    /// An operand with no other beside it to give a literal its type.
    pub fn branch(&mut self, expr: &Expr) -> TokenStream {
        if Form::of(expr) == Form::Literal && !is_float_literal(expr) {
            self.wide_literal(expr)
        } else {
            self.operand(expr)
        }
    }

    /// Arithmetic, a bitwise operator or a comparison, with `operand` applied to both sides.
    pub fn binary(
        &mut self,
        expr: &Expr,
        ExprBinary { left, op, right, .. }: &ExprBinary,
        operand: fn(&mut Self, &Expr) -> TokenStream,
    ) -> TokenStream {
        // The ones that a mask has beyond its own type keep the other side's bits, however wide that is.
        let operand = if matches!(op, BinOp::BitAnd(_)) { Self::mask } else { operand };
        let apply = |this: &mut Self, left: TokenStream, right: TokenStream| match operation(expr) {
            Some(operator) => {
                let operator = operator_path(operator);
                this.checked(&UserSpan::of(expr).around(code!(#operator(#left, #right))))
            }
            None => code!((#left #op #right)),
        };
        if is_shift(op) {
            let (left, right) = (operand(self, left), self.untracked(|this| this.operand(right)));
            return apply(self, left, right);
        }
        let follows = |side: &Expr, other: &Expr| {
            (needs_width(side) || is_distance(side)) && !is_distance(other) && !is_widthless(other)
        };
        let (leader, follower, is_swapped) = match (follows(left, right), follows(right, left)) {
            (true, _) => (right, left, true),
            (_, true) => (left, right, false),
            _ => {
                // A variable that holds a literal must not be given a type that is too small for it.
                let is_large = |side: &Expr| Local::used_by(side).is_some_and(|local| local.is_large_literal);
                let mut beside = |side: &Expr, other: &Expr| match is_large(side) && !is_widthless(other) {
                    true => self.untracked(|this| operand(this, side)),
                    false => operand(self, side),
                };
                let (left, right) = (beside(left, right), beside(right, left));
                return apply(self, left, right);
            }
        };
        // One side takes its type from the other, which therefore goes first.
        let (first, types) = self.tracked(|this| operand(this, leader));
        self.track(types.clone());
        let outer = std::mem::replace(&mut self.beside, types);
        let mut second = operand(self, follower);
        self.beside = outer;
        if is_distance(follower) {
            second = self.checked(&code!(__rt::fit_like(__first, #second)));
        }
        let (left, right) =
            if is_swapped { (second, code!((*__first))) } else { (code!((*__first)), second) };
        let result = apply(self, left, right);
        code!((match &#first { __first => #result }))
    }

    /// A [mask](is_mask) with all the leading ones of a widened number, or any other operand.
    pub fn mask(&mut self, expr: &Expr) -> TokenStream {
        match (ungroup(expr), Local::used_by(expr)) {
            _ if !is_mask(expr) => self.operand(expr),
            _ if Form::of(expr) == Form::Literal => code!((#expr)),
            (Expr::Binary(binary), _) => self.binary(expr, binary, Self::mask),
            (Expr::Unary(unary), _) => {
                let operand = self.operand(&unary.expr);
                code!((!#operand))
            }
            (Expr::Path(name), Some(local)) => {
                let (_, types) = self.locals.get(&local.number).cloned().unwrap_or_default();
                self.track(types);
                name.path.to_token_stream()
            }
            _ => self.value(expr),
        }
    }

    /// A mask with as many leading ones as its type has, or else the type of the operand beside it.
    fn complement(&mut self, expr: &Expr) -> TokenStream {
        let (mask, types) = self.tracked(|this| this.mask(expr));
        self.track(types.clone());
        let types = if types.is_empty() { self.beside.clone() } else { types };
        if types.is_empty() {
            return mask;
        }
        let own = types.common();
        // A literal gets its type only as an argument.
        let complement = match Form::of(expr) {
            Form::Literal => code!(#own.not(!#mask)),
            _ => then(&mask, &code!(#own.not(!__value))),
        };
        self.checked(&complement)
    }
}
