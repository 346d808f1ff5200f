use super::Checksum;

/// The Adler-32 of zlib (RFC 1950), which stores it big-endian. Needs the `checksum` feature.
///
/// A numeric `seed` is the sum of earlier bytes, to continue from. Its low 32 bits count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Adler32;

impl Checksum for Adler32 {
    type Sum = u32;

    #[inline]
    fn compute(&self, initial: Option<u128>, parts: &[&[u8]]) -> u32 {
        let mut sum = adler2::Adler32::from_checksum(initial.unwrap_or(1) as u32);
        for part in parts.iter().filter(|part| !part.is_empty()) {
            sum.write_slice(part);
        }
        sum.checksum()
    }
}
