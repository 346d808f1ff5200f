//! Expressions see an element with `via` as decoding will.

use codec_core::{Decode, Encode, ErrorKind, Inspect};
use codec_tests::laws::encode_every_way;

use crate::{assert_error, assert_everywhere};

#[derive(Debug, PartialEq, Decode, Encode)]
struct Levels {
    #[len_prefix(u8)]
    #[codec(each(via(u8, scale = 1.0)))]
    all: Vec<f32>,
}

#[test]
fn a_later_field_sees_rounded_elements() {
    #[derive(Debug, Decode, Encode)]
    struct Grid {
        #[codec(each(each(via(u8, scale = 1.0))))]
        cells: [[f32; 1]; 1],
        #[when(cells[0][0] >= 2.0)]
        alarm: Option<u8>,
    }

    assert_eq!(encode_every_way(&Grid { cells: [[1.6]], alarm: Some(9) }).unwrap(), [2, 9]);
    assert_error(Grid { cells: [[1.6]], alarm: None }.encode(), ErrorKind::Mismatch, "Grid.alarm", 1);
}

#[test]
fn a_holder_sees_rounded_elements() {
    #[derive(Debug, Decode, Encode)]
    struct Report {
        levels: Levels,
        #[when(levels.all[0] >= 2.0)]
        alarm: Option<u8>,
    }

    let encode = |alarm| encode_every_way(&Report { levels: Levels { all: vec![1.6] }, alarm });
    assert_eq!(encode(Some(9)).unwrap(), [1, 2, 9]);
    assert_error(encode(None), ErrorKind::Mismatch, "Report.alarm", 2);
}

#[test]
fn the_end_of_a_list_is_judged_by_rounded_elements() {
    #[derive(Debug, Decode, Encode)]
    struct Rising(
        #[until(|level| *level >= 2.0)]
        #[codec(each(via(u8, scale = 1.0)))]
        Vec<f32>,
    );

    #[derive(Debug, Decode, Encode)]
    struct Ended(
        #[terminator(0.0)]
        #[codec(each(via(u8, scale = 1.0)))]
        Vec<f32>,
    );

    assert_eq!(encode_every_way(&Rising(vec![1.4, 1.6])).unwrap(), [1, 2]);
    assert_error(Rising(vec![1.6, 2.0]).encode(), ErrorKind::Mismatch, "Rising.0[0]", 0);
    assert_eq!(encode_every_way(&Ended(vec![0.6])).unwrap(), [1, 0]);
    assert_error(Ended(vec![0.4, 1.0]).encode(), ErrorKind::Mismatch, "Ended.0[0]", 0);
}

#[test]
fn a_check_may_name_an_element_that_functions_convert() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Masked {
        #[codec(each(via(u8, decode = |raw| !raw, encode = |byte| !*byte), check(bytes < 100)))]
        bytes: [u8; 2],
    }

    assert_everywhere(&[0xfe, 0xfd], &Masked { bytes: [1, 2] });
    assert_error(Masked { bytes: [1, 100] }.encode(), ErrorKind::InvalidValue, "Masked.bytes[1]", 1);
}
