//! `via` with `scale` and `offset`: a float that is stored as a number of steps.
//!
//! Dividing finds the nearest step, but where steps are about as fine as the float, that step may decode
//! as another float, or lie just past the range, although its neighbour gives the very value. So encoding
//! then looks for a step that does, and whatever was decoded is written as something that decodes the same.

use crate::base::error::Shown;
use crate::field::expr::integer::{FromWide, Narrow};
use crate::{Error, ErrorKind};

/// The type of a scaled field.
#[diagnostic::on_unimplemented(
    message = "`scale` and `offset` give a float, but this is `{Self}`",
    note = "use `f32` or `f64`, or convert with `decode = ..` and `encode = ..`"
)]
pub trait Float: Copy {
    /// Up to this many steps from zero, its rounding errors add up to far less than half a step.
    const AMPLE_STEPS: f64;
    /// The least that has full precision.
    const LEAST: f64;

    /// The nearest to `wide`.
    fn nearest(wide: f64) -> Self;

    /// The same number.
    fn widen(self) -> f64;
}

macro_rules! floats {
    ($($float:ty)*) => {$(
        impl Float for $float {
            const AMPLE_STEPS: f64 = (1_u64 << (Self::MANTISSA_DIGITS - 5)) as f64;
            const LEAST: f64 = Self::MIN_POSITIVE as f64;

            #[inline]
            fn nearest(wide: f64) -> Self {
                wide as Self
            }

            #[inline]
            fn widen(self) -> f64 {
                self.into()
            }
        }
    )*};
}

floats!(f32 f64);

/// The wire type of a scaled field.
#[diagnostic::on_unimplemented(
    message = "`scale` and `offset` count whole steps, but `{Self}` is not an integer",
    note = "use an integer other than `u128`, a varint, or a type that implements `codec_core::integer::Integer`"
)]
pub trait Steps: Sized {
    /// How many it is.
    fn count(&self) -> i128;

    /// The value that is `count`, if there is one.
    fn from_count(count: i128) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: Narrow + FromWide> Steps for T {
    #[inline]
    fn count(&self) -> i128 {
        self.wide()
    }

    #[inline]
    fn from_count(count: i128) -> Option<Self> {
        T::from_wide(count)
    }
}

/// Whether `wire` fits a bit field of that `width`.
#[inline]
pub fn fits_width<W: Steps>(wire: &W, width: usize) -> bool {
    super::fits_bits(wire.count() as u128, width.try_into().unwrap_or(u32::MAX), W::from_count(-1).is_some())
}

/// The arguments `scale` and `offset`.
#[derive(Clone, Copy, Debug)]
pub struct Scale(pub f64, pub f64);

impl Scale {
    /// Whether different steps mean different numbers.
    #[must_use]
    pub const fn is_valid(self) -> bool {
        self.0.is_finite() && self.0 != 0.0 && self.1.is_finite()
    }

    /// What `wire` means.
    #[inline]
    pub fn decode<W: Steps, F: Float>(self, wire: &W) -> F {
        F::nearest(self.at(wire.count()))
    }

    /// The step nearest to `value`. Of several that decode as it, one is taken that the field `can_hold`.
    #[inline]
    pub fn encode<W: Steps, F: Float>(self, value: F, can_hold: impl Fn(&W) -> bool) -> Result<W, Error> {
        let Self(scale, offset) = self;
        let steps = (value.widen() - offset) / scale;
        let count = if steps.abs() < F::AMPLE_STEPS - (offset / scale).abs() && scale.abs() >= F::LEAST {
            round(steps).into()
        } else {
            self.search::<F>(value.widen(), &|count| {
                W::from_count(count).is_some_and(|wire| can_hold(&wire))
            })?
        };
        W::from_count(count).ok_or_else(|| out_of_range(count))
    }

    #[inline]
    fn at(self, count: i128) -> f64 {
        // Only the narrow conversion is an instruction.
        let count = i64::try_from(count).map_or_else(|_| count as f64, |count| count as f64);
        count * self.0 + self.1
    }

    /// A step that decodes as `value` and that the field `can_hold`, or else the nearest.
    #[inline(never)]
    fn search<F: Float>(self, value: f64, can_hold: &dyn Fn(i128) -> bool) -> Result<i128, Error> {
        /// From here on a float has no fraction.
        const WHOLE: f64 = (1_u64 << 52) as f64;

        if !value.is_finite() {
            let found = Shown::Source(if value.is_nan() { "NaN" } else { "infinity" });
            let template = "expected a finite number, found {}";
            return Err(Error::quoting(ErrorKind::OutOfRange, template, found, Shown::Nothing));
        }
        let steps = (value - self.1) / self.0;
        let guess = if steps.abs() < WHOLE { round(steps).into() } else { steps as i128 };
        // Signed so that it never falls as the count grows.
        let excess = |count: i128| (F::nearest(self.at(count)).widen() - value) * self.0.signum();
        let is_right = |count: &i128| excess(*count) == 0.0 && can_hold(*count);
        if is_right(&guess) {
            return Ok(guess);
        }
        let first = first_where(guess, |count| excess(count) >= 0.0);
        if excess(first) == 0.0 {
            // A range is cut off away from zero, and `none` is one step, so these few are enough.
            let last = first_where(guess, |count| excess(count) > 0.0).saturating_sub(1);
            let around = |count: i128| [count, count.saturating_sub(1), count.saturating_add(1)];
            let (nearest, innermost) = (guess.min(last).max(first), last.min(0).max(first));
            return Ok(around(nearest)
                .into_iter()
                .chain(around(innermost))
                .find(is_right)
                .unwrap_or(nearest));
        }
        if first == i128::MIN || excess(first) < 0.0 || excess(first).is_nan() {
            return Err(out_of_range(first));
        }
        let distance = |count: i128| (self.at(count) - value).abs();
        let nearer = |best, other| if distance(other) < distance(best) { other } else { best };
        Ok([first - 1, first].into_iter().fold(guess, nearer))
    }
}

/// The nearest whole number, with halves away from zero. `f64::round` needs `std`, and is often a call.
#[inline]
fn round(number: f64) -> i64 {
    (number + 0.499_999_999_999_999_94_f64.copysign(number)) as i64
}

/// The least number that `holds`, as all above it do, or else the greatest. It lies `near` that one.
fn first_where(near: i128, holds: impl Fn(i128) -> bool) -> i128 {
    let (mut low, mut high, mut stride) = (near, near, 1_i128);
    while low > i128::MIN && holds(low) {
        (high, low, stride) = (low, low.saturating_sub(stride), stride.saturating_mul(2));
    }
    while high < i128::MAX && !holds(high) {
        (low, high, stride) = (high, high.saturating_add(stride), stride.saturating_mul(2));
    }
    while low < high {
        let middle = low.wrapping_add_unsigned(high.abs_diff(low) / 2);
        if holds(middle) { high = middle } else { low = middle.saturating_add(1) }
    }
    high
}

#[cold]
#[inline(never)]
fn out_of_range(count: i128) -> Error {
    Error::with_number(
        ErrorKind::OutOfRange,
        "this is step {} of its scale, which the wire type cannot hold",
        count,
    )
}
