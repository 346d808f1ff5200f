//! What cannot resume is read again, up to a limit.

#![expect(dead_code, reason = "the layouts are decoded only to count the work")]

use std::rc::Rc;

use codec_core::io::PushDecoder;
use codec_core::{Decode, Error, ErrorKind, Limits, NoContext, Reader};

use crate::linear::{Element, LOOKS, PIECE, Terminated, prefixed, terminated};

const LIMIT: u64 = 100_000;

/// Feeds `bytes` in pieces, and gives the number of those that the last call had.
fn feed<T: for<'de> Decode<'de, Context = NoContext>>(bytes: &[u8], limit: u64) -> Result<usize, Error> {
    let mut decoder = PushDecoder::new().with_limits(Limits::new().with_max_retry_work(limit));
    for (index, piece) in bytes.chunks(PIECE).enumerate() {
        decoder.feed(piece);
        if decoder.read::<T>()?.is_some() {
            return Ok(index * PIECE + piece.len());
        }
    }
    panic!("the value never came")
}

#[track_caller]
fn assert_limited<T: for<'de> Decode<'de, Context = NoContext>>(message: impl Fn(usize) -> Vec<u8>) {
    let small = message(20_000);
    assert_eq!(feed::<T>(&small, Limits::new().max_retry_work()), Ok(small.len()));

    LOOKS.set(0);
    let large = message(1_000_000);
    assert_eq!(feed::<T>(&large, LIMIT).map_err(|error| error.kind()), Err(ErrorKind::LimitExceeded));
    assert!(LOOKS.get() < 6_000_000, "{}", LOOKS.get());
}

/// Elements up to a zero, in a loop of its own.
struct Loop;

impl<'de> Decode<'de> for Loop {
    type Context = NoContext;

    fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
        while reader.read::<Element>()?.0 != 0 {}
        Ok(Self)
    }
}

#[test]
fn hand_written_loops() {
    mod looping {
        pub fn decode(
            reader: &mut super::Reader<'_>,
            _: &mut super::NoContext,
        ) -> Result<super::Loop, super::Error> {
            reader.read()
        }
    }
    #[derive(Decode)]
    struct With(#[with(looping)] Loop);
    assert_limited::<Loop>(terminated);
    assert_limited::<With>(terminated);
}

#[test]
fn a_field_that_a_later_one_names() {
    #[derive(Decode)]
    struct Header(#[terminator(Element(0))] Vec<Element>);
    #[derive(Decode)]
    struct Message(Header, #[when(self.0.0.is_empty())] Option<u8>);
    assert_limited::<Message>(terminated);
}

#[test]
fn a_context_that_cannot_be_kept() {
    #[derive(Decode)]
    #[context(last: Rc<u8>)]
    struct Item(#[update(Rc::new(1))] Element);
    #[derive(Decode)]
    struct List(
        #[until(|item| item.0.0 == 0)]
        #[context(Rc::new(0))]
        Vec<Item>,
    );
    assert_limited::<List>(terminated);
}

#[test]
fn what_resumes_never_reaches_the_limit() {
    #[derive(Decode)]
    struct Message(#[size_prefix(u32)] Vec<u8>, Loop, #[len_prefix(u32)] Vec<u8>, Terminated);
    let blob = prefixed(1 << 20, &vec![0; 1 << 20]);
    let bytes = [&blob[..], &terminated(2000), &blob, &terminated(200_000)].concat();
    assert_eq!(feed::<Message>(&bytes, 0), Ok(bytes.len()));
}
