//! The elements of a packed list split bytes too. State `endian` on the type.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Image {
    #[bits(4)] #[rest] pixels: Vec<u8>, // wrong
}

fn main() {
    let _ = Image::decode(&[]).map(|value| value.encode());
}
