//! Layouts that chance alone would hardly ever make.

use std::sync::Arc;

use super::super::dice::Dice;
use super::super::layout::{
    Amount, Count, Encoding, Expression, Field, Filler, Holder, Int, Layout, Name, Type, Variant, Varint,
};
use super::names::{Names, Usage};
use super::types;

fn name(index: usize) -> Name {
    Name { path: vec![index], spelling: format!("f{index}"), is_stored: false }
}

fn len_in(index: usize) -> Option<Count> {
    Some(Count::Len(Amount::Solved { name: name(index), scale: 1, offset: 0, less: None, is_cast: false }))
}

fn set_fields(layout: &mut Layout, fields: Vec<Field>) {
    layout.variants.push(Variant { fields, ..Variant::default() });
}

fn part(holder: &Layout, number: u32, fields: Vec<Field>) -> Type {
    let mut part =
        Layout { name: format!("{}Part{number}", holder.name), is_part: true, ..Layout::default() };
    set_fields(&mut part, fields);
    Type::Named(Arc::new(part))
}

/// A count and that many bytes. The empty one can end a list.
pub fn counted(layout: &mut Layout, dice: &mut Dice) -> Names {
    let count = Type::Int(Int::unsigned(dice.pick([8, 16])));
    let bytes = dice
        .pick([Type::List(Holder::Owned, Box::new(Type::BYTE)), Type::Text(Holder::Owned, Encoding::Utf8)]);
    let mut names = Names::default();
    names.add_field(name(0), &count, None, Usage::Solved);
    layout.has_default = true;
    set_fields(layout, vec![Field::new(count), Field { count: len_in(0), ..Field::new(bytes) }]);
    names
}

/// A varint offset and its target, with bytes between them that can make the offset grow.
pub fn far_target(layout: &mut Layout, dice: &mut Dice) {
    let offset = Type::Varint(dice.pick([Varint::Leb128, Varint::Vlq]), Int::unsigned(32));
    let between = Type::Array(Box::new(Type::BYTE), dice.roll(100..=130));
    let target = Field { at: Some(name(0)), ..Field::new(types::scalar(dice)) };
    let body = part(layout, 0, vec![Field::new(offset), target, Field::new(between)]);
    let size = Amount::Solved { name: name(1), scale: 1, offset: 0, less: None, is_cast: false };
    let padding = Filler::Pad(Expression::Remainder(name(1), dice.roll(2..=3)));
    let fields = vec![
        Field::new(Type::CString(Holder::Owned)),
        Field::new(types::counter(dice)),
        Field { size: Some(size), before: vec![padding], ..Field::new(body) },
    ];
    set_fields(layout, fields);
}

/// An entry of a constant size, which points to more entries.
pub fn directory(layout: &mut Layout, dice: &mut Dice) {
    let entry = Type::Enclosing { name: layout.name.clone(), spelling: layout.name.clone() };
    let children = Field::new(Type::List(Holder::Owned, Box::new(entry)));
    let offset = Int::unsigned(dice.pick([16, 32]));
    let fields = vec![
        Field::new(Type::BYTE),
        Field::new(Type::Int(offset)),
        Field { at: Some(name(1)), count: len_in(0), ..children },
    ];
    let size = Some(Amount::Checked(Expression::Constant(1 + offset.bits / 8)));
    let field = Field { size, ..Field::new(part(layout, 0, fields)) };
    set_fields(layout, vec![field]);
}

/// A `Seq` with an `at` field several lists down.
pub fn deep_target(layout: &mut Layout, dice: &mut Dice) {
    let offset = Field::new(Type::Int(Int::unsigned(16)));
    let mut element = part(layout, 0, vec![offset, Field { at: Some(name(0)), ..Field::new(Type::BYTE) }]);
    for number in 1..=dice.roll(3..=6) {
        let count = Some(Count::Len(Amount::Prefix(Type::BYTE)));
        let list = Field { count, ..Field::new(Type::List(Holder::Owned, Box::new(element))) };
        element = part(layout, number, vec![list]);
    }
    let size = Some(Amount::Prefix(types::counter(dice)));
    set_fields(layout, vec![Field { size, ..Field::new(Type::List(Holder::Seq, Box::new(element))) }]);
}
