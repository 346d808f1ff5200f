//! Making up layouts. Each may hold earlier ones.

mod extent;
mod fixed;
mod names;
mod nested;
mod paths;
mod patterns;
mod record;
mod runs;
mod types;

use std::sync::Arc;

use self::names::Names;
use self::record::Record;
use super::dice::Dice;
use super::layout::{BitOrder, Field, Int, Layout, Order, Role, Tag, Type, Variant, Varint};
use super::sample::sample;

/// How many layouts there are, unless `CODEC_LAYOUT_COUNT` says otherwise.
pub const USUAL_COUNT: usize = 120;

#[derive(Clone, Copy)]
enum Kind {
    Struct,
    Enum,
    Generic,
    Recursive,
    /// A struct with a view.
    Fixed,
    BitField,
    LikeC(Order),
    Counted,
    FarTarget,
    Directory,
    DeepTarget,
}

/// The kinds of the first layouts, and again of the next ones.
const KINDS: [Kind; 40] = {
    use Kind::{
        BitField, Counted, DeepTarget, Directory, Enum, FarTarget, Fixed, Generic, LikeC, Recursive, Struct,
    };
    const LITTLE: Kind = LikeC(Order::Little);
    const BIG: Kind = LikeC(Order::Big);
    [
        BitField, LITTLE, BIG, Counted, Fixed, Struct, Enum, Struct, Generic, Struct, Fixed, Recursive,
        Struct, Enum, Struct, Generic, Struct, Directory, Struct, Enum, BitField, Struct, Fixed, Recursive,
        Struct, Enum, Struct, FarTarget, Generic, Struct, Fixed, Struct, Recursive, Enum, Struct, DeepTarget,
        Struct, Enum, Struct, Struct,
    ]
};

/// A finished layout, and how a later one can use it.
struct Known {
    layout: Arc<Layout>,
    /// The fields that its holder's expressions can name.
    names: Names,
    /// Its width as a bit field, if it can be one.
    width: Option<u32>,
}

/// The first `count` layouts of `seed`. Their parts are found through them.
pub fn layouts(seed: u64, count: usize) -> Vec<Arc<Layout>> {
    let dice = &mut Dice::new(seed);
    let mut known: Vec<Known> = Vec::new();
    while known.len() < count {
        let candidate = invent(KINDS[known.len() % KINDS.len()], &known, dice);
        // Attributes can contradict one another so that next to no value suits them.
        if (0..4).all(|_| sample(&candidate.layout, dice).is_some()) {
            known.push(candidate);
        }
    }
    known.into_iter().map(|known| known.layout).collect()
}

fn invent(kind: Kind, known: &[Known], dice: &mut Dice) -> Known {
    let mut layout = Layout { name: format!("T{}", known.len()), ..Layout::default() };
    let (mut names, mut width) = (Names::default(), None);
    match kind {
        Kind::Struct | Kind::Enum | Kind::Generic | Kind::Recursive => {
            let Some(found) = free_form(kind, &mut layout, known, dice) else {
                return invent(kind, known, dice);
            };
            names = found;
        }
        Kind::Fixed => names = with_view(&mut layout, known, dice),
        Kind::BitField => width = Some(bit_field_type(&mut layout, dice)),
        Kind::LikeC(order) => like_c(&mut layout, order, dice),
        Kind::Counted => names = patterns::counted(&mut layout, dice),
        Kind::FarTarget => patterns::far_target(&mut layout, dice),
        Kind::Directory => patterns::directory(&mut layout, dice),
        Kind::DeepTarget => patterns::deep_target(&mut layout, dice),
    }
    Known { layout: Arc::new(layout), names, width }
}

