//! Random layouts, their Rust source, and a model that says what their bytes are.
//!
//! The build script runs this to write the types, and the test runs it again, from the same seed, to
//! know them. It follows the design alone and must not use the library.
//!
//! To add an attribute, give it a place in `layout`, a spelling in `source` and a meaning in `model`, and have
//! `invent` choose it. `sample` needs to know of it only if few random values would suit it.

pub mod dice;
pub mod invent;
pub mod layout;
pub mod model;
pub mod sample;
pub mod source;
pub mod value;
