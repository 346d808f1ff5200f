//! The part of a layout that a view covers.

use super::{Body, Coding, Direction, Field, Layout, PerDirection, Plan, Record, Step};
use crate::expr::Expression;
use crate::syntax::mistakes::Mistakes;
use crate::syntax::spelling::Spelling;

/// Leaves the steps that a view may cover, with every field taken as it is stored.
pub fn narrow(layout: &mut Layout, mistakes: &mut Mistakes) {
    let Body::Struct(record) = &mut layout.body else {
        return mistakes.on(
            &layout.name,
            "an enum has no view, since its fields have no fixed places: derive `View` on the struct that holds it",
        );
    };
    let end = end_of_view(record);
    let is_inside =
        |step: &Step| matches!(step, Step::Filler(_, None)) || (0..end).any(|field| step.belongs_to(field));
    let steps = record.steps.iter().take_while(|step| is_inside(step) && record.may_be_fixed(step)).count();
    record.steps.truncate(steps);
    record.fields.truncate(end);
    if let Some(Step::Run(run)) = record.steps.last_mut() {
        run.members.retain(|member| member.field < end);
    }
    let placed = |field: &usize| {
        record.steps.iter().any(|step| !matches!(step, Step::Filler(..)) && step.belongs_to(*field))
    };
    let end = (0..end).take_while(placed).count();
    record.fields.truncate(end);
    record.plan = Plan::default();
    for field in &mut record.fields {
        (field.checksum, field.update) = (None, None);
    }
    refuse_unseen(record, mistakes);
    refuse_setter_names(record, mistakes);
    layout.context = PerDirection::default();
}

fn end_of_view(record: &Record) -> usize {
    let ends = |field: &Field| field.ends_view || !field.may_be_fixed() || field.looks_variable();
    record.fields.iter().position(ends).unwrap_or(record.fields.len())
}

/// A view has only its own bytes, so no context and nothing behind an offset.
fn refuse_unseen(record: &Record, mistakes: &mut Mistakes) {
    for field in record.fields.iter().filter(|field| field.has_accessors()) {
        let is_unseen = |expression: &&Expression| !can_evaluate(record, expression);
        let mut expressions = [Direction::Decode, Direction::Encode]
            .into_iter()
            .flat_map(|direction| field.expressions(direction));
        if let Some(expression) = expressions.find(is_unseen) {
            let name = field.name();
            mistakes.on(
                &expression.written,
                format!("a view has no context and follows no offset, so it cannot evaluate this: put `#[view_end]` on `{name}`"),
            );
        }
    }
}

fn refuse_setter_names(record: &mut Record, mistakes: &mut Mistakes) {
    let accessed = record.fields.iter().filter(|field| field.has_accessors());
    let names: Vec<String> = accessed.map(|field| field.name().to_owned()).collect();
    for field in record.fields.iter_mut().filter(|field| field.has_accessors()) {
        if let Some(other) = names.iter().find(|name| field.name().strip_prefix("set_") == Some(name)) {
            mistakes.at(
                field.span,
                format!("this field's getter would have the name of the setter of `{other}`: rename one"),
            );
            // The view that stands in for a broken one must not have the method twice.
            field.coding = Coding::Skip(None);
        }
    }
}

pub fn can_evaluate(record: &Record, expression: &Expression) -> bool {
    !expression.names_context
        && expression.mentions.iter().all(|mention| can_read(record, &record.fields[mention.field]))
}

/// Whether a view can tell the field's value.
pub fn can_read(record: &Record, field: &Field) -> bool {
    field.at.is_none() && field.skip_value().is_none_or(|value| can_evaluate(record, value))
}

impl Field {
    pub fn has_accessors(&self) -> bool {
        self.at.is_none()
            && !matches!(self.coding, Coding::Skip(_))
            && !matches!(Spelling::of(&self.ty), Spelling::Empty)
    }

    /// The expressions that reading or writing this field alone evaluates.
    pub fn expressions(&self, direction: Direction) -> impl Iterator<Item = &Expression> {
        let fillers = self.before.iter().chain(&self.after).filter_map(|filler| filler.expression());
        self.shaping(direction)
            .into_iter()
            .chain(self.announcing())
            .chain(&self.check)
            .chain(self.skip_value())
            .chain(fillers)
    }
}
