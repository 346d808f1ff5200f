//! Building an enum: its tag, and the tags that each variant claims.

use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{DataEnum, DeriveInput, Expr, Ident, Lit, Pat, RangeLimits, Type};

use super::record::{self, Surroundings};
use super::repr_names;
use crate::attr::{Attributes, Given, Place, arguments};
use crate::model::{Claim, Enum, Magic, Step, TagPlace, TagValue, Variant};
use crate::syntax::mistakes::Mistakes;
use crate::syntax::types::{self, Number, NumberKind};
use crate::syntax::{is_integer_type, literal_integer, ungroup};

pub fn build(
    input: &DeriveInput,
    data: &DataEnum,
    attributes: &mut Attributes,
    magic: Option<Magic>,
    around: Surroundings<'_>,
    mistakes: &mut Mistakes,
) -> Enum {
    let repr = repr_names(&input.attrs).find(is_integer_type);
    let stated_type = attributes.parse("tag_type", mistakes, Type::parse).map(|given| given.value);
    let tag_bits = attributes.parse("bits", mistakes, arguments::bits);
    let width = tag_bits.as_ref().map_or(0, |bits| bits.value as usize);
    // Whole bytes at the start of a run can be read before the rest of it.
    let shares_run = !around.is_bitstream && (width % 8 != 0 || (width > 0 && around.order.may_override()));
    let around = Surroundings { in_variant: true, tag_bits: if shares_run { width } else { 0 }, ..around };

    let mut discriminant = TagValue::Integer(-1);
    let mut variants = Vec::new();
    for syntax in &data.variants {
        discriminant = match &syntax.discriminant {
            Some((_, expr)) => literal_integer(expr)
                .map_or_else(|| typed_discriminant(expr, repr.as_ref()), TagValue::Integer),
            None => discriminant.plus(1),
        };
        variants.push(variant(syntax, &input.ident, discriminant.clone(), around, mistakes));
    }

    let mut choice =
        Enum { magic, tag_type: syn::parse_quote!(u8), tag_bits, tag_place: TagPlace::Apart, variants };
    if shares_run && choice.has_payloads() {
        choice.tag_place = TagPlace::InRun;
    } else if shares_run {
        choice.tag_place = if width % 8 == 0 { TagPlace::Apart } else { TagPlace::InParent };
        choice
            .variants
            .iter_mut()
            .for_each(|variant| variant.record.steps.retain(|step| !matches!(step, Step::Run(_))));
    }
    let portable_repr =
        repr.filter(|repr| Number::named(repr).is_some_and(|repr| repr.bits as usize >= width));
    match stated_type.or_else(|| portable_repr.map(|repr| syn::parse_quote!(#repr))) {
        Some(ty) => choice.tag_type = ty,
        None if width > 0 => choice.tag_type = type_for_bits(&choice, width),
        None if attributes.is_broken => {}
        None => {
            mistakes.at(input.ident.span(), "this enum does not say what its tag is: add `#[tag_type(u8)]`, `#[repr(u8)]` or `#[bits(N)]`");
            attributes.is_broken = true;
        }
    }
    if choice.blank_tag_bits().is_none() {
        choice.variants.iter_mut().for_each(|variant| variant.record.guess_tag());
    }
    choice
}

fn variant(
    syntax: &syn::Variant,
    owner: &Ident,
    discriminant: TagValue,
    around: Surroundings<'_>,
    mistakes: &mut Mistakes,
) -> Variant {
    let mut attributes = Attributes::read(&syntax.attrs, Place::Variant, around.namespaced, mistakes);
    let name = &syntax.ident;
    let stated = attributes.parse("tag", mistakes, claims).map(|given| given.value);
    match (attributes.span("tag"), attributes.span("other")) {
        (Some(_), Some(other)) => {
            mistakes.at(other, "`other` takes every tag that is left, so it cannot go with `tag`: remove one")
        }
        (Some(tag), None) if !attributes.has_arguments("tag") => {
            mistakes.at(tag, "on a variant `tag` needs a pattern: write `#[tag(1)]`");
            attributes.is_broken = true;
        }
        _ => {}
    }
    let implied = if attributes.is_broken { Vec::new() } else { vec![Claim::One(discriminant)] };
    let claims =
        stated.or_else(|| (!attributes.has("other")).then(|| Given { span: name.span(), value: implied }));
    let magic = attributes
        .parse("magic", mistakes, |input| arguments::magic(input, around.order.endian))
        .map(|given| given.value);
    let label = format!("{}.{}", owner.unraw(), name.unraw());
    Variant {
        name: name.clone(),
        claims,
        record: record::build(&syntax.fields, label, code!(Self::#name), magic, around, mistakes),
    }
}

/// A discriminant, with the type that Rust gives it.
fn typed_discriminant(expr: &Expr, repr: Option<&Ident>) -> TagValue {
    let repr = repr.map_or_else(|| code!(__rt::i128), ToTokens::to_token_stream);
    match ungroup(expr) {
        Expr::Path(_) | Expr::Cast(_) => TagValue::Constant(expr.to_token_stream(), 0),
        _ => TagValue::Constant(code!({ let __discriminant: #repr = #expr; __discriminant }), 0),
    }
}

/// The type of a `#[tag]` field, or else the smallest integer that holds the tags.
fn type_for_bits(choice: &Enum, width: usize) -> Type {
    let mut fields = choice
        .variants
        .iter()
        .filter_map(|variant| Some(&variant.record.fields[variant.record.tag_field()?].ty));
    // The sign of the tags is that of an integer's name, behind any path.
    let is_wide_enough = |ty: &&Type| {
        let Type::Path(path) = types::ungroup(ty) else { return false };
        let number = path.path.segments.last().and_then(|last| Number::named(&last.ident));
        number.is_some_and(|number| number.kind != NumberKind::Float && number.bits as usize >= width)
    };
    fields.find(is_wide_enough).cloned().unwrap_or_else(|| {
        let is_signed =
            choice.claims().any(|(_, claim)| matches!(claim.ends().0, Some(TagValue::Integer(..0))));
        let name =
            quote::format_ident!("{}{}", if is_signed { 'i' } else { 'u' }, width.next_power_of_two().max(8));
        syn::parse_quote!(#name)
    })
}

impl TagValue {
    fn plus(self, step: i128) -> Self {
        match self {
            Self::Integer(value) => Self::Integer(value.saturating_add(step)),
            Self::Constant(tokens, offset) => Self::Constant(tokens, offset + step),
            bytes @ Self::Bytes(_) => bytes,
        }
    }

    fn of(expr: &Expr) -> syn::Result<Self> {
        if let Some(integer) = literal_integer(expr) {
            return Ok(Self::Integer(integer));
        }
        match ungroup(expr) {
            Expr::Lit(syn::ExprLit { lit: Lit::ByteStr(bytes), .. }) => Ok(Self::Bytes(bytes.value())),
            Expr::Lit(syn::ExprLit { lit: Lit::Int(huge), .. }) => {
                let huge = proc_macro2::Literal::u128_suffixed(huge.base10_parse()?);
                Ok(Self::Constant(huge.into_token_stream(), 0))
            }
            Expr::Lit(other) => Err(arguments::mistake(
                other,
                "a tag is an integer or bytes, as in `7`, `b'A'` or `b\"fmt \"`",
            )),
            constant => Ok(Self::Constant(constant.to_token_stream(), 0)),
        }
    }
}

fn claims(input: ParseStream<'_>) -> syn::Result<Given<Vec<Claim>>> {
    let (span, mut claims) = (input.span(), Vec::new());
    gather(&Pat::parse_multi_with_leading_vert(input)?, &mut claims)?;
    Ok(Given { span, value: claims })
}

fn gather(pattern: &Pat, claims: &mut Vec<Claim>) -> syn::Result<()> {
    match pattern {
        Pat::Or(alternatives) => return alternatives.cases.iter().try_for_each(|case| gather(case, claims)),
        Pat::Paren(inner) => return gather(&inner.pat, claims),
        Pat::Wild(_) => {
            return Err(arguments::mistake(pattern, "to take every tag that is left, write `#[other]`"));
        }
        Pat::Range(range) => {
            let end = |end: &Option<Box<Expr>>| end.as_deref().map(TagValue::of).transpose();
            let excluded = i128::from(matches!(range.limits, RangeLimits::HalfOpen(_)));
            let claim = Claim::Range(end(&range.start)?, end(&range.end)?.map(|end| end.plus(-excluded)));
            if claim.literal_range().is_some_and(|(low, high)| low > high) {
                return Err(arguments::mistake(pattern, "this range holds no tag: put the lower end first"));
            }
            claims.push(claim);
        }
        Pat::Slice(slice) => {
            let byte = |element: &Pat| {
                u8::try_from(literal_integer(&syn::parse2(element.to_token_stream()).ok()?)?).ok()
            };
            let bytes: Option<Vec<u8>> = slice.elems.iter().map(byte).collect();
            claims.push(Claim::One(TagValue::Bytes(bytes.ok_or_else(|| {
                arguments::mistake(pattern, "list the tag's bytes as literals, as in `[0x1f, 0x8b]`")
            })?)));
        }
        _ => claims.push(Claim::One(TagValue::of(&syn::parse2(pattern.to_token_stream())?)?)),
    }
    Ok(())
}
