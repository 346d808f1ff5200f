//! Names that mean nothing at the time that an expression is evaluated, or not what it takes them for.

use crate::expr::{Expression, Mention};
use crate::model::{Direction, Layout, Record, Step};
use crate::syntax::mistakes::Mistakes;
use crate::syntax::types::TypeSyntax;

pub fn check(layout: &Layout, record: &Record, mistakes: &mut Mistakes) {
    check_sums(record, mistakes);
    check_contexts(layout, record, mistakes);
    check_skipped(record, mistakes);
    check_dereferences(record, mistakes);
}

fn check_sums(record: &Record, mistakes: &mut Mistakes) {
    for (index, field) in record.fields.iter().enumerate().filter(|(_, field)| !field.is_broken) {
        let parameters = field
            .parameters(Direction::Encode)
            .into_iter()
            .chain(record.padding_of(index))
            .chain(&field.calc);
        for expression in parameters.filter(|expression| record.plan.names_checksum(record, expression)) {
            mistakes.on(&expression.written, "a checksum is known only once all is written, so it cannot decide what is written: name another field");
        }
    }
}

fn check_contexts(layout: &Layout, record: &Record, mistakes: &mut Mistakes) {
    let is_skip_value = |expression: &Expression| {
        record
            .fields
            .iter()
            .filter_map(|field| field.skip_value())
            .any(|value| std::ptr::eq(value, expression))
    };
    for (direction, verb) in [(Direction::Decode, "decoding"), (Direction::Encode, "encoding")] {
        let is_evaluated =
            |expression: &&Expression| direction == Direction::Decode || !is_skip_value(expression);
        let named =
            record.expressions(direction).filter(is_evaluated).find(|expression| expression.names_context);
        if let (Some(expression), None) = (named, &layout.context[direction]) {
            mistakes.on(&expression.written, format!("this names a context that {verb} does not have: declare it with `#[context(..)]`, for both directions"));
        }
    }
}

fn check_skipped(record: &Record, mistakes: &mut Mistakes) {
    for (position, step) in record.steps.iter().enumerate() {
        let Step::Run(run) = step else { continue };
        let is_unread = |mention: &Mention| record.step_of(mention.field) > position;
        let fields = run.members.iter().map(|member| &record.fields[member.field]);
        for expression in fields.flat_map(|field| field.check.iter().chain(&field.update)) {
            if expression.mentions.iter().any(is_unread) {
                let message =
                    "a skipped field among bit fields gets its value after them: move it before the run";
                mistakes.on(&expression.written, message);
            }
        }
    }
}

fn check_dereferences(record: &Record, mistakes: &mut Mistakes) {
    for (index, star) in record.expressions(Direction::Decode).flat_map(Expression::dereferences) {
        let field = &record.fields[index];
        if matches!(
            TypeSyntax::of(&field.ty),
            TypeSyntax::Number(_) | TypeSyntax::PointerSized | TypeSyntax::Bool
        ) {
            mistakes.at(
                star,
                format!("`{}` is the field's value, not a reference: remove the `*`", field.name()),
            );
        }
    }
}
