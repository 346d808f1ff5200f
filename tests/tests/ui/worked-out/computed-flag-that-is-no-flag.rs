//! Many versions make this condition true, so encoding cannot choose. Give the field a `calc`.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    version: u8,
    #[when(version >= 2, computed)] extra: Option<u8>, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
