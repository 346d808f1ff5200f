//! `endian` gives a bit stream its order. Remove `bit_order`.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
#[bit_order(lsb)] // wrong
struct Header {
    #[bits(3)] kind: u8,
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
