//! An untagged enum has no tag to give a type or width. Remove one of the two.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[codec(untagged)]
#[tag_type(u8)] // wrong
#[bits(8)] // wrong
enum Value {
    Byte(u8),
}

fn main() {
    let _ = Value::decode(&[]).map(|value| value.encode());
}
