//! `via` with the user's own functions.

use core::any::Any;
use core::fmt::Display;

use crate::{Error, ErrorKind};

/// Calls a closure, whose parameter then needs no type.
#[inline]
pub fn call<Wire, R>(wire: Wire, decode: impl FnOnce(Wire) -> R) -> R {
    decode(wire)
}

/// The same for a closure that borrows.
#[inline]
pub fn call_on<'a, T, R>(value: &'a T, encode: impl FnOnce(&'a T) -> R) -> R {
    encode(value)
}

/// The result of `try_decode` or `try_encode`, with its message in an [`Error`].
#[inline]
pub fn own_error<T, E: Display + 'static>(result: Result<T, E>) -> Result<T, Error> {
    result.map_err(|error| to_error(&error, &error))
}

#[cold]
#[inline(never)]
fn to_error(error: &dyn Any, message: &dyn Display) -> Error {
    match (error.downcast_ref::<Error>(), error.downcast_ref::<&'static str>()) {
        // A function has all of its input, so a stream must not wait for more on its account.
        (Some(error), _) if error.kind() != ErrorKind::Incomplete => error.clone().unplaced(),
        (_, Some(message)) => Error::new(ErrorKind::InvalidValue, message),
        _ => Error::displaying(ErrorKind::InvalidValue, message),
    }
}

/// Fails if decoding would not give `value`, which it sees as `read_back`. A type that cannot be compared
/// is not even equal to itself by `are_equal`, and passes, as does a NaN that stays one.
#[inline]
pub fn check_read_back<T>(value: &T, read_back: &T, are_equal: fn(&T, &T) -> bool) -> Result<(), Error> {
    if are_equal(value, read_back) || !are_equal(value, value) && !are_equal(read_back, read_back) {
        return Ok(());
    }
    Err(Error::new(ErrorKind::Mismatch, "what `via` would write for this value decodes as another"))
}
