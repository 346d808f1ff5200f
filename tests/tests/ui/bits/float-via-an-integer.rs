//! No conversion can be added between two standard types. Give `via` a `scale`, or functions.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Reading {
    #[bits(12)] #[via(u16)] temperature: f32, // wrong
    #[bits(4)] sensor: u8,
}

fn main() {
    let _ = Reading::decode(&[]).map(|value| value.encode());
}
