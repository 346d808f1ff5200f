//! The boxes of one figure, in the order of their bits.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::figures::{Subject, order_name};
use super::outline::{Size, Slot};
use crate::Endian;
use crate::field::bits::run::Order;
use crate::inspect::Role;
use crate::inspect::span::Span;
use crate::inspect::wording::short_type;

/// A box.
#[derive(Clone, PartialEq)]
pub(super) struct Cell {
    /// What the notes call it.
    pub(super) name: String,
    /// What it says in place of its name: the first of these that there is room for.
    pub(super) captions: Vec<String>,
    /// `None` if that varies, and zero if it only has a note.
    pub(super) bits: Option<u64>,
    pub(super) note: String,
    pub(super) is_optional: bool,
    /// Whether it is a value with no figure of its own.
    pub(super) is_plain: bool,
}

pub(super) struct Cells<'a> {
    cells: Vec<Cell>,
    /// The tags of the variant that is drawn.
    tags: &'a str,
    /// The bytes since the start of the value, while that is known.
    offset: Option<usize>,
    /// The types that get figures.
    subjects: &'a mut Vec<Subject>,
}

impl<'a> Cells<'a> {
    pub(super) fn of(
        holder: &Subject,
        slots: &[Slot],
        tags: &'a str,
        offset: Option<usize>,
        subjects: &'a mut Vec<Subject>,
    ) -> Vec<Cell> {
        let mut cells = Self { cells: Vec::new(), tags, offset, subjects };
        cells.add(holder, slots);
        cells.cells
    }

    fn add(&mut self, holder: &Subject, slots: &[Slot]) {
        for group in slots.chunk_by(|_, next| matches!(next.size, Size::InRun(_))) {
            let slot = &group[0];
            if matches!(slot.size, Size::NewRun(_)) {
                self.add_run(holder, group);
            } else if let Some(inner) = drawn_in_place(holder, slot, slots) {
                // Its alignments count from its own start.
                let start = self.offset.replace(0);
                self.add(&inner, &inner.outline.slots);
                let size = core::mem::replace(&mut self.offset, start);
                self.advance(size);
            } else if holder.outline.is_stream {
                let bits = self.width(slot);
                if bits != Some(0) || slot.size == Size::Elsewhere {
                    let cell = self.cell(holder, slot, is_only_value(slot, slots));
                    self.cells.push(Cell { bits, ..cell });
                }
            } else {
                let size = self.size(slot);
                self.advance(size.filter(|_| !slot.is_optional));
                if size != Some(0) || slot.size == Size::Elsewhere {
                    let cell = self.cell(holder, slot, is_only_value(slot, slots));
                    self.cells.push(Cell { bits: size.map(|size| (size as u64).saturating_mul(8)), ..cell });
                }
            }
        }
    }

    fn advance(&mut self, size: Option<usize>) {
        self.offset = self.offset.zip(size).map(|(offset, size)| offset.saturating_add(size));
    }

    fn size(&self, slot: &Slot) -> Option<usize> {
        match slot.size {
            Size::Bytes(size) => Some(size),
            Size::OfContent if (slot.content?.outline)().takes_no_bytes => Some(0),
            Size::OfContent => slot.content?.size,
            Size::Elements(count) => (slot.content?.outline)().element?.size?.checked_mul(count),
            Size::Alignment(unit) => Some(self.offset?.checked_next_multiple_of(unit)? - self.offset?),
            Size::Elsewhere => Some(0),
            Size::Varies | Size::Bits(_) | Size::NewRun(_) | Size::InRun(_) => None,
        }
    }

    /// The bits of a slot in a bit stream.
    fn width(&self, slot: &Slot) -> Option<u64> {
        match slot.size {
            Size::Bits(width) => width.map(u64::from),
            Size::OfContent if (slot.content?.outline)().takes_no_bytes => Some(0),
            Size::OfContent => slot.content?.width.map(u64::from),
            Size::Elements(count) => {
                u64::from((slot.content?.outline)().element?.width?).checked_mul(count as u64)
            }
            // The stream may start at any bit.
            Size::Alignment(_) => None,
            _ => self.size(slot).map(|size| (size as u64).saturating_mul(8)),
        }
    }

