//! A list starts on a byte. Use an array, or read the run with a module and a `BitReader`.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Number {
    #[bits(4)] count: u8,
    #[bits(4)] #[len(count)] digits: Vec<u8>, // wrong
    #[bits(4)] sign: u8,
}

fn main() {
    let _ = Number::decode(&[]).map(|value| value.encode());
}
