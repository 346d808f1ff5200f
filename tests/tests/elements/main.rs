//! Lists with `#[codec(each(..))]`, as a program outside the library sees them.

// Every layout here also shows that generated code raises no lint in its user's crate.
#![warn(clippy::pedantic, unused_qualifications, unused_lifetimes, elided_lifetimes_in_paths)]
#![forbid(unsafe_code)]

mod attributes;
mod bit_streams;
mod converted;
mod empty;
mod inspection;
mod lazy;
mod sqlite;
mod streams;
mod tables;

use std::fmt::Debug;

use codec_core::io::PushDecoder;
use codec_core::{Decode, Encode, Error, ErrorKind, Inspect};
use codec_tests::laws::{decode_every_way, encode_every_way};
use codec_tests::mutate::damaged;

/// Checks both directions, through every entry point.
#[track_caller]
fn assert_codec<'a, T>(bytes: &'a [u8], value: &T)
where
    T: Decode<'a, Context: Default> + Encode<Context: Default> + Debug + PartialEq,
{
    assert_eq!(decode_every_way::<T>(bytes).as_ref(), Ok(value));
    assert_eq!(encode_every_way(value).as_deref(), Ok(bytes));
}

/// The same, and that streams and inspections agree with decoding, on damaged bytes too.
#[track_caller]
fn assert_everywhere<T>(bytes: &[u8], value: &T)
where
    T: for<'a> Inspect<'a, Context: Default> + Encode<Context: Default> + Debug + PartialEq,
{
    assert_codec(bytes, value);
    let mut stream = PushDecoder::new();
    let mut streamed = bytes.iter().find_map(|byte| {
        stream.feed(&[*byte]);
        stream.read::<T>().unwrap()
    });
    stream.finish();
    streamed = streamed.or_else(|| stream.read::<T>().unwrap());
    assert_eq!(streamed.as_ref(), Some(value));
    assert_eq!(T::inspect(bytes).problems().count(), 0);

    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..codec_tests::mutate::rounds(200) {
        let bytes = damaged(bytes, &mut random);
        let decoded = decode_every_way::<T>(&bytes);
        let inspection = T::inspect(&bytes);
        assert_eq!(inspection.error(), T::decode(&bytes).err().as_ref());
        assert_eq!(inspection.to_string().contains("^^"), inspection.error().is_some(), "{inspection}");
        if let Ok(again) = decoded.and_then(|value| encode_every_way(&value)) {
            assert_eq!(T::decode(&again).and_then(|value| value.encode()), Ok(again), "from {bytes:02x?}");
        }
    }
}

#[track_caller]
fn assert_error<T: Debug>(result: Result<T, Error>, kind: ErrorKind, path: &str, offset: usize) {
    let error = result.unwrap_err();
    assert_eq!((error.kind(), &*error.path().to_string(), error.offset()), (kind, path, offset), "{error}");
}

fn strings<const N: usize>(texts: [&str; N]) -> Vec<String> {
    texts.map(String::from).into()
}
