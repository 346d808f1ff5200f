//! Looking up the names in an expression.

use proc_macro2::{Group, TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::visit::Visit;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Ident, Member, Pat, Token};

use super::local::{Local, variables};
use super::{CONTEXT_MARKER, Expression, Measure, Mention, field_marker};
use crate::syntax::mistakes::Mistakes;

/// What the expressions of one struct or variant can name.
pub struct Names<'a> {
    pub fields: &'a [Member],
    /// The context's name in either direction.
    pub contexts: &'a [Ident],
    /// Whether `index` is the number of an element. A field of that name is then `self.index`.
    pub has_index: bool,
}

impl Names<'_> {
    /// Resolves `expr`, which may name the fields before the one at index `end`.
    pub fn resolve(&self, expr: Expr, end: usize, mistakes: &mut Mistakes) -> Expression {
        self.resolve_within(expr, end, false, mistakes)
    }

    /// Resolves an expression of the field at index `own` that only encoding evaluates, so it may name any.
    pub fn resolve_anywhere(&self, expr: Expr, own: usize, mistakes: &mut Mistakes) -> Expression {
        self.resolve_within(expr, own, true, mistakes)
    }

    fn resolve_within(
        &self,
        expr: Expr,
        end: usize,
        sees_later: bool,
        mistakes: &mut Mistakes,
    ) -> Expression {
        let mut resolver = Resolver {
            names: self,
            end,
            sees_later,
            measures: Vec::new(),
            shadowed: Vec::new(),
            bindings: 0,
            mistakes,
            names_context: false,
            in_macros: Vec::new(),
        };
        let mut syntax = expr.clone();
        resolver.visit_expr_mut(&mut syntax);
        let mut mentions = Mentions(resolver.in_macros);
        mentions.visit_expr(&syntax);
        Expression {
            syntax,
            written: expr,
            mentions: mentions.0,
            measures: resolver.measures,
            names_context: resolver.names_context,
        }
    }

    /// The field that `expr` is the name of.
    pub fn field(&self, expr: &Expr) -> Option<usize> {
        match super::ungroup(expr) {
            Expr::Path(path) if path.qself.is_none() => self.named(path.path.get_ident()?),
            Expr::Field(access) if matches!(&*access.base, Expr::Path(base) if base.path.is_ident("self")) => {
                match &access.member {
                    Member::Named(name) => self.named(name),
                    Member::Unnamed(index) => self
                        .fields
                        .iter()
                        .position(|field| matches!(field, Member::Unnamed(own) if own.index == index.index)),
                }
            }
            _ => None,
        }
    }

    pub(super) fn named(&self, name: &Ident) -> Option<usize> {
        self.fields
            .iter()
            .position(|field| matches!(field, Member::Named(own) if own.unraw() == name.unraw()))
    }
}

struct Resolver<'a> {
    names: &'a Names<'a>,
    end: usize,
    sees_later: bool,
    measures: Vec<Measure>,
    /// What closures, `let` and `match` have bound.
    shadowed: Vec<(Ident, Option<Local>)>,
    /// How many values `let` and `match` have taken apart.
    bindings: usize,
    mistakes: &'a mut Mistakes,
    names_context: bool,
    in_macros: Vec<Mention>,
}

