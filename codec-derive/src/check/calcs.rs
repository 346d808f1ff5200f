//! Fields that encoding is asked to work out, and cannot.

use super::refuse;
use crate::model::{Coding, Direction, Field, Record};
use crate::syntax::mistakes::Mistakes;
use crate::syntax::types::TypeSyntax;

pub fn check(record: &Record, index: usize) -> syn::Result<()> {
    check_cycle(record, index)?;
    check_flag(record, &record.fields[index])?;
    check_hidden(record, index)
}

/// Reports the first field of a cycle, and not those that only wait for it.
fn check_cycle(record: &Record, index: usize) -> syn::Result<()> {
    let Some(calc) = record.fields[index].calc.as_ref().filter(|_| record.plan.calc(index).is_none()) else {
        return Ok(());
    };
    let mut reached = record.calc_inputs(index).fields;
    let mut next = 0;
    while let Some(&field) = reached.get(next) {
        let named = if field > index { record.calc_inputs(field).fields } else { Vec::new() };
        reached.extend(named.into_iter().filter(|field| !reached.contains(field)).collect::<Vec<_>>());
        next += 1;
    }
    if !reached.contains(&index) {
        return Ok(());
    }
    let name = record.fields[index].name();
    refuse(
        &calc.written,
        format!(
            "`{name}` is calculated from itself, here or through another `calc`: name the fields that it describes instead"
        ),
    )
}

fn check_flag(record: &Record, field: &Field) -> syn::Result<()> {
    let (Some(flag), Some(condition)) = (&field.flag, field.condition()) else { return Ok(()) };
    let target = &record.fields[flag.target.field];
    let reason = match target.coding {
        _ if field.is_hidden() => {
            return refuse(
                &condition.written,
                "a hidden field does not say whether it is there, so it cannot set a flag: remove `computed`",
            );
        }
        Coding::Skip(_) => "is not on the wire",
        _ if target.is_stored => "is `stored`",
        _ if target.calc.is_some() || target.checksum.is_some() => "is worked out in another way",
        _ if matches!(TypeSyntax::of(&target.ty), TypeSyntax::Reference) => "lies in the input",
        _ => return Ok(()),
    };
    refuse(
        &condition.written,
        format!("encoding cannot set `{}`, which {reason}: remove `computed`", target.name()),
    )
}

fn check_hidden(record: &Record, index: usize) -> syn::Result<()> {
    let field = &record.fields[index];
    let flags = record.fields.iter().filter_map(|field| Some(&field.flag.as_ref()?.target));
    let tables = record.plan.tables.iter().filter(|table| table.members.is_empty()).map(|table| &table.table);
    let mut set = record.plan.solves.iter().map(|solve| &solve.unknown).chain(flags).chain(tables);
    let is_worked_out = set.any(|mention| mention.field == index && mention.members.is_empty())
        || field.calc.is_some()
        || field.checksum.is_some()
        || matches!(field.coding, Coding::Skip(_))
        || matches!(TypeSyntax::of(&field.value_type), TypeSyntax::Empty);
    if !field.is_hidden() || is_worked_out || record.fields.iter().any(|field| field.is_broken) {
        return Ok(());
    }
    let message = format!(
        "nothing tells encoding what to write for `{}`, which is hidden: add `#[codec(calc(..))]`, or remove `hidden`",
        field.name()
    );
    Err(syn::Error::new(field.span, message))
}

/// A measure needs fields that have a place, and is complete only after the last of them.
pub fn check_measures(record: &Record, mistakes: &mut Mistakes) {
    for expression in record.expressions(Direction::Encode) {
        let mut ends = expression
            .measures
            .iter()
            .filter_map(|measure| measure.ends())
            .flatten()
            .map(|end| &record.fields[end]);
        if let Some(field) = ends.find(|field| matches!(field.coding, Coding::Skip(_) | Coding::Tag)) {
            let message =
                format!("`{}` has no bytes of its own to measure: name a field that has", field.name());
            mistakes.on(&expression.written, message);
        }
    }
    for (index, field) in record.fields.iter().enumerate() {
        let own = field.check.iter().chain(&field.update).chain(record.padding_of(index));
        for expression in
            own.filter(|expression| !expression.measures.iter().all(|measure| measure.precedes(index)))
        {
            let message = format!(
                "`{}` is measured only once all of it is there: move this to the next field",
                field.name()
            );
            mistakes.on(&expression.written, message);
        }
    }
}
