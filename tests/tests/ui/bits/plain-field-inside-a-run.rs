//! A field without `bits` starts on a byte. Give it its width, so that it joins the run.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Header {
    #[bits(4)] version: u8,
    id: u16, // wrong
    #[bits(4)] flags: u8,
}

fn main() {
    let _ = Header::decode(&[]).map(|value| value.encode());
}
