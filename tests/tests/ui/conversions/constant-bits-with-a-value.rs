//! Constant bits hold nothing, so their type is `()` and there is nothing to convert.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    #[bits(8, value = 0x47)] sync: u8, // wrong
    #[bits(8, fill = 0xff)] #[via(u8)] reserved: (), // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
