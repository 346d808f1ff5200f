//! Carrying the rewrite into blocks, branches, calls and macros, whose own form stays.

use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;
use syn::visit::{self, Visit};
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Stmt};

use super::classify::{has_branches, is_let_chain, may_diverge};
use super::local::Local;
use super::rewrite::Rewriter;
use super::{CONTEXT_MARKER, Mention, marked_field, ungroup};

impl Rewriter<'_> {
    pub fn with_children_as_values(&mut self, expr: &Expr) -> TokenStream {
        let (is_chain, mut expr) = (is_let_chain(expr), ungroup(expr).clone());
        match &mut expr {
            Expr::MethodCall(call) => {
                let receiver = self.container(&call.receiver).unwrap_or_else(|| self.value(&call.receiver));
                *call.receiver = Expr::Verbatim(receiver);
                call.args.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
            }
            Expr::Match(choice) => {
                self.matched(&mut choice.attrs, &mut choice.expr, Self::scrutinee);
                choice.arms.iter_mut().for_each(|arm| self.visit_arm_mut(arm));
            }
            Expr::While(_) | Expr::Loop(_) => self.repetition(&mut expr),
            Expr::Let(binding) => self.matched(&mut binding.attrs, &mut binding.expr, Self::value),
            _ => visit_mut::visit_expr_mut(self, &mut expr),
        }
        let stands_alone =
            is_chain || matches!(expr, Expr::Path(_) | Expr::Lit(_) | Expr::Call(_) | Expr::MethodCall(_));
        if stands_alone { expr.into_token_stream() } else { code!((#expr)) }
    }

    /// A closure goes on after a failure, so its loops must be made to end.
    fn repetition(&mut self, expr: &mut Expr) {
        let needs_value = matches!(expr, Expr::Loop(each) if !has_plain_break(each));
        let outer = (self.in_open_loop, std::mem::take(&mut self.fails_in_closure));
        self.in_open_loop |= needs_value;
        visit_mut::visit_expr_mut(self, expr);
        let must_end = self.in_closure && self.fails_in_closure && !self.in_open_loop;
        match expr {
            Expr::While(syn::ExprWhile { body, .. }) | Expr::Loop(syn::ExprLoop { body, .. }) if must_end => {
                let end = Expr::Verbatim(code!(if __failed.get() {
                    break;
                }));
                body.stmts.insert(0, Stmt::Expr(end, Some(Default::default())));
            }
            _ => {}
        }
        self.in_open_loop = outer.0;
        self.fails_in_closure |= outer.1;
    }

    /// An `if`, `match` or block, with `result` applied to each of its results.
    pub fn in_branches(
        &mut self,
        expr: &Expr,
        result: fn(&mut Self, &Expr) -> TokenStream,
    ) -> Option<TokenStream> {
        let rewrite = |this: &mut Self, expr: &mut Expr| match expr {
            _ if may_diverge(expr) => this.visit_expr_mut(expr),
            _ => *expr = Expr::Verbatim(result(this, expr)),
        };
        let rewrite_block = |this: &mut Self, block: &mut syn::Block| {
            end_statements(block);
            let last = block.stmts.len().saturating_sub(1);
            for (index, statement) in block.stmts.iter_mut().enumerate() {
                match statement {
                    Stmt::Expr(expr, None) if index == last => rewrite(this, expr),
                    _ => this.untracked(|this| this.visit_stmt_mut(statement)),
                }
            }
        };
        let mut expr = ungroup(expr).clone();
        match &mut expr {
            Expr::Block(block) => rewrite_block(self, &mut block.block),
            Expr::If(branch) => {
                self.visit_expr_mut(&mut branch.cond);
                rewrite_block(self, &mut branch.then_branch);
                branch.else_branch.iter_mut().for_each(|(_, otherwise)| rewrite(self, otherwise));
            }
            Expr::Match(choice) => {
                self.matched(&mut choice.attrs, &mut choice.expr, Self::scrutinee);
                for arm in &mut choice.arms {
                    self.visit_pat_mut(&mut arm.pat);
                    rewrite(self, &mut arm.body);
                    arm.comma.get_or_insert_default();
                }
            }
            _ => return None,
        }
        Some(code!((#expr)))
    }

    /// Rewrites what a `let` or `match` takes apart: by `otherwise`, unless it becomes a [`Local`].
    fn matched(
        &mut self,
        marks: &mut Vec<syn::Attribute>,
        value: &mut Expr,
        otherwise: fn(&mut Self, &Expr) -> TokenStream,
    ) {
        *value = Expr::Verbatim(match Local::take(marks).filter(|local| local.form.is_widened()) {
            Some(local) => self.bind(local, value),
            None => otherwise(self, value),
        });
    }

    /// Branches take their type from the pattern, or from what is done with its variable.
    fn scrutinee(&mut self, expr: &Expr) -> TokenStream {
        if has_branches(expr) { self.value(expr) } else { self.unconstrained(expr) }
    }

    fn replace_markers(&self, tokens: TokenStream) -> TokenStream {
        let replace = |token| match token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), self.replace_markers(group.stream())).into_token_stream()
            }
            TokenTree::Ident(name) if name == CONTEXT_MARKER => code!((*__context)),
            TokenTree::Ident(name) => marked_field(&name)
                .map_or_else(|| name.into_token_stream(), |field| self.scope.place(&Mention::whole(field))),
            other => other.into(),
        };
        tokens.into_iter().flat_map(replace).collect()
    }
}

/// Whether a `break` without a value leaves it.
fn has_plain_break(repetition: &syn::ExprLoop) -> bool {
    struct Search<'a> {
        label: Option<&'a syn::Lifetime>,
        depth: usize,
        found: bool,
    }

    impl Visit<'_> for Search<'_> {
        fn visit_expr(&mut self, expr: &Expr) {
            if let Expr::Break(syn::ExprBreak { label, expr: None, .. }) = expr {
                self.found |= if label.is_some() { label.as_ref() == self.label } else { self.depth == 0 };
            }
            let inner = usize::from(matches!(expr, Expr::While(_) | Expr::Loop(_) | Expr::ForLoop(_)));
            self.depth += inner;
            visit::visit_expr(self, expr);
            self.depth -= inner;
        }
    }

    let mut search =
        Search { label: repetition.label.as_ref().map(|label| &label.name), depth: 0, found: false };
    search.visit_block(&repetition.body);
    search.found
}