impl Resolver<'_> {
    fn marker(&mut self, field: usize, written: impl quote::ToTokens) -> Ident {
        let text = written.to_token_stream().to_string();
        let span = syn::spanned::Spanned::span(&written);
        if field >= self.end && !self.sees_later {
            self.mistakes.on(
                written,
                format!(
                    "`{text}` has not been read at this point: name an earlier field, or reorder the fields"
                ),
            );
            return Ident::new("__codec_unread", span);
        }
        field_marker(field, span)
    }

    fn measure(&mut self, call: &syn::Macro) -> Option<Ident> {
        let measure = self.mistakes.keep(Measure::of(call, self.names)?);
        if measure.is_some_and(|measure| !self.sees_later && !measure.precedes(self.end)) {
            self.mistakes.on(call, "this measures a field that has not been read at this point: name earlier fields, or use it in `#[codec(calc(..))]`");
        } else {
            self.measures.extend(measure);
        }
        Some(measure.unwrap_or(Measure::InputSize).local())
    }

    fn look_up(&mut self, name: &Ident) -> Option<Ident> {
        if self.shadowed.iter().any(|(bound, _)| bound == name) {
            return None;
        }
        if self.names.has_index && name == "index" {
            return Some(super::index::marker(name.span()));
        }
        let field = self.names.named(name);
        // A later field does not hide the context, so `class` can be copied into a field `class`.
        if self.names.contexts.contains(name) && field.is_none_or(|field| field >= self.end) {
            self.names_context = true;
            return Some(Ident::new(CONTEXT_MARKER, name.span()));
        }
        field.map(|field| self.marker(field, name))
    }

    /// A macro's input need not be an expression, so names are told by their neighbours.
    fn resolve_tokens(&mut self, tokens: TokenStream) -> TokenStream {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let is = |index: Option<usize>, marks: &str| matches!(index.and_then(|index| tokens.get(index)), Some(TokenTree::Punct(mark)) if marks.contains(mark.as_char()));
        let resolve = |(index, token): (usize, &TokenTree)| match token {
            TokenTree::Group(group) => {
                let mut resolved = Group::new(group.delimiter(), self.resolve_tokens(group.stream()));
                resolved.set_span(group.span());
                resolved.into()
            }
            TokenTree::Ident(name) if !is(index.checked_sub(1), ".:") && !is(Some(index + 1), ":") => {
                let marker = self.look_up(name);
                self.in_macros.extend(marker.as_ref().and_then(super::marked_field).map(Mention::whole));
                marker.map_or_else(|| token.clone(), TokenTree::from)
            }
            _ => token.clone(),
        };
        tokens.iter().enumerate().map(resolve).collect()
    }

    /// What `patterns` make of `value`, which is marked on their `let` or `match`.
    fn local(
        &mut self,
        patterns: &[&Pat],
        value: &Expr,
        is_tested: bool,
        marks: &mut Vec<syn::Attribute>,
    ) -> Option<Local> {
        self.bindings += 1;
        let local = Local::bound_by(patterns, value, is_tested, self.bindings)?;
        marks.push(local.mark());
        Some(local)
    }

    /// Brings the variables of `pattern` into scope.
    fn bind(&mut self, pattern: &mut Pat, local: Option<Local>) {
        if let Pat::Guard(guarded) = pattern {
            self.bind(&mut guarded.pat, local);
            return self.visit_expr_mut(&mut guarded.guard);
        }
        self.visit_pat_mut(pattern);
        self.shadowed.extend(variables(pattern).into_iter().map(|name| (name.ident.clone(), local)));
    }

    fn in_scope(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = self.shadowed.len();
        visit(self);
        self.shadowed.truncate(outer);
    }
}

