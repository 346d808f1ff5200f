//! Which bits of the input a node takes.

use core::ops::Range;

use super::mark::Mark;
use crate::BitOrder;
use crate::field::bits::run::Order;

/// Some adjacent bytes, of which the first and last may be taken in part.
///
/// That describes a bit field in any order, although its bits need not be adjacent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Span {
    pub(super) start: usize,
    pub(super) end: usize,
    first_mask: u8,
    last_mask: u8,
}

impl Span {
    pub(super) fn whole(start: usize, end: usize) -> Self {
        Self { start, end: end.max(start), first_mask: u8::MAX, last_mask: u8::MAX }
    }

    /// The bits that are read between two marks.
    pub(super) fn between(from: Mark, to: Mark) -> Self {
        if !from.is_before(to) {
            return Self::whole(from.offset, from.offset);
        }
        let (start, end) = (from.offset, to.offset.saturating_add((to.bit > 0).into()));
        let last_mask = if to.bit > 0 { !to.later_bits() } else { u8::MAX };
        let span = Self { start, end, first_mask: from.later_bits(), last_mask };
        if span.size() == 0 {
            return Self::whole(start, start);
        }
        Self { first_mask: span.mask(start), last_mask: span.mask(end - 1), ..span }
    }

    /// Where it starts in a stream of that `order`, or without one, where its first byte does.
    pub(super) fn start_mark(self, order: Option<BitOrder>) -> Mark {
        let bit = match order {
            Some(BitOrder::Msb) => self.first_mask.leading_zeros(),
            Some(BitOrder::Lsb) => self.first_mask.trailing_zeros(),
            None => 0,
        };
        Mark { offset: self.start, bit: bit as u8, order }
    }

    /// The same for its end.
    pub(super) fn end_mark(self, order: Option<BitOrder>) -> Mark {
        let unused = match order {
            Some(BitOrder::Msb) => self.last_mask.trailing_zeros(),
            Some(BitOrder::Lsb) => self.last_mask.leading_zeros(),
            None => 0,
        };
        match unused {
            0 => Mark { offset: self.end, bit: 0, order },
            _ => Mark { offset: self.end - 1, bit: 8 - unused as u8, order },
        }
    }

    /// The `bits` of a run of `size` bytes at `start`, counted in the order of its fields.
    pub(super) fn in_run(start: usize, size: usize, order: Order, bits: Range<u64>) -> Self {
        if bits.is_empty() {
            return Self::whole(start, start);
        }
        // Only the bytes at the ends can be shared, so a byte's worth of bits at each says it all.
        let width = (bits.end - bits.start).min(8);
        let (mut first, mut last) = ((usize::MAX, 0), (0, 0));
        for from in [bits.start, bits.end - width] {
            order.scatter(size, from, width as u32, u128::MAX, |byte, mask| {
                if byte <= first.0 {
                    first = (byte, if byte == first.0 { first.1 | mask } else { mask });
                }
                if byte >= last.0 {
                    last = (byte, if byte == last.0 { last.1 | mask } else { mask });
                }
            });
        }
        let (start, end) = (start.saturating_add(first.0), start.saturating_add(last.0).saturating_add(1));
        Self { start, end, first_mask: first.1, last_mask: last.1 }
    }

    /// The bits that it takes of its first and last byte.
    pub(super) fn masks(self) -> (u8, u8) {
        (self.first_mask, self.last_mask)
    }

    /// What there is of it before the offset `end`.
    pub(super) fn before(self, end: usize) -> Self {
        match end {
            _ if end >= self.end => self,
            _ if end <= self.start => Self::whole(end, end),
            _ => Self { end, last_mask: u8::MAX, ..self },
        }
    }

    /// These whole bytes, without the bits of them that `outer` does not take.
    pub(super) fn within(self, outer: Self) -> Self {
        Self { first_mask: outer.mask(self.start), last_mask: outer.mask(self.end - 1), ..self }
    }

    pub(super) fn size(self) -> usize {
        self.end - self.start
    }

    pub(super) fn splits_bytes(self) -> bool {
        self.first_mask & self.last_mask != u8::MAX
    }

    /// The bits that it takes of the byte at `offset`, which is one of its own.
    pub(super) fn mask(self, offset: usize) -> u8 {
        let first = if offset == self.start { self.first_mask } else { u8::MAX };
        if offset + 1 == self.end { first & self.last_mask } else { first }
    }

    /// Its chunks of adjacent bits, where a byte's highest bit comes first.
    pub(super) fn pieces(self) -> impl Iterator<Item = Range<u64>> {
        let bit = |offset: usize| (offset as u64).saturating_mul(8);
        let of_byte = |offset: usize| {
            let mask = self.mask(offset);
            let at = |inside: u32| bit(offset).saturating_add(inside.into());
            at(mask.leading_zeros())..at(8 - mask.trailing_zeros())
        };
        let mut pieces = match self.size() {
            0 => [0..0, 0..0, 0..0],
            1 => [of_byte(self.start), 0..0, 0..0],
            _ => [of_byte(self.start), bit(self.start + 1)..bit(self.end - 1), of_byte(self.end - 1)],
        };
        for next in 1..pieces.len() {
            if pieces[next - 1].end == pieces[next].start {
                pieces[next].start = pieces[next - 1].start;
                pieces[next - 1] = 0..0;
            }
        }
        pieces.into_iter().filter(|piece| !piece.is_empty())
    }

    pub(super) fn bit_len(self) -> u64 {
        self.pieces().map(|piece| piece.end - piece.start).sum()
    }
}
