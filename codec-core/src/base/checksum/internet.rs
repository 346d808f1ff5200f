use super::Checksum;

/// The Internet checksum of IPv4, ICMP, UDP and TCP (RFC 1071).
///
/// It is the complement of the one's complement sum of big-endian 16-bit words, so its field is a
/// big-endian `u16`. Both forms of zero, `0000` and `ffff`, are accepted.
///
/// A `seed` is a pseudo-header: either its bytes, or the sum of its words, which need not be folded.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Internet;

impl Checksum for Internet {
    type Sum = u16;

    #[inline]
    fn compute(&self, initial: Option<u128>, parts: &[&[u8]]) -> u16 {
        let initial = initial.unwrap_or(0);
        let mut sum = add(initial as u64, (initial >> 64) as u64);
        let mut at_even_offset = true;
        for part in parts {
            // Turning a sum by one byte swaps the two bytes of every word in it.
            sum = add(sum, sum_little_endian(part).rotate_left(if at_even_offset { 8 } else { 0 }));
            at_even_offset ^= part.len() % 2 == 1;
        }
        !fold(sum)
    }

    #[inline]
    fn accepts(&self, stored: u16, computed: u16) -> bool {
        stored == computed || matches!((stored, computed), (0, 0xffff) | (0xffff, 0))
    }
}

/// One's complement addition. It can be done at any multiple of 16 bits and folded afterwards.
#[inline]
fn add(left: u64, right: u64) -> u64 {
    let (sum, carry) = left.overflowing_add(right);
    sum + u64::from(carry)
}

#[inline]
fn fold(sum: u64) -> u16 {
    // The high half of each result is the sum of both halves, with the low half's carry.
    let sum = (sum.wrapping_add(sum.rotate_left(32)) >> 32) as u32;
    (sum.wrapping_add(sum.rotate_left(16)) >> 16) as u16
}

#[inline]
fn sum_little_endian(bytes: &[u8]) -> u64 {
    /// So few 32-bit words cannot carry out of 64 bits, and a loop without carries vectorises.
    const BLOCK: usize = 1 << 14;

    bytes.chunks(BLOCK).fold(0, |sum, block| {
        let words = block.chunks_exact(4);
        let tail = words.remainder().iter().rev().fold(0, |tail, &byte| (tail << 8) | u64::from(byte));
        let words = words.map(|word| word.first_chunk().map_or(0, |&word| u32::from_le_bytes(word)));
        add(sum, words.map(u64::from).sum::<u64>() + tail)
    })
}
