//! An ordinary type starts on a byte. Make it a bit stream too, or align it.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Point {
    x: u8,
    y: u8,
}

#[derive(Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Header {
    is_set: bool,
    point: Point, // wrong
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
