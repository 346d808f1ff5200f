//! A list of bit fields ends by a length, a size or `rest`. Give it one.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Image {
    #[bits(3)] pixels: Vec<u8>, // wrong
}

fn main() {
    let _ = Image::decode(&[]).map(|value| value.encode());
}
