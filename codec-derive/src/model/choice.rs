//! An enum: its tag, and the tags that select each variant.

use proc_macro2::TokenStream;
use syn::{Ident, Type};

use super::{Coding, Magic, Record, Step};
use crate::attr::Given;
use crate::syntax::types::TypeSyntax;

pub struct Enum {
    pub magic: Option<Magic>,
    pub tag_type: Type,
    /// The tag's width, where it is given in bits.
    pub tag_bits: Option<Given<u32>>,
    pub tag_place: TagPlace,
    pub variants: Vec<Variant>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TagPlace {
    /// In whole bytes, before the variant.
    Apart,
    /// At the start of each variant's first run.
    InRun,
    /// The enum is only ever a bit field of another type.
    InParent,
    /// There is none: the variants are tried in turn.
    Nowhere,
}

pub struct Variant {
    pub name: Ident,
    /// `None` for the `other` variant, and where there is no tag.
    pub claims: Option<Given<Vec<Claim>>>,
    pub record: Record,
}

/// Some tags that select a variant. A missing end is open.
pub enum Claim {
    One(TagValue),
    Range(Option<TagValue>, Option<TagValue>),
}

#[derive(Clone)]
pub enum TagValue {
    Integer(i128),
    Bytes(Vec<u8>),
    /// A constant that only the compiler can evaluate, plus a number.
    Constant(TokenStream, i128),
}

impl Enum {
    pub fn has_payloads(&self) -> bool {
        self.variants.iter().any(Variant::has_payload)
    }

    pub fn has_other(&self) -> bool {
        self.variants.iter().any(|variant| variant.claims.is_none())
    }

    /// Whether its tag can be given to it from outside.
    pub fn is_tagged(&self) -> bool {
        let is_summed = self.variants.iter().any(|variant| variant.record.sums_from_start());
        self.tag_place == TagPlace::Apart && self.magic.is_none() && !is_summed && !self.has_late_tags()
    }

    pub fn is_untagged(&self) -> bool {
        self.tag_place == TagPlace::Nowhere
    }

    /// Whether it can be a bit field.
    pub fn is_bit_field(&self) -> bool {
        let needs_cursor = self.variants.iter().any(|variant| variant.record.needs_cursor());
        !self.has_payloads()
            && self.magic.is_none()
            && !self.has_byte_tags()
            && !needs_cursor
            && !self.is_untagged()
    }

    /// Whether a tag is known only once its variant is written. Each variant then writes its own.
    pub fn has_late_tags(&self) -> bool {
        self.variants.iter().any(|variant| variant.record.late_tag().is_some())
    }

    /// The width of a tag that can be patched in.
    pub fn blank_tag_bits(&self) -> Option<u32> {
        let of_type = || TypeSyntax::of(&self.tag_type).integer().map(|integer| integer.bits);
        self.tag_bits.as_ref().map(|bits| bits.value).or_else(of_type)
    }

    pub fn has_byte_tags(&self) -> bool {
        matches!(TypeSyntax::of(&self.tag_type), TypeSyntax::Array(..))
            || self.claims().any(|(_, claim)| matches!(claim, Claim::One(TagValue::Bytes(_))))
    }

    /// Every claim, with the index of its variant.
    pub fn claims(&self) -> impl Iterator<Item = (usize, &Claim)> {
        let variants = self.variants.iter().enumerate();
        variants.flat_map(|(index, variant)| {
            variant.claims.iter().flat_map(|claims| &claims.value).map(move |claim| (index, claim))
        })
    }
}

impl Variant {
    pub fn has_payload(&self) -> bool {
        let is_tag = |step: &Step| match step {
            Step::Field(index) => matches!(self.record.fields[*index].coding, Coding::Tag),
            Step::Run(run) => run.members.is_empty(),
            Step::Filler(..) => false,
        };
        !self.record.steps.iter().all(is_tag)
    }

    /// Its tag, if it has just one.
    pub fn only_tag(&self) -> Option<&TagValue> {
        match &self.claims.as_ref()?.value[..] {
            [Claim::One(value)] => Some(value),
            _ => None,
        }
    }
}

impl Claim {
    /// The least and greatest tag, if they are literal integers.
    pub fn literal_range(&self) -> Option<(i128, i128)> {
        let end = |value: Option<&TagValue>, open| match value {
            Some(TagValue::Integer(value)) => Some(*value),
            Some(_) => None,
            None => Some(open),
        };
        let (low, high) = self.ends();
        Some((end(low, i128::MIN)?, end(high, i128::MAX)?))
    }

    pub fn ends(&self) -> (Option<&TagValue>, Option<&TagValue>) {
        match self {
            Self::One(value) => (Some(value), Some(value)),
            Self::Range(low, high) => (low.as_ref(), high.as_ref()),
        }
    }

    pub fn is_literal(&self) -> bool {
        self.literal_range().is_some() || matches!(self, Self::One(TagValue::Bytes(_)))
    }
}
