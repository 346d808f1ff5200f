//! `size_hint`: a cheap sum that is at least the encoded size of an ordinary value.

use proc_macro2::TokenStream;

use super::match_self;
use crate::expr::Expression;
use crate::generate::local;
use crate::model::Direction::Encode;
use crate::model::{Amount, Body, Coding, Count, Field, Filler, Layout, Magic, Record, Run, Step};
use crate::syntax::types::TypeSyntax;

/// Room for something whose size cannot be told without encoding it.
const GUESS: usize = 32;

/// The method, unless the default of one fixed size is right.
pub fn of(layout: &Layout) -> Option<TokenStream> {
    let head = match &layout.body {
        Body::Struct(record) if record.is_all_inline() => return None,
        Body::Struct(_) => code!(0_usize),
        Body::Enum(choice) => {
            let (tag, magic) = (
                longest(&choice.tag_type),
                choice.magic.clone().map(|magic| filler(&Filler::Magic(magic))).into_iter(),
            );
            code!(#tag #(.wrapping_add(#magic))*)
        }
    };
    let fields = match_self(layout, |_, record| record_hint(record));
    // Each field of a bit stream is rounded up to a byte.
    let exact = layout.is_bitstream.then(|| {
        code!(if let __rt::Some(__size) = const { <Self as __rt::Encode>::SHAPE.size() } {
            return __size;
        })
    });
    Some(code! {
        #[inline]
        fn size_hint(&self, __levels: __rt::u32) -> __rt::usize {
            #exact
            #head.wrapping_add(#fields)
        }
    })
}

fn record_hint(record: &Record) -> TokenStream {
    let inline: usize = record.steps.iter().filter_map(|step| record.inline_size(step)).sum();
    let others = record
        .steps
        .iter()
        .filter(|step| record.inline_size(step).is_none() && !record.takes_no_bytes(step))
        .map(|step| match step {
            Step::Field(index) => field_hint(record, *index),
            Step::Filler(own, _) => filler(own),
            Step::Run(_) => unreachable!("a run is inline"),
        });
    code!(#inline #(.wrapping_add(#others))*)
}

fn longest(ty: &syn::Type) -> TokenStream {
    let of = Encode.of(ty);
    code!(__rt::guess_size(&#of::SHAPE))
}

fn filler(filler: &Filler) -> TokenStream {
    match filler {
        Filler::Magic(Magic::Bytes(bytes)) => quote::ToTokens::to_token_stream(&bytes.len()),
        _ => filler.expression().and_then(constant).unwrap_or_else(|| code!(#GUESS)),
    }
}

/// A constant that is no size counts as none, since encoding will fail there.
fn constant(size: &Expression) -> Option<TokenStream> {
    let size = size.as_constant()?;
    Some(code!(__rt::Shape::fixed(#size).min_size()))
}

fn field_hint(record: &Record, index: usize) -> TokenStream {
    let (field, stored) = (&record.fields[index], local("field", index));
    if field.is_hidden() && record.starts_empty(index) {
        return code!(#GUESS);
    }
    let value = if field.shows_shortfall() { code!((&__own.value)) } else { code!(__own) };
    let mut terms: Vec<_> = field.before.iter().chain(&field.after).map(filler).collect();
    match field.region.as_ref().and_then(|region| constant(region.size.expression()?)) {
        Some(size) => terms.push(size),
        None => {
            let amounts = field.region.iter().map(|region| &region.size).chain(field.len());
            terms.extend(amounts.filter_map(|amount| {
                if let Amount::Prefix(prefix) = amount { Some(longest(prefix)) } else { None }
            }));
            if matches!(field.count, Some(Count::Terminator(_))) {
                terms.push(if field.type_syntax().is_bytes() { code!(4) } else { code!(#GUESS) });
            }
            // A varint that is computed may outgrow what it holds now.
            let is_computed =
                record.plan.computes(index) && !matches!(field.type_syntax(), TypeSyntax::Number(_));
            terms.push(if is_computed && matches!(field.coding, Coding::Plain) {
                longest(field.wire_type())
            } else {
                elements_hint(record, index, &value).unwrap_or_else(|| value_hint(field, &value))
            });
        }
    }
    let sum = code!(0_usize #(.wrapping_add(#terms))*);
    match field.is_always_present() {
        true => code!({ let __own = #stored; #sum }),
        false => code!(match #stored { __rt::Some(__own) => #sum, __rt::None => 0 }),
    }
}

/// The sum for a list with `each`.
fn elements_hint(record: &Record, index: usize, value: &TokenStream) -> Option<TokenStream> {
    let list = Some(&record.fields[index]).filter(|list| list.via.is_none())?;
    let (own, hint) = (local("field", index), field_hint(&record.of_element(index)?, index));
    Some(match list.is_seq() {
        true => code!(#value.as_bytes().map_or(#value.len().wrapping_mul(#GUESS), |__bytes| __bytes.len())),
        false => code!(__rt::each::size_hint(#value, __levels, |#own, __levels| #hint)),
    })
}

fn value_hint(field: &Field, value: &TokenStream) -> TokenStream {
    match (&field.coding, &field.via) {
        (&Coding::Bits { width, elements }, _) => {
            quote::ToTokens::to_token_stream(&Run::single(0, width, elements).size())
        }
        (Coding::Plain, Some(via)) => longest(via),
        (Coding::With(_), _) | (_, Some(_)) => code!(#GUESS),
        (Coding::Width(_), None) => code!(::core::mem::size_of_val(#value)),
        (Coding::Each(_), None) => code!(::core::mem::size_of_val(&#value[..])),
        (Coding::Packed(width), None) => code!(#value.len().wrapping_mul(#width as __rt::usize).div_ceil(8)),
        // No encoding in use takes more than twice the bytes of UTF-8, UTF-32 aside.
        (Coding::Text(_), None) => code!(#value.len().wrapping_mul(2)),
        (_, None) => {
            let of = Encode.of(field.wire_type());
            code!(#of::size_hint(#value, __levels))
        }
    }
}
