//! Checked operators. `None` is overflow, or division by zero.

use super::integer::FromWide;

/// What operands are once integers have been widened.
#[diagnostic::on_unimplemented(
    message = "an attribute cannot do arithmetic on `{Self}`",
    note = "operators work on integers and floats; for other types, call a function"
)]
#[allow(missing_docs, reason = "each is the checked form of its namesake")]
pub trait Arithmetic: Sized + PartialOrd {
    fn add(self, other: Self) -> Option<Self>;
    fn sub(self, other: Self) -> Option<Self>;
    fn mul(self, other: Self) -> Option<Self>;
    fn div(self, other: Self) -> Option<Self>;
    fn rem(self, other: Self) -> Option<Self>;
    fn neg(self) -> Option<Self>;
    fn abs(self) -> Option<Self>;
    fn rem_euclid(self, other: Self) -> Option<Self>;

    #[inline]
    #[must_use]
    fn min(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    #[inline]
    #[must_use]
    fn max(self, other: Self) -> Self {
        if other > self { other } else { self }
    }
}

/// The operators that only integers have.
#[diagnostic::on_unimplemented(message = "this operator needs integers, not `{Self}`")]
#[allow(missing_docs, reason = "each is the checked form of its namesake")]
pub trait IntegerArithmetic: Sized {
    fn shl(self, other: Self) -> Option<Self>;
    fn shr(self, other: Self) -> Option<Self>;
    fn pow(self, other: Self) -> Option<Self>;
    fn div_ceil(self, other: Self) -> Option<Self>;
    fn next_multiple_of(self, other: Self) -> Option<Self>;
    fn next_power_of_two(self) -> Option<Self>;
    fn ilog2(self) -> Option<Self>;
}

macro_rules! binary {
    ($($name:ident($a:ident, $b:ident) => $body:expr;)*) => {$(
        #[inline]
        fn $name(self, other: Self) -> Option<Self> {
            let ($a, $b) = (self, other);
            $body
        }
    )*};
}

macro_rules! integers {
    ($($integer:ty: $abs:expr;)*) => {$(
        impl Arithmetic for $integer {
            binary! {
                add(a, b) => a.checked_add(b);
                sub(a, b) => a.checked_sub(b);
                mul(a, b) => a.checked_mul(b);
                div(a, b) => a.checked_div(b);
                rem(a, b) => a.checked_rem(b);
                rem_euclid(a, b) => a.checked_rem_euclid(b);
            }

            #[inline]
            fn neg(self) -> Option<Self> {
                self.checked_neg()
            }

            #[inline]
            fn abs(self) -> Option<Self> {
                $abs(self)
            }
        }

        impl IntegerArithmetic for $integer {
            binary! {
                shl(a, b) => {
                    let by = u32::try_from(b).ok()?;
                    a.checked_shl(by).filter(|shifted| shifted.wrapping_shr(by) == a)
                };
                shr(a, b) => a.checked_shr(u32::try_from(b).ok()?);
                pow(a, b) => a.checked_pow(u32::try_from(b).ok()?);
                div_ceil(a, b) => {
                    let (quotient, remainder) = (a.checked_div(b)?, a.checked_rem(b)?);
                    quotient.checked_add(Self::from(remainder != 0 && (remainder > 0) == (b > 0)))
                };
                next_multiple_of(a, b) => IntegerArithmetic::div_ceil(a, b)?.checked_mul(b);
            }

            #[inline]
            fn next_power_of_two(self) -> Option<Self> {
                u128::try_from(self).ok()?.checked_next_power_of_two()?.try_into().ok()
            }

            #[inline]
            fn ilog2(self) -> Option<Self> {
                self.checked_ilog2().map(Self::from)
            }
        }
    )*};
}

integers! { i128: i128::checked_abs; u128: Some; }

macro_rules! floats {
    ($($float:ty)*) => {$(
        impl Arithmetic for $float {
            binary! {
                add(a, b) => Some(a + b);
                sub(a, b) => Some(a - b);
                mul(a, b) => Some(a * b);
                div(a, b) => Some(a / b);
                rem(a, b) => Some(a % b);
                rem_euclid(a, b) => Some(if a % b < 0.0 { a % b + b.abs() } else { a % b });
            }

            #[inline]
            fn neg(self) -> Option<Self> {
                Some(-self)
            }

            #[inline]
            fn abs(self) -> Option<Self> {
                Some(self.abs())
            }
        }

        impl Fit<$float> for $float {
            #[inline]
            fn fit(value: $float) -> Option<Self> {
                Some(value)
            }
        }
    )*};
}

floats!(f32 f64);

/// A type that the result of arithmetic can be given to, as a function's argument or a field.
#[diagnostic::on_unimplemented(message = "the result of this arithmetic cannot become a `{Self}`")]
pub trait Fit<Wide>: Sized {
    /// The value, if it fits.
    fn fit(value: Wide) -> Option<Self>;
}

impl<T: FromWide> Fit<i128> for T {
    #[inline]
    fn fit(value: i128) -> Option<Self> {
        T::from_wide(value)
    }
}

impl<T: TryFrom<u128>> Fit<u128> for T {
    #[inline]
    fn fit(value: u128) -> Option<Self> {
        value.try_into().ok()
    }
}

/// A number, or a reference to one.
pub trait Like {
    /// What Rust's own operators would give for it.
    type Number;
}

impl<T: Like> Like for &T {
    type Number = T::Number;
}

macro_rules! like_itself {
    ($($number:ty)*) => {$(
        impl Like for $number {
            type Number = Self;
        }
    )*};
}

like_itself!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize f32 f64);

/// The result of arithmetic, in the type of its first operand.
#[inline]
pub fn fit_like<T: Like<Number: Fit<Wide>>, Wide>(_operand: &T, value: Wide) -> Option<T::Number> {
    Fit::fit(value)
}

/// An index, if it can be one.
#[inline]
pub fn to_index(value: i128) -> Option<usize> {
    value.try_into().ok()
}
