//! Types with `#[codec(bitstream)]`, as a program outside the library sees them.
//!
//! Expected bytes are written out bit by bit, with a space between fields.

// Every layout here also shows that generated code raises no lint in its user's crate.
#![warn(clippy::pedantic, unused_qualifications, unused_lifetimes, elided_lifetimes_in_paths)]
#![forbid(unsafe_code)]

mod cases;
mod codes;
mod computed;
mod damage;
mod every_attribute;
mod fields;
mod h264;
mod holders;
mod inspection;
mod joined;
mod lists;
mod mode_s;
mod nesting;
mod recorded;
mod spellings;
mod views;
mod whole_bytes;

use std::fmt::Debug;

use codec_core::{Decode, Encode, Error, ErrorKind};

/// The bytes of a stream that starts at the top bit, padded with zeros.
fn msb(bits: &str) -> Vec<u8> {
    lsb(bits).into_iter().map(u8::reverse_bits).collect()
}

/// The bytes of a stream that starts at the bottom bit. `bits` are in the order that they are read in.
fn lsb(bits: &str) -> Vec<u8> {
    let bits: Vec<u8> = bits.bytes().filter(|bit| *bit != b' ').map(|bit| u8::from(bit == b'1')).collect();
    bits.chunks(8).map(|byte| byte.iter().rev().fold(0, |byte, bit| (byte << 1) | bit)).collect()
}

/// Checks both directions, through every entry point.
#[track_caller]
fn assert_codec<'a, T>(bytes: &'a [u8], value: &T)
where
    T: Decode<'a, Context: Default> + Encode<Context: Default> + Debug + PartialEq,
{
    assert_eq!(T::decode(bytes).as_ref(), Ok(value));
    assert_eq!(codec_tests::laws::decode_every_way::<T>(bytes).as_ref(), Ok(value));
    assert_eq!(codec_tests::laws::encode_every_way(value).as_deref(), Ok(bytes));
}

/// Checks an error, whose field starts `position` bits in.
#[track_caller]
fn assert_error<T: Debug>(result: Result<T, Error>, kind: ErrorKind, path: &str, position: usize) {
    let error = result.unwrap_err();
    let found = error.bit().map(|bit| error.offset() * 8 + usize::from(bit));
    assert_eq!((error.kind(), &*error.path().to_string(), found), (kind, path, Some(position)), "{error}");
}
