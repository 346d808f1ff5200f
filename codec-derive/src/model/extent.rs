//! How a field shows where it ends.

use syn::Type;

use crate::expr::Expression;

#[derive(Clone)]
pub struct Region {
    pub size: Amount,
    pub padding: Option<Expression>,
    /// When the size means "to the end". It names a field that the size does, and no context.
    pub rest_if: Option<Expression>,
}

/// How a length or size is announced.
#[derive(Clone)]
pub enum Amount {
    Prefix(Box<Type>),
    Expression(Box<Expression>),
}

/// How a list ends.
#[derive(Clone)]
pub enum Count {
    Len(Amount),
    Rest,
    Terminator(Expression),
    Until(Expression),
}

/// Whether a `partial` field shows what it lacks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shortfall {
    Hidden,
    Shown,
}

impl Amount {
    pub fn expression(&self) -> Option<&Expression> {
        match self {
            Self::Prefix(_) => None,
            Self::Expression(expression) => Some(expression),
        }
    }
}
