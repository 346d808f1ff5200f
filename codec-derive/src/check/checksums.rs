//! Checksums that cannot be kept in their field, or computed over their range.

use super::refuse;
use crate::model::{Coding, Field, Layout, Record};
use crate::syntax::mistakes::Mistakes;
use crate::syntax::premise::Premise;
use crate::syntax::types::{NumberKind, TypeSyntax, is_unknown};

pub fn check_type(field: &mut Field, mistakes: &mut Mistakes) -> syn::Result<()> {
    let is_unsigned = TypeSyntax::of(&field.value_type)
        .integer()
        .is_some_and(|integer| integer.kind == NumberKind::Unsigned);
    if field.checksum.is_none() || is_unsigned {
        return Ok(());
    }
    let ty = &mut field.value_type;
    let message = "a checksum is kept in an unsigned integer: use `u8`, `u16`, `u32`, `u64` or `u128`";
    if !is_unknown(ty) {
        return refuse(ty, message);
    }
    let guard = mistakes.if_false(Premise::is(&*ty, "Unsigned"), syn::Error::new_spanned(&*ty, message));
    guard.surround(ty);
    guard.surround(&mut field.ty);
    field.guard = Some(guard);
    Ok(())
}

pub fn check(layout: &Layout, record: &Record, index: usize) -> syn::Result<()> {
    let field = &record.fields[index];
    let Some(sum) = &field.checksum else { return Ok(()) };
    let mistake = |message: &str| Err(syn::Error::new(sum.span, message));
    let on_byte = |field: usize, at_end: bool| {
        record.run_of(field).is_none_or(|(run, member)| {
            let bit = member.first_bit + if at_end { member.bits() } else { 0 };
            bit == if at_end { run.bits } else { 0 } || (bit % 8 == 0 && !layout.order.may_override())
        })
    };
    if !(sum.is_from_start || on_byte(sum.first, false)) || !on_byte(sum.last, true) {
        return mistake(
            "a checksum covers whole bytes, but this range starts or ends inside a run: widen it to the run's ends",
        );
    }
    if field.width().is_some() {
        return mistake("a checksum's own field has one width: write it as a literal");
    }
    if field.bit_holder().is_some() && !matches!(field.coding, Coding::Bits { elements: None, .. }) {
        return mistake(
            "a checksum is one bit field, and no list of them: wrap the list in a type of its own",
        );
    }
    let is_unordered =
        |field: &usize| record.fields[*field].checksum.is_some() && !record.plan.checksums.contains(field);
    if (0..record.fields.len()).rfind(is_unordered) == Some(index) {
        return mistake(
            "this checksum and an earlier one cover each other, so neither can be computed first: narrow a range",
        );
    }
    Ok(())
}
