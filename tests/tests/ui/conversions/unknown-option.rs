//! `via` and `bits` have the options that the message lists, each at most once.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    #[via(i16, factor = 0.1)] celsius: f32, // wrong
    #[via(i16, scale = 0.1, scale = 0.2)] volts: f32, // wrong
    #[bits(8, magic = 1)] sync: (), // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
