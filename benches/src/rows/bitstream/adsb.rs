//! Mode S frames, whose nested types all have constant widths.

use codec_core::{Decode, Encode};
use codec_examples::mode_s::Frame;

#[cfg(feature = "peers")]
use super::adsb_with_deku as deku;
use super::{adsb_by_hand as by_hand, recorded};
use crate::harness::{Contender, Goal, Row, Samples, Suite};
use crate::rows::{BY_HAND, OURS, samples, values};

const DATA: &str = include_str!("../../../../tests/tests/bitstream/data/mode_s.json");
const ROOM: usize = 14;

pub fn add(suite: &mut Suite) {
    let squitters = || frames(|format| matches!(format, 17 | 18));
    add_by_hand(suite, "adsb", Goal::AtMost(1.1), squitters);
    add_by_hand(suite, "mode-s", Goal::Cost, || frames(|_| true));
    #[cfg(feature = "peers")]
    {
        suite.add("adsb/deku/decode", || {
            let samples = squitters();
            Row::new(
                Goal::AsFast(20.0),
                [decoder(samples)],
                [Contender::decoder("deku", samples, deku::decode)],
            )
        });
        suite.add("adsb/deku/encode", || {
            let samples = squitters();
            let peer = Contender::encoder("deku", values(samples, deku::decode), ROOM, deku::encode);
            Row::new(Goal::AsFast(20.0), [encoder(samples)], [peer])
        });
    }
}

fn add_by_hand(suite: &mut Suite, name: &str, goal: Goal, frames: fn() -> Samples) {
    suite.add(&format!("{name}/decode"), || {
        let samples = frames();
        Row::new(goal, [decoder(samples)], [Contender::decoder(BY_HAND, samples, by_hand::decode)])
    });
    suite.add(&format!("{name}/encode"), || {
        let samples = frames();
        let baseline = Contender::encoder(BY_HAND, values(samples, by_hand::decode), ROOM, by_hand::encode);
        Row::new(goal, [encoder(samples)], [baseline])
    });
}

fn decoder(samples: Samples) -> Contender {
    Contender::decoder(OURS, samples, Frame::decode)
}

fn encoder(samples: Samples) -> Contender {
    Contender::encoder(OURS, values(samples, Frame::decode), ROOM, |frame, buffer| frame.encode_into(buffer))
}

/// The frames of the downlink formats that are `wanted`.
fn frames(wanted: fn(u8) -> bool) -> Samples {
    let unknown_format = vec![0x08; 7];
    let unknown_subtype = [&[0x8d, 0, 0, 0, 0x9f][..], &[0; 9]].concat();
    let good = recorded(DATA.lines()).filter(|frame| wanted(frame[0] >> 3));
    samples(good.collect(), vec![unknown_format, unknown_subtype])
}
