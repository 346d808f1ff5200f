//! The fields that follow take more than is left to them. Leave as much as they take.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Frame {
    #[rest(leave = 1)] body: Vec<u8>, // wrong
    sum: u16,
}

#[derive(Decode, Encode)]
struct Backwards {
    #[rest(leave = -1)] body: Vec<u8>, // wrong
}

fn main() {
    let _ = Frame::decode(&[]).map(|value| value.encode());
}
