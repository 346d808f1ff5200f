//! The padding of the last byte would look like a cut element. Remove `partial`, or move the field to an ordinary struct.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Header {
    count: u8,
    #[len(count)]
    #[partial] // wrong
    samples: Vec<u16>,
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
