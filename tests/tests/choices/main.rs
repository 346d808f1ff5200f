//! Untagged enums, `rest(leave = n)` and the forms of checksum, as a program outside the library sees them.

// Every layout here also shows that generated code raises no lint in its user's crate.
#![warn(clippy::pedantic, unused_qualifications, unused_lifetimes, elided_lifetimes_in_paths)]
#![forbid(unsafe_code)]

mod algorithms;
mod backtracking;
mod checksums;
mod formats;
mod leave;
mod untagged;
mod untagged_bits;

use std::fmt::Debug;

use codec_core::{Decode, Error, ErrorKind};
use codec_tests::laws::{Laws, Layout, Scratch, encode_every_way};

fn hex(text: &str) -> Vec<u8> {
    let digits: Vec<char> = text.chars().filter(|digit| *digit != ' ').collect();
    digits.chunks(2).map(|pair| u8::from_str_radix(&String::from_iter(pair), 16).unwrap()).collect()
}

/// Checks both directions, through every entry point and on a stream.
#[track_caller]
fn assert_codec<T: for<'a> Layout<'a> + PartialEq>(bytes: &[u8], value: &T) {
    assert_eq!(<T as Decode>::decode(bytes).as_ref(), Ok(value));
    assert_eq!(encode_every_way(value).as_deref(), Ok(bytes));
    let laws = Laws { same: T::eq, is_self_delimiting: false, may_refuse: false };
    assert_eq!(laws.check_bytes(bytes, &mut Scratch::default()).as_ref(), Some(value));
}

#[track_caller]
fn assert_error<T: Debug>(result: Result<T, Error>, kind: ErrorKind, path: &str, offset: usize) {
    let error = result.unwrap_err();
    assert_eq!((error.kind(), &*error.path().to_string(), error.offset()), (kind, path, offset), "{error}");
}

#[track_caller]
fn assert_mismatch<T: Debug>(result: Result<T, Error>, words: &str) {
    let error = result.unwrap_err();
    assert!(error.kind() == ErrorKind::Mismatch && error.to_string().contains(words), "{error}");
}
