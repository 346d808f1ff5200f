//! Borrowed fields, regions and `at` need a byte boundary. Align the field, or own its bytes, as a `Vec<u8>` does.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Header<'a> {
    #[bits(3)] kind: u8,
    #[len(2)] name: &'a [u8], // wrong
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
