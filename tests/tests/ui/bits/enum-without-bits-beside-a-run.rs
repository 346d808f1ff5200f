//! An enum is part of a run only if its field has `bits`. Add that.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[bits(2)]
enum Mode {
    Off,
    On,
}

#[derive(Decode, Encode)]
#[endian(big)]
struct Header {
    #[bits(6)] channel: u8, // wrong
    mode: Mode,
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
