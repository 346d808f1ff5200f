//! The expression of a `calc`, whose result is converted to the type of its field.

use proc_macro2::TokenStream;
use syn::Expr;

use super::classify::{Form, results};
use super::rewrite::Rewriter;
use super::{Expression, ungroup};

impl Expression {
    /// Whether only its place can say what type it has, as for `items.iter().sum()`.
    pub fn needs_type(&self) -> bool {
        results(&self.syntax).into_iter().any(needs_type)
    }

    /// Whether it plainly gives an `Option`.
    pub fn is_option(&self) -> bool {
        const METHODS: &[&str] = &["and_then", "filter", "map", "ok", "or", "then", "then_some"];
        results(&self.syntax).into_iter().any(|result| match result {
            Expr::Path(path) => path.path.is_ident("None"),
            Expr::MethodCall(call) => METHODS.iter().any(|method| call.method == method),
            _ => inside_some(result).is_some(),
        })
    }
}

fn needs_type(expr: &Expr) -> bool {
    const OPEN: &[&str] = &["collect", "into", "parse", "product", "sum", "try_into"];
    match ungroup(expr) {
        Expr::MethodCall(call) if OPEN.iter().any(|method| call.method == method) => call.turbofish.is_none(),
        Expr::MethodCall(call) => {
            let name = call.method.to_string();
            (name.starts_with("unwrap") || name == "expect" || name == "ok") && needs_type(&call.receiver)
        }
        Expr::Call(call) => {
            matches!(&*call.func, Expr::Path(path) if path.path.segments.last().is_some_and(|last| last.ident == "default"))
        }
        Expr::Array(_) | Expr::Repeat(_) | Expr::Tuple(_) | Expr::Macro(_) => true,
        _ => false,
    }
}

fn inside_some(expr: &Expr) -> Option<&Expr> {
    let Expr::Call(call) = ungroup(expr) else { return None };
    call.args.first().filter(|_| matches!(&*call.func, Expr::Path(name) if name.path.is_ident("Some")))
}

impl Rewriter<'_> {
    /// The expression with its arithmetic left wide, so that it is narrowed only once.
    pub fn calculated(&mut self, expr: &Expr) -> TokenStream {
        let is_number = |result: &Expr| Form::of(inside_some(result).unwrap_or(result)) != Form::Plain;
        match results(expr).into_iter().any(is_number) {
            true => self.wide_results(expr),
            false => self.value(expr),
        }
    }

    fn wide_results(&mut self, expr: &Expr) -> TokenStream {
        self.in_branches(expr, Self::wide_results).unwrap_or_else(|| {
            match (inside_some(expr), ungroup(expr)) {
                (Some(inside), _) => {
                    let inside = self.branch(inside);
                    code!(__rt::Some(#inside))
                }
                (_, Expr::Path(path)) if path.path.is_ident("None") => code!(__rt::None),
                _ => self.branch(expr),
            }
        })
    }
}
