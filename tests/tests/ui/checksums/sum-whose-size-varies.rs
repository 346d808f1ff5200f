//! A sum is filled in afterwards, so the type in its `via` has a fixed size.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Text(#[len_prefix(u8)] String);

impl From<u16> for Text {
    fn from(sum: u16) -> Self { Self(sum.to_string()) }
}

#[derive(Encode)]
struct Frame {
    data: u16,
    #[via(Text)] #[checksum(codec_core::checksum::Internet, data)] sum: u16, // wrong
}

fn main() {
    let _ = Frame { data: 1, sum: 0 }.encode();
}
