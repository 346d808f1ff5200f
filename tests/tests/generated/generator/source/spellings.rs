//! Types and expressions as Rust source.

use std::fmt::{self, Display, Formatter};

use super::super::layout::{
    Amount, Condition, Endian, Expression, Holder, Int, Magic, Module, Name, Order, Type,
};
use super::joined;

/// Implements `Display` from an expression that gives the text.
macro_rules! spellings {
    ($($type:ty: |$this:ident| $text:expr;)*) => {$(
        impl Display for $type {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                let $this = self;
                f.write_str(&$text)
            }
        }
    )*};
}

spellings! {
    Name: |name| name.spelling;
    Order: |order| if *order == Order::Big { "big" } else { "little" };
    Int: |int| format!("{}{}", if int.is_signed { 'i' } else { 'u' }, int.bits);
    Type: |ty| match ty {
        Type::Unit => "()".into(),
        Type::Int(int) => int.to_string(),
        Type::Varint(kind, int) => format!("{kind:?}<{int}>"),
        Type::Float(bits) => format!("f{bits}"),
        Type::Bool => "bool".into(),
        Type::Char => "char".into(),
        Type::NonZeroU16 => "NonZeroU16".into(),
        Type::Ipv4 => "Ipv4Addr".into(),
        Type::CString(holder) => held(*holder, "CString", "CStr"),
        Type::Array(element, len) => format!("[{element}; {len}]"),
        Type::Pair(pair) => format!("({}, {})", pair[0], pair[1]),
        Type::Boxed(inner) => format!("Box<{inner}>"),
        Type::Named(layout) => layout.spelling(),
        Type::List(Holder::Seq, element) => format!("Seq<'a, {element}>"),
        Type::List(holder, element) => held(*holder, &format!("Vec<{element}>"), &format!("[{element}]")),
        Type::Text(holder, _) => held(*holder, "String", "str"),
        Type::Parameter(_) => "P".into(),
        Type::Enclosing { spelling, .. } => spelling.clone(),
        Type::Manual(inner) => format!("Manual<{inner}>"),
        Type::Flipped(int) => format!("Flipped<{int}>"),
        Type::With(Module::Marked, inner) => inner.to_string(),
        Type::With(Module::Shared, inner) => format!("Rc<{inner}>"),
    };
    Magic: |magic| match magic {
        Magic::Bytes(bytes) => format!("b\"{}\"", bytes.escape_ascii()),
        Magic::U16(number) => format!("{number:#x}_u16"),
    };
    Endian: |endian| match endian {
        Endian::Fixed(order) => order.to_string(),
        Endian::BigIf(condition) => format!("if {condition} {{ Endian::Big }} else {{ Endian::Little }}"),
    };
    // What follows `len` or `size`, up to where an option can stand.
    Amount: |amount| match amount {
        Amount::Prefix(ty) => format!("_prefix({ty}"),
        Amount::Checked(expression) => format!("({expression}"),
        Amount::Solved { name, scale, offset, less, is_cast } => {
            let terms = [
                is_cast.then(|| " as usize".into()),
                (*scale != 1).then(|| format!(" * {scale}")),
                (*offset != 0).then(|| format!(" {} {}", if *offset < 0 { '-' } else { '+' }, offset.abs())),
                less.as_ref().map(|less| format!(" - {less}")),
            ];
            format!("({name}{}", joined(terms.into_iter().flatten(), ""))
        }
    };
    Expression: |expression| match expression {
        Expression::Constant(number) => number.to_string(),
        Expression::Name(name) => name.to_string(),
        Expression::Remainder(name, divisor) => format!("{name} % {divisor}"),
        Expression::Quotient(dividend, divisor) => format!("{dividend} / ({divisor})"),
    };
    Condition: |condition| match condition {
        Condition::Flag(name) => name.to_string(),
        Condition::Differs(expression, number) => format!("{expression} != {number}"),
    };
}

fn held(holder: Holder, owned: &str, borrowed: &str) -> String {
    match holder {
        Holder::Borrowed => format!("&'a {borrowed}"),
        Holder::Cow => format!("Cow<'a, {borrowed}>"),
        Holder::Owned | Holder::Seq => owned.into(),
    }
}
