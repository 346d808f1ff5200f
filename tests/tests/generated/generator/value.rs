//! A value of any generated type.

use std::cell::Cell;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// An integer, `bool` or `char`, or the bits of a float. The model fills computed fields in place.
    Number(Cell<i128>),
    Text(String),
    /// A list, a C string, or an `Option` as none or one element.
    List(Vec<Value>),
    /// A variant's index and fields. Structs, tuples and arrays are variant 0.
    Record(usize, Vec<Value>),
}

impl Value {
    pub fn from_number(number: impl Into<i128>) -> Self {
        Self::Number(Cell::new(number.into()))
    }

    pub fn cell(&self) -> &Cell<i128> {
        let Self::Number(cell) = self else { panic!("{self:?} is no number") };
        cell
    }

    pub fn number(&self) -> i128 {
        self.cell().get()
    }

    pub fn text(&self) -> &str {
        let Self::Text(text) = self else { panic!("{self:?} is no text") };
        text
    }

    pub fn parts(&self) -> &[Self] {
        let (Self::List(parts) | Self::Record(_, parts)) = self else { panic!("{self:?} has no parts") };
        parts
    }

    /// The number that the indices in `path` lead to, or 0 if they lead to none.
    pub fn number_at(&self, path: &[usize]) -> u64 {
        match (self, path) {
            (Self::Number(cell), []) => cell.get() as u64,
            (Self::List(parts) | Self::Record(_, parts), [index, rest @ ..]) => {
                parts.get(*index).map_or(0, |part| part.number_at(rest))
            }
            _ => 0,
        }
    }

    pub fn variant(&self) -> usize {
        let Self::Record(variant, _) = self else { panic!("{self:?} is no record") };
        *variant
    }
}
