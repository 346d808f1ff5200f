//! Structs and variants: tags, runs, padding and checksums.

use std::mem;

use super::super::layout::{Endian, Field, Filler, Int, Layout, Name, Order, Presence, Role, Type};
use super::super::value::Value;
use super::{Fault, Pass, Scope, wire};

impl<'v> Pass<'v> {
    pub(super) fn named(
        &mut self,
        layout: &'v Layout,
        value: &'v Value,
        inherited: Order,
        context: &mut i128,
        tag_from: Option<(Scope<'v>, &Name)>,
    ) -> Vec<u8> {
        let order = layout.endian.unwrap_or(inherited);
        let mut scope = Scope {
            values: value.parts(),
            context: *context,
            order,
            bit_order: layout.bit_order,
            is_hidden: self.is_hidden,
        };
        let variant = &layout.variants[value.variant()];
        let outer_targets = layout.is_origin.then(|| mem::take(&mut self.targets));

        let mut bytes = layout.magic.as_ref().map_or(Vec::new(), |magic| wire::magic(magic, order));
        let mut run = Vec::new();
        if let Some(tag) = &layout.tag {
            let number = self.tag(layout, value);
            match (tag_from, tag.bits, &tag.ty) {
                (Some((parent, name)), ..) => self.solve(parent, name, number),
                (_, Some(bits), _) => run.push((self.fit(number, Int::unsigned(bits)), bits)),
                (_, _, Type::Array(..)) => bytes.extend(wire::integer(number, 16, Order::Big)),
                (_, _, ty) => bytes.extend(self.number(ty, number, order)),
            }
        }
        bytes.extend(variant.magic.iter().flat_map(|magic| wire::magic(magic, order)));
        self.enclosing.push(layout);
        let repeats = self.enclosing.iter().filter(|outer| outer.name == layout.name).count() - 1;
        self.recursion = self.recursion.max(repeats as u32);
        self.fields(&mut scope, &variant.fields, run, &mut bytes);
        self.enclosing.pop();
        *context = scope.context;

        if let Some(outer_targets) = outer_targets {
            self.place_targets(&mut bytes);
            self.targets = outer_targets;
        }
        bytes
    }

    fn tag(&mut self, layout: &Layout, value: &Value) -> i128 {
        let variant = &layout.variants[value.variant()];
        let number = match (variant.fields.first().map(|field| &field.role), value.parts().first()) {
            (Some(Role::Tag), Some(Value::Record(_, pair))) => pair[0].number() << 8 | pair[1].number(),
            (Some(Role::Tag), Some(held)) => held.number(),
            _ => *variant.tags[0].start(),
        };
        let claimant =
            layout.variants.iter().position(|variant| variant.tags.iter().any(|tags| tags.contains(&number)));
        self.require(
            claimant.map_or(variant.tags.is_empty(), |index| index == value.variant()),
            Fault::Mismatch,
        );
        number
    }

    /// Appends to the type's `bytes`. `run` is the open run, which an enum's tag may have begun.
    fn fields(
        &mut self,
        scope: &mut Scope<'v>,
        fields: &'v [Field],
        mut run: Vec<(i128, u32)>,
        bytes: &mut Vec<u8>,
    ) {
        // What a checksum sees of each field.
        let mut covered: Vec<Vec<u8>> = Vec::new();
        let mut has_ended = false;
        for (index, (field, value)) in fields.iter().zip(scope.values).enumerate() {
            let continues =
                |field: &Field| matches!(field.role, Role::Tag) || field.joins_run() && !field.new_run;
            if !continues(field) {
                bytes.extend(wire::run(&mem::take(&mut run), scope.order, scope.bit_order));
            }
            let start = bytes.len();
            let present = if field.presence.is_some() { value.parts().first() } else { Some(value) };
            let check = field.check.as_ref().filter(|_| present.is_some());
            self.require(check.is_none_or(|check| scope.holds(check)), Fault::InvalidValue);
            let mut target = None;
            if let (Some(value), Some(offset)) = (present, &field.at) {
                target = Some(self.target(in_field(*scope, field), field, offset, value));
            } else if let Some(value) = present {
                let scope = in_field(*scope, field);
                fill(scope, &field.before, bytes);
                match (&field.role, field.bits) {
                    (Role::Tag, _) => {}
                    (Role::Skip(None), _) => self.compute(scope, value.cell(), 0),
                    (Role::Skip(Some(default)), _) => {
                        self.require(scope.can_evaluate(default), Fault::InvalidValue);
                        self.compute(scope, value.cell(), scope.evaluate(default));
                    }
                    (_, Some(width)) if field.joins_run() => {
                        run.extend(self.bits(&field.ty, value, width));
                        if !fields.get(index + 1).is_some_and(continues) {
                            bytes.extend(wire::run(&mem::take(&mut run), scope.order, scope.bit_order));
                        }
                    }
                    _ => bytes.extend(self.region(scope, field, value)),
                }
                fill(Scope { context: scope.updated(field), ..scope }, &field.after, bytes);
            }
            match &field.presence {
                Some(Presence::When(condition)) => {
                    self.require(scope.holds(condition) == present.is_some(), Fault::Mismatch)
                }
                Some(Presence::Optional) if present.is_some() => {
                    self.require(!has_ended && bytes.len() > start, Fault::Mismatch)
                }
                Some(Presence::Optional) => has_ended = true,
                None => {}
            }
            scope.context = scope.updated(field);
            covered.push(target.unwrap_or_else(|| bytes[start..].to_vec()));
        }
        bytes.extend(wire::run(&run, scope.order, scope.bit_order));
        self.checksums(*scope, fields, &covered);
    }

    fn checksums(&mut self, scope: Scope<'v>, fields: &[Field], covered: &[Vec<u8>]) {
        for (index, field) in fields.iter().enumerate() {
            if let Role::Checksum { algorithm, fields, seed } = &field.role {
                let mut covered = covered.to_vec();
                covered[index].fill(0);
                let seed = seed.as_ref().map_or(0, |seed| scope.evaluate(seed));
                let sum = wire::checksum(*algorithm, seed as u32, &covered[fields.clone()].concat());
                self.compute(scope, scope.values[index].cell(), sum);
            }
        }
    }

    /// What a bit field adds to its run.
    pub(super) fn bits(&mut self, ty: &Type, value: &Value, width: u32) -> Vec<(i128, u32)> {
        let (number, is_signed) = match ty {
            Type::Unit => (0, false),
            Type::Bool => (value.number(), false),
            Type::Int(int) => (value.number(), int.is_signed),
            Type::Named(layout) if layout.tag.is_some() => (self.tag(layout, value), false),
            Type::Named(newtype) => {
                return self.bits(&newtype.variants[0].fields[0].ty, &value.parts()[0], width);
            }
            Type::Array(element, _) => {
                return value.parts().iter().flat_map(|part| self.bits(element, part, width)).collect();
            }
            _ => unreachable!("not a bit field"),
        };
        vec![(self.fit(number, Int { bits: width, is_signed }), width)]
    }
}

fn in_field<'v>(scope: Scope<'v>, field: &Field) -> Scope<'v> {
    let order = match &field.endian {
        None => scope.order,
        Some(Endian::Fixed(order)) => *order,
        Some(Endian::BigIf(condition)) if scope.holds(condition) => Order::Big,
        Some(Endian::BigIf(_)) => Order::Little,
    };
    Scope { order, ..scope }
}

pub(super) fn fill(scope: Scope<'_>, fillers: &[Filler], bytes: &mut Vec<u8>) {
    for filler in fillers {
        match filler {
            Filler::Magic(magic) => bytes.extend(wire::magic(magic, scope.order)),
            Filler::Pad(size) => bytes.resize(bytes.len() + scope.evaluate(size) as usize, 0),
            Filler::Align(unit) => bytes.resize(bytes.len().next_multiple_of(*unit as usize), 0),
        }
    }
}
