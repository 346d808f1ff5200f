//! Its value would be lost. Calculate it, or keep it in the type.

use codec_core::{Decode, Encode};

#[codec_core::layout]
#[derive(Decode, Encode)]
struct Record {
    #[codec(hidden)] version: u8, // wrong
    id: u8,
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
