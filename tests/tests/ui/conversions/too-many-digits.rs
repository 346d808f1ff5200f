//! A `Bcd` holds a `u64`, and so at most 19 digits. Keep a longer number as bytes.

use codec_core::integer::Bcd;
use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    card: Bcd<20>, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
