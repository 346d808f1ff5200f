//! The checked operators again, for a `const`, which cannot call a trait.

/// An operand, unless working it out has failed.
#[derive(Debug)]
pub struct Constant<T>(pub Option<T>);

/// The two operands of an operator, widened.
#[derive(Debug)]
pub struct Constants<T>(pub Option<T>, pub Option<T>);

macro_rules! widen {
    ($($wide:ty: $($number:ty)*;)*) => {$($(
        impl Constant<$number> {
            /// Widens it as an operand is widened at run time.
            #[must_use]
            pub const fn wide(self) -> Option<$wide> {
                if let Some(number) = self.0 { Some(number as $wide) } else { None }
            }
        }
    )*)*};
}

widen! { i128: u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize; u128: u128; f32: f32; f64: f64; }

macro_rules! operators {
    ($($wide:ty),* => $operators:tt) => { $(operators!(@for $wide $operators);)* };
    (@for $wide:ty { $($name:ident($a:ident, $b:ident) => $body:expr;)* }) => {
        #[allow(missing_docs, clippy::should_implement_trait, reason = "each is its namesake, checked")]
        impl Constants<$wide> {$(
            #[inline]
            #[must_use]
            pub const fn $name(self) -> Option<$wide> {
                if let Self(Some($a), Some($b)) = self { $body } else { None }
            }
        )*}
    };
}

operators!(i128, u128 => {
    add(a, b) => a.checked_add(b);
    sub(a, b) => a.checked_sub(b);
    mul(a, b) => a.checked_mul(b);
    div(a, b) => a.checked_div(b);
    rem(a, b) => a.checked_rem(b);
    shl(a, by) => if matches!(by, 0..128) && a << by >> by == a { Some(a << by) } else { None };
    shr(a, by) => if matches!(by, 0..128) { Some(a >> by) } else { None };
});

operators!(f32, f64 => {
    add(a, b) => Some(a + b);
    sub(a, b) => Some(a - b);
    mul(a, b) => Some(a * b);
    div(a, b) => Some(a / b);
    rem(a, b) => Some(a % b);
});

/// A constant as a length. One that is no length is `usize::MAX`, which no shape takes for a size.
#[must_use]
pub const fn constant_length(value: Option<u128>) -> usize {
    match value {
        Some(length) if length <= usize::MAX as u128 => length as usize,
        _ => usize::MAX,
    }
}
