//! The work that untagged enums may cause.

use std::cell::Cell;

use codec_core::{Decode, Encode, ErrorKind, Inspect, Limits, Reader, Seq};

thread_local! {
    static STEPS: Cell<usize> = const { Cell::new(0) };
}

fn step() -> bool {
    STEPS.set(STEPS.get() + 1);
    true
}

/// Both variants read the same group, and only its last byte tells them apart.
#[derive(Debug, PartialEq, Decode, Encode, Inspect)]
#[codec(untagged)]
enum Group {
    #[magic(b"(")]
    Round(Box<Group>, #[magic(b")")] ()),
    #[magic(b"(")]
    Square(Box<Group>, #[magic(b"]")] ()),
    Leaf(#[check(step() && self.0 == b'x')] u8),
}

fn nest(depth: usize) -> Vec<u8> {
    ["(".repeat(depth), "x".into(), "]".repeat(depth)].concat().into_bytes()
}

#[test]
fn recursion_that_doubles_at_each_level_is_stopped() {
    assert_eq!(Group::decode(&nest(8)).unwrap().encode().unwrap(), nest(8));
    assert!(STEPS.take() >= 1 << 8);
    let bytes = nest(60);
    assert_eq!(Group::decode(&bytes).unwrap_err().kind(), ErrorKind::LimitExceeded);
    assert!(STEPS.take() <= 2 * 64 * (bytes.len() + 256));
    assert_eq!(Reader::new(&bytes).read::<Group>().unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn so_is_explaining_and_encoding_it() {
    let (bytes, few) = (nest(40), Limits::new().with_max_rereads(2));
    let inspection = Group::inspect_with(Reader::new(&bytes).with_limits(few), &mut ());
    assert_eq!(inspection.error().unwrap().kind(), ErrorKind::LimitExceeded);
    let deep = (0..60).fold(Group::Leaf(b'x'), |inner, _| Group::Square(Box::new(inner), ()));
    assert_eq!(deep.encode().unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn the_limit_is_max_rereads() {
    let decode = |times| Group::decode_with(&nest(10), &mut (), Limits::new().with_max_rereads(times));
    assert_eq!(decode(1).unwrap_err().kind(), ErrorKind::LimitExceeded);
    assert!(decode(64).is_ok());
}

#[test]
fn recursion_that_reads_nothing_is_stopped() {
    #[derive(Debug, Decode)]
    #[context(levels: u8)]
    #[codec(untagged)]
    #[expect(dead_code, reason = "no input gives a value")]
    enum Fork {
        Left(#[check(levels > 0)] (), #[context(levels - 1)] Box<Fork>),
        Right(#[check(levels > 0)] (), #[context(levels - 1)] Box<Fork>),
    }

    assert_eq!(Fork::decode_with(&[], &mut 4, Limits::new()).unwrap_err().kind(), ErrorKind::InvalidValue);
    assert_eq!(Fork::decode_with(&[], &mut 60, Limits::new()).unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn recursion_in_a_bit_stream_or_through_lazy_lists_is_stopped() {
    #[derive(Debug, Decode)]
    #[endian(big)]
    #[codec(bitstream, untagged)]
    #[expect(dead_code, reason = "only the error is looked at")]
    enum Bits {
        One(#[check(self.0)] bool, Box<Bits>, #[check(self.2)] bool),
        Zero(#[check(self.0)] bool, Box<Bits>, bool),
        Leaf(bool),
    }

    #[derive(Debug, Decode)]
    #[codec(untagged)]
    #[expect(dead_code, reason = "only the error is looked at")]
    enum Lazy<'a> {
        One(#[len_prefix(u8)] Seq<'a, Lazy<'a>>, #[magic(b"\x07")] ()),
        Zero(#[len_prefix(u8)] Seq<'a, Lazy<'a>>, u8),
    }

    assert_eq!(
        Bits::decode(&[[0xff; 8], [0; 8], [0; 8]].concat()).unwrap_err().kind(),
        ErrorKind::LimitExceeded
    );
    let bytes = [[1; 40], [0; 40], [0; 40]].concat();
    assert_eq!(Lazy::decode(&bytes).unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[derive(Debug, Decode)]
#[codec(untagged)]
#[expect(dead_code, reason = "only the count is looked at")]
enum Piece {
    Name(#[check(self.0 == b'"')] u8, #[terminator(0)] String),
    Block(#[len_prefix(u32)] Vec<u8>),
    Byte(u8),
}

#[derive(Debug, Decode)]
struct Pieces(#[rest] Vec<Piece>);

#[test]
fn variants_that_fail_early_never_meet_the_limit() {
    assert_eq!(Pieces::decode(&vec![0xff; 100_000]).unwrap().0.len(), 100_000);
}

#[test]
fn a_search_to_the_end_from_every_byte_does() {
    assert_eq!(Pieces::decode(&vec![b'"'; 100_000]).unwrap_err().kind(), ErrorKind::LimitExceeded);
}
