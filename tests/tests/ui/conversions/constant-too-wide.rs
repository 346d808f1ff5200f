//! `none`, `value` and `fill` must fit the bits of their field. A signed field has negative numbers.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    #[bits(4)] #[via(i8, none = 0b1000)] trim: Option<i8>, // wrong
    #[bits(8, value = 0xfff)] sync: (), // wrong
    #[bits(4, fill = 0x3f)] reserved: (), // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
