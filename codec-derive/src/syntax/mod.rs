//! Reading tokens, and reporting mistakes in them.

pub mod mistakes;
pub mod premise;
pub mod spans;
pub mod types;

use proc_macro2::{TokenStream, TokenTree};
use syn::{Expr, Ident, Lit, UnOp};

use self::types::{Number, NumberKind};

/// `expr` without the invisible groups that `macro_rules!` leaves, or parentheses.
pub fn ungroup(expr: &Expr) -> &Expr {
    match expr {
        Expr::Group(group) => ungroup(&group.expr),
        Expr::Paren(paren) => ungroup(&paren.expr),
        _ => expr,
    }
}

/// The value of `7`, `-7` or `b'7'`.
pub fn literal_integer(expr: &Expr) -> Option<i128> {
    match ungroup(expr) {
        Expr::Lit(syn::ExprLit { lit: Lit::Int(integer), .. }) => integer.base10_parse().ok(),
        Expr::Lit(syn::ExprLit { lit: Lit::Byte(byte), .. }) => Some(byte.value().into()),
        Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), expr, .. }) => literal_integer(expr)?.checked_neg(),
        _ => None,
    }
}

/// Whether any name in `tokens` is wanted.
pub fn has_name(tokens: TokenStream, is_wanted: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(name) => is_wanted(&name),
        TokenTree::Group(group) => has_name(group.stream(), is_wanted),
        _ => false,
    })
}

pub fn is_integer_type(name: &Ident) -> bool {
    name == "usize"
        || name == "isize"
        || Number::named(name).is_some_and(|number| number.kind != NumberKind::Float)
}
