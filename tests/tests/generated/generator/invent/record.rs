//! The fields of one struct or variant.

use std::ops::RangeInclusive;

use super::super::dice::Dice;
use super::super::layout::{
    Algorithm, Amount, Condition, Count, Endian, Expression, Field, Filler, Holder, Int, Layout, Module,
    Name, Order, Presence, Role, Type, Variant,
};
use super::names::{Names, Number, Usage};
use super::{Known, types};

pub struct Record<'a> {
    pub layout: &'a Layout,
    pub known: &'a [Known],
    pub dice: &'a mut Dice,
    pub fields: Vec<Field>,
    pub names: Names,
    /// The runs and other fields at whose edges a checksum can start or end.
    pub stretches: Vec<RangeInclusive<usize>>,
    pub may_have_offsets: bool,
    pub is_after_tag_bits: bool,
    pub is_tuple: bool,
    pub is_variant: bool,
    pub has_fixed_size: bool,
}

impl<'a> Record<'a> {
    pub fn new(layout: &'a Layout, known: &'a [Known], dice: &'a mut Dice) -> Self {
        let mut names = Names::default();
        if layout.has_context {
            names.add_context();
        }
        let (is_tuple, fields, stretches) = (dice.percent(15), Vec::new(), Vec::new());
        Self {
            layout,
            known,
            dice,
            fields,
            names,
            stretches,
            may_have_offsets: true,
            is_after_tag_bits: false,
            is_tuple,
            is_variant: false,
            has_fixed_size: false,
        }
    }

    pub fn add_fields(&mut self, count: u32, may_be_open: bool) {
        for _ in 0..count {
            match self.dice.roll(0..=31) {
                0..=4 => self.add_run(),
                5 => self.add_lone_bit_field(),
                6..=9 if self.can_add_checksum() => self.add_checksum(),
                10 | 11 if !self.fields.is_empty() => self.add_skipped(),
                12 => self.add_rest_if(false),
                _ => self.add_closed_field(),
            }
        }
        // What reads to the end would take in the `at` fields behind it.
        if may_be_open && !self.fields.iter().any(Field::has_loose_offsets) && self.dice.percent(30) {
            self.may_have_offsets = false;
            self.add_open_end();
        }
    }

    pub fn finish(mut self) -> (Variant, Names) {
        // Only the last checksum reaches forwards, so that no two cover each other.
        let last = self.fields.iter_mut().rev().find_map(|field| match &mut field.role {
            Role::Checksum { fields, .. } => Some(fields),
            _ => None,
        });
        if let Some(fields) = last {
            let end = self
                .dice
                .among(self.stretches.iter().map(|stretch| *stretch.end()).filter(|end| end >= fields.end()));
            *fields = *fields.start()..=end.expect("the present end");
        }
        (Variant { is_tuple: self.is_tuple, fields: self.fields, ..Variant::default() }, self.names)
    }

