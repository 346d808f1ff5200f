//! One large message in small pieces costs work in proportion to its size.

#![expect(dead_code, reason = "the layouts are decoded only to count the work")]

use std::cell::Cell;

use bytes::BytesMut;
use codec_core::checksum::Crc32;
use codec_core::io::{Codec, PushDecoder};
use codec_core::text::Utf16;
use codec_core::{Decode, Endian, Error, ErrorKind, NoContext, Partial, Progress, Reader, Seq};
use tokio_util::codec::Decoder;

use crate::mocks::{halting, inner, persist};

pub const PIECE: usize = 1460;

thread_local! {
    pub static LOOKS: Cell<usize> = const { Cell::new(0) };
}

/// Four bytes that count how often they are looked at. Its shape does not tell their number.
#[derive(Debug, PartialEq)]
pub struct Element(pub u32);

impl<'de> Decode<'de> for Element {
    type Context = NoContext;

    fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
        look(reader.read_endian(Endian::Little).map(Self))
    }
}

pub fn look<T>(seen: T) -> T {
    LOOKS.set(LOOKS.get() + 1);
    seen
}

pub fn elements(count: usize) -> Vec<u8> {
    1_u32.to_le_bytes().repeat(count)
}

pub fn prefixed(prefix: usize, bytes: &[u8]) -> Vec<u8> {
    [&(prefix as u32).to_le_bytes(), bytes].concat()
}

fn through_a_reader<T: for<'de> Decode<'de, Context = NoContext>>(bytes: &[u8]) {
    let mut stream = halting(bytes.chunks(PIECE));
    assert!(persist(|| stream.read::<T>()).unwrap().is_some());
    assert_eq!(stream.get_ref().0.len(), 1, "it read on after the last piece");
}

fn through_a_push_decoder<T: for<'de> Decode<'de, Context = NoContext>>(bytes: &[u8]) {
    let mut decoder = PushDecoder::new();
    let taken = bytes.chunks(PIECE).filter_map(|piece| {
        decoder.feed(piece);
        decoder.read::<T>().unwrap()
    });
    assert_eq!(taken.count(), 1);
}

fn through_a_codec<T: for<'de> Decode<'de, Context = NoContext>>(bytes: &[u8]) {
    let (mut codec, mut buffer) = (Codec::<T>::new(), BytesMut::new());
    let taken = bytes.chunks(PIECE).filter_map(|piece| {
        buffer.extend_from_slice(piece);
        codec.decode(&mut buffer).unwrap()
    });
    assert_eq!(taken.count(), 1);
}

/// The value must come with its last byte, wherever the skims before it ran out.
fn in_random_pieces<T: for<'de> Decode<'de, Context = NoContext>>(mut bytes: &[u8]) {
    let (mut decoder, mut rng) = (PushDecoder::new(), fastrand::Rng::with_seed(bytes.len() as u64));
    while !bytes.is_empty() {
        // The last pieces are tiny.
        let longest = [3, 50, PIECE][rng.usize(..3)].min(bytes.len().div_ceil(2));
        let (piece, rest) = bytes.split_at(rng.usize(1..=longest));
        bytes = rest;
        decoder.feed(piece);
        assert_eq!(decoder.read::<T>().unwrap().is_some(), bytes.is_empty());
    }
}

#[track_caller]
pub fn assert_linear<T: for<'de> Decode<'de, Context = NoContext>>(message: impl Fn(usize) -> Vec<u8>) {
    [1500, 1502].into_iter().for_each(|count| in_random_pieces::<T>(&message(count)));
    for deliver in [through_a_reader::<T>, through_a_push_decoder::<T>, through_a_codec::<T>] {
        let looks = |count| {
            LOOKS.set(0);
            deliver(&message(count));
            LOOKS.get()
        };
        // Sizes on either side of a doubling.
        for count in [2000, 2350, 3000] {
            let (small, large) = (looks(count), looks(10 * count));
            assert!(small >= count && large <= 15 * small, "{count} elements: {small} looks, then {large}");
        }
    }
}

