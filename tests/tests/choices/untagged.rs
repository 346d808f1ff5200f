//! `#[codec(untagged)]` among bytes.

use codec_core::checksum::Sum8;
use codec_core::io::PushDecoder;
use codec_core::{Decode, Encode, ErrorKind, Inspect, Limits, Seq, View};

use crate::{assert_codec, assert_error, assert_mismatch};

#[derive(Clone, Debug, PartialEq, Decode, Encode, Inspect)]
#[endian(big)]
#[codec(untagged)]
enum Item {
    #[magic(b"LONG")]
    Long(u32),
    Pair {
        #[check(kind == 1)]
        kind: u8,
        left: u8,
        #[check(right > left)]
        right: u8,
    },
    Small(#[check(self.0 < 0x80)] u8),
}

#[test]
fn the_first_variant_that_decodes_is_taken() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Items(#[rest] Vec<Item>);

    let pair = Item::Pair { kind: 1, left: 2, right: 3 };
    assert_codec(b"LONG\0\0\0\x07", &Item::Long(7));
    assert_codec(&[1, 2, 3], &pair);
    assert_codec(
        b"\x05\x01\x02\x03LONG\0\0\0\x07\x06",
        &Items(vec![Item::Small(5), pair, Item::Long(7), Item::Small(6)]),
    );
    assert_eq!(Item::decode_prefix(&[1, 3, 2]), Ok((Item::Small(1), &[3, 2][..])));
    // The choice is final, whatever fails after it.
    assert_eq!(Item::decode(&[1, 2, 3, 4]).unwrap_err().kind(), ErrorKind::TrailingBytes);
}

#[derive(Debug, PartialEq, Decode, Encode, Inspect)]
#[codec(untagged)]
enum Strict {
    Near(#[check(self.0 == 1)] u8, u8),
    Far(#[check(self.0 < 9)] u8, u8, #[check(self.2 == 0)] u8),
    #[magic(b"\x03")]
    Middle(#[check(self.0 == 0)] u8),
}

#[test]
fn the_error_is_that_of_the_variant_that_got_furthest() {
    assert_error(Strict::decode(&[3, 3, 3]), ErrorKind::InvalidValue, "Strict.Far.2", 2);
    assert_error(Strict::decode(&[9, 3, 3]), ErrorKind::InvalidValue, "Strict.Near.0", 0);
    assert_error(Strict::decode(&[3, 3]), ErrorKind::Incomplete, "Strict.Far.2", 2);
    assert_eq!(Item::decode(&[]).unwrap_err().needed(), Some(1));
}

#[test]
fn encoding_refuses_bytes_that_an_earlier_variant_would_take() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[codec(untagged)]
    enum Number {
        Byte(#[check(self.0 < 0x80)] u8),
        Word(u16),
    }

    assert_codec(&[0x80, 1], &Number::Word(0x180));
    assert_mismatch(Number::Word(0x17f).encode(), "the earlier variant `Byte`");
    assert_error(
        (5_u8, Number::Word(1)).encode_into(&mut [0; 8]).map(drop),
        ErrorKind::Mismatch,
        ".1.Word",
        1,
    );
}

#[test]
fn nothing_may_follow_bytes_that_an_earlier_variant_could_go_on_from() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Followed(Item, u8, u8);

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Enclosed(#[size_prefix(u8)] Item, u8, u8);

    #[derive(Debug, Encode)]
    struct Padded(
        #[size(3)]
        #[padded(9)]
        Item,
    );

    assert_codec(&[1], &Item::Small(1));
    assert_codec(&[2, 2, 3], &Followed(Item::Small(2), 2, 3));
    assert_codec(&[1, 1, 2, 3], &Enclosed(Item::Small(1), 2, 3));
    assert_mismatch(Followed(Item::Small(1), 2, 3).encode(), "bytes follow");
    assert_mismatch(Followed(Item::Small(b'L'), b'O', b'N').encode(), "bytes follow");
    assert_mismatch(Padded(Item::Small(1)).encode(), "padding");
}

#[test]
fn that_holds_for_a_size_that_is_filled_in_later() {
    #[derive(Clone, Debug, Decode, Encode)]
    #[codec(untagged)]
    enum Size {
        Wide(#[check(self.0 > 0xff)] u16),
        Narrow(u8),
    }

    impl From<u8> for Size {
        fn from(size: u8) -> Self {
            Self::Narrow(size)
        }
    }

    #[derive(Debug, Encode)]
    struct Block {
        #[via(Size)]
        size: u8,
        #[size(size)]
        words: Vec<u16>,
    }

    assert_eq!(Block { size: 9, words: vec![] }.encode().unwrap(), [0]);
    assert_mismatch(Block { size: 9, words: vec![1] }.encode(), "bytes follow");
}

#[test]
fn an_earlier_variant_that_depends_on_the_end_or_on_an_offset_is_seen() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[codec(untagged)]
    enum Body {
        Text(#[rest] String),
        Bytes(#[rest] Vec<u8>),
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[codec(untagged)]
    enum Link {
        Far {
            #[check(offset > 0)]
            offset: u8,
            #[at(offset)]
            #[check(target == 7)]
            target: u8,
        },
        Near(u8),
    }

    assert_codec(&[0xff], &Body::Bytes(vec![0xff]));
    assert_mismatch(Body::Bytes(b"hi".into()).encode(), "`Text`");
    assert_eq!(Link::Far { offset: 1, target: 7 }.encode().unwrap(), [1, 7]);
    assert_codec(&[0], &Link::Near(0));
    assert_mismatch(Link::Near(1).encode(), "behind an offset");
    // An offset of a variant that failed does not excuse bytes that are left.
    assert_eq!(Link::decode(&[1, 8]).unwrap_err().kind(), ErrorKind::TrailingBytes);
}

#[test]
fn a_stream_waits_for_a_variant_that_lacks_bytes_and_no_longer() {
    let mut stream = PushDecoder::new();
    let mut after = |bytes: &[u8]| {
        stream.feed(bytes);
        stream.read::<Item>().unwrap()
    };
    assert_eq!([after(&[1]), after(&[2])], [None, None]);
    assert_eq!(after(&[3]), Some(Item::Pair { kind: 1, left: 2, right: 3 }));
    assert_eq!(after(&[5]), Some(Item::Small(5)));
    assert_eq!([after(b"L"), after(b"O")], [None, None]);
    assert_eq!(
        [after(b"\x01"), after(b""), after(b"")],
        [Some(Item::Small(b'L')), Some(Item::Small(b'O')), None]
    );
    stream.finish();
    assert_eq!(stream.read(), Ok(Some(Item::Small(1))));
}

#[test]
fn the_context_is_restored_between_tries() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[context(total: u8)]
    #[codec(untagged)]
    enum Step {
        Two {
            #[update(total + first)]
            first: u8,
            #[check(second == total)]
            second: u8,
        },
        One {
            #[update(total + first)]
            first: u8,
            second: u8,
        },
    }

    let mut total = 10;
    assert_eq!(Step::decode_with(&[1, 5], &mut total, Limits::new()), Ok(Step::One { first: 1, second: 5 }));
    assert_eq!(total, 11);
    assert_eq!(Step::One { first: 1, second: 11 }.encode_with(&mut total, Limits::new()).unwrap(), [1, 11]);
    assert_eq!(total, 12);
    assert_mismatch(Step::One { first: 1, second: 13 }.encode_with(&mut total, Limits::new()), "`Two`");
}

#[test]
fn variants_may_borrow_be_generic_and_share_magic_under_a_sum() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[magic(b"\x10")]
    #[codec(untagged)]
    enum Either<'a, T> {
        Summed {
            value: T,
            #[checksum(Sum8, ..=value)]
            sum: u8,
        },
        Text(#[len_prefix(u8)] &'a str),
    }

    for (bytes, value) in
        [(&[0x10, 1, 0x11], Either::Summed { value: 1_u8, sum: 0x11 }), (b"\x10\x01a", Either::Text("a"))]
    {
        assert_eq!(value.encode().unwrap(), bytes);
        assert_eq!(Either::decode(bytes), Ok(value));
    }
    assert_mismatch(Either::<u8>::Text("\x11").encode(), "`Summed`");
    assert_eq!(Either::<u8>::decode(&[0x11, 1, 0x11]).unwrap_err().kind(), ErrorKind::BadMagic);
}

#[test]
fn a_lazy_list_finds_its_end() {
    #[derive(Debug, Decode)]
    struct Lazy<'a>(#[len_prefix(u8)] Seq<'a, Item>, u8);

    let lazy = Lazy::decode(&[2, 1, 2, 3, 4, 9]).unwrap();
    assert_eq!((lazy.0.iter().last(), lazy.1), (Some(Ok(Item::Small(4))), 9));
}

#[test]
fn an_inspection_shows_only_the_variant_that_counts() {
    let inspection = Strict::inspect(&[2, 7, 0]);
    assert_eq!((inspection.error(), inspection.root().variant()), (None, Some("Far")));
    assert_eq!(inspection.root().children().len(), 3);
    let inspection = Strict::inspect(&[3, 3, 3]);
    assert_eq!(inspection.root().variant(), Some("Far"));
    assert_eq!(inspection.root().field("2").unwrap().problem(), Strict::decode(&[3, 3, 3]).err().as_ref());
    let diagram = Strict::diagram().to_string();
    assert!(diagram.contains("Strict::Far, tried in turn") && !diagram.contains("tag"), "{diagram}");
}

#[test]
fn a_view_reaches_one_of_fixed_size() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[codec(untagged)]
    enum Reading {
        #[magic(b"\xff\xff")]
        Missing,
        Level(u16),
    }

    #[derive(Decode, Encode, View)]
    struct Sample {
        id: u8,
        reading: Reading,
    }

    let mut bytes = [7, 0xff, 0xff];
    let mut view = Sample::view_mut(&mut bytes).unwrap();
    assert_eq!(view.reading(), Ok(Reading::Missing));
    view.set_reading(Reading::Level(5)).unwrap();
    assert_mismatch(view.set_reading(Reading::Level(0xffff)), "`Missing`");
    assert_eq!(bytes, [7, 5, 0]);
}

#[test]
fn an_earlier_variant_is_tried_at_its_true_offset() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[codec(untagged)]
    enum Entry {
        Placed(u8, #[check(self.1 == wire_offset!(self.0))] u8),
        Pair(u8, u8),
    }

    assert_codec(&[9, 7, 0], &(9_u8, Entry::Pair(7, 0)));
    assert_mismatch((9_u8, Entry::Pair(7, 1)).encode(), "earlier variant `Placed`");
}

#[test]
fn an_earlier_variant_is_tried_with_the_true_size_of_the_input() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[codec(untagged)]
    enum Body {
        Total(#[check(self.0 == input_size!())] u8),
        Other(u8),
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Followed(#[size(1)] Body, u8);

    assert_codec(&[9, 1], &(9_u8, Body::Other(1)));
    assert_mismatch((9_u8, Body::Other(2)).encode(), "earlier variant `Total`");
    assert_codec(&[2, 9], &Followed(Body::Total(2), 9));
    assert_mismatch(Followed(Body::Other(2), 9).encode(), "earlier variant `Total`");
}
