//! What a diagram says of attributes, in words.

use quote::ToTokens;

use crate::expr::Expression;
use crate::model::{Amount, Claim, Coding, Count, Field, Magic, Mapping, Presence, Record, TagValue};

/// The facts about a field that its box cannot show.
pub fn field(record: &Record, field: &Field) -> String {
    let with = |words: &str, expression: &Expression| format!("{words} {}", compact(&expression.written));
    let amount = |words: &str, amount: &Amount| amount.expression().map(|amount| with(words, amount));
    let region = field.region.as_ref();
    let facts = [
        match &field.coding {
            Coding::Packed(width) | Coding::Bits { width, elements: Some(_) } => Some(each(*width)),
            Coding::Width(width) => Some(with("bits =", width)),
            Coding::Each(element) if element.is_declared_element => Some(self::field(record, element))
                .filter(|note| !note.is_empty())
                .map(|note| format!("each ({note})")),
            Coding::Each(_) => match &field.innermost().coding {
                Coding::Bits { width, .. } => Some(each(*width)),
                _ => field.width().map(|width| format!("{} bits each", compact(&width.written))),
            },
            Coding::Text(encoding) => Some(with("in", encoding)),
            Coding::TagFrom(tag) => Some(with("chosen by", tag)),
            _ => None,
        },
        conversion(field),
        field.conversion.none.as_ref().map(|none| format!("{} means none", compact(&none.value))),
        field.at.as_ref().map(|offset| with("found at", offset)),
        region.and_then(|region| amount(&format!("{} =", size_word(field)), &region.size)),
        region.and_then(|region| region.rest_if.as_ref()).map(|condition| with("to the end if", condition)),
        region.and_then(|region| region.padding.as_ref()).map(|byte| with("padded with", byte)),
        field.count.as_ref().and_then(|count| match count {
            Count::Len(len) => amount("len =", len),
            Count::Rest if field.leave.is_some() => {
                field.leave.as_ref().map(|leave| with("to the end, leaving", leave))
            }
            Count::Rest => region.is_none().then(|| "to the end".into()),
            Count::Terminator(end) => Some(with("ended by", end)),
            Count::Until(test) => Some(match &test.written {
                syn::Expr::Closure(closure) => format!("until {}", compact(&closure.body)),
                _ => with("until", test),
            }),
        }),
        field.partial.map(|_| "may be cut short".into()),
        field.checksum.as_ref().map(|sum| {
            let (first, last) = (record.fields[sum.first].name(), record.fields[sum.last].name());
            let first = if sum.is_from_start { "" } else { first };
            format!("{} checksum of {first}..={last}", compact(&sum.algorithm.written))
        }),
        match &field.presence {
            Presence::Always => None,
            Presence::When(condition) => Some(with("only if", condition)),
            Presence::Optional => Some("only if bytes are left".into()),
        },
    ];
    facts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

fn conversion(field: &Field) -> Option<String> {
    match &field.conversion.mapping {
        Mapping::Functions(_) => None,
        Mapping::Scale { scale, offset } => {
            let term =
                |words: &str, number: &syn::Expr| format!("{words} {}", compact(number).replace("- ", "-"));
            let terms = scale
                .iter()
                .map(|scale| term("times", scale))
                .chain(offset.iter().map(|offset| term("plus", offset)));
            Some(terms.collect::<Vec<_>>().join(" "))
        }
        Mapping::Constant(constant) => {
            let words = if constant.is_required { "always" } else { "written as" };
            Some(format!("{words} {}", compact(&constant.bits)))
        }
    }
}

fn each(width: u32) -> String {
    format!("{width} bit{} each", if width == 1 { "" } else { "s" })
}

/// What a field's size is called. That of bytes is their length.
pub fn size_word(field: &Field) -> &'static str {
    let is_exact =
        field.region.as_ref().is_some_and(|region| region.padding.is_none() && region.rest_if.is_none());
    let is_bytes =
        matches!(field.coding, Coding::Plain) && field.count.is_none() && field.type_syntax().is_bytes();
    if is_exact && is_bytes { "len" } else { "size" }
}

pub fn magic(magic: &Magic) -> String {
    match magic {
        Magic::Bytes(magic) => bytes(magic),
        Magic::Constant(value, _) => compact(value),
    }
}

pub fn tags(claims: &[Claim]) -> String {
    let end = |value: &Option<TagValue>| value.as_ref().map(tag).unwrap_or_default();
    let claims = claims.iter().map(|claim| match claim {
        Claim::One(value) => tag(value),
        Claim::Range(low, None) => format!("{}..", end(low)),
        Claim::Range(low, high) => format!("{}..={}", end(low), end(high)),
    });
    claims.collect::<Vec<_>>().join(" | ")
}

fn tag(value: &TagValue) -> String {
    match value {
        TagValue::Integer(large @ 0x80..) => format!("{large:#x}"),
        TagValue::Integer(small) => small.to_string(),
        TagValue::Bytes(tag) => bytes(tag),
        TagValue::Constant(constant, 0) => compact(constant),
        TagValue::Constant(constant, offset) => format!("{}{offset:+}", compact(constant)),
    }
}

fn bytes(bytes: &[u8]) -> String {
    if bytes.iter().all(|byte| matches!(byte, b' '..=b'~')) {
        return format!("\"{}\"", bytes.escape_ascii());
    }
    bytes.iter().map(|byte| format!("{byte:02x}")).collect::<Vec<_>>().join(" ")
}

fn compact(tokens: impl ToTokens) -> String {
    let text = tokens.to_token_stream().to_string();
    text.split_whitespace().collect::<Vec<_>>().join(" ").replace(" :: ", "::")
}