/// Whether part of it is `_`.
fn is_open(ty: &syn::Type) -> bool {
    ty.to_token_stream().to_string().split(|c: char| !c.is_alphanumeric() && c != '_').any(|word| word == "_")
}

/// Gives a `for`, `if` or the like the semicolon that it needs once it is in parentheses.
fn end_statements(block: &mut syn::Block) {
    for statement in block.stmts.iter_mut().rev().skip(1) {
        if let Stmt::Expr(_, semicolon) = statement {
            semicolon.get_or_insert_default();
        }
    }
}

impl VisitMut for Rewriter<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        *expr = Expr::Verbatim(self.value(expr));
    }

    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        visit_mut::visit_arm_mut(self, arm);
        arm.comma.get_or_insert_default();
    }

    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        end_statements(block);
        visit_mut::visit_block_mut(self, block);
    }

    fn visit_stmt_mut(&mut self, statement: &mut Stmt) {
        match statement {
            Stmt::Local(syn::Local { attrs, pat, init: Some(init), .. }) => {
                let otherwise = match pat {
                    syn::Pat::Type(typed) if is_open(&typed.ty) => Self::value,
                    syn::Pat::Type(_) => Self::fitted,
                    _ if init.diverge.is_some() => Self::value,
                    _ => Self::scrutinee,
                };
                self.matched(attrs, &mut init.expr, otherwise);
                init.diverge.iter_mut().for_each(|(_, otherwise)| visit_mut::visit_expr_mut(self, otherwise));
            }
            Stmt::Item(item) if !matches!(item, syn::Item::Macro(_)) => {}
            _ => visit_mut::visit_stmt_mut(self, statement),
        }
    }

    fn visit_pat_mut(&mut self, pattern: &mut syn::Pat) {
        if let syn::Pat::Guard(guarded) = pattern {
            self.visit_expr_mut(&mut guarded.guard);
        }
    }

    fn visit_type_mut(&mut self, _: &mut syn::Type) {}

    fn visit_path_mut(&mut self, _: &mut syn::Path) {}

    fn visit_expr_repeat_mut(&mut self, array: &mut syn::ExprRepeat) {
        self.visit_expr_mut(&mut array.expr);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = self.replace_markers(std::mem::take(&mut call.tokens));
    }
}
