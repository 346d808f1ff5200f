//! `decode` and `encode` take a closure or a path, and not an expression. Add the parameter.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    #[via(u8, decode = raw + 1)] month: u8, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
