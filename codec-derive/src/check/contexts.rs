//! Contexts that borrow what does not live long enough.

use quote::ToTokens;
use syn::Expr;

use super::refuse;
use crate::expr::Expression;
use crate::model::{Coding, Record};
use crate::syntax::mistakes::Mistakes;
use crate::syntax::premise::Premise;
use crate::syntax::types::{ListKind, TypeSyntax};
use crate::syntax::ungroup;

/// A type's context can name only lifetimes that outlive the value, and a borrow of a field does not.
pub fn check_borrow(record: &mut Record, index: usize, mistakes: &mut Mistakes) -> syn::Result<()> {
    let field = &record.fields[index];
    let borrowed = |context: &Option<Expression>| borrowed(record, &context.as_ref()?.written);
    let (Some(context), Some(_)) = (&field.context.decode, borrowed(&field.context.encode)) else {
        return Ok(());
    };
    // A module's functions and a wire type can take a borrow of any lifetime.
    let is_typed = matches!(field.coding, Coding::Plain | Coding::TagFrom(_)) && field.via.is_none();
    let Some(lender) = borrowed(&field.context.decode).filter(|_| is_typed) else { return Ok(()) };
    let (ty, name) = (&record.fields[lender].ty, record.fields[lender].name());
    let message = format!(
        "a context cannot borrow from the field `{name}`, which moves into the value: give it `{name}.clone()` and declare the context with that type, or make `{name}` itself a reference into the input"
    );
    let error = syn::Error::new_spanned(&context.written, &message);
    let guard = match (TypeSyntax::of(ty), Premise::as_named(ty)) {
        (TypeSyntax::Array(..) | TypeSyntax::Number(_), _) => return refuse(&context.written, message),
        (TypeSyntax::List(ListKind::Owned, _), Some(premise)) => mistakes.if_true(premise, error),
        // It may lead to bytes of the input.
        _ if ty.to_token_stream().to_string().contains('\'') => return Ok(()),
        _ => mistakes.if_false(Premise::is(ty, "Reference"), error),
    };
    guard.surround(&mut record.fields[index].value_type);
    Ok(())
}

/// The field of `&field` or `&field[start..end]`.
fn borrowed(record: &Record, context: &Expr) -> Option<usize> {
    let Expr::Reference(reference) = ungroup(context) else { return None };
    let place = match ungroup(&reference.expr) {
        Expr::Index(slice) if matches!(ungroup(&slice.index), Expr::Range(_)) => ungroup(&slice.expr),
        place => place,
    };
    let name = place.to_token_stream().to_string();
    record.fields.iter().position(|field| field.name() == name)
}
