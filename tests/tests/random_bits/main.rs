//! Random bit-stream layouts, checked against a model of the design and under the laws.
//!
//! The build script writes the types. `CODEC_LAYOUT_SEED=7 cargo test --test random_bits` tries other
//! ones, and `CODEC_BIT_LAYOUT_COUNT` says how many.

mod agreement;
#[allow(dead_code, reason = "the build script uses the rest")]
mod bit_generator;
#[allow(dead_code, reason = "only its dice are used")]
#[path = "../generated/generator/mod.rs"]
mod generator;
mod mirror;
mod subject;
