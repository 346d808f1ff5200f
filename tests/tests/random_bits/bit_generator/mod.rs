//! Random bit-stream layouts, their Rust source, and a model that says what their bits are.
//!
//! The build script runs this to write the types, and the test runs it again, from the same seed, to
//! know them. It must not use the library. The model holds a stream as one long number, a `bool` a digit.

pub mod invent;
pub mod layout;
pub mod read;
pub mod sample;
pub mod source;
pub mod write;
