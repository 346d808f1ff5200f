//! A sum is kept in an unsigned integer, or an alias of one. Change its type.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Sum(u16);

#[derive(Decode, Encode)]
struct Frame {
    data: u16,
    #[checksum(codec_core::checksum::Internet, data)] sum: Sum, // wrong
}

fn main() {
    let _ = Frame::decode(&[]).map(|value| value.encode());
}
