use std::io::ErrorKind as Io;

use bytes::BytesMut;
use codec_core::io::Codec;
use codec_core::{Decode, Encode, Endian, ErrorKind};
use codec_tests::hex;
use futures_util::{SinkExt, StreamExt};
use tokio_util::codec::{Decoder, Encoder, Framed, FramedRead};

use crate::mocks::assert_fails;

#[derive(Debug, PartialEq, Encode, Decode)]
struct Chat {
    #[len_prefix(u8)]
    text: String,
}

fn chat(text: &str) -> Chat {
    Chat { text: text.into() }
}

#[tokio::test]
async fn framed_carries_a_type_each_way() {
    let (near, far) = tokio::io::duplex(3);
    let server = tokio::spawn(async move {
        let mut server = Framed::new(far, Codec::<Chat, u32>::new());
        while let Some(chat) = server.next().await {
            server.send(chat.unwrap().text.len() as u32).await.unwrap();
        }
    });
    let mut client = Framed::new(near, Codec::<u32, Chat>::new());
    for (text, len) in [("", 0), ("a longer one", 12)] {
        client.send(chat(text)).await.unwrap();
        assert_eq!(client.next().await.unwrap().unwrap(), len);
    }
    client.close().await.unwrap();
    assert!(client.next().await.is_none());
    server.await.unwrap();
}

#[tokio::test]
async fn the_end_of_the_stream_is_seen() {
    let mut cut = FramedRead::new(&b"\x01a\x02b"[..], Codec::<Chat>::new());
    assert_eq!(cut.next().await.unwrap().unwrap(), chat("a"));
    assert_fails(cut.next().await.unwrap(), Io::UnexpectedEof, ErrorKind::Incomplete, 2);

    let mut open = FramedRead::new(&b"all of it"[..], Codec::<String>::new());
    assert_eq!(open.next().await.unwrap().unwrap(), "all of it");
    assert!(open.next().await.is_none());
}

#[test]
fn a_claim_reserves_nothing_and_one_too_large_is_refused() {
    #[derive(Debug, PartialEq, Decode)]
    struct Blob(#[len_prefix(u32)] Vec<u8>);

    let mut bytes = BytesMut::from(hex("7f000001"));
    let mut codec = Codec::<Blob>::new();
    assert_eq!(codec.decode(&mut bytes).unwrap(), None);
    assert_eq!(bytes.capacity(), 4);
    codec.set_endian(Endian::Big);
    assert_fails(codec.decode(&mut bytes), Io::InvalidData, ErrorKind::LimitExceeded, 0);
}

#[test]
fn values_that_take_no_bytes_do_not_repeat_for_ever() {
    let mut codec = Codec::<()>::new();
    assert_eq!(codec.decode_eof(&mut BytesMut::new()).unwrap(), None);
    assert_fails(codec.decode(&mut BytesMut::from(hex("00"))), Io::InvalidData, ErrorKind::InvalidLength, 0);
}

#[test]
fn a_value_that_fails_to_encode_sends_nothing() {
    let (mut codec, mut bytes) = (Codec::<Chat>::new(), BytesMut::new());
    codec.encode(chat("a"), &mut bytes).unwrap();
    assert_fails(
        codec.encode(chat(&"x".repeat(256)), &mut bytes),
        Io::InvalidInput,
        ErrorKind::OutOfRange,
        2,
    );
    assert_eq!(bytes, b"\x01a"[..]);
}

#[test]
fn each_direction_carries_its_own_context() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    #[context(expected: u8)]
    struct Numbered {
        #[check(number == expected)]
        #[update(expected + 1)]
        number: u8,
        body: u8,
    }

    let (mut codec, mut bytes) = (Codec::<Numbered, Numbered, u8>::from_context(5), BytesMut::new());
    codec.encode(Numbered { number: 5, body: 1 }, &mut bytes).unwrap();
    codec.encode(Numbered { number: 6, body: 2 }, &mut bytes).unwrap();
    bytes.truncate(3);
    assert_eq!(codec.decode(&mut bytes).unwrap(), Some(Numbered { number: 5, body: 1 }));
    assert_eq!(codec.decode(&mut bytes).unwrap(), None);
    assert_eq!((*codec.decode_context_mut(), *codec.encode_context_mut()), (6, 7));
}

#[test]
fn a_read_buffer_that_was_replaced_starts_a_new_frame() {
    #[derive(Debug, PartialEq, Decode)]
    struct Blob(#[len_prefix(u8)] Vec<u8>);

    for frame in ["00", "01 07", "02 07 08"] {
        let (mut codec, mut bytes) = (Codec::<Blob>::new(), BytesMut::from(hex("c8 01")));
        assert_eq!(codec.decode(&mut bytes).unwrap(), None);
        bytes.clear();
        bytes.extend_from_slice(hex(frame));
        assert_eq!(codec.decode(&mut bytes).unwrap(), Some(Blob(hex(frame)[1..].to_vec())));
    }
}

#[test]
fn progress_through_a_large_frame_goes_with_its_bytes() {
    #[derive(Debug, PartialEq, Decode)]
    struct Line(#[terminator(0)] Vec<u8>);

    // How many bytes are dropped, how many replace them, and where the new frame ends.
    let cases = [
        (9000, 8000, 4000),
        (9000, 9000, 4000),
        (9000, 9001, 4000),
        (200_000, 200_000, 4000),
        (200_000, 200_001, 199_900),
        (200_000, 260_000, 100_000),
    ];
    for (old, new, end) in cases {
        let (mut codec, mut bytes) = (Codec::<Line>::new(), BytesMut::new());
        while bytes.len() < old {
            bytes.extend_from_slice(&[1; 1000]);
            assert_eq!(codec.decode(&mut bytes).unwrap(), None);
        }
        bytes.clear();
        bytes.resize(new, 1);
        bytes[end] = 0;
        assert_eq!(codec.decode(&mut bytes).unwrap().map(|line| line.0.len()), Some(end), "{old}, {new}");
    }
}
