//! Variables that hold a widened number.
//!
//! Looking up names marks the `let` or `match` that binds one, and each use of it, with an attribute.
//! So what is known of a variable can be read off its use, without a scope.

use syn::punctuated::Punctuated;
use syn::visit::Visit;
use syn::visit_mut::VisitMut;
use syn::{Attribute, Expr, Ident, LitInt, Pat, Token};

use super::classify::{Form, has_branches, is_mask, is_widthless, takes_literals_type};
use super::literal::is_large_literal;
use super::ungroup;

#[derive(Clone, Copy)]
pub struct Local {
    /// Tells it from the others of one expression.
    pub number: usize,
    /// That of its uses. `Literal` is a variable whose type is still open.
    pub form: Form,
    /// Whether it holds a [mask](is_mask), with all the leading ones of a widened number.
    pub is_mask: bool,
    pub is_widthless: bool,
    /// Whether it holds a literal that the type of an operand beside it may not hold.
    pub is_large_literal: bool,
    pub takes_literals_type: bool,
}

const MARK: &str = "__codec_local";

impl Local {
    /// What `patterns` make of `value`, unless that is an ordinary variable.
    ///
    /// The value of an `if let` or `let else` `is_tested`, and gets its type from the pattern.
    pub fn bound_by(patterns: &[&Pat], value: &Expr, is_tested: bool, number: usize) -> Option<Self> {
        let is_mutable =
            patterns.iter().flat_map(|each| variables(each)).map(|name| name.mutability.is_some()).max()?;
        let form = match Form::of(value) {
            Form::Plain => return None,
            Form::Literal => Form::Literal,
            Form::Fitted if is_tested || has_branches(value) => {
                // What is assigned to must be a place, and so cannot be converted where it is used.
                (!is_mutable && !patterns.iter().any(|each| names_constant(each))).then_some(Form::Fitted)?
            }
            Form::Own if !is_mutable => Form::Own,
            _ => Form::Wide,
        };
        let is_fixed = !is_mutable && form.is_widened();
        Some(Self {
            number,
            form,
            is_mask: is_fixed && is_mask(value),
            is_widthless: is_fixed && is_widthless(value),
            is_large_literal: !is_mutable && is_large_literal(value),
            takes_literals_type: takes_literals_type(value),
        })
    }

    pub fn mark(self) -> Attribute {
        let flags = [self.is_mask, self.is_widthless, self.is_large_literal, self.takes_literals_type];
        let numbers = [self.number, self.form as usize].into_iter().chain(flags.map(usize::from));
        let mark = quote::format_ident!("{MARK}");
        syn::parse_quote!(#[#mark(#(#numbers),*)])
    }

    pub fn used_by(expr: &Expr) -> Option<Self> {
        let Expr::Path(path) = ungroup(expr) else { return None };
        Self::read(path.attrs.last()?)
    }

    /// Removes the mark from a `let` or `match`.
    pub fn take(attributes: &mut Vec<Attribute>) -> Option<Self> {
        let local = Self::read(attributes.last()?)?;
        attributes.pop();
        Some(local)
    }

    fn read(mark: &Attribute) -> Option<Self> {
        let numbers = mark.parse_args_with(Punctuated::<LitInt, Token![,]>::parse_terminated).ok()?;
        let numbers: Vec<usize> = numbers.iter().filter_map(|number| number.base10_parse().ok()).collect();
        let (&[number, form], flags) = numbers.split_first_chunk()?;
        let [is_mask, is_widthless, is_large_literal, takes_literals_type] =
            <[usize; 4]>::try_from(flags).ok()?.map(|flag| flag == 1);
        let form = *[Form::Literal, Form::Plain, Form::Own, Form::Wide, Form::Fitted].get(form)?;
        let local = Self { number, form, is_mask, is_widthless, is_large_literal, takes_literals_type };
        mark.path().is_ident(MARK).then_some(local)
    }
}

/// For an expression that is used as it is written.
pub fn without_marks(expr: &Expr) -> Expr {
    struct Eraser;

    impl VisitMut for Eraser {
        fn visit_attributes_mut(&mut self, attributes: &mut Vec<Attribute>) {
            Local::take(attributes);
        }
    }

    let mut expr = expr.clone();
    Eraser.visit_expr_mut(&mut expr);
    expr
}

/// The variables that a pattern gives the whole value to.
pub fn variables(pattern: &Pat) -> Vec<&syn::PatIdent> {
    match pattern {
        Pat::Ident(name) if name.by_ref.is_none() && !is_constant(&name.ident) => vec![name],
        Pat::Guard(guarded) => variables(&guarded.pat),
        Pat::Paren(inner) => variables(&inner.pat),
        Pat::Or(choices) => choices.cases.iter().flat_map(variables).collect(),
        _ => Vec::new(),
    }
}

/// Whether it names a constant, and so has a type.
fn names_constant(pattern: &Pat) -> bool {
    struct Search(bool);

    impl Visit<'_> for Search {
        fn visit_ident(&mut self, name: &Ident) {
            self.0 |= is_constant(name);
        }

        fn visit_pat_guard(&mut self, guarded: &syn::PatGuard) {
            self.visit_pat(&guarded.pat);
        }
    }

    let mut search = Search(false);
    search.visit_pat(pattern);
    search.0
}

fn is_constant(name: &Ident) -> bool {
    name.to_string().starts_with(char::is_uppercase)
}
