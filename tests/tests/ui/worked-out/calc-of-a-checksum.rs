//! A checksum is computed last, so nothing that is written can rest on it.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    data: u16,
    #[checksum(codec_core::checksum::Internet, data)] sum: u16,
    #[codec(calc(!sum))] inverse: u16, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
