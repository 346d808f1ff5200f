//! Solving a linear `len`, `size` or `at` for the field that it names.

use super::integer::FromWide;
use crate::{Error, ErrorKind};

/// The `x` for which an expression is `wanted`, given its values at zero and one.
///
/// If `x` makes no difference and the expression is already right, `stored` will do.
#[inline]
pub fn solve(
    wanted: usize,
    at_zero: Option<i128>,
    at_one: Option<i128>,
    stored: i128,
    source: &'static str,
) -> Result<i128, Error> {
    let wanted = wanted as i128;
    let solution = || {
        let (distance, slope) = (wanted.checked_sub(at_zero?)?, at_one?.checked_sub(at_zero?)?);
        Some(match slope {
            0 => (distance == 0).then_some(stored),
            _ => (distance.checked_rem(slope)? == 0).then_some(distance.checked_div(slope)?),
        })
    };
    match solution() {
        Some(Some(solution)) => Ok(solution),
        Some(None) => Err(Error::with_source(
            ErrorKind::Mismatch,
            "no whole number makes `{}` equal {}",
            source,
            wanted,
        )),
        None => Err(super::failed(ErrorKind::InvalidLength, source)),
    }
}

/// A solution as the type of its field. `solved_by` names the field that it describes.
#[inline]
pub fn fit_solution<T: FromWide>(solution: i128, solved_by: &'static str) -> Result<T, Error> {
    T::from_wide(solution).ok_or_else(|| {
        Error::with_source(
            ErrorKind::OutOfRange,
            "for `{}` this field would be {}, which does not fit",
            solved_by,
            solution,
        )
    })
}

/// Checks that a field which its own type computes comes out as its holder needs.
#[inline]
pub fn check_computed(computed: Option<i128>, needed: i128, source: &'static str) -> Result<(), Error> {
    match computed {
        Some(computed) if computed != needed => Err(Error::with_source(
            ErrorKind::Mismatch,
            "`{}` names a field that its own type computes as {}",
            source,
            computed,
        )),
        _ => Ok(()),
    }
}
