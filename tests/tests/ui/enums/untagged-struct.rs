//! Only an enum has variants to try.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[codec(untagged)] // wrong
struct Value(u8);

fn main() {
    let _ = Value::decode(&[]).map(|value| value.encode());
}
