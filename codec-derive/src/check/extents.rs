//! Lengths that can be none, and fields that an open end leaves no room for.

use syn::{Expr, ExprLit, Lit};

use super::refuse;
use crate::expr::Expression;
use crate::model::{Amount, Coding, Count, Field, Presence, Record};
use crate::syntax::types::Number;
use crate::syntax::ungroup;

pub fn check_amounts(record: &Record, index: usize) -> syn::Result<()> {
    let field = &record.fields[index];
    let amounts = field.region.iter().map(|region| &region.size).chain(field.len());
    for amount in amounts.filter_map(Amount::expression) {
        check_is_no_type(amount)?;
        check_sign(amount)?;
    }
    field.at.iter().chain(&field.leave).chain(record.padding_of(index)).try_for_each(check_sign)
}

fn check_is_no_type(size: &Expression) -> syn::Result<()> {
    let Expr::Path(path) = &size.written else { return Ok(()) };
    if size.mentions.is_empty() && path.path.get_ident().and_then(Number::named).is_some() {
        return refuse(
            path,
            "this is a type, not a length: to read the length just before the field, use `len_prefix` or `size_prefix`",
        );
    }
    Ok(())
}

fn check_sign(amount: &Expression) -> syn::Result<()> {
    if amount.as_literal().is_some_and(|amount| amount < 0) {
        return refuse(&amount.written, "lengths, padding and offsets count forwards: use zero or more");
    }
    Ok(())
}

pub fn check_terminator(field: &Field) -> syn::Result<()> {
    match &field.count {
        Some(Count::Terminator(end))
            if field.type_syntax().is_bytes() || matches!(field.coding, Coding::Text(_)) =>
        {
            check_unit("terminator", end)
        }
        _ => Ok(()),
    }
}

pub fn check_padding(field: &Field) -> syn::Result<()> {
    field.region.iter().flat_map(|region| &region.padding).try_for_each(|byte| check_unit("padded", byte))
}

/// Bytes and text end at one byte or code unit, and are padded with one.
fn check_unit(name: &str, unit: &Expression) -> syn::Result<()> {
    let Expr::Lit(ExprLit { lit, .. }) = ungroup(&unit.written) else { return Ok(()) };
    match lit {
        Lit::ByteStr(_) => {
            refuse(lit, format!("`{name}` takes one element, not a string: write `#[{name}(0)]`"))
        }
        Lit::Char(letter) if !letter.value().is_ascii() => refuse(
            lit,
            format!(
                "`{name}` takes one code unit, and this may be several: use an ASCII character or a number"
            ),
        ),
        _ => Ok(()),
    }
}

/// What the tokens show to follow a field must fit in what it leaves.
pub fn check_leave(record: &Record, index: usize) -> syn::Result<()> {
    let Some(leave) = &record.fields[index].leave else { return Ok(()) };
    let later = &record.steps[record.step_of(index) + 1..];
    let least: usize = later.iter().filter_map(|step| record.inline_size(step)).sum();
    if leave.as_literal().is_some_and(|leave| leave < least as i128) {
        return refuse(
            &leave.written,
            format!("more bytes than this follow the field: leave at least {least}"),
        );
    }
    Ok(())
}

/// Nothing can follow a field that reads to the end, and only more of the same an `optional` one.
pub fn check_successor(record: &Record, index: usize) -> syn::Result<()> {
    let field = &record.fields[index];
    let is_rest = field.takes_all() && field.at.is_none();
    let name = field.name();
    if is_rest && record.has_filler_after(index) {
        return Err(syn::Error::new(
            field.span,
            format!(
                "`{name}` takes the rest, so no padding can follow it: give it a `size`, or remove the padding"
            ),
        ));
    }
    let Some(next) = record.successor(index).filter(|next| !next.is_broken) else { return Ok(()) };
    let may_be_absent = !next.is_always_present() || matches!(next.count, Some(Count::Rest));
    let message = match field.presence {
        _ if is_rest && field.is_always_present() => format!(
            "`{name}` takes the rest, so no field can follow it: move this one before it, or give `{name}` a length or size"
        ),
        Presence::Optional if !may_be_absent => format!(
            "`{name}` is absent only at the end of the input, so this field could never follow then: make it `#[optional]` too, or move it"
        ),
        Presence::When(_) if is_rest && !may_be_absent => format!(
            "`{name}` takes the rest when it is present, so this field could not follow: move it, or give `{name}` a length or size"
        ),
        _ => return Ok(()),
    };
    Err(syn::Error::new(next.span, message))
}
