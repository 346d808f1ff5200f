//! Only a bit stream has elements that end inside a byte and have other attributes than `bits`. A bit field is in
//! the byte order of its type.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    #[codec(each(bits(4), via(u8)))] levels: [u32; 2], // wrong
    #[endian(little)] #[codec(each(bits(24)))] samples: [u32; 2], // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
