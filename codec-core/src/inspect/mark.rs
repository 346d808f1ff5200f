//! Places between two bits of the input, and where a cursor stands.

use crate::base::error::Edge;
use crate::field::bitstream::{BitOffset, Input};
use crate::{BitOrder, BitReader, Reader};

/// The place before a bit. Marks compare as their bits are read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    pub(super) offset: usize,
    /// How many bits of that byte come before it.
    pub(super) bit: u8,
    /// `None` outside a bit stream.
    pub(super) order: Option<BitOrder>,
}

impl Mark {
    pub(super) fn byte(offset: usize) -> Self {
        Self { offset, bit: 0, order: None }
    }

    pub(super) fn after(self, bits: u64) -> Self {
        let bits = bits.saturating_add(self.bit.into());
        let bytes = usize::try_from(bits / 8).unwrap_or(usize::MAX);
        Self { offset: self.offset.saturating_add(bytes), bit: (bits % 8) as u8, ..self }
    }

    pub(super) fn is_before(self, other: Self) -> bool {
        (self.offset, self.bit) < (other.offset, other.bit)
    }

    pub(super) fn or_later(self, other: Self) -> Self {
        if self.is_before(other) { other } else { self }
    }

    /// The bits of its byte that come after it.
    pub(super) fn later_bits(self) -> u8 {
        if self.order == Some(BitOrder::Lsb) { u8::MAX << self.bit } else { u8::MAX >> self.bit }
    }
}

/// Where a cursor is, and where its region ends.
#[derive(Clone, Copy, Debug)]
pub struct Stand {
    pub(super) cursor: Mark,
    pub(super) end: Mark,
    pub(super) edge: Edge,
}

/// A cursor over bytes or bits.
pub trait Standing {
    /// Where it is, in offsets that wrap as a reader's do.
    fn stand(&self) -> Stand;
}

impl Standing for Reader<'_> {
    fn stand(&self) -> Stand {
        Stand { cursor: Mark::byte(self.offset()), end: Mark::byte(self.region.end), edge: self.edge() }
    }
}

impl Standing for BitReader<'_, '_> {
    fn stand(&self) -> Stand {
        let (here, edge) = (self.offset(), self.reader.edge());
        // After an error in a value of whole bytes, the reader that was lent to it knows better.
        let ahead = self.reader.offset().wrapping_sub(here.offset) as isize;
        if ahead > isize::from(here.bit > 0) || edge != self.unread.edge {
            return self.reader.stand();
        }
        let mark = |BitOffset { offset, bit }| Mark { offset, bit, order: Some(self.order()) };
        Stand { cursor: mark(here), end: mark(here.after(self.remaining_bits())), edge }
    }
}

impl Standing for Input<'_, '_, '_> {
    fn stand(&self) -> Stand {
        self.0.stand()
    }
}
