//! The model's encoder. It writes a value over and over, correcting computed fields, until nothing changes.

use std::ops::Range;

use super::layout::{Amount, Choice, Expr, Field, Item, Layout, Link, Part, Role, Value, When};
use super::number::Form;

pub struct Outcome {
    pub bytes: Vec<u8>,
    /// What the bytes decode as.
    pub value: Value,
    pub is_refused: bool,
    /// An earlier untagged variant may take the bytes. `encoded_len` cannot tell, having none to try.
    pub is_ambiguous: bool,
    /// The reference allows a refusal that the model cannot be sure of.
    pub may_be_refused: bool,
}

pub fn outcome(layout: &Layout, value: &Value) -> Outcome {
    let (mut value, mut levels) = (value.clone(), Vec::new());
    for _ in 0..100 {
        let before = value.clone();
        let mut pass = Pass { earlier: levels, levels: vec![Vec::new()], ..Pass::default() };
        pass.layout(layout, &mut value, true);
        pass.align();
        if value == before && pass.levels == pass.earlier {
            hide(layout, &mut value);
            let bytes = pack(&pass.levels.concat());
            let may_be_refused = pass.empties > 256 || pass.has_grown && pass.has_offset;
            let Pass { is_refused, is_ambiguous, .. } = pass;
            return Outcome { bytes, value, is_refused, is_ambiguous, may_be_refused };
        }
        levels = pass.levels;
    }
    panic!("{value:?} does not settle");
}

/// A bit, and whether its byte fills from the top.
type Bit = (bool, bool);

fn pack(bits: &[Bit]) -> Vec<u8> {
    let weight =
        |(place, &(bit, is_big)): (usize, &Bit)| u8::from(bit) << if is_big { 7 - place } else { place };
    bits.chunks(8).map(|byte| byte.iter().enumerate().map(weight).sum()).collect()
}

fn hide(layout: &Layout, value: &mut Value) {
    fn inside(field: &Field, value: &mut Value) {
        let values = if field.when.is_some() { value.parts_mut() } else { std::slice::from_mut(value) };
        for value in values {
            match &field.item {
                _ if field.is_hidden => *value = Value::Number(0),
                Item::Nested(layout) => hide(layout, value),
                Item::Array(element, _) | Item::List(element, _) => {
                    value.parts_mut().iter_mut().for_each(|value| inside(element, value));
                }
                _ => {}
            }
        }
    }
    let fields = &layout.records[value.variant()].fields;
    fields.iter().zip(value.parts_mut()).for_each(|(field, value)| inside(field, value));
}

fn tag_of(layout: &Layout, value: &Value) -> i64 {
    match layout.records[value.variant()].fields.first() {
        Some(Field { role: Role::Tag(_), .. }) => value.parts()[0].number(),
        _ => 4 * value.variant() as i64,
    }
}

#[derive(Default)]
struct Pass {
    /// The value, its targets, their targets and so on.
    levels: Vec<Vec<Bit>>,
    /// The same from the pass before, which says where each level starts.
    earlier: Vec<Vec<Bit>>,
    depth: usize,
    empties: usize,
    is_refused: bool,
    is_ambiguous: bool,
    has_grown: bool,
    has_offset: bool,
}

/// The struct or variant that is being written.
struct Scope<'a> {
    layout: &'a Layout,
    values: &'a mut [Value],
    /// The level and the bits of each field so far.
    spans: Vec<(usize, Range<usize>)>,
}

impl Scope<'_> {
    fn size(&self, first: usize, last: usize) -> i64 {
        (self.spans[last].1.end.div_ceil(8) - self.spans[first].1.start / 8) as i64
    }

    fn slot(&mut self, link: Link, index: usize) -> &mut Value {
        let value = &mut self.values[link.field];
        match link.part {
            Part::Whole => value,
            Part::Entry => &mut value.parts_mut()[index],
            Part::Member => &mut value.parts_mut()[0],
        }
    }

    fn solve(&mut self, link: Link, index: usize, result: i64) {
        let measured = link.measured.map_or(0, |(first, last)| self.size(first, last));
        *self.slot(link, index) = Value::Number(result + link.plus + measured);
    }
}

impl Pass {
    fn here(&self) -> usize {
        self.levels[self.depth].len()
    }

