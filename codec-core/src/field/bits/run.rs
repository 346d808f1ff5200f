//! Runs of bit fields. A run is one integer: up to 128 bits it is loaded as one, and a longer one
//! is picked apart by bytes.

use super::field::{DecodeBits, EncodeBits, mask};
use crate::{Endian, Error};

/// A run of up to 16 bytes, as an integer.
#[inline]
pub fn load<const N: usize>(bytes: [u8; N], endian: Endian) -> u128 {
    let mut word = [0; 16];
    match endian {
        Endian::Big => {
            word[16 - N..].copy_from_slice(&bytes);
            u128::from_be_bytes(word)
        }
        Endian::Little => {
            word[..N].copy_from_slice(&bytes);
            u128::from_le_bytes(word)
        }
    }
}

/// The bytes of a run of up to 16.
#[inline]
pub fn store<const N: usize>(word: u128, endian: Endian) -> [u8; N] {
    let mut bytes = [0; N];
    match endian {
        Endian::Big => bytes.copy_from_slice(&word.to_be_bytes()[16 - N..]),
        Endian::Little => bytes.copy_from_slice(&word.to_le_bytes()[..N]),
    }
    bytes
}

/// How a run's fields map to its bytes.
#[derive(Clone, Copy, Debug)]
pub struct Order {
    endian: Endian,
    /// Whether the first field takes the high bits.
    pub(crate) high_first: bool,
}

impl Order {
    /// `high_first` is the type's `bit_order`, if it states one.
    #[inline]
    #[must_use]
    pub const fn new(endian: Endian, high_first: Option<bool>) -> Self {
        let high_first = match high_first {
            Some(high_first) => high_first,
            None => matches!(endian, Endian::Big),
        };
        Self { endian, high_first }
    }

    /// Calls `piece` with each byte that a field touches: the byte's index, then the lowest bit of
    /// the piece in that byte and in the field, then the piece's width.
    #[inline]
    pub(crate) fn pieces(
        self,
        size: usize,
        first_bit: u64,
        width: u32,
        mut piece: impl FnMut(usize, u32, u32, u32),
    ) {
        let lowest = if self.high_first {
            (size as u64 * 8).wrapping_sub(first_bit + u64::from(width))
        } else {
            first_bit
        };
        let mut done = 0;
        while done < width {
            let bit = lowest.wrapping_add(u64::from(done));
            let (significance, shift) = ((bit / 8) as usize, (bit % 8) as u32);
            let count = (8 - shift).min(width - done);
            let byte = match self.endian {
                Endian::Big => size.wrapping_sub(significance + 1),
                Endian::Little => significance,
            };
            piece(byte, shift, done, count);
            done += count;
        }
    }

    /// Calls `set` with each byte that a field touches, and the bits to set in it.
    #[inline]
    pub(crate) fn scatter(
        self,
        size: usize,
        first_bit: u64,
        width: u32,
        bits: u128,
        mut set: impl FnMut(usize, u8),
    ) {
        self.pieces(size, first_bit, width, |byte, shift, done, count| {
            set(byte, ((bits.wrapping_shr(done) & mask(count)) as u8).wrapping_shl(shift));
        });
    }

    /// The first byte that a field touches.
    #[must_use]
    pub fn first_byte(self, size: usize, first_bit: u64, width: u32) -> usize {
        let mut first = usize::MAX;
        self.pieces(size, first_bit, width, |byte, _, _, _| first = first.min(byte));
        first
    }
}

/// The field of a run that comes after `first_bit` bits of others.
#[inline]
pub fn read_field(run: &[u8], first_bit: u64, width: u32, order: Order) -> u128 {
    let mut bits = 0;
    order.pieces(run.len(), first_bit, width, |byte, shift, done, count| {
        let byte = run.get(byte).copied().unwrap_or(0);
        bits |= (u128::from(byte.wrapping_shr(shift)) & mask(count)).wrapping_shl(done);
    });
    bits
}

/// Replaces the field of a run that comes after `first_bit` bits of others.
#[inline]
pub fn write_field(run: &mut [u8], first_bit: u64, width: u32, order: Order, bits: u128) {
    order.pieces(run.len(), first_bit, width, |byte, shift, done, count| {
        if let Some(byte) = run.get_mut(byte) {
            let place = (mask(count) as u8).wrapping_shl(shift);
            *byte = (*byte & !place) | ((bits.wrapping_shr(done) as u8).wrapping_shl(shift) & place);
        }
    });
}

/// Reads an array with `width` bits for each element. `start` is the run's offset.
#[inline]
pub fn read_elements<T: DecodeBits, const N: usize>(
    run: &[u8],
    start: usize,
    first_bit: u64,
    width: u32,
    order: Order,
) -> Result<[T; N], Error> {
    crate::codec::decode::try_from_fn(|index| {
        let first_bit = first_bit + index as u64 * u64::from(width);
        T::from_bits(read_field(run, first_bit, width, order), width).map_err(|error| {
            error.in_element(index, start.wrapping_add(order.first_byte(run.len(), first_bit, width)))
        })
    })
}

/// Writes an array with `width` bits for each element. `start` is the run's offset.
#[inline]
pub fn write_elements<T: EncodeBits>(
    run: &mut [u8],
    start: usize,
    first_bit: u64,
    width: u32,
    order: Order,
    elements: &[T],
) -> Result<(), Error> {
    for (index, element) in elements.iter().enumerate() {
        let first_bit = first_bit + index as u64 * u64::from(width);
        match element.to_bits(width) {
            Ok(bits) => write_field(run, first_bit, width, order, bits),
            Err(error) => {
                return Err(error
                    .in_element(index, start.wrapping_add(order.first_byte(run.len(), first_bit, width))));
            }
        }
    }
    Ok(())
}
