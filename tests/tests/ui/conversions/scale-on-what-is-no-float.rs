//! `scale` and `offset` round, so they give a float. Convert an integer with `decode` and `encode`.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    #[via(u8, offset = 1900)] year: u16, // wrong
    #[via(u8, scale = 0.5)] volts: Option<f32>, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
