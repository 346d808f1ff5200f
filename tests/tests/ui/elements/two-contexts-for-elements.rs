//! A context on the list is the one that its elements have. Give each its context in one place.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[context(width: u8)]
struct Cell(#[len(width)] String);

#[derive(Decode, Encode)]
struct Record {
    #[len(2)] #[context(1)] #[codec(each(context(2)))] cells: Vec<Cell>, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
