//! A run has one width. Use an enum with `bits(N)` that has a variant for each layout.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Header {
    #[bits(1)] has_level: bool,
    #[when(has_level)] #[bits(8)] level: Option<u8>, // wrong
    #[bits(7)] channel: u8,
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
