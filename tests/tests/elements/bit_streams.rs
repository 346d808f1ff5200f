//! `each` in a bit stream, where an element starts at the bit after the one before it.

use codec_core::varint::ExpGolomb;
use codec_core::{Decode, Encode, ErrorKind, Inspect, View};
use codec_tests::laws::encode_every_way;

use crate::{assert_everywhere, strings};

/// The bytes of a stream that starts at the top bit, padded with zeros.
fn msb(bits: &str) -> Vec<u8> {
    let bits: Vec<u8> = bits.bytes().filter(|bit| *bit != b' ').map(|bit| u8::from(bit == b'1')).collect();
    bits.chunks(8).map(|byte| byte.iter().zip((0..8).rev()).map(|(bit, place)| bit << place).sum()).collect()
}

#[test]
fn widths_codes_and_conditions() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Mixed {
        #[len(2)]
        #[codec(each(bits(3)))]
        widths: Vec<u8>,
        #[codec(each(bits(widths[index]), check(values != 0)))]
        values: Vec<u8>,
        present: [bool; 2],
        #[codec(each(when(present[index]), via(ExpGolomb<u32>)))]
        codes: [Option<u32>; 2],
    }

    let mixed =
        Mixed { widths: vec![1, 4], values: vec![1, 9], present: [false, true], codes: [None, Some(3)] };
    assert_everywhere(&msb("001 100 1 1001 0 1 00100"), &mixed);
    let error = Mixed::decode(&msb("001 100 1 0000 0 0")).unwrap_err();
    let found = (error.kind(), error.path().to_string(), error.offset(), error.bit());
    assert_eq!(found, (ErrorKind::InvalidValue, "Mixed.values[1]".into(), 0, Some(7)));
}

#[test]
fn tables_are_computed() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[endian(big)]
    #[codec(bitstream)]
    #[bits(2)]
    enum Item {
        #[tag(0)]
        Nothing,
        #[tag(3)]
        Small(#[bits(3)] u8),
    }

    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Tables {
        #[bits(2)]
        count: u8,
        #[len(count)]
        #[bits(2)]
        kinds: Vec<u8>,
        #[codec(each(tag_from(kinds[index])))]
        items: Vec<Item>,
        #[bits(2)]
        lens: [u8; 2],
        #[codec(each(len(lens[index]), bits(1)))]
        rows: Vec<Vec<bool>>,
        #[bits(4)]
        sizes: [u8; 2],
        #[bits(8)]
        offsets: [u8; 1],
        #[align_before(1)]
        #[codec(each(size(sizes[index])))]
        names: Vec<String>,
        #[codec(each(at(offsets[index]), bits(4)))]
        far: Vec<u8>,
    }

    let mut tables = Tables {
        count: 0,
        kinds: vec![],
        items: vec![Item::Small(5), Item::Nothing],
        lens: [0; 2],
        rows: vec![vec![true], vec![false, true]],
        sizes: [0; 2],
        offsets: [0],
        names: strings(["", "a"]),
        far: vec![9],
    };
    let bytes = msb("10 11 00 101 01 10 1 01 0000 0001 00000101 01100001 1001");
    assert_eq!(encode_every_way(&tables).unwrap(), bytes);
    (tables.count, tables.kinds, tables.lens, tables.sizes, tables.offsets) =
        (2, vec![3, 0], [1, 2], [0, 1], [5]);
    assert_everywhere(&bytes, &tables);
}

#[test]
fn an_array_of_one_width_joins_a_run() {
    #[derive(Clone, Debug, PartialEq, Decode, Encode, Inspect, View)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Pair(#[codec(each(bits(3), via(u8)))] [u32; 2]);

    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[endian(big)]
    struct Byte(#[bits(6)] Pair, #[bits(2)] u8);

    assert_everywhere(&msb("101 010 11"), &Byte(Pair([5, 2]), 3));
    let mut bytes = msb("101 010 11");
    let mut view = Pair::view_mut(&mut bytes).unwrap();
    assert_eq!(view.get_0(), Ok([5, 2]));
    view.set_0([1, 7]).unwrap();
    assert_eq!(bytes, msb("001 111 11"));
}

#[test]
fn a_terminator_has_the_attributes_too() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Codes(
        #[terminator(0)]
        #[codec(each(via(ExpGolomb<u32>)))]
        Vec<u32>,
        bool,
    );

    let bytes = msb("010 011 1 1");
    assert_everywhere(&bytes, &Codes(vec![1, 2], true));
    let inspection = Codes::inspect(&bytes);
    let parts = inspection.root().children().iter().flat_map(codec_core::inspect::Node::bits);
    assert_eq!(parts.collect::<Vec<_>>(), [0..6, 6..7, 7..8]);
}
