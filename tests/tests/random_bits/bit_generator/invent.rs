//! Makes up layouts. Each may hold earlier ones.

use std::rc::Rc;

use super::layout::{Amount, Extent, Field, Int, Item, Layout, Presence, Width};
use crate::generator::dice::Dice;

pub const USUAL_COUNT: usize = 60;

const BYTE: Int = Int::unsigned(8);

pub fn layouts(seed: u64, count: usize) -> Vec<Rc<Layout>> {
    let (mut dice, mut all) = (Dice::new(seed), Vec::new());
    for number in 0..count {
        let is_big = dice.percent(50);
        let mut inventor =
            Inventor { dice: &mut dice, earlier: &all, is_big, fields: Vec::new(), small: Vec::new() };
        let layout = inventor.layout(format!("T{number}"), number);
        all.push(Rc::new(layout));
    }
    all
}

struct Inventor<'a> {
    dice: &'a mut Dice,
    earlier: &'a [Rc<Layout>],
    is_big: bool,
    /// The record so far, and those of its fields that an expression may name.
    fields: Vec<Field>,
    small: Vec<usize>,
}

impl Inventor<'_> {
    fn layout(&mut self, name: String, number: usize) -> Layout {
        let (is_stream, is_fixed) = (number % 6 != 5, number % 6 == 0);
        let tag = (is_stream && self.dice.percent(30)).then(|| match self.dice.roll(0..=3) {
            0 if !is_fixed => Item::Golomb(BYTE),
            1 => Item::Int(BYTE, Width::Natural),
            _ => Item::Int(BYTE, Width::Literal(self.dice.roll(2..=3))),
        });
        let (count, width) = (if tag.is_some() { self.dice.roll(2..=4) } else { 1 }, self.dice.roll(1..=70));
        let most = if tag.is_some() { 2 } else { 5 };
        let records = (0..count).map(|_| {
            match (is_stream, is_fixed) {
                (false, _) => self.holder(),
                (true, true) => self.fill(width),
                (true, false) => self.stream(most),
            }
            self.small.clear();
            std::mem::take(&mut self.fields)
        });
        let records = records.collect();
        Layout { name, is_big: self.is_big, is_stream, tag, records }
    }

    fn push(&mut self, item: Item) -> usize {
        self.fields.push(Field::of(item));
        self.fields.len() - 1
    }

    fn inner(&mut self, suits: impl Fn(&Layout) -> bool) -> Option<Rc<Layout>> {
        self.dice.among(self.earlier.iter().filter(|layout| layout.depth() < 4 && suits(layout))).cloned()
    }

    fn inner_stream(&mut self, suits: impl Fn(&Layout) -> bool) -> Option<Rc<Layout>> {
        let is_big = self.is_big;
        self.inner(|layout| layout.is_stream && layout.is_big == is_big && suits(layout))
    }

    fn int(&mut self, least: u32) -> Int {
        let bits = self.dice.among([8, 16, 32, 64, 128].into_iter().filter(|bits| *bits >= least));
        Int { bits: bits.expect("a type"), is_signed: self.dice.percent(40) }
    }

    /// Fields that always take `left` bits.
    fn fill(&mut self, mut left: u32) {
        while left > 0 {
            let width = self.dice.roll(1..=left);
            let item = match self.inner_stream(|layout| layout.width().is_some_and(|width| width <= left)) {
                Some(inner) if self.dice.percent(50) => Item::Nested(inner),
                _ if width == 1 => Item::Bool,
                _ => Item::Int(self.int(width), Width::Literal(width)),
            };
            left -= item.width().expect("a width");
            self.push(item);
        }
    }

    /// The fields of an ordinary struct.
    fn holder(&mut self) {
        for _ in 0..self.dice.roll(1..=3) {
            let joins = |layout: &Layout| layout.width().is_some_and(|width| (1..=112).contains(&width));
            if let Some(inner) = self.inner(joins).filter(|_| self.dice.percent(50)) {
                let (before, width) = (self.dice.roll(1..=7), inner.width().expect("a width"));
                self.push(Item::Int(BYTE, Width::Literal(before)));
                self.push(Item::Joined(inner, width));
                self.push(Item::Int(BYTE, Width::Literal(8 - (before + width) % 8)));
            }
            self.push(Item::Int(BYTE, Width::Natural));
            let Some(inner) = self.inner(|_| true) else { continue };
            let prefix = Amount::Prefix(Box::new(Item::Int(BYTE, Width::Natural)));
            let field = match self.dice.roll(0..=2) {
                _ if inner.is_open() => Field { region: Some(prefix), ..Field::of(Item::Nested(inner)) },
                0 if inner.tag.is_some() => Field::of(Item::TagFrom(inner, self.fields.len() - 1)),
                1 if inner.tag.is_some() => {
                    Field::of(Item::List(Box::new(Item::Nested(inner)), Extent::Len(prefix)))
                }
                _ => Field::of(Item::Nested(inner)),
            };
            self.fields.push(field);
        }
    }

    fn stream(&mut self, most: u32) {
        for _ in 0..self.dice.roll(u32::from(most > 2)..=most) {
            if self.dice.percent(35) {
                let control = self.control();
                self.small.push(control);
            }
            let mut field = self.field();
            if let Some(flag) = self.dice.among(self.small.clone()).filter(|_| self.dice.percent(25)) {
                field.presence = Presence::WhenOdd(flag);
            }
            if field.align.is_none() && self.dice.percent(8) {
                field.align = Some(self.dice.pick([1, 1, 2, 4]));
            }
            field.magic = self.dice.percent(5).then(|| self.dice.roll(0..=255) as u8);
            field.pad_after = if self.dice.percent(5) { self.dice.pick([1, 8, 9]) } else { 0 };
            self.small.extend(field.computes());
            self.fields.push(field);
        }
        let last = match self.dice.roll(0..=13) {
            0 | 1 => Field::of(Item::List(Box::new(self.element()), Extent::Rest)),
            2 => Field { presence: Presence::Optional, ..Field::of(self.element()) },
            3 => match self.inner_stream(Layout::is_open) {
                Some(inner) => Field::of(Item::Nested(inner)),
                None => return,
            },
            _ => return,
        };
        self.fields.push(last);
    }

    /// Adds a small unsigned field, for a later one to name.
    fn control(&mut self) -> usize {
        let width = Width::Literal(self.dice.roll(3..=6));
        let item = self.dice.pick([Item::ViaGolomb(BYTE), Item::Int(BYTE, width), Item::Int(BYTE, width)]);
        self.push(item)
    }

    fn amount(&mut self, is_size: bool) -> Amount {
        match self.dice.roll(0..=3) {
            0 => Amount::Prefix(Box::new(Item::Int(BYTE, Width::Natural))),
            1 if !is_size => Amount::Prefix(Box::new(Item::Golomb(Int::unsigned(32)))),
            _ => Amount::Field(self.control()),
        }
    }

    fn field(&mut self) -> Field {
        let item = match self.dice.roll(0..=19) {
            0..=2 => Item::List(Box::new(self.element()), Extent::Len(self.amount(false))),
            3 => Item::List(Box::new(self.number()), Extent::UpToZero),
            4 => Item::List(Box::new(self.number()), Extent::UntilOdd),
            5 | 6 => match self.inner_stream(|layout| layout.tag.is_some() && !layout.is_open()) {
                Some(inner) => Item::TagFrom(inner, self.control()),
                None => self.element(),
            },
            7 => Item::ViaGolomb(self.code_type()),
            8 => Item::Swapped(self.int(16)),
            9..=12 => return self.whole_bytes(),
            _ => self.element(),
        };
        Field::of(item)
    }

    /// A field that must start on a byte.
    fn whole_bytes(&mut self) -> Field {
        let (open, ordinary) =
            (self.inner_stream(|_| true), self.inner(|layout| !layout.is_stream && !layout.is_open()));
        let (item, has_region) = match (self.dice.roll(0..=3), open, ordinary) {
            (0, Some(inner), _) => (Item::Nested(inner), true),
            (1, _, Some(inner)) => (Item::Nested(inner), false),
            (2, ..) => (Item::List(Box::new(self.element()), Extent::Rest), true),
            _ => (Item::Borrowed(self.amount(true)), false),
        };
        let region = has_region.then(|| self.amount(true));
        // After a code the position is not known until run time.
        let is_left_to_chance = self.dice.percent(15);
        if is_left_to_chance {
            self.push(Item::Golomb(BYTE));
            self.push(Item::Bool);
        }
        Field { align: (!is_left_to_chance).then_some(1), region, ..Field::of(item) }
    }

    fn code_type(&mut self) -> Int {
        Int { bits: self.dice.pick([8, 16, 32, 64]), is_signed: self.dice.percent(50) }
    }

    fn number(&mut self) -> Item {
        let int = self.int(8);
        let width = match (self.dice.roll(0..=9), self.dice.among(self.small.clone())) {
            (0..=3, Some(index)) => Width::Field(index, self.dice.pick([1, 1, int.bits / 8])),
            (4, _) => Width::Natural,
            (5, _) => Width::Constant(self.dice.roll(0..=int.bits)),
            (6, _) => Width::Literal(self.dice.pick([0, 1, int.bits - 1, int.bits])),
            (7, _) => Width::Literal(self.dice.roll(1..=7)),
            _ => Width::Literal(self.dice.roll(1..=int.bits)),
        };
        Item::Int(int, width)
    }

    /// What needs no attribute but `bits`.
    fn element(&mut self) -> Item {
        match (self.dice.roll(0..=11), self.inner_stream(|layout| !layout.is_open())) {
            (0, _) => Item::Bool,
            (1, _) => Item::Golomb(self.code_type()),
            (2, _) => Item::Array(Box::new(self.element()), self.dice.pick([0, 1, 2, 3, 3])),
            (3, Some(inner)) => Item::Boxed(inner),
            (4..=6, Some(inner)) => Item::Nested(inner),
            _ => self.number(),
        }
    }
}
