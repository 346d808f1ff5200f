//! An element can name only the fields before its list. Move the table up.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    #[len(2)] #[codec(each(size(sizes[index])))] files: Vec<String>, // wrong
    sizes: [u8; 2],
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
