//! One field: its region, its elements and their count.

use std::mem;

use super::super::layout::{Amount, Count, Encoding, Field, Holder, Module, Order, Type};
use super::super::value::Value;
use super::{Fault, Pass, Scope, wire};

impl<'v> Pass<'v> {
    pub(super) fn region(&mut self, scope: Scope<'v>, field: &'v Field, value: &'v Value) -> Vec<u8> {
        let mut bytes = self.contents(scope, field, value);
        let Some(size) = &field.size else { return bytes };
        if let (Some(filler), Amount::Checked(size)) = (field.padded, size) {
            let size = scope.evaluate(size) as usize;
            let reads_back = match (&field.ty, filler) {
                (Type::Text(_, Encoding::Utf16), 0) => !bytes.chunks(2).any(|unit| unit == [0, 0]),
                (Type::Text(..), 0) => !bytes.contains(&0),
                _ => bytes.last() != Some(&filler),
            };
            self.require(reads_back, Fault::Mismatch);
            self.require(bytes.len() <= size, Fault::OutOfRange);
            bytes.resize(size, filler);
        }
        if let (Some(rest_if), Amount::Solved { name, .. }) = (field.rest_if, size) {
            let means_rest = scope.get(name) == rest_if.marker.into();
            self.require(!means_rest || rest_if.is_last, Fault::Mismatch);
            if means_rest && name.is_stored && !self.repairs {
                return bytes;
            }
        }
        [self.amount(scope, size, bytes.len() as i128), bytes].concat()
    }

    fn contents(&mut self, scope: Scope<'v>, field: &'v Field, value: &'v Value) -> Vec<u8> {
        let context = &mut field.context.as_ref().map_or(0, |context| scope.evaluate(context));
        let (value, missing) =
            if field.is_partial { (&value.parts()[0], value.parts()[1].number()) } else { (value, 0) };
        let (elements, unit_bits) = match (&field.ty, field.bits) {
            (Type::List(_, element), Some(width)) => {
                let members: Vec<_> =
                    value.parts().iter().flat_map(|part| self.bits(element, part, width)).collect();
                return self.packed(scope, field, &members, width, missing);
            }
            (ty, Some(width)) => {
                return wire::run(&self.bits(ty, value, width), scope.order, scope.bit_order);
            }
            (Type::List(holder, element), _) => {
                let was_hidden = self.is_hidden;
                self.is_hidden |= *holder == Holder::Seq;
                let elements: Vec<_> = value
                    .parts()
                    .iter()
                    .map(|part| self.value(element, part, scope.order, context))
                    .collect();
                self.is_hidden = was_hidden;
                self.require(!elements.iter().any(Vec::is_empty), Fault::InvalidLength);
                (elements, if let Type::Int(int) = **element { int.bits } else { 0 })
            }
            (Type::Text(_, encoding), _) => {
                let units = wire::units(value.text(), *encoding);
                self.require(units.is_some(), Fault::InvalidText);
                let bits = if *encoding == Encoding::Utf16 { 16 } else { 8 };
                (
                    units
                        .into_iter()
                        .flatten()
                        .map(|unit| wire::integer(unit.into(), bits, scope.order))
                        .collect(),
                    bits,
                )
            }
            (Type::Named(layout), _) => {
                let tag_from = field.tag_from.as_ref().map(|name| (scope, name));
                return self.named(layout, value, scope.order, context, tag_from);
            }
            (ty @ (Type::Int(int) | Type::Varint(_, int)), _) if field.via.is_some() => {
                self.require(int.wrap(value.number()) == value.number(), Fault::InvalidValue);
                return self.number(ty, value.number(), scope.order);
            }
            (ty, _) => return self.value(ty, value, scope.order, context),
        };
        match &field.count {
            Some(Count::Len(len)) => {
                [self.amount(scope, len, elements.len() as i128 + missing), elements.concat()].concat()
            }
            Some(Count::Terminator(last)) => {
                let last = wire::integer((*last).into(), unit_bits, scope.order);
                self.require(!elements.contains(&last), Fault::Mismatch);
                [elements.concat(), last].concat()
            }
            Some(Count::DefaultTerminator(size)) => {
                let last = vec![0; *size];
                self.require(!elements.contains(&last), Fault::Mismatch);
                [elements.concat(), last].concat()
            }
            Some(Count::UntilEven(name)) => {
                let first_even = value.parts().iter().position(|part| part.number_at(&name.path) % 2 == 0);
                self.require(first_even.is_some_and(|index| index + 1 == elements.len()), Fault::Mismatch);
                elements.concat()
            }
            Some(Count::Rest) | None => elements.concat(),
        }
    }

