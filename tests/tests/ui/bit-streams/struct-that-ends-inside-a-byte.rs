//! An ordinary type takes whole bytes. One that is part of a longer row of bits is a bit stream.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Header {
    #[bits(4)] kind: u8,
    #[bits(2)] level: u8, // wrong
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
