//! Its variants are told apart by `magic` and `check`, and the last takes what is left.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[codec(untagged)]
#[repr(u8)]
enum Value {
    #[tag(1)] Byte(u8), // wrong
    Word(u16) = 2, // wrong
    Held(#[tag] u8), // wrong
    #[other] Unknown, // wrong
}

fn main() {
    let _ = Value::decode(&[]).map(|value| value.encode());
}
