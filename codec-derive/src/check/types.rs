//! Fields whose type does not suit their attributes.

use syn::{Ident, Type};

use super::extents::check_terminator;
use super::refuse;
use crate::model::{Amount, Coding, Count, Field, Record};
use crate::syntax::mistakes::{Mistakes, NO_EXTENT};
use crate::syntax::types::{ListKind, Number, NumberKind, TypeSyntax, element_mut, ungroup};

const NO_STRING: &str = "a string has no bit fields: keep its codes in a `Vec<u8>`";
const FIXED_WIDTH: &str = "a bit field has a fixed width: remove its length or size";

pub fn check(record: &mut Record, index: usize, mistakes: &mut Mistakes) -> syn::Result<()> {
    let is_in_broken_run = record.run_of(index).is_some_and(|(run, _)| run.bits % 8 != 0);
    let field = &mut record.fields[index];
    let (result, has_extent) = (check_syntax(field), field.region.is_some() || field.count.is_some());
    let is_wrong_anyway = match field.coding {
        Coding::Bits { .. } | Coding::Width(_) => {
            has_extent || is_in_broken_run && field.type_syntax().is_list()
        }
        Coding::Text(_) => !has_extent,
        _ => false,
    };
    if is_wrong_anyway {
        return result;
    }
    if let Some(guard) = mistakes.if_as_named(field.wire_type(), result)? {
        // The bounds and widths of a list are found from its elements, so its own syntax stays.
        let has_elements = match field.type_syntax() {
            TypeSyntax::List(ListKind::Owned | ListKind::Seq, _) => has_extent,
            syntax => matches!(syntax, TypeSyntax::Array(..)),
        };
        let ty = field.via.as_mut().unwrap_or(&mut field.value_type);
        match element_mut(ty).filter(|_| has_elements) {
            Some(element) => guard.surround(element),
            None => guard.surround(ty),
        }
        field.guard = Some(guard);
    }
    let len =
        field.count.iter_mut().filter_map(|count| if let Count::Len(len) = count { Some(len) } else { None });
    for amount in field.region.iter_mut().map(|region| &mut region.size).chain(len) {
        let Amount::Prefix(ty) = amount else { continue };
        mistakes.if_as_named(ty, check_prefix(ty))?.inspect(|guard| guard.surround(ty));
    }
    Ok(())
}

fn check_prefix(ty: &Type) -> syn::Result<()> {
    match TypeSyntax::of(ty) {
        TypeSyntax::PointerSized => {
            refuse(ty, "this type's width differs between targets: use `u32` or `u64`")
        }
        TypeSyntax::Varint(_) | TypeSyntax::Other => Ok(()),
        syntax if syntax.integer().is_some() => Ok(()),
        _ => refuse(
            ty,
            "this type cannot hold a length: use an integer or a varint, such as `u16` or `Leb128<u32>`",
        ),
    }
}

/// What is wrong with a field if its type is what it is spelled as.
fn check_syntax(field: &Field) -> syn::Result<()> {
    let (ty, syntax) = (field.wire_type(), field.type_syntax());
    let has_extent = field.region.is_some() || field.count.is_some();
    let counts_elements = matches!(field.count, Some(Count::Len(_) | Count::Terminator(_) | Count::Until(_)));
    match (&field.coding, syntax) {
        (Coding::Skip(_) | Coding::With(_) | Coding::Tag, _) => Ok(()),
        _ if field.element().is_some() => Ok(()),
        (_, TypeSyntax::Option(_)) => refuse(
            ty,
            "nothing says when this `Option` is present: add `#[when(condition)]` or `#[optional]`",
        ),
        (_, TypeSyntax::Partial(_)) => {
            refuse(ty, "`Partial` holds the shortfall of a `partial` field: add `#[partial]`")
        }
        (Coding::Bits { .. } | Coding::Width(_), TypeSyntax::Text { .. }) if has_extent => {
            refuse(ty, NO_STRING)
        }
        (Coding::Bits { .. } | Coding::Width(_), _) if has_extent => refuse(ty, FIXED_WIDTH),
        (Coding::Each(_), TypeSyntax::Array(..)) if field.count.is_some() => refuse(ty, FIXED_WIDTH),
        (
            Coding::Bits { .. } | Coding::Packed(_) | Coding::Each(_),
            TypeSyntax::List(ListKind::Borrowed | ListKind::Seq, _),
        ) => refuse(ty, "elements that split bytes cannot be left in the input: use a `Vec` or an array"),
        (Coding::Text(_), TypeSyntax::Text { borrows: true }) => {
            refuse(ty, "text in another encoding is converted, so it cannot borrow: use `String`")
        }
        (Coding::Text(_), TypeSyntax::Text { .. } | TypeSyntax::Other) if has_extent => {
            check_terminator(field)
        }
        (Coding::Text(_), TypeSyntax::Other) => refuse(ty, NO_EXTENT),
        (Coding::Text(_), other) if !matches!(other, TypeSyntax::Text { .. }) => {
            refuse(ty, "`text` is for strings: use `String`, or remove it")
        }
        (Coding::TagFrom(_), TypeSyntax::Other | TypeSyntax::Box(_)) => Ok(()),
        (Coding::TagFrom(_), _) => {
            refuse(ty, "`tag_from` gives an enum its tag, and this is not one: remove it")
        }
        (Coding::Bits { .. } | Coding::Packed(_) | Coding::Width(_), TypeSyntax::Text { .. }) => {
            refuse(ty, NO_STRING)
        }
        (Coding::Plain | Coding::Text(_), _) if syntax.is_bytes() && !has_extent => {
            refuse(ty, NO_EXTENT.replace(" or, on", ", `#[terminator(0)]` or, on"))
        }
        _ if syntax.is_list() && !has_extent => refuse(ty, NO_EXTENT),
        (Coding::Packed(_), _)
            if !syntax.is_list() && !matches!(syntax, TypeSyntax::Array(..) | TypeSyntax::Other) =>
        {
            refuse(ty, FIXED_WIDTH)
        }
        (Coding::Bits { .. } | Coding::Packed(_) | Coding::Width(_) | Coding::Each(_), _) => {
            let width = field.bit_type().map_or(0, |(_, width)| width);
            field.bit_holder().map_or(Ok(()), |ty| check_bits(ty, width))
        }
        (_, TypeSyntax::CString) if counts_elements => {
            refuse(ty, "a C string ends at its own NUL: remove the attribute, or give it a `size`")
        }
        _ if counts_elements && !syntax.is_list() && !matches!(syntax, TypeSyntax::Other) => refuse(
            ty,
            "only a list or string has elements to count: use a `Vec`, or give the field a `size` or `size_prefix`",
        ),
        _ => check_parts(ty, true).and_then(|()| check_terminator(field)),
    }
}

