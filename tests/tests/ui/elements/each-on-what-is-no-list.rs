//! `each` is for the elements of a list that owns them, or of an array.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record<'a> {
    #[codec(each(via(u8)))] id: u32, // wrong
    #[len(2)] #[codec(each(via(u8)))] bytes: &'a [u8], // wrong
    #[codec(each(via(u8)))] extra: Option<Vec<u32>>, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
