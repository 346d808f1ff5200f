//! Bit fields: the types that fit in one, and the runs that they form.

pub(crate) mod field;
pub(crate) mod run;
