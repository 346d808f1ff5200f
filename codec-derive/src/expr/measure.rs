//! `wire_size!`, `wire_offset!` and `input_size!`. Each becomes a local that the generators keep up to date.

use proc_macro2::Span;
use syn::{Expr, Ident, RangeLimits};

use super::{Names, ungroup};
use crate::syntax::has_name;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Measure {
    /// The bytes of these fields, and of those between them.
    Size(usize, usize),
    Offset(usize),
    InputSize,
}

impl Measure {
    /// What `call` measures, if it is one of the three.
    pub(super) fn of(call: &syn::Macro, names: &Names<'_>) -> Option<syn::Result<Self>> {
        let name = call.path.get_ident()?.to_string();
        // Any other use may be that of a user's own macro.
        let is_field = |word: &Ident| word == "self" || names.named(word).is_some();
        if !call.tokens.is_empty() && !has_name(call.tokens.clone(), &is_field) {
            return None;
        }
        let argument = call.parse_body::<Expr>().ok();
        let field = |expr: &Expr| names.field(expr);
        let (measure, usage) = match name.as_str() {
            "input_size" => {
                (call.tokens.is_empty().then_some(Self::InputSize), "`input_size!()` takes no arguments")
            }
            "wire_offset" => (
                argument.as_ref().and_then(field).map(Self::Offset),
                "`wire_offset!` takes the name of one field",
            ),
            "wire_size" => {
                let ends = argument.as_ref().and_then(|argument| match ungroup(argument) {
                    Expr::Range(range) if matches!(range.limits, RangeLimits::Closed(_)) => {
                        field(range.start.as_ref()?).zip(field(range.end.as_ref()?))
                    }
                    one => field(one).map(|field| (field, field)),
                });
                (
                    ends.filter(|(first, last)| first <= last).map(|(first, last)| Self::Size(first, last)),
                    "`wire_size!` takes the name of one field, or the first and last of several, as in `first..=last`",
                )
            }
            _ => return None,
        };
        Some(measure.ok_or_else(|| syn::Error::new_spanned(call, usage)))
    }

    /// The `usize` that holds it.
    pub fn local(self) -> Ident {
        let name = match self {
            Self::Size(first, last) => format!("__wire_size_{first}_{last}"),
            Self::Offset(field) => format!("__wire_offset_{field}"),
            Self::InputSize => "__input_size".to_owned(),
        };
        Ident::new(&name, Span::mixed_site())
    }

    /// The first and last field that it is about.
    pub fn ends(self) -> Option<[usize; 2]> {
        match self {
            Self::Size(first, last) => Some([first, last]),
            Self::Offset(field) => Some([field, field]),
            Self::InputSize => None,
        }
    }

    /// Whether it is known before the field at `index`.
    pub fn precedes(self, index: usize) -> bool {
        self.ends().is_none_or(|[_, last]| last < index)
    }
}