/// A struct or enum with any attributes. Gives `None` if it would not compile.
fn free_form(kind: Kind, layout: &mut Layout, known: &[Known], dice: &mut Dice) -> Option<Names> {
    add_type_attributes(layout, dice);
    let is_recursive = matches!(kind, Kind::Recursive);
    layout.has_context = !is_recursive && dice.percent(22);
    if matches!(kind, Kind::Generic) || is_recursive && dice.percent(25) {
        let argument = Record::new(layout, known, dice).closed_type();
        layout.argument = Some(Some(argument).filter(|argument| !argument.borrows())?);
        layout.standard_name = dice.percent(60).then(|| dice.pick(["Option", "Vec"]));
    } else {
        layout.standard_name = dice.percent(15).then(|| dice.pick(["CString", "String"]));
    }
    // Its fields must spell it before it is known whether any of them borrows.
    let borrows = dice.percent(50);
    let itself = is_recursive
        .then(|| Type::Enclosing { name: layout.name.clone(), spelling: layout.own_spelling(borrows) });
    let is_enum = matches!(kind, Kind::Enum) || !matches!(kind, Kind::Struct) && dice.percent(30);
    let names = if is_enum {
        enumeration(layout, itself, known, dice)
    } else {
        structure(layout, itself, known, dice)
    };
    let has_parameter = layout.fields().flat_map(Field::types).any(|ty| matches!(ty, Type::Parameter(_)));
    (has_parameter == layout.argument.is_some() && (!is_recursive || borrows == layout.borrows()))
        .then_some(names)
}

fn add_type_attributes(layout: &mut Layout, dice: &mut Dice) {
    layout.endian = dice.pick([None, Some(Order::Big), Some(Order::Little)]);
    layout.bit_order = dice.percent(30).then(|| dice.pick([BitOrder::Msb, BitOrder::Lsb]));
    layout.magic = dice.percent(12).then(|| types::magic(dice));
}

/// `itself` is the layout's own type, if it is to be recursive.
fn structure(layout: &mut Layout, itself: Option<Type>, known: &[Known], dice: &mut Dice) -> Names {
    let mut record = Record::new(layout, known, dice);
    if let Some(itself) = &itself {
        let (before, after) = (record.dice.roll(0..=2), record.dice.roll(0..=1));
        record.add_fields(before, false);
        record.add_recursion(itself);
        record.add_fields(after, false);
    } else {
        let count = record.dice.roll(1..=4);
        record.add_fields(count, true);
    }
    let (variant, names) = record.finish();
    layout.variants.push(variant);
    layout.is_origin = layout.has_loose_offsets() && dice.percent(40);
    names
}

fn with_view(layout: &mut Layout, known: &[Known], dice: &mut Dice) -> Names {
    add_type_attributes(layout, dice);
    layout.has_view = true;
    layout.standard_name = dice.percent(10).then(|| dice.pick(["CString", "String"]));
    let count = dice.roll(1..=3);
    let mut record = Record::new(layout, known, dice);
    record.add_fixed_fields(count);
    let (variant, names) = record.finish();
    layout.variants.push(variant);
    names
}

fn enumeration(layout: &mut Layout, itself: Option<Type>, known: &[Known], dice: &mut Dice) -> Names {
    let bits = dice.percent(35).then(|| if runs::may_split_bytes(layout) { dice.roll(2..=11) } else { 8 });
    let ty = match (bits, dice.roll(0..=9)) {
        (Some(bits), _) => Type::Int(Int::unsigned(bits.next_multiple_of(8))),
        (_, 0) => Type::Varint(dice.pick([Varint::Leb128, Varint::Vlq]), Int::unsigned(32)),
        (_, 1) => Type::Array(Box::new(Type::BYTE), 2),
        (_, 2) => Type::Int(Int { bits: 16, is_signed: true }),
        _ => Type::Int(Int::unsigned(dice.pick([8, 8, 16, 32]))),
    };
    let tag = Tag { is_discriminant: matches!(ty, Type::Int(_)) && dice.percent(30), ty, bits };
    // Variants may differ in the width of the tag's run, but not under `bit_order`.
    let shared_size = layout.bit_order.map(|_| dice.roll(0..=2));
    let may_be_open = itself.is_none() && dice.percent(25);
    let mut names = Names::default();
    for empty in variants(&tag, dice) {
        let (size, count) = (shared_size.unwrap_or_else(|| dice.roll(0..=2)), dice.roll(0..=2));
        let magic = (bits.is_none() && dice.percent(10)).then(|| types::magic(dice));
        let mut record = Record::new(layout, known, dice);
        record.add_tag(empty.fields, bits, size);
        // Offsets and open ends do not mix, so an enum has one or the other.
        record.may_have_offsets = !may_be_open;
        record.add_fields(count, may_be_open);
        if let Some(itself) = itself.as_ref().filter(|_| !layout.variants.is_empty()) {
            record.add_recursion(itself);
        }
        let (variant, in_variant) = record.finish();
        names.extend(in_variant);
        layout.variants.push(Variant { tags: empty.tags, magic, ..variant });
    }
    layout.tag = Some(tag);
    names
}

