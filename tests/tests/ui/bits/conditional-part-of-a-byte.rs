//! A bit field that may be absent is a run of its own. Move it to a struct with the rest of its bytes,
//! or use an enum with `bits(N)`.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    has_level: bool,
    #[when(has_level)] #[bits(4)] level: Option<u8>, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
