//! A nested bit stream goes on at the next bit, so both must start at the same end of a byte.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(little)]
#[codec(bitstream)]
struct Code {
    #[bits(3)] value: u8,
}

#[derive(Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Header {
    is_set: bool,
    code: Code, // wrong
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
