//! Giving the result of `calc` the type of its field, and setting the bits that `when` tests.

use core::marker::PhantomData;

use super::integer::{FromWide, Integer};
use super::solve::fit_solution;
use crate::Error;

/// Converts a `From` for a field of the type `To`, by whichever trait applies.
#[derive(Debug)]
pub struct Calculated<From, To>(PhantomData<fn(From) -> To>);

impl<From, To> Calculated<From, To> {
    /// For that value.
    #[inline]
    pub fn of(_: &From) -> Self {
        Self(PhantomData)
    }
}

/// Any integer becomes any other that holds it.
pub trait FitsInteger<From, To> {
    /// `source` is the expression.
    fn __fit(&self, value: From, source: &'static str) -> Result<To, Error>;
}

impl<From: Integer, To: FromWide> FitsInteger<From, To> for Calculated<From, To> {
    #[inline]
    fn __fit(&self, value: From, source: &'static str) -> Result<To, Error> {
        fit_solution(value.wide(), source)
    }
}

/// Any other value has the field's type already.
pub trait FitsAsItIs<To> {
    /// The value.
    fn __fit(&self, value: To, _: &'static str) -> Result<To, Error>;
}

impl<From, To> FitsAsItIs<To> for &Calculated<From, To> {
    #[inline]
    fn __fit(&self, value: To, _: &'static str) -> Result<To, Error> {
        Ok(value)
    }
}

/// Makes `word & mask != 0` equal `is_set`, and says whether that changed it. `name` is the field that it is about.
#[inline]
pub fn set_bits<T: Integer + FromWide>(
    word: &mut T,
    mask: i128,
    is_set: bool,
    name: &'static str,
) -> Result<bool, Error> {
    let old = word.wide();
    let differs = (old & mask != 0) != is_set;
    if differs {
        *word = fit_solution(if is_set { old | mask } else { old & !mask }, name)?;
    }
    Ok(differs)
}

/// The same for a `bool`.
#[inline]
pub fn set_flag(flag: &mut bool, is_set: bool) -> bool {
    core::mem::replace(flag, is_set) != is_set
}

/// The error for a tag that was calculated from a value which turned out to be stale.
#[cold]
#[must_use]
pub fn stale_tag() -> Error {
    Error::mismatch(
        "the tag is calculated from a computed field that holds a stale value: store the value that decoding gives",
    )
}

/// The error for a skipped field that the fields calculated from it do not give back.
#[cold]
#[must_use]
pub fn source_differs() -> Error {
    Error::mismatch("the fields that are calculated from this one would read back as another value")
}
