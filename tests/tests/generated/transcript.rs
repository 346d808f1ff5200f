//! Writes down what the library makes of each case, so that two builds can be compared.
//!
//! `.ci/profiles` does that for debug and release.

use std::env;
use std::fmt::Debug;
use std::fs::File;
use std::io::{LineWriter, Write};

use codec_core::Error;

use crate::cases::for_samples;

fn shown(outcome: Result<impl Debug, Error>) -> String {
    outcome.map_or_else(|error| format!("{:?}: {error}", error.kind()), |value| format!("{value:02x?}"))
}

#[test]
fn outcomes_are_written_to_the_file_in_codec_transcript() {
    let Some(path) = env::var_os("CODEC_TRANSCRIPT") else { return };
    let file = File::create(&path).unwrap_or_else(|error| panic!("cannot create {path:?}: {error}"));
    let mut file = LineWriter::new(file);
    for_samples(|subject, case, dice| {
        let mut note = |call: &str, input: &dyn Debug, outcome: String| {
            writeln!(file, "{} {call} {input:02x?} -> {outcome}", subject.name).expect("a written line");
        };
        let edits = [case.edited(subject, dice), case.edited(subject, dice), case.stale(subject, true, dice)];
        for value in [&case.value].into_iter().chain(&edits) {
            note("encode", value, shown((subject.encode)(value)));
        }
        let damaged = [case.damaged(dice), case.damaged(dice), case.damaged(dice)];
        for bytes in [&case.bytes].into_iter().chain(&damaged) {
            note("decode", bytes, shown((subject.decode)(bytes)));
            if let Some(view) = &subject.view {
                let readings = (view.get_all)(bytes)
                    .map(|all| Vec::from_iter(all.into_iter().map(|(_, one)| shown(one))));
                note("view", bytes, shown(readings));
            }
        }
    });
}
