//! `read_into`, where the elements have `at` fields.

use std::io::ErrorKind as Io;

use codec_core::{Decode, ErrorKind, Limits, Reader};
use codec_tests::hex;

use crate::linear::{LOOKS, look};
use crate::mocks::{assert_fails, halting, inner, persist};

#[derive(Clone, Copy, Debug, Default, PartialEq, Decode)]
struct Pointer {
    #[check(look(true))]
    place: u8,
    #[at(place)]
    #[check(value != 0xff)]
    value: u8,
}

#[test]
fn any_pieces_give_what_a_slice_does() {
    for bytes in
        ["01 09  01 08", "03 0000 09  02 00 08", "00  00", "01 09  02 00 ff", "01 09  05 00", "01 09"]
    {
        let (bytes, mut expected) = (hex(bytes), [Pointer::default(); 2]);
        let result = Reader::new(bytes).read_into(&mut expected);
        for piece in 1..=bytes.len() {
            let (mut stream, mut values) = (halting(bytes.chunks(piece)), [Pointer::default(); 2]);
            assert_eq!(persist(|| stream.read_into(&mut values)).map_err(|error| inner(&error)), result);
            if result.is_ok() {
                assert_eq!((values, stream.position()), (expected, bytes.len() as u64));
                assert_eq!(stream.get_ref().0.len(), 1, "it read on after the last piece");
            } else {
                assert_eq!(stream.position(), 0);
            }
        }
    }
}

#[test]
fn a_target_that_runs_to_the_end_waits_for_it() {
    #[derive(Debug, Default, Decode)]
    struct Tail(
        u8,
        #[at(self.0)]
        #[rest]
        Vec<u8>,
    );
    let (mut stream, mut values) = (halting(hex("01 07 08").chunks(1)), [Tail::default()]);
    persist(|| stream.read_into(&mut values)).unwrap();
    assert_eq!((values[0].0, &values[0].1[..]), (1, &[7, 8][..]));
}

#[test]
fn targets_count_against_the_size_limit() {
    for piece in 1..=4 {
        let limits = Limits::new().with_max_value_size(3);
        let mut stream = halting(hex("01 09  01 08").chunks(piece)).with_limits(limits);
        let result = persist(|| stream.read_into(&mut [Pointer::default(); 2]));
        assert_fails(result, Io::InvalidData, ErrorKind::LimitExceeded, 3);
    }
}

#[test]
fn a_long_row_in_small_pieces_is_linear() {
    let (bytes, mut values) = (hex("01 09").repeat(20_000), vec![Pointer::default(); 20_000]);
    let mut stream = halting(bytes.chunks(100));
    persist(|| stream.read_into(&mut values)).unwrap();
    assert!(LOOKS.get() < 4 * values.len(), "{}", LOOKS.get());
}
