//! Questions about an expression's form that decide how it is rewritten.

use syn::{BinOp, Expr, Stmt, UnOp};

use super::literal::{is_float_literal, is_untyped_literal};
use super::local::Local;
use super::method::Method;
use super::ungroup;

/// Whether an expression gives a widened number, and what type that has where it is used as a value.
/// An operator on two forms has the greater.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    /// Numbers without suffixes, which take their type from what they meet.
    Literal,
    /// Not widened.
    Plain,
    /// Widened. As a value it has its fields' own type.
    Own,
    /// Widened, and as a value too.
    Wide,
    /// Widened. As a value it has the type that its place asks for.
    Fitted,
}

impl Form {
    pub fn of(expr: &Expr) -> Self {
        match ungroup(expr) {
            _ if is_untyped_literal(expr) => Self::Literal,
            Expr::Binary(binary) if is_bitwise(&binary.op) => {
                Self::of(&binary.left).max(Self::of(&binary.right))
            }
            Expr::Unary(syn::ExprUnary { op: UnOp::Not(_), expr, .. }) => Self::of(expr),
            Expr::MethodCall(call) => Method::of(call).map_or(Self::Plain, |method| method.result),
            _ if operation(expr).is_some() => Self::Fitted,
            _ if has_branches(expr) => {
                let forms: Vec<Self> = results(expr).into_iter().map(Self::of).collect();
                // A result that has a type gives it to the others.
                let ranked = [Self::Wide, Self::Own, Self::Plain, Self::Fitted];
                ranked.into_iter().find(|form| forms.contains(form)).unwrap_or(Self::Plain)
            }
            _ => Local::used_by(expr).map_or(Self::Plain, |local| local.form.max(Self::Plain)),
        }
    }

    pub fn is_widened(self) -> bool {
        self > Self::Plain
    }
}

/// The trait and function of a checked operator, or of the assignment that is made from one.
pub fn checked_operator(op: &BinOp) -> Option<(&'static str, &'static str)> {
    Some(match op {
        BinOp::Add(_) | BinOp::AddAssign(_) => ("Arithmetic", "add"),
        BinOp::Sub(_) | BinOp::SubAssign(_) => ("Arithmetic", "sub"),
        BinOp::Mul(_) | BinOp::MulAssign(_) => ("Arithmetic", "mul"),
        BinOp::Div(_) | BinOp::DivAssign(_) => ("Arithmetic", "div"),
        BinOp::Rem(_) | BinOp::RemAssign(_) => ("Arithmetic", "rem"),
        BinOp::Shl(_) | BinOp::ShlAssign(_) => ("IntegerArithmetic", "shl"),
        BinOp::Shr(_) | BinOp::ShrAssign(_) => ("IntegerArithmetic", "shr"),
        _ => return None,
    })
}

/// The trait and function of the checked operator that it is.
pub fn operation(expr: &Expr) -> Option<(&'static str, &'static str)> {
    match ungroup(expr) {
        Expr::Binary(binary) if !is_assignment(&binary.op) => checked_operator(&binary.op),
        Expr::Unary(syn::ExprUnary { op: UnOp::Neg(_), .. }) => Some(("Arithmetic", "neg")),
        _ => None,
    }
}

pub fn is_comparison(op: &BinOp) -> bool {
    matches!(op, BinOp::Eq(_) | BinOp::Ne(_) | BinOp::Lt(_) | BinOp::Le(_) | BinOp::Gt(_) | BinOp::Ge(_))
}

pub fn is_bitwise(op: &BinOp) -> bool {
    matches!(op, BinOp::BitAnd(_) | BinOp::BitOr(_) | BinOp::BitXor(_))
}

pub fn is_shift(op: &BinOp) -> bool {
    matches!(op, BinOp::Shl(_) | BinOp::Shr(_) | BinOp::ShlAssign(_) | BinOp::ShrAssign(_))
}

/// Whether it is `+=` or the like.
pub fn is_assignment(op: &BinOp) -> bool {
    !is_comparison(op) && quote::ToTokens::to_token_stream(op).to_string().ends_with('=')
}

/// Whether it is `let .. && ..`.
pub fn is_let_chain(expr: &Expr) -> bool {
    match expr {
        Expr::Binary(binary) => is_let_chain(&binary.left) || is_let_chain(&binary.right),
        _ => matches!(expr, Expr::Let(_)),
    }
}

/// Whether it names something in memory, which is lent rather than moved.
pub fn is_place(expr: &Expr) -> bool {
    matches!(
        ungroup(expr),
        Expr::Path(_)
            | Expr::Field(_)
            | Expr::Index(_)
            | Expr::Unary(syn::ExprUnary { op: UnOp::Deref(_), .. })
    )
}

