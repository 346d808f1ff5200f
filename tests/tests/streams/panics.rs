//! What a panic leaves behind in a writer.

use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use bytes::BytesMut;
use codec_core::io::{Codec, StreamWriter};
use codec_core::{Encode, Error, Limits, Output, Writer};
use tokio_util::codec::Encoder;

/// Writes its byte and counts itself, and then panics if the byte is zero.
struct Fragile(u8);

impl Encode for Fragile {
    type Context = u32;

    fn encode_to<O: Output>(&self, writer: &mut Writer<O>, count: &mut u32) -> Result<(), Error> {
        writer.write(&self.0)?;
        *count += 1;
        assert_ne!(self.0, 0);
        Ok(())
    }
}

#[track_caller]
fn assert_panics<T>(call: impl FnOnce() -> T) {
    assert!(catch_unwind(AssertUnwindSafe(call)).is_err());
}

#[test]
fn a_writer_that_is_dropped_by_a_panic_sends_whole_values() {
    let mut bytes = Vec::new();
    assert_panics(|| {
        let mut stream = StreamWriter::new(&mut bytes);
        stream.write(&Fragile(1)).unwrap();
        stream.write(&Fragile(0))
    });
    assert_eq!(bytes, [1]);
}

#[test]
fn a_sink_that_panicked_is_not_called_again_on_drop() {
    struct Broken<'a>(&'a mut usize);
    impl Write for Broken<'_> {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            *self.0 += 1;
            panic!("broken")
        }

        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }

    let mut calls = 0;
    let mut stream = StreamWriter::new(Broken(&mut calls));
    stream.write(&1_u8).unwrap();
    assert_panics(|| stream.flush());
    drop(stream);
    assert_eq!(calls, 1);
}

#[test]
fn a_stream_keeps_nothing_of_a_write_that_panicked() {
    struct Unprintable;
    impl std::fmt::Display for Unprintable {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("half")?;
            panic!("unprintable")
        }
    }

    let (mut stream, mut count) = (StreamWriter::new(Vec::new()), 0);
    stream.write_with(&Fragile(1), &mut count).unwrap();
    assert_panics(|| stream.write_with(&Fragile(0), &mut count));
    assert_panics(|| write!(stream, "{Unprintable}"));
    assert_eq!((count, stream.position()), (1, 1));
    stream.write_with(&Fragile(2), &mut count).unwrap();
    assert_eq!((count, stream.into_inner().unwrap()), (2, vec![1, 2]));
}

#[test]
fn a_codec_keeps_nothing_of_a_value_that_panicked() {
    let (mut codec, mut bytes) = (Codec::<u8, Fragile, u32>::from_context(0), BytesMut::new());
    assert_panics(|| codec.encode(Fragile(0), &mut bytes));
    codec.encode(Fragile(2), &mut bytes).unwrap();
    assert_eq!((*codec.encode_context_mut(), &bytes[..]), (1, &[2][..]));
}

#[test]
fn a_vector_keeps_nothing_of_a_value_that_panicked() {
    let mut bytes = vec![7];
    assert_panics(|| [Fragile(1), Fragile(0)].encode_append(&mut bytes));
    assert_eq!(bytes, [7]);

    let mut count = 0;
    assert_panics(|| Fragile(0).encode_with(&mut count, Limits::new()));
    assert_eq!(count, 0);
}
