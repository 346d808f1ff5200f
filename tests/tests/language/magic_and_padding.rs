//! Bytes that hold no value.

use crate::prelude::*;

#[test]
fn magic_before_types_variants_and_fields() {
    const END: [u8; 2] = *b"EN";
    #[derive(Debug, PartialEq, Encode, Decode)]
    #[magic(b"E")]
    #[tag_type(u8)]
    enum Item {
        #[magic(b'V')]
        Only(u8),
    }
    #[derive(Debug, PartialEq, Encode, Decode)]
    #[endian(big)]
    #[magic(b"MThd")]
    struct File {
        #[magic(0xCAFE_u16)]
        item: Item,
        #[magic(END)]
        end: (),
    }
    let bytes = "4d546864 cafe 45 00 56 07 454e";
    assert_codec(bytes, &File { item: Item::Only(7), end: () });
    assert_cuts_are_incomplete::<File>(bytes);
    assert_error(File::decode(hex("4d546865 cafe 45 00 56 07 454e")), BadMagic, "File", 0);
    assert_error(File::decode(hex("4d546864 feca 45 00 56 07 454e")), BadMagic, "File.item", 4);
}

#[test]
fn a_number_as_magic_follows_the_byte_order() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    #[magic(0xCAFE_u16)]
    struct Mark;
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Both(Mark, #[endian(big)] Mark, #[magic(-2_i16)] ());
    assert_codec("feca cafe feff", &Both(Mark, Mark, ()));
}

#[test]
fn more_bytes_cannot_help_a_wrong_magic() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    #[magic(b"RIFF")]
    struct Riff(u32);
    #[derive(Debug, PartialEq, Encode, Decode)]
    #[endian(big)]
    struct Mark(#[magic(0x0102_u16)] u8);
    assert_error(Riff::decode(b"RX"), BadMagic, "Riff", 0);
    assert_error(Riff::decode(b"RIFX\0"), BadMagic, "Riff", 0);
    assert_error(Mark::decode(&[9]), BadMagic, "Mark.0", 0);
}

#[test]
fn padding_is_skipped_and_written_as_zeros() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Padded {
        #[pad_before(1)]
        #[pad_after(2)]
        n: u8,
        #[pad_before(n)]
        #[pad_after(100)]
        last: u8,
    }
    let tail = "00".repeat(100);
    assert_codec(&format!("00 01 0000 00 07 {tail}"), &Padded { n: 1, last: 7 });
    assert_eq!(Padded::decode(hex(&format!("ff 01 ffff ff 07 {tail}"))), Ok(Padded { n: 1, last: 7 }));
    assert_cuts_are_incomplete::<Padded>(&format!("00 01 0000 00 07 {tail}"));
}

#[test]
fn alignment_counts_from_the_start_of_the_struct() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    #[magic(b"M")]
    struct Inner {
        #[len_prefix(u8)]
        #[align_after(4)]
        name: String,
        #[align_before(4)]
        already: u8,
        #[align_before(3)]
        last: u8,
    }
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Outer(u8, Inner);
    assert_codec("09 4d 0161 00 07 00 08", &Outer(9, Inner { name: "a".into(), already: 7, last: 8 }));
}

#[test]
fn alignment_allows_for_a_size_that_grows() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Block {
        size: Vlq<u32>,
        #[size(size)]
        #[align_after(4)]
        words: Vec<u16>,
        end: u8,
    }
    assert_encodes(
        &Block { size: Vlq(0), words: vec![0; 64], end: 9 },
        &format!("8100 {} 0000 09", "0000".repeat(64)),
    );
}

#[test]
fn an_alignment_from_the_input_may_be_zero() {
    #[derive(Debug, PartialEq, Encode, Decode)]
    struct Aligned {
        to: u8,
        #[align_before(to)]
        value: u8,
    }
    assert_codec("02 00 07", &Aligned { to: 2, value: 7 });
    assert_error(Aligned::decode(hex("00 07")), InvalidLength, "Aligned.value", 1);
}

#[test]
fn a_wrong_magic_in_a_nested_type_comes_before_a_later_cut() {
    #[derive(Debug, Decode)]
    #[magic(b"AB")]
    struct Marked;
    #[derive(Debug, Decode)]
    #[allow(dead_code)]
    struct Outer(Marked, [Marked; 2], [u8; 4]);
    assert_error(Outer::decode(b"AXABAB1"), BadMagic, "Outer.0", 0);
    assert_error(Outer::decode(b"ABABAX1"), BadMagic, "Outer.1[1]", 4);
    assert_error(Outer::decode(b"ABAXA"), BadMagic, "Outer.1[0]", 2);
    assert_eq!(kind(Outer::decode(b"ABABAB1")), Some(Incomplete));
}
