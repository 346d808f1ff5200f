//! Keeping track of the type that a widened number would have in plain Rust.
//!
//! Only the compiler knows types. So each operand that matters gets a variable of the library's
//! `Own`, which takes no space, and whose parameter is inferred where the operand is evaluated.
//! Code that calls a method of such a variable must come after that.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, format_ident};
use syn::Expr;

use super::classify::{Form, is_mask, is_place, mixes_operands, operation};
use super::literal::is_float_literal;
use super::local::Local;
use super::method::Method;
use super::rewrite::Rewriter;
use super::ungroup;

/// The `Own`s of the operands that make up a number.
#[derive(Clone, Default)]
pub struct Types(Vec<TokenStream>);

impl Types {
    pub fn of(own: TokenStream) -> Self {
        Self(vec![own])
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn extend(&mut self, other: Self) {
        self.0.extend(other.0);
    }

    /// The `Own` that holds them all.
    pub fn common(&self) -> TokenStream {
        let both = |one, other| code!(__rt::Both(#one, #other).__common());
        self.0.iter().cloned().reduce(both).unwrap_or_else(any_number)
    }
}

fn any_number() -> TokenStream {
    code!(__rt::Own::<__rt::i128>::NEW)
}

/// A number that has been widened, or a value as it is.
#[derive(Clone)]
pub struct Loose {
    pub code: TokenStream,
    /// An `Own`, which is that of `Other` for a value as it is.
    pub kind: TokenStream,
}

/// Evaluates `value`, and then `rest`, which knows it as `__value`.
pub fn then(value: &TokenStream, rest: &TokenStream) -> TokenStream {
    code!((match #value { __value => #rest }))
}

pub fn own_variable(number: usize) -> TokenStream {
    format_ident!("__own_{number}", span = Span::mixed_site()).into_token_stream()
}

impl Rewriter<'_> {
    pub fn new_own(&mut self) -> TokenStream {
        self.owns += 1;
        own_variable(self.owns - 1)
    }

    /// Rewrites something, and collects the types of its operands.
    pub fn tracked<T>(&mut self, rewrite: impl FnOnce(&mut Self) -> T) -> (T, Types) {
        let outer = self.types.replace(Types::default());
        let result = rewrite(self);
        (result, std::mem::replace(&mut self.types, outer).unwrap_or_default())
    }

    /// Rewrites something whose operands say nothing of the type of what is around it.
    pub fn untracked<T>(&mut self, rewrite: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (self.types.take(), std::mem::take(&mut self.beside));
        let result = rewrite(self);
        (self.types, self.beside) = outer;
        result
    }

    pub fn track(&mut self, types: Types) {
        if let Some(tracked) = &mut self.types {
            tracked.extend(types);
        }
    }

    /// The same value, and the `Own` of its type.
    pub fn noted(&mut self, value: &TokenStream) -> (TokenStream, TokenStream) {
        let own = self.new_own();
        (then(value, &code!({ __rt::Operand(&__value).__note(#own); __value })), own)
    }

    /// An `Operand` for a value that has not been widened.
    pub fn leaf(&mut self, value: &TokenStream) -> TokenStream {
        if self.types.is_none() {
            return code!(__rt::Operand(&#value));
        }
        let own = self.new_own();
        self.track(Types::of(own.clone()));
        code!(__rt::Operand(&#value).__note(#own).0)
    }

    /// The expression, widened if it is arithmetic, and otherwise as it is.
    pub fn loose(&mut self, expr: &Expr) -> Loose {
        let (form, as_it_is) = (Form::of(expr), code!(__rt::Own::<__rt::Other>::NEW));
        let code = match (ungroup(expr), Local::used_by(expr)) {
            _ if form == Form::Literal && is_float_literal(expr) => self.value(expr),
            (Expr::MethodCall(call), _) => match Method::of(call).filter(|_| form.is_widened()) {
                Some(method) => return self.method(expr, call, method),
                None => return Loose { code: self.lent_leaf(expr), kind: as_it_is },
            },
            (Expr::Path(name), Some(local)) if form.is_widened() && !is_mask(expr) => {
                let (kind, types) = self.locals.get(&local.number).cloned().unwrap_or_default();
                self.track(types);
                return Loose { code: name.path.to_token_stream(), kind };
            }
            _ if form != Form::Plain || mixes_operands(expr) => self.branch(expr),
            _ => return Loose { code: self.lent_leaf(expr), kind: as_it_is },
        };
        if operation(expr).is_some() {
            return Loose { code, kind: any_number() };
        }
        let (code, kind) = self.noted(&code);
        Loose { code, kind }
    }

    /// A value as it is, whose type is tracked. A place stays one.
    fn lent_leaf(&mut self, expr: &Expr) -> TokenStream {
        let value = self.value(expr);
        if self.types.is_none() {
            return value;
        }
        if is_place(expr) {
            let operand = self.leaf(&value);
            return code!((*#operand.0));
        }
        let (code, own) = self.noted(&value);
        self.track(Types::of(own));
        code
    }

    /// The value that a `let` or `match` gives to `local`.
    pub fn bind(&mut self, local: Local, value: &Expr) -> TokenStream {
        let (Loose { code, kind }, types) = self.tracked(|this| match local.is_mask {
            true => Loose { code: this.mask(value), kind: any_number() },
            false => this.loose(value),
        });
        self.locals.insert(local.number, (kind, types));
        code
    }
}
