//! A `stored` field is written as it is.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    #[stored] has_extra: bool,
    #[when(has_extra, computed)] extra: Option<u8>, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