#[test]
fn a_prefixed_message() {
    #[derive(Decode)]
    struct Message(#[size_prefix(u32)] Vec<Element>);
    assert_linear::<Message>(|count| prefixed(4 * count, &elements(count)));
}

#[derive(Decode)]
struct Counted(#[len_prefix(u32)] Vec<Element>);

#[test]
fn a_counted_message() {
    assert_linear::<Counted>(|count| prefixed(count, &elements(count)));
}

#[derive(Decode)]
pub struct Terminated(#[terminator(Element(0))] Vec<Element>);

pub fn terminated(count: usize) -> Vec<u8> {
    [elements(count), vec![0; 4]].concat()
}

#[test]
fn a_terminated_message() {
    assert_linear::<Terminated>(terminated);
}

#[test]
fn lists_in_a_row_in_a_box_and_in_a_list() {
    #[derive(Decode)]
    struct Nested(#[len_prefix(u32)] Vec<Terminated>);
    assert_linear::<(Counted, Box<Terminated>)>(|count| {
        prefixed(count, &[elements(count), terminated(count)].concat())
    });
    assert_linear::<Nested>(|count| prefixed(3, &terminated(count).repeat(3)));
    assert_linear::<Nested>(|count| prefixed(count / 100, &terminated(100).repeat(count / 100)));
}

#[test]
fn bytes_and_text_up_to_a_marker() {
    #[derive(Decode)]
    struct Bytes(#[until(|byte| look(*byte == 0))] Vec<u8>);
    #[derive(Decode)]
    struct Text(
        #[until(|unit| look(*unit == 0))]
        #[text(Utf16)]
        String,
    );
    assert_linear::<Bytes>(|count| [vec![1; 4 * count], vec![0]].concat());
    assert_linear::<Text>(|count| [vec![1; 4 * count], vec![0; 2]].concat());
}

#[test]
fn a_large_last_element_before_another_list() {
    #[derive(Decode)]
    struct Chunks(#[until(|chunk| !chunk.0.is_empty())] Vec<Terminated>);
    assert_linear::<(Chunks, Terminated)>(|count| terminated(count).repeat(2));
}

#[test]
fn a_tree_of_boxes() {
    #[derive(Decode)]
    #[tag_type(u8)]
    enum Tree {
        #[tag(0)]
        Leaf(Element),
        #[tag(1)]
        Fork(Box<Tree>, Box<Tree>),
    }
    fn tree(leaves: usize) -> Vec<u8> {
        match leaves {
            1 => [vec![0], elements(1)].concat(),
            _ => [vec![1], tree(leaves / 2), tree(leaves - leaves / 2)].concat(),
        }
    }
    assert_linear::<Tree>(tree);
}

#[test]
fn a_variant_under_a_checksum() {
    #[derive(Decode)]
    #[tag_type(u8)]
    enum Body {
        #[tag(1)]
        List(Terminated),
    }
    #[derive(Decode)]
    struct Message {
        kind: u8,
        #[when(kind > 0)]
        #[tag_from(kind)]
        body: Option<Body>,
        #[checksum(Crc32, body..=body)]
        sum: u32,
    }
    assert_linear::<Message>(|count| {
        let body = terminated(count);
        let sum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&body);
        [&[1][..], &body, &sum.to_le_bytes()].concat()
    });
}

#[test]
fn optional_and_partial_fields_that_are_all_there() {
    #[derive(Decode)]
    struct Extended(Terminated, #[optional] Option<Terminated>);
    #[derive(Decode)]
    struct Capture(
        #[len_prefix(u32)]
        #[partial]
        Partial<Vec<Element>>,
    );
    assert_linear::<Extended>(|count| terminated(count).repeat(2));
    assert_linear::<Capture>(|count| prefixed(count, &elements(count)));
}

#[test]
fn a_list_left_in_place() {
    #[derive(Decode)]
    struct Borrowed<'a>(#[terminator(Element(0))] Seq<'a, Element>);
    /// `Codec` takes only what owns its data.
    struct Owned;
    impl<'de> Decode<'de> for Owned {
        type Context = NoContext;

        fn decode_from(reader: &mut Reader<'de>, none: &mut NoContext) -> Result<Self, Error> {
            Borrowed::decode_from(reader, none).map(|_| Self)
        }

        fn skim(
            reader: &mut Reader<'de>,
            none: &mut NoContext,
            progress: &mut Progress,
        ) -> Result<(), Error> {
            Borrowed::skim(reader, none, progress)
        }
    }
    assert_linear::<Owned>(terminated);
}

#[test]
fn state_and_offsets_inside_a_region() {
    #[derive(Decode)]
    #[context(seen: u32)]
    struct Numbered(#[update(seen + 1)] Element);
    #[derive(Decode)]
    #[origin]
    struct Pointer {
        place: u32,
        #[at(place)]
        #[context(0)]
        #[until(|numbered| numbered.0.0 == 0)]
        list: Vec<Numbered>,
    }
    #[derive(Decode)]
    struct Message(#[size_prefix(u32)] Pointer);
    assert_linear::<Message>(|count| prefixed(4 * count + 8, &prefixed(4, &terminated(count))));
}

#[test]
fn a_message_that_runs_to_the_end() {
    #[derive(Decode)]
    struct Message(Terminated, #[rest] Vec<Element>);
    let looks = |count| {
        let bytes = [terminated(count), elements(count)].concat();
        let mut stream = halting(bytes.chunks(PIECE));
        LOOKS.set(0);
        assert_eq!(persist(|| stream.read::<Message>()).unwrap().unwrap().1.len(), count);
        LOOKS.get()
    };
    assert!(looks(30_000) <= 15 * looks(3000));
}

#[test]
fn a_bad_element_is_reported_before_the_message_ends() {
    #[derive(Debug, Decode)]
    struct Name(#[len_prefix(u8)] String);
    #[derive(Debug, Decode)]
    struct Names(#[len_prefix(u32)] Vec<Name>);

    let name = [&[99][..], &[b'x'; 99]].concat();
    let mut bytes = prefixed(10_000, &name.repeat(10_000));
    bytes[4 + 100 * 1000 + 1] = 0xff;
    let mut stream = halting(bytes.chunks(PIECE));
    let error = inner(&persist(|| stream.read::<Names>()).unwrap_err());
    assert_eq!((error.kind(), error.offset()), (ErrorKind::InvalidText, 100_004));
    assert!(stream.buffered() < 250_000, "{}", stream.buffered());
}
