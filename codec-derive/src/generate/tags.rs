//! Code for an enum's tags, which both directions share.

use proc_macro2::{Literal, TokenStream};
use quote::ToTokens;

use crate::model::{Claim, Enum, TagValue};
use crate::syntax::types::TypeSyntax;

impl Enum {
    /// The integer or byte array that patterns are matched against.
    pub(super) fn raw_type(&self) -> TokenStream {
        let ty = &self.tag_type;
        match TypeSyntax::of(ty) {
            TypeSyntax::Number(_) | TypeSyntax::Array(..) => ty.to_token_stream(),
            _ => code!(<#ty as __rt::Tag>::Raw),
        }
    }

    /// The number of bits that an integer tag has on the wire.
    pub(super) fn tag_width(&self) -> TokenStream {
        let raw = self.raw_type();
        self.tag_bits.as_ref().map_or_else(|| code!(<#raw>::BITS), |bits| bits.value.to_token_stream())
    }

    /// A value of the raw type.
    pub(super) fn raw_value(&self, value: &TagValue) -> TokenStream {
        match value {
            TagValue::Integer(integer) => Literal::i128_unsuffixed(*integer).into_token_stream(),
            TagValue::Bytes(bytes) => code!([#(#bytes),*]),
            TagValue::Constant(constant, _) if self.has_byte_tags() => code!(__rt::byte_tag(&#constant)),
            TagValue::Constant(..) => {
                let (wide, raw) = (self.comparable(value), self.raw_type());
                code!((#wide as #raw))
            }
        }
    }

    /// A value as an `i128` or `&[u8]`.
    fn comparable(&self, value: &TagValue) -> TokenStream {
        match value {
            TagValue::Integer(integer) => integer.to_token_stream(),
            TagValue::Bytes(bytes) => code!([#(#bytes),*].as_slice()),
            TagValue::Constant(constant, _) if self.has_byte_tags() => code!((#constant).as_slice()),
            TagValue::Constant(constant, offset) => code!(((#constant) as __rt::i128 + #offset)),
        }
    }

    /// The start of a match arm on `__tag`, for one variant's claims.
    pub(super) fn pattern(&self, claims: &[Claim]) -> TokenStream {
        if claims.iter().all(Claim::is_literal) {
            let patterns = claims.iter().map(|claim| match claim {
                Claim::One(value) => self.raw_value(value),
                Claim::Range(low, high) => {
                    let (low, high) = (
                        low.as_ref().map(|low| self.raw_value(low)),
                        high.as_ref().map(|high| self.raw_value(high)),
                    );
                    if high.is_some() { code!(#low..=#high) } else { code!(#low..) }
                }
            });
            return code!(#(#patterns)|*);
        }
        // Constants of any integer type may be used, which a pattern would not allow.
        let tag = if self.has_byte_tags() { code!(__tag.as_slice()) } else { code!((__tag as __rt::i128)) };
        let tests = claims.iter().map(|claim| match claim {
            Claim::One(value) => {
                let value = self.comparable(value);
                code!(#tag == #value)
            }
            Claim::Range(low, high) => {
                let (low, high) = (
                    low.iter().map(|low| self.comparable(low)),
                    high.iter().map(|high| self.comparable(high)),
                );
                code!((true #(&& #tag >= #low)* #(&& #tag <= #high)*))
            }
        });
        code!(_ if #(#tests)||*)
    }

    /// Every claim, as a `&[Claim<_>]`.
    pub(super) fn claim_table(&self) -> TokenStream {
        let rows = self.claims().map(|(variant, claim)| {
            let end = |value: Option<&TagValue>, open| value.map_or(open, |value| self.comparable(value));
            let (low, high) =
                (end(claim.ends().0, code!(__rt::i128::MIN)), end(claim.ends().1, code!(__rt::i128::MAX)));
            code!(__rt::Claim(#variant, #low, #high))
        });
        code!(&[#(#rows),*])
    }

    /// Whether every tag selects a variant.
    pub(super) fn is_total(&self) -> TokenStream {
        if self.has_other()
            || self.has_byte_tags()
            || self.variants.len() < 256
                && self.claims().all(|(_, claim)| matches!(claim, Claim::One(_)))
                && self.tag_bits.is_none()
        {
            return self.has_other().to_token_stream();
        }
        let (raw, table, bits) = (self.raw_type(), self.claim_table(), self.tag_width());
        code!(__rt::claims::cover::<#raw>(#table, #bits))
    }

    /// The `WIDTHS` of an enum without payloads.
    pub(super) fn widths(&self) -> TokenStream {
        let (raw, table, has_other) = (self.raw_type(), self.claim_table(), self.has_other());
        let checked = self
            .variants
            .iter()
            .flat_map(|variant| &variant.record.fields)
            .any(|field| field.check.is_some())
            .then(|| code!(.checked()));
        let holders = self.variants.iter().flat_map(|variant| &variant.record.fields).map(|field| &field.ty);
        let holders = holders.filter(|ty| matches!(TypeSyntax::of(ty), TypeSyntax::Other));
        code!(__rt::claims::widths::<#raw>(#table, #has_other) #checked #(.checked_if(<#holders as __rt::Tag>::MAY_REFUSE))*)
    }
}
