//! A field that may be absent is an `Option`, or an alias of one. Change its type.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Extra(u8);

#[derive(Decode, Encode)]
struct Record {
    has_extra: bool,
    #[when(has_extra)] extra: Extra, // wrong
    #[optional] #[rest] name: String, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
