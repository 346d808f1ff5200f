//! Method calls that are checked, or whose receiver has been widened.

use proc_macro2::TokenStream;
use syn::{Expr, ExprMethodCall};

use super::classify::{Form, is_place, needs_width};
use super::literal::is_float_literal;
use super::own::{Loose, Types, then};
use super::rewrite::Rewriter;
use super::ungroup;
use crate::syntax::spans::UserSpan;

#[derive(Clone, Copy)]
pub struct Method {
    on: Receiver,
    pub result: Form,
}

/// What a method is called on, if its receiver turns out to be a number.
#[derive(Clone, Copy, PartialEq)]
enum Receiver {
    /// The library's `Checked`.
    Checked,
    /// The widened number, because the answer is the same in every width.
    Wide,
    /// The number in its fields' own type.
    Own,
    /// The same, but an unsigned type lacks the method, and `i128` stands in.
    Signed,
    /// The `Option` that a `checked_` method gave.
    Option,
}

impl Method {
    /// `None` for a call that stays as it is written.
    pub fn of(call: &ExprMethodCall) -> Option<Self> {
        use Receiver::{Checked, Own, Signed, Wide};

        let (name, receiver) = (call.method.to_string(), Form::of(&call.receiver));
        let (on, result) = match (name.as_str(), call.args.len()) {
            ("abs" | "ilog2" | "next_power_of_two", 0)
            | ("div_ceil" | "next_multiple_of" | "pow" | "rem_euclid", 1) => (Checked, Form::Fitted),
            ("min" | "max", 1) => {
                let widest = Some(receiver.max(Form::of(&call.args[0]))).filter(|form| form.is_widened())?;
                (Checked, widest.max(Form::Wide))
            }
            ("unwrap" | "unwrap_or_default", 0) | ("expect" | "unwrap_or", 1)
                if as_checked_call(&call.receiver).is_some() =>
            {
                (Receiver::Option, Form::Own)
            }
            _ if !receiver.is_widened() => return None,
            ("isqrt", 0) | ("div_euclid", 1) | ("clamp", 2) => (Checked, Form::Wide),
            ("ilog10" | "is_power_of_two", 0) | ("ilog", 1) => (Checked, Form::Plain),
            ("clone" | "to_owned" | "signum" | "unsigned_abs", 0) | ("abs_diff" | "midpoint", 1) => {
                (Wide, Form::Wide)
            }
            (name, _) if KEEPS_WIDE.contains(&name) => (Wide, Form::Plain),
            (name, _) => {
                let is_signed =
                    name == "saturating_neg" || name.ends_with("_abs") || name.ends_with("_unsigned");
                let gives_own = ["saturating_", "wrapping_", "unbounded_", "rotate_"]
                    .iter()
                    .any(|start| name.starts_with(start))
                    || matches!(name, "swap_bytes" | "reverse_bits" | "to_be" | "to_le");
                (if is_signed { Signed } else { Own }, if gives_own { Form::Own } else { Form::Plain })
            }
        };
        Some(Self { on, result })
    }
}

/// Methods that need no particular width, and give something other than such a number.
#[rustfmt::skip]
const KEEPS_WIDE: &[&str] = &[
    "into", "try_into", "to_string", "is_positive", "is_negative",
    "checked_ilog", "checked_ilog2", "checked_ilog10", "checked_isqrt",
    "cmp", "partial_cmp", "eq", "ne", "lt", "le", "gt", "ge",
];

/// The call, if it is `(a + b).checked_mul(c)` or the like.
fn as_checked_call(expr: &Expr) -> Option<(&ExprMethodCall, Method)> {
    let Expr::MethodCall(call) = ungroup(expr) else { return None };
    let method = call.method.to_string().starts_with("checked_").then(|| Method::of(call))??;
    (method.on != Receiver::Wide).then_some((call, method))
}

/// Whether the library's `Bounded` has the method.
fn is_bounded(call: &ExprMethodCall) -> bool {
    let name = call.method.to_string();
    matches!(name.split_once('_'), Some(("saturating" | "checked", "add" | "sub" | "mul")))
        && call.args.len() == 1
        && !needs_width(&call.args[0])
}

