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
    fit_with(T::from_wide, solution, solved_by)
}

/// The same, by the function that a probe found.
#[inline]
pub fn fit_with<T>(
    fit: impl FnOnce(i128) -> Option<T>,
    solution: i128,
    solved_by: &'static str,
) -> Result<T, Error> {
    fit(solution).ok_or_else(|| {
        let template = "for `{}` this field would be {}, which does not fit";
        Error::with_source(ErrorKind::OutOfRange, template, solved_by, solution)
    })
}
