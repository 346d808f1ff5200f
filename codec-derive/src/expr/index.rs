//! `index`, which inside `each` is the element's number, and the lists that it indexes.

use proc_macro2::Span;
use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Ident};

use super::resolve::Mentions;
use super::{Expression, Mention, field_marker, ungroup};
use crate::syntax::has_name;

/// The local of generated code that holds the number.
const MARKER: &str = "__index";

pub(super) fn marker(written: Span) -> Ident {
    Ident::new(MARKER, Span::mixed_site().located_at(written))
}

impl Expression {
    pub fn names_index(&self) -> bool {
        has_name(self.syntax.to_token_stream(), &|name| name == MARKER)
    }

    /// The `list` of each `list[index]`, as it was written.
    pub fn indexed_as_written(&self) -> Vec<&Expr> {
        let is_name = |list: &&Expr| matches!(ungroup(list), Expr::Path(_) | Expr::Field(_));
        indexed(&self.written, "index")
            .into_iter()
            .filter(|list| self.names_index() && is_name(list))
            .collect()
    }

    /// Those of them that are fields, or lie in one.
    pub fn indexed_fields(&self) -> Vec<Mention> {
        indexed(&self.syntax, MARKER).into_iter().filter_map(Mention::of).collect()
    }

    /// The same with the field `cell` in the place of `table[index]`, unless it names the table otherwise too.
    pub fn with_cell(&self, table: &Mention, cell: usize) -> Option<Self> {
        struct Replace<'a>(&'a Mention, usize);

        impl VisitMut for Replace<'_> {
            fn visit_expr_mut(&mut self, expr: &mut Expr) {
                match list_of(expr, MARKER).and_then(Mention::of) {
                    Some(list) if list == *self.0 => {
                        let cell = field_marker(self.1, Span::call_site());
                        *expr = syn::parse_quote!(#cell);
                    }
                    _ => visit_mut::visit_expr_mut(self, expr),
                }
            }
        }

        let mut syntax = self.syntax.clone();
        Replace(table, cell).visit_expr_mut(&mut syntax);
        let mut mentions = Mentions(self.mentions.iter().filter(|other| *other != table).cloned().collect());
        mentions.visit_expr(&syntax);
        let is_gone = !mentions.0.iter().any(|other| other.overlaps(table));
        is_gone.then(|| Self { syntax, mentions: mentions.0, ..self.clone() })
    }
}

fn list_of<'a>(expr: &'a Expr, index: &str) -> Option<&'a Expr> {
    let Expr::Index(entry) = expr else { return None };
    matches!(ungroup(&entry.index), Expr::Path(path) if path.path.is_ident(index)).then_some(&entry.expr)
}

fn indexed<'a>(expr: &'a Expr, index: &'static str) -> Vec<&'a Expr> {
    struct Search<'a>(&'static str, Vec<&'a Expr>);

    impl<'a> Visit<'a> for Search<'a> {
        fn visit_expr(&mut self, expr: &'a Expr) {
            self.1.extend(list_of(expr, self.0));
            visit::visit_expr(self, expr);
        }
    }

    let mut search = Search(index, Vec::new());
    search.visit_expr(expr);
    search.1
}
