//! The derive takes an alias with no extent for an array, and one with an extent for a list.

use codec_core::{Decode, Encode};

type Levels = Vec<u32>;
type Pair = [u32; 2];

#[derive(Decode, Encode)]
struct Record {
    #[codec(each(via(u8)))] levels: Levels, // wrong
    #[size(2)] #[codec(each(via(u8)))] pair: Pair, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
