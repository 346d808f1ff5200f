//! An enum without payloads as the field of `tag_from`.

use codec_core::{Decode, Encode, ErrorKind, Inspect};
use codec_tests::{assert_codec, assert_error};

use crate::assert_streams;

/// The content types of RFC 8446, section 5.1.
#[derive(Clone, Copy, Debug, PartialEq, Decode, Encode, Inspect)]
#[repr(u8)]
enum Kind {
    Alert = 21,
    Data = 23,
    #[other]
    Unknown(#[tag] u8),
}

#[derive(Debug, PartialEq, Decode, Encode, Inspect)]
#[tag_type(u8)]
enum Content {
    #[tag(21)]
    Alert(u8, u8),
    #[tag(23)]
    Data(#[rest] Vec<u8>),
    #[tag(24)]
    Heartbeat,
}

#[derive(Debug, PartialEq, Decode, Encode, Inspect)]
#[endian(big)]
struct Record {
    kind: Kind,
    #[magic(b"\x03\x03")]
    #[size_prefix(u16)]
    #[tag_from(kind)]
    content: Content,
}

#[test]
fn it_selects_the_variant_and_is_computed_from_it() {
    let mut record = Record { kind: Kind::Alert, content: Content::Alert(2, 40) };
    assert_codec("15 0303 0002 0228", &record);
    assert_streams("15 0303 0002 0228", &record);
    record.content = Content::Data(vec![9]);
    assert_eq!(record.encode().unwrap(), [23, 3, 3, 0, 1, 9]);
    assert_codec("18 0303 0000", &Record { kind: Kind::Unknown(24), content: Content::Heartbeat });
    assert_error(Record::decode(&[25, 3, 3, 0, 0]), ErrorKind::UnknownTag, "Record.content", 3);
    assert_eq!(
        Record::inspect(&[24, 3, 3, 0, 0]).root().field("content").unwrap().variant(),
        Some("Heartbeat")
    );
}

#[test]
fn a_stored_one_is_checked_and_expressions_see_a_computed_one() {
    #[derive(Debug, Decode, Encode)]
    struct Stored(#[stored] Kind, #[tag_from(self.0)] Content);

    #[derive(Debug, Decode, Encode)]
    struct Holder {
        record: Record,
        #[when(record.kind == Kind::Data)]
        extra: Option<u8>,
    }

    assert_eq!(Stored(Kind::Alert, Content::Alert(1, 0)).encode().unwrap(), [21, 1, 0]);
    assert_error(Stored(Kind::Data, Content::Alert(1, 0)).encode(), ErrorKind::Mismatch, "Stored.1", 1);
    let record = Record { kind: Kind::Alert, content: Content::Data(vec![]) };
    assert_eq!(Holder { record, extra: Some(7) }.encode().unwrap(), [23, 3, 3, 0, 0, 7]);
}

#[test]
fn it_may_be_a_bit_field_of_a_header_and_lack_a_tag() {
    #[derive(Clone, Debug, PartialEq, Decode, Encode)]
    #[bits(5)]
    enum Short {
        Alert = 21,
        Data = 23,
    }

    #[derive(Clone, Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Header(#[bits(3)] u8, #[bits(5)] Short);

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Packet {
        header: Header,
        #[tag_from(header.1)]
        content: Content,
    }

    let packet = |content| Packet { header: Header(1, Short::Alert), content };
    assert_codec("35 0102", &packet(Content::Alert(1, 2)));
    assert_eq!(packet(Content::Data(vec![9])).encode().unwrap(), [0x37, 9]);
    assert_error(packet(Content::Heartbeat).encode(), ErrorKind::OutOfRange, "Packet.header", 0);
}

#[test]
fn its_tags_may_be_bytes_and_one_derive_will_do() {
    #[derive(Debug, PartialEq, Decode)]
    #[tag_type([u8; 2])]
    enum Name {
        #[tag(b"ID")]
        Id,
    }

    #[derive(Debug, PartialEq, Decode)]
    #[tag_type([u8; 2])]
    enum Item {
        #[tag(b"ID")]
        Id(u8),
    }

    #[derive(Debug, PartialEq, Decode)]
    struct Chunk(Name, #[tag_from(self.0)] Item);

    assert_eq!(Chunk::decode(b"ID\x07"), Ok(Chunk(Name::Id, Item::Id(7))));
}
