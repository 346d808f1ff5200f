//! The traits, the facts that a type states through them, and the cursors that they move.

pub(crate) mod bits;
pub(crate) mod decode;
pub(crate) mod echo;
pub(crate) mod empties;
pub(crate) mod encode;
pub(crate) mod facts;
pub(crate) mod nested;
pub(crate) mod progress;
pub(crate) mod reader;
pub(crate) mod shape;
pub(crate) mod tagged;
pub(crate) mod writer;
