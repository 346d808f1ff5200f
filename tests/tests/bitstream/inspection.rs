//! Explaining and drawing bit streams.

#![allow(dead_code, reason = "these layouts are only explained")]
#![allow(clippy::needless_raw_string_hashes, reason = "expect-test writes them")]

use std::fmt::Write;

use codec_core::checksum::Internet;
use codec_core::inspect::{Inspection, Node, Recorder, Role, Value};
use codec_core::text::Latin1;
use codec_core::varint::ExpGolomb;
use codec_core::{BitOrder, BitReader, Decode, Error, ErrorKind, Inspect, NoContext, Reader, Seq, bitstream};
use expect_test::expect;

use crate::{lsb, msb};

/// A line for each leaf: its path, its bits and its value.
fn leaves(inspection: &Inspection<'_>) -> String {
    fn add(node: &Node, path: &str, lines: &mut String) {
        if node.children().is_empty() {
            let bits: Vec<_> = node.bits().collect();
            let problem = node.problem().map(|error| format!(" {:?}", error.kind())).unwrap_or_default();
            writeln!(lines, "{} {bits:?} {:?}{problem}", path.trim_start_matches('.'), node.value()).unwrap();
        }
        for child in node.children() {
            let step = match (child.role(), child.index()) {
                (Role::Element, Some(index)) => format!("[{index}]"),
                (Role::Field | Role::Tag, _) => format!(".{}", child.name()),
                (role, _) => format!(".{role:?}"),
            };
            add(child, &format!("{path}{step}"), lines);
        }
    }
    let mut lines = String::new();
    add(inspection.root(), "", &mut lines);
    lines
}

#[track_caller]
fn assert_leaves(inspection: &Inspection<'_>, expected: &[&str]) {
    assert_eq!(leaves(inspection).lines().collect::<Vec<_>>(), expected, "\n{inspection}");
}

/// Checks an inspection against the outcome of decoding, and that each bit has one leaf.
#[track_caller]
fn assert_agrees(inspection: &Inspection<'_>, error: Option<&Error>) {
    assert_eq!(inspection.error(), error);
    assert_eq!(inspection.problems().collect::<Vec<_>>(), Vec::from_iter(error), "\n{inspection}");
    let bits = |node: &Node| node.bits().flatten().collect::<Vec<_>>();
    for node in inspection.root().descendants().filter(|node| !node.children().is_empty()) {
        let inside = node.children().iter().filter(|child| !child.is_displaced());
        let (own, mut parts) = (bits(node), inside.flat_map(bits).collect::<Vec<_>>());
        parts.sort_unstable();
        let is_within =
            parts.windows(2).all(|pair| pair[0] < pair[1]) && parts.iter().all(|bit| own.contains(bit));
        let has_targets = node.descendants().any(Node::is_displaced);
        assert!(is_within && (error.is_some() || has_targets || parts == own), "\n{inspection}");
    }
    assert!(serde_json::from_str::<serde::de::IgnoredAny>(&inspection.json().to_string()).is_ok());
}

/// Compares with decoding on `sample`, on every start of it, and with each bit and some pairs flipped.
macro_rules! assert_agrees_around {
    ($type:ty, $sample:expr) => {
        let (sample, mut random): (&[u8], _) = ($sample, fastrand::Rng::with_seed(1));
        assert_eq!(<$type>::inspect(sample).error(), None);
        let len = sample.len() * 8;
        for round in 0..len * 4 {
            let mut bytes = sample.to_vec();
            for bit in [round % len, random.usize(..len)].into_iter().take(1 + usize::from(round >= len)) {
                bytes[bit / 8] ^= 1 << (bit % 8);
            }
            for bytes in [&bytes[..], &sample[..round % sample.len()]] {
                assert_agrees(&<$type>::inspect(bytes), <$type>::decode(bytes).err().as_ref());
            }
            let (bytes, len) = (if round < len { sample } else { &bytes }, (round % (len + 1)) as u64);
            let error = bitstream::decode::<$type>(bytes, len).err();
            assert_agrees(&bitstream::inspect::<$type>(bytes, len), error.as_ref());
        }
    };
}

