//! An integer converts to any other, but any other result must have the field's type.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    #[codec(calc(data.is_empty()))] flag: u8, // wrong
    #[rest] data: Vec<u8>,
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
