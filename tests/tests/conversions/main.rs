//! The options of `via`, constant bits and integer types, as a program outside the library sees them.

// Every layout here also shows that generated code raises no lint in its user's crate.
#![warn(clippy::pedantic, unused_qualifications, unused_lifetimes, elided_lifetimes_in_paths)]
// Decoding must give the very float.
#![allow(clippy::float_cmp)]
#![forbid(unsafe_code)]

mod constant_bits;
mod enum_tags;
mod functions;
mod library_integers;
mod none;
mod own_integers;
mod rounding;
mod scale;
mod seen_values;

use std::fmt::Debug;

use codec_core::DecodeOwned;
use codec_core::io::PushDecoder;
use codec_tests::hex;

/// Asserts that a stream gives `value` with the last of `bytes`, and no sooner.
#[track_caller]
fn assert_streams<T: DecodeOwned<Context: Default> + Debug + PartialEq>(bytes: &str, value: &T) {
    let (mut stream, mut read) = (PushDecoder::new(), None);
    for byte in hex(bytes) {
        assert_eq!(read, None);
        stream.feed(&[*byte]);
        read = stream.read::<T>().unwrap();
    }
    assert_eq!(read.as_ref(), Some(value));
}
