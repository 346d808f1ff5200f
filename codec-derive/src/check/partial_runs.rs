//! Why a run of bit fields ends inside a byte.
//!
//! Reserved bits always make it compile, but move every later field. So they are offered only where
//! the bits that are missing may really be spare.

use proc_macro2::Span;

use crate::model::{Coding, Field, Filler, Record, Run, Step};
use crate::syntax::mistakes::Mistakes;
use crate::syntax::types::{NumberKind, TypeSyntax, is_unknown};

const BY_HAND: &str = "read the whole run in one field, with `#[with(module)]` and a `BitReader`";
const AS_MEMBER: &str = "give it `#[bits(N)]` with its width if that never varies, and give its type `#[codec(bitstream)]` unless that is an enum without payloads or a newtype; or give both types `#[codec(bitstream)]`";
const AS_STREAM: &str = "give the type `#[codec(bitstream)]`";

/// The steps after `position` that take bytes.
fn later(record: &Record, position: usize) -> impl Iterator<Item = (usize, &Step)> {
    record.steps.iter().enumerate().skip(position + 1).filter(|(_, step)| !record.takes_no_bytes(step))
}

/// The later step that makes whole bytes of the one at `position`. With it, one run was meant.
fn completion(record: &Record, position: usize) -> Option<usize> {
    let mut bits = odd_bits(record, &record.steps[position]);
    later(record, position).find_map(|(position, step)| {
        bits += odd_bits(record, step);
        (bits % 8 == 0).then_some(position)
    })
}

/// Reports the step at `position` if it ends inside a byte, and gives the last step that this explains.
/// `name` stands for a tag.
pub fn check(record: &Record, position: usize, name: Span, mistakes: &mut Mistakes) -> Option<usize> {
    match &record.steps[position] {
        step if odd_bits(record, step) == 0 => None,
        Step::Run(run) => Some(report(record, run, position, name, mistakes)),
        Step::Field(index) => {
            let message = format!(
                "a bit field with `when`, `optional` or `at` is a run of its own, so it must fill whole bytes: if the rest of its bytes come and go with it, move them all to a struct and put the attribute on that; otherwise {AS_STREAM}"
            );
            mistakes.at(record.fields[*index].span, message);
            completion(record, position).or(Some(position))
        }
        Step::Filler(..) => None,
    }
}

fn report(record: &Record, run: &Run, position: usize, name: Span, mistakes: &mut Mistakes) -> usize {
    let last = run.members.last().map_or(name, |member| record.fields[member.field].span);
    let completion = completion(record, position);
    let partial = later(record, position).filter(|(_, step)| odd_bits(record, step) != 0);
    let end = completion.or(partial.last().map(|(position, _)| position));
    let (bits, missing) = (run.bits, run.size() * 8 - run.bits);
    let counted = if run.tag_bits > 0 { ", with the tag," } else { "" };
    let size = format!("has {bits} {}, which is not whole bytes", if bits == 1 { "bit" } else { "bits" });
    let spare = format!("add a field `#[bits({missing})] reserved: ()`");

    let (span, message) = match later(record, position).next().map(|(_, step)| step) {
        Some(Step::Filler(Filler::Magic(_), Some(owner))) if completion.is_some() || record.fields[*owner].bit_type().is_some() => (
            last,
            "the magic after this field ends its run inside a byte, as magic is whole bytes: for constant bits, use a field with `#[check(name == value)]`".to_owned(),
        ),
        Some(Step::Filler(..)) if completion.is_some() => (
            last,
            "the padding after this field ends its run inside a byte, as padding is whole bytes: replace it with a field `#[bits(N)] padding: ()`".to_owned(),
        ),
        Some(Step::Run(next)) if completion.is_some() => (
            next.members.first().map_or(last, |member| record.fields[member.field].span),
            format!("`new_run` starts on a byte, but the run before it{counted} {size}: remove `new_run`, or move it to a field that starts a byte"),
        ),
        Some(&Step::Field(index)) if completion.is_some() || end.is_some() && is_of_unknown_width(&record.fields[index]) => {
            let field = &record.fields[index];
            (field.span, format!("`{}` interrupts a run of bit fields inside a byte: {}", field.name(), how_to_join(field)))
        }
        next => {
            let before = record.steps[..position].iter().rfind(|step| !record.takes_no_bytes(step));
            let may_belong = |step: Option<&Step>| match step? {
                Step::Field(index) => Some(&record.fields[*index]).filter(|field| is_of_unknown_width(field)),
                _ => None,
            };
            let neighbour = may_belong(next).or(may_belong(before).filter(|field| !matches!(field.coding, Coding::Bits { .. })));
            let fix = neighbour.map_or(format!("{spare}, or change a width"), |field| {
                let (name, join) = (field.name(), how_to_join(field));
                format!("if `{name}` shares a byte with it, {join}; only if the format has spare bits here, {spare}")
            });
            mistakes.at(last, format!("the run that ends here{counted} {size}: {fix}; if the type is meant to end inside a byte, give it `#[codec(bitstream)]`"));
            return position;
        }
    };
    mistakes.at(span, message);
    end.unwrap_or(position)
}

