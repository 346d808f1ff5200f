//! What encoding works out: `calc`, measures, flags and hidden fields.

// Every layout here also shows that generated code raises no lint in its user's crate.
#![warn(clippy::pedantic, unused_qualifications, unused_lifetimes, elided_lifetimes_in_paths)]
#![forbid(unsafe_code)]

mod calc;
mod flags;
mod formats;
mod hidden;
mod measures;
mod tags;

use std::fmt::Debug;

use codec_core::Encode;

/// Asserts the bytes (in hex) of a value whose computed fields are stale, by every entry point.
#[track_caller]
fn assert_encodes<T: Encode<Context: Default> + Debug>(value: &T, bytes: &str) {
    assert_eq!(codec_tests::laws::encode_every_way(value).as_deref(), Ok(codec_tests::hex(bytes)));
}
