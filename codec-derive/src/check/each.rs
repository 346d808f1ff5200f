//! The mistakes of a list with `each`, and of its element.

use super::{contexts, extents, refuse, types};
use crate::model::{Coding, Count, Direction, Field, Record};
use crate::syntax::mistakes::Mistakes;

/// Checks the element as the field that it is. That may put guards around its type.
pub fn check(record: &mut Record, index: usize, mistakes: &mut Mistakes) -> syn::Result<()> {
    let Some(mut inner) = record.of_element(index) else { return Ok(()) };
    check_bits(record, index)?;
    check_context(&record.fields[index])?;
    check_sums(record, index)?;
    check_seq(record, index)?;
    types::check(&mut inner, index, mistakes)?;
    contexts::check_borrow(&mut inner, index, mistakes)?;
    check(&mut inner, index, mistakes)?;
    extents::check_amounts(&inner, index)?;
    extents::check_padding(&inner.fields[index])?;
    extents::check_successor(&inner, index)?;
    record.fields[index].coding = Coding::Each(Box::new(inner.fields.swap_remove(index)));
    Ok(())
}

fn check_bits(record: &Record, index: usize) -> syn::Result<()> {
    let list = &record.fields[index];
    let bits =
        list.levels().skip(1).filter(|_| !record.is_bitstream).find_map(|element| match element.coding {
            Coding::Bits { width, elements } => Some((element, width as usize * elements.unwrap_or(1))),
            _ => None,
        });
    match bits {
        Some((element, bits)) if bits % 8 != 0 => refuse(
            &element.ty,
            "outside a bit stream, an element with other attributes than `bits` must fill whole bytes: give the type `#[codec(bitstream)]`",
        ),
        Some((element, _)) if list.endian.is_some() => refuse(
            &element.ty,
            "a bit field is in the byte order of its type, and not that of its list: put `endian` on the type",
        ),
        _ => Ok(()),
    }
}

/// A context on the list is one state that all elements share, in the place of the type's own.
fn check_context(list: &Field) -> syn::Result<()> {
    for direction in [Direction::Decode, Direction::Encode] {
        let Some(context) = &list.context[direction] else { continue };
        let has_own = |element: &Field| element.context[direction].is_some() || element.update.is_some();
        let names_outer =
            list.element_expressions(direction).iter().any(|expression| expression.names_context);
        if names_outer || list.levels().skip(1).any(has_own) {
            return refuse(
                &context.written,
                "this context takes the place of the type's own inside `each`, which uses that or gives another: move it into `each`",
            );
        }
    }
    Ok(())
}

fn check_sums(record: &Record, index: usize) -> syn::Result<()> {
    let offset = record.fields[index].levels().skip(1).find_map(|element| element.at.as_ref());
    let mut sums = record.fields.iter().filter_map(|field| field.checksum.as_ref());
    match offset {
        Some(offset) if sums.any(|sum| (sum.first..=sum.last).contains(&index)) => refuse(
            &offset.written,
            "a checksum covers this list, but cannot follow its elements to their offsets: leave the list out of the sum, or give each element a sum of its own in a struct",
        ),
        _ => Ok(()),
    }
}

fn check_seq(record: &Record, index: usize) -> syn::Result<()> {
    let list = &record.fields[index];
    let Some(element) = list.element().filter(|_| list.is_seq()) else { return Ok(()) };
    let mut expressions = element.expressions(Direction::Decode);
    if let Some(expression) = expressions.find(|named| named.names_context || !named.mentions.is_empty()) {
        return refuse(
            &expression.written,
            "a `Seq` finds its elements later, when the other fields and the context are gone, so this can name only constants and `index`: use a `Vec`",
        );
    }
    let is_padded = element.region.as_ref().is_some_and(|region| region.padding.is_some());
    let counts = is_padded || !matches!(element.count, None | Some(Count::Rest));
    let message = match element.type_syntax() {
        _ if record.is_bitstream => {
            "in a bit stream, elements with `each` cannot be left in the input: use a `Vec`"
        }
        _ if list.context.decode.is_some() || list.context.encode.is_some() => {
            "a `Seq` with `each` keeps no context for its elements: use a `Vec`"
        }
        _ if element.region.is_none() && element.count.is_none() => {
            "a `Seq` with `each` must find an element's end without decoding it: add `size_prefix` or `size` to `each`, or use a `Vec`"
        }
        syntax if counts && !syntax.is_bytes() => {
            "a `Seq` finds its elements by their bytes, and this counts something else: use `size_prefix` or a plain `size`, or a `Vec`"
        }
        _ => return Ok(()),
    };
    refuse(list.wire_type(), message)
}
