//! What is known at compile time of a type's bits, as a field of a bit stream.

use super::BitOrder;
use crate::{Endian, Shape};

/// The width of a type, a field or a row of fields in a bit stream, and what it asks of its place.
#[derive(Clone, Copy, Debug)]
pub struct BitShape {
    pub(crate) min: u32,
    is_fixed: bool,
    /// The fewest zeros that could be a value. Fewer than that at the end of a list are padding.
    pub(crate) zeros: u32,
    end: End,
    /// Whether it must start on a byte.
    pub(crate) needs_byte: bool,
    /// Whether it is read as anywhere else, so that its [`Shape`] has its size.
    pub(crate) is_bytes: bool,
    pub(crate) order: Option<BitOrder>,
    /// The first step that needs a byte boundary and is off one, if the row starts on one.
    misplaced: Option<usize>,
}

/// Where in a byte something ends.
#[derive(Clone, Copy, Debug)]
enum End {
    /// That many bits further than it starts.
    After(u32),
    /// At that bit, wherever it starts.
    At(u32),
    Unknown,
}

#[allow(clippy::must_use_candidate, clippy::return_self_not_must_use)]
impl BitShape {
    /// Any number of bits.
    pub const UNKNOWN: Self = Self {
        min: 0,
        is_fixed: false,
        zeros: 0,
        end: End::Unknown,
        needs_byte: false,
        is_bytes: false,
        order: None,
        misplaced: None,
    };

    /// A value of whole bytes.
    pub const BYTES: Self = Self { needs_byte: true, is_bytes: true, end: End::At(0), ..Self::UNKNOWN };

    /// No bits, at the start of a byte.
    pub const BOUNDARY: Self = Self { needs_byte: true, end: End::At(0), ..Self::fixed(0) };

    /// Padding up to a byte.
    pub const ALIGNMENT: Self = Self { end: End::At(0), ..Self::UNKNOWN };

    /// Any number of elements that are multiples of eight bits.
    pub(crate) const OCTETS: Self = Self { end: End::After(0), ..Self::UNKNOWN };

    /// Always `width` bits. A constant expression that has no value gives `usize::MAX`.
    pub const fn fixed(width: usize) -> Self {
        if width >= u32::MAX as usize {
            return Self::UNKNOWN;
        }
        let min = width as u32;
        Self { min, zeros: min, is_fixed: true, end: End::After(min % 8), ..Self::UNKNOWN }
    }

    /// A code of `min` bits or more, which is never all zeros.
    pub(crate) const fn code(min: u32) -> Self {
        Self { min, zeros: u32::MAX, ..Self::UNKNOWN }
    }

    /// The same, with the size of `shape` if it is whole bytes.
    pub const fn sized(self, shape: &Shape) -> Self {
        if !self.is_bytes {
            return self;
        }
        let least = Self::fixed(shape.min_size().saturating_mul(8));
        Self { min: least.min, zeros: least.min, is_fixed: least.is_fixed && shape.size().is_some(), ..self }
    }

    /// The same, as a region that holds `inside`.
    pub const fn around(self, inside: Self) -> Self {
        Self { order: inside.order, ..self }
    }

    /// The width, if it never varies.
    pub const fn width(&self) -> Option<u32> {
        if self.is_fixed { Some(self.min) } else { None }
    }

    /// The fewest bits that the steps `first..end` take.
    pub const fn distance(steps: &[Self], first: usize, end: usize) -> u64 {
        Self::of(steps.split_at(end).0.split_at(first).1).min as u64
    }

    /// The shape of a value that is padded to whole bytes.
    pub const fn padded(&self, is_open_ended: bool) -> Shape {
        let size = self.min.div_ceil(8) as usize;
        match (self.is_fixed, is_open_ended) {
            (_, true) => Shape::at_least(size).open_ended(),
            (true, _) => Shape::opaque(size),
            (false, _) => Shape::at_least(size),
        }
    }

    /// This, and then `next`.
    pub const fn then(self, next: Self) -> Self {
        let min = self.min.saturating_add(next.min);
        let end = match (self.end, next.end) {
            (End::After(first), End::After(second)) => End::After((first + second) % 8),
            (End::At(first), End::After(second)) => End::At((first + second) % 8),
            (_, End::At(bit)) => End::At(bit),
            _ => End::Unknown,
        };
        let is_off_byte = next.needs_byte && matches!(self.end, End::After(1..) | End::At(1..));
        Self {
            min,
            is_fixed: self.is_fixed && next.is_fixed && min < u32::MAX,
            zeros: self.zeros.saturating_add(next.zeros),
            end,
            needs_byte: self.needs_byte || next.needs_byte && matches!(self.end, End::After(0)),
            is_bytes: false,
            order: if self.order.is_some() { self.order } else { next.order },
            misplaced: if is_off_byte { Some(0) } else { None },
        }
    }

