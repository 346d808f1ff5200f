//! The field types: this crate's own, and impls for those of `core`, `alloc` and other crates.

mod array;
#[cfg(feature = "bitflags")]
mod bitflags;
mod borrowed;
#[cfg(feature = "alloc")]
mod boxed;
mod c_string;
mod exp_golomb;
pub(crate) mod f80;
#[cfg(feature = "heapless")]
mod heapless;
pub mod integer;
mod number;
mod scalar;
pub mod seq;
mod string;
mod tuple;
pub mod varint;
mod vec;
