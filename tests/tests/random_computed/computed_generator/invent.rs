//! Makes up layouts. Each may hold earlier ones.

use std::rc::Rc;

use super::fields::{Builder, Mode, form};
use super::layout::{Amount, Choice, Expr, Field, Item, Layout, Record, Role};
use super::number::{Form, Via};
use super::sum::Algorithm;
use crate::generator::dice::Dice;

pub const USUAL_COUNT: usize = 25;

pub fn layouts(seed: u64, count: usize) -> Vec<Rc<Layout>> {
    let (mut dice, mut all) = (Dice::new(seed), Vec::new());
    for number in 0..count {
        all.push(Rc::new(layout(format!("T{number}"), &all, &mut dice)));
    }
    all
}

fn layout(name: String, earlier: &[Rc<Layout>], dice: &mut Dice) -> Layout {
    let (is_big, is_stream) = (dice.percent(50), dice.percent(30));
    let choice = match dice.roll(0..=9) {
        0..=2 if is_stream && dice.percent(50) => Choice::Tagged(Form::Bits(dice.roll(4..=8))),
        0..=2 => Choice::Tagged(form(Mode::Bytes, !is_stream, dice)),
        3 | 4 => Choice::Untagged,
        _ => Choice::Struct,
    };
    let magic = (choice != Choice::Untagged && dice.percent(20)).then_some(0x7e);
    let mut layout = Layout { name, is_big, is_stream, magic, choice, records: Vec::new() };
    let count = if choice == Choice::Struct { 1 } else { dice.roll(2..=3) };
    for variant in 0..count {
        let record = record(Builder::new(&layout, earlier, dice), variant.into(), variant + 1 == count);
        layout.records.push(record);
    }
    layout
}

fn record(mut builder: Builder, variant: i64, is_last: bool) -> Record {
    let (choice, mut magic) = (builder.layout.choice, None);
    match choice {
        Choice::Untagged if !is_last && builder.dice.percent(50) => magic = Some(variant as u8 * 16 + 5),
        Choice::Untagged => {
            builder.push(Field::number(
                Form::Unsigned(1),
                if is_last { Role::Free } else { Role::Guard(variant) },
            ));
        }
        Choice::Tagged(form) if builder.dice.percent(50) => builder.tag_field(form, 4 * variant),
        _ => {}
    }
    let (mut calcs, mut sum) = (Vec::new(), None);
    for _ in 0..if choice == Choice::Struct { builder.dice.roll(3..=6) } else { builder.dice.roll(1..=3) } {
        match builder.dice.roll(0..=9) {
            0 | 1 => {
                let field = builder.computed_number(Role::Calc(Expr::InputSize), false);
                calcs.push(builder.push(field));
            }
            2 if sum.is_none() => sum = Some(sum_field(&mut builder, false)),
            _ => builder.step(),
        }
    }
    builder.flush();
    if builder.dice.percent(15) && !builder.fields.iter().any(|field| field.has(&|it| it.at.is_some())) {
        tail(&mut builder, &mut sum);
    }
    builder.finish_run();
    for index in calcs {
        calc(&mut builder, index);
    }
    if let Some((index, algorithm)) = sum {
        builder.fields[index].role = cover(&mut builder, algorithm).unwrap_or(Role::Free);
        builder.fields[index].is_hidden &= matches!(builder.fields[index].role, Role::Sum { .. });
    }
    if builder.dice.percent(15) {
        let role = Role::Skip(expr(&mut builder, false));
        builder.push(Field::number(Form::Unsigned(4), role));
    }
    Record { magic, fields: builder.fields }
}

/// Chooses the expression of a `calc`. Its field may vary in width if the result cannot rest on that.
fn calc(builder: &mut Builder, index: usize) {
    let expr = expr(builder, true);
    let may_vary = match expr {
        Expr::Size(first, last) => {
            !builder.fields[first..=last].iter().any(|it| matches!(it.role, Role::Calc(_)))
        }
        expr => matches!(expr, Expr::Len(..)),
    };
    let field = &mut builder.fields[index];
    let is_in_run = matches!(field.item, Item::Number(Form::Bits(_), _));
    if may_vary && !is_in_run && !builder.layout.is_stream && builder.dice.percent(60) {
        field.item = Item::Number(Form::Var, Via::Nothing);
    }
    field.role = Role::Calc(expr);
}

