//! Random layouts, checked against a model of the design and against gcc.
//!
//! `build.rs` writes the types. `CODEC_LAYOUT_SEED=7 cargo test --test generated` tries other ones, and
//! `CODEC_LAYOUT_COUNT=40` makes only the first 40, which compile sooner.

mod agreement;
mod cases;
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
mod gcc;
#[allow(dead_code, reason = "the build script uses the rest")]
mod generator;
#[allow(dead_code, reason = "what the types use depends on the seed")]
mod handwritten;
#[allow(dead_code, reason = "the `inspect` test uses the rest")]
#[path = "../inspect/support.rs"]
mod inspection;
mod mirror;
mod subject;
mod transcript;
mod views;
