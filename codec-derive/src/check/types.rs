//! Fields whose type does not suit their attributes.

use syn::{Ident, Type};

use super::refuse;
use crate::model::{Coding, Count, Field};
use crate::syntax::spelling::{ListKind, Number, NumberKind, Spelling, ungroup};

pub fn check(field: &Field) -> syn::Result<()> {
    let (ty, spelling) = (field.wire_type(), field.spelling());
    let has_extent = field.region.is_some() || field.count.is_some();
    let counts_elements = matches!(field.count, Some(Count::Len(_) | Count::Terminator(_) | Count::Until(_)));
    match (&field.coding, spelling) {
        (Coding::Skip(_) | Coding::With(_) | Coding::Tag, _) => Ok(()),
        (_, Spelling::Option(_)) => refuse(
            ty,
            "nothing says when this `Option` is present: add `#[when(condition)]` or `#[optional]`",
        ),
        (_, Spelling::Partial(_)) => {
            refuse(ty, "`Partial` holds the shortfall of a `partial` field: add `#[partial]`")
        }
        (Coding::Bits { .. }, _) if has_extent => {
            refuse(ty, "a bit field has a fixed width: remove its length or size")
        }
        (Coding::Bits { .. } | Coding::Packed(_), Spelling::List(ListKind::Borrowed | ListKind::Seq, _)) => {
            refuse(ty, "elements that split bytes cannot be left in the input: use a `Vec` or an array")
        }
        (Coding::Text(_), Spelling::Text { borrows: true }) => {
            refuse(ty, "text in another encoding is converted, so it cannot borrow: use `String`")
        }
        (Coding::Text(_), Spelling::Text { .. } | Spelling::Other) if has_extent => Ok(()),
        (Coding::Text(_), Spelling::Other) => refuse(ty, NO_EXTENT),
        (Coding::Text(_), other) if !matches!(other, Spelling::Text { .. }) => {
            refuse(ty, "`text` is for strings: use `String`, or remove it")
        }
        (Coding::TagFrom(_), Spelling::Other | Spelling::Box(_)) => Ok(()),
        (Coding::TagFrom(_), _) => {
            refuse(ty, "`tag_from` gives an enum its tag, and this is not one: remove it")
        }
        _ if spelling.is_list() && !has_extent => refuse(ty, NO_EXTENT),
        (Coding::Bits { .. } | Coding::Packed(_), _) => {
            field.bit_type().map_or(Ok(()), |(ty, width)| check_bits(ty, width))
        }
        (_, Spelling::CString) if counts_elements => {
            refuse(ty, "a C string ends at its own NUL: remove the attribute, or give it a `size`")
        }
        _ if counts_elements && !spelling.is_list() && !matches!(spelling, Spelling::Other) => refuse(
            ty,
            "only a list or string has elements to count: use a `Vec`, or give the field a `size` or `size_prefix`",
        ),
        _ => check_parts(ty, true),
    }
}

const NO_EXTENT: &str = "nothing says where this list or string ends: add `#[len_prefix(u16)]`, `#[len(count)]`, `#[size(bytes)]`, `#[terminator(0)]` or `#[rest]`";

/// Looks inside arrays, tuples, lists and boxes, where no attribute reaches.
fn check_parts(ty: &Type, is_whole_field: bool) -> syn::Result<()> {
    match Spelling::of(ty) {
        _ if matches!(ungroup(ty), Type::Reference(reference) if reference.mutability.is_some()) => refuse(
            ty,
            "the input is shared, so it cannot be borrowed mutably: remove `mut`, and edit through a `View`",
        ),
        Spelling::Reference => match ungroup(ty) {
            Type::Reference(reference) => check_in_place(&reference.elem, |name| format!("`{name}` itself")),
            _ => Ok(()),
        },
        Spelling::PointerSized => refuse(
            ty,
            "this type's width differs between targets: use `u32` or `u64`, or keep it and add `#[via(u32)]`",
        ),
        spelling if spelling.is_list() && !is_whole_field => refuse(
            ty,
            "nothing says where this inner list or string ends: wrap it in a struct whose field has an extent",
        ),
        Spelling::Option(_) => refuse(
            ty,
            "nothing says when this inner `Option` is present: wrap it in a struct whose field has `when` or `optional`",
        ),
        Spelling::List(ListKind::Borrowed, element) => {
            check_in_place(element, |name| format!("`Seq<'_, {name}>` or `Vec<{name}>`"))
        }
        Spelling::Array(inner, _)
        | Spelling::List(_, inner)
        | Spelling::Box(inner)
        | Spelling::Varint(inner) => check_parts(inner, false),
        Spelling::Tuple(tuple) => tuple.elems.iter().try_for_each(|element| check_parts(element, false)),
        _ => Ok(()),
    }
}

/// Refuses to borrow a number from the input. `copies` names what could hold it instead.
fn check_in_place(ty: &Type, copies: fn(&Ident) -> String) -> syn::Result<()> {
    match Spelling::of(ty) {
        Spelling::Number(Number { name, bits: 9.., .. }) => {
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
    match Spelling::of(ty) {
        Spelling::Number(number) if number.kind != NumberKind::Float && number.bits < width => {
            let wider = format!(
                "{}{}",
                if number.kind == NumberKind::Signed { 'i' } else { 'u' },
                width.next_power_of_two()
            );
            refuse(ty, format!("`{}` cannot hold {width} bits: use `{wider}`", number.name))
        }
        Spelling::Number(number) if number.kind != NumberKind::Float => Ok(()),
        Spelling::Bool | Spelling::Empty | Spelling::Other => Ok(()),
        Spelling::PointerSized => check_parts(ty, false),
        _ => refuse(
            ty,
            "this type cannot be a bit field: use an integer, `bool`, `()`, an enum without payloads, or a newtype of these",
        ),
    }
}