    fn add_closed_field(&mut self) {
        let presence =
            self.dice.percent(20).then(|| self.names.condition(self.dice)).flatten().map(Presence::When);
        let is_sure = presence.is_none();
        let mut field = match self.dice.roll(0..=25) {
            0..=7 => {
                let mut field = Field { presence, ..self.list() };
                self.add_extent(&mut field);
                field
            }
            8..=12 => Field { presence, ..self.nested(is_sure) },
            13 => Field { presence, via: Some(Int::unsigned(64)), ..Field::new(types::counter(self.dice)) },
            14..=19 => self.wrapped(presence),
            _ => {
                let mut ty = self.closed_type();
                // The derives add no bounds for a `with` field.
                if !self.is_generic(&ty) && self.dice.percent(20) {
                    ty = Type::With(Module::Marked, Box::new(ty));
                }
                Field {
                    presence,
                    size: self.dice.percent(12).then(|| self.amount(is_sure)),
                    ..Field::new(ty)
                }
            }
        };
        if self.may_have_offsets && self.dice.percent(12) {
            field.at = Some(self.offset());
        }
        (field.before, field.after) = (self.fillers(true), self.fillers(false));
        if let (Some(Amount::Solved { name, .. }), true) = (&field.size, self.dice.percent(20)) {
            field.before = vec![Filler::Pad(Expression::Remainder(name.clone(), 2))];
        }
        for fillers in [&mut field.before, &mut field.after] {
            fillers.retain(|filler| field.at.is_none() || !matches!(filler, Filler::Align(_)));
        }
        if field.bits.is_none() && self.dice.percent(20) {
            let chosen = self.dice.percent(40).then(|| self.names.condition(self.dice)).flatten();
            field.endian = Some(
                chosen.map_or(Endian::Fixed(self.dice.pick([Order::Big, Order::Little])), Endian::BigIf),
            );
        }
        let (is_target, earlier_names) = (field.at.is_some(), self.names.numbers.len());
        self.add(field);
        if self.names.numbers[earlier_names..].iter().any(Number::is_computed_inside) && self.dice.percent(75)
        {
            self.add_onlooker();
        }
        if is_target && self.can_add_checksum() && self.dice.percent(35) {
            self.add_checksum();
        }
    }

    pub fn add_skipped(&mut self) {
        let named = self.names.read(self.dice, |_| true).filter(|_| self.dice.percent(85));
        let is_late = named.as_ref().is_some_and(|name| self.names.usage_of(name) == Some(Usage::Late));
        let default = named.map(|name| match self.dice.roll(0..=2) {
            0 => Expression::Quotient(12, Box::new(Expression::Remainder(name, 8))),
            _ => Expression::Remainder(name, 9),
        });
        let field = Field { role: Role::Skip(default), ..Field::new(Type::Int(Int::unsigned(32))) };
        self.names.add_field(
            self.next_name(),
            &field.ty,
            None,
            if is_late { Usage::Late } else { Usage::Known },
        );
        self.push(field);
    }

    fn add_open_end(&mut self) {
        match self.dice.roll(0..=9) {
            0 | 1 => {
                let field = Field { count: Some(Count::Rest), before: self.fillers(true), ..self.list() };
                self.add(field);
            }
            2 | 3 => {
                let bytes =
                    Type::List(self.dice.pick([Holder::Owned, Holder::Borrowed]), Box::new(Type::BYTE));
                let list =
                    match (self.dice.roll(0..=3), self.computing().filter(|layout| !layout.has_context)) {
                        (0 | 1, Some(element)) => {
                            Field::new(Type::List(Holder::Owned, Box::new(Type::Named(element))))
                        }
                        (2, _) if super::runs::may_split_bytes(self.layout) => Field {
                            bits: Some(self.dice.roll(2..=7)),
                            ..Field::new(Type::List(Holder::Owned, Box::new(Type::BYTE)))
                        },
                        _ => Field::new(bytes),
                    };
                let count = Some(Count::Len(Amount::Prefix(Type::Int(Int::unsigned(16)))));
                self.add(Field { count, is_partial: true, ..list });
            }
            8 | 9 => self.add_rest_if(true),
            4 => {
                let open = self.earlier(|layout| layout.is_open() && !layout.has_context);
                self.add(Field::new(open.map_or(Type::Bool, Type::Named)));
            }
            _ => {
                for _ in 0..self.dice.roll(1..=2) {
                    let (before, after, ty) = (self.fillers(true), self.fillers(false), self.closed_type());
                    self.add(Field { presence: Some(Presence::Optional), before, after, ..Field::new(ty) });
                }
            }
        }
    }

    /// A checksum's range is spelled with the names of fields.
    pub fn can_add_checksum(&self) -> bool {
        !self.is_tuple && !self.stretches.is_empty()
    }

