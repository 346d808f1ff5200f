//! Offsets count from a byte. Put `origin` on an ordinary struct that holds the bit stream.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
#[origin] // wrong
struct Header {
    #[bits(3)] kind: u8,
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
