//! Fletcher's sums: one of the input, in the low half, and one of that sum's values, in the high half.

use super::Checksum;

/// So many 16-bit words cannot overflow a sum of sums in 64 bits.
const BLOCK: usize = 1 << 16;

/// The "8-bit Fletcher" of u-blox's UBX: two sums modulo 256. Needs the `checksum` feature.
///
/// The sum of the bytes (`CK_A`) is the low half, so a little-endian `u16` has it first.
/// A numeric `seed` is the sum of earlier bytes, to continue from. Its low 16 bits count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fletcher8;

impl Checksum for Fletcher8 {
    type Sum = u16;

    #[inline]
    fn compute(&self, initial: Option<u128>, parts: &[&[u8]]) -> u16 {
        let start = (initial.unwrap_or(0) as u16).to_le_bytes();
        u16::from_le_bytes(parts.iter().copied().flatten().fold(start, |[low, high], byte| {
            let low = low.wrapping_add(*byte);
            [low, high.wrapping_add(low)]
        }))
    }
}

/// Fletcher-16: two sums of bytes, modulo 255. Needs the `checksum` feature.
///
/// The sum of the bytes is the low half. In each half, `ff` is accepted for `00`.
/// A numeric `seed` is the sum of earlier bytes, to continue from. Its low 16 bits count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fletcher16;

impl Checksum for Fletcher16 {
    type Sum = u16;

    #[inline]
    fn compute(&self, initial: Option<u128>, parts: &[&[u8]]) -> u16 {
        let mut sums = Sums::<8>::of(initial.unwrap_or(0) as u32);
        for block in parts.iter().flat_map(|part| part.chunks(BLOCK)) {
            sums.add(block.iter().map(|byte| (*byte).into()));
        }
        sums.joined() as u16
    }

    #[inline]
    fn accepts(&self, stored: u16, computed: u16) -> bool {
        Sums::<8>::of(stored.into()).joined() == computed.into()
    }
}

/// Fletcher-32: two sums of little-endian 16-bit words, modulo 65,535. Needs the `checksum` feature.
///
/// An odd last byte is padded with a zero. The sum of the words is the low half. In each half, `ffff` is
/// accepted for `0000`. A numeric `seed` is the sum of earlier words, to continue from. Its low 32 bits count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fletcher32;

impl Checksum for Fletcher32 {
    type Sum = u32;

    #[inline]
    fn compute(&self, initial: Option<u128>, parts: &[&[u8]]) -> u32 {
        let (mut sums, mut odd) = (Sums::<16>::of(initial.unwrap_or(0) as u32), None);
        for mut block in parts.iter().flat_map(|part| part.chunks(BLOCK)) {
            // A word may lie across two parts.
            if let (Some(low), [high, rest @ ..]) = (odd, block) {
                sums.add([u16::from_le_bytes([low, *high])]);
                block = rest;
            }
            let words = block.chunks_exact(2);
            odd = words.remainder().first().copied();
            sums.add(words.map(|word| word.first_chunk().map_or(0, |word| u16::from_le_bytes(*word))));
        }
        sums.add(odd.map(u16::from));
        sums.joined()
    }

    #[inline]
    fn accepts(&self, stored: u32, computed: u32) -> bool {
        Sums::<16>::of(stored).joined() == computed
    }
}

/// Two one's complement sums of `BITS` bits.
struct Sums<const BITS: u32> {
    low: u64,
    high: u64,
}

impl<const BITS: u32> Sums<BITS> {
    const MODULUS: u64 = (1 << BITS) - 1;

    #[inline]
    fn of(joined: u32) -> Self {
        let half = |half: u32| (u64::from(half) & Self::MODULUS) % Self::MODULUS;
        Self { low: half(joined), high: half(joined >> BITS) }
    }

    /// Adds up to [`BLOCK`] words.
    #[inline]
    fn add(&mut self, words: impl IntoIterator<Item = u16>) {
        for word in words {
            self.low += u64::from(word);
            self.high += self.low;
        }
        (self.low, self.high) = (self.low % Self::MODULUS, self.high % Self::MODULUS);
    }

    #[inline]
    fn joined(&self) -> u32 {
        ((self.high << BITS) | self.low) as u32
    }
}
