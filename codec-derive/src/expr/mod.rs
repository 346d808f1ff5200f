//! The expressions in attributes: what they name, and how they become checked arithmetic.

mod assign;
mod calculated;
mod classify;
mod constant;
mod escape;
mod flag;
mod index;
mod linear;
mod literal;
mod local;
mod measure;
mod method;
mod operator;
mod own;
mod resolve;
mod rewrite;
mod scope;
mod uses;
mod walk;

use proc_macro2::Span;
use quote::{ToTokens, format_ident};
use syn::visit::Visit;
use syn::{Expr, Ident, Member, UnOp};

pub use self::flag::{Flag, FlagTest};
pub use self::measure::Measure;
pub use self::resolve::Names;
pub use self::scope::Scope;
pub use self::uses::Path;
use crate::syntax::{is_integer_type, literal_integer, ungroup};

/// An expression whose names have been looked up.
#[derive(Clone)]
pub struct Expression {
    /// With each field and the context replaced by a marker.
    syntax: Expr,
    /// As it was written, for underlining.
    pub written: Expr,
    pub mentions: Vec<Mention>,
    pub measures: Vec<Measure>,
    pub names_context: bool,
}

/// A field that an expression names, or a field inside it: `count` or `header.count`.
#[derive(Clone, PartialEq, Eq)]
pub struct Mention {
    pub field: usize,
    pub members: Vec<String>,
}

impl Mention {
    pub fn whole(field: usize) -> Self {
        Self { field, members: Vec::new() }
    }

    /// Whether one is the other, or lies inside it.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.field == other.field
            && self.members.iter().zip(&other.members).all(|(left, right)| left == right)
    }

    /// The tokens that follow the field: `.count`.
    pub fn access(&self) -> proc_macro2::TokenStream {
        let members = self.members.iter().filter_map(|member| syn::parse_str::<Member>(member).ok());
        quote::quote!(#(.#members)*)
    }

    /// What `expr` is, if it is only a mention.
    fn of(expr: &Expr) -> Option<Self> {
        match ungroup(expr) {
            Expr::Path(path) => Some(Self::whole(marked_field(path.path.get_ident()?)?)),
            Expr::Field(access) => {
                let mut mention = Self::of(&access.base)?;
                mention.members.push(access.member.to_token_stream().to_string());
                Some(mention)
            }
            _ => None,
        }
    }
}

impl Expression {
    /// An expression that can name no field.
    pub fn free(expr: Expr) -> Self {
        Self {
            syntax: expr.clone(),
            written: expr,
            mentions: Vec::new(),
            measures: Vec::new(),
            names_context: false,
        }
    }

    /// The field that it names, if that is all it does.
    pub fn as_mention(&self) -> Option<Mention> {
        Mention::of(&self.syntax)
    }

    pub fn as_literal(&self) -> Option<i128> {
        literal_integer(&self.syntax)
    }

    /// Each `*field` in it, with the place of its star.
    pub fn dereferences(&self) -> Vec<(usize, Span)> {
        struct Stars(Vec<(usize, Span)>);

        impl Visit<'_> for Stars {
            fn visit_expr_unary(&mut self, unary: &syn::ExprUnary) {
                match (&unary.op, Mention::of(&unary.expr)) {
                    (UnOp::Deref(star), Some(mention)) if mention.members.is_empty() => {
                        self.0.push((mention.field, star.span));
                    }
                    _ => self.visit_expr(&unary.expr),
                }
            }
        }

        let mut stars = Stars(Vec::new());
        stars.visit_expr(&self.syntax);
        stars.0
    }

    /// Its text, for messages at run time.
    pub fn source(&self) -> String {
        self.written
            .to_token_stream()
            .to_string()
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
            .replace("! ", "!")
    }
}

const FIELD_MARKER: &str = "__codec_field_";
const CONTEXT_MARKER: &str = "__codec_context";

fn field_marker(field: usize, span: Span) -> Ident {
    format_ident!("{FIELD_MARKER}{field}", span = span)
}

fn marked_field(name: &Ident) -> Option<usize> {
    name.to_string().strip_prefix(FIELD_MARKER)?.parse().ok()
}

/// The integer type that `function` converts to, if it is `usize::from` or the like.
fn integer_conversion(function: &Expr) -> Option<&Ident> {
    let Expr::Path(path) = ungroup(function) else { return None };
    let mut segments = path.path.segments.iter().map(|segment| &segment.ident);
    let (ty, method) = (segments.next()?, segments.next()?);
    (method == "from" && is_integer_type(ty)).then_some(ty)
}