/// Variants with rising tags, and no field but the one that holds a tag.
fn variants(tag: &Tag, dice: &mut Dice) -> Vec<Variant> {
    let (mut next, end) = match (&tag.ty, tag.bits) {
        (_, Some(bits)) => (0, (1 << bits) - 1),
        (Type::Int(Int { is_signed: true, .. }), _) => (-3, 1000),
        (Type::Int(Int { bits: 8, .. }), _) => (dice.pick([0, 120]), 255),
        _ => (dice.pick([0, 125, 0x4142]), 0xffff),
    };
    let mut claims = Vec::new();
    for _ in 0..dice.roll(1..=3) {
        let shapes: &[i128] = match dice.roll(0..=5) {
            0 if !tag.is_discriminant => &[0, 0],
            1 if !tag.is_discriminant && !matches!(tag.ty, Type::Array(..)) => &[2],
            _ => &[0],
        };
        let tags = shapes.iter().map(|span| {
            let first = next + dice.pick([0, 0, 1]);
            next = first + span + 1;
            first..=first + span
        });
        let tags: Vec<_> = tags.collect();
        if next <= end {
            claims.push(tags);
        }
    }
    if claims.is_empty() || dice.percent(50) {
        claims.push(Vec::new());
    }
    let variant = |tags: Vec<std::ops::RangeInclusive<i128>>| {
        let holds_tag = tags.iter().cloned().flatten().count() != 1;
        let holder = holds_tag.then(|| Field { role: Role::Tag, ..Field::new(tag.ty.clone()) });
        Variant { tags, fields: holder.into_iter().collect(), ..Variant::default() }
    };
    claims.into_iter().map(variant).collect()
}

/// A newtype, or an enum without payloads. Gives its width.
fn bit_field_type(layout: &mut Layout, dice: &mut Dice) -> u32 {
    let width = dice.roll(2..=8);
    if dice.percent(30) {
        let field = Field::new(Type::Int(Int { bits: 8, is_signed: dice.percent(50) }));
        layout.variants.push(Variant { is_tuple: true, fields: vec![field], ..Variant::default() });
    } else {
        let tag = Tag { ty: Type::BYTE, bits: Some(width), is_discriminant: dice.percent(50) };
        layout.variants = variants(&tag, dice);
        layout.tag = Some(tag);
    }
    width
}

/// A struct that a packed one in C can match.
fn like_c(layout: &mut Layout, order: Order, dice: &mut Dice) {
    layout.endian = Some(order);
    let mut fields = Vec::new();
    for _ in 0..dice.roll(1..=2) {
        let mut left = 8 * dice.roll(1..=14);
        while left > 0 {
            let most = dice.pick([3, 12, 24, 64]).min(left);
            let width = dice.roll(1..=most);
            fields.push(Field { bits: Some(width), ..Field::new(runs::primitive(width, dice)) });
            left -= width;
        }
        if dice.percent(50) {
            fields.push(Field::new(Type::Int(Int {
                bits: dice.pick([8, 16, 32, 64]),
                is_signed: dice.percent(50),
            })));
        }
    }
    layout.variants.push(Variant { fields, ..Variant::default() });
}