/// A list with `rest(leave = n)`, and the field that it leaves.
fn tail(builder: &mut Builder, sum: &mut Option<(usize, Algorithm)>) {
    let element = Field::new(builder.scalar(Mode::Bytes));
    if builder.layout.is_stream {
        builder.align();
    }
    let list = builder.push(Field::new(Item::List(Box::new(element), None)));
    let last = if sum.is_none() && builder.dice.percent(60) {
        sum.insert(sum_field(builder, true)).0
    } else {
        builder.push(Field::number(Form::Unsigned(2), Role::Free))
    };
    let width = builder.width(&builder.fields[last]).expect("a fixed width");
    builder.fields[list].size = Some(Amount::Leave(width.div_ceil(8)));
    if width % 8 != 0 {
        builder.push(Field::number(Form::Bool, Role::Free));
    }
}

/// Adds the field of a checksum. What it covers is chosen when all fields are there.
fn sum_field(builder: &mut Builder, is_aligned: bool) -> (usize, Algorithm) {
    use Algorithm::*;
    let algorithm =
        builder.dice.pick([Sum8, Xor8, Fletcher8, Fletcher16, Fletcher32, Adler32, Crc32, Crc7, Crc7]);
    let width = algorithm.width();
    let item = match builder.dice.roll(0..=3) {
        _ if width == 7 => Item::Number(Form::Bits(7), Via::Nothing),
        0 => Item::Number(Form::Bits(width), Via::Nothing),
        1 => Item::Number(Form::Ascii(width / 4, 16), Via::Plain("u32")),
        _ => Item::Number(Form::Unsigned(width / 8), Via::Nothing),
    };
    if builder.layout.is_stream && !is_aligned && !matches!(item, Item::Number(Form::Bits(_), _)) {
        builder.align();
    }
    let role = Role::Sum { algorithm, first: None, last: 0, suffix: None };
    let is_hidden = builder.dice.percent(40);
    (builder.push(Field { role, is_hidden, ..Field::new(item) }), algorithm)
}

/// The ranges of fields that lie in one piece.
fn ranges(fields: &[Field]) -> Vec<(usize, usize)> {
    let has_bytes = |index: &usize| !matches!(fields[*index].role, Role::Tag(_));
    let all = (0..fields.len())
        .filter(has_bytes)
        .flat_map(|first| (first..fields.len()).map(move |last| (first, last)));
    all.filter(|&(first, last)| !fields[first..=last].iter().any(Field::is_remote)).collect()
}

fn cover(builder: &mut Builder, algorithm: Algorithm) -> Option<Role> {
    let is_on_byte = |index: usize| builder.bits[index] == Some(0);
    let ranges = ranges(&builder.fields)
        .into_iter()
        .filter(|&(first, last)| is_on_byte(first) && is_on_byte(last + 1));
    let is_only_sum = |&(first, last): &(usize, usize)| {
        first == last && matches!(builder.fields[first].role, Role::Sum { .. })
    };
    let (first, last) = builder.dice.among(ranges.filter(|range| !is_only_sum(range)))?;
    let is_from_start = builder.dice.percent(40) && !builder.fields[..first].iter().any(Field::is_remote);
    let suffix = builder.dice.percent(30).then_some(0x5a);
    Some(Role::Sum { algorithm, first: (!is_from_start).then_some(first), last, suffix })
}

fn expr(builder: &mut Builder, is_calc: bool) -> Expr {
    let mut options = vec![Expr::InputSize];
    let (fields, dice) = (&builder.fields, &mut *builder.dice);
    // In a stream, a field without bits has no bytes to speak of.
    let is_clear = |index: usize| !builder.layout.is_stream || builder.bits[index] == Some(0);
    for _ in 0..3 {
        let ranges = ranges(fields).into_iter().filter(|&(first, _)| is_clear(first));
        options.extend(dice.among(ranges).map(|(first, last)| Expr::Size(first, last)));
    }
    let mut among = |test: &dyn Fn(&Field) -> bool| {
        dice.among((0..fields.len()).filter(|&index| fields[index].when.is_none() && test(&fields[index])))
    };
    let has_place = |it: &Field| !matches!((&it.role, &it.item), (Role::Tag(_), _) | (_, Item::Align));
    options.extend(among(&has_place).map(Expr::Offset));
    options.extend(
        among(&|it| it.at.is_some()).into_iter().flat_map(|at| [Expr::Offset(at), Expr::Size(at, at)]),
    );
    options.extend(among(&|it| matches!(it.item, Item::List(..))).map(|list| Expr::Len(list, 1)));
    let is_number = |it: &Field| {
        let is_known =
            matches!(it.role, Role::Free | Role::Solved) || !is_calc && matches!(it.role, Role::Calc(_));
        let is_integer = matches!(it.item, Item::Number(form, via)
            if via != Via::Scale && !matches!(form, Form::Bool | Form::Kind));
        is_known && is_integer
    };
    options.extend(among(&is_number).into_iter().flat_map(|field| [Expr::Residue(field); 2]));
    dice.among(options).expect("an option")
}
