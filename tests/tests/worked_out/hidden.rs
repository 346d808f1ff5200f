//! `#[layout]` and its hidden fields.

use codec_core::checksum::Internet;
use codec_core::{Decode, Encode, ErrorKind, Inspect, View, layout};
use codec_tests::{assert_codec, assert_error};

#[layout]
#[derive(Clone, Debug, Default, PartialEq, Decode, Encode, Inspect, View, serde::Serialize)]
#[endian(big)]
struct Packet {
    #[bits(3)]
    #[codec(hidden)]
    reserved: (),
    #[bits(1)]
    #[codec(hidden)]
    has_note: bool,
    #[bits(4)]
    #[serde(rename = "type")]
    kind: u8,
    /// Its own documentation does no harm.
    #[codec(hidden)]
    count: u8,
    #[when(has_note, computed)]
    note: Option<u8>,
    #[len(count)]
    values: Vec<u8>,
}

#[test]
fn the_type_has_only_what_the_user_means() {
    let packet = Packet { kind: 2, note: Some(9), values: vec![7] };
    assert_codec("12 01 09 07", &packet);
    assert_codec("00 00", &Packet::default());
    assert_eq!(serde_json::to_string(&packet).unwrap(), r#"{"type":2,"note":9,"values":[7]}"#);
}

#[test]
fn errors_and_inspections_name_a_hidden_field() {
    assert_error(Packet::decode(&[0]), ErrorKind::Incomplete, "Packet.count", 1);
    assert_error(
        Packet { values: vec![0; 256], ..Packet::default() }.encode(),
        ErrorKind::OutOfRange,
        "Packet.count",
        1,
    );
    assert!(Packet::inspect(&[0, 0]).to_string().contains("has_note"));
}

#[test]
fn a_view_keeps_hidden_bits() {
    let mut bytes = [0x12, 0, 9];
    Packet::view_mut(&mut bytes).unwrap().set_kind(3).unwrap();
    assert_eq!(bytes, [0x13, 0, 9]);
}

#[test]
fn the_fields_of_a_tuple_close_up() {
    #[layout]
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Tuple<'a, T>(#[codec(hidden)] u8, T, #[len(self.0)] &'a [u8]);

    assert_codec("02 07 6869", &Tuple(7_u8, b"hi"));
}

#[test]
fn a_hidden_checksum_follows_its_condition() {
    #[layout]
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    struct Summed {
        word: u16,
        #[when(word != 0)]
        #[checksum(Internet, word)]
        #[codec(hidden)]
        sum: Option<u16>,
    }
    // RFC 1071: the sum of one word is its complement.
    assert_codec("1234 edcb", &Summed { word: 0x1234 });
    assert_codec("0000", &Summed { word: 0 });
}

#[test]
fn a_skipped_field_may_be_hidden_or_name_a_hidden_one() {
    #[layout]
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Square {
        #[codec(hidden, calc(pixels.len().isqrt()))]
        side: u8,
        #[codec(hidden, skip(side * side))]
        area: usize,
        #[skip(side * 4)]
        perimeter: u16,
        #[len(area)]
        pixels: Vec<u8>,
    }

    #[derive(Debug, Encode)]
    struct Framed {
        square: Square,
        #[check(frame == square.perimeter)]
        frame: u8,
    }
    assert_codec("02 01020304", &Square { perimeter: 8, pixels: vec![1, 2, 3, 4] });
    crate::assert_encodes(&Framed { square: Square { perimeter: 0, pixels: vec![1] }, frame: 4 }, "01 01 04");
}

#[test]
fn cfg_may_remove_fields_of_either_kind() {
    #[layout]
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Configured {
        #[cfg(any())]
        gone: u8,
        first: u8,
        #[cfg(any())]
        #[codec(hidden, calc(1))]
        version: u16,
        #[cfg(test)]
        #[codec(hidden, calc(2))]
        version: u8,
        last: u8,
    }
    assert_codec("07 02 09", &Configured { first: 7, last: 9 });
}

#[test]
fn a_packed_struct_may_hide_fields() {
    #[layout]
    #[derive(Clone, Copy, Debug, PartialEq, Decode, Encode)]
    #[repr(C, packed)]
    struct Packed(u8, #[codec(hidden, calc(self.2 + 1))] u8, u16);

    assert_codec("07 03 0200", &Packed(7, 2));
}

#[test]
fn hidden_fields_may_be_calculated_from_the_skipped_field_that_they_make() {
    #[layout]
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Time {
        #[codec(hidden, calc(seconds / 60))]
        minutes: u8,
        #[codec(hidden, calc(seconds % 60 / 2))]
        pairs: u8,
        #[skip(minutes * 60 + pairs * 2)]
        seconds: u32,
    }
    assert_codec("02 05", &Time { seconds: 130 });
    assert_error(Time { seconds: 131 }.encode(), ErrorKind::Mismatch, "Time.seconds", 2);
}