impl VisitMut for Resolver<'_> {
    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        let marker = match &*expr {
            Expr::Path(path) if path.path.is_ident("self") => {
                self.mistakes.on(path, "there is no `self` while decoding: name the fields instead");
                None
            }
            Expr::Path(path) if path.qself.is_none() => {
                path.path.get_ident().and_then(|name| self.look_up(name))
            }
            Expr::Field(_) => self.names.field(expr).map(|field| self.marker(field, &*expr)),
            Expr::Macro(call) if call.mac.path.is_ident("matches") => {
                if let Ok(expanded) = call.mac.parse_body_with(expand_matches) {
                    *expr = expanded;
                }
                None
            }
            Expr::Macro(call) => self.measure(&call.mac),
            _ => None,
        };
        match (marker, expr) {
            (Some(marker), expr) => *expr = syn::parse_quote!(#marker),
            // A function may share a field's name.
            (None, Expr::Call(call)) if matches!(*call.func, Expr::Path(_)) => {
                call.args.iter_mut().for_each(|argument| self.visit_expr_mut(argument))
            }
            (None, Expr::Let(binding)) => {
                self.visit_expr_mut(&mut binding.expr);
                let local = self.local(&[&binding.pat], &binding.expr, true, &mut binding.attrs);
                self.bind(&mut binding.pat, local);
            }
            (None, Expr::Match(choice)) => {
                self.visit_expr_mut(&mut choice.expr);
                let patterns: Vec<&Pat> = choice.arms.iter().map(|arm| &arm.pat).collect();
                let local = self.local(&patterns, &choice.expr, false, &mut choice.attrs);
                for arm in &mut choice.arms {
                    self.in_scope(|this| {
                        this.bind(&mut arm.pat, local);
                        this.visit_expr_mut(&mut arm.body);
                    });
                }
            }
            (None, Expr::Path(path)) => {
                let bound = self.shadowed.iter().rfind(|(name, _)| path.path.is_ident(name));
                path.attrs.extend(bound.and_then(|(_, local)| local.map(Local::mark)));
            }
            (None, Expr::ForLoop(each)) => {
                self.visit_expr_mut(&mut each.expr);
                self.in_scope(|this| {
                    this.visit_pat_mut(&mut each.pat);
                    this.visit_block_mut(&mut each.body);
                });
            }
            (None, Expr::Const(_)) => {}
            (None, Expr::If(branch)) => {
                self.in_scope(|this| {
                    this.visit_expr_mut(&mut branch.cond);
                    this.visit_block_mut(&mut branch.then_branch);
                });
                branch.else_branch.iter_mut().for_each(|(_, otherwise)| self.visit_expr_mut(otherwise));
            }
            (None, expr @ (Expr::Closure(_) | Expr::While(_))) => {
                self.in_scope(|this| visit_mut::visit_expr_mut(this, expr))
            }
            (None, expr) => visit_mut::visit_expr_mut(self, expr),
        }
    }

    /// An item cannot see fields, but a macro that is defined here can.
    fn visit_item_mut(&mut self, item: &mut syn::Item) {
        if let syn::Item::Macro(definition) = item {
            self.visit_macro_mut(&mut definition.mac);
        }
    }

    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        self.in_scope(|this| visit_mut::visit_block_mut(this, block));
    }

    fn visit_local_mut(&mut self, local: &mut syn::Local) {
        local.init.iter_mut().for_each(|init| self.visit_local_init_mut(init));
        let bound = local
            .init
            .as_ref()
            .and_then(|init| self.local(&[&local.pat], &init.expr, init.diverge.is_some(), &mut local.attrs));
        self.bind(&mut local.pat, bound);
    }

    fn visit_pat_ident_mut(&mut self, binding: &mut syn::PatIdent) {
        self.shadowed.push((binding.ident.clone(), None));
        visit_mut::visit_pat_ident_mut(self, binding);
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        // `Limits { depth }` no longer says it all once `depth` is replaced.
        field.colon_token.get_or_insert_default();
        self.visit_expr_mut(&mut field.expr);
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        call.tokens = self.resolve_tokens(std::mem::take(&mut call.tokens));
    }
}

/// `matches!` as the `match` that it is, so that arithmetic inside it is checked too.
fn expand_matches(input: ParseStream<'_>) -> syn::Result<Expr> {
    let value: Expr = input.parse()?;
    input.parse::<Token![,]>()?;
    let pattern = Pat::parse_multi_with_leading_vert(input)?;
    let guard = input.parse::<Option<Token![if]>>()?.map(|_| input.parse::<Expr>()).transpose()?.into_iter();
    input.parse::<Option<Token![,]>>()?;
    Ok(syn::parse_quote!((match (#value) { #pattern #(if #guard)* => true, _ => false })))
}

pub(super) struct Mentions(pub Vec<Mention>);

impl Visit<'_> for Mentions {
    fn visit_expr(&mut self, expr: &Expr) {
        match Mention::of(expr) {
            Some(mention) if self.0.contains(&mention) => {}
            Some(mention) => self.0.push(mention),
            None => syn::visit::visit_expr(self, expr),
        }
    }
}
