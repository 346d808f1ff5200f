//! `via` with `none`: the wire value that stands for `None`.

use core::marker::PhantomData;

use crate::field::expr::integer::{FromWide, Integer};
use crate::{Error, ErrorKind};

/// The argument of `none`, for the wire type `Wire`. It is a `Wire`, or else the number that one holds.
#[derive(Debug)]
pub struct Sentinel<Wire, Given>(pub Given, pub PhantomData<Wire>);

impl<Wire: PartialEq> Sentinel<Wire, Wire> {
    /// Whether `wire` stands for `None`. If that is a NaN, any NaN does.
    #[inline]
    #[allow(clippy::eq_op)]
    pub fn __is(&self, wire: &Wire) -> bool {
        *wire == self.0 || self.0 != self.0 && *wire != *wire
    }

    /// What is written for `None`.
    #[inline]
    pub fn __wire(self) -> Result<Wire, Error> {
        Ok(self.0)
    }
}

/// The same, where a number is given.
pub trait OtherSentinel<Wire, Given> {
    /// Whether `wire` stands for `None`.
    fn __is(&self, wire: &Wire) -> bool
    where
        Given: NumberOf<Wire>;

    /// What is written for `None`.
    fn __wire(self) -> Result<Wire, Error>
    where
        Given: NumberOf<Wire>;
}

impl<Wire, Given> OtherSentinel<Wire, Given> for Sentinel<Wire, Given> {
    #[inline]
    fn __is(&self, wire: &Wire) -> bool
    where
        Given: NumberOf<Wire>,
    {
        self.0.is(wire)
    }

    #[inline]
    fn __wire(self) -> Result<Wire, Error>
    where
        Given: NumberOf<Wire>,
    {
        self.0.to_wire().ok_or_else(|| Error::new(ErrorKind::OutOfRange, "the wire type cannot hold `none`"))
    }
}

/// A number that the integer type `Wire` may hold.
#[diagnostic::on_unimplemented(
    message = "`none` is not a `{Wire}` that can be compared",
    note = "give a value of the wire type, which must be `PartialEq`; for an integer type, a number will do"
)]
pub trait NumberOf<Wire> {
    /// Whether `wire` holds it.
    fn is(&self, wire: &Wire) -> bool;

    /// The `Wire` that holds it.
    fn to_wire(&self) -> Option<Wire>;
}

#[diagnostic::do_not_recommend]
impl<Wire: Integer + FromWide, Given: Integer> NumberOf<Wire> for Given {
    #[inline]
    fn is(&self, wire: &Wire) -> bool {
        wire.wide() == self.wide()
    }

    #[inline]
    fn to_wire(&self) -> Option<Wire> {
        Wire::from_wide(self.wide())
    }
}

/// The error for a `Some` that would be written as `None` is.
#[cold]
#[must_use]
pub fn taken_for_none() -> Error {
    Error::new(ErrorKind::Mismatch, "this `Some` would be written as the value that means `None`")
}
