//! Only a type of one width joins a run. Make the holder a bit stream, and remove `bits` from the field.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Code {
    is_long: bool,
    #[when(is_long)] #[bits(3)] value: Option<u8>,
}

#[derive(Decode, Encode)]
#[endian(big)]
struct Header {
    #[bits(4)] kind: u8,
    #[bits(4)] code: Code, // wrong
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
