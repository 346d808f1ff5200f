//! Random values that their layout allows.

use super::dice::Dice;
use super::layout::{Amount, Count, Encoding, Field, Int, Layout, Presence, Role, Type, Variant};
use super::model::{self, Scope};
use super::value::Value;

/// How many times over a recursive type holds itself at most.
const MOST_RECURSION: u32 = 3;

/// A sound value with its computed fields filled in, if a few tries find one.
pub fn sample(layout: &Layout, dice: &mut Dice) -> Option<Value> {
    let mut sampler = Sampler { dice, enclosing: Vec::new(), recursion: 0 };
    let value = sampler.named(layout, &mut 0)?;
    model::encode(layout, &value).outcome?.is_ok().then_some(value)
}

struct Sampler<'a> {
    dice: &'a mut Dice,
    /// The layouts that the next value is inside, outermost first.
    enclosing: Vec<&'a Layout>,
    recursion: u32,
}

impl<'a> Sampler<'a> {
    /// Moves `context` on.
    fn named(&mut self, layout: &'a Layout, context: &mut i128) -> Option<Value> {
        // Tries multiply with each level.
        let tries = if self.enclosing.len() < 2 { 8 } else { 4 };
        self.enclosing.push(layout);
        let found = (0..tries).find_map(|_| {
            let (value, latest) = self.record(layout, *context)?;
            (layout.is_part || model::repair(layout, &value, *context)).then_some((value, latest))
        });
        self.enclosing.pop();
        let (value, latest) = found?;
        *context = latest;
        Some(value)
    }

    /// A value that may be unsound, and the context after it.
    fn record(&mut self, layout: &'a Layout, mut context: i128) -> Option<(Value, i128)> {
        let index = self.dice.index(layout.variants.len())?;
        let (variant, mut values) = (&layout.variants[index], Vec::new());
        for field in &variant.fields {
            let scope = Scope::new(&values, context);
            values.push(match &field.role {
                Role::Tag => tag(layout, variant, self.dice),
                Role::Skip(default) => {
                    Value::from_number(default.as_ref().map_or(0, |default| scope.evaluate(default)))
                }
                _ => self.in_field(field, scope)?,
            });
            context = Scope::new(&values, context).updated(field);
        }
        Some((Value::Record(index, values), context))
    }

    fn in_field(&mut self, field: &'a Field, scope: Scope<'_>) -> Option<Value> {
        let is_present = match &field.presence {
            None => return self.contents(field, scope),
            Some(Presence::When(condition)) => scope.holds(condition),
            Some(Presence::Optional) => self.dice.percent(70),
        };
        Some(Value::List(if is_present { vec![self.contents(field, scope)?] } else { Vec::new() }))
    }

    fn contents(&mut self, field: &'a Field, scope: Scope<'_>) -> Option<Value> {
        let context = &mut field.context.as_ref().map_or(0, |context| scope.evaluate(context));
        let len = self.len(field, scope);
        let value = match &field.ty {
            Type::Text(_, encoding) => Value::Text((0..len).map(|_| letter(*encoding, self.dice)).collect()),
            Type::List(_, element) => Value::List(self.elements(field, element, len, context)?),
            ty => self.of_type(ty, field.bits, context)?,
        };
        Some(if field.is_partial {
            Value::Record(0, vec![value, Value::from_number(self.dice.pick([0, 0, 3]))])
        } else {
            value
        })
    }

    fn len(&mut self, field: &Field, scope: Scope<'_>) -> u32 {
        let is_flat = field.ty.layouts().next().is_none();
        match (&field.count, &field.size) {
            (Some(Count::Len(Amount::Checked(len))), _) => {
                scope.evaluate(len).min(if is_flat { 150 } else { 9 }) as u32
            }
            (_, Some(Amount::Checked(size))) if field.padded.is_some() => {
                self.dice.roll(0..=scope.evaluate(size) as u32)
            }
            _ if field.ty.is_recursive() && self.recursion == MOST_RECURSION => 0,
            _ if field.ty.is_recursive() || !is_flat && self.enclosing.len() > 1 => {
                self.dice.pick([0, 1, 1, 1, 2])
            }
            // Around where a varint grows.
            _ if is_flat && self.dice.percent(6) => self.dice.roll(110..=140),
            _ => self.dice.roll(0..=if is_flat { 8 } else { 3 }),
        }
    }

