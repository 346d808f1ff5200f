//! The H.264 example, against the elements that ffmpeg's `trace_headers` prints.

use codec_core::{Decode, Encode, ErrorKind, bitstream};
use codec_examples::h264::{Delta, NalHeader, ScalingList, Sps, escape, unescape};

use crate::{assert_codec, msb, recorded};

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Unit(NalHeader, Sps);

/// A name without its index, the position of its first bit, and a value.
type Element = (String, u64, i64);

/// Each unit as it is sent, and its elements under the names of the example's fields.
fn units() -> impl Iterator<Item = (Vec<u8>, Vec<Element>)> {
    recorded::entries(include_str!("data/h264_sps.json")).into_iter().map(|(bytes, entry)| {
        let mut elements: Vec<Element> = serde_json::from_value(entry["elements"].clone()).unwrap();
        elements.retain(|(name, ..)| name != "rbsp_alignment_zero_bit");
        for (name, ..) in &mut elements {
            *name = match name.split('[').next().unwrap() {
                "gaps_in_frame_num_allowed_flag" => "gaps_in_frame_num_value_allowed_flag",
                flag if flag.starts_with("constraint_set") => "constraint_set_flags",
                name => name,
            }
            .to_owned();
        }
        (bytes, elements)
    })
}

/// Every number and flag of a unit in order, with its field's name. `Debug` leaves none out.
fn fields(unit: &Unit) -> Vec<(String, i64)> {
    let (text, mut name, mut fields) = (format!("{unit:?}"), "", Vec::new());
    for word in text.split([' ', ',', '(', ')', '[', ']']) {
        name = word.strip_suffix(':').unwrap_or(name);
        let value = word.parse().ok().or(word.parse::<bool>().ok().map(i64::from));
        fields.extend(value.filter(|_| name != "is_last").map(|value| (name.to_owned(), value)));
    }
    fields
}

#[test]
fn every_element_has_the_value_that_ffmpeg_reads() {
    for (bytes, elements) in units() {
        let expected: Vec<_> = elements.into_iter().map(|(name, _, value)| (name, value)).collect();
        assert_eq!(fields(&Unit::decode(&unescape(&bytes)).unwrap()), expected, "{bytes:02x?}");
    }
}

#[test]
fn every_unit_is_written_back_as_it_was() {
    for (bytes, _) in units() {
        let payload = unescape(&bytes);
        assert_codec(&payload, &Unit::decode(&payload).unwrap());
        assert_eq!(escape(&payload), bytes);
    }
}

#[test]
fn a_cut_before_an_element_is_reported_at_its_name_and_bit() {
    for (bytes, elements) in units() {
        let payload = unescape(&bytes);
        for (name, position, _) in elements {
            let error = bitstream::decode::<Unit>(&payload, position).unwrap_err();
            let found = error.bit().map(|bit| error.offset() as u64 * 8 + u64::from(bit));
            assert_eq!((error.kind(), found), (ErrorKind::Incomplete, Some(position)), "{error}");
            assert!(error.path().to_string().contains(&name), "{name}: {error}");
        }
    }
}

#[test]
fn a_scaling_list_must_end_where_its_scale_or_size_says() {
    let encode = |deltas: &[i8]| {
        let deltas = deltas.iter().map(|&delta_scale| Delta { delta_scale, is_last: false }).collect();
        let list = ScalingList::<3> { seq_scaling_list_present_flag: true, deltas: Some(deltas) };
        list.encode().map_err(|error| error.kind())
    };
    assert_eq!(encode(&[1, 0, -1]), Ok(msb("1  010 1 011")));
    assert_eq!(encode(&[-1, -7]), Ok(msb("1  011 0001111")));
    for wrong in [&[1, 0][..], &[-8, 1, 1], &[0; 4]] {
        assert_eq!(encode(wrong), Err(ErrorKind::Mismatch));
    }
}
