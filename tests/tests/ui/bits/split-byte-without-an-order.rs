//! Formats differ on which end of a byte comes first. State `endian` on the type.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Flags {
    #[bits(4)] version: u8, // wrong
    #[bits(4)] words: u8,
}

fn main() {
    let _ = Flags::decode(&[]).map(|value| value.encode());
}
