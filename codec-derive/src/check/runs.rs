//! Runs of bit fields that do not fill bytes, or whose order is not stated.

use proc_macro2::Span;

use super::partial_runs;
use crate::model::{Body, Coding, Layout, Record, Run, Step, TagPlace};
use crate::syntax::mistakes::Mistakes;

pub fn check(layout: &Layout, mistakes: &mut Mistakes) {
    let before = mistakes.count();
    let mut splits_byte = None;
    for (index, record) in layout.records().into_iter().enumerate() {
        // What was refused may have been the width of the tag, which starts a run.
        if layout.is_broken && matches!(layout.body, Body::Enum(_)) {
            continue;
        }
        let name = match &layout.body {
            Body::Enum(choice) => choice.variants[index].name.span(),
            Body::Struct(_) => layout.name.span(),
        };
        let mut explained = None;
        for (position, step) in record.steps.iter().enumerate() {
            if is_in_doubt(record, step) || Some(position) <= explained {
                continue;
            }
            explained = partial_runs::check(record, position, name, mistakes);
            match step {
                _ if explained.is_some() => {}
                Step::Run(run) => {
                    check_reversal(layout, record, run, name, mistakes);
                    let split = run
                        .members
                        .iter()
                        .find(|member| member.width % 8 != 0)
                        .map(|member| record.fields[member.field].span);
                    splits_byte = splits_byte.or(split).or((run.tag_bits % 8 != 0).then_some(name));
                }
                Step::Field(index) => match (&record.fields[*index].coding, record.fields[*index].span) {
                    (Coding::Bits { width, .. } | Coding::Packed(width), span) if width % 8 != 0 => {
                        splits_byte = splits_byte.or(Some(span))
                    }
                    _ => {}
                },
                Step::Filler(..) => {}
            }
        }
    }
    if mistakes.count() == before {
        check_variant_widths(layout, mistakes);
    }
    let is_unstated = layout.order.endian.is_none() && layout.order.high_first.is_none();
    // An order that was refused or misplaced has had its error.
    let is_sound = !layout.is_broken && !layout.fields().any(|field| field.is_broken);
    if let Some(span) = splits_byte.filter(|_| is_unstated && is_sound) {
        let message = "this splits a byte, and nothing says which end of it comes first: give the type `#[endian(big)]` if fields start at the top bit of the first byte, or `#[endian(little)]` if at its bottom bit";
        mistakes.at(span, message);
    }
}

/// Whether a field with a mistake is in a step, or beside it and may have been meant to join it.
fn is_in_doubt(record: &Record, step: &Step) -> bool {
    let is_inside = |index: usize| step.belongs_to(index);
    let has_only_tag = matches!(step, Step::Run(run) if run.members.is_empty());
    record.fields.iter().enumerate().filter(|(_, field)| field.is_broken).any(|(index, field)| {
        let is_beside = is_inside(index + 1) || index.checked_sub(1).map_or(has_only_tag, is_inside);
        is_inside(index) || is_beside && !field.type_syntax().is_list()
    })
}

fn check_reversal(layout: &Layout, record: &Record, run: &Run, name: Span, mistakes: &mut Mistakes) {
    let (span, bits) = (run.members.last().map_or(name, |member| record.fields[member.field].span), run.bits);
    if bits > 128 && layout.order.may_override() {
        mistakes.at(span, format!("`bit_order` can reverse a run of up to 128 bits, and this one has {bits}: split it with `#[new_run]`"));
    }
}

/// With the fields reversed, where the tag lies depends on the width of its run.
fn check_variant_widths(layout: &Layout, mistakes: &mut Mistakes) {
    let Body::Enum(choice) = &layout.body else { return };
    if choice.tag_place != TagPlace::InRun
        || !layout.order.may_override()
        || layout.is_broken
        || layout.fields().any(|field| field.is_broken)
    {
        return;
    }
    let mut widths =
        choice.variants.iter().filter_map(|variant| Some((&variant.name, variant.record.tag_run()?.bits)));
    let Some((first, expected)) = widths.next() else { return };
    for (name, bits) in widths.filter(|(_, bits)| *bits != expected) {
        mistakes.at(name.span(), format!("under `bit_order` every variant's run must have one width, but this has {bits} bits and `{first}` has {expected}: add reserved bits"));
    }
}
