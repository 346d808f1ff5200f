//! The library and the model give the same bytes and values, and refuse the same.

use std::panic::{self, AssertUnwindSafe};

use codec_tests::mutate::{damaged, rounds};

use crate::computed_generator::layout::{Layout, Value};
use crate::computed_generator::{sample, write};
use crate::generator::dice::Dice;
use crate::subject::{LAYOUTS, SEED, SUBJECTS, Subject};

/// Runs `check` many times on every layout. It says whether its value had bytes, as many must.
fn for_each_layout(mut check: impl FnMut(&Layout, &Subject, &mut Dice) -> bool) {
    let (mut failed, mut tried, mut written) = (Vec::new(), 0, 0);
    for (layout, subject) in LAYOUTS.with(Vec::clone).iter().zip(SUBJECTS) {
        let mut dice = Dice::new(SEED);
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
            for _ in 0..rounds(60) {
                tried += 1;
                written += usize::from(check(layout, subject, &mut dice));
            }
        }));
        if outcome.is_err() {
            eprintln!("{}", layout.declaration());
            failed.push(layout.name.clone());
        }
    }
    assert!(failed.is_empty(), "{failed:?} of seed {SEED}");
    assert!(written * 3 > tried, "only {written} of {tried} values had bytes");
}

/// Writes a value, and gives what its bytes decode as.
fn round_trip(layout: &Layout, subject: &Subject, value: &Value) -> Option<Value> {
    let model = write::outcome(layout, value);
    let encode = if model.is_ambiguous { subject.encode } else { subject.encode_every_way };
    let bytes = match encode(value) {
        Ok(bytes) => bytes,
        Err(_) if model.is_refused || model.is_ambiguous || model.may_be_refused => return None,
        Err(error) => panic!("{value:?}\ngives {error}\nnot {:02x?}", model.bytes),
    };
    assert!(!model.is_refused, "{value:?}\ngives {bytes:02x?}\nnot an error");
    assert!(bytes == model.bytes, "{value:?}\ngives {bytes:02x?}\nnot   {:02x?}", model.bytes);
    let back = (subject.decode)(&bytes);
    assert!(back.as_ref() == Some(&model.value), "{bytes:02x?}\ngives {back:?}\nnot {:?}", model.value);
    (subject.check_laws)(&bytes, layout.is_self_delimiting());
    Some(model.value)
}

#[test]
fn values_with_stale_fields_are_written_as_the_model_says_and_read_back() {
    for_each_layout(|layout, subject, dice| {
        let Some(mut decoded) = round_trip(layout, subject, &sample::value(layout, dice)) else {
            return false;
        };
        sample::edit(layout, &mut decoded, dice);
        round_trip(layout, subject, &decoded);
        true
    });
}

#[test]
fn what_damaged_bytes_decode_as_is_written_as_the_model_says() {
    let mut random = fastrand::Rng::with_seed(SEED);
    for_each_layout(|layout, subject, dice| {
        let model = write::outcome(layout, &sample::value(layout, dice));
        let input = damaged(&model.bytes, &mut random);
        let decoded = (subject.decode)(&input);
        if !decoded.as_ref().is_some_and(|value| write::outcome(layout, value).is_ambiguous) {
            (subject.check_laws)(&input, layout.is_self_delimiting());
        }
        if let Some(value) = decoded {
            round_trip(layout, subject, &value);
        }
        !model.is_refused
    });
}
