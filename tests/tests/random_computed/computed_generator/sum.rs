//! Checksums, each straight from its definition.

#[derive(Clone, Copy, Debug)]
pub enum Algorithm {
    Sum8,
    Xor8,
    Fletcher8,
    Fletcher16,
    Fletcher32,
    Adler32,
    Crc32,
    Crc7,
}

impl Algorithm {
    pub fn width(self) -> u32 {
        match self {
            Self::Crc7 => 7,
            Self::Sum8 | Self::Xor8 => 8,
            Self::Fletcher8 | Self::Fletcher16 => 16,
            Self::Fletcher32 | Self::Adler32 | Self::Crc32 => 32,
        }
    }

    pub fn path(self) -> String {
        if let Self::Crc7 = self { "crc::CRC_7_MMC".into() } else { format!("{self:?}") }
    }

    pub fn of(self, bytes: &[u8]) -> i64 {
        let each = || bytes.iter().map(|&byte| i64::from(byte));
        let two_sums = |words: Vec<i64>, first: i64, modulus: i64| {
            let step = |(low, high), word| ((low + word) % modulus, (high + low + word) % modulus);
            let (low, high): (i64, i64) = words.into_iter().fold((first, 0), step);
            high << (self.width() / 2) | low
        };
        match self {
            Self::Sum8 => each().sum::<i64>() % 256,
            Self::Xor8 => each().fold(0, |sum, byte| sum ^ byte),
            Self::Fletcher8 => two_sums(each().collect(), 0, 256),
            Self::Fletcher16 => two_sums(each().collect(), 0, 255),
            Self::Fletcher32 => {
                let word = |pair: &[u8]| pair.iter().rev().fold(0, |word, &byte| word << 8 | i64::from(byte));
                two_sums(bytes.chunks(2).map(word).collect(), 0, 65_535)
            }
            Self::Adler32 => two_sums(each().collect(), 1, 65_521),
            Self::Crc32 => {
                let step = |crc: i64, _| (crc >> 1) ^ ((crc & 1) * 0xedb8_8320);
                each().fold(0xffff_ffff, |crc, byte| (0..8).fold(crc ^ byte, step)) ^ 0xffff_ffff
            }
            Self::Crc7 => {
                let step = |crc: i64, _| (crc << 1) ^ ((crc >> 7) * 0x112);
                each().fold(0, |crc, byte| (0..8).fold(crc ^ byte, step)) >> 1
            }
        }
    }
}
