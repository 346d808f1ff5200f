//! Arithmetic that is made only of literals, which the derive works out itself.

use proc_macro2::{Literal, TokenStream};
use quote::ToTokens;
use syn::{BinOp, Expr, Lit, UnOp};

use super::classify::{is_comparison, needs_width};
use super::rewrite::Rewriter;
use super::ungroup;

/// Whether it is made of numbers without suffixes, and so takes its type from what it meets.
pub fn is_untyped_literal(expr: &Expr) -> bool {
    match ungroup(expr) {
        Expr::Lit(syn::ExprLit { lit: Lit::Int(integer), .. }) => integer.suffix().is_empty(),
        Expr::Lit(syn::ExprLit { lit: Lit::Float(float), .. }) => float.suffix().is_empty(),
        Expr::Unary(unary) => is_untyped_literal(&unary.expr),
        Expr::Binary(binary) => {
            !is_comparison(&binary.op)
                && is_untyped_literal(&binary.left)
                && is_untyped_literal(&binary.right)
        }
        _ => false,
    }
}

/// Whether it is an [untyped literal](is_untyped_literal) with a fraction.
pub fn is_float_literal(expr: &Expr) -> bool {
    match ungroup(expr) {
        Expr::Unary(unary) => is_float_literal(&unary.expr),
        Expr::Binary(binary) => is_float_literal(&binary.left),
        leaf => matches!(leaf, Expr::Lit(syn::ExprLit { lit: Lit::Float(_), .. })),
    }
}

/// Defines a function that works out literals in one type, with the checks of the run time.
macro_rules! fold {
    ($name:ident: $wide:ty) => {
        fn $name(expr: &Expr) -> Option<$wide> {
            match ungroup(expr) {
                Expr::Lit(syn::ExprLit { lit: Lit::Int(integer), .. }) => integer.base10_parse().ok(),
                Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. }) => $name(expr)?.checked_neg(),
                Expr::Unary(unary) => Some(!$name(&unary.expr)?),
                Expr::Binary(binary) => {
                    let (a, b) = ($name(&binary.left)?, $name(&binary.right)?);
                    match binary.op {
                        BinOp::Add(_) => a.checked_add(b),
                        BinOp::Sub(_) => a.checked_sub(b),
                        BinOp::Mul(_) => a.checked_mul(b),
                        BinOp::Div(_) => a.checked_div(b),
                        BinOp::Rem(_) => a.checked_rem(b),
                        BinOp::Shl(_) => a.checked_shl(b.try_into().ok()?).filter(|all| all >> b == a),
                        BinOp::Shr(_) => a.checked_shr(b.try_into().ok()?),
                        BinOp::BitAnd(_) => Some(a & b),
                        BinOp::BitOr(_) => Some(a | b),
                        BinOp::BitXor(_) => Some(a ^ b),
                        _ => None,
                    }
                }
                _ => None,
            }
        }
    };
}

fold!(fold_signed: i128);
fold!(fold_unsigned: u128);

/// An `Option` of the integer that literals come to. With a suffix, that is an `i128` if it can be.
pub fn folded(expr: &Expr, has_suffix: bool) -> TokenStream {
    let value = match (fold_signed(expr), fold_unsigned(expr)) {
        (Some(value), _) if has_suffix => Literal::i128_suffixed(value),
        (Some(value), _) => Literal::i128_unsuffixed(value),
        (None, Some(value)) => Literal::u128_suffixed(value),
        (None, None) if has_suffix => return code!(__rt::None::<__rt::i128>),
        (None, None) => return code!(__rt::None),
    };
    code!(__rt::Some(#value))
}

/// Whether it is an integer literal that some integer types cannot hold.
pub fn is_large_literal(expr: &Expr) -> bool {
    is_untyped_literal(expr)
        && !needs_width(expr)
        && fold_signed(expr).is_some_and(|value| !(0..=127).contains(&value))
}

/// Whether it is arithmetic on integer literals that could overflow.
pub fn needs_folding(expr: &Expr) -> bool {
    let is_arithmetic = match ungroup(expr) {
        Expr::Unary(unary) => return !needs_width(expr) && needs_folding(&unary.expr),
        other => matches!(other, Expr::Binary(_)),
    };
    is_arithmetic && is_untyped_literal(expr) && !is_float_literal(expr) && !needs_width(expr)
}

impl Rewriter<'_> {
    /// Literals as a number that still takes its type from what it meets. `most` surely fits that.
    pub fn literal(&mut self, expr: &Expr, most: i128) -> TokenStream {
        if !needs_folding(expr) {
            return code!((#expr));
        }
        if let Some(value) = fold_signed(expr).filter(|value| (0..=most).contains(value)) {
            return Literal::i128_unsuffixed(value).into_token_stream();
        }
        // A check would make the closure capture, and so no `fn`. The compiler refuses an overflow here.
        if self.in_closure && fold_signed(expr).is_some() && most < i128::MAX {
            return code!((#expr));
        }
        let value = folded(expr, true);
        let fitted = code!(#value.and_then(|__value| __rt::fit_like(&0, __value)));
        self.checked_or(&fitted, &code!(0))
    }

    /// Integer literals as a widened number.
    pub fn wide_literal(&mut self, expr: &Expr) -> TokenStream {
        match fold_signed(expr).map(Literal::i128_suffixed) {
            Some(value) => code!((#value)),
            None => self.checked_or(&folded(expr, true), &code!(0)),
        }
    }
}
