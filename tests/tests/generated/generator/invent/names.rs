//! Which earlier fields an expression can name, and what each is already used for.

use super::super::dice::Dice;
use super::super::layout::{Condition, Expression, Int, Name, Type};

#[derive(Clone, Default)]
pub struct Names {
    pub numbers: Vec<Number>,
    pub flags: Vec<Name>,
}

#[derive(Clone)]
pub struct Number {
    pub name: Name,
    pub ty: Type,
    pub bits: u32,
    pub usage: Usage,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Usage {
    Free,
    /// An expression reads it.
    Read,
    /// Always computed by an earlier extent of this record, so a later extent only reads it.
    Solved,
    /// Skipped, or always settled by the nested type that has it. An extent only checks it.
    Known,
    /// Computed, or meant to agree with a field, in some other way.
    Taken,
    /// It may be an offset or a sum. Nothing that shapes the bytes names it, since it could then depend on itself.
    Late,
    Context,
}

impl Number {
    /// Whether it is worked out inside another field.
    pub fn is_computed_inside(&self) -> bool {
        self.name.path.len() > 1 && matches!(self.usage, Usage::Known | Usage::Taken | Usage::Late)
    }

    /// Its name, or at times a call that is given the whole field which holds it.
    pub fn read(&mut self, dice: &mut Dice) -> Name {
        if self.usage == Usage::Free {
            self.usage = Usage::Read;
        }
        let Some((index, inside @ [_, ..])) = self.name.path.split_first() else { return self.name.clone() };
        let field = format!("{}{index}", if self.name.spelling.starts_with("self.") { "self." } else { "f" });
        let spelling = match dice.roll(0..=7) {
            0 => format!("number_at(&{field}, &{inside:?})"),
            1 => format!("{field}.number_at(&{inside:?})"),
            _ => self.name.spelling.clone(),
        };
        Name { spelling, ..self.name.clone() }
    }
}

impl Names {
    pub fn add_context(&mut self) {
        let name = Name { path: Vec::new(), spelling: "given".into(), is_stored: false };
        self.numbers.push(Number { name, ty: Type::BYTE, bits: 8, usage: Usage::Context });
    }

    pub fn add_field(&mut self, name: Name, ty: &Type, bits: Option<u32>, usage: Usage) {
        match *ty {
            Type::Bool => self.flags.push(name),
            Type::Int(Int { bits: whole @ ..=64, is_signed: false })
            | Type::Varint(_, Int { bits: whole, is_signed: false }) => {
                self.numbers.push(Number { name, ty: ty.clone(), bits: bits.unwrap_or(whole), usage });
            }
            _ => {}
        }
    }

    pub fn extend(&mut self, other: Self) {
        self.numbers.extend(other.numbers);
        self.flags.extend(other.flags);
    }

    pub fn usage_of(&self, name: &Name) -> Option<Usage> {
        self.numbers.iter().find(|number| number.name.path == name.path).map(|number| number.usage)
    }

    pub fn any_with(&self, usage: Usage, dice: &mut Dice) -> Option<Name> {
        dice.among(self.numbers.iter().filter(|number| number.usage == usage))
            .map(|number| number.name.clone())
    }

    /// Reads a number that `suits`. It favours those computed inside a field, which are the hardest to get right.
    pub fn read(&mut self, dice: &mut Dice, suits: impl Fn(&Number) -> bool) -> Option<Name> {
        let is_favoured = |number: &Number| suits(number) && number.is_computed_inside();
        let only_favoured = self.numbers.iter().any(is_favoured) && dice.percent(75);
        let options = self.numbers.iter_mut().filter(|number| suits(number));
        dice.among(options.filter(|number| !only_favoured || number.is_computed_inside()))
            .map(|number| number.read(dice))
    }

    /// An expression below `limit`, which names a field if there is one.
    pub fn small(&mut self, limit: u32, dice: &mut Dice) -> Expression {
        // Few random values suit an expression that reads a field which this record computes.
        let may_be_computed = dice.percent(30);
        let suits = |number: &Number| match number.usage {
            Usage::Late => false,
            Usage::Solved | Usage::Taken => may_be_computed || number.is_computed_inside(),
            _ => true,
        };
        match self.read(dice, suits) {
            Some(name) => Expression::Remainder(name, limit),
            None => Expression::Constant(dice.roll(1..=limit - 1)),
        }
    }

    pub fn condition(&mut self, dice: &mut Dice) -> Option<Condition> {
        match dice.among(&self.flags) {
            Some(flag) if dice.percent(70) => Some(Condition::Flag(flag.clone())),
            _ => match self.small(3, dice) {
                Expression::Constant(_) => None,
                remainder => Some(Condition::Differs(remainder, dice.roll(0..=2))),
            },
        }
    }

    /// A condition that most values meet.
    pub fn check(&mut self, dice: &mut Dice) -> Option<Condition> {
        self.read(dice, |_| true).map(|name| Condition::Differs(Expression::Remainder(name, 7), 5))
    }
}