    fn elements(&mut self, field: &Field, ty: &'a Type, len: u32, context: &mut i128) -> Option<Vec<Value>> {
        let len = if matches!(field.count, Some(Count::UntilEven(_))) { len.max(1) } else { len };
        let mut parts = Vec::new();
        for place in 1..=len {
            let part = self.of_type(ty, field.bits, context)?;
            match (&field.count, &part) {
                (Some(Count::UntilEven(_)), Value::Number(cell)) => {
                    cell.set(cell.get() & !1 | i128::from(place < len))
                }
                (Some(Count::UntilEven(name)), _) if part.number_at(&name.path) % 2 == 0 => {
                    parts.push(part);
                    break;
                }
                (Some(Count::Terminator(last)), Value::Number(cell)) if cell.get() == (*last).into() => {
                    cell.set(1)
                }
                _ => {}
            }
            parts.push(part);
        }
        Some(parts)
    }

    fn of_type(&mut self, ty: &'a Type, bits: Option<u32>, context: &mut i128) -> Option<Value> {
        let parts: Vec<&Type> = match ty {
            Type::Unit => Vec::new(),
            Type::Array(element, len) => vec![element; *len as usize],
            Type::Pair(pair) => pair.iter().collect(),
            Type::Named(newtype) if bits.is_some() && newtype.tag.is_none() => {
                vec![&newtype.variants[0].fields[0].ty]
            }
            Type::Named(layout) => return self.named(layout, context),
            Type::Enclosing { name, .. } => return self.recur(name, context),
            Type::Boxed(inner) | Type::Parameter(inner) | Type::Manual(inner) | Type::With(_, inner) => {
                return self.of_type(inner, bits, context);
            }
            _ => return Some(scalar(ty, bits, self.dice)),
        };
        let parts = parts.into_iter().map(|ty| self.of_type(ty, bits, context));
        Some(Value::Record(0, parts.collect::<Option<_>>()?))
    }

    fn recur(&mut self, name: &str, context: &mut i128) -> Option<Value> {
        let layout = *self.enclosing.iter().find(|layout| layout.name == name).expect("an enclosing layout");
        self.recursion += 1;
        let value = if self.recursion <= MOST_RECURSION { self.named(layout, context) } else { None };
        self.recursion -= 1;
        value
    }
}

fn tag(layout: &Layout, variant: &Variant, dice: &mut Dice) -> Value {
    let tag = layout.tag.as_ref().expect("an enum");
    let number = dice.among(variant.tags.iter().cloned().flatten()).unwrap_or_else(|| match tag.ty {
        Type::Int(int) | Type::Varint(_, int) => dice.number(tag.bits.map_or(int, Int::unsigned)),
        _ => dice.number(Int::unsigned(16)),
    });
    match tag.ty {
        Type::Array(..) => {
            Value::Record(0, vec![Value::from_number(number >> 8), Value::from_number(number & 0xff)])
        }
        _ => Value::from_number(number),
    }
}

fn letter(encoding: Encoding, dice: &mut Dice) -> char {
    match encoding {
        _ if dice.percent(85) => char::from(dice.roll(0x21..=0x7e) as u8),
        Encoding::Latin1 => 'ÿ',
        _ => dice.awkward_letter(),
    }
}

fn scalar(ty: &Type, bits: Option<u32>, dice: &mut Dice) -> Value {
    Value::from_number(match ty {
        Type::CString(_) => {
            return Value::List(
                (0..dice.roll(0..=5)).map(|_| Value::from_number(dice.roll(1..=255))).collect(),
            );
        }
        Type::Int(int) | Type::Varint(_, int) => dice.number(Int { bits: bits.unwrap_or(int.bits), ..*int }),
        Type::Flipped(int) => dice.number(*int) & !2,
        Type::Float(bits) => dice.number(Int::unsigned(*bits)),
        Type::Bool => dice.roll(0..=1).into(),
        Type::Char => u32::from(dice.awkward_letter()).into(),
        Type::NonZeroU16 => dice.roll(1..=0xffff).into(),
        Type::Ipv4 => dice.number(Int::unsigned(32)),
        _ => unreachable!("not a scalar"),
    })
}