/// Whether it has operands that may differ in type, and are widened when it is an operand itself.
pub fn mixes_operands(expr: &Expr) -> bool {
    let is_literal_mask = |side: &Expr| is_untyped_literal(side) && needs_width(side);
    match ungroup(expr) {
        Expr::Binary(syn::ExprBinary { left, op, right, .. }) if is_bitwise(op) => {
            Form::of(expr) != Form::Plain || !(is_literal_mask(left) || is_literal_mask(right))
        }
        _ => has_branches(expr),
    }
}

/// Whether it is an `if`, a `match` or a block.
pub fn has_branches(expr: &Expr) -> bool {
    matches!(ungroup(expr), Expr::If(_) | Expr::Match(_) | Expr::Block(syn::ExprBlock { label: None, .. }))
}

/// Whether it may have no value because it leaves.
pub fn may_diverge(expr: &Expr) -> bool {
    matches!(expr, Expr::Macro(_) | Expr::Return(_) | Expr::Break(_) | Expr::Continue(_))
}

/// The expressions that its branches end in.
pub fn results(expr: &Expr) -> Vec<&Expr> {
    fn last(block: &syn::Block) -> Vec<&Expr> {
        match block.stmts.last() {
            Some(Stmt::Expr(expr, None)) => results(expr),
            _ => Vec::new(),
        }
    }

    match ungroup(expr) {
        Expr::Block(block) if block.label.is_none() => last(&block.block),
        Expr::If(branch) => {
            let otherwise = branch.else_branch.iter().flat_map(|(_, otherwise)| results(otherwise));
            last(&branch.then_branch).into_iter().chain(otherwise).collect()
        }
        Expr::Match(choice) => choice.arms.iter().flat_map(|arm| results(&arm.body)).collect(),
        result => Vec::from_iter((!may_diverge(result)).then_some(result)),
    }
}

/// Whether a branch is an integer literal, which gives the whole a type where its place asks for none.
pub fn takes_literals_type(expr: &Expr) -> bool {
    match ungroup(expr) {
        Expr::Binary(syn::ExprBinary { left, op, right, .. }) if is_bitwise(op) => {
            let mut widened = [left, right].into_iter().filter(|side| Form::of(side).is_widened()).peekable();
            widened.peek().is_some() && widened.all(|side| takes_literals_type(side))
        }
        Expr::Unary(syn::ExprUnary { op: UnOp::Not(_), expr, .. }) => takes_literals_type(expr),
        _ if has_branches(expr) => results(expr).into_iter().any(|result| {
            is_untyped_literal(result) && !is_float_literal(result) || takes_literals_type(result)
        }),
        _ => Local::used_by(expr).is_some_and(|local| local.takes_literals_type),
    }
}

/// The operand whose type plain Rust would give to a piece of arithmetic.
pub fn first_operand(expr: &Expr) -> Option<&Expr> {
    match (Form::of(expr), ungroup(expr)) {
        (Form::Literal, _) => None,
        (Form::Fitted, Expr::Binary(binary)) => {
            first_operand(&binary.left).or_else(|| first_operand(&binary.right))
        }
        (Form::Fitted, Expr::Unary(unary)) => first_operand(&unary.expr),
        (Form::Fitted, Expr::MethodCall(call)) => first_operand(&call.receiver),
        _ => Some(expr),
    }
}

/// Whether no operand gives it a width, as in `1 << n`.
pub fn is_widthless(expr: &Expr) -> bool {
    match ungroup(expr) {
        Expr::Binary(binary) if is_bitwise(&binary.op) || operation(expr).is_some() => {
            is_widthless(&binary.left) && (is_shift(&binary.op) || is_widthless(&binary.right))
        }
        Expr::Unary(unary) => is_widthless(&unary.expr),
        _ => is_untyped_literal(expr) || Local::used_by(expr).is_some_and(|local| local.is_widthless),
    }
}

/// Whether it is `!(n - 1)`, `!0 << n` or the like, whose leading ones go on as far as its type does.
pub fn is_mask(expr: &Expr) -> bool {
    match ungroup(expr) {
        Expr::Unary(syn::ExprUnary { op: UnOp::Not(_), expr, .. }) => Form::of(expr) != Form::Plain,
        Expr::Binary(syn::ExprBinary { left, op, right, .. }) => match op {
            BinOp::BitAnd(_) => is_mask(left) && is_mask(right),
            BinOp::Shl(_) => is_mask(left) && is_widthless(left),
            _ => false,
        },
        _ => Local::used_by(expr).is_some_and(|local| local.is_mask),
    }
}

/// Whether its value depends on a width that only an operand beside it can give, as that of `!0 >> n`.
pub fn needs_width(expr: &Expr) -> bool {
    is_widthless(expr)
        && (is_mask(expr)
            || matches!(ungroup(expr), Expr::Binary(binary) if needs_width(&binary.left) || needs_width(&binary.right)))
}
