//! Nothing would say whether to write it.

use codec_core::{Decode, Encode};

#[codec_core::layout]
#[derive(Decode, Encode)]
struct Record {
    id: u8,
    #[codec(hidden)] #[optional] end: Option<()>, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
