//! The library and the model give the same values and bits, and refuse the same.

use std::fmt::Debug;
use std::panic::{self, AssertUnwindSafe};

use codec_tests::mutate::{damaged, noise, rounds};

use crate::bit_generator::layout::{Layout, Stop, Value};
use crate::bit_generator::{invent, read, sample, write};
use crate::generator::dice::Dice;
use crate::subject::{SEED, SUBJECTS, Subject};

/// Runs `check` on random values of every layout. It says whether the value had bytes, as most must.
fn for_each_value(mut check: impl FnMut(&Layout, &Subject, &Value) -> bool) {
    let (mut failed, mut tried, mut written) = (Vec::new(), 0, 0);
    for (layout, subject) in invent::layouts(SEED, SUBJECTS.len()).iter().zip(SUBJECTS) {
        let mut dice = Dice::new(SEED);
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
            for _ in 0..rounds(100) {
                tried += 1;
                written += usize::from(check(layout, subject, &sample::value(layout, &mut dice)));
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

#[track_caller]
fn assert_agree<T: Debug + PartialEq, E: Debug>(
    found: &Result<T, E>,
    model: Result<T, Stop>,
    of: impl Debug,
) {
    if model != Err(Stop::Unsure) {
        assert!(found.as_ref().ok() == model.as_ref().ok(), "{of:x?}\ngives {found:x?}\nnot {model:x?}");
    }
}

fn encode(layout: &Layout, subject: &Subject, value: &Value) -> Option<Vec<u8>> {
    let found = (subject.encode)(value);
    assert_agree(&found, write::bytes(layout, value, false).map(|(bytes, _)| bytes), value);
    found.ok()
}

fn decode(layout: &Layout, subject: &Subject, bytes: &[u8]) -> Option<Value> {
    let found = (subject.decode)(bytes, !layout.is_open()).ok_or("an error");
    assert_agree(&found, read::padded(layout, bytes), bytes);
    found.ok().map(|(value, _)| value)
}

#[test]
fn values_with_stale_fields_are_written_as_the_model_says_and_read_back() {
    for_each_value(|layout, subject, value| {
        let Some(bytes) = encode(layout, subject, value) else { return false };
        let back = decode(layout, subject, &bytes).unwrap_or_else(|| panic!("{value:x?} as {bytes:x?}"));
        assert_eq!(encode(layout, subject, &back), Some(bytes));
        true
    });
}

#[test]
fn damaged_bytes_are_read_as_the_model_says() {
    let mut random = fastrand::Rng::with_seed(SEED);
    for_each_value(|layout, subject, value| {
        let bytes = write::bytes(layout, value, false).map(|(bytes, _)| bytes);
        for input in [damaged(bytes.as_deref().unwrap_or_default(), &mut random), noise(40, &mut random)] {
            if let Some(value) = decode(layout, subject, &input) {
                encode(layout, subject, &value);
            }
        }
        bytes.is_ok()
    });
}

#[test]
fn a_length_in_bits_is_used_as_the_model_says() {
    let mut random = fastrand::Rng::with_seed(SEED);
    for_each_value(|layout, subject, value| {
        if !layout.is_stream {
            return false;
        }
        let found = (subject.encode_exact)(value);
        assert_agree(
            &found,
            write::bytes(layout, value, true).map(|(bytes, len)| (bytes, len as u64)),
            value,
        );
        let Ok((bytes, len)) = found else { return false };
        let back = (subject.decode_exact)(&bytes, len).unwrap();
        assert_eq!((subject.encode_exact)(&back), Ok((bytes.clone(), len)));
        for input in [[&bytes[..], &[0xff]].concat(), damaged(&bytes, &mut random)] {
            let digits = read::digits(&input, layout.is_big);
            for len in [len, len + 1, random.u64(..=len)] {
                let model = digits
                    .get(..len as usize)
                    .map_or(Err(Stop::Refused), |digits| read::exact(layout, digits.to_vec()));
                assert_agree(&(subject.decode_exact)(&input, len), model, (&input, len));
            }
        }
        true
    });
}
