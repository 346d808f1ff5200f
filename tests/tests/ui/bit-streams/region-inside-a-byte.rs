//! A size counts whole bytes. Align the field.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Header {
    #[bits(3)] kind: u8,
    #[size_prefix(u8)] samples: Vec<u16>, // wrong
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
