//! What a layout and its values are made of.

use std::rc::Rc;

pub use crate::generator::layout::Int;

pub struct Layout {
    pub name: String,
    pub is_big: bool,
    /// Otherwise it is an ordinary struct, which holds bit streams.
    pub is_stream: bool,
    /// An enum's tag. Its variants count from zero.
    pub tag: Option<Item>,
    pub records: Vec<Vec<Field>>,
}

/// Fields name earlier ones by their index.
pub struct Field {
    pub presence: Presence,
    pub align: Option<usize>,
    pub magic: Option<u8>,
    pub region: Option<Amount>,
    pub item: Item,
    pub pad_after: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Presence {
    Always,
    WhenOdd(usize),
    Optional,
}

pub enum Item {
    Bool,
    Int(Int, Width),
    /// A number of its full width, in the other byte order.
    Swapped(Int),
    Golomb(Int),
    /// The same through `via`.
    ViaGolomb(Int),
    Nested(Rc<Layout>),
    Boxed(Rc<Layout>),
    /// A nested type with `bits(N)`.
    Joined(Rc<Layout>, u32),
    TagFrom(Rc<Layout>, usize),
    Array(Box<Item>, usize),
    List(Box<Item>, Extent),
    Borrowed(Amount),
}

#[derive(Clone, Copy)]
pub enum Width {
    Natural,
    Literal(u32),
    Constant(u32),
    /// A field times a factor.
    Field(usize, u32),
}

pub enum Amount {
    Prefix(Box<Item>),
    Field(usize),
}

pub enum Extent {
    Len(Amount),
    UpToZero,
    UntilOdd,
    Rest,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// A `u128` is kept as the `i128` with its bits.
    Number(i128),
    /// Also an `Option`.
    List(Vec<Value>),
    Record(usize, Vec<Value>),
}

/// Why the model has no answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    Refused,
    /// The design leaves it open, so only the laws apply.
    Unsure,
}

pub fn require(condition: bool) -> Result<(), Stop> {
    condition.then_some(()).ok_or(Stop::Refused)
}

impl Value {
    pub fn number(&self) -> i128 {
        let Self::Number(number) = self else { panic!("{self:?} is no number") };
        *number
    }

    pub fn parts(&self) -> &[Self] {
        let (Self::List(parts) | Self::Record(_, parts)) = self else { panic!("{self:?} has no parts") };
        parts
    }

    pub fn variant(&self) -> usize {
        let Self::Record(variant, _) = self else { panic!("{self:?} is no record") };
        *variant
    }
}

impl Width {
    pub fn of(self, int: Int, earlier: &[Value]) -> u32 {
        match self {
            Self::Natural => int.bits,
            Self::Literal(width) | Self::Constant(width) => width,
            Self::Field(index, factor) => earlier[index].number() as u32 * factor,
        }
    }
}

impl Item {
    pub fn layout(&self) -> Option<&Rc<Layout>> {
        match self {
            Self::Nested(inner) | Self::Boxed(inner) | Self::Joined(inner, _) | Self::TagFrom(inner, _) => {
                Some(inner)
            }
            Self::Array(element, _) | Self::List(element, _) => element.layout(),
            _ => None,
        }
    }

    pub fn borrows(&self) -> bool {
        matches!(self, Self::Borrowed(_)) || self.layout().is_some_and(|inner| inner.borrows())
    }

    /// Its width, if the declaration shows that it never varies.
    pub fn width(&self) -> Option<u32> {
        match self {
            Self::Bool => Some(1),
            Self::Int(_, Width::Field(..)) => None,
            Self::Int(int, width) => Some(width.of(*int, &[])),
            Self::Swapped(int) => Some(int.bits),
            Self::Nested(inner) | Self::Joined(inner, _) => inner.width(),
            Self::Array(element, count) => Some(element.width()? * *count as u32),
            _ => None,
        }
    }
}

impl Field {
    pub fn of(item: Item) -> Self {
        Self { presence: Presence::Always, align: None, magic: None, region: None, item, pad_after: 0 }
    }

    /// The earlier field that encoding computes from this one.
    pub fn computes(&self) -> Option<usize> {
        match (&self.region, &self.item) {
            (Some(Amount::Field(index)), _)
            | (_, Item::TagFrom(_, index) | Item::Borrowed(Amount::Field(index)))
            | (_, Item::List(_, Extent::Len(Amount::Field(index)))) => Some(*index),
            _ => None,
        }
    }

    fn width(&self) -> Option<u32> {
        let is_plain = self.presence == Presence::Always && self.align.is_none() && self.region.is_none();
        let fillers = 8 * (self.pad_after as u32 + u32::from(self.magic.is_some()));
        Some(self.item.width().filter(|_| is_plain)? + fillers)
    }
}

impl Layout {
    pub fn borrows(&self) -> bool {
        self.records.iter().flatten().any(|field| field.item.borrows())
    }

    /// Whether it reads to the end of its input.
    pub fn is_open(&self) -> bool {
        self.records.iter().flatten().any(|field| {
            let is_open = matches!(field.item, Item::List(_, Extent::Rest))
                || field.item.layout().is_some_and(|inner| inner.is_open());
            field.presence == Presence::Optional || is_open && field.region.is_none()
        })
    }

    pub fn width(&self) -> Option<u32> {
        let mut widths =
            self.records.iter().map(|fields| fields.iter().map(Field::width).sum::<Option<u32>>());
        let first = widths.next()??;
        let tag = self.tag.as_ref().map_or(Some(0), Item::width)?;
        (self.is_stream && widths.all(|width| width == Some(first))).then_some(tag + first)
    }

    /// How many levels of types it has.
    pub fn depth(&self) -> usize {
        let inner = self.records.iter().flatten().filter_map(|field| field.item.layout());
        1 + inner.map(|inner| inner.depth()).max().unwrap_or(0)
    }
}
