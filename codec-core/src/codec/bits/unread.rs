//! The bits that a [`BitReader`](super::BitReader) has yet to read.
//!
//! How many are left and how many the word holds are counted apart. So where widths are constant, one
//! test of the first makes all later ones redundant, and the second is a constant.

use super::{BitOffset, BitOrder, Framing};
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

    /// Takes up to [`WORD`] bits, which are there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) const fn pop(&mut self, width: u32) -> u64 {
        if self.held < width {
            self.refill();
        }
        let (value, word) = match self.order {
            BitOrder::Msb => ((self.word >> 1).wrapping_shr(63 - width), self.word.wrapping_shl(width)),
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
    #[inline]
    pub(crate) fn ran_out(&self, width: u64) -> Error {
        self.offset().near(Error::ran_out_of_bits(width, self.left, self.edge))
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