/// Whether it is a call on a widened number that gives a `u128`.
pub fn is_distance(expr: &Expr) -> bool {
    matches!(ungroup(expr), Expr::MethodCall(call)
        if (call.method == "abs_diff" || call.method == "unsigned_abs") && Method::of(call).is_some())
}

/// Whether it is `x.into()` or the like, which has no type until its place gives it one.
fn is_inferred(expr: &Expr) -> bool {
    match ungroup(expr) {
        Expr::MethodCall(call) => match call.method.to_string().as_str() {
            "into" | "try_into" | "parse" | "sum" | "product" => call.turbofish.is_none(),
            name => {
                (name.starts_with("unwrap") || name == "expect" || name == "ok")
                    && is_inferred(&call.receiver)
            }
        },
        Expr::Call(call) => matches!(&*call.func, Expr::Path(function)
            if function.path.segments.iter().any(|part| ["Default", "From", "Into"].iter().any(|name| part.ident == name))),
        _ => false,
    }
}

impl Rewriter<'_> {
    pub fn method(&mut self, expr: &Expr, call: &ExprMethodCall, method: Method) -> Loose {
        let (mut result, mut types) =
            self.tracked(|this| match (method.on, as_checked_call(&call.receiver)) {
                (Receiver::Checked, _) => this.checked_call(expr, call),
                (Receiver::Wide, _) => this.wide_call(call),
                (Receiver::Option, Some((checked, method))) => this.unwrapped(call, checked, method),
                _ if method.result.is_widened() && is_bounded(call) => this.bounded_call(call),
                _ => this.own_call(call, method),
            });
        if call.method == "ilog2" {
            types = Types::of(code!(__rt::Own::<__rt::u32>::NEW));
        } else if is_distance(expr) {
            let own = types.common();
            types = Types::of(code!(#own.unsigned()));
        }
        // What a user's method gives is an operand with a type of its own.
        if self.types.is_some() && !types.is_empty() {
            let (kind, own) = (&result.kind, types.common());
            let (code, given) = self.noted(&result.code);
            self.track(Types::of(code!(#kind.choose(#own, #given))));
            result.code = code;
        }
        result
    }

    fn checked_call(&mut self, expr: &Expr, call: &ExprMethodCall) -> Loose {
        let (value, kind) = (self.loose(&call.receiver).code, self.new_own());
        let wrapped = code!({
            let __number = __rt::Operand(&__value).__note(#kind).1;
            #kind.receiver(*(&__rt::Operand(&__number)).__lift(), __value)
        });
        // A place is lent, because a user's method may take `&self`.
        let receiver = if is_place(&call.receiver) {
            let lent = then(&code!(&#value), &wrapped);
            code!((*#lent))
        } else {
            then(&value, &wrapped)
        };
        let arguments =
            |this: &mut Self| call.args.iter().map(|argument| this.argument(&kind, argument)).collect();
        let arguments = if call.method == "pow" { self.untracked(arguments) } else { arguments(self) };
        let result = UserSpan::of(expr).around(with_arguments(&receiver, call, arguments));
        Loose { code: self.checked(&then(&result, &code!(#kind.outcome(__value)))), kind }
    }

    fn wide_call(&mut self, call: &ExprMethodCall) -> Loose {
        let Loose { code, kind } = self.loose(&call.receiver);
        let arguments = call.args.iter().map(|argument| match ungroup(argument) {
            Expr::Reference(lent) if !is_inferred(&lent.expr) => {
                let argument = self.argument(&kind, &lent.expr);
                code!(&#argument)
            }
            _ => self.argument(&kind, argument),
        });
        Loose { code: with_arguments(&code, call, arguments.collect()), kind }
    }

    /// The receiver, and the `Own` of the type that its method works in.
    fn own_receiver(&mut self, call: &ExprMethodCall, is_signed: bool) -> (Loose, TokenStream) {
        let (receiver, types) = self.tracked(|this| this.loose(&call.receiver));
        let (kind, own, signed) = (&receiver.kind, types.common(), is_signed.then(|| code!(.signed())));
        let own = code!(#kind.choose(#own #signed, __rt::Own::<__rt::Other>::NEW).__settled());
        self.track(Types::of(own.clone()));
        (receiver, own)
    }

    /// Gives a widened number, or an `Option` of one.
    fn bounded_call(&mut self, call: &ExprMethodCall) -> Loose {
        let (Loose { code, kind }, own) = self.own_receiver(call, false);
        let argument = self.untracked(|this| this.argument(&kind, &call.args[0]));
        let receiver = then(&code, &code!(#own.bounded(__value)));
        Loose { code: with_arguments(&receiver, call, vec![argument]), kind }
    }

    /// The `Option` of a `checked_` method, with its number widened.
    fn wide_option(&mut self, call: &ExprMethodCall, method: Method) -> Loose {
        if is_bounded(call) {
            return self.bounded_call(call);
        }
        let Loose { code, kind } = self.own_call(call, method);
        Loose { code: code!(#code.map(|__value| #kind.widen(__value))), kind }
    }

    /// That `Option` with the number that its place asks for, if `expr` is such a call.
    pub fn fitted_option(&mut self, expr: &Expr) -> Option<TokenStream> {
        let (call, method) = as_checked_call(expr)?;
        let Loose { code, kind } = self.untracked(|this| match is_bounded(call) {
            true => this.bounded_call(call),
            false => this.own_call(call, method),
        });
        Some(self.checked(&then(&code, &code!(#kind.fit_option(__value)))))
    }

    fn own_call(&mut self, call: &ExprMethodCall, method: Method) -> Loose {
        let (Loose { code, kind }, own) = self.own_receiver(call, method.on == Receiver::Signed);
        let receiver = self.checked(&then(&code, &code!(#own.narrow(__value))));

        let name = call.method.to_string();
        let takes_integers = ["checked_", "overflowing_", "saturating_", "wrapping_"]
            .iter()
            .any(|start| name.starts_with(start));
        let argument = |this: &mut Self, argument: &Expr| match Form::of(argument) {
            _ if !takes_integers || needs_width(argument) => this.value(argument),
            Form::Literal if !is_float_literal(argument) => {
                let wide = this.wide_literal(argument);
                this.checked(&code!(__rt::Fit::fit(#wide)))
            }
            _ if is_inferred(argument) => {
                let value = this.value(argument);
                this.checked(&code!(#own.fit(#own.expect_wide(#value))))
            }
            _ => this.argument(&kind, argument),
        };
        let arguments = self.untracked(|this| call.args.iter().map(|each| argument(this, each)).collect());
        let code = with_arguments(&receiver, call, arguments);
        let code = if method.result.is_widened() { then(&code, &code!(#kind.widen(__value))) } else { code };
        Loose { code, kind }
    }

    /// Widens first, so that a default need not fit the fields' type.
    fn unwrapped(&mut self, call: &ExprMethodCall, checked: &ExprMethodCall, method: Method) -> Loose {
        let Loose { code, kind } = self.wide_option(checked, method);
        let argument =
            |each| if call.method == "expect" { self.value(each) } else { self.argument(&kind, each) };
        let arguments = call.args.iter().map(argument).collect();
        Loose { code: with_arguments(&code, call, arguments), kind }
    }

    /// An argument for a receiver of this `kind`. For a number's method, any number that fits will do.
    pub fn argument(&mut self, kind: &TokenStream, argument: &Expr) -> TokenStream {
        if Form::of(argument) == Form::Literal || is_inferred(argument) {
            return self.value(argument);
        }
        let (Loose { code, kind: given }, noted) = (self.loose(argument), self.new_own());
        self.checked(&then(
            &code,
            &code!({
                let __number = __rt::Operand(&__value).__note(#noted).1;
                let __wide = #noted.widen(__number);
                #kind.choose(#kind, #given).fit(#kind.choose(__wide, __value))
            }),
        ))
    }
}

fn with_arguments(receiver: &TokenStream, call: &ExprMethodCall, arguments: Vec<TokenStream>) -> TokenStream {
    let (name, turbofish, arguments) = (&call.method, &call.turbofish, arguments.into_iter());
    code!(#receiver.#name #turbofish(#(#arguments),*))
}
