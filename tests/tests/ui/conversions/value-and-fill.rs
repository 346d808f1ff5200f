//! `value` requires the bits when decoding, and `fill` ignores them. Choose one.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    #[bits(8, value = 1, fill = 1)] marker: (), // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
