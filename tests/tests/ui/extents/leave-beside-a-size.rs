//! The bytes that are left would lie in the field's own region or target. Give the size to a struct around the
//! field and those that follow.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Frame {
    #[size(4)] #[rest(leave = 1)] body: Vec<u8>, // wrong
    #[at(0)] #[rest(leave = 1)] whole: Vec<u8>, // wrong
}

fn main() {
    let _ = Frame::decode(&[]).map(|value| value.encode());
}
