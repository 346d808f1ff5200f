//! Lists, text and regions, and the fields that their extents compute.

use super::super::layout::{Amount, Count, Encoding, Expression, Field, Holder, Int, Name, RestIf, Type};
use super::names::{Number, Usage};
use super::record::Record;
use super::types;

impl Record<'_> {
    /// A list or string with no extent yet.
    pub fn list(&mut self) -> Field {
        let list = |holder, element| Field::new(Type::List(holder, Box::new(element)));
        let in_memory = self.dice.pick([Holder::Owned, Holder::Borrowed, Holder::Borrowed, Holder::Cow]);
        let of_values = self.dice.pick([Holder::Owned, Holder::Owned, Holder::Seq]);
        match self.dice.roll(0..=14) {
            0 | 1 => list(in_memory, Type::BYTE),
            2 | 3 => Field::new(Type::Text(in_memory, Encoding::Utf8)),
            4 | 5 => {
                let encoding = self.dice.pick([Encoding::Utf16, Encoding::Latin1, Encoding::ModifiedUtf8]);
                Field::new(Type::Text(Holder::Owned, encoding))
            }
            6 => list(of_values, Type::Int(Int::unsigned(self.dice.pick([8, 16, 32])))),
            7 => match self.bit_type(24) {
                (Type::Unit, _) => self.list(),
                (element, width) => Field { bits: Some(width), ..list(Holder::Owned, element) },
            },
            8 | 9 => match self.earlier(|layout| layout.has_context && !layout.is_open()) {
                Some(element) => Field {
                    context: Some(self.names.small(5, self.dice)),
                    ..list(of_values, Type::Named(element))
                },
                None => self.list(),
            },
            10 => list(of_values, types::flipped(self.dice)),
            11 => list(of_values, self.earlier(|layout| layout.has_default).map_or(Type::Bool, Type::Named)),
            _ => list(of_values, self.closed_type()),
        }
    }

    pub fn add_extent(&mut self, field: &mut Field) {
        if let Some(count) = self.end_by_contents(&field.ty) {
            return field.count = Some(count);
        }
        let unit_bits = match &field.ty {
            Type::Text(_, encoding) => Some(if *encoding == Encoding::Utf16 { 16 } else { 8 }),
            Type::List(_, element) if field.bits.is_none() => match **element {
                Type::Int(Int { bits, is_signed: false }) => Some(bits),
                _ => None,
            },
            _ => None,
        };
        let is_text = matches!(field.ty, Type::Text(..));
        let is_sure = field.presence.is_none();
        match (self.dice.roll(0..=13), unit_bits) {
            (0..=2, Some(_)) => field.count = Some(Count::Terminator(self.dice.pick([0, 0, b'\n']))),
            (3 | 4, Some(_)) if !is_text => {
                let element = Name { path: Vec::new(), spelling: String::new(), is_stored: false };
                field.count = Some(Count::UntilEven(element));
            }
            (3..=5, Some(bits))
                if is_text || bits == 8 && !matches!(field.ty, Type::List(Holder::Seq, _)) =>
            {
                field.size = Some(Amount::Checked(Expression::Constant(2 * self.dice.roll(1..=6))));
                field.padded = Some(if bits == 8 { self.dice.pick([0, b' ']) } else { 0 });
                return;
            }
            (6..=9, _) => return field.size = Some(self.amount(is_sure)),
            (10, _) => {
                let solved = self.names.any_with(Usage::Solved, self.dice).map(Expression::Name);
                field.count = Some(Count::Len(Amount::Checked(
                    solved.unwrap_or_else(|| self.names.small(4, self.dice)),
                )));
            }
            _ => field.count = Some(Count::Len(self.amount(is_sure))),
        }
        if self.dice.percent(12) {
            field.size = Some(Amount::Prefix(types::counter(self.dice)));
        }
    }

    /// At times, an end for a list of layouts that depends on what its elements compute.
    fn end_by_contents(&mut self, list: &Type) -> Option<Count> {
        let Type::List(_, element) = list else { return None };
        match &**element {
            Type::Named(layout) if layout.has_default && self.dice.percent(50) => {
                let Type::Int(count) = layout.variants[0].fields[0].ty else { return None };
                Some(Count::DefaultTerminator(count.bits as usize / 8))
            }
            _ if element.is_recursive() || self.dice.percent(60) => None,
            _ => {
                let numbers = self.names_in(element).numbers;
                let computed =
                    numbers.into_iter().filter(|number| !matches!(number.usage, Usage::Free | Usage::Read));
                self.dice.among(computed).map(|number| Count::UntilEven(number.name))
            }
        }
    }

    /// Adds a field whose size may stand for all the rest.
    pub fn add_rest_if(&mut self, is_last: bool) {
        let mut field = self.list();
        field.size = Some(self.solved_amount(true));
        field.rest_if = Some(RestIf { marker: self.dice.pick([0, 2, 4, 0x20, 0xff]), is_last });
        self.add(field);
        if !is_last {
            self.add(Field::new(Type::BYTE));
        }
    }

    /// A prefix, or an expression to solve. `is_sure` says that its field is always there.
    pub fn amount(&mut self, is_sure: bool) -> Amount {
        if self.dice.percent(40) {
            return Amount::Prefix(types::counter(self.dice));
        }
        self.solved_amount(is_sure)
    }

    fn solved_amount(&mut self, is_sure: bool) -> Amount {
        let less = self.names.any_with(Usage::Solved, self.dice).filter(|_| self.dice.percent(50));
        let fresh = types::counter(self.dice);
        let before = self.names.clone();
        let name =
            self.claim(if is_sure { Usage::Solved } else { Usage::Taken }, fresh, |number| number.bits >= 4);
        // A nested field that its own type reads may decide the size that `less` is, and so depend on itself.
        let was_read = before.usage_of(&name) == Some(Usage::Read);
        let less = less.filter(|_| name.path.len() == 1 || !was_read);
        // The cast must keep every value, on a 32-bit target too.
        let can_cast = |number: &Number| {
            number.name.path == name.path && matches!(number.ty, Type::Int(Int { bits: ..=32, .. }))
        };
        Amount::Solved {
            is_cast: self.names.numbers.iter().any(can_cast) && self.dice.percent(35),
            name,
            scale: self.dice.pick([1, 1, 1, 1, 2]),
            offset: self.dice.pick([0, 0, 0, -2, -7, 1]),
            less,
        }
    }

    /// Finds an earlier field to compute, or adds a `fresh` one.
    pub fn claim(&mut self, usage: Usage, fresh: Type, suits: impl Fn(&Number) -> bool) -> Name {
        let wanted = if self.dice.percent(15) { Usage::Read } else { Usage::Free };
        let numbers = self.names.numbers.iter().enumerate();
        let found = self.dice.among(numbers.filter(|(_, number)| number.usage == wanted && suits(number)));
        let index = found.map(|(index, _)| index).unwrap_or_else(|| {
            self.add(Field::new(fresh));
            self.names.numbers.len() - 1
        });
        let number = &mut self.names.numbers[index];
        number.usage = usage;
        if number.name.path.len() == 1 && self.dice.percent(10) {
            number.usage = if usage == Usage::Late { usage } else { Usage::Taken };
            number.name.is_stored = true;
            self.fields[number.name.path[0]].is_stored = true;
        }
        number.name.clone()
    }

    /// A field for an offset.
    pub fn offset(&mut self) -> Name {
        let fresh = types::counter(self.dice);
        let name = self.claim(Usage::Late, fresh, |number| number.usage == Usage::Free && number.bits >= 8);
        self.fields[name.path[0]].update = None;
        name
    }
}
