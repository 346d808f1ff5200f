//! A type's layout, as far as a picture of it needs.

use alloc::vec::Vec;
use core::any::type_name;

use crate::inspect::recorder::InspectBits;
use crate::inspect::{Inspect, Role};
use crate::{Decode, Endian};

/// The parts of a type, for its [`Diagram`](super::Diagram).
///
/// A type without parts is drawn as one box. A hand-written one can list some:
///
/// ```
/// use codec_core::inspect::Outline;
///
/// fn outline() -> Outline {
///     Outline::new().field::<u8>("words").bytes("data")
/// }
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Outline {
    /// For an enum, what all variants start with.
    pub(super) slots: Vec<Slot>,
    pub(super) variants: Vec<VariantOutline>,
    /// For a list, array or box, what it holds.
    pub(super) element: Option<Content>,
    pub(super) endian: Option<Endian>,
    pub(super) high_first: Option<bool>,
    pub(super) takes_no_bytes: bool,
    /// Whether its slots follow one another bit by bit.
    pub(super) is_stream: bool,
}

impl Outline {
    /// An outline with no parts yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The outline of a type that takes no bytes, although its shape does not say so. It is not drawn.
    pub fn empty() -> Self {
        Self { takes_no_bytes: true, ..Self::default() }
    }

    /// Adds a field of the type `T`.
    pub fn field<'de, T: Inspect<'de>>(mut self, name: &'static str) -> Self {
        self.slots.push(Slot::new(Role::Field, name, Size::OfContent).holding(Content::of::<T>()));
        self
    }

    /// Adds a field of any number of bytes.
    pub fn bytes(mut self, name: &'static str) -> Self {
        self.slots.push(Slot::new(Role::Field, name, Size::Varies));
        self
    }

    pub(in crate::inspect) fn list_of<'de, T: Inspect<'de>>() -> Self {
        Self { element: Some(Content::of::<T>()), ..Self::default() }
    }

    /// Whether it is worth a figure of its own.
    pub(super) fn has_parts(&self) -> bool {
        match self.variants.is_empty() {
            true => !self.slots.is_empty(),
            false => self.slots.len() > 1 || self.variants.iter().any(VariantOutline::has_payload),
        }
    }

    /// The one field of a newtype, if there is nothing to say about it.
    pub(super) fn wrapped(&self) -> Option<&Slot> {
        let [slot] = &self.slots[..] else { return None };
        Some(slot).filter(|slot| slot.name == "0" && slot.note.is_empty() && self.variants.is_empty())
    }
}

#[doc(hidden)]
impl Outline {
    pub fn derived(endian: Option<Endian>, high_first: Option<bool>, slots: &[Slot]) -> Self {
        Self { slots: slots.into(), endian, high_first, ..Self::default() }
    }

    pub fn in_stream(self) -> Self {
        Self { is_stream: true, ..self }
    }

    /// `tags` is empty for the `other` variant.
    pub fn variant(mut self, name: &'static str, tags: &'static str, slots: &[Slot]) -> Self {
        self.variants.push(VariantOutline { name, tags, slots: slots.into() });
        self
    }
}

#[derive(Clone, Debug)]
pub(super) struct VariantOutline {
    pub(super) name: &'static str,
    pub(super) tags: &'static str,
    pub(super) slots: Vec<Slot>,
}

impl VariantOutline {
    pub(super) fn has_payload(&self) -> bool {
        self.slots.iter().any(|slot| slot.role != Role::Tag)
    }
}

/// A field's type. Its outline is asked for only when needed, since types may be recursive.
#[derive(Clone, Copy, Debug)]
pub struct Content {
    pub(super) path: &'static str,
    pub(super) size: Option<usize>,
    /// Its width as a field of a bit stream.
    pub(super) width: Option<u32>,
    pub(super) outline: fn() -> Outline,
}

impl Content {
    /// A type with bytes of its own.
    #[must_use]
    pub fn of<'de, T: Inspect<'de>>() -> Self {
        Self { outline: T::outline, ..Self::framing::<T>() }
    }

    /// `T`, which is or holds bit fields of the type `B`.
    #[must_use]
    pub fn of_bits<T, B: InspectBits>() -> Self {
        let list = || Outline { element: Some(Self::of_bits::<B, B>()), ..Outline::new() };
        let is_one = type_name::<T>() == type_name::<B>();
        Self { outline: if is_one { B::outline_bits } else { list }, ..Self::opaque::<T>() }
    }

    /// A type of which only the name is known.
    #[must_use]
    pub fn opaque<T>() -> Self {
        Self { path: type_name::<T>(), size: None, width: None, outline: Outline::new }
    }

    /// The same, with the size of its values.
    #[must_use]
    pub fn framing<'de, T: Decode<'de>>() -> Self {
        Self { size: T::SHAPE.size(), width: T::__FACTS.bits.sized(&T::SHAPE).width(), ..Self::opaque::<T>() }
    }
}

/// How much room a slot takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Size {
    /// This many bytes.
    Bytes(usize),
    /// As much as its type says.
    OfContent,
    /// This many of the elements that its list holds.
    Elements(usize),
    /// This many bits, which start a run.
    NewRun(u64),
    /// This many more bits of a run.
    InRun(u64),
    /// This many bits of a bit stream, unless that varies.
    Bits(Option<u32>),
    /// Up to a multiple of this many bytes.
    Alignment(usize),
    /// It depends on the input.
    Varies,
    /// It lies behind an offset.
    Elsewhere,
}

/// A field, prefix, tag or filler.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Slot {
    pub(super) role: Role,
    /// For magic, its value.
    pub(super) name: &'static str,
    pub(super) size: Size,
    pub(super) content: Option<Content>,
    /// What its attributes say, in words.
    pub(super) note: &'static str,
    /// Its own byte order. The inner `None` is one that is chosen at run time.
    pub(super) endian: Option<Option<Endian>>,
    pub(super) is_optional: bool,
    /// Whether its enum's tag lies elsewhere.
    pub(super) is_tagless: bool,
}

#[allow(missing_docs, reason = "each sets the field of that meaning")]
impl Slot {
    pub fn new(role: Role, name: &'static str, size: Size) -> Self {
        // A constant expression that has no value gives this number.
        let size = match size {
            Size::Bytes(usize::MAX) | Size::Elements(usize::MAX) | Size::Alignment(usize::MAX) => {
                Size::Varies
            }
            size => size,
        };
        Self {
            role,
            name,
            size,
            content: None,
            note: "",
            endian: None,
            is_optional: false,
            is_tagless: false,
        }
    }

    pub fn holding(self, content: Content) -> Self {
        Self { content: Some(content), ..self }
    }

    pub fn noting(self, note: &'static str) -> Self {
        Self { note, ..self }
    }

    pub fn in_order(self, endian: Option<Endian>) -> Self {
        Self { endian: Some(endian), ..self }
    }

    pub fn optional(self) -> Self {
        Self { is_optional: true, ..self }
    }

    pub fn tagless(self) -> Self {
        Self { is_tagless: true, ..self }
    }
}
