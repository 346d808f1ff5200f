//! Encoding tries the earlier variants, which need the context. Declare it with `context`.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[codec(untagged)]
#[decode_context(version: u8)]
enum Value { // wrong
    Byte(u8),
    Word(u16),
}

fn main() {
    let _ = Value::decode(&[]).map(|value| value.encode());
}
