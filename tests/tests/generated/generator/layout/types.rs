//! The types of fields.

use std::sync::Arc;

use super::Layout;

#[derive(Clone, Default)]
pub enum Type {
    #[default]
    Unit,
    Int(Int),
    Varint(Varint, Int),
    Float(u32),
    Bool,
    Char,
    NonZeroU16,
    Ipv4,
    CString(Holder),
    Array(Box<Type>, u32),
    Pair(Box<[Type; 2]>),
    Boxed(Box<Type>),
    Named(Arc<Layout>),
    List(Holder, Box<Type>),
    Text(Holder, Encoding),
    /// The layout's type parameter, and what it stands for.
    Parameter(Box<Type>),
    /// A layout that this field is inside, which makes that layout recursive.
    Enclosing {
        name: String,
        spelling: String,
    },
    /// A hand-written wrapper that has the bytes and the `SHAPE` of the type inside.
    Manual(Box<Type>),
    /// A hand-written type with an integer's `SHAPE` but not its bytes: each bit is flipped, and zero is invalid.
    Flipped(Int),
    /// A whole field that a `with` module reads and writes.
    With(Module, Box<Type>),
}

#[derive(Clone, Copy, Debug)]
pub enum Module {
    /// [`Module::MARK`], and then the value.
    Marked,
    /// The value, which is held in an `Rc`.
    Shared,
}

impl Module {
    pub const MARK: u8 = 0xa5;
}

#[derive(Clone, Copy, PartialEq)]
pub struct Int {
    pub bits: u32,
    pub is_signed: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum Varint {
    Leb128,
    Vlq,
    ZigZag,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Holder {
    Owned,
    Borrowed,
    Cow,
    Seq,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Encoding {
    Utf8,
    Utf16,
    Latin1,
    ModifiedUtf8,
}

impl Int {
    pub const fn unsigned(bits: u32) -> Self {
        Self { bits, is_signed: false }
    }

    /// The number that the low bits of `number` spell. A `u128` is kept as the `i128` with its bits.
    pub fn wrap(self, number: i128) -> i128 {
        let spare = 128 - self.bits;
        if self.is_signed { number << spare >> spare } else { ((number as u128) << spare >> spare) as i128 }
    }
}

impl Type {
    pub const BYTE: Self = Self::Int(Int::unsigned(8));

    /// This type and those in its spelling.
    pub fn parts(&self) -> Vec<&Self> {
        let inner = match self {
            Self::Array(inner, _)
            | Self::Boxed(inner)
            | Self::List(_, inner)
            | Self::Parameter(inner)
            | Self::Manual(inner)
            | Self::With(_, inner) => inner.parts(),
            Self::Pair(pair) => pair.iter().flat_map(Self::parts).collect(),
            _ => Vec::new(),
        };
        [vec![self], inner].concat()
    }

    pub fn layouts(&self) -> impl Iterator<Item = &Layout> {
        self.parts()
            .into_iter()
            .filter_map(|ty| if let Self::Named(layout) = ty { Some(&**layout) } else { None })
    }

    pub fn is_open(&self) -> bool {
        self.layouts().any(Layout::is_open)
    }

    pub fn is_recursive(&self) -> bool {
        self.parts().iter().any(|ty| matches!(ty, Self::Enclosing { .. }))
    }

    pub fn borrows(&self) -> bool {
        self.parts().into_iter().any(|ty| match ty {
            Self::CString(holder) | Self::List(holder, _) | Self::Text(holder, _) => *holder != Holder::Owned,
            Self::Named(layout) => layout.borrows(),
            _ => false,
        })
    }
}
