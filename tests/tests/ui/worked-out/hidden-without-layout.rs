//! Only an attribute macro can take a field out of a type.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    #[codec(hidden)] count: u8, // wrong
    #[len(count)] values: Vec<u8>,
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
