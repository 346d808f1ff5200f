//! With `each`, it is the elements that become bytes. Move the other attribute into `each`.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    #[codec(each(via(u8)))] #[bits(8)] levels: [u32; 2], // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
