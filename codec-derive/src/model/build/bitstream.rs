//! What is different about the attributes of a `#[codec(bitstream)]` type.

use syn::Type;
use syn::spanned::Spanned;

use super::field::Builder;
use crate::attr::{Attributes, arguments, conversion};
use crate::model::{Coding, Conversion, Field, PerDirection, Presence};
use crate::syntax::mistakes::Mistakes;
use crate::syntax::types::{TypeSyntax, is_unknown};

const ON_TYPE: &[(&str, &str)] = &[
    ("bit_order", "a bit stream takes its order from `endian` alone: remove `bit_order`"),
    (
        "origin",
        "offsets count from a byte, and a bit stream may start inside one: put `origin` on an ordinary struct around this one",
    ),
];

const ON_FIELD: &[(&str, &str)] = &[
    (
        "new_run",
        "a bit stream has no runs: remove `new_run`, or write `#[align_before(1)]` to go to the next byte",
    ),
    (
        "partial",
        "a cut in a bit stream cannot be told from its padding: remove `partial`, or move this field to an ordinary struct",
    ),
];

pub fn check_type(attributes: &mut Attributes, mistakes: &mut Mistakes) {
    refuse(ON_TYPE, attributes, mistakes);
    if let Some(span) =
        attributes.span("bitstream").filter(|_| !attributes.has("endian") && !attributes.is_broken)
    {
        mistakes.at(span, "nothing says which end of a byte this stream starts at: add `#[endian(big)]` for the top bit, as in H.264, or `#[endian(little)]` for the bottom bit, as in DEFLATE");
    }
}

pub fn check_field(attributes: &mut Attributes, mistakes: &mut Mistakes) {
    refuse(ON_FIELD, attributes, mistakes);
}

fn refuse(refused: &[(&str, &str)], attributes: &mut Attributes, mistakes: &mut Mistakes) {
    for (name, message) in refused {
        if let Some(span) = attributes.span(name) {
            mistakes.at(span, message);
            attributes.refuse(name);
        }
    }
}

impl Builder<'_> {
    /// What `bits` says of a field of the type `ty`, if it is there.
    pub(super) fn stream_bits(&mut self, ty: &Type) -> Option<Coding> {
        let width =
            self.attributes.parse("bits", self.mistakes, conversion::of_field(arguments::width))?.value;
        let width = self.names.resolve(width, self.index, self.mistakes);
        let one = match width.as_literal() {
            Some(width @ 1..) => Coding::Bits { width: width as u32, elements: None },
            _ => Coding::Width(width),
        };
        let extents = ["len", "len_prefix", "size", "size_prefix", "rest", "terminator", "until"];
        let has_extent = extents.iter().any(|name| self.attributes.has(name));
        Some(match TypeSyntax::of(ty) {
            TypeSyntax::List(_, element) if has_extent => self.each(element, one),
            _ if has_extent && is_unknown(ty) => {
                self.each(&syn::parse_quote!(<#ty as __rt::bits::Grow>::Item), one)
            }
            _ => self.in_arrays(ty, one),
        })
    }

    /// The coding of `ty`, where `one` is that of what lies at the bottom of its arrays.
    fn in_arrays(&self, ty: &Type, one: Coding) -> Coding {
        if let TypeSyntax::Array(element, _) = TypeSyntax::of(ty) { self.each(element, one) } else { one }
    }

    fn each(&self, element: &Type, one: Coding) -> Coding {
        Coding::Each(Box::new(Field {
            member: self.names.fields[self.index].clone(),
            visible: None,
            visibility: syn::Visibility::Inherited,
            label: String::new(),
            span: element.span(),
            ty: element.clone(),
            value_type: element.clone(),
            via: None,
            conversion: Conversion::default(),
            presence: Presence::Always,
            at: None,
            endian: None,
            before: Vec::new(),
            after: Vec::new(),
            region: None,
            count: None,
            leave: None,
            partial: None,
            coding: self.in_arrays(element, one),
            context: PerDirection::default(),
            check: None,
            checksum: None,
            update: None,
            calc: None,
            flag: None,
            follows_condition: false,
            is_stored: false,
            starts_run: false,
            ends_view: false,
            is_declared_element: false,
            may_end_view: false,
            is_broken: false,
            guard: None,
        }))
    }
}
