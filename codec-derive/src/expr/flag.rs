//! The conditions that encoding can make true or false.

use syn::{BinOp, Expr, UnOp};

use super::{Expression, Mention, ungroup};
use crate::syntax::literal_integer;

/// A condition that tests one field.
#[derive(Clone)]
pub struct Flag {
    pub target: Mention,
    pub test: FlagTest,
    /// Whether the condition is the opposite of the test.
    pub is_negated: bool,
}

#[derive(Clone)]
pub enum FlagTest {
    /// `flag`.
    Bool,
    /// `word & MASK != 0`.
    Mask(Expression),
    /// `flags.contains(F)`.
    Contains(Expression),
}

impl Expression {
    pub fn as_flag(&self) -> Option<Flag> {
        self.flag_in(&self.syntax)
    }

    fn flag_in(&self, expr: &Expr) -> Option<Flag> {
        let part = |syntax: &Expr| Self { syntax: syntax.clone(), ..self.clone() };
        let (target, test, is_negated) = match ungroup(expr) {
            Expr::Unary(not) if matches!(not.op, UnOp::Not(_)) => {
                return self.flag_in(&not.expr).map(|flag| Flag { is_negated: !flag.is_negated, ..flag });
            }
            Expr::Binary(test)
                if matches!(test.op, BinOp::Ne(_) | BinOp::Eq(_)) && literal_integer(&test.right)? == 0 =>
            {
                let Expr::Binary(masked) = ungroup(&test.left) else { return None };
                matches!(masked.op, BinOp::BitAnd(_)).then_some(())?;
                let is_first = Mention::of(&masked.left).is_some();
                let (word, mask) =
                    if is_first { (&masked.left, &masked.right) } else { (&masked.right, &masked.left) };
                (&**word, FlagTest::Mask(part(mask)), matches!(test.op, BinOp::Eq(_)))
            }
            Expr::MethodCall(call) if call.method == "contains" && call.args.len() == 1 => {
                (&*call.receiver, FlagTest::Contains(part(call.args.first()?)), false)
            }
            flag => (flag, FlagTest::Bool, false),
        };
        Some(Flag { target: Mention::of(target)?, test, is_negated })
    }
}
