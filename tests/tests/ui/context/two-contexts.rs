//! A type has one context. Put several values in a tuple or a struct.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[context(width: u8, height: u8)] // wrong
struct Image {
    #[len(width * height)] pixels: Vec<u8>,
}

#[derive(Decode, Encode)]
struct Table {
    width: u8,
    height: u8,
    #[context(width, height)] image: Image, // wrong
}

fn main() {
    let _ = Table::decode(&[]).map(|value| value.encode());
}
