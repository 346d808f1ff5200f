//! A field's padding is part of its size. Use `align_after`, or pad the next field.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Record {
    #[len_prefix(u8)] #[pad_after(wire_size!(name) % 2)] name: String, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
