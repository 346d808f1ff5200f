//! The methods of a widened number.

use core::ops::Deref;

use super::arithmetic::{Arithmetic, Fit, IntegerArithmetic};
use super::number::Primitive;

/// A widened number whose methods give `None` where Rust's would panic or wrap.
///
/// A call is spelled the same on this and on a user's type, so the compiler picks whose method it is.
#[derive(Clone, Copy, Debug)]
pub struct Checked<Wide>(pub(super) Wide);

/// For a float's `div_euclid`, which only `std` has.
impl<Wide> Deref for Checked<Wide> {
    type Target = Wide;

    #[inline]
    fn deref(&self) -> &Wide {
        &self.0
    }
}

macro_rules! methods {
    ($bound:ident { $($name:ident($a:ident $(, $b:ident)*) -> $result:ty => $body:expr;)* }) => {
        #[allow(missing_docs, reason = "each is the checked form of its namesake")]
        impl<Wide: $bound> Checked<Wide> {$(
            #[inline]
            pub fn $name(self $(, $b: Wide)*) -> Option<$result> {
                let $a = self.0;
                $body
            }
        )*}
    };
}

methods!(Arithmetic {
    abs(a) -> Wide => a.abs();
    rem_euclid(a, b) -> Wide => a.rem_euclid(b);
    min(a, b) -> Wide => a.min(b);
    max(a, b) -> Wide => a.max(b);
    clamp(a, low, high) -> Wide => (low <= high).then_some(if a < low { low } else if a > high { high } else { a });
});

methods!(IntegerArithmetic {
    pow(a, b) -> Wide => a.pow(b);
    div_euclid(a, b) -> Wide => a.sub(a.rem_euclid(b)?)?.div(b);
    div_ceil(a, b) -> Wide => {
        let (remainder, zero) = (a.rem(b)?, Wide::from(0));
        a.div(b)?.add(u32::from(remainder != zero && (remainder > zero) == (b > zero)).into())
    };
    next_multiple_of(a, b) -> Wide => Self(a).div_ceil(b)?.mul(b);
    next_power_of_two(a) -> Wide => unsigned(a)?.checked_next_power_of_two()?.try_into().ok();
    is_power_of_two(a) -> bool => Some(unsigned(a)?.is_power_of_two());
    isqrt(a) -> Wide => unsigned(a)?.isqrt().try_into().ok();
    ilog2(a) -> Wide => unsigned(a)?.checked_ilog2().map(Wide::from);
    ilog10(a) -> u32 => unsigned(a)?.checked_ilog10();
    ilog(a, base) -> u32 => unsigned(a)?.checked_ilog(unsigned(base)?);
});

#[inline]
fn unsigned(number: impl IntegerArithmetic) -> Option<u128> {
    number.try_into().ok()
}

/// A widened number whose methods stop at the bounds of `T`.
///
/// Rust has no answer where an operand is outside them already, so that is worked out wide.
#[derive(Debug)]
pub struct Bounded<T: Primitive>(pub(super) T::Wide);

macro_rules! bounded {
    ($($wide:ty: $($own:ty)*;)*) => {$($(
        #[allow(missing_docs, clippy::unnecessary_cast, reason = "each is its namesake, for every type")]
        impl Bounded<$own> {
            bounded!(@$own, $wide: checked_add saturating_add, checked_mul saturating_mul);

            /// The lower bound still holds for an operand that is above the upper one.
            #[inline]
            #[must_use]
            pub fn saturating_sub(self, other: $wide) -> $wide {
                match self.narrow(other) {
                    Some((a, b)) => a.saturating_sub(b) as $wide,
                    None => Ord::max(self.0.saturating_sub(other), Ord::min(self.0, <$own>::MIN as $wide)),
                }
            }

            #[inline]
            #[must_use]
            pub fn checked_sub(self, other: $wide) -> Option<$wide> {
                match self.narrow(other) {
                    Some((a, b)) => a.checked_sub(b).map(Primitive::widen),
                    None => self.0.checked_sub(other).filter(|&rest| rest == self.saturating_sub(other)),
                }
            }

            #[inline]
            fn narrow(&self, other: $wide) -> Option<($own, $own)> {
                Fit::fit(self.0).zip(Fit::fit(other))
            }
        }
    )*)*};
    (@$own:ty, $wide:ty: $($checked:ident $saturating:ident),*) => {$(
        #[inline]
        #[must_use]
        pub fn $checked(self, other: $wide) -> Option<$wide> {
            self.narrow(other).map_or(self.0.$checked(other), |(a, b)| a.$checked(b).map(Primitive::widen))
        }

        #[inline]
        #[must_use]
        pub fn $saturating(self, other: $wide) -> $wide {
            self.narrow(other).map_or(self.0.$saturating(other), |(a, b)| a.$saturating(b) as $wide)
        }
    )*};
}

bounded! { i128: u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize; u128: u128; }

/// What a call on a [`Checked`] gives.
pub trait Outcome {
    /// The result if all went well.
    type Value;

    /// The result.
    fn value(self) -> Option<Self::Value>;
}

impl<T> Outcome for Option<T> {
    type Value = T;

    #[inline]
    fn value(self) -> Self {
        self
    }
}

impl<T: Arithmetic> Outcome for T {
    type Value = T;

    #[inline]
    fn value(self) -> Option<T> {
        Some(self)
    }
}
