//! Makes up the fields of one struct or variant, and the earlier fields that describe them.

use std::rc::Rc;

use super::layout::{Amount, Choice, Expr, Field, Item, Layout, Link, Part, Record, Role, When};
use super::number::{Form, Via};
use crate::generator::dice::Dice;

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// It starts and ends on a byte.
    Bytes,
    /// It may start and end at any bit of a stream.
    Bits,
}

pub struct Builder<'a> {
    pub layout: &'a Layout,
    pub dice: &'a mut Dice,
    pub fields: Vec<Field>,
    /// How far into a byte each field starts and the last ends, where that is known.
    pub bits: Vec<Option<u32>>,
    earlier: &'a [Rc<Layout>],
    /// Fields whose describing fields have been added, with the `calc` that is to count their elements.
    waiting: Vec<(Field, Mode, Option<Link>)>,
    flags: Vec<(Link, bool)>,
}

/// The form of a number that is not negative, and holds at least 15.
pub fn form(mode: Mode, may_vary: bool, dice: &mut Dice) -> Form {
    match dice.roll(0..=11) {
        0..=2 if mode == Mode::Bytes && may_vary => Form::Var,
        0 | 3 => Form::Unsigned(3),
        4 => Form::Bcd(if mode == Mode::Bits { 3 } else { 4 }),
        5 => dice.pick([Form::Ascii(3, 10), Form::Ascii(2, 16)]),
        6 => dice.pick([Form::AsciiNul(4, 8), Form::AsciiLeft(3, 10)]),
        7 | 8 => Form::Unsigned(2),
        _ => Form::Unsigned(1),
    }
}

fn link(field: usize, part: Part, plus: i64) -> Link {
    Link { field, part, plus, measured: None }
}

/// Whether it works at any bit of a stream.
fn floats(layout: &Layout) -> bool {
    let is_tied = |field: &Field| {
        let is_measure = |expr| !matches!(expr, Expr::Len(..) | Expr::Residue(_));
        matches!(field.item, Item::Align)
            || matches!(field.role, Role::Sum { .. })
            || matches!(field.role, Role::Calc(expr) | Role::Skip(expr) if is_measure(expr))
    };
    layout.is_stream && !layout.has(&is_tied)
}

fn depth(field: &Field) -> usize {
    match &field.item {
        Item::Nested(layout) => 1 + layout.fields().map(depth).max().unwrap_or(0),
        Item::Array(element, _) | Item::List(element, _) => 1 + depth(element),
        _ => 0,
    }
}

impl<'a> Builder<'a> {
    pub fn new(layout: &'a Layout, earlier: &'a [Rc<Layout>], dice: &'a mut Dice) -> Self {
        let start = if let Choice::Tagged(Form::Bits(width)) = layout.choice { width % 8 } else { 0 };
        let (fields, waiting, flags) = (Vec::new(), Vec::new(), Vec::new());
        Self { layout, dice, fields, bits: vec![Some(start)], earlier, waiting, flags }
    }

    pub fn width(&self, field: &Field) -> Option<u32> {
        match field.item {
            _ if matches!(field.role, Role::Tag(_) | Role::Skip(_)) => Some(0),
            _ if field.when.is_some() => None,
            Item::Number(form, _) | Item::Nullable(form, _) => {
                Some(form.pieces(0, self.layout.is_stream).iter().map(|(_, width)| width).sum())
            }
            Item::Constant { width, .. } => Some(width),
            _ => None,
        }
    }

    fn bit(&self) -> Option<u32> {
        self.bits[self.fields.len()]
    }

    pub fn push(&mut self, field: Field) -> usize {
        let is_in_run = matches!(
            field.item,
            Item::Constant { .. }
                | Item::Number(Form::Bits(_) | Form::Bool, _)
                | Item::Nullable(Form::Bits(_), _)
        );
        if !is_in_run {
            self.finish_run();
        }
        let end = match self.width(&field) {
            Some(width) => self.bit().map(|bit| (bit + width) % 8),
            None => (!self.layout.is_stream || matches!(field.item, Item::Align)).then_some(0),
        };
        self.bits.push(end);
        self.fields.push(field);
        self.fields.len() - 1
    }

    pub fn finish_run(&mut self) {
        if let (false, Some(bit @ 1..)) = (self.layout.is_stream, self.bit()) {
            self.constant(8 - bit);
        }
    }

    pub fn align(&mut self) {
        let is_hidden = self.dice.percent(50);
        self.push(Field { is_hidden, ..Field::new(Item::Align) });
    }

    fn constant(&mut self, width: u32) {
        let (value, is_fill) = (self.dice.roll(0..=(1 << width) - 1).into(), self.dice.percent(50));
        let is_hidden = self.dice.percent(50);
        self.push(Field { is_hidden, ..Field::new(Item::Constant { width, value, is_fill }) });
    }

    /// The mode of a field that needs no byte boundary.
    fn loose(&self) -> Mode {
        if self.layout.is_stream { Mode::Bits } else { Mode::Bytes }
    }

