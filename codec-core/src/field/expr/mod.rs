//! What the expressions in attributes are rewritten to call.
//!
//! Integer operands become `i128`, so fields of any width mix without casts and small ones cannot
//! wrap. The optimiser knows their true ranges, and narrows the arithmetic again.

pub(crate) mod arithmetic;
pub(crate) mod calculated;
pub(crate) mod constant;
pub(crate) mod integer;
pub(crate) mod methods;
pub(crate) mod number;
pub(crate) mod own;
pub(crate) mod solve;

use crate::base::error::Shown;
use crate::field::bounds::Converted;
use crate::{Error, ErrorKind};

/// An expression's value as a length, size or offset. `None` is failed arithmetic or indexing.
#[inline]
pub fn to_length(value: Option<i128>, source: &'static str) -> Result<usize, Error> {
    match value {
        Some(value) => usize::try_from(value).map_err(|_| {
            Error::with_source(
                ErrorKind::InvalidLength,
                "expected a length or offset, but `{}` is {}",
                source,
                value,
            )
        }),
        None => Err(failed(ErrorKind::InvalidLength, source)),
    }
}

/// The error for arithmetic or indexing that failed outside an extent or offset.
#[cold]
pub fn invalid(source: &'static str) -> Error {
    failed(ErrorKind::InvalidValue, source)
}

#[cold]
#[inline(never)]
fn failed(kind: ErrorKind, source: &'static str) -> Error {
    Error::quoting(kind, "arithmetic or indexing in `{}` failed", Shown::Source(source), Shown::Nothing)
}

/// The error for a `check` that does not hold. `found` is the field, if it is an integer.
#[cold]
#[inline(never)]
pub fn check_failed(source: &'static str, found: Option<i128>) -> Error {
    match found {
        Some(found) => Error::with_source(ErrorKind::InvalidValue, "expected `{}`, found {}", source, found),
        None => Error::quoting(
            ErrorKind::InvalidValue,
            "expected `{}` to hold",
            Shown::Source(source),
            Shown::Nothing,
        ),
    }
}

/// The error for a `when` field whose presence contradicts its condition.
#[cold]
#[inline(never)]
pub fn presence_mismatch(source: &'static str, is_present: bool) -> Error {
    let template = if is_present {
        "expected `None`, because `{}` is false"
    } else {
        "expected `Some`, because `{}` is true"
    };
    Error::quoting(ErrorKind::Mismatch, template, Shown::Source(source), Shown::Nothing)
}

/// Checks where an `at` field was placed against the expression that points to it.
#[inline]
pub fn check_offset(announced: usize, actual: usize) -> Result<(), Error> {
    #[cold]
    #[inline(never)]
    fn differs(announced: usize, actual: usize) -> Error {
        let template = "`at` gives the offset {}, but encoding places the field at {}";
        Error::quoting(ErrorKind::Mismatch, template, Shown::count(announced), Shown::count(actual))
    }

    if announced == actual { Ok(()) } else { Err(differs(announced, actual)) }
}

/// Converts between a field and its `via` type.
#[inline]
pub fn convert<From, To: Converted<From>>(value: From) -> Result<To, Error> {
    To::convert(value).ok_or_else(|| {
        let (from, to) =
            (Shown::Source(core::any::type_name::<From>()), Shown::Source(core::any::type_name::<To>()));
        Error::quoting(ErrorKind::InvalidValue, "this `{}` is no `{}`", from, to)
    })
}
