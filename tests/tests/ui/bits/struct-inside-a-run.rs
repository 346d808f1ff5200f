//! A nested struct starts on a byte. Move its fields into the run.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Point {
    #[bits(4)] x: u8,
    #[bits(4)] y: u8,
}

#[derive(Decode, Encode)]
#[endian(big)]
struct Header {
    #[bits(4)] version: u8,
    origin: Point, // wrong
    #[bits(4)] flags: u8,
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