/// Looks inside arrays, tuples, lists and boxes, where no attribute reaches.
fn check_parts(ty: &Type, is_whole_field: bool) -> syn::Result<()> {
    match TypeSyntax::of(ty) {
        _ if matches!(ungroup(ty), Type::Reference(reference) if reference.mutability.is_some()) => refuse(
            ty,
            "the input is shared, so it cannot be borrowed mutably: remove `mut`, and edit through a `View`",
        ),
        TypeSyntax::Reference => match ungroup(ty) {
            Type::Reference(reference) => check_in_place(&reference.elem, |name| format!("`{name}` itself")),
            _ => Ok(()),
        },
        TypeSyntax::PointerSized => refuse(
            ty,
            "this type's width differs between targets: use `u32` or `u64`, or keep it and add `#[via(u32)]`",
        ),
        syntax if syntax.is_list() && !is_whole_field => refuse(
            ty,
            "nothing says where this inner list or string ends: wrap it in a struct whose field has an extent",
        ),
        TypeSyntax::Option(_) => refuse(
            ty,
            "nothing says when this inner `Option` is present: wrap it in a struct whose field has `when` or `optional`",
        ),
        TypeSyntax::List(ListKind::Borrowed, element) => {
            check_in_place(element, |name| format!("`Seq<'_, {name}>` or `Vec<{name}>`"))
        }
        TypeSyntax::Array(inner, _)
        | TypeSyntax::List(_, inner)
        | TypeSyntax::Box(inner)
        | TypeSyntax::Varint(inner) => check_parts(inner, false),
        TypeSyntax::Tuple(tuple) => tuple.elems.iter().try_for_each(|element| check_parts(element, false)),
        _ => Ok(()),
    }
}

/// Refuses to borrow a number from the input. `copies` names what could hold it instead.
fn check_in_place(ty: &Type, copies: fn(&Ident) -> String) -> syn::Result<()> {
    match TypeSyntax::of(ty) {
        TypeSyntax::Number(Number { name, bits: 9.., .. }) => {
            let (copies, upper) = (copies(name), name.to_string().to_uppercase());
            refuse(
                ty,
                format!(
                    "the input is not aligned for a `{name}`: use {copies}, or borrow `zerocopy::big_endian::{upper}`"
                ),
            )
        }
        _ => Ok(()),
    }
}

fn check_bits(ty: &Type, width: u32) -> syn::Result<()> {
    match TypeSyntax::of(ty) {
        TypeSyntax::Number(number) if number.kind != NumberKind::Float && number.bits < width => {
            let wider = format!(
                "{}{}",
                if number.kind == NumberKind::Signed { 'i' } else { 'u' },
                width.next_power_of_two()
            );
            refuse(ty, format!("`{}` cannot hold {width} bits: use `{wider}`", number.name))
        }
        TypeSyntax::Number(number) if number.kind != NumberKind::Float => Ok(()),
        TypeSyntax::Number(_) => refuse(
            ty,
            "a float cannot be a bit field: add `#[via(i16, scale = 0.1)]` or the like, or keep its bits in an integer",
        ),
        TypeSyntax::Bool | TypeSyntax::Empty | TypeSyntax::Other => Ok(()),
        TypeSyntax::PointerSized => check_parts(ty, false),
        _ => refuse(
            ty,
            "this type cannot be a bit field: use an integer, `bool`, `()`, an enum without payloads, or a newtype of these",
        ),
    }
}
