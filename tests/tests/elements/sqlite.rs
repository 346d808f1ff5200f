//! Database rows, against the records that `data/make_sqlite.py` took from `sqlite3`.

use codec_core::varint::Vlq;
use codec_core::{Decode, Encode, Inspect};
use codec_tests::laws::encode_every_way;

use crate::assert_everywhere;

/// A row whose header is shorter than 128 bytes.
#[derive(Debug, PartialEq, Decode, Encode, Inspect)]
struct Record {
    header_size: u8,
    #[size(header_size - 1)]
    #[codec(each(via(Vlq<u32>)))]
    types: Vec<u32>,
    #[codec(each(tag_from(types[index])))]
    values: Vec<Value>,
}

#[derive(Clone, Debug, PartialEq, Decode, Encode, Inspect)]
#[endian(big)]
#[tag_type(u32)]
enum Value {
    #[tag(0)]
    Null,
    #[tag(1)]
    I8(i8),
    #[tag(2)]
    I16(i16),
    #[tag(7)]
    Float(f64),
    #[tag(8)]
    Zero,
    #[tag(9)]
    One,
    /// A blob if its type is even, and text if it is odd.
    #[tag(12..)]
    Bytes {
        #[tag]
        kind: u32,
        #[len((kind - 12) / 2)]
        bytes: Vec<u8>,
    },
}

fn text(text: &str) -> Value {
    Value::Bytes { kind: 13 + 2 * u32::try_from(text.len()).unwrap(), bytes: text.into() }
}

fn stored(row: &str) -> Vec<u8> {
    let rows: serde_json::Value = serde_json::from_str(include_str!("data/sqlite.json")).unwrap();
    let hex = rows[row].as_str().unwrap();
    (0..hex.len()).step_by(2).map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap()).collect()
}

#[test]
fn null_and_one_take_no_bytes() {
    assert_eq!(stored("short"), [4, 0, 9, 0x0f, b'x']);
    let values = vec![Value::Null, Value::One, text("x")];
    assert_everywhere(&stored("short"), &Record { header_size: 4, types: vec![0, 9, 15], values });
}

#[test]
fn an_edited_row_gets_the_header_that_sqlite_gives_it() {
    let mut record = Record::decode(&stored("short")).unwrap();
    let blob = Value::Bytes { kind: 16, bytes: vec![0, 0xff] };
    for (row, values) in [
        ("edited", vec![Value::I16(-300), Value::Zero, text("hello"), Value::Null, Value::Float(2.5), blob]),
        ("long", vec![text(&"a".repeat(100)), Value::I8(7)]),
        ("nulls", vec![Value::Null; 120]),
    ] {
        record.values = values;
        assert_eq!(encode_every_way(&record).unwrap(), stored(row), "{row}");
        assert_eq!(Record::decode(&stored(row)).unwrap().values, record.values);
    }
}
