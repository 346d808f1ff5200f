//! The bytes of numbers, runs, text and checksums, each worked out in the plainest way.

use super::super::layout::{Algorithm, BitOrder, Encoding, Int, Magic, Order, Varint};

pub fn integer(number: i128, bits: u32, order: Order) -> Vec<u8> {
    in_order(number.to_le_bytes()[..bits as usize / 8].to_vec(), order)
}

fn in_order(mut low_first: Vec<u8>, order: Order) -> Vec<u8> {
    if order == Order::Big {
        low_first.reverse();
    }
    low_first
}

pub fn magic(magic: &Magic, order: Order) -> Vec<u8> {
    match magic {
        Magic::Bytes(bytes) => bytes.clone(),
        Magic::U16(number) => integer((*number).into(), 16, order),
    }
}

/// Numbers and their widths as one integer, with zeros after the last up to a whole byte.
pub fn run(members: &[(i128, u32)], order: Order, bit_order: Option<BitOrder>) -> Vec<u8> {
    let bits: u32 = members.iter().map(|(_, width)| width).sum();
    let mut members = [members, &[(0, bits.next_multiple_of(8) - bits)]].concat();
    if bit_order.map_or(order == Order::Big, |first| first == BitOrder::Msb) {
        members.reverse();
    }
    let low_first: Vec<u8> = members
        .iter()
        .flat_map(|&(number, width)| (0..width).map(move |bit| (number >> bit) as u8 & 1))
        .collect();
    in_order(
        low_first.chunks(8).map(|bits| bits.iter().rfold(0, |byte, bit| byte << 1 | bit)).collect(),
        order,
    )
}

pub fn varint(kind: Varint, int: Int, number: i128) -> Vec<u8> {
    let (mut left, is_signed) = match kind {
        Varint::ZigZag => (if number < 0 { -2 * number - 1 } else { 2 * number }, false),
        Varint::Leb128 | Varint::Vlq => (number, int.is_signed),
    };
    let mut groups = vec![left as u8 & 0x7f];
    while (Int { bits: 7, is_signed }).wrap(left) != left {
        left >>= 7;
        groups.push(left as u8 & 0x7f);
    }
    if let Varint::Vlq = kind {
        groups.reverse();
    }
    groups.iter_mut().rev().skip(1).for_each(|group| *group |= 0x80);
    groups
}

/// The code units of `text`, unless the encoding lacks a letter.
pub fn units(text: &str, encoding: Encoding) -> Option<Vec<u16>> {
    let modified = |unit: u16| match unit {
        1..0x80 => vec![unit],
        0 | 0x80..0x800 => vec![0xc0 | unit >> 6, 0x80 | unit & 0x3f],
        _ => vec![0xe0 | unit >> 12, 0x80 | unit >> 6 & 0x3f, 0x80 | unit & 0x3f],
    };
    match encoding {
        Encoding::Utf8 => Some(text.bytes().map(u16::from).collect()),
        Encoding::Utf16 => Some(text.encode_utf16().collect()),
        Encoding::Latin1 => text.chars().map(|letter| u8::try_from(letter).ok().map(u16::from)).collect(),
        Encoding::ModifiedUtf8 => Some(text.encode_utf16().flat_map(modified).collect()),
    }
}

/// A seed of 0 is the same as none.
pub fn checksum(algorithm: Algorithm, seed: u32, bytes: &[u8]) -> i128 {
    match algorithm {
        Algorithm::Crc32 => {
            let shift = |crc: u32, _| if crc & 1 == 1 { crc >> 1 ^ 0xedb8_8320 } else { crc >> 1 };
            (!bytes.iter().fold(!seed, |crc, &byte| (0..8).fold(crc ^ u32::from(byte), shift))).into()
        }
        Algorithm::Xmodem => {
            let shift = |crc: u16, _| if crc >> 15 == 1 { crc << 1 ^ 0x1021 } else { crc << 1 };
            bytes.iter().fold(seed as u16, |crc, &byte| (0..8).fold(crc ^ u16::from(byte) << 8, shift)).into()
        }
        Algorithm::Internet => {
            let words = bytes.chunks(2).map(|pair| u16::from_be_bytes([pair[0], *pair.get(1).unwrap_or(&0)]));
            let add = |sum: u16, word| sum.wrapping_add(word) + u16::from(sum.checked_add(word).is_none());
            (!words.fold(seed as u16, add)).into()
        }
    }
}
