//! The algorithms of the `crc` crate.

use crc::{Algorithm, Crc, Table};

use super::Checksum;

/// From this many bytes on, a table repays the 256 steps that make it.
const TABLE_FROM: usize = 64;

macro_rules! widths {
    ($($word:ty)*) => {$(
        /// Any CRC by its parameters, as in `#[checksum(crc::CRC_16_MODBUS, first..=last)]`.
        ///
        /// A numeric `seed` replaces `init`; its low `width` bits count. No table is kept between
        /// calls. For one made at compile time, name a `static` [`Crc`] instead.
        impl Checksum for Algorithm<$word> {
            type Sum = $word;

            // `Crc::new` takes only a `'static` algorithm, so it cannot do this work.
            fn compute(&self, initial: Option<u128>, parts: &[&[u8]]) -> $word {
                // The register is kept reflected, so that one loop serves every algorithm.
                let spare = <$word>::BITS.saturating_sub(self.width.into());
                let reflect = |value: $word| value.reverse_bits().wrapping_shr(spare);
                let polynomial = reflect(self.poly);
                let shift_byte = |register: $word| {
                    (0..8).fold(register, |register, _| (register >> 1) ^ (polynomial * (register & 1)))
                };
                let bytes = parts.iter().copied().flatten().map(|&byte| if self.refin { byte } else { byte.reverse_bits() });
                let start = reflect(initial.map_or(self.init, |initial| initial as $word));

                let register = if parts.iter().all(|part| part.len() < TABLE_FROM) {
                    bytes.fold(start, |register, byte| shift_byte(register ^ <$word>::from(byte)))
                } else {
                    // A CRC is linear: the entry for `a ^ b` is that for `a` xor that for `b`.
                    let mut table: [$word; 256] = [0; 256];
                    for bit in (0..8).map(|position| 1_u8 << position) {
                        let entry = shift_byte(bit.into());
                        for lower in 0..bit {
                            table[usize::from(bit | lower)] = entry ^ table[usize::from(lower)];
                        }
                    }
                    bytes.fold(start, |register, byte| {
                        table[usize::from(register as u8 ^ byte)] ^ register.checked_shr(8).unwrap_or(0)
                    })
                };
                self.xorout ^ if self.refout { register } else { reflect(register) }
            }
        }

        widths!(@tables $word: 0 1 16);
    )*};
    (@tables $word:ty: $($lanes:literal)*) => {$(
        /// A CRC with its tables made. A numeric `seed` replaces the algorithm's `init`.
        impl Checksum for Crc<$word, Table<$lanes>> {
            type Sum = $word;

            #[inline]
            fn compute(&self, initial: Option<u128>, parts: &[&[u8]]) -> $word {
                let mut digest = self.digest_with_initial(initial.map_or(self.algorithm.init, |initial| initial as $word));
                for part in parts {
                    digest.update(part);
                }
                digest.finalize()
            }
        }
    )*};
}

widths!(u8 u16 u32 u64 u128);
