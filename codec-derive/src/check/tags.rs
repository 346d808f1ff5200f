//! Tags that overlap, do not fit, or have nowhere to be kept.

use std::ops::RangeInclusive;

use syn::Type;

use crate::model::{Claim, Coding, Enum, TagValue, Variant};
use crate::syntax::mistakes::{Guard, Mistakes};
use crate::syntax::types::{Number, NumberKind, TypeSyntax};

/// `is_broken` says that the tag's type is only a guess.
pub fn check(choice: &mut Enum, is_broken: bool, mistakes: &mut Mistakes) {
    let result =
        if is_broken { Ok(None) } else { mistakes.if_as_named(&choice.tag_type, check_type(choice)) };
    let is_known = !is_broken && matches!(result, Ok(None));
    let mut guards: Vec<Guard> = mistakes.keep(result).into_iter().flatten().collect();
    for (index, variant) in choice.variants.iter().enumerate() {
        let holder = variant.record.tag_field().map(|index| &variant.record.fields[index].ty).into_iter();
        let tag = &choice.tag_type;
        let types: Type = syn::parse_quote!((#tag, #(#holder)*));
        let mut if_known = |ty: &Type, check: fn(&Enum, &Variant) -> syn::Result<()>| {
            guards.extend(mistakes.if_as_named(ty, if is_known { check(choice, variant) } else { Ok(()) })?);
            Ok(())
        };
        let result = if_known(tag, check_fit)
            .and_then(|()| check_overlap(&choice.variants[..index], variant))
            .and_then(|()| check_tag_field(variant))
            .and_then(|()| if_known(&types, check_tag_field_width));
        mistakes.keep(result);
    }
    guards.iter().for_each(|guard| guard.surround(&mut choice.tag_type));
}

fn check_type(choice: &Enum) -> syn::Result<()> {
    let (ty, syntax) = (&choice.tag_type, TypeSyntax::of(&choice.tag_type));
    match (&choice.tag_bits, syntax.integer()) {
        (Some(bits), Some(integer)) if integer.bits < bits.value => Err(syn::Error::new_spanned(
            ty,
            format!("`{}` cannot hold a tag of {} bits: use a wider type", integer.name, bits.value),
        )),
        (_, Some(_)) => Ok(()),
        _ if matches!(syntax, TypeSyntax::Other) => Ok(()),
        (Some(bits), None) => Err(syn::Error::new(
            bits.span,
            "a tag of some bits is an integer: remove `bits`, or change `tag_type`",
        )),
        (None, None) => match syntax {
            TypeSyntax::Varint(_) => Ok(()),
            TypeSyntax::Array(element, _) if TypeSyntax::of(element).is_byte() => Ok(()),
            _ => Err(syn::Error::new_spanned(
                ty,
                "a tag is an integer of fixed width, a varint or `[u8; N]`: use one of those",
            )),
        },
    }
}

fn check_fit(choice: &Enum, variant: &Variant) -> syn::Result<()> {
    let Some(claims) = &variant.claims else { return Ok(()) };
    let mistake = |message: String| Err(syn::Error::new(claims.span, message));
    let syntax = TypeSyntax::of(&choice.tag_type);
    let integer = held_integer(&choice.tag_type);
    for value in claims.value.iter().flat_map(|claim| [claim.ends().0, claim.ends().1]).flatten() {
        match (value, integer) {
            (TagValue::Integer(tag), Some(integer)) => {
                let bits = choice.tag_bits.as_ref().map_or(integer.bits, |bits| bits.value);
                if !values(integer.kind, bits).contains(tag) {
                    let place = if choice.tag_bits.is_some() {
                        format!("{bits} bits")
                    } else {
                        format!("`{}`", integer.name)
                    };
                    return mistake(format!(
                        "the tag {tag} does not fit in {place}: change it, or widen the enum's tag"
                    ));
                }
            }
            (TagValue::Integer(_), None) if choice.has_byte_tags() => {
                return mistake(
                    "this enum's tags are bytes: give the variant one, as in `#[tag(b\"fmt \")]`".to_owned(),
                );
            }
            (TagValue::Bytes(bytes), Some(_)) => {
                return mistake(format!(
                    "this tag is bytes, but the enum's is an integer: use `#[tag_type([u8; {}])]`",
                    bytes.len()
                ));
            }
            (TagValue::Bytes(bytes), None) => {
                if let Some(len) = syntax.byte_array().filter(|len| *len != bytes.len()) {
                    return mistake(format!(
                        "this tag has {} bytes, but the enum's has {len}: make them agree",
                        bytes.len()
                    ));
                }
            }
            _ => {}
        }
    }
    Ok(())
}

/// The integer that `ty` is, or that it holds as a varint.
fn held_integer(ty: &Type) -> Option<Number<'_>> {
    match TypeSyntax::of(ty) {
        TypeSyntax::Varint(inner) => TypeSyntax::of(inner).integer(),
        syntax => syntax.integer(),
    }
}

/// The values of an integer of some bits, as far as `i128` has them.
fn values(kind: NumberKind, bits: u32) -> RangeInclusive<i128> {
    match kind {
        NumberKind::Signed => i128::MIN >> (128 - bits)..=i128::MAX >> (128 - bits),
        _ => 0..=i128::MAX >> 127_u32.saturating_sub(bits),
    }
}

fn check_overlap(earlier: &[Variant], variant: &Variant) -> syn::Result<()> {
    for other in earlier {
        let name = &other.name;
        match (&other.claims, &variant.claims) {
            (None, None) => {
                return Err(syn::Error::new(
                    variant.name.span(),
                    format!("`{name}` already takes every tag that is left: keep one `#[other]`"),
                ));
            }
            (Some(theirs), Some(ours)) => {
                if let Some(tag) = theirs
                    .value
                    .iter()
                    .find_map(|theirs| ours.value.iter().find_map(|ours| shared_tag(theirs, ours)))
                {
                    return Err(syn::Error::new(
                        ours.span,
                        format!("the tag {tag} already selects `{name}`: give each variant tags of its own"),
                    ));
                }
            }
            _ => {}
        }
    }
    Ok(())
}

fn shared_tag(left: &Claim, right: &Claim) -> Option<String> {
    if let (Claim::One(TagValue::Bytes(left)), Claim::One(TagValue::Bytes(right))) = (left, right) {
        return (left == right).then(|| format!("b\"{}\"", left.escape_ascii()));
    }
    let (left, right) = (left.literal_range()?, right.literal_range()?);
    let (low, high) = (left.0.max(right.0), left.1.min(right.1));
    (low <= high).then(|| if low == i128::MIN { high } else { low }.to_string())
}

fn check_tag_field(variant: &Variant) -> syn::Result<()> {
    let fields = &variant.record.fields;
    let mut holders = fields.iter().filter(|field| matches!(field.coding, Coding::Tag));
    let is_broken = fields.iter().any(|field| field.is_broken)
        || variant.claims.as_ref().is_some_and(|claims| claims.value.is_empty());
    match (holders.next(), holders.next()) {
        (Some(first), Some(second)) => Err(syn::Error::new(
            second.span,
            format!("`{}` already holds the tag: keep one `#[tag]` field", first.name()),
        )),
        (None, _) if variant.only_tag().is_none() && !is_broken => Err(syn::Error::new(
            variant.name.span(),
            "several tags select this variant, so it must keep the one that did: give it a field marked `#[tag]`",
        )),
        _ => Ok(()),
    }
}

fn check_tag_field_width(choice: &Enum, variant: &Variant) -> syn::Result<()> {
    let Some(ty) = variant.record.tag_field().map(|index| &variant.record.fields[index].ty) else {
        return Ok(());
    };
    let (Some(field), Some(tag)) = (held_integer(ty), held_integer(&choice.tag_type)) else { return Ok(()) };
    let tags = values(tag.kind, choice.tag_bits.as_ref().map_or(tag.bits, |bits| bits.value));
    let is_lost = |tag: &i128| !values(field.kind, field.bits).contains(tag);
    let ends = |(low, high): (i128, i128)| [high.min(*tags.end()), low.max(*tags.start())];
    let lost = match &variant.claims {
        Some(claims) => claims.value.iter().filter_map(Claim::literal_range).flat_map(ends).find(is_lost),
        // Where constants claim tags, the derive cannot tell which are left.
        None if choice.claims().any(|(_, claim)| !claim.is_literal()) => None,
        None => {
            let claimed: Vec<_> = choice.claims().filter_map(|(_, claim)| claim.literal_range()).collect();
            let is_left = |tag: &i128| !claimed.iter().any(|(low, high)| (low..=high).contains(&tag));
            // A chunk of tags that are left ends beside a claim, or where all tags do.
            let beside =
                claimed.iter().flat_map(|(low, high)| [low.saturating_sub(1), high.saturating_add(1)]);
            let ends = [*tags.end(), *tags.start()].into_iter().chain(beside);
            ends.filter(|tag| tags.contains(tag)).filter(is_left).find(is_lost)
        }
    };
    lost.map_or(Ok(()), |lost| {
        super::refuse(
            ty,
            format!(
                "the tag {lost} selects this variant, but does not fit in `{}`: use `{}`",
                field.name, tag.name
            ),
        )
    })
}
