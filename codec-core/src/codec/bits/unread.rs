//! The bits that a [`BitReader`](super::BitReader) has yet to read.
//!
//! How many are left and how many the word holds are counted apart. So where widths are constant, one
//! test of the first makes all later ones redundant, and the second is a constant.

use super::{BitOffset, BitOrder, Framing, Mark};
use crate::base::error::Edge;
use crate::{Error, Reader};

/// The fewest bits that a word holds after a refill, which may start at any bit of a byte.
const WORD: u32 = 57;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Unread<'de> {
    /// All of the stream, and the offset of its first byte.
    bytes: &'de [u8],
    start: usize,
    /// The last eight of `bytes` as a big-endian number, for refills near the end.
    last: u64,
    /// How many bits the stream has, and how many of them are unread.
    len: u64,
    pub(crate) left: u64,
    /// The next `held` bits, at the end that comes first. Those beyond `left` mean nothing.
    word: u64,
    held: u32,
    pub(crate) edge: Edge,
    pub(crate) order: BitOrder,
    pub(crate) framing: Framing,
}

/// The part of an [`Unread`] that reading changes, as it will be some bits further on.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ahead {
    left: u64,
    word: u64,
    held: u32,
}

impl<'de> Unread<'de> {
    /// The first `len` bits of `bytes`, which start at `reader`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn new(
        reader: &Reader<'de>,
        bytes: &'de [u8],
        len: u64,
        order: BitOrder,
        framing: Framing,
    ) -> Self {
        Self {
            bytes,
            start: reader.offset(),
            last: last_word(bytes),
            len,
            left: len,
            word: 0,
            held: 0,
            edge: reader.edge(),
            order,
            framing,
        }
    }

    #[inline]
    pub(crate) const fn position(&self) -> u64 {
        self.len.wrapping_sub(self.left)
    }

    #[inline]
    pub(crate) const fn offset(&self) -> BitOffset {
        BitOffset::new(self.start, self.position())
    }

    #[inline]
    pub(crate) const fn mark(&self) -> Mark {
        Mark { start: self.start, len: self.len, left: self.left }
    }

    /// Goes on from where a `copy` has got to. What never changes is kept, since the optimiser may know it.
    #[inline(always)]
    pub(super) const fn catch_up(&mut self, copy: &Self) {
        let Self { bytes, start, last, order, framing, .. } = *self;
        *self = Self { bytes, start, last, order, framing, ..*copy };
    }

    /// The offset just past the last byte that was read from.
    #[inline]
    pub(super) const fn end_of_read(&self) -> usize {
        self.start.wrapping_add((self.position().wrapping_add(7) / 8) as usize)
    }

    /// Goes to the start of the byte at `offset`.
    #[inline]
    pub(super) const fn move_to(&mut self, offset: usize) {
        self.left = self.len.saturating_sub((offset.wrapping_sub(self.start) as u64).wrapping_mul(8));
        self.held = 0;
    }

    /// Moves the end of the stream by that many `bits`, which were or become unread.
    #[inline]
    pub(crate) const fn move_end(&mut self, bits: i64, edge: Edge) {
        (self.len, self.left) = (self.len.wrapping_add_signed(bits), self.left.wrapping_add_signed(bits));
        self.edge = edge;
    }

    /// Notes that `left` bits are left, as is so already, and drops the word.
    #[inline]
    pub(crate) const fn restart(&mut self, left: u64) {
        (self.left, self.held) = (left, 0);
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn refill(&mut self) {
        let (at, used) = ((self.position() / 8) as usize, (self.position() % 8) as u32);
        let chunk = match self.bytes.split_at_checked(at) {
            Some((_, rest)) => rest.first_chunk(),
            None => None,
        };
        let word = match chunk {
            Some(chunk) => u64::from_be_bytes(*chunk),
            None => self.last.wrapping_shl((at.wrapping_sub(self.bytes.len()) as u32).wrapping_mul(8)),
        };
        self.word = match self.order {
            BitOrder::Msb => word << used,
            BitOrder::Lsb => word.swap_bytes() >> used,
        };
        self.held = u64::BITS - used;
    }

    /// Makes the word hold `width` bits if one can, so that the fields among them need no refill.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn hold(&mut self, width: u32) {
        if width <= WORD && self.held < width {
            self.refill();
        }
    }

    /// Looks `width` bits on. The result means nothing if there are fewer.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn ahead(&mut self, width: u32) -> Ahead {
        self.hold(width);
        let mut copy = *self;
        if width <= WORD {
            copy.pop(width);
        } else {
            copy.restart(self.left.wrapping_sub(width as u64));
        }
        Ahead { left: copy.left, word: copy.word, held: copy.held }
    }

    /// Notes that those bits have been read.
    #[inline(always)]
    pub(crate) const fn arrive(&mut self, ahead: Ahead) {
        Ahead { left: self.left, word: self.word, held: self.held } = ahead;
    }

    /// Takes up to [`WORD`] bits, which are there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn pop(&mut self, width: u32) -> u64 {
        if self.held < width {
            self.refill();
        }
        let (value, word) = match self.order {
            BitOrder::Msb if width == 0 => (0, self.word),
            BitOrder::Msb => (self.word.wrapping_shr(width.wrapping_neg()), self.word.wrapping_shl(width)),
            BitOrder::Lsb => (self.word & !u64::MAX.wrapping_shl(width), self.word.wrapping_shr(width)),
        };
        (self.word, self.held) = (word, self.held.wrapping_sub(width));
        self.left = self.left.wrapping_sub(width as u64);
        value
    }

    /// Takes up to 128 bits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn take(&mut self, width: u32) -> Result<u128, Error> {
        if self.left < width.into() {
            return Err(self.ran_out(width.into()));
        }
        if width <= WORD {
            return Ok(self.pop(width).into());
        }
        let second = (width - WORD).min(WORD);
        let third = width - WORD - second;
        let [first, middle, last] = [self.pop(WORD), self.pop(second), self.pop(third)].map(u128::from);
        Ok(match self.order {
            BitOrder::Msb => (((first << second) | middle).wrapping_shl(third)) | last,
            BitOrder::Lsb => first | (middle << WORD) | (last << (2 * WORD)),
        })
    }

    /// How many zeros come next. That is exact if it is less than both `most`, which is at most [`WORD`],
    /// and `left`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn zeros(&mut self, most: u32) -> u32 {
        if self.held < most {
            self.refill();
        }
        match self.order {
            BitOrder::Msb => self.word.leading_zeros(),
            BitOrder::Lsb => self.word.trailing_zeros(),
        }
    }

    /// The error for wanting `width` bits here when there are fewer.
    #[inline(always)]
    pub(crate) fn ran_out(&self, width: u64) -> Error {
        #[cold]
        #[inline(never)]
        fn error(width: u64, left: u64, edge: Edge, start: usize, len: u64) -> Error {
            Mark { start, len, left }.place().near(Error::ran_out_of_bits(width, left, edge))
        }
        error(width, self.left, self.edge, self.start, self.len)
    }
}

/// The last eight bytes, or all that there are, as a big-endian number.
#[cfg_attr(not(debug_assertions), inline(always))]
const fn last_word(bytes: &[u8]) -> u64 {
    if let Some(last) = bytes.last_chunk() {
        return u64::from_be_bytes(*last);
    }
    match (bytes.first_chunk(), bytes.last_chunk(), bytes) {
        (Some(first), Some(last), _) => {
            (u32::from_be_bytes(*first) as u64)
                .wrapping_shl((bytes.len() as u32).wrapping_sub(4).wrapping_mul(8))
                | u32::from_be_bytes(*last) as u64
        }
        (.., &[a, b, c]) => u64::from_be_bytes([0, 0, 0, 0, 0, a, b, c]),
        (.., &[a, b]) => u16::from_be_bytes([a, b]) as u64,
        (.., &[a]) => a as u64,
        _ => 0,
    }
}
