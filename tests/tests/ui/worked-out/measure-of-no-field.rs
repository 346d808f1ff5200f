//! A measure names fields of its own struct or variant.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    #[codec(calc(wire_size!(body..head)))] head: u8, // wrong
    body: u8,
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