    fn offset(&self, depth: usize, bit: usize) -> i64 {
        (self.earlier.iter().take(depth).map(Vec::len).sum::<usize>() + bit) as i64 / 8
    }

    fn put(&mut self, layout: &Layout, number: i64, width: u32) {
        let place = |step| if layout.is_big { width - 1 - step } else { step };
        self.levels[self.depth]
            .extend((0..width).map(|step| (number >> place(step) & 1 == 1, layout.is_big)));
    }

    fn align(&mut self) {
        let end = self.here().next_multiple_of(8);
        self.levels[self.depth].resize(end, (false, false));
    }

    fn number(&mut self, layout: &Layout, form: Form, number: i64) {
        self.is_refused |= !form.range().contains(&number);
        self.has_grown |= form == Form::Var && number >= 8;
        for (piece, width) in form.pieces(number.clamp(*form.range().start(), form.max()), layout.is_stream) {
            self.put(layout, piece, width);
        }
    }

    fn layout(&mut self, layout: &Layout, value: &mut Value, has_tag: bool) {
        let (start, variant) = (self.here(), value.variant());
        let record = &layout.records[variant];
        layout.magic.into_iter().for_each(|magic| self.put(layout, magic.into(), 8));
        if let Choice::Tagged(form) = layout.choice {
            let tag = tag_of(layout, value);
            self.is_refused |= tag / 4 != variant as i64;
            if has_tag {
                self.number(layout, form, tag);
            }
        }
        record.magic.into_iter().for_each(|magic| self.put(layout, magic.into(), 8));
        if layout.choice == Choice::Untagged && variant + 1 == layout.records.len() {
            self.is_ambiguous |= value.parts()[0].number() / 16 < variant as i64;
        }

        let mut scope = Scope { layout, values: value.parts_mut(), spans: Vec::new() };
        self.set_flags(&record.fields, &mut scope);
        for (index, field) in record.fields.iter().enumerate() {
            let mut value = scope.values[index].clone();
            let span = self.field(field, &mut value, &mut scope, 0);
            scope.values[index] = value;
            scope.spans.push(span);
        }
        for (index, field) in record.fields.iter().enumerate() {
            let number = match field.role {
                Role::Calc(expr) | Role::Skip(expr) | Role::Tag(Some(expr)) => self.evaluate(expr, &scope),
                Role::Sum { algorithm, first, last, suffix } => {
                    let mut bits = self.levels[self.depth].clone();
                    bits[scope.spans[index].1.clone()].fill((false, false));
                    let start = first.map_or(start, |first| scope.spans[first].1.start);
                    let mut bytes = pack(&bits[start..scope.spans[last].1.end]);
                    bytes.extend(suffix);
                    algorithm.of(&bytes)
                }
                _ => continue,
            };
            scope.values[index] = Value::Number(number);
        }
    }

    fn set_flags(&mut self, fields: &[Field], scope: &mut Scope) {
        let mut settled = Vec::new();
        for (index, field) in fields.iter().enumerate() {
            let Some(When::Flag { link, mask, is_inverted }) = field.when else { continue };
            let is_set = scope.values[index].parts().is_empty() == is_inverted;
            self.is_refused |= settled.contains(&(link.field, mask, !is_set));
            settled.push((link.field, mask, is_set));
            let (word, mask) = (scope.slot(link, 0), mask.max(1));
            *word = Value::Number(if is_set { word.number() | mask } else { word.number() & !mask });
        }
    }

    fn evaluate(&mut self, expr: Expr, scope: &Scope) -> i64 {
        match expr {
            Expr::Size(first, last) => scope.size(first, last),
            Expr::Offset(field) => {
                self.has_offset = true;
                self.offset(scope.spans[field].0, scope.spans[field].1.start)
            }
            Expr::InputSize => self.offset(usize::MAX, 0),
            Expr::Len(field, plus) => scope.values[field].parts().len() as i64 + plus,
            Expr::Residue(field) => scope.values[field].number().rem_euclid(7),
        }
    }

