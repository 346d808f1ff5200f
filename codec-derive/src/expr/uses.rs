//! The parts of a value that an expression looks at, as paths of member names.

use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::{Expr, Pat};

use super::{Expression, marked_field};
use crate::syntax::ungroup;

/// Member names, of which the last may be a call such as `len()`. None means the whole value.
pub type Path = Vec<String>;

impl Expression {
    /// What it looks at of a field.
    pub fn paths_into(&self, field: usize) -> Vec<Path> {
        if !self.mentions.iter().any(|mention| mention.field == field) {
            return Vec::new();
        }
        paths(&self.syntax, &|name| marked_field(name) == Some(field))
    }

    /// What the closure of an `until` looks at of its element.
    pub fn paths_into_parameter(&self) -> Vec<Path> {
        let Expr::Closure(closure) = &self.syntax else { return vec![Path::new()] };
        let pattern = closure
            .inputs
            .first()
            .map(|input| if let Pat::Type(typed) = input { &*typed.pat } else { input });
        match pattern {
            Some(Pat::Ident(parameter)) => paths(&closure.body, &|name| *name == parameter.ident),
            _ => vec![Path::new()],
        }
    }
}

fn paths(expr: &Expr, is_root: &dyn Fn(&syn::Ident) -> bool) -> Vec<Path> {
    let mut search = Search { is_root, found: Vec::new() };
    search.visit_expr(expr);
    search.found
}

struct Search<'a> {
    is_root: &'a dyn Fn(&syn::Ident) -> bool,
    found: Vec<Path>,
}

impl Search<'_> {
    fn path(&self, expr: &Expr) -> Option<Path> {
        let (base, member) = match ungroup(expr) {
            Expr::Path(path) => return (self.is_root)(path.path.get_ident()?).then(Path::new),
            Expr::Field(access) => (&access.base, access.member.to_token_stream().to_string()),
            // The type knows whether such a method is its own, and what it depends on.
            Expr::MethodCall(call) if call.args.is_empty() => (&call.receiver, format!("{}()", call.method)),
            _ => return None,
        };
        let mut path = self.path(base)?;
        path.push(member.trim_start_matches("r#").to_owned());
        Some(path)
    }
}

impl Visit<'_> for Search<'_> {
    fn visit_expr(&mut self, expr: &Expr) {
        match self.path(expr) {
            Some(path) => self.found.push(path),
            None => visit::visit_expr(self, expr),
        }
    }

    fn visit_macro(&mut self, _: &syn::Macro) {
        self.found.push(Path::new());
    }
}