    pub fn tag_field(&mut self, form: Form, least: i64) {
        let form =
            if matches!(form, Form::Bits(_)) || self.dice.percent(50) { Form::Unsigned(1) } else { form };
        let tag = link(self.push(Field::number(form, Role::Tag(None))), Part::Whole, least);
        if self.dice.percent(60) {
            self.fields[tag.field].is_hidden = self.dice.percent(50);
            self.counted_by_calc(tag);
        }
    }

    fn counted_by_calc(&mut self, count: Link) {
        let element = Box::new(self.element(self.loose(), 1));
        self.waiting.push((
            Field::new(Item::List(element, Some(Amount::Linked(count)))),
            self.loose(),
            Some(count),
        ));
    }

    /// Adds a field, or the fields that describe one which comes later.
    pub fn step(&mut self) {
        let mode = if self.dice.percent(30) { Mode::Bytes } else { self.loose() };
        match self.dice.roll(0..=11) {
            0 => {
                let width = self.dice.roll(1..=12);
                self.constant(width);
            }
            1 => {
                let form = Form::Bits(self.dice.roll(2..=12));
                let item = self.converted(form);
                self.push(Field::new(item));
            }
            2 => {
                let field = self.computed_number(Role::Calc(Expr::InputSize), true);
                let count = link(self.push(field), Part::Whole, self.dice.roll(0..=2).into());
                self.counted_by_calc(count);
            }
            3..=5 => self.indexing_list(mode),
            _ => {
                let mut field = self.described(mode, Part::Whole);
                if self.dice.percent(35) {
                    field.when = Some(self.flag());
                }
                self.waiting.push((field, mode, None));
            }
        }
        if self.dice.percent(50) {
            self.flush();
        }
    }

    pub fn flush(&mut self) {
        for (mut field, mode, count) in std::mem::take(&mut self.waiting) {
            if self.layout.is_stream && mode == Mode::Bytes {
                self.align();
            }
            self.finish_run();
            if let Some(Amount::Linked(size)) = &mut field.size {
                let range = (size.field, self.fields.len() - 1);
                let is_in_one_piece = !self.fields[range.0..].iter().any(Field::is_remote);
                let is_fixed = !matches!(self.fields[range.0].item, Item::Number(Form::Var, _));
                size.measured = (is_in_one_piece && is_fixed && self.dice.percent(40)).then_some(range);
            }
            let index = self.push(field);
            if let Some(Link { field, plus, .. }) = count {
                let (role, expr) = (&mut self.fields[field].role, Expr::Len(index, plus));
                *role = if let Role::Tag(_) = role { Role::Tag(Some(expr)) } else { Role::Calc(expr) };
            }
        }
    }

    pub fn computed_number(&mut self, role: Role, may_vary: bool) -> Field {
        let form = match self.dice.percent(25) {
            true => Form::Bits(self.dice.roll(6..=12)),
            false => form(self.loose(), may_vary, self.dice),
        };
        let via = if form != Form::Var && self.dice.percent(25) { Via::Plain("u32") } else { Via::Nothing };
        Field { role, is_hidden: self.dice.percent(45), ..Field::new(Item::Number(form, via)) }
    }

    /// Adds a field for a later one to solve: by itself, in a header, or as a table.
    fn solved(&mut self, mut field: Field, part: Part) -> Link {
        if part == Part::Entry {
            if let (Item::Number(form @ Form::Bits(_), _), false) = (&mut field.item, self.layout.is_stream) {
                *form = Form::Unsigned(1);
            }
            let is_hidden = std::mem::take(&mut field.is_hidden);
            let item = Item::List(Box::new(field), Some(self.amount(self.loose(), Part::Whole)));
            return link(self.push(Field { role: Role::Solved, is_hidden, ..Field::new(item) }), part, 0);
        }
        if matches!(field.item, Item::Number(Form::Bits(_) | Form::Bool, _)) || self.dice.percent(85) {
            return link(self.push(field), part, 0);
        }
        let header = Layout {
            name: format!("{}V{}H{}", self.layout.name, self.layout.records.len(), self.fields.len()),
            magic: None,
            choice: Choice::Struct,
            records: vec![Record { magic: None, fields: vec![Field { is_hidden: false, ..field }] }],
            ..*self.layout
        };
        link(
            self.push(Field { role: Role::Solved, ..Field::new(Item::Nested(Rc::new(header))) }),
            Part::Member,
            0,
        )
    }

    fn solved_number(&mut self, part: Part, may_vary: bool) -> Link {
        let field = self.computed_number(Role::Solved, may_vary);
        Link { plus: self.dice.pick([0, 0, 2]), ..self.solved(field, part) }
    }

    fn amount(&mut self, mode: Mode, part: Part) -> Amount {
        if part == Part::Whole && self.dice.percent(35) {
            return Amount::Prefix(form(mode, true, self.dice));
        }
        Amount::Linked(self.solved_number(part, true))
    }

