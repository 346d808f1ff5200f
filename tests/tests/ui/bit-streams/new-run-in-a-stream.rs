//! A bit stream has no runs. To go to the next byte, write `align_before(1)`.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Header {
    #[bits(3)] kind: u8,
    #[new_run] // wrong
    #[bits(5)] level: u8,
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