    pub fn add_checksum(&mut self) {
        let (algorithm, bits) =
            self.dice.pick([(Algorithm::Crc32, 32), (Algorithm::Xmodem, 16), (Algorithm::Internet, 16)]);
        // The reference does not say which context a seed sees, if a field in the range updates it.
        let is_field = |number: &Number| number.usage != Usage::Context;
        let fits =
            |number: &Number| is_field(number) && matches!(number.ty, Type::Int(int) if int.bits <= bits);
        let seed = match self.dice.roll(0..=5) {
            0 => Some(Expression::Constant(self.dice.roll(0..=0xffff))),
            1 | 2 => self.names.read(self.dice, is_field).map(|name| Expression::Remainder(name, 60_000)),
            3 => self.names.read(self.dice, fits).map(Expression::Name),
            _ => None,
        };
        let first = self.dice.index(self.stretches.len()).expect("a field to cover");
        let fields = *self.stretches[first].start()
            ..=*self.dice.among(&self.stretches[first..]).expect("the first").end();
        let ty = Type::Int(Int::unsigned(bits));
        self.names.add_field(self.next_name(), &ty, None, Usage::Late);
        self.add(Field { role: Role::Checksum { algorithm, fields, seed }, ..Field::new(ty) });
    }

    /// In the order that they take on the wire.
    pub fn fillers(&mut self, is_before: bool) -> Vec<Filler> {
        let pad = match self.dice.roll(0..=24) {
            0 => Some(Expression::Constant(self.dice.roll(1..=3))),
            1 if !self.has_fixed_size => Some(self.names.small(3, self.dice)),
            _ => None,
        };
        let align = self.dice.percent(8).then(|| Filler::Align(self.dice.pick([2, 3, 4, 8])));
        let magic = (is_before && self.dice.percent(6)).then(|| Filler::Magic(types::magic(self.dice)));
        [pad.map(Filler::Pad), align, magic].into_iter().flatten().collect()
    }

    /// Adds a field that is not part of a longer run.
    pub fn add(&mut self, field: Field) {
        self.stretches.push(self.fields.len()..=self.fields.len());
        self.push(field);
    }

    pub fn push(&mut self, mut field: Field) {
        if matches!(field.role, Role::Plain) {
            self.introduce(&mut field);
            // What the derives must see through to lay out a run stays spelled out.
            let is_packed =
                field.bits.is_some() && matches!(field.ty, Type::Unit | Type::Array(..) | Type::List(..));
            field.is_aliased = !is_packed && !self.is_generic(&field.ty) && self.dice.percent(15);
        }
        self.fields.push(field);
    }

    fn next_name(&self) -> Name {
        let index = self.fields.len();
        let spelling = if self.is_tuple { format!("self.{index}") } else { format!("f{index}") };
        Name { path: vec![index], spelling, is_stored: false }
    }

    /// Lets expressions name the next field, and may give it some that do.
    fn introduce(&mut self, field: &mut Field) {
        let (name, numbers) = (self.next_name(), self.names.numbers.len());
        if field.presence.is_none() && field.at.is_none() {
            self.names.add_field(name.clone(), &field.ty, field.bits, Usage::Free);
        }
        if self.names.numbers.len() > numbers {
            let remainder = Expression::Remainder(name.clone(), 7);
            field.update = (self.layout.has_context && self.dice.percent(40)).then(|| remainder.clone());
            if field.check.is_none() && self.dice.percent(8) {
                field.check = Some(Condition::Differs(remainder, 5));
            }
            if field.update.is_some() {
                self.names.numbers[numbers].usage = Usage::Read;
            }
        }
        let mut inside = self.names_in_field(field, &name);
        // In the `check` of an `Option`, its name would mean the value inside.
        if field.presence.is_none()
            && field.check.is_none()
            && self.dice.percent(if field.is_partial { 60 } else { 15 })
        {
            field.check = inside.check(self.dice);
        }
        self.names.extend(inside);
    }
}