/// How many bits a step has beyond whole bytes.
fn odd_bits(record: &Record, step: &Step) -> usize {
    match step {
        Step::Run(run) => run.bits % 8,
        Step::Field(index) => match record.fields[*index].coding {
            Coding::Bits { width, elements } => Run::single(*index, width, elements).bits % 8,
            _ => 0,
        },
        Step::Filler(..) => 0,
    }
}

/// Whether a field may be meant to take part of a byte.
fn is_of_unknown_width(field: &Field) -> bool {
    match field.coding {
        Coding::Bits { .. } | Coding::Packed(_) => true,
        Coding::Plain if field.at.is_none() && field.region.is_none() && field.count.is_none() => {
            matches!(field.type_syntax(), TypeSyntax::Other | TypeSyntax::Bool | TypeSyntax::Empty)
        }
        _ => false,
    }
}

/// What makes a field part of the run beside it, with every bit where it was meant to be.
fn how_to_join(field: &Field) -> String {
    let is_plain = matches!(field.coding, Coding::Plain);
    match field.type_syntax() {
        _ if field.at.is_some() => "move it after the run, since it takes no bytes here".to_owned(),
        _ if !field.is_always_present() => format!("a run has no conditions, so {AS_STREAM}"),
        _ if field.region.is_some() || field.count.is_some() => format!(
            "a length or size counts from a whole byte, so use an array with `#[bits(N)]` if the length is constant, or {AS_STREAM}"
        ),
        _ if matches!(field.coding, Coding::TagFrom(_)) => format!("{AS_STREAM}, and the enum too"),
        _ if !is_plain => BY_HAND.to_owned(),
        _ if field.endian.is_some() => AS_STREAM.to_owned(),
        TypeSyntax::Number(number) if number.kind != NumberKind::Float => {
            format!("give it `#[bits({})]`", number.bits)
        }
        TypeSyntax::Number(number) => {
            format!("keep its bits in a `#[bits({0})]` field of type `u{0}`, or {AS_STREAM}", number.bits)
        }
        TypeSyntax::Bool => "give it `#[bits(1)]`, or `#[bits(8)]` if it takes eight".to_owned(),
        TypeSyntax::Empty => "give it `#[bits(N)]` with its width".to_owned(),
        TypeSyntax::Array(..) => "give it `#[bits(N)]` with the width of one element".to_owned(),
        TypeSyntax::Tuple(_) => "make each of its parts a field with `#[bits(N)]`".to_owned(),
        _ if is_unknown(field.wire_type()) => AS_MEMBER.to_owned(),
        _ => BY_HAND.to_owned(),
    }
}
