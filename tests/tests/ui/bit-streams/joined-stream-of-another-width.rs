//! A bit-stream type joins a run at its own width. Give the field that width.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Code {
    #[bits(3)] value: u8,
}

#[derive(Decode, Encode)]
#[endian(big)]
struct Header {
    #[bits(4)] kind: u8,
    #[bits(4)] code: Code, // wrong
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
