//! Bit fields.

use super::super::dice::Dice;
use super::super::layout::{Field, Int, Layout, Presence, Role, Type};
use super::record::Record;

pub fn may_split_bytes(layout: &Layout) -> bool {
    layout.endian.is_some() || layout.bit_order.is_some()
}

/// A built-in type that can have `width` bits.
pub fn primitive(width: u32, dice: &mut Dice) -> Type {
    let least = width.next_power_of_two().max(8);
    match dice.roll(0..=9) {
        0 => Type::Unit,
        1..=6 if width == 1 => Type::Bool,
        1 if least < 64 => Type::Int(Int { bits: least * 2, is_signed: dice.percent(50) }),
        _ => Type::Int(Int { bits: least, is_signed: dice.percent(30) }),
    }
}

impl Record<'_> {
    /// Starts a variant. A tag of `bits` gets fields up to a whole byte, and `size` bytes more.
    pub fn add_tag(&mut self, holder: Vec<Field>, bits: Option<u32>, size: u32) {
        self.is_variant = true;
        holder.into_iter().for_each(|field| self.push(field));
        if let Some(bits) = bits {
            self.fill_run(bits.next_multiple_of(8) - bits + 8 * size);
            self.is_after_tag_bits = true;
        }
    }

    pub fn add_run(&mut self) {
        let last = self
            .fields
            .iter()
            .rfind(|field| matches!(field.role, Role::Plain | Role::Checksum { .. }) && field.at.is_none());
        let new_run = last.map_or(self.is_after_tag_bits, Field::joins_run);
        let sizes = [1, 1, 2, 2, 3, 4, 5, 8, 9, if self.layout.bit_order.is_some() { 16 } else { 21 }];
        let (first, bits) = (self.fields.len(), 8 * self.dice.pick(sizes));
        let (before, after) = (self.fillers(true), self.fillers(false));
        self.fill_run(bits);
        let last = self.fields.len() - 1;
        (self.fields[first].new_run, self.fields[first].before, self.fields[last].after) =
            (new_run, before, after);
        self.stretches.push(first..=last);
    }

    /// A bit field that may be absent is a run of its own.
    pub fn add_lone_bit_field(&mut self) {
        let Some(condition) = self.names.condition(self.dice) else { return self.add_run() };
        let width = 8 * self.dice.roll(1..=5);
        let ty = Type::Int(Int { bits: 64, is_signed: self.dice.percent(50) });
        self.add(Field { bits: Some(width), presence: Some(Presence::When(condition)), ..Field::new(ty) });
    }

    fn fill_run(&mut self, mut left: u32) {
        while left > 0 {
            let (mut ty, width) = self.bit_type(left);
            let mut len = 1;
            if 2 * width <= left && !matches!(ty, Type::Unit) && self.dice.percent(15) {
                len = self.dice.roll(2..=(left / width).min(5));
                ty = Type::Array(Box::new(ty), len);
            }
            self.push(Field { bits: Some(width), ..Field::new(ty) });
            left -= width * len;
        }
    }

    /// A type, and a width of at most `most` bits for it.
    pub fn bit_type(&mut self, most: u32) -> (Type, u32) {
        let unit = if may_split_bytes(self.layout) { 1 } else { 8 };
        let declared =
            self.known.iter().filter_map(|known| Some((Type::Named(known.layout.clone()), known.width?)));
        match self.dice.among(declared.filter(|(_, width)| *width <= most && width % unit == 0)) {
            Some(declared) if self.dice.percent(20) => declared,
            _ => {
                let widest = self.dice.pick([1, 7, 16, most, most]).min(most).min(128);
                let width = self.dice.roll(widest.div_ceil(3)..=widest).next_multiple_of(unit);
                (primitive(width, self.dice), width)
            }
        }
    }
}
