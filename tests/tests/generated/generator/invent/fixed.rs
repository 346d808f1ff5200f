//! Structs of one size, which can have views.

use super::super::layout::{Field, Int, Type};
use super::record::Record;
use super::types;

impl Record<'_> {
    pub fn add_fixed_fields(&mut self, count: u32) {
        (self.is_tuple, self.has_fixed_size) = (false, true);
        for _ in 0..count {
            match self.dice.roll(0..=9) {
                0 => self.add_run(),
                1 if !self.fields.is_empty() => self.add_skipped(),
                _ => {
                    let (before, after, ty) = (self.fillers(true), self.fillers(false), self.fixed_type());
                    self.add(Field { before, after, ..Field::new(ty) });
                }
            }
        }
        if self.can_add_checksum() && self.dice.percent(60) {
            self.add_checksum();
        }
    }

    fn fixed_type(&mut self) -> Type {
        match self.dice.roll(0..=13) {
            0..=4 => self.earlier(|layout| layout.has_view).map_or(Type::BYTE, Type::Named),
            5 => Type::Array(Box::new(self.fixed_type()), self.dice.roll(1..=3)),
            6 => Type::Pair(Box::new([Type::BYTE, self.fixed_type()])),
            7 => Type::Manual(Box::new(self.fixed_type())),
            8 => types::flipped(self.dice),
            9 => self.dice.pick([Type::Bool, Type::Char, Type::NonZeroU16, Type::Ipv4, Type::Float(32)]),
            _ => Type::Int(Int { bits: self.dice.pick([8, 16, 32]), is_signed: self.dice.percent(20) }),
        }
    }
}
