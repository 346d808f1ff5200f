//! H.264 sequence parameter sets, which are mostly conditions and exp-Golomb codes.

use std::fmt::Debug;
use std::hint::black_box;
use std::io;

use codec_core::{Decode, Encode};
use codec_examples::h264::{Sps, unescape};
use h264_reader::nal::WritableNal;
use h264_reader::nal::sps::{SeqParameterSet, SpsError};
use h264_reader::rbsp::{BitReader, BitWriter};

#[cfg(feature = "peers")]
use super::h264_with_bitstream_io as bitstream_io;
use super::recorded;
use crate::harness::{Contender, Goal, Row, Samples, Suite};
use crate::rows::formats::accepted;
use crate::rows::{OURS, leak, values};

const DATA: &str = include_str!("../../../../tests/tests/bitstream/data/h264_sps.json");
const ROOM: usize = 1024;

pub fn add(suite: &mut Suite) {
    add_rows(suite, "h264", "");
    add_rows(suite, "h264/x264", "\"x264:");
}

/// The rows for the entries that have `label` in them.
fn add_rows(suite: &mut Suite, name: &str, label: &str) {
    suite.add(&format!("{name}/decode"), || {
        let (peer, samples) = parameter_sets(label);
        let others = [
            decoder(&peer, samples, decode_with_peer, summarize_peer),
            #[cfg(feature = "peers")]
            decoder("bitstream-io", samples, bitstream_io::decode, summarize),
        ];
        Row::new(Goal::AsFast(1.5), [decoder(OURS, samples, Sps::decode, summarize)], others)
    });
    suite.add(&format!("{name}/encode"), || {
        let (peer, samples) = parameter_sets(label);
        let sets = values(samples, Sps::decode);
        let ours = Contender::encoder(OURS, sets, ROOM, |sps, buffer| sps.encode_into(buffer));
        let others = [
            Contender::encoder(&peer, values(samples, decode_with_peer), ROOM, encode_with_peer),
            #[cfg(feature = "peers")]
            Contender::encoder("bitstream-io", sets, ROOM, bitstream_io::encode),
        ];
        Row::new(Goal::AsFast(1.5), [ours], others)
    });
}

/// The baseline's name, and the payloads that it accepts. Nobody is timed removing their escapes.
fn parameter_sets(label: &str) -> (String, Samples) {
    let units = recorded(DATA.lines().filter(|line| line.contains(label)));
    let payloads = units.map(|unit| unescape(&unit[1..])).collect();
    let (peer, good) = accepted("h264-reader", payloads, |payload| decode_with_peer(payload).is_ok());
    let cuts = (0..good[0].len()).map(|size| good[0][..size].to_vec());
    (peer, Samples { good: leak(good.to_vec()), bad: leak(cuts.chain([[&good[0][..], &[1]].concat()])) })
}

/// The types differ, so values are compared by a few fields and by the bytes that all fields give back.
type Summary = (u8, [u32; 2], Option<u32>, Vec<u8>);

fn decoder<T: 'static, E: Debug + 'static>(
    name: &str,
    samples: Samples,
    decode: fn(&'static [u8]) -> Result<T, E>,
    summarize: fn(&T) -> Summary,
) -> Contender {
    for bytes in samples.bad {
        assert!(decode(bytes).is_err(), "{name} accepts {bytes:02x?}");
    }
    let outcomes = Vec::from_iter(samples.good.iter().map(|bytes| summarize(&decode(bytes).expect(name))));
    Contender::new(name, samples.good.len(), outcomes, move || {
        let decode = black_box(decode);
        for bytes in samples.good {
            black_box(&decode(bytes));
        }
    })
}

fn summarize(sps: &Sps) -> Summary {
    let size = [sps.pic_width_in_mbs_minus1, sps.pic_height_in_map_units_minus1];
    let time_scale = sps.vui.as_ref().and_then(|vui| Some(vui.timing?.time_scale));
    (sps.level_idc, size, time_scale, sps.encode().expect("a decoded value"))
}

fn summarize_peer(sps: &SeqParameterSet) -> Summary {
    let size = [sps.pic_width_in_mbs_minus1, sps.pic_height_in_map_units_minus1];
    let time_scale = sps.vui_parameters.as_ref().and_then(|vui| Some(vui.timing_info.as_ref()?.time_scale));
    let mut bytes = Vec::new();
    sps.write_bits(&mut BitWriter::new(&mut bytes)).expect("a decoded value");
    (sps.level_idc, size, time_scale, bytes)
}

fn decode_with_peer(payload: &[u8]) -> Result<SeqParameterSet, SpsError> {
    SeqParameterSet::from_bits(BitReader::new(payload))
}

fn encode_with_peer(sps: &SeqParameterSet, mut buffer: &mut [u8]) -> io::Result<usize> {
    let room = buffer.len();
    sps.write_bits(&mut BitWriter::new(&mut buffer))?;
    Ok(room - buffer.len())
}
