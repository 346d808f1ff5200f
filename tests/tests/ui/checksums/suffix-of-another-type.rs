//! A suffix is a `u8` or bytes. Say in which order a wider number is summed.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Frame {
    data: u16,
    #[checksum(codec_core::checksum::Internet, data, suffix = data)] sum: u16, // wrong
}

fn main() {
    let _ = Frame::decode(&[]).map(|value| value.encode());
}
