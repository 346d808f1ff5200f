//! A list needs an extent whatever its elements are. Give it one.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Table<T> {
    rows: Vec<T>, // wrong
}

fn main() {
    let _ = Table::<u8>::decode(&[]).map(|value| value.encode());
}
