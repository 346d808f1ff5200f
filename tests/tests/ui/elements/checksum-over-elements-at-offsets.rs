//! A checksum does not follow the elements of a list to their offsets. Sum each in a struct of its own.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    offsets: [u8; 2],
    #[codec(each(at(offsets[index])))] values: [u8; 2], // wrong
    #[checksum(codec_core::checksum::Crc32, offsets..=values)] sum: u32,
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