    fn field(
        &mut self,
        field: &Field,
        value: &mut Value,
        scope: &mut Scope,
        index: usize,
    ) -> (usize, Range<usize>) {
        let nothing = (self.depth, self.here()..self.here());
        if let Some(When::EvenIndex) = field.when {
            self.is_refused |= value.parts().len() == index % 2;
        }
        let value = if field.when.is_some() { value.parts_mut().first_mut() } else { Some(value) };
        let Some(value) = value else { return nothing };
        match field.role {
            Role::Skip(_) | Role::Tag(_) => return nothing,
            Role::Guard(half) => self.is_refused |= value.number() / 16 != half,
            _ => {}
        }
        if let Some(link) = field.at {
            self.depth += 1;
            self.levels.resize(self.levels.len().max(self.depth + 1), Vec::new());
            scope.solve(link, index, self.offset(self.depth, self.here()));
        }
        let start = self.here();
        if field.is_padded {
            self.put(scope.layout, 0, 8 * (index % 3) as u32);
        }
        self.region(field, value, scope, index);
        if field.at.is_some() {
            self.align();
        }
        let span = (self.depth, start..self.here());
        self.depth = nothing.0;
        span
    }

    fn region(&mut self, field: &Field, value: &mut Value, scope: &mut Scope, index: usize) {
        let start = self.here();
        if let Some(Amount::Prefix(form)) = field.size {
            // The prefix goes in first, so that what follows knows its place. A trial says what it holds.
            let levels = self.levels.clone();
            let mut trial =
                Pass { levels, earlier: self.earlier.clone(), depth: self.depth, ..Pass::default() };
            let mut values = scope.values.to_vec();
            let mut copy = Scope { layout: scope.layout, values: &mut values, spans: scope.spans.clone() };
            trial.item(field, &mut value.clone(), &mut copy, index);
            self.number(scope.layout, form, (trial.here() - start).div_ceil(8) as i64);
        }
        self.item(field, value, scope, index);
        if let Some(Amount::Prefix(_) | Amount::Linked(_)) = field.size {
            self.align();
        }
        if let Some(Amount::Linked(link)) = field.size {
            scope.solve(link, index, (self.here() - start) as i64 / 8);
        }
    }

    fn item(&mut self, field: &Field, value: &mut Value, scope: &mut Scope, index: usize) {
        let layout = scope.layout;
        match &field.item {
            Item::Nullable(form, _) if value.parts().is_empty() => self.number(layout, *form, form.max()),
            Item::Number(form, via) | Item::Nullable(form, via) => {
                let is_nullable = matches!(field.item, Item::Nullable(..));
                let value = if is_nullable { &mut value.parts_mut()[0] } else { value };
                let raw = via.encode(value.number());
                self.is_refused |= raw.is_none() || is_nullable && raw == Some(form.max());
                self.number(layout, *form, raw.unwrap_or(0));
                *value = Value::Number(raw.map_or(value.number(), |raw| via.decode(raw)));
            }
            Item::Constant { width, value, .. } => self.put(layout, *value, *width),
            Item::Align => self.align(),
            Item::Nested(inner) => {
                self.layout(inner, value, field.tag_from.is_none());
                if !layout.is_stream {
                    self.align();
                }
                field.tag_from.into_iter().for_each(|link| scope.solve(link, index, tag_of(inner, value)));
            }
            Item::Array(element, _) => self.elements(element, value, scope, false),
            Item::List(element, len) => {
                let count = value.parts_mut().len() as i64;
                match *len {
                    Some(Amount::Prefix(form)) => self.number(layout, form, count),
                    Some(Amount::Linked(link)) => scope.solve(link, index, count),
                    _ => {}
                }
                self.elements(element, value, scope, len.is_none() && field.size.is_some());
            }
        }
    }

    fn elements(&mut self, element: &Field, list: &mut Value, scope: &mut Scope, runs_to_end: bool) {
        for link in element.tables() {
            scope.values[link.field].parts_mut().resize(list.parts().len(), Value::Number(0));
        }
        for (index, value) in list.parts_mut().iter_mut().enumerate() {
            let start = self.here();
            self.field(element, value, scope, index);
            self.empties += usize::from(self.here() == start);
            self.is_refused |= runs_to_end && self.here() == start;
        }
    }
}

impl Field {
    fn tables(&self) -> impl Iterator<Item = Link> {
        let linked = |amount| if let Some(Amount::Linked(link)) = amount { Some(link) } else { None };
        let len = if let Item::List(_, len) = self.item { len } else { None };
        let links = [self.at, self.tag_from, linked(self.size), linked(len)];
        links.into_iter().flatten().filter(|link| link.part == Part::Entry)
    }
}