    fn packed(
        &mut self,
        scope: Scope<'v>,
        field: &Field,
        members: &[(i128, u32)],
        width: u32,
        missing: i128,
    ) -> Vec<u8> {
        let bytes = wire::run(members, scope.order, scope.bit_order);
        let is_fill_an_element = bytes.len() * 8 / width as usize > members.len();
        if let Some(Count::Len(len)) = &field.count {
            self.require(missing == 0 || !is_fill_an_element, Fault::Mismatch);
            return [self.amount(scope, len, members.len() as i128 + missing), bytes].concat();
        }
        self.require(!is_fill_an_element, Fault::Mismatch);
        bytes
    }

    /// States a length or size, and gives its prefix if it has one.
    fn amount(&mut self, scope: Scope<'v>, amount: &Amount, actual: i128) -> Vec<u8> {
        match amount {
            Amount::Prefix(ty) => return self.number(ty, actual, scope.order),
            Amount::Checked(expression) => {
                self.require(scope.evaluate(expression) == actual, Fault::Mismatch)
            }
            Amount::Solved { name, scale, offset, less, .. } => {
                let less = less.as_ref().map_or(0, |less| scope.get(less));
                let product = actual - offset + less;
                self.require(
                    !name.is_stored || scope.get(name) * scale + offset >= less || self.repairs,
                    Fault::InvalidLength,
                );
                self.require(product % scale == 0 && product >= 0, Fault::Mismatch);
                self.solve(scope, name, product / scale);
            }
        }
        Vec::new()
    }

    pub(super) fn number(&mut self, ty: &Type, number: i128, order: Order) -> Vec<u8> {
        match *ty {
            Type::Int(int) => wire::integer(self.fit(number, int), int.bits, order),
            Type::Varint(kind, int) => wire::varint(kind, int, self.fit(number, int)),
            Type::Bool => wire::integer(number, 8, order),
            Type::NonZeroU16 => wire::integer(number, 16, order),
            Type::Char => wire::integer(number, 32, order),
            Type::Float(bits) => wire::integer(number, bits, order),
            Type::Flipped(int) => {
                self.require(int.wrap(!number) != 0, Fault::InvalidValue);
                wire::integer(!number, int.bits, order)
            }
            Type::Ipv4 => wire::integer(number, 32, Order::Big),
            _ => unreachable!("not a number"),
        }
    }

    /// A type that needs no attribute.
    fn value(&mut self, ty: &'v Type, value: &'v Value, order: Order, context: &mut i128) -> Vec<u8> {
        match ty {
            Type::Unit => Vec::new(),
            Type::CString(_) => value.parts().iter().map(|byte| byte.number() as u8).chain([0]).collect(),
            Type::Array(element, _) => {
                value.parts().iter().flat_map(|part| self.value(element, part, order, context)).collect()
            }
            Type::Pair(pair) => pair
                .iter()
                .zip(value.parts())
                .flat_map(|(ty, part)| self.value(ty, part, order, context))
                .collect(),
            Type::Boxed(inner) | Type::Parameter(inner) => self.value(inner, value, order, context),
            Type::Manual(inner) | Type::With(_, inner) => {
                let mark = matches!(ty, Type::With(Module::Marked, _)).then_some(Module::MARK);
                let was_inside = mem::replace(&mut self.is_hidden, true);
                let bytes = self.value(inner, value, order, context);
                self.is_hidden = was_inside;
                mark.into_iter().chain(bytes).collect()
            }
            Type::Enclosing { name, .. } => {
                let layout = self.enclosing.iter().find(|layout| layout.name == *name);
                self.named(layout.expect("an enclosing layout"), value, order, context, None)
            }
            Type::Named(layout) => self.named(layout, value, order, context, None),
            _ => self.number(ty, value.number(), order),
        }
    }
}
