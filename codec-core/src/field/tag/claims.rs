//! Checks of an enum's tags, for where they are constants that the derive cannot see into.

use super::value::{IntegerTag, Tag};
use crate::field::bits::field::Widths;

/// The tags that one variant claims: its index, and the least and greatest.
#[derive(Clone, Copy, Debug)]
pub struct Claim<T>(pub usize, pub T, pub T);

macro_rules! overlap_check {
    ($(#[$doc:meta] $name:ident: $tag:ty, $is_less:ident;)*) => {$(
        #[$doc]
        #[must_use]
        pub const fn $name(claims: &[Claim<$tag>], variant: usize) -> bool {
            let mut this = 0;
            while this < claims.len() {
                let mut other = 0;
                while claims[this].0 == variant && claims[other].0 < variant {
                    if !$is_less(claims[this].2, claims[other].1) && !$is_less(claims[other].2, claims[this].1) {
                        return true;
                    }
                    other += 1;
                }
                this += 1;
            }
            false
        }
    )*};
}

overlap_check! {
    /// Whether `variant` claims an integer that an earlier one does.
    integers_overlap: i128, integer_is_less;
    /// Whether `variant` claims bytes that an earlier one does.
    bytes_overlap: &[u8], bytes_are_less;
}

const fn integer_is_less(left: i128, right: i128) -> bool {
    left < right
}

const fn bytes_are_less(left: &[u8], right: &[u8]) -> bool {
    match (left, right) {
        ([a, left @ ..], [b, right @ ..]) if *a == *b => bytes_are_less(left, right),
        ([a, ..], [b, ..]) => *a < *b,
        _ => left.len() < right.len(),
    }
}

/// The least and greatest `R` in `bits` bits.
const fn range<R: IntegerTag>(bits: u32) -> (i128, i128) {
    let spare = R::BITS.saturating_sub(bits);
    if R::BITS == 128 && R::RANGE.0 == 0 && spare > 0 {
        return (0, i128::MAX >> (spare - 1));
    }
    (R::RANGE.0 >> spare, R::RANGE.1 >> spare)
}

/// Whether the claims of `variant`, or of all, fit an `R` of `bits` bits. An open end always does.
#[must_use]
pub const fn fit<R: IntegerTag>(claims: &[Claim<i128>], variant: Option<usize>, bits: u32) -> bool {
    let (least, greatest) = range::<R>(bits);
    let mut index = 0;
    while index < claims.len() {
        let Claim(owner, low, high) = claims[index];
        let counts = match variant {
            Some(variant) => owner == variant,
            None => true,
        };
        let low_fits = low == i128::MIN || (least <= low && low <= greatest);
        let high_fits = high == i128::MAX || (least <= high && high <= greatest);
        if counts && !(low_fits && high_fits) {
            return false;
        }
        index += 1;
    }
    true
}

/// Whether claims, which do not overlap, cover every `R` of `bits` bits.
#[must_use]
pub const fn cover<R: IntegerTag>(claims: &[Claim<i128>], bits: u32) -> bool {
    let (least, greatest) = range::<R>(bits);
    let (mut index, mut covered) = (0, 0_u128);
    while index < claims.len() {
        let low = if claims[index].1 < least { least } else { claims[index].1 };
        let high = if claims[index].2 > greatest { greatest } else { claims[index].2 };
        if low <= high {
            covered = covered.saturating_add(high.abs_diff(low)).saturating_add(1);
        }
        index += 1;
    }
    covered > greatest.abs_diff(least)
}

/// The widths that an enum without payloads can be given.
#[must_use]
pub const fn widths<R: IntegerTag>(claims: &[Claim<i128>], has_other: bool) -> Widths {
    let mut min = 1;
    while min < R::BITS && !fit::<R>(claims, None, min) {
        min += 1;
    }
    let total = if has_other {
        R::BITS
    } else if cover::<R>(claims, min) {
        min
    } else {
        0
    };
    Widths { min, total, ..Widths::up_to(R::BITS) }
}

/// Whether a `#[tag]` field of the type `F` holds every tag of `variant`, or any `R` of `bits` bits.
#[must_use]
pub const fn are_held<F: Tag<Raw: IntegerTag>, R: IntegerTag>(
    claims: &[Claim<i128>],
    variant: Option<usize>,
    bits: u32,
) -> bool {
    let (least, greatest) = range::<R>(bits);
    let held = if F::IS_BOOL { (0, 1) } else { <F::Raw as IntegerTag>::RANGE };
    let (mut is_held, mut index) = (variant.is_some(), 0);
    while let (Some(variant), true) = (variant, index < claims.len()) {
        let Claim(owner, low, high) = claims[index];
        let (low_is_held, high_is_held) =
            (held.0 <= low || held.0 <= least, high <= held.1 || greatest <= held.1);
        is_held &= owner != variant || (low_is_held && high_is_held);
        index += 1;
    }
    !F::MAY_REFUSE && (is_held || (held.0 <= least && greatest <= held.1))
}