macro_rules! layouts {
    ($module:ident, $endian:ident) => {
        mod $module {
            use super::*;

            #[derive(Debug, Decode, Inspect)]
            #[endian($endian)]
            #[codec(bitstream)]
            #[bits(2)]
            pub enum Shape {
                Dot,
                Line(#[bits(3)] i8),
                Pair { flag: bool, next: Box<Shape> },
            }

            #[derive(Debug, Decode, Inspect)]
            #[endian($endian)]
            #[codec(bitstream)]
            pub struct Frame {
                #[bits(3)]
                pub width: u8,
                #[when(width > 0)]
                #[bits(width)]
                pub value: Option<u8>,
                #[via(ExpGolomb<u8>)]
                pub count: u8,
                #[len(count)]
                pub shapes: Vec<Shape>,
                #[bits(2)]
                #[terminator(0)]
                pub digits: Vec<u8>,
            }

            #[derive(Debug, Decode, Inspect)]
            #[endian($endian)]
            #[codec(bitstream)]
            pub struct Cell {
                pub flag: bool,
                #[bits(3)]
                #[check(level != 7)]
                pub level: u8,
            }
        }
    };
}

layouts!(high, big);
layouts!(low, little);

const FRAME: &str = "110 000011 011  01 110  10 1 00  11 00";

#[test]
fn each_value_has_its_bits_from_the_top() {
    assert_leaves(
        &high::Frame::inspect(&msb(FRAME)),
        &[
            "width [0..3] Unsigned(6)",
            "value [3..9] Unsigned(3)",
            "count [9..12] Unsigned(2)",
            "shapes[0].tag [12..14] Unsigned(1)",
            "shapes[0].0 [14..17] Signed(-2)",
            "shapes[1].tag [17..19] Unsigned(2)",
            "shapes[1].flag [19..20] Bool(true)",
            "shapes[1].next [20..22] Unsigned(0)",
            "digits[0] [22..24] Unsigned(3)",
            "Terminator [24..26] Bytes",
            "Padding [26..32] Bytes",
        ],
    );
    assert_agrees_around!(high::Frame, &msb(FRAME));
}

#[test]
fn each_value_has_its_bits_from_the_bottom() {
    let bytes = lsb("011 110000 011  10 011  01 1 00  11 00");
    assert_leaves(
        &low::Frame::inspect(&bytes),
        &[
            "width [5..8] Unsigned(6)",
            "value [0..5, 15..16] Unsigned(3)",
            "count [12..15] Unsigned(2)",
            "shapes[0].tag [10..12] Unsigned(1)",
            "shapes[0].0 [8..10, 23..24] Signed(-2)",
            "shapes[1].tag [21..23] Unsigned(2)",
            "shapes[1].flag [20..21] Bool(true)",
            "shapes[1].next [18..20] Unsigned(0)",
            "digits[0] [16..18] Unsigned(3)",
            "Terminator [30..32] Bytes",
            "Padding [24..30] Bytes",
        ],
    );
    assert_agrees_around!(low::Frame, &bytes);
}

#[test]
fn the_dump_shows_bits_and_what_was_read_before_a_cut() {
    let bytes = msb(FRAME);
    expect![[r#"
        0000                           Frame                     4 bytes
        0000  110. ....                ├─ width                  6
        0000  ...0 0001 1... ....      ├─ value                  3
        0001  .011 ....                ├─ count                  2
        0001                           ├─ shapes                 2 elements
        0001                           │  ├─ [0]                 Line
        0001  .... 01..                │  │  ├─ tag              1
        0001  .... ..11 0... ....      │  │  └─ 0                -2
        0002                           │  └─ [1]                 Pair
        0002  .10. ....                │     ├─ tag              2
        0002  ...1 ....                │     ├─ flag             true
        0002  .... 00..                │     └─ next             Dot (0)
        0002  .... ..11                ├─ digits                 [3]
        0003  00.. ....                ├─ digits terminator
        0003  ..00 0000                └─ padding
    "#]]
    .assert_eq(&high::Frame::inspect(&bytes).to_string());
    expect![[r#"
        0000                           Frame
        0000  110. ....                ├─ width                  6
        0000  ...0 0001 1... ....      ├─ value                  3
        0001  .011 ....                ├─ count                  2
        0001                           └─ shapes                 Vec<Shape>
        0001                              └─ [0]                 Line
        0001  .... 01..                      ├─ tag              1
        0001  .... ..11                      └─ 0                i8
              ^^^^^^^^^                                          incomplete input
        error: incomplete input in Frame.shapes[0].Line.0 at offset 1, bit 6: expected 3 bits, found 2
    "#]]
    .assert_eq(&high::Frame::inspect(&bytes[..2]).to_string());
}

#[test]
fn json_and_the_page_have_the_bits() {
    let bytes = msb(FRAME);
    let inspection = high::Frame::inspect(&bytes);
    let json: serde_json::Value = serde_json::from_str(&inspection.json().to_string()).unwrap();
    let line = &json["children"][3]["children"][0];
    assert_eq!((&line["variant"], &line["bits"]), (&"Line".into(), &serde_json::json!([[12, 17]])));
    // The masks of its first and last byte.
    let page = inspection.html().to_string();
    assert!(page.contains("15,128"), "{page}");
}

#[test]
fn a_length_in_bits_has_no_padding() {
    let bytes = msb("1 010 111");
    let inspect = |len| bitstream::inspect::<high::Cell>(&bytes, len);
    let (flag, level) = ("flag [0..1] Bool(true)", "level [1..4] Unsigned(2)");
    assert_leaves(&inspect(4), &[flag, level]);
    assert_leaves(&inspect(3), &[flag, "level [1..3] None Incomplete"]);
    assert_leaves(&inspect(6), &[flag, level, "Unexplained [4..6] Bytes TrailingBytes"]);
    assert_eq!(inspect(9).error().map(Error::kind), Some(ErrorKind::Incomplete));
    assert!(inspect(4).to_string().lines().next().unwrap().ends_with(" 4 bits"));
}

/// As many ones as the number, and a zero.
struct Unary(u8);

impl<'de> Decode<'de> for Unary {
    type Context = NoContext;

    fn decode_from(reader: &mut Reader<'de>, none: &mut NoContext) -> Result<Self, Error> {
        Self::decode_from_bits(&mut BitReader::new(reader, BitOrder::Msb), none)
    }

    fn decode_from_bits(bits: &mut BitReader<'_, 'de>, _: &mut NoContext) -> Result<Self, Error> {
        let mut count = 0_u8;
        while bits.read_bit()? {
            count = count.saturating_add(1);
        }
        Ok(Self(count))
    }
}

impl Inspect<'_> for Unary {
    fn describe(&self, recorder: &mut Recorder) {
        recorder.set_value(Value::Unsigned(self.0.into()));
    }
}

/// Two bytes, which it explains itself.
struct Version;

impl<'de> Decode<'de> for Version {
    type Context = NoContext;

    fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
        reader.read::<u8>().and_then(|_| reader.read::<u8>()).map(|_| Self)
    }
}

impl<'de> Inspect<'de> for Version {
    fn explain(
        reader: &mut Reader<'de>,
        none: &mut NoContext,
        recorder: &mut Recorder,
    ) -> Result<Self, Error> {
        recorder.field::<u8>("major", reader, none)?;
        recorder.field::<u8>("minor", reader, none).map(|_| Self)
    }
}

#[test]
fn hand_written_types_have_their_bits() {
    #[derive(Decode, Inspect)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Codes(Unary, (ExpGolomb<i8>, [bool; 2]), Version);

    let bytes = msb("110 011 1 0  00000001 00000010");
    assert_leaves(
        &Codes::inspect(&bytes),
        &[
            "0 [0..3] Unsigned(2)",
            "1.0 [3..6] Signed(-1)",
            "1.1[0] [6..7] Bool(true)",
            "1.1[1] [7..8] Bool(false)",
            "2.major [8..16] Unsigned(1)",
            "2.minor [16..24] Unsigned(2)",
        ],
    );
    assert_leaves(&Codes::inspect(&[0xff]), &["0 [0..8] None Incomplete"]);
    assert_agrees_around!(Codes, &bytes);
}

#[derive(Decode, Inspect)]
#[endian(big)]
struct Joined {
    first: u8,
    #[bits(2)]
    kind: u8,
    #[bits(4)]
    cells: [high::Cell; 1],
    #[bits(4)]
    reversed: low::Cell,
    #[bits(6)]
    rest: u8,
    padded: high::Cell,
}

#[test]
fn joined_types_show_their_fields() {
    let bytes = msb("00000000 01  1 010  011 0  000000  0 001");
    assert_leaves(
        &Joined::inspect(&bytes),
        &[
            "first [0..8] Unsigned(0)",
            "kind [8..10] Unsigned(1)",
            "cells[0].flag [10..11] Bool(true)",
            "cells[0].level [11..14] Unsigned(2)",
            "reversed.flag [17..18] Bool(false)",
            "reversed.level [14..17] Unsigned(3)",
            "rest [18..24] Unsigned(0)",
            "padded.flag [24..25] Bool(false)",
            "padded.level [25..28] Unsigned(1)",
            "padded.Padding [28..32] Bytes",
        ],
    );
    let bad = msb("00000000 01  1 010  111 0  000000  0 001");
    assert!(leaves(&Joined::inspect(&bad)).ends_with("reversed.level [14..17] Unsigned(7) InvalidValue\n"));
    assert_agrees_around!(Joined, &bytes);
}

#[test]
fn a_stream_may_join_a_stream() {
    #[derive(Decode, Inspect)]
    #[endian(little)]
    #[codec(bitstream)]
    struct Outer(#[bits(6)] u8, #[bits(4)] low::Cell);

    let bytes = lsb("000000 1 010");
    assert_leaves(
        &Outer::inspect(&bytes),
        &[
            "0 [2..8] Unsigned(0)",
            "1.flag [1..2] Bool(true)",
            "1.level [0..1, 14..16] Unsigned(2)",
            "Padding [8..14] Bytes",
        ],
    );
    assert_agrees_around!(Outer, &bytes);
}

#[test]
fn regions_offsets_checksums_and_fillers() {
    #[derive(Decode, Inspect)]
    struct Ordinary {
        byte: u8,
    }

    #[derive(Decode, Inspect)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Parts<'a> {
        #[checksum(Internet, kind..=shape)]
        sum: u16,
        #[bits(2)]
        kind: u8,
        #[magic(b"\x81")]
        #[tag_from(kind)]
        #[align_after(1)]
        shape: high::Shape,
        #[size_prefix(u8)]
        region: high::Cell,
        ordinary: Ordinary,
        #[len(1)]
        #[text(Latin1)]
        text: String,
        #[len(1)]
        seq: Seq<'a, Ordinary>,
        offset: u8,
        #[at(offset)]
        target: high::Cell,
        flag: bool,
        #[len_prefix(ExpGolomb<u8>)]
        #[pad_after(1)]
        name: String,
    }
    let bytes = [
        &[0x9f, 0xb7][..],
        &msb("01 10000001 001"),
        &[1, 0x90, 5, 0xe9, 6, 13],
        &msb("1 010 01100001 00000000"),
        &[0x20],
    ]
    .concat();
    assert_leaves(
        &Parts::inspect(&bytes),
        &[
            "sum [0..16] Unsigned(40887)",
            "kind [16..18] Unsigned(1)",
            "Magic [18..26] Bytes",
            "shape [26..29] Signed(1)",
            "Padding [29..32] Bytes",
            "Prefix [32..40] Unsigned(1)",
            "region.flag [40..41] Bool(true)",
            "region.level [41..44] Unsigned(1)",
            "Padding [44..48] Bytes",
            "ordinary.byte [48..56] Unsigned(5)",
            "text [56..64] Text(\"é\")",
            "seq[0].byte [64..72] Unsigned(6)",
            "offset [72..80] Unsigned(13)",
            "target.flag [104..105] Bool(false)",
            "target.level [105..108] Unsigned(2)",
            "Padding [108..112] Bytes",
            "flag [80..81] Bool(true)",
            "Prefix [81..84] Unsigned(1)",
            "name [84..92] Text(\"a\")",
            "Padding [92..100] Bytes",
            "Padding [100..104] Bytes",
        ],
    );
    assert_agrees_around!(Parts<'_>, &bytes);
}

#[test]
fn other_attributes_and_parameters() {
    #[derive(Decode, Inspect)]
    #[endian(big)]
    #[codec(bitstream)]
    #[tag_type(ExpGolomb<u8>)]
    enum Kind<T> {
        #[tag(0)]
        Plain(T),
        #[other]
        Other(#[tag] u8),
    }

    #[derive(Decode, Inspect)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Many<T> {
        #[bits(2)]
        width: u8,
        #[skip(width + 1)]
        wider: u8,
        #[bits(wider)]
        grid: [[u8; 1]; 2],
        #[len(width - 1)]
        #[bits(width)]
        none: Vec<u8>,
        #[until(|kind| matches!(kind, Kind::Other(_)))]
        kinds: Vec<Kind<T>>,
        real: f32,
        #[rest]
        cells: Box<[high::Cell]>,
    }
    let bytes = msb("01  11 01  1 0  011  00111101110011001100110011001101  1 001");
    let inspection = Many::<bool>::inspect(&bytes);
    assert_leaves(
        &inspection,
        &[
            "width [0..2] Unsigned(1)",
            "wider [] Unsigned(2)",
            "grid[0][0] [2..4] Unsigned(3)",
            "grid[1][0] [4..6] Unsigned(1)",
            "none [] List(0)",
            "kinds[0].tag [6..7] Unsigned(0)",
            "kinds[0].0 [7..8] Bool(false)",
            "kinds[1] [8..11] Unsigned(2)",
            &format!("real [11..43] Float({})", f64::from(0.1_f32)),
            "cells[0].flag [43..44] Bool(true)",
            "cells[0].level [44..47] Unsigned(1)",
            "Padding [47..48] Bytes",
        ],
    );
    assert!(inspection.to_string().contains(" 0.1\n"), "{inspection}");
    assert_agrees_around!(Many<bool>, &bytes);
}

#[test]
fn recursion_stops_where_decoding_does() {
    let bytes = msb(&"10 1".repeat(200));
    let inspection = high::Shape::inspect(&bytes);
    assert_eq!(inspection.error().map(Error::kind), Some(ErrorKind::LimitExceeded));
    assert_agrees(&inspection, high::Shape::decode(&bytes).err().as_ref());
}

#[test]
fn a_long_list_is_folded_at_its_bits() {
    #[derive(Decode, Inspect)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Ones(
        #[bits(3)]
        #[terminator(0)]
        Vec<u8>,
    );

    let bytes = msb(&format!("{}000", "001".repeat(300)));
    let inspection = Ones::inspect(&bytes);
    let end = "0.Folded [768..900] List(44)\nTerminator [900..903] Bytes\nPadding [903..904] Bytes\n";
    assert!(leaves(&inspection).ends_with(end), "{inspection}");
    assert_agrees(&inspection, None);
}

#[test]
fn diagrams_draw_fields_in_the_order_that_they_are_read() {
    expect![[r#"
        Frame (bit stream, high bit first)
                                        1  1  1  1  1  1
          0  1  2  3  4  5  6  7  8  9  0  1  2  3  4  5
        +--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
        | width  /               [value]                /
        +--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
        /                     count                     /
        +--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
        /                    shapes                     /
        +--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
        /                    digits                     /
        +--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
          value   u8, bits = width, only if width > 0
          count   ExpGolomb<u8>
          shapes  Vec<Shape>, len = count
          digits  Vec<u8>, 2 bits each, ended by 0

        Shape::Line, tag 1 (bit stream, high bit first)
          0  1  2  3  4
        +--+--+--+--+--+
        |tag =|   i8   |
        |  1  |        |
        +--+--+--+--+--+

        Shape::Pair, tag 2
        +--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
        |tag =|fl/                 next                 /
        |  2  |  /                                      /
        +--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
          fl    flag
          next  Box<Shape>

        Shape without fields: 0 Dot
        +--+--+
        | tag |
        +--+--+
    "#]]
    .assert_eq(&high::Frame::diagram().to_string());
    expect![[r#"
        Joined
                                        1  1  1  1  1  1
          0  1  2  3  4  5  6  7  8  9  0  1  2  3  4  5
        +--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
        |         first         |kind |   cells   | rev |
        +--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
        | rev |      rest       |        padded         |
        +--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
          cells   [Cell; 1], 4 bits each
          rev     reversed, Cell
          padded  Cell

        Cell (bit stream, high bit first)
          0  1  2  3
        +--+--+--+--+
        |fl| level  |
        +--+--+--+--+
          fl  flag

        Cell (bit stream, low bit first)
          0  1  2  3
        +--+--+--+--+
        |fl| level  |
        +--+--+--+--+
          fl  flag
    "#]]
    .assert_eq(&Joined::diagram().to_string());
}
