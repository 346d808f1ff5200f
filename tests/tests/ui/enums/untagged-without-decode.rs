//! Encoding tries the earlier variants on the bytes that it wrote. Derive `Decode` too.

use codec_core::Encode;

#[derive(Encode)]
#[codec(untagged)]
enum Value { // wrong
    Byte(u8),
    Word(u16),
}

fn main() {
    let _ = Value::Byte(1).encode();
}
