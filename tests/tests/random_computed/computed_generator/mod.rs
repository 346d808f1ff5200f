//! Random layouts with computed and converted fields, their Rust source, and a model that writes them.
//!
//! The build script runs this to write the types, and the test runs it again, from the same seed, to
//! know them. It must not use the library.

pub mod fields;
pub mod invent;
pub mod layout;
pub mod number;
pub mod sample;
pub mod source;
pub mod sum;
pub mod write;
