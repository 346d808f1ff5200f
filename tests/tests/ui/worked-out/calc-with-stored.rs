//! `stored` writes what the field holds, and `calc` ignores that. Keep one.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    #[stored] #[codec(calc(1))] version: u8, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
