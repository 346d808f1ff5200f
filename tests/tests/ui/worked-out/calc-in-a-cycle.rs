//! Two fields that are calculated from each other have no value. Name what they describe.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    #[codec(calc(words * 4))] bytes: u8, // wrong
    #[codec(calc(bytes / 4))] words: u8,
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