    fn flag(&mut self) -> When {
        if self.flags.is_empty() || self.dice.percent(50) {
            let form =
                self.dice.pick([Form::Bool, Form::Bool, Form::Bits(3), Form::Unsigned(1), Form::Unsigned(2)]);
            let field = Field { is_hidden: self.dice.percent(45), ..Field::number(form, Role::Solved) };
            let link = self.solved(field, Part::Whole);
            self.flags.push((link, form == Form::Bool));
        }
        let (link, is_bool) = self.flags[self.flags.len() - 1];
        let mask = if is_bool { 0 } else { self.dice.pick([1, 2, 4]) };
        When::Flag { link, mask, is_inverted: self.dice.percent(25) }
    }

    fn indexing_list(&mut self, mode: Mode) {
        let before = self.fields.len();
        let element = Box::new(self.described(mode, Part::Entry));
        let has_table = self.fields.len() > before;
        let len = (!has_table).then(|| self.amount(mode, Part::Whole));
        self.waiting.push((Field::new(Item::List(element, len)), mode, None));
    }

    /// A field or element whose length, size, offset or tag may be in earlier fields.
    fn described(&mut self, mode: Mode, part: Part) -> Field {
        let mut field = match self.nested(mode, true) {
            Some(layout) if self.dice.percent(50) => Field::new(Item::Nested(layout)),
            _ if self.dice.percent(15) => Field::new(self.scalar(mode)),
            _ if self.dice.percent(15) => Field::new(Item::Array(Box::new(self.element(mode, 1)), 2)),
            _ => {
                let element = Box::new(self.element(mode, 1));
                let len = (mode == Mode::Bits || self.dice.percent(60)).then(|| self.amount(mode, part));
                Field::new(Item::List(element, len))
            }
        };
        if let Item::Nested(layout) = &field.item {
            let sums_tag = layout.fields().any(|it| matches!(it.role, Role::Sum { first: None, .. }));
            let is_tagged = matches!(layout.choice, Choice::Tagged(_));
            if is_tagged && layout.magic.is_none() && !sums_tag && self.dice.percent(75) {
                let mut tag = self.computed_number(Role::Solved, true);
                if !self.layout.is_stream && self.dice.percent(45) {
                    tag.item = Item::Number(Form::Kind, Via::Nothing);
                }
                field.tag_from = Some(self.solved(tag, part));
            }
        }
        let needs_size = matches!(&field.item, Item::List(_, None))
            || matches!(&field.item, Item::Nested(it) if it.is_open());
        if mode == Mode::Bytes && (needs_size || self.dice.percent(25)) {
            field.size = Some(self.amount(mode, part));
        }
        if mode == Mode::Bytes && self.dice.percent(15) {
            field.at = Some(self.solved_number(part, false));
        }
        field
    }

    /// An element that names no other field.
    fn element(&mut self, mode: Mode, nesting: u32) -> Field {
        let mut field = match self.nested(mode, false) {
            Some(layout) if self.dice.percent(30) => Field::new(Item::Nested(layout)),
            _ if nesting > 0 && self.dice.percent(20) => {
                let (element, prefix) =
                    (Box::new(self.element(mode, 0)), Amount::Prefix(form(mode, true, self.dice)));
                match mode == Mode::Bytes && self.dice.percent(40) {
                    true => Field { size: Some(prefix), ..Field::new(Item::List(element, None)) },
                    false => Field::new(Item::List(element, Some(prefix))),
                }
            }
            _ => Field::new(self.scalar(mode)),
        };
        field.when = self.dice.percent(10).then_some(When::EvenIndex);
        field.is_padded = self.dice.percent(10);
        field
    }

    fn nested(&mut self, mode: Mode, may_be_open: bool) -> Option<Rc<Layout>> {
        let fits = |layout: &&Rc<Layout>| {
            let fits_mode = match mode {
                Mode::Bits => floats(layout) && layout.is_big == self.layout.is_big,
                Mode::Bytes => !(self.layout.is_stream && layout.is_stream),
            };
            fits_mode && (may_be_open || !layout.is_open()) && layout.fields().all(|field| depth(field) < 4)
        };
        self.dice.among(self.earlier.iter().filter(fits).cloned())
    }

    pub fn scalar(&mut self, mode: Mode) -> Item {
        let form = match self.dice.roll(0..=9) {
            0 | 1 => Form::Signed(self.dice.roll(2..=3)),
            2..=5 if mode == Mode::Bits => Form::Bits(self.dice.roll(2..=12)),
            _ => form(mode, true, self.dice),
        };
        self.converted(form)
    }

    fn converted(&mut self, form: Form) -> Item {
        let via = match self.dice.pick([Via::Nothing, Via::Nothing, Via::Plain("i64"), Via::Scale, Via::Odd])
        {
            Via::Plain(_) | Via::Odd if form == Form::Var => Via::Scale,
            via => via,
        };
        if via != Via::Nothing && self.dice.percent(35) {
            Item::Nullable(form, via)
        } else {
            Item::Number(form, via)
        }
    }
}
