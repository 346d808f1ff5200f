//! A type's declaration, as data.

mod field;
mod types;

use std::ops::RangeInclusive;

pub use self::field::{
    Algorithm, Amount, Condition, Count, Endian, Expression, Field, Filler, Name, Presence, RestIf, Role,
};
pub use self::types::{Encoding, Holder, Int, Module, Type, Varint};

#[derive(Default)]
pub struct Layout {
    pub name: String,
    pub endian: Option<Order>,
    pub bit_order: Option<BitOrder>,
    pub magic: Option<Magic>,
    pub is_origin: bool,
    /// Whether it takes a `u8` from its parent.
    pub has_context: bool,
    /// It has a type parameter, which is always given this type.
    pub argument: Option<Type>,
    /// Its holders call it by this name, which a standard type has too.
    pub standard_name: Option<&'static str>,
    pub has_view: bool,
    /// Whether it derives `Default` and `PartialEq`, to serve as a terminator.
    pub has_default: bool,
    /// Whether it was made for one holder, and is tested only through that.
    pub is_part: bool,
    /// A struct has none, and one variant.
    pub tag: Option<Tag>,
    pub variants: Vec<Variant>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    Big,
    Little,
}

#[derive(Clone, Copy, PartialEq)]
pub enum BitOrder {
    Msb,
    Lsb,
}

#[derive(Clone)]
pub enum Magic {
    Bytes(Vec<u8>),
    U16(u16),
}

#[derive(Clone)]
pub struct Tag {
    /// An integer, a varint or `[u8; 2]`.
    pub ty: Type,
    pub bits: Option<u32>,
    pub is_discriminant: bool,
}

#[derive(Default)]
pub struct Variant {
    /// `other` has none.
    pub tags: Vec<RangeInclusive<i128>>,
    pub magic: Option<Magic>,
    pub is_tuple: bool,
    pub fields: Vec<Field>,
}

impl Layout {
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }

    /// This layout and every one inside it.
    pub fn family(&self) -> Vec<&Self> {
        self.fields().flat_map(|field| field.ty.layouts()).flat_map(Self::family).chain([self]).collect()
    }

    pub fn is_open(&self) -> bool {
        self.fields().any(Field::is_open)
    }

    pub fn has_loose_offsets(&self) -> bool {
        !self.is_origin && self.fields().any(Field::has_loose_offsets)
    }

    /// Whether it is a value by itself. An enum that is meant for a bit field may not fill whole bytes.
    pub fn stands_alone(&self) -> bool {
        let tag_bits = self.tag.as_ref().and_then(|tag| tag.bits).unwrap_or(0);
        !self.is_part && (tag_bits % 8 == 0 || self.fields().any(|field| field.bits.is_some()))
    }

    pub fn borrows(&self) -> bool {
        self.fields().any(|field| field.ty.borrows())
    }

    /// Whether any field has a type that `suits`, at any depth.
    pub fn has_type(&self, suits: impl Fn(&Type) -> bool) -> bool {
        self.family().into_iter().flat_map(Self::fields).flat_map(Field::types).any(suits)
    }
}
