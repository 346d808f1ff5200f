//! Digits and letters serve a radix from 2 to 36. The width comes first, and then the radix.

use codec_core::integer::Ascii;
use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    size: Ascii<8, 64>, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
