//! The list and its elements each need an extent, unless the list is an array or indexes another.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    #[codec(each(len_prefix(u8)))] names: Vec<String>, // wrong
    #[len(2)] #[codec(each(pad_after(1)))] words: Vec<String>, // wrong
    #[len(2)] #[codec(each(len_prefix(u8)))] pair: [String; 2], // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
