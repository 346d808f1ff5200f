//! `scale` and `offset` give a plain float. Put `via` on the field inside the newtype.

use codec_core::{Decode, Encode};

#[derive(Clone, Copy)]
struct Volts(f32);

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    #[via(u8, scale = 0.5)] volts: Volts, // wrong in both directions
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
