//! Decoding has not reached a later field. Only `calc` can measure one.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    #[check(size == wire_size!(body))] size: u8, // wrong
    #[rest] body: Vec<u8>,
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
