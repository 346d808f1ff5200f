//! Integers divide to an integer, and with a scale of 0 every step means the same. Divide floats.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    #[via(i16, scale = 1 / 256)] gain: f32, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
