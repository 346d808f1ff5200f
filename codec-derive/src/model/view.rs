//! The part of a layout that a view covers.

use syn::{Generics, Ident};

use super::{Amount, Body, Coding, Direction, Field, Layout, PerDirection, Plan, Record, Step};
use crate::expr::Expression;
use crate::syntax::has_name;
use crate::syntax::mistakes::Mistakes;
use crate::syntax::types::{TypeSyntax, has_unknown};

/// Leaves the steps that a view may cover, with every field taken as it is stored.
pub fn narrow(layout: &mut Layout, mistakes: &mut Mistakes) {
    let Body::Struct(record) = &mut layout.body else {
        return mistakes.on(
            &layout.name,
            "an enum has no view, since its fields have no fixed places: derive `View` on the struct that holds it",
        );
    };
    let mut end = end_of_view(record);
    if let Some(first) = record.fields[..end].iter().position(Field::looks_variable) {
        // If the view does end there, nothing may be asked of the fields beyond.
        let has_context = layout.context.decode.is_some() || layout.context.encode.is_some();
        let asks = |index: &usize| !asks_nothing(record, *index, &layout.generics, has_context);
        end = (first..end).find(asks).unwrap_or(end);
        record.fields[first].may_end_view = true;
    }
    let is_inside =
        |step: &Step| matches!(step, Step::Filler(_, None)) || (0..end).any(|field| step.belongs_to(field));
    let steps = record.steps.iter().take_while(|step| is_inside(step) && may_be_fixed(record, step)).count();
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
    let ends = |field: &Field| field.ends_view || !has_one_size(field);
    record.fields.iter().position(ends).unwrap_or(record.fields.len())
}

/// Whether the tokens leave room for a field to have a fixed size, or in a bit stream a fixed width.
fn has_one_size(field: &Field) -> bool {
    let is_constant = |expression: &Expression| expression.as_constant().is_some();
    match field.coding {
        _ if field.at.is_some() || field.region.is_some() => field.may_be_fixed(),
        _ if field.width().is_some_and(|width| !is_constant(width)) => false,
        Coding::Each(_) if field.len().and_then(Amount::expression).is_some_and(is_constant) => {
            field.is_always_present() && field.partial.is_none()
        }
        _ => field.may_be_fixed(),
    }
}

fn may_be_fixed(record: &Record, step: &Step) -> bool {
    match step {
        _ if !record.is_bitstream => record.may_be_fixed(step),
        Step::Filler(filler, _) => filler.expression().is_none_or(|size| size.as_constant().is_some()),
        Step::Field(index) => has_one_size(&record.fields[*index]),
        Step::Run(_) => true,
    }
}

/// Whether a view can have a field with no bound, context or method name that it would not need otherwise.
fn asks_nothing(record: &Record, index: usize, generics: &Generics, has_context: bool) -> bool {
    let field = &record.fields[index];
    let (ty, wire) = (&field.ty, field.wire_type());
    let is_parameter = |name: &Ident| {
        generics.type_params().any(|parameter| parameter.ident == *name)
            || generics.const_params().any(|parameter| parameter.ident == *name)
            || name == "Self" && generics.params.len() > generics.lifetimes().count()
    };
    let needs_more = match field.coding {
        _ if field.at.is_some() => false,
        // Nothing says that these can be written.
        Coding::With(_) | Coding::TagFrom(_) => true,
        _ if field.context.decode.is_some() || field.context.encode.is_some() => true,
        Coding::Plain => has_context && has_unknown(wire) && !is_replaceable(record, index),
        _ => false,
    };
    let is_setter = |setter: &Field, of: &Field| setter.name().strip_prefix("set_") == Some(of.name());
    !(has_name(code!(#ty #wire), &is_parameter)
        || needs_more
        || unseen(record, field).is_some()
        || record.fields[..index].iter().any(|other| is_setter(field, other) || is_setter(other, field)))
}

/// Whether a view's code would compile as well with another type in the field.
pub fn is_replaceable(record: &Record, index: usize) -> bool {
    let field = &record.fields[index];
    let mut mentions = record.expressions(Direction::Decode).flat_map(|expression| &expression.mentions);
    matches!(field.coding, Coding::Plain)
        && field.has_accessors()
        && has_unknown(&field.ty)
        && field.via.is_none()
        && field.count.is_none()
        && mentions.all(|mention| mention.field != index)
}

/// A view has only its own bytes, so no context and nothing behind an offset.
fn unseen<'a>(record: &Record, field: &'a Field) -> Option<&'a Expression> {
    let mut expressions =
        [Direction::Decode, Direction::Encode].into_iter().flat_map(|direction| field.expressions(direction));
    expressions.find(|expression| field.has_accessors() && !can_evaluate(record, expression))
}

fn refuse_unseen(record: &Record, mistakes: &mut Mistakes) {
    for field in &record.fields {
        if let Some(expression) = unseen(record, field) {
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
            && !matches!(TypeSyntax::of(&self.ty), TypeSyntax::Empty)
    }

    /// The expressions that reading or writing this field alone evaluates.
    pub fn expressions(&self, direction: Direction) -> impl Iterator<Item = &Expression> {
        let fillers = self.before.iter().chain(&self.after).filter_map(|filler| filler.expression());
        self.parameters(direction)
            .into_iter()
            .chain(self.constraints())
            .chain(&self.check)
            .chain(self.skip_value())
            .chain(fillers)
    }
}
