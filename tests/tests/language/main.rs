//! The layout language, a topic in each file, as a program outside the library sees it.

// Every layout here also shows that generated code raises no lint in its user's crate.
#![warn(clippy::pedantic, unused_qualifications, unused_lifetimes, elided_lifetimes_in_paths)]
#![forbid(unsafe_code)]

mod bit_lists;
mod bits;
mod borrowed;
mod byte_order;
mod checksums;
mod combinations;
mod computed;
mod conditions;
mod context;
mod conversions;
mod entry_points;
mod enum_bits;
mod enums;
mod errors;
mod everyday;
mod expressions;
mod extents;
mod facts;
mod generics;
mod hygiene;
mod magic_and_padding;
mod offsets;
mod open_ends;
mod pairs;
mod pitfalls;
mod regions;
mod seen_values;
mod sentinels;
mod seq;
mod tag_from;
mod text;
mod types;

mod prelude {
    pub use codec_core::ErrorKind::{
        BadChecksum, BadMagic, BufferFull, Incomplete, InvalidLength, InvalidText, InvalidValue,
        LimitExceeded, Mismatch, OutOfRange, TrailingBytes, UnknownTag,
    };
    pub use codec_core::varint::{Leb128, Vlq, ZigZag};
    pub use codec_core::{
        Decode, Encode, Endian, Error, ErrorKind, Limits, NoContext, Output, Partial, Reader, Seq, Writer,
        fixed_size,
    };
    pub use codec_tests::{assert_codec, assert_error, hex};

    /// Asserts what a value encodes to, where it does not read back as itself.
    #[track_caller]
    pub fn assert_encodes(value: &impl Encode<Context: Default>, bytes: &str) {
        let bytes = hex(bytes);
        assert_eq!(value.encode().as_deref(), Ok(bytes), "encode");
        assert_eq!(value.encoded_len(), Ok(bytes.len()), "encoded_len");
        let mut buffer = vec![0xee; bytes.len()];
        assert_eq!(value.encode_into(&mut buffer), Ok(bytes.len()), "encode_into");
        assert_eq!(buffer, bytes, "encode_into");
    }

    /// Asserts that every way to encode a value fails alike.
    #[track_caller]
    pub fn assert_refused(value: &impl Encode<Context: Default>, kind: ErrorKind, path: &str) {
        let failures =
            [value.encode().err(), value.encoded_len().err(), value.encode_into(&mut [0; 1024]).err()];
        for failure in failures {
            let error = failure.expect("an error");
            assert_eq!((error.kind(), error.path().to_string().as_str()), (kind, path), "{error}");
        }
    }

    /// Asserts that every proper prefix of `bytes` is `Incomplete`, and asks for no more than is missing.
    #[track_caller]
    pub fn assert_cuts_are_incomplete<T: Decode<'static, Context: Default>>(bytes: &str) {
        let bytes = hex(bytes);
        for cut in 0..bytes.len() {
            let error = T::decode(&bytes[..cut]).err().expect("an error");
            assert_eq!(error.kind(), Incomplete, "cut at {cut}: {error}");
            assert!((1..=bytes.len() - cut).contains(&error.needed().unwrap()), "cut at {cut}: {error}");
        }
    }

    pub fn kind<T>(result: Result<T, Error>) -> Option<ErrorKind> {
        result.err().map(|error| error.kind())
    }
}
