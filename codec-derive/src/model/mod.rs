//! The layout of a type: what its bytes are, in order. Every derive is generated from this alone.

mod build;
mod calcs;
mod choice;
mod conversion;
mod each;
mod extent;
mod field;
mod order;
mod plan;
mod record;
mod run;
pub mod view;

use syn::{Generics, Ident, Path, WherePredicate};

pub use self::build::build;
pub use self::calcs::{Calc, Moment};
pub use self::choice::{Claim, Enum, TagPlace, TagValue, Variant};
pub use self::conversion::{ConstantBits, Conversion, Mapping, Sentinel};
pub use self::each::{Level, Table};
pub use self::extent::{Amount, Count, Region, Shortfall};
pub use self::field::{Checksum, Coding, Field, FieldEndian, Presence, Primitive};
pub use self::order::Order;
pub use self::plan::{Plan, Quantity, Solve, Timing};
pub use self::record::{Filler, Record, Step};
pub use self::run::{Run, RunMember};
pub use crate::attr::arguments::{ByteOrder, ContextDeclaration, Magic};
use crate::syntax::types::{TypeSyntax, is_unknown};

pub struct Layout {
    pub name: Ident,
    pub visibility: syn::Visibility,
    pub generics: Generics,
    /// Where `codec-core` is.
    pub krate: Path,
    pub order: Order,
    /// Whether its fields follow one another bit by bit.
    pub is_bitstream: bool,
    pub is_origin: bool,
    /// Whether an inspection shows it as its `Display` does.
    pub displays: bool,
    /// A function that tells an inspection what a value means.
    pub describe: Option<Path>,
    /// Whether it is `#[repr(packed)]`.
    pub is_packed: bool,
    pub context: PerDirection<Option<ContextDeclaration>>,
    /// Bounds that replace the inferred ones.
    pub bounds: PerDirection<Option<Vec<WherePredicate>>>,
    pub body: Body,
    /// Whether one of the type's own attributes was refused.
    pub is_broken: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Decode,
    Encode,
}

#[derive(Clone, Default)]
pub struct PerDirection<T> {
    pub decode: T,
    pub encode: T,
}

impl<T> std::ops::Index<Direction> for PerDirection<T> {
    type Output = T;

    fn index(&self, direction: Direction) -> &T {
        match direction {
            Direction::Decode => &self.decode,
            Direction::Encode => &self.encode,
        }
    }
}

#[expect(clippy::large_enum_variant, reason = "a derive has one of these")]
pub enum Body {
    Struct(Record),
    Enum(Box<Enum>),
}

impl Layout {
    pub fn records(&self) -> Vec<&Record> {
        match &self.body {
            Body::Struct(record) => vec![record],
            Body::Enum(choice) => choice.variants.iter().map(|variant| &variant.record).collect(),
        }
    }

    pub fn records_mut(&mut self) -> Vec<&mut Record> {
        match &mut self.body {
            Body::Struct(record) => vec![record],
            Body::Enum(choice) => choice.variants.iter_mut().map(|variant| &mut variant.record).collect(),
        }
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.records().into_iter().flat_map(|record| &record.fields)
    }

    /// Whether it has no type or const parameters.
    pub fn has_only_lifetimes(&self) -> bool {
        self.generics.params.len() == self.generics.lifetimes().count()
    }

    /// Whether it has bytes of its own, rather than being only a bit field.
    pub fn stands_alone(&self) -> bool {
        !matches!(&self.body, Body::Enum(choice) if choice.tag_place == TagPlace::InParent)
    }

    pub fn is_untagged(&self) -> bool {
        matches!(&self.body, Body::Enum(choice) if choice.is_untagged())
    }

    /// The one field of a newtype that could be a bit field.
    pub fn newtype_field(&self) -> Option<&Field> {
        let Body::Struct(record) = &self.body else { return None };
        let ([field], [_], false) = (&record.fields[..], &record.steps[..], record.needs_cursor()) else {
            return None;
        };
        let is_scalar =
            matches!(field.type_syntax(), TypeSyntax::Number(_) | TypeSyntax::Bool | TypeSyntax::Empty)
                || is_unknown(field.wire_type());
        let is_bare =
            field.is_bare() && matches!(field.coding, Coding::Plain | Coding::Bits { elements: None, .. });
        let has_context = self.context.decode.is_some()
            || self.context.encode.is_some()
            || field.context.decode.is_some()
            || field.context.encode.is_some();
        (is_scalar && is_bare && !has_context && field.checksum.is_none() && !self.is_bitstream)
            .then_some(field)
    }
}
