//! `wire_size!`, `wire_offset!` and `input_size!`.

use codec_core::io::PushDecoder;
use codec_core::varint::Leb128;
use codec_core::{Decode, Encode, ErrorKind, Inspect};
use codec_tests::{assert_codec, assert_error};

use crate::assert_encodes;

#[test]
fn a_size_has_a_fields_prefix_and_padding_and_an_offset_follows_the_padding() {
    #[derive(Debug, Encode)]
    struct Index {
        #[codec(calc(wire_size!(name)))]
        size: u8,
        #[codec(calc(wire_offset!(name)))]
        offset: u8,
        #[codec(calc(wire_offset!(note)))]
        note_offset: u8,
        #[align_before(4)]
        #[len_prefix(u8)]
        name: String,
        #[when(true)]
        #[pad_before(1)]
        #[magic(b"N")]
        note: Option<u8>,
        #[codec(calc(wire_size!(size..=note)))]
        total: u8,
    }
    let index = Index { size: 0, offset: 0, note_offset: 0, name: "hi".into(), note: Some(7), total: 0 };
    assert_encodes(&index, "04 04 08 00 026869 00 4e07 0a");
}

#[derive(Debug, PartialEq, Decode, Encode, Inspect)]
struct Record {
    total: u8,
    #[terminator(0)]
    name: String,
    #[size(total - wire_size!(total..=name))]
    body: Vec<u16>,
    #[skip(wire_offset!(body))]
    position: usize,
}

#[test]
fn decoding_measures_earlier_fields_and_encoding_solves_with_them() {
    assert_codec("05 6100 0100", &Record { total: 5, name: "a".into(), body: vec![1], position: 3 });
    assert_encodes(&Record { total: 0, name: "ab".into(), body: Vec::new(), position: 0 }, "04 616200");
    assert_eq!(
        Record::inspect(&[3, 0, 0]).error().map(codec_core::Error::kind),
        Some(ErrorKind::InvalidLength)
    );
}

#[test]
fn a_varint_may_count_itself() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Calculated {
        #[codec(calc(wire_size!(size..=body)))]
        size: Leb128<u32>,
        #[size(size - wire_size!(size))]
        body: Vec<u8>,
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Solved {
        size: Leb128<u32>,
        #[size(size - wire_size!(size))]
        body: Vec<u8>,
    }

    for (len, start) in [(126, "7f"), (127, "8101")] {
        let bytes = format!("{start}{}", "07".repeat(len));
        assert_encodes(&Calculated { size: Leb128(0), body: vec![7; len] }, &bytes);
        assert_encodes(&Solved { size: Leb128(0), body: vec![7; len] }, &bytes);
    }
}

#[test]
fn padding_may_rest_on_a_calculated_size() {
    #[derive(Debug, Encode)]
    struct Padded {
        #[codec(calc(wire_size!(size..=name).next_multiple_of(4)))]
        size: u8,
        #[terminator(0)]
        name: String,
        #[pad_before(size - wire_size!(size..=name))]
        end: (),
    }
    assert_encodes(&Padded { size: 0, name: "abc".into(), end: () }, "08 61626300 000000");
}

#[test]
fn a_bit_field_has_the_bytes_that_it_touches() {
    #[derive(Debug, Encode)]
    #[endian(big)]
    struct Header {
        #[bits(12)]
        id: u16,
        #[bits(8)]
        #[codec(calc(wire_size!(id..=size)))]
        size: u8,
        #[bits(4)]
        #[codec(calc(wire_offset!(size)))]
        offset: u8,
    }
    assert_encodes(&Header { id: 0xabc, size: 0, offset: 0 }, "abc 03 1");
}

#[test]
fn an_at_field_is_measured_at_its_target() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Pointer {
        first: u8,
        relative: u8,
        #[at(wire_offset!(relative) + relative)]
        #[terminator(0)]
        text: String,
        #[codec(calc(wire_offset!(text)))]
        offset: u8,
        #[len(wire_size!(text))]
        mask: Vec<u8>,
    }
    let pointer =
        |relative, offset| Pointer { first: 9, relative, text: "a".into(), offset, mask: vec![1, 2] };
    assert_encodes(&pointer(0, 0), "09 04 05 0102 6100");
    assert_codec("09 04 05 0102 6100", &pointer(4, 5));
}

#[test]
fn offsets_count_from_the_origin() {
    #[derive(Debug, Encode)]
    struct Here(#[codec(calc(wire_offset!(self.0)))] u8);

    #[derive(Debug, Encode)]
    #[origin]
    struct Inner(u8, Here, #[codec(calc(input_size!()))] u8);

    assert_encodes(&(Here(9), Here(9), Inner(9, Here(9), 9)), "00 01 09 01 03");
}

#[test]
fn an_offset_that_a_growing_prefix_would_move_is_refused() {
    #[derive(Debug, Encode)]
    struct Inner(#[codec(calc(wire_offset!(self.1)))] u8, [u8; 200]);

    #[derive(Debug, Encode)]
    struct Outer(#[size_prefix(Leb128<u32>)] Inner);

    assert_eq!(Outer(Inner(0, [0; 200])).encode().unwrap_err().kind(), ErrorKind::Mismatch);
}

#[test]
fn the_size_of_the_output_has_its_targets() {
    #[derive(Debug, Encode)]
    struct Head(#[codec(calc(input_size!() - 1))] u8);

    #[derive(Debug, Encode)]
    struct File {
        head: Head,
        offset: u8,
        #[at(offset)]
        target: u16,
    }
    assert_encodes(&File { head: Head(0), offset: 0, target: 7 }, "03 02 0700");
}

#[derive(Debug, PartialEq, Decode, Encode)]
struct Halves {
    #[len(input_size!() / 2)]
    first: Vec<u8>,
    #[rest]
    second: Vec<u8>,
}

#[test]
fn decoding_sees_the_size_of_the_input() {
    assert_codec("01 02 03", &Halves { first: vec![1], second: vec![2, 3] });
    assert_error(
        Halves { first: vec![1, 2], second: Vec::new() }.encode(),
        ErrorKind::Mismatch,
        "Halves.first",
        0,
    );
}

#[test]
fn nothing_may_follow_a_value_that_decodes_by_the_size_of_its_input() {
    #[derive(Debug, Encode)]
    #[origin]
    struct Checked(#[check(input_size!() == 1)] u8);

    assert_encodes(&Checked(7), "07");
    assert_eq!((Checked(7), 0_u8).encode().unwrap_err().kind(), ErrorKind::Mismatch);
}

#[test]
fn a_stream_waits_for_its_end() {
    let mut decoder = PushDecoder::new();
    decoder.feed(&[1, 2]);
    assert_eq!(decoder.read::<Halves>(), Ok(None));
    decoder.feed(&[3, 4]);
    decoder.finish();
    assert_eq!(decoder.read(), Ok(Some(Halves { first: vec![1, 2], second: vec![3, 4] })));
}

#[test]
fn a_users_own_macro_of_the_same_name_is_left_alone() {
    macro_rules! wire_size {
        ($type:ty) => {
            size_of::<$type>()
        };
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Word(#[len(wire_size!(u16))] Vec<u8>);

    assert_codec("01 02", &Word(vec![1, 2]));
}
