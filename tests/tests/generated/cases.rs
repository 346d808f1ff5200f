//! The values and bytes that the checks are run on.

use std::panic::{self, AssertUnwindSafe};
use std::sync::{LazyLock, Mutex};

use codec_tests::mutate::{self, rounds};

use crate::generator::dice::Dice;
use crate::generator::layout::Int;
use crate::generator::model;
use crate::generator::sample::sample;
use crate::generator::value::Value;
use crate::subject::{COUNT, SEED, SUBJECTS, Subject};

const SAMPLES: usize = 24;

/// A sound value, and its bytes according to the model.
#[derive(Clone)]
pub struct Case {
    pub value: Value,
    pub bytes: Vec<u8>,
}

/// Runs `check` on sound values of every type, and shows each type that fails.
pub fn for_samples(mut check: impl FnMut(&Subject, &Case, &mut Dice)) {
    // Finding sound values takes longer than most checks, so the tests share them.
    static CASES: LazyLock<Vec<Mutex<Vec<Case>>>> = LazyLock::new(|| {
        SUBJECTS.iter().zip(0..).map(|(subject, seed)| cases(subject, seed).into()).collect()
    });

    let mut failed = Vec::new();
    for ((subject, cases), seed) in SUBJECTS.iter().zip(&*CASES).zip(0..) {
        let (cases, dice) = (cases.lock().unwrap().clone(), &mut Dice::new(seed));
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| {
            assert!(!cases.is_empty(), "no samples");
            cases.iter().for_each(|case| check(subject, case, dice));
        }));
        if outcome.is_err() {
            subject.layout().family().iter().rev().for_each(|layout| eprintln!("{layout}"));
            failed.push(subject.name);
        }
    }
    assert!(
        failed.is_empty(),
        "with CODEC_LAYOUT_SEED={SEED} CODEC_LAYOUT_COUNT={COUNT}, these fail: {failed:?}"
    );
}

fn cases(subject: &Subject, seed: u64) -> Vec<Case> {
    let (layout, dice) = (subject.layout(), &mut Dice::new(seed));
    let values = (0..SAMPLES.max(rounds(SAMPLES))).filter_map(|_| sample(layout, dice));
    let cases =
        values.filter_map(|value| Some(Case { bytes: model::encode(layout, &value).outcome?.ok()?, value }));
    cases.take(rounds(SAMPLES)).collect()
}

impl Case {
    /// The value with anything in its computed fields. Those in hand-written code or a `Seq` change only if `even_hidden`.
    pub fn stale(&self, subject: &Subject, even_hidden: bool, dice: &mut Dice) -> Value {
        let stale = self.value.clone();
        for field in model::computed(subject.layout(), &stale) {
            if even_hidden || !field.is_hidden {
                field.cell.set(dice.number(Int::unsigned(32)));
            }
        }
        (subject.nearest)(&stale)
    }

    /// The value with one part changed, and its computed fields as they were.
    pub fn edited(&self, subject: &Subject, dice: &mut Dice) -> Value {
        let mut edited = self.value.clone();
        disturb(&mut edited, dice);
        (subject.nearest)(&edited)
    }

    pub fn damaged(&self, dice: &mut Dice) -> Vec<u8> {
        mutate::damaged(&self.bytes, &mut fastrand::Rng::with_seed(dice.roll(0..=u32::MAX).into()))
    }
}

/// Changes one part, with no regard for the layout.
fn disturb(value: &mut Value, dice: &mut Dice) {
    match value {
        Value::Number(cell) => {
            let any = dice.number(Int { bits: 128, is_signed: true });
            cell.set(dice.pick([cell.get().wrapping_add(1), cell.get().wrapping_sub(1), 0, 0x20, any]));
        }
        Value::Text(text) if dice.percent(20) => text.push_str(&"x".repeat(dice.pick([1, 130, 260]))),
        Value::Text(text) => text.insert(dice.pick([0, text.len()]), dice.awkward_letter()),
        Value::List(parts) if !parts.is_empty() && dice.percent(50) => {
            let len = dice.pick([0, parts.len() - 1, parts.len() + 1, parts.len() + 1]);
            let is_flat = matches!(parts[0], Value::Number(_));
            parts.resize(if is_flat && dice.percent(20) { 260 } else { len }, parts[0].clone());
        }
        Value::List(parts) | Value::Record(_, parts) => {
            if let Some(part) = dice.among(parts) {
                disturb(part, dice);
            }
        }
    }
}
