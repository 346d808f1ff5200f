//! Byte order and bit order.

use super::ByteOrder;

/// A type's `endian` and `bit_order`. Without an `endian` it inherits one.
#[derive(Clone, Copy, Default)]
pub struct Order {
    pub endian: Option<ByteOrder>,
    /// Whether a run's first field takes its high bits.
    pub high_first: Option<bool>,
}

impl Order {
    /// Whether a run's fields may lie in its bytes from last to first.
    pub fn may_override(self) -> bool {
        !matches!(
            (self.endian, self.high_first),
            (_, None) | (Some(ByteOrder::Big), Some(true)) | (Some(ByteOrder::Little), Some(false))
        )
    }

    /// The bytes that some bits of a run of `size` bytes touch. All of them, if that is not known.
    pub fn bytes_of(self, size: usize, first_bit: usize, bits: usize) -> std::ops::Range<usize> {
        let (start, end) = (first_bit / 8, (first_bit + bits).div_ceil(8));
        match self.endian {
            _ if !self.may_override() => start..end,
            Some(ByteOrder::Big | ByteOrder::Little) => size.saturating_sub(end)..size.saturating_sub(start),
            _ => 0..size,
        }
    }
}
