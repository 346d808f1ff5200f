//! Expressions that are known at compile time, and so keep a layout's size fixed.

use proc_macro2::TokenStream;
use quote::format_ident;
use syn::{Expr, Lit};

use super::classify::operation;
use super::literal::{folded, is_untyped_literal};
use super::{Expression, ungroup};

impl Expression {
    /// Its value as a `usize` in a `const`, if it is plainly constant.
    ///
    /// That is `usize::MAX` where evaluating it at run time fails, or gives no length.
    pub fn as_constant(&self) -> Option<TokenStream> {
        let is_free = self.mentions.is_empty()
            && self.measures.is_empty()
            && !self.names_context
            && !self.names_index();
        let wide = alone(&self.syntax).filter(|_| is_free)?;
        // A negative number becomes one that is too large.
        let unsigned = cast(&wide, &code!(__rt::u128));
        Some(code!((const { __rt::constant_length(#unsigned) })))
    }
}

/// An `Option` of the widened number, where no other operand gives a literal its type.
fn alone(expr: &Expr) -> Option<TokenStream> {
    let operand = operand(expr)?;
    Some(if is_untyped_literal(expr) { folded(expr, true) } else { operand })
}

/// An `Option` of the widened number.
fn operand(expr: &Expr) -> Option<TokenStream> {
    let value = match ungroup(expr) {
        Expr::Lit(_) if is_untyped_literal(expr) => return plain(expr).map(|_| code!(__rt::Some(#expr))),
        Expr::Binary(binary) => {
            let name = format_ident!("{}", operation(expr)?.1);
            let (left, right) = (operand(&binary.left)?, operand(&binary.right)?);
            return Some(match is_untyped_literal(expr) {
                true => folded(expr, false),
                false => code!(__rt::Constants(#left, #right).#name()),
            });
        }
        Expr::Cast(syn::ExprCast { expr: inner, ty, .. }) if plain(expr).is_none() => {
            cast(&alone(inner)?, &code!(#ty))
        }
        _ => plain(expr).map(|value| code!(__rt::Some(#value)))?,
    };
    Some(code!(__rt::Constant(#value).wide()))
}

/// The expression, if it is constant and has no arithmetic. What it casts need not be a number.
fn plain(expr: &Expr) -> Option<&Expr> {
    let is_plain = match ungroup(expr) {
        Expr::Cast(cast) => plain(&cast.expr).is_some(),
        Expr::Call(call) => matches!(&*call.func, Expr::Path(function)
            if function.path.segments.last().is_some_and(|last| last.ident == "size_of" || last.ident == "fixed_size")),
        leaf => {
            matches!(leaf, Expr::Path(_) | Expr::Lit(syn::ExprLit { lit: Lit::Int(_) | Lit::Byte(_), .. }))
        }
    };
    is_plain.then_some(expr)
}

fn cast(option: &TokenStream, ty: &TokenStream) -> TokenStream {
    code!((match #option { __rt::Some(__value) => __rt::Some(__value as #ty), __rt::None => __rt::None }))
}
