//! The library and the model must agree on every value, sound or not.

use codec_core::{Error, ErrorKind, Limits};
use codec_tests::laws::Scratch;

use crate::cases::for_samples;
use crate::generator::invent::USUAL_COUNT;
use crate::generator::layout::{Holder, Layout, Type};
use crate::generator::model;
use crate::generator::value::Value;
use crate::subject::{COUNT, SEED, SUBJECTS, Subject};

/// Checks what the library made of `given`: both refuse it for a like reason, or both write the same
/// bytes, which read back.
fn assert_agree(subject: &Subject, given: &Value, encoded: Result<Vec<u8>, Error>) {
    let settled = given.clone();
    let verdict = model::encode(subject.layout(), &settled);
    match (verdict.outcome, encoded) {
        (Some(Ok(expected)), Ok(bytes)) if bytes == expected => {
            assert_eq!((subject.decode)(&bytes), Ok(settled), "{bytes:02x?}")
        }
        (Some(Err(faults)), Err(error))
            if faults.iter().any(|fault| format!("{fault:?}") == format!("{:?}", error.kind())) => {}
        // The model lets a nested type compute its own field before it asks whether the holder's solution fits.
        (Some(Err(faults)), Err(error))
            if faults.contains(&model::Fault::Mismatch) && is_unfit_solution(&error) => {}
        (_, Err(error)) if verdict.hides_stale_field && is_unseen(&error) => {}
        // The laws hold even where the design leaves the bytes open.
        (None, _) => {}
        (Some(model), library) => panic!("{given:?}\n  model: {model:02x?}\nlibrary: {library:02x?}"),
    }
    let _refusal = (subject.check_value)(given, &mut Scratch::default());
}

fn is_unfit_solution(error: &Error) -> bool {
    error.kind() == ErrorKind::OutOfRange && error.to_string().contains("this field would be")
}

/// Whether it is the refusal to show an expression a value that cannot be corrected.
fn is_unseen(error: &Error) -> bool {
    error.kind() == ErrorKind::Mismatch && error.to_string().contains("an expression names this field")
}

#[test]
fn the_usual_types_use_the_attributes() {
    if (SEED, COUNT) != (1, USUAL_COUNT) {
        return;
    }
    let source: String =
        SUBJECTS.iter().flat_map(|subject| subject.layout().family()).map(Layout::items).collect();
    let attributes = "align_after align_before at bit_order bits check checksum context endian len len_prefix magic \
        new_run optional origin other pad_after pad_before padded partial rest size size_prefix skip stored tag \
        tag_from tag_type terminator text until update via when with";
    for name in attributes.split(' ') {
        assert!(
            source.contains(&format!("#[{name}(")) || source.contains(&format!("#[{name}]")),
            "no `{name}`"
        );
    }
    let spellings = "rest_if seed usize .first() .as_ref() number_at default() Rc< Manual< Flipped< <P> \
        ::CString ::String ::Option ::Vec";
    for spelling in spellings.split(' ') {
        assert!(source.contains(spelling), "no `{spelling}`");
    }
}

#[test]
fn the_models_bytes_decode_to_its_values() {
    for_samples(|subject, case, _| {
        let bytes = &case.bytes;
        assert_eq!((subject.decode)(bytes).as_ref(), Ok(&case.value), "{bytes:02x?}");
        let found = (subject.check_bytes)(bytes, &mut Scratch::default());
        assert_eq!(found.as_ref(), Some(&case.value), "{bytes:02x?}");
    });
}

#[test]
fn values_encode_to_the_models_bytes_whatever_their_computed_fields_hold() {
    for_samples(|subject, case, dice| {
        for value in [&case.value, &case.stale(subject, false, dice)] {
            assert_eq!((subject.encode)(value).as_ref(), Ok(&case.bytes), "{value:?}");
        }
        let stale = case.stale(subject, true, dice);
        assert_agree(subject, &stale, (subject.encode)(&stale));
    });
}

#[test]
fn values_edited_after_decoding_are_written_or_refused_as_the_model_says() {
    for_samples(|subject, case, dice| {
        for _ in 0..4 {
            let edited = case.edited(subject, dice);
            assert_agree(subject, &edited, (subject.decode_edit_encode)(&case.bytes, &edited));
        }
    });
}

#[test]
fn damaged_bytes_keep_the_laws() {
    for_samples(|subject, case, dice| {
        for _ in 0..4 {
            if let Some(value) = (subject.check_bytes)(&case.damaged(dice), &mut Scratch::default()) {
                assert_agree(subject, &value, (subject.encode)(&value));
            }
        }
    });
}

/// A low limit shows an uncounted level without overflowing the stack.
#[test]
fn each_level_of_recursion_counts_as_depth() {
    for_samples(|subject, case, _| {
        let recursion = model::encode(subject.layout(), &case.value).recursion;
        if recursion < 2 {
            return;
        }
        // Calls into hand-written code are counted apart, from each box or list on, and the first is free.
        let recurs =
            |suits: fn(&Type) -> bool| subject.layout().has_type(|ty| suits(ty) && ty.is_recursive());
        let by_calls = recurs(|ty| matches!(ty, Type::With(..) | Type::Manual(_)));
        let by_levels = recurs(|ty| matches!(ty, Type::Boxed(_) | Type::List(..)));
        let most_allowed = |depth: u32| match (by_calls, by_levels) {
            (false, _) => depth,
            (true, false) => depth + 1,
            (true, true) => depth + (depth + 1).pow(2),
        };
        let too_low = (0..recursion).rfind(|&depth| most_allowed(depth) < recursion).unwrap();
        let limits = Limits::new().with_max_depth(too_low);
        let [decoded, encoded] = (subject.with_limits)(&case.bytes, &case.value, limits);
        assert_eq!(encoded, Err(ErrorKind::LimitExceeded), "encoding {:?}", case.value);
        // Decoding need not enter a `Seq`.
        if !subject.layout().has_type(|ty| matches!(ty, Type::List(Holder::Seq, _))) {
            assert_eq!(decoded, Err(ErrorKind::LimitExceeded), "decoding {:02x?}", case.bytes);
        }
    });
}

#[test]
fn inspecting_agrees_with_decoding() {
    // An inspection cannot account for the targets that hand-written code reads.
    let has_offsets = |layout: &Layout| {
        layout.family().into_iter().flat_map(Layout::fields).any(|field| field.at.is_some())
    };
    let hides_offsets = |ty: &Type| {
        matches!(ty, Type::Manual(_) | Type::With(..)) && (ty.is_recursive() || ty.layouts().any(has_offsets))
    };
    for_samples(|subject, case, dice| {
        // Inspecting is slow, so a third of the samples must do.
        if subject.layout().has_type(hides_offsets) || !dice.percent(33) {
            return;
        }
        let inspection = (subject.inspect)(&case.bytes);
        assert_eq!(inspection.problems().count(), 0, "{inspection}");
        for _ in 0..2 {
            assert!(!(subject.inspect)(&case.damaged(dice)).to_string().is_empty());
        }
    });
}

#[test]
fn each_row_of_a_diagram_lies_on_its_border() {
    for subject in SUBJECTS {
        let diagram = (subject.diagram)();
        let lines: Vec<&str> = diagram.lines().collect();
        for pair in
            lines.windows(2).filter(|pair| pair[0].starts_with('+') && pair[1].starts_with(['|', '/', '~']))
        {
            let end = pair[1].chars().count() - 1;
            assert!(pair[0].chars().nth(end) == Some('+'), "{diagram}");
        }
    }
}
