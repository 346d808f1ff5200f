//! A field's attributes, and the expressions in them.

use std::ops::RangeInclusive;

use super::{Int, Layout, Magic, Order, Type};

#[derive(Clone, Default)]
pub struct Field {
    pub ty: Type,
    /// Whether the type is spelled through an alias.
    pub is_aliased: bool,
    pub role: Role,
    /// The field's type in Rust, where `ty` is only what is stored.
    pub via: Option<Int>,
    pub endian: Option<Endian>,
    pub bits: Option<u32>,
    pub new_run: bool,
    pub size: Option<Amount>,
    pub rest_if: Option<RestIf>,
    pub padded: Option<u8>,
    pub count: Option<Count>,
    pub is_partial: bool,
    pub presence: Option<Presence>,
    pub before: Vec<Filler>,
    pub after: Vec<Filler>,
    pub check: Option<Condition>,
    pub at: Option<Name>,
    pub tag_from: Option<Name>,
    pub context: Option<Expression>,
    pub update: Option<Expression>,
    pub is_stored: bool,
}

#[derive(Clone, Default)]
pub enum Role {
    #[default]
    Plain,
    Tag,
    Skip(Option<Expression>),
    Checksum {
        algorithm: Algorithm,
        fields: RangeInclusive<usize>,
        seed: Option<Expression>,
    },
}

#[derive(Clone, Copy)]
pub enum Algorithm {
    Crc32,
    Xmodem,
    Internet,
}

#[derive(Clone)]
pub enum Endian {
    Fixed(Order),
    BigIf(Condition),
}

#[derive(Clone)]
pub enum Amount {
    Prefix(Type),
    /// `name * scale + offset - less`, which encoding solves for `name`.
    Solved {
        name: Name,
        scale: i128,
        offset: i128,
        less: Option<Name>,
        /// Whether it says `name as usize`.
        is_cast: bool,
    },
    Checked(Expression),
}

/// The option of a size that is solved.
#[derive(Clone, Copy)]
pub struct RestIf {
    /// What the size's field holds to mean "all the rest".
    pub marker: u32,
    /// If not, bytes always follow the field.
    pub is_last: bool,
}

#[derive(Clone)]
pub enum Count {
    Len(Amount),
    Terminator(u8),
    /// The element type's `Default`, whose bytes are this many zeros.
    DefaultTerminator(usize),
    /// Until this number is even. Its path starts at the element.
    UntilEven(Name),
    Rest,
}

#[derive(Clone)]
pub enum Presence {
    When(Condition),
    Optional,
}

#[derive(Clone)]
pub enum Filler {
    Magic(Magic),
    Pad(Expression),
    Align(u32),
}

/// What an expression can name.
#[derive(Clone)]
pub struct Name {
    /// A field's index, and those of the parts on the way to a number inside it. The context has none.
    pub path: Vec<usize>,
    pub spelling: String,
    pub is_stored: bool,
}

#[derive(Clone)]
pub enum Expression {
    Constant(u32),
    Name(Name),
    Remainder(Name, u32),
    /// A constant over a divisor that may be zero.
    Quotient(u32, Box<Expression>),
}

#[derive(Clone)]
pub enum Condition {
    Flag(Name),
    Differs(Expression, u32),
}

impl Field {
    pub fn new(ty: Type) -> Self {
        Self { ty, ..Self::default() }
    }

    /// Whether it shares a run with the bit fields beside it.
    pub fn joins_run(&self) -> bool {
        self.bits.is_some() && self.presence.is_none() && !matches!(self.ty, Type::List(..))
    }

    /// Whether it reads to the end of what holds it.
    pub fn is_open(&self) -> bool {
        let runs_on = matches!(self.count, Some(Count::Rest)) || self.is_partial || self.ty.is_open();
        matches!(self.presence, Some(Presence::Optional))
            || self.rest_if.is_some_and(|rest_if| rest_if.is_last)
            || runs_on && self.size.is_none()
    }

    /// Whether it leaves `at` fields for an outer value to place.
    pub fn has_loose_offsets(&self) -> bool {
        self.at.is_some() || self.ty.layouts().any(Layout::has_loose_offsets)
    }

    /// The types in its spelling and its prefixes.
    pub fn types(&self) -> Vec<&Type> {
        let len = if let Some(Count::Len(len)) = &self.count { Some(len) } else { None };
        let prefixes = self.size.iter().chain(len);
        prefixes
            .filter_map(|amount| if let Amount::Prefix(ty) = amount { Some(ty) } else { None })
            .chain(self.ty.parts())
            .collect()
    }
}
