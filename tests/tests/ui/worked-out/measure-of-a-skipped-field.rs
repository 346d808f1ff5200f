//! A skipped field has no place on the wire.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    #[skip] cache: u8,
    #[codec(calc(wire_offset!(cache)))] offset: u8, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
