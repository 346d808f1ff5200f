//! Checked operators on widened numbers. `None` is overflow, or division by zero.

use core::ops::Not;

use super::integer::FromWide;

/// What operands are once integers have been widened.
#[diagnostic::on_unimplemented(
    message = "an attribute cannot do arithmetic on `{Self}`",
    note = "operators work on integers and floats; for other types, call a function"
)]
#[allow(missing_docs, reason = "each is the checked form of its namesake")]
pub trait Arithmetic: Copy + PartialOrd {
    fn add(self, other: Self) -> Option<Self>;
    fn sub(self, other: Self) -> Option<Self>;
    fn mul(self, other: Self) -> Option<Self>;
    fn div(self, other: Self) -> Option<Self>;
    fn rem(self, other: Self) -> Option<Self>;
    fn rem_euclid(self, other: Self) -> Option<Self>;
    fn min(self, other: Self) -> Option<Self>;
    fn max(self, other: Self) -> Option<Self>;
    fn neg(self) -> Option<Self>;
    fn abs(self) -> Option<Self>;
}

/// The operators that only integers have.
#[diagnostic::on_unimplemented(message = "this operator needs integers, not `{Self}`")]
#[allow(missing_docs, reason = "each is the checked form of its namesake")]
pub trait IntegerArithmetic: Arithmetic + From<u32> + TryFrom<u128> + TryInto<u128> {
    fn shl(self, other: Self) -> Option<Self>;
    fn shr(self, other: Self) -> Option<Self>;
    fn pow(self, other: Self) -> Option<Self>;
}

macro_rules! operations {
    ($($name:ident($a:ident $(, $b:ident)?) => $body:expr;)*) => {$(
        #[inline]
        fn $name(self $(, $b: Self)?) -> Option<Self> {
            let $a = self;
            $body
        }
    )*};
}

macro_rules! integers {
    ($($integer:ty: $abs:expr;)*) => {$(
        impl Arithmetic for $integer {
            operations! {
                add(a, b) => a.checked_add(b);
                sub(a, b) => a.checked_sub(b);
                mul(a, b) => a.checked_mul(b);
                div(a, b) => a.checked_div(b);
                rem(a, b) => a.checked_rem(b);
                rem_euclid(a, b) => a.checked_rem_euclid(b);
                min(a, b) => Some(Ord::min(a, b));
                max(a, b) => Some(Ord::max(a, b));
                neg(a) => a.checked_neg();
                abs(a) => $abs(a);
            }
        }

        impl IntegerArithmetic for $integer {
            operations! {
                shl(a, b) => super::constant::Constants(Some(a), Some(b)).shl();
                shr(a, b) => super::constant::Constants(Some(a), Some(b)).shr();
                pow(a, b) => a.checked_pow(u32::try_from(b).ok()?);
            }
        }
    )*};
}

integers! { i128: i128::checked_abs; u128: Some; }

macro_rules! floats {
    ($($float:ty)*) => {$(
        impl Arithmetic for $float {
            operations! {
                add(a, b) => Some(a + b);
                sub(a, b) => Some(a - b);
                mul(a, b) => Some(a * b);
                div(a, b) => Some(a / b);
                rem(a, b) => Some(a % b);
                rem_euclid(a, b) => Some(if a % b < 0.0 { a % b + b.abs() } else { a % b });
                min(a, b) => Some(a.min(b));
                max(a, b) => Some(a.max(b));
                neg(a) => Some(-a);
                abs(a) => Some(a.abs());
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

/// The value, in the type of `_example`.
#[inline]
pub fn fit_like<T: Fit<Wide>, Wide>(_example: &T, value: Wide) -> Option<T> {
    T::fit(value)
}

/// A complement such as `!(1 << n)`, with as many ones as its place has room for.
#[inline]
pub fn fit_mask<T: Fit<Wide> + Not<Output = T>, Wide: Not<Output = Wide>>(mask: Wide) -> Option<T> {
    T::fit(!mask).map(T::not)
}

/// An index, if it can be one.
#[inline]
pub fn to_index(value: i128) -> Option<usize> {
    value.try_into().ok()
}
