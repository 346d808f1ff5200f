//! What a layout is, and its values.

use std::fmt;
use std::rc::Rc;

use super::number::{Form, Via};
use super::sum::Algorithm;

pub struct Layout {
    pub name: String,
    pub is_big: bool,
    pub is_stream: bool,
    pub magic: Option<u8>,
    pub choice: Choice,
    pub records: Vec<Record>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Choice {
    Struct,
    /// Variant `n` has the tag `4 * n`. With a tag field it has the next three too.
    Tagged(Form),
    /// Every variant but the last starts with a byte whose high half is its number.
    Untagged,
}

pub struct Record {
    pub magic: Option<u8>,
    pub fields: Vec<Field>,
}

/// A field, or the element of a list.
#[derive(Clone)]
pub struct Field {
    pub item: Item,
    pub role: Role,
    pub is_hidden: bool,
    pub when: Option<When>,
    pub at: Option<Link>,
    pub size: Option<Amount>,
    pub tag_from: Option<Link>,
    /// `pad_before(index % 3)`.
    pub is_padded: bool,
}

#[derive(Clone)]
pub enum Item {
    Number(Form, Via),
    /// The greatest raw value is `None`.
    Nullable(Form, Via),
    Constant {
        width: u32,
        value: i64,
        is_fill: bool,
    },
    /// Goes to the next byte of a stream.
    Align,
    Nested(Rc<Layout>),
    Array(Box<Field>, usize),
    /// Without a length it fills its size, or is as long as the table that it indexes.
    List(Box<Field>, Option<Amount>),
}

#[derive(Clone)]
pub enum Role {
    Free,
    /// A later field sets it, or a part of it.
    Solved,
    /// Its high half is checked to be this.
    Guard(i64),
    Calc(Expr),
    Skip(Expr),
    Tag(Option<Expr>),
    /// Without a first field, it starts at the value's first byte.
    Sum {
        algorithm: Algorithm,
        first: Option<usize>,
        last: usize,
        suffix: Option<u8>,
    },
}

#[derive(Clone, Copy)]
pub enum Expr {
    Size(usize, usize),
    Offset(usize),
    InputSize,
    /// The length of that list, plus a constant.
    Len(usize, i64),
    /// That field's number, modulo 7.
    Residue(usize),
}

#[derive(Clone, Copy)]
pub enum When {
    EvenIndex,
    /// A mask of 0 stands for a `bool`.
    Flag {
        link: Link,
        mask: i64,
        is_inverted: bool,
    },
}

#[derive(Clone, Copy)]
pub enum Amount {
    Prefix(Form),
    Linked(Link),
    Leave(u32),
}

/// The expression `field - plus`, less the size of `measured`.
#[derive(Clone, Copy)]
pub struct Link {
    pub field: usize,
    pub part: Part,
    pub plus: i64,
    pub measured: Option<(usize, usize)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Whole,
    /// `field[index]`.
    Entry,
    /// `field.f0`.
    Member,
}

/// An `Option` is a list of at most one. A hidden field is 0.
#[derive(Clone, PartialEq)]
pub enum Value {
    Number(i64),
    List(Vec<Value>),
    Record(usize, Vec<Value>),
}

impl Layout {
    /// Whether any field passes the test, however deep it lies.
    pub fn has(&self, test: &dyn Fn(&Field) -> bool) -> bool {
        self.fields().any(|field| field.has(test))
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.records.iter().flat_map(|record| &record.fields)
    }

    pub fn is_open(&self) -> bool {
        self.fields().any(|field| matches!(field.size, Some(Amount::Leave(_))))
    }

    pub fn is_self_delimiting(&self) -> bool {
        let is_untagged =
            |field: &Field| matches!(&field.item, Item::Nested(it) if it.choice == Choice::Untagged);
        self.choice != Choice::Untagged && !self.is_open() && !self.has(&is_untagged)
    }
}

impl Field {
    pub fn new(item: Item) -> Self {
        let role = Role::Free;
        Self {
            item,
            role,
            is_hidden: false,
            when: None,
            at: None,
            size: None,
            tag_from: None,
            is_padded: false,
        }
    }

    pub fn number(form: Form, role: Role) -> Self {
        Self { role, ..Self::new(Item::Number(form, Via::Nothing)) }
    }

    pub fn has(&self, test: &dyn Fn(&Field) -> bool) -> bool {
        test(self)
            || match &self.item {
                Item::Nested(layout) => layout.has(test),
                Item::Array(element, _) | Item::List(element, _) => element.has(test),
                _ => false,
            }
    }

    /// Whether it, or its elements, lie elsewhere.
    pub fn is_remote(&self) -> bool {
        self.at.is_some() || matches!(&self.item, Item::List(element, _) if element.at.is_some())
    }
}

impl Value {
    pub fn number(&self) -> i64 {
        if let Self::Number(number) = self { *number } else { panic!("{self:?} is no number") }
    }

    pub fn parts(&self) -> &[Value] {
        match self {
            Self::Number(_) => &[],
            Self::List(parts) | Self::Record(_, parts) => parts,
        }
    }

    /// A hidden list starts as 0, and becomes an empty list here.
    pub fn parts_mut(&mut self) -> &mut Vec<Value> {
        if let Self::Number(_) = self {
            *self = Self::List(Vec::new());
        }
        let (Self::List(parts) | Self::Record(_, parts)) = self else { unreachable!() };
        parts
    }

    pub fn variant(&self) -> usize {
        if let Self::Record(variant, _) = self { *variant } else { panic!("{self:?} is no record") }
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => write!(f, "{number}"),
            Self::List(parts) => write!(f, "{parts:?}"),
            Self::Record(variant, parts) => write!(f, "V{variant}{parts:?}"),
        }
    }
}
