//! The runs of an ordinary type are laid out at compile time. Make the type a bit stream.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Header {
    width: u8,
    #[bits(width)] value: u32, // wrong
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
