//! Fields that hold other layouts, and the fields after them that look inside.

use super::super::layout::{
    Amount, Condition, Count, Expression, Field, Filler, Holder, Int, Module, Presence, Tag, Type,
};
use super::names::{Number, Usage};
use super::record::Record;
use super::types;

impl Record<'_> {
    /// An earlier layout, with whatever it needs from its holder.
    pub fn nested(&mut self, is_sure: bool) -> Field {
        let wants_enum = self.dice.percent(45);
        let Some(layout) = self.earlier(|layout| layout.tag.is_some() == wants_enum) else {
            return Field::new(Type::Bool);
        };
        let ty = Type::Named(layout.clone());
        let mut field = Field::new(if self.dice.percent(25) { Type::Boxed(Box::new(ty)) } else { ty });
        field.context = layout.has_context.then(|| self.names.small(5, self.dice));
        if let (
            Some(Tag { ty: ty @ Type::Int(tag @ Int { is_signed: false, .. }), bits: None, .. }),
            None,
            Type::Named(_),
        ) = (&layout.tag, &layout.magic, &field.ty)
        {
            let suits = |number: &Number| matches!(number.ty, Type::Int(int) if int == *tag);
            field.tag_from = self.dice.percent(80).then(|| self.claim(Usage::Taken, ty.clone(), suits));
        }
        let chance_of_size = if layout.has_loose_offsets() { 60 } else { 25 };
        field.size = (layout.is_open() || self.dice.percent(chance_of_size)).then(|| self.amount(is_sure));
        field
    }

    /// A layout that has computed fields, in any wrapper.
    pub fn wrapped(&mut self, presence: Option<Presence>) -> Field {
        let Some(layout) = self.computing() else { return Field { presence, ..Field::new(Type::Bool) } };
        let mut field = Field { presence, ..Field::new(Type::Named(layout.clone())) };
        for _ in 0..self.dice.pick([0, 1, 1, 2]) {
            field.ty = self.wrap(field.ty, layout.has_context);
        }
        if layout.has_context {
            field.context = Some(self.names.small(5, self.dice));
        }
        match self.dice.roll(0..=9) {
            0..=2 => {
                let holder = self.dice.pick([Holder::Owned, Holder::Owned, Holder::Seq]);
                field.ty = Type::List(holder, Box::new(field.ty));
                self.add_extent(&mut field);
            }
            3 if !layout.has_context => field.ty = Type::With(Module::Marked, Box::new(field.ty)),
            _ => {}
        }
        field
    }

    fn wrap(&mut self, ty: Type, has_context: bool) -> Type {
        match self.dice.roll(0..=6) {
            // A context does not pass through a tuple.
            0 | 1 if !has_context => Type::Pair(Box::new([types::scalar(self.dice), ty])),
            2 | 3 => Type::Array(Box::new(ty), self.dice.roll(1..=2)),
            4 => Type::Manual(Box::new(ty)),
            _ => Type::Boxed(Box::new(ty)),
        }
    }

    /// Adds a field with an expression that is likely to name something computed inside an earlier field.
    pub fn add_onlooker(&mut self) {
        let bytes = Field::new(Type::List(Holder::Owned, Box::new(Type::BYTE)));
        let field = match self.dice.roll(0..=10) {
            0..=2 => {
                let known = self.names.read(self.dice, |number| number.usage == Usage::Known);
                let len = known.map_or_else(|| self.names.small(4, self.dice), Expression::Name);
                Field { count: Some(Count::Len(Amount::Checked(len))), ..bytes }
            }
            3 => Field {
                presence: self.names.condition(self.dice).map(Presence::When),
                ..Field::new(Type::BYTE)
            },
            4 => {
                Field { before: vec![Filler::Pad(self.names.small(3, self.dice))], ..Field::new(Type::BYTE) }
            }
            5 | 6 if self.can_add_checksum() => return self.add_checksum(),
            7 => return self.add_skipped(),
            8 => match self.earlier(|layout| layout.has_context && !layout.is_open()) {
                Some(layout) => {
                    Field { context: Some(self.names.small(5, self.dice)), ..Field::new(Type::Named(layout)) }
                }
                None => return self.add_onlooker(),
            },
            _ => Field { check: self.names.check(self.dice), ..Field::new(Type::BYTE) },
        };
        self.add(field);
    }

    /// Adds a field that holds the layout which is being made.
    pub fn add_recursion(&mut self, itself: &Type) {
        let itself = Box::new(itself.clone());
        let mut field = match self.dice.roll(0..=6) {
            0 | 1 => Field::new(Type::Boxed(itself)),
            // The derives add no bounds for a `with` field.
            2 | 3 if self.layout.argument.is_none() => Field::new(Type::With(Module::Shared, itself)),
            _ => {
                // Encoding a `Seq` decodes it, and the derives add no bound on a parameter for that.
                let is_lazy = self.layout.argument.is_none() && self.dice.percent(33);
                let holder = if is_lazy { Holder::Seq } else { Holder::Owned };
                let mut field = Field::new(Type::List(holder, itself));
                self.add_extent(&mut field);
                field
            }
        };
        // A struct needs a way to end. An enum has its other variants.
        if !matches!(field.ty, Type::List(..)) && !self.is_variant {
            self.add(Field::new(Type::Bool));
            let flag = self.names.flags.last().expect("the new flag").clone();
            field.presence = Some(Presence::When(Condition::Flag(flag)));
        }
        field.at = self.dice.percent(25).then(|| self.offset());
        self.add(field);
    }
}
