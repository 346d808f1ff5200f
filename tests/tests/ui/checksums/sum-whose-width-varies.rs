//! A sum is filled in afterwards, so its width is a literal.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Frame {
    width: u8,
    #[bits(width)] #[checksum(codec_core::checksum::Internet, width)] sum: u16, // wrong
}

fn main() {
    let _ = Frame::decode(&[]).map(|value| value.encode());
}
