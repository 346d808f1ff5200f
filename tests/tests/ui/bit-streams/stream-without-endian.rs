//! A bit stream starts at the top or the bottom of each byte, and does not inherit which. State `endian`.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[codec(bitstream)] // wrong
struct Header {
    #[bits(3)] kind: u8,
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
