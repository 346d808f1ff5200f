//! Random layouts whose fields encoding works out or converts, checked against a model and under the laws.
//!
//! The build script writes the types. `CODEC_LAYOUT_SEED=7 cargo test --test random_computed` tries other
//! ones, and `CODEC_COMPUTED_LAYOUT_COUNT` says how many.

mod agreement;
#[allow(dead_code, reason = "the build script uses the rest")]
mod computed_generator;
mod found;
#[allow(dead_code, reason = "only its dice are used")]
#[path = "../generated/generator/mod.rs"]
mod generator;
mod mirror;
#[allow(dead_code, reason = "what the types use depends on the seed")]
mod parts;
mod subject;
