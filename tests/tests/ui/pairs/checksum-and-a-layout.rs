//! A sum is a plain integer among the fields, with no offset or extent.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Frame {
    data: u16,
    #[checksum(codec_core::checksum::Internet, data..=data)] #[at(data)] b: u16, // wrong
    #[checksum(codec_core::checksum::Internet, data..=data)] #[size(2)] c: u16, // wrong
}

fn main() {
    let _ = Frame::decode(&[]).map(|value| value.encode());
}