    /// Adds a run's fields where their bits lie. One whose bits are apart gets a box for each piece.
    fn add_run(&mut self, holder: &Subject, run: &[Slot]) {
        let width =
            |slot: &Slot| if let Size::NewRun(bits) | Size::InRun(bits) = slot.size { bits } else { 0 };
        let size = run.iter().map(width).sum::<u64>().div_ceil(8) as usize;
        let endian = holder.endian.unwrap_or(Endian::Big);
        let (order, mut first, mut placed) = (Order::new(endian, holder.outline.high_first), 0, Vec::new());
        for slot in run {
            let cell = self.cell(holder, slot, false);
            let pieces: Vec<_> = Span::in_run(0, size, order, first..first + width(slot)).pieces().collect();
            // Only little-endian fields come apart, so the pieces are in order of significance.
            let mut lowest = 0;
            for piece in &pieces {
                let bits = piece.end - piece.start;
                let part =
                    if bits == 1 { format!("{lowest}") } else { format!("{}:{lowest}", lowest + bits - 1) };
                let captions = if pieces.len() > 1 {
                    vec![format!("{}[{part}]", cell.name), format!("{} {part}", cell.name)]
                } else {
                    cell.captions.clone()
                };
                placed.push((piece.start, Cell { bits: Some(bits), captions, ..cell.clone() }));
                lowest += bits;
            }
            first += width(slot);
        }
        placed.sort_by_key(|(start, _)| *start);
        self.cells.extend(placed.into_iter().map(|(_, cell)| cell));
        self.advance(Some(size));
    }

    /// A slot's box, without its size. A field that `is_nameless` goes by its type.
    fn cell(&mut self, holder: &Subject, slot: &Slot, is_nameless: bool) -> Cell {
        let mut type_name = slot.content.map(|content| short_type(content.path)).unwrap_or_default();
        let (name, captions) = match slot.role {
            Role::Magic => ("magic".into(), vec![slot.name.into()]),
            Role::Tag if !self.tags.is_empty() => {
                (slot.name.into(), vec![format!("{} = {}", slot.name, self.tags), self.tags.into()])
            }
            Role::Field if is_nameless => (core::mem::take(&mut type_name), Vec::new()),
            _ => (slot.name.into(), Vec::new()),
        };
        let inner = Subject::within(slot, holder.endian);
        let has_figure = inner.as_ref().is_some_and(|inner| inner.outline.has_parts());
        let mut values = String::new();
        match inner {
            Some(inner) if !has_figure => values = inner.values(),
            Some(inner) if !self.subjects.iter().any(|known| known.is_same(&inner)) => {
                self.subjects.push(inner)
            }
            _ => {}
        }
        let order = slot.endian.filter(|own| *own != holder.endian).map_or("", order_name);
        let is_obvious = slot.note.is_empty() && is_told_by_width(&type_name);
        let facts = [if is_obvious { "" } else { &type_name }, slot.note, order];
        let mut note = facts.into_iter().filter(|fact| !fact.is_empty()).collect::<Vec<_>>().join(", ");
        if !values.is_empty() {
            note = if note.is_empty() { values } else { format!("{note}: {values}") };
        }
        let is_plain = !has_figure && !matches!(slot.role, Role::Padding | Role::Magic);
        Cell { name, captions, bits: None, note, is_optional: slot.is_optional, is_plain }
    }
}

/// Whether `slot` is the one field of a newtype or variant, as in `Soa(Soa)`.
fn is_only_value(slot: &Slot, siblings: &[Slot]) -> bool {
    slot.name == "0" && siblings.iter().filter(|other| other.role == Role::Field).count() == 1
}

/// The struct in `slot`, if its fields read better in place: it is all that a variant has, or it is a
/// word of bit fields whose names stand nowhere else.
fn drawn_in_place(holder: &Subject, slot: &Slot, siblings: &[Slot]) -> Option<Subject> {
    let content = slot.content.filter(|_| slot.size == Size::OfContent && slot.note.is_empty())?;
    let inner = Subject::new(content, slot.endian.unwrap_or(holder.endian), false);
    let (outline, has_same_order) =
        (&inner.outline, inner.endian == holder.endian || content.size == Some(1));
    if !outline.has_parts() || !outline.variants.is_empty() || outline.wrapped().is_some() || !has_same_order
    {
        return None;
    }
    if outline.is_stream != holder.outline.is_stream {
        return None;
    }
    let twins = siblings.iter().filter(|other| other.content.is_some_and(|other| other.path == content.path));
    let is_flag = |flag: &Slot| {
        matches!(flag.size, Size::NewRun(_) | Size::InRun(_))
            && siblings.iter().all(|other| other.name != flag.name)
    };
    let is_word = content.size.is_some_and(|size| size <= 4) && outline.slots.iter().all(is_flag);
    let is_payload = is_only_value(slot, siblings) && !holder.outline.variants.is_empty();
    (is_payload || (is_word && twins.count() == 1)).then_some(inner)
}

/// Whether a box says all there is to say about a field of this type.
fn is_told_by_width(type_name: &str) -> bool {
    matches!(type_name, "u8" | "u16" | "u32" | "u64" | "u128" | "bool" | "()")
        || type_name.trim_start_matches('&').starts_with("[u8; ")
}
