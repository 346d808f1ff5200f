//! The sums that fold all bytes into one.

use super::Checksum;

/// The sum of the bytes, modulo 256. Needs the `checksum` feature.
///
/// A numeric `seed` is added in. Its low 8 bits count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Sum8;

impl Checksum for Sum8 {
    type Sum = u8;

    #[inline]
    fn compute(&self, initial: Option<u128>, parts: &[&[u8]]) -> u8 {
        parts.iter().copied().flatten().fold(initial.unwrap_or(0) as u8, |sum, byte| sum.wrapping_add(*byte))
    }
}

/// The exclusive or of the bytes, as in NMEA 0183. Needs the `checksum` feature.
///
/// A numeric `seed` counts as one more byte. Its low 8 bits count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Xor8;

impl Checksum for Xor8 {
    type Sum = u8;

    #[inline]
    fn compute(&self, initial: Option<u128>, parts: &[&[u8]]) -> u8 {
        parts.iter().copied().flatten().fold(initial.unwrap_or(0) as u8, |sum, byte| sum ^ byte)
    }
}
