//! Mixes that the random layouts showed to be wrong, with their right values.

use codec_core::{Decode, Encode, ErrorKind};
use codec_tests::laws::encode_every_way;

use crate::parts::Kind;

#[test]
fn a_table_of_enums_is_computed_from_the_variants_of_a_list() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[tag_type(u8)]
    enum Body {
        #[tag(1)]
        Level(u8),
        #[tag(3)]
        Stop,
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Batch {
        #[len_prefix(u8)]
        kinds: Vec<Kind>,
        #[codec(each(tag_from(kinds[index])))]
        bodies: Vec<Body>,
    }

    let batch = |kinds| Batch { kinds, bodies: vec![Body::Level(9), Body::Stop] };
    assert_eq!(encode_every_way(&batch(vec![Kind::J])).unwrap(), [2, 1, 3, 9]);
    assert_eq!(Batch::decode(&[2, 1, 3, 9]), Ok(batch(vec![Kind::B, Kind::D])));
}

#[test]
fn encoded_len_checks_a_region_that_was_measured_while_a_calc_was_a_guess() {
    #[derive(Debug, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Frame {
        #[codec(via(u8), calc(wire_offset!(size)))]
        offset: u32,
        #[bits(8)]
        size: u8,
        #[size(size)]
        #[codec(each(when(index == 0)))]
        slots: [Option<u8>; 2],
    }

    let encode = |slots| encode_every_way(&Frame { offset: 0, size: 0, slots }).map_err(|error| error.kind());
    assert_eq!(encode([Some(7), None]), Ok(vec![1, 1, 7]));
    assert_eq!(encode([None, None]), Err(ErrorKind::Mismatch));
}
