//! A borrowed context needs a lifetime of the type. Name one, or own the value.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[context(table: &[u8])] // wrong
struct Row {
    #[len(table[0])] cells: Vec<u8>,
}

fn main() {
    let _ = Row::decode(&[]).map(|value| value.encode());
}