    /// Either this or `other`.
    const fn or(self, other: Self) -> Self {
        let end = match (self.end, other.end) {
            (End::After(one), End::After(two)) if one == two => self.end,
            (End::At(one), End::At(two)) if one == two => self.end,
            // What needs a byte boundary starts on one.
            (End::After(one), End::At(two)) if one == two && other.needs_byte => self.end,
            (End::At(one), End::After(two)) if one == two && self.needs_byte => other.end,
            _ => End::Unknown,
        };
        Self {
            min: if self.min < other.min { self.min } else { other.min },
            is_fixed: self.is_fixed && other.is_fixed && self.min == other.min,
            zeros: if self.zeros < other.zeros { self.zeros } else { other.zeros },
            end,
            needs_byte: self.needs_byte || other.needs_byte,
            is_bytes: false,
            order: if self.order.is_some() { self.order } else { other.order },
            misplaced: if self.misplaced.is_some() { self.misplaced } else { other.misplaced },
        }
    }

    /// The same, or nothing.
    pub const fn or_absent(self) -> Self {
        Self { is_fixed: false, ..self.or(Self::fixed(0)) }
    }

    /// Any number of these.
    pub const fn listed(self) -> Self {
        let end = if matches!(self.end, End::After(0)) { self.end } else { End::Unknown };
        Self { end, order: self.order, ..Self::UNKNOWN }
    }

    /// `count` of these. A constant expression that has no value gives `usize::MAX`.
    pub const fn times(self, count: usize) -> Self {
        if count == 0 {
            return Self::fixed(0);
        } else if count >= u32::MAX as usize {
            return self.listed();
        }
        let (count, min) = (count as u32, self.min.saturating_mul(count as u32));
        Self {
            min,
            is_fixed: self.is_fixed && min < u32::MAX,
            zeros: self.zeros.saturating_mul(count),
            end: if let End::After(bits) = self.end { End::After(bits * (count % 8) % 8) } else { self.end },
            is_bytes: false,
            ..self
        }
    }

    /// One step after another.
    pub const fn of(steps: &[Self]) -> Self {
        Self::fixed(0).followed_by(steps, 0)
    }

    /// This, and then `steps`, which are numbered from `first` on.
    const fn followed_by(mut self, steps: &[Self], first: usize) -> Self {
        let (mut index, mut misplaced) = (0, None);
        while index < steps.len() {
            self = self.then(steps[index]);
            if misplaced.is_none() && self.misplaced.is_some() {
                misplaced = Some(first + index);
            }
            index += 1;
        }
        Self { misplaced, ..self }
    }

    /// A derived type: `head`, and then one of `records`. If the tag `may_lie_elsewhere`, a step is
    /// misplaced only if it is so with and without the head.
    pub(crate) const fn derived(
        endian: Endian,
        head: Self,
        may_lie_elsewhere: bool,
        records: &[&[Self]],
    ) -> Self {
        let (mut all, mut index, mut first) = (head, 0, 0);
        while index < records.len() {
            let mut one = head.followed_by(records[index], first);
            if may_lie_elsewhere && Self::of(records[index]).misplaced.is_none() {
                one.misplaced = None;
            }
            all = if index == 0 { one } else { all.or(one) };
            (index, first) = (index + 1, first + records[index].len());
        }
        Self { order: Some(BitOrder::of(endian)), is_bytes: false, ..all }
    }

    /// Whether that step of a derived type is known to be off a byte boundary that it needs.
    pub const fn is_misplaced(&self, step: usize) -> bool {
        matches!(self.misplaced, Some(misplaced) if misplaced == step)
    }

    /// Whether it can be part of a bit stream of that `endian`.
    pub const fn suits(&self, endian: Endian) -> bool {
        !matches!(
            (self.order, endian),
            (Some(BitOrder::Msb), Endian::Little) | (Some(BitOrder::Lsb), Endian::Big)
        )
    }

    /// Whether elements like this lie in a bit stream as they do in a list of bytes.
    pub(crate) const fn is_whole_bytes(&self) -> bool {
        matches!(self.end, End::After(0) | End::At(0))
    }
}
