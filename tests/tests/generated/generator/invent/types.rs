//! Types that need no attribute.

use std::sync::Arc;

use super::super::dice::Dice;
use super::super::layout::{Holder, Int, Layout, Magic, Type, Varint};
use super::Known;
use super::names::Usage;
use super::record::Record;

pub fn magic(dice: &mut Dice) -> Magic {
    if dice.percent(50) {
        Magic::U16(dice.roll(0..=0xffff) as u16)
    } else {
        Magic::Bytes((0..dice.roll(1..=4)).map(|_| dice.roll(0..=0xff) as u8).collect())
    }
}

/// A type for a length or size.
pub fn counter(dice: &mut Dice) -> Type {
    match dice.roll(0..=3) {
        0 => Type::Varint(dice.pick([Varint::Leb128, Varint::Vlq]), Int::unsigned(32)),
        _ => Type::Int(Int::unsigned(dice.pick([8, 8, 8, 16, 16, 32, 64]))),
    }
}

pub fn flipped(dice: &mut Dice) -> Type {
    Type::Flipped(Int::unsigned(dice.pick([8, 16, 32])))
}

pub fn scalar(dice: &mut Dice) -> Type {
    match dice.roll(0..=16) {
        0..=4 => counter(dice),
        5..=7 => Type::Int(Int { bits: dice.pick([8, 16, 32, 64, 128]), is_signed: dice.percent(70) }),
        8 => Type::Varint(
            dice.pick([Varint::Leb128, Varint::ZigZag]),
            Int { bits: dice.pick([32, 64]), is_signed: true },
        ),
        9..=11 => Type::Bool,
        12 => Type::Float(dice.pick([32, 64])),
        13 => Type::CString(dice.pick([Holder::Owned, Holder::Borrowed])),
        14 => flipped(dice),
        _ => dice.pick([Type::Char, Type::NonZeroU16, Type::Ipv4]),
    }
}

impl Record<'_> {
    /// An earlier layout that is small enough to nest.
    pub fn earlier(&mut self, suits: impl Fn(&Layout) -> bool) -> Option<Arc<Layout>> {
        self.among_known(|known| suits(&known.layout))
    }

    /// One that shows its own end, and has computed fields that a holder can name.
    pub fn computing(&mut self) -> Option<Arc<Layout>> {
        let is_computed = |usage| !matches!(usage, Usage::Free | Usage::Read | Usage::Context);
        self.among_known(|known| {
            !known.layout.is_open() && known.names.numbers.iter().any(|number| is_computed(number.usage))
        })
    }

    fn among_known(&mut self, suits: impl Fn(&Known) -> bool) -> Option<Arc<Layout>> {
        let layouts = self.known.iter().filter(|known| suits(known)).map(|known| &known.layout);
        let layouts = layouts.filter(|layout| {
            layout.stands_alone()
                && (self.may_have_offsets || !layout.has_loose_offsets())
                && layout.family().len() <= 4
        });
        self.dice.among(layouts).cloned()
    }

    /// A type that shows its own end and takes no context.
    pub fn closed_type(&mut self) -> Type {
        let may_nest = |ty: &&Type| self.may_have_offsets || !ty.layouts().any(Layout::has_loose_offsets);
        if let Some(argument) =
            self.layout.argument.as_ref().filter(may_nest).filter(|_| self.dice.percent(60))
        {
            return Type::Parameter(Box::new(argument.clone()));
        }
        match self.dice.roll(0..=12) {
            0..=3 => self
                .earlier(|layout| !layout.is_open() && !layout.has_context)
                .map_or(Type::BYTE, Type::Named),
            4 => Type::Array(Box::new(self.closed_type()), self.dice.roll(1..=3)),
            5 if self.dice.percent(50) => Type::Boxed(Box::new(self.closed_type())),
            5 => Type::Pair(Box::new([scalar(self.dice), self.closed_type()])),
            6 => Type::Manual(Box::new(self.closed_type())),
            _ => scalar(self.dice),
        }
    }
}
