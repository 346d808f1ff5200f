//! Widened numbers that go where the derive cannot follow: out of a closure, or into a tuple or `Some`.
//!
//! They stay wide, unless the expression has a method that could meet one and depends on its width.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::{Expr, ExprMethodCall};

use super::classify::Form;
use super::rewrite::Rewriter;
use super::{CONTEXT_MARKER, marked_field, ungroup};

/// How the names start of the methods whose result depends on a width.
#[rustfmt::skip]
const NEED_WIDTH: &[&str] = &[
    "leading_", "trailing_", "count_", "checked_", "overflowing_", "saturating_", "wrapping_", "unbounded_",
    "rotate_", "swap_bytes", "reverse_bits", "to_be", "to_le", "to_ne",
];

/// Whether it calls such a method on a value that arithmetic may have made.
pub fn may_need_width(expr: &Expr) -> bool {
    struct Search(bool);

    impl Visit<'_> for Search {
        fn visit_expr_method_call(&mut self, call: &ExprMethodCall) {
            let name = call.method.to_string();
            self.0 |= NEED_WIDTH.iter().any(|start| name.starts_with(start))
                && Form::of(&call.receiver) == Form::Plain
                && !is_from_outside(&call.receiver);
            visit::visit_expr_method_call(self, call);
        }
    }

    let mut search = Search(false);
    search.visit_expr(expr);
    search.0
}

/// Whether its type is plainly decided by a field, the context or a cast.
fn is_from_outside(expr: &Expr) -> bool {
    match ungroup(expr) {
        Expr::Path(path) => {
            path.path.get_ident().is_none_or(|name| name == CONTEXT_MARKER || marked_field(name).is_some())
        }
        Expr::Field(access) => is_from_outside(&access.base),
        Expr::Index(element) => is_from_outside(&element.expr),
        Expr::MethodCall(call) => {
            is_from_outside(&call.receiver) && !call.args.iter().any(|each| matches!(each, Expr::Closure(_)))
        }
        other => matches!(other, Expr::Cast(_)),
    }
}

impl Rewriter<'_> {
    /// A tuple, array or `Some` whose place asks for no type, with its numbers in their own.
    pub fn container(&mut self, expr: &Expr) -> Option<TokenStream> {
        let mut container = self.needs_width.then(|| ungroup(expr).clone())?;
        let elements = match &mut container {
            Expr::Tuple(tuple) => &mut tuple.elems,
            Expr::Array(array) => &mut array.elems,
            Expr::Call(call) if matches!(&*call.func, Expr::Path(name) if name.path.is_ident("Some")) => {
                &mut call.args
            }
            _ => return None,
        };
        // An element of an array that has a type gives it to the others.
        if matches!(ungroup(expr), Expr::Array(_))
            && elements.iter().any(|each| Form::of(each) == Form::Plain)
        {
            return None;
        }
        for element in elements {
            *element = Expr::Verbatim(match Form::of(element).is_widened() {
                true => self.narrowed(element),
                false => self.container(element).unwrap_or_else(|| self.value(element)),
            });
        }
        Some(container.into_token_stream())
    }
}
