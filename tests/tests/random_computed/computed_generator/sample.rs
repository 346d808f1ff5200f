//! Random values. Their computed fields are stale, and a few hold what cannot be written.

use super::layout::{Field, Item, Layout, Role, Value, When};
use super::number::{Form, Via};
use crate::generator::dice::Dice;

pub fn value(layout: &Layout, dice: &mut Dice) -> Value {
    let variant = dice.index(layout.records.len()).expect("a variant");
    let sample = |field: &Field| match field.role {
        Role::Tag(None) if dice.percent(97) => {
            Value::Number(4 * variant as i64 + i64::from(dice.roll(0..=3)))
        }
        _ => of_field(field, 0, dice),
    };
    Value::Record(variant, layout.records[variant].fields.iter().map(sample).collect())
}

/// Changes some of the fields that a user would, and leaves the computed ones as they were decoded.
pub fn edit(layout: &Layout, value: &mut Value, dice: &mut Dice) {
    for (field, value) in layout.records[value.variant()].fields.iter().zip(value.parts_mut()) {
        match (&field.role, &field.item) {
            (Role::Free, Item::Nested(inner)) if field.when.is_none() && dice.percent(60) => {
                edit(inner, value, dice);
            }
            (Role::Free, Item::List(..)) if field.when.is_none() && dice.percent(30) => {
                value.parts_mut().pop();
            }
            (Role::Free, _) if dice.percent(50) => *value = of_field(field, 0, dice),
            _ => {}
        }
    }
}

fn of_field(field: &Field, index: usize, dice: &mut Dice) -> Value {
    let is_present = match field.when {
        _ if field.is_hidden => return Value::Number(0),
        None => return of_item(field, dice),
        Some(When::EvenIndex) => (index % 2 == 0) == dice.percent(99),
        Some(When::Flag { .. }) => dice.percent(70),
    };
    Value::List(is_present.then(|| of_item(field, dice)).into_iter().collect())
}

fn of_item(field: &Field, dice: &mut Dice) -> Value {
    let list =
        |element, len, dice: &mut Dice| Value::List((0..len).map(|at| of_field(element, at, dice)).collect());
    match (&field.item, &field.role) {
        (_, Role::Guard(half)) if dice.percent(97) => Value::Number(half * 16 + i64::from(dice.roll(0..=15))),
        (Item::Number(form, via), _) => number(*form, *via, dice),
        (Item::Nullable(..), _) if dice.percent(30) => Value::List(Vec::new()),
        (Item::Nullable(form, via), _) => Value::List(vec![number(*form, *via, dice)]),
        (Item::Constant { .. } | Item::Align, _) => Value::Number(0),
        (Item::Nested(layout), _) => value(layout, dice),
        (Item::Array(element, len), _) => list(element, *len, dice),
        (Item::List(element, _), _) => {
            let most = if matches!(element.item, Item::Number(..)) && dice.percent(15) { 10 } else { 3 };
            list(element, dice.roll(0..=most) as usize, dice)
        }
    }
}

fn number(form: Form, via: Via, dice: &mut Dice) -> Value {
    let (least, most) = form.range().into_inner();
    let raw = match dice.roll(0..=99) {
        0 if form.can_overflow() && most < u32::MAX.into()
            || matches!(via, Via::Scale | Via::Odd | Via::Plain("i64")) =>
        {
            most + 1
        }
        0..=8 => dice.pick([least, most]),
        _ => least + i64::from(dice.roll(0..=(most - least) as u32)),
    };
    let error = match via {
        Via::Scale => i64::from(dice.roll(0..=4)) - 2,
        Via::Odd => dice.percent(1).into(),
        _ => 0,
    };
    Value::Number(via.decode(raw) + error)
}
