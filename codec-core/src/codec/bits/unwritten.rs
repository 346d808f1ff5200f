//! The bits that a [`BitWriter`](super::BitWriter) has yet to hand to its writer.

use super::{BitOffset, BitOrder, Framing, Mark};
use crate::{Error, Output, Writer};

#[derive(Clone, Copy, Debug)]
pub struct Unwritten {
    /// The offset of the stream's first byte.
    start: usize,
    /// How many bits the output had room for at that offset, and for how many it still has.
    room: u64,
    pub(crate) left: u64,
    /// The last `held` bits, at the end that comes first. The others are zeros.
    word: u64,
    held: u32,
    /// The position at which the stream must end, because a field reads to its end.
    pub(crate) ends_at: Option<u64>,
    /// Whether the bits after a list that runs to the end are another field's, and not zeros.
    pub(crate) is_followed: bool,
    pub(crate) order: BitOrder,
    pub(crate) framing: Framing,
}

impl Unwritten {
    #[inline]
    pub(super) fn new<O: Output>(writer: &Writer<O>, order: BitOrder, framing: Framing) -> Self {
        let room = match O::GROWS || O::COUNTS {
            true => u64::MAX,
            // No memory has that many bytes, but the optimiser needs to know that the product cannot wrap.
            false => (writer.output.room() as u64 & (u64::MAX >> 3)) * 8,
        };
        let start = writer.offset();
        Self { start, room, left: room, word: 0, held: 0, ends_at: None, is_followed: false, order, framing }
    }

    #[inline]
    pub(crate) const fn position(&self) -> u64 {
        self.room.wrapping_sub(self.left)
    }

    #[inline]
    pub(super) const fn offset(&self) -> BitOffset {
        BitOffset::new(self.start, self.position())
    }

    #[inline]
    pub(crate) const fn mark(&self) -> Mark {
        Mark { start: self.start, len: self.room, left: self.left }
    }

    /// Goes on from where a `copy` has got to. What never changes is kept, since the optimiser may know it.
    #[inline(always)]
    pub(super) const fn catch_up(&mut self, copy: &Self) {
        let Self { start, room, order, framing, .. } = *self;
        *self = Self { start, room, order, framing, ..*copy };
    }

    /// The error for wanting room for `width` bits here when there is less.
    #[inline(always)]
    pub(super) fn no_room(&self, width: u32) -> Error {
        #[cold]
        #[inline(never)]
        fn error(width: u32, left: u64, start: usize, len: u64) -> Error {
            Mark { start, len, left }.place().near(Error::no_room_for_bits(width.into(), left))
        }
        error(width, self.left, self.start, self.room)
    }

    /// How many zeros would fill the last byte.
    #[inline]
    pub(super) const fn padding(&self) -> u32 {
        self.held.wrapping_neg() % 8
    }

    /// Adds those zeros.
    #[inline]
    pub(super) const fn align(&mut self) {
        let padding = self.padding();
        (self.held, self.left) = (self.held + padding, self.left.wrapping_sub(padding as u64));
        if matches!(self.framing, Framing::Open) {
            (self.word, self.held) = (0, 0);
        }
    }

    /// Goes to the start of the byte at `offset`. No bits are held.
    #[inline]
    pub(super) const fn move_to(&mut self, offset: usize) {
        self.left = self.room.wrapping_sub((offset.wrapping_sub(self.start) as u64).wrapping_mul(8));
    }

    /// Adds `value`, which has no bits above a `width` of at most 64.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn push<O: Output>(
        &mut self,
        writer: &mut Writer<O>,
        value: u64,
        width: u32,
    ) -> Result<(), Error> {
        let free = u64::BITS.wrapping_sub(self.held);
        self.left = self.left.wrapping_sub(width.into());
        if width <= free {
            self.word |= match self.order {
                BitOrder::Msb => value.wrapping_shl(free - width),
                BitOrder::Lsb => value.wrapping_shl(self.held),
            };
            self.held += width;
            return Ok(());
        }
        // Two shifts where one might be by 64.
        let over = width - free;
        let (full, next) = match self.order {
            BitOrder::Msb => ((value >> 1).wrapping_shr(over - 1), value.wrapping_shl(over.wrapping_neg())),
            BitOrder::Lsb => ((value << 1).wrapping_shl(self.held.wrapping_sub(1)), value.wrapping_shr(free)),
        };
        self.word |= full;
        let bytes = self.bytes();
        (self.word, self.held) = (next, over);
        writer.write_bytes(&bytes)
    }

    #[inline]
    fn bytes(&self) -> [u8; 8] {
        match self.order {
            BitOrder::Msb => self.word.to_be_bytes(),
            BitOrder::Lsb => self.word.to_le_bytes(),
        }
    }

    /// Hands over the whole bytes, and keeps the bits of one that is begun.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn drain<O: Output>(&mut self, writer: &mut Writer<O>) -> Result<(), Error> {
        let (bytes, whole) = (self.bytes(), self.held / 8);
        let word = match self.order {
            BitOrder::Msb => self.word.checked_shl(whole * 8),
            BitOrder::Lsb => self.word.checked_shr(whole * 8),
        };
        (self.word, self.held) = (word.unwrap_or(0), self.held % 8);
        // Pieces of constant size, since any other size is a call to `memcpy`.
        if whole == 8 {
            return writer.write_bytes(&bytes);
        }
        let mut rest = u64::from_le_bytes(bytes);
        if whole & 4 != 0 {
            writer.write_bytes(&(rest as u32).to_le_bytes())?;
            rest >>= 32;
        }
        if whole & 2 != 0 {
            writer.write_bytes(&(rest as u16).to_le_bytes())?;
            rest >>= 16;
        }
        if whole & 1 != 0 { writer.write_bytes(&[rest as u8]) } else { Ok(()) }
    }

    /// [`push`](Self::push) for an open stream, whose output ends with the byte that is begun.
    #[inline(never)]
    pub(super) fn push_through<O: Output>(
        mut self,
        writer: &mut Writer<O>,
        value: u64,
        width: u32,
    ) -> Result<Self, Error> {
        if width > 0 && self.ends_at.is_some() {
            return Err(followed());
        }
        writer.output.truncate(writer.output.len().wrapping_sub(usize::from(self.held > 0)));
        self.push(writer, value, width)?;
        self.drain(writer)?;
        writer.write_bytes(self.begun().as_slice())?;
        Ok(self)
    }

    /// The byte that is begun, after a drain.
    #[inline]
    pub(super) fn begun(&self) -> Option<u8> {
        (self.held > 0).then(|| self.bytes()[0])
    }

    /// Replaces that byte.
    #[inline]
    pub(super) fn set_begun(&mut self, byte: u8) {
        self.word = u64::from(byte) << if self.order == BitOrder::Msb { 56 } else { 0 };
    }
}

#[cold]
pub(super) fn followed() -> Error {
    Error::mismatch("bits follow a field that must be the last of its bit stream")
}
