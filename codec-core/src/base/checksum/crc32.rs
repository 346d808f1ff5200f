use super::Checksum;

/// The CRC-32 of PNG, gzip, ZIP and Ethernet (CRC-32/ISO-HDLC), in hardware where there is some.
/// Needs the `checksum` feature. Without `std` it uses a table of 1 KiB instead.
///
/// A numeric `seed` is the CRC of earlier bytes, to continue from, as in zlib's `crc32`. Its low 32
/// bits count.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Crc32;

impl Checksum for Crc32 {
    type Sum = u32;

    #[cfg(feature = "std")]
    #[inline]
    fn compute(&self, initial: Option<u128>, parts: &[&[u8]]) -> u32 {
        let mut hasher = crc32fast::Hasher::new_with_initial(initial.unwrap_or(0) as u32);
        for part in parts.iter().filter(|part| !part.is_empty()) {
            hasher.update(part);
        }
        hasher.finalize()
    }

    // `crc32fast` would cost a microcontroller 16 KiB of tables, and link a panic.
    #[cfg(not(feature = "std"))]
    fn compute(&self, initial: Option<u128>, parts: &[&[u8]]) -> u32 {
        static CRC: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);

        // A finished sum is the register, reflected and inverted.
        let register = !(initial.unwrap_or(0) as u32).reverse_bits();
        CRC.compute(Some(register.into()), parts)
    }
}
