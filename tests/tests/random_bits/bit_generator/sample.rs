//! Random values. Most suit their layout, and most of their computed fields are stale.

use super::layout::{Extent, Int, Item, Layout, Presence, Value};
use super::write::settle;
use crate::generator::dice::Dice;

pub fn value(layout: &Layout, dice: &mut Dice) -> Value {
    let variant = dice.index(layout.records.len()).expect("a record");
    let (fields, mut values) = (&layout.records[variant], Vec::<Value>::new());
    for (index, field) in fields.iter().enumerate() {
        let own = item(&field.item, &values, dice);
        let is_present = match field.presence {
            Presence::Always => None,
            Presence::WhenOdd(flag) => Some((values[flag].number() % 2 == 1) != dice.percent(2)),
            Presence::Optional => Some(dice.percent(60)),
        };
        values.push(match is_present {
            None => own,
            Some(is_present) => Value::List(Vec::from_iter(is_present.then_some(own))),
        });
        // Later fields are made to suit the true value. If there is none, encoding is refused anyway.
        settle(layout, field, index, &mut values).ok();
    }
    for (index, field) in fields.iter().enumerate() {
        let is_present = field.presence == Presence::Always || !values[index].parts().is_empty();
        if let Some(unknown) = field.computes().filter(|_| is_present) {
            let kept = values[unknown].number() % 256;
            let stale = dice.number(Int::unsigned(8));
            values[unknown] = Value::Number(dice.pick([kept, 0, stale]));
        }
    }
    Value::Record(variant, values)
}

fn number(int: Int, width: u32, dice: &mut Dice) -> Value {
    Value::Number(match width.min(int.bits) {
        _ if dice.roll(1..=200) == 1 => dice.number(int),
        0 => 0,
        bits => dice.number(Int { bits, ..int }),
    })
}

fn item(item: &Item, earlier: &[Value], dice: &mut Dice) -> Value {
    let many = |element, count, dice: &mut Dice| {
        Vec::from_iter((0..count).map(|_| self::item(element, earlier, dice)))
    };
    match item {
        Item::Bool => Value::Number(dice.percent(50).into()),
        // It may be a width.
        Item::Int(int @ Int { bits: 8, is_signed: false }, _)
            if item.width() > Some(2) && dice.percent(70) =>
        {
            number(*int, 3, dice)
        }
        Item::ViaGolomb(Int { bits: 8, is_signed: false }) => Value::Number(dice.roll(0..=8).into()),
        Item::Int(int, width) => number(*int, width.of(*int, earlier), dice),
        Item::Swapped(int) | Item::Golomb(int) | Item::ViaGolomb(int) => Value::Number(dice.number(*int)),
        Item::Nested(inner) | Item::Boxed(inner) | Item::Joined(inner, _) | Item::TagFrom(inner, _) => {
            value(inner, dice)
        }
        Item::Array(element, count) => Value::List(many(element, *count, dice)),
        Item::List(element, extent) => {
            let most = if element.layout().is_some() { 2 } else { 9 };
            let mut values = many(element, dice.roll(0..=most) as usize, dice);
            match extent {
                _ if dice.percent(3) => {}
                Extent::UpToZero => values.retain(|value| value.number() != 0),
                Extent::UntilOdd => {
                    let last = many(element, 9, dice).into_iter().find(|value| value.number() & 1 == 1);
                    values.retain(|value| value.number() & 1 == 0);
                    values.extend(last);
                }
                Extent::Len(_) | Extent::Rest => {}
            }
            Value::List(values)
        }
        Item::Borrowed(_) => {
            Value::List((0..dice.roll(0..=9)).map(|_| number(Int::unsigned(8), 8, dice)).collect())
        }
    }
}
