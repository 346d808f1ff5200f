//! Some attributes are only a name. Remove the argument.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    #[stored(u8)] size: u8, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
