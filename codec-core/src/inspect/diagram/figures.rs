//! Which figures a diagram has: one for each type that has parts, and for each of its variants.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

use super::cells::{Cell, Cells};
use super::outline::{Content, Outline, Size, Slot, VariantOutline};
use crate::Endian;
use crate::inspect::Role;
use crate::inspect::wording::short_type;

pub(super) struct Figure {
    /// Several, if variants look the same.
    pub(super) titles: Vec<String>,
    pub(super) endian: Option<Endian>,
    pub(super) is_stream: bool,
    pub(super) cells: Vec<Cell>,
    /// An enum's variants share the ruler of the first.
    pub(super) has_ruler: bool,
}

/// A type, as the field that holds it has it read.
#[derive(Clone)]
pub(super) struct Subject {
    path: &'static str,
    pub(super) outline: Outline,
    /// `None` if it is chosen at run time.
    pub(super) endian: Option<Endian>,
    is_tagless: bool,
}

impl Figure {
    /// What the title of a bit stream's first figure says of it.
    pub(super) fn stream_order(&self) -> Option<String> {
        let end = if self.endian == Some(Endian::Little) { "low" } else { "high" };
        (self.is_stream && self.has_ruler).then(|| format!(" (bit stream, {end} bit first)"))
    }

    /// Whether it has a value that the byte order could matter to.
    pub(super) fn has_words(&self) -> bool {
        !self.is_stream
            && self.cells.iter().any(|cell| cell.is_plain && cell.bits.is_some_and(|bits| bits > 8))
    }
}

impl Subject {
    pub(super) fn new(content: Content, inherited: Option<Endian>, is_tagless: bool) -> Self {
        let outline = (content.outline)();
        let is_tagless = is_tagless && !outline.variants.is_empty();
        Self { path: content.path, endian: outline.endian.or(inherited), outline, is_tagless }
    }

    /// What `slot` holds, inside any lists and newtypes.
    pub(super) fn within(slot: &Slot, inherited: Option<Endian>) -> Option<Self> {
        /// A newtype may hold a list of itself.
        const MOST_WRAPPERS: usize = 16;

        let mut subject = Self::new(slot.content?, slot.endian.unwrap_or(inherited), slot.is_tagless);
        for _ in 0..MOST_WRAPPERS {
            let wrapped = subject.outline.wrapped();
            let endian = wrapped.and_then(|slot| slot.endian).unwrap_or(subject.endian);
            match wrapped.and_then(|slot| slot.content).or(subject.outline.element) {
                Some(inner) => subject = Self::new(inner, endian, slot.is_tagless),
                None => return Some(subject),
            }
        }
        None
    }

    pub(super) fn is_same(&self, other: &Self) -> bool {
        (self.path, self.endian, self.is_tagless) == (other.path, other.endian, other.is_tagless)
    }

    /// Its variants that are only a tag, as `0 Query, 1 Status, else Other`.
    pub(super) fn values(&self) -> String {
        let value = |variant: &VariantOutline| {
            format!("{} {}", if variant.tags.is_empty() { "else" } else { variant.tags }, variant.name)
        };
        let bare = self.outline.variants.iter().filter(|variant| !variant.has_payload());
        bare.map(value).collect::<Vec<_>>().join(", ")
    }
}

pub(super) fn order_name(endian: Option<Endian>) -> &'static str {
    match endian {
        Some(Endian::Big) => "big-endian",
        Some(Endian::Little) => "little-endian",
        None => "either byte order",
    }
}

/// The figures of `root` and of all that it holds, breadth first.
pub(super) fn of(root: Content) -> Vec<Figure> {
    let mut subject = Subject::new(root, Some(Endian::Little), false);
    if !subject.outline.has_parts() {
        let whole = Slot::new(Role::Field, "0", Size::OfContent).holding(root);
        subject.outline = Outline::derived(None, None, &[whole]);
    }
    let (mut subjects, mut figures, mut next) = (vec![subject], Vec::new(), 0);
    while let Some(subject) = subjects.get(next).cloned() {
        next += 1;
        figures.extend(of_type(&subject, &mut subjects));
    }
    figures
}

/// The figures of `subject` alone. The types in them that are new are added to `subjects`.
fn of_type(subject: &Subject, subjects: &mut Vec<Subject>) -> Vec<Figure> {
    let (name, outline) = (short_type(subject.path), &subject.outline);
    let (head, start) = if subject.is_tagless { (&[][..], None) } else { (&outline.slots[..], Some(0)) };
    let mut figures: Vec<Figure> = Vec::new();
    let mut add = |title: String, slots: &[Slot], tags: &str| {
        let cells = Cells::of(subject, &[head, slots].concat(), tags, start, subjects);
        let has_ruler = figures.is_empty();
        match figures.iter_mut().find(|figure| figure.cells == cells) {
            Some(twin) => twin.titles.push(title),
            None => figures.push(Figure {
                titles: vec![title],
                endian: subject.endian,
                is_stream: outline.is_stream,
                cells,
                has_ruler,
            }),
        }
    };
    if outline.variants.is_empty() {
        add(name.clone(), &[], "");
    }
    for variant in outline.variants.iter().filter(|variant| variant.has_payload()) {
        let tags =
            if variant.tags.is_empty() { "any other tag".into() } else { format!("tag {}", variant.tags) };
        add(format!("{name}::{}, {tags}", variant.name), &variant.slots, variant.tags);
    }
    if let Some(variant) = outline.variants.iter().find(|variant| !variant.has_payload()) {
        add(format!("{name} without fields: {}", subject.values()), &variant.slots, "");
    }
    figures
}
