//! There is nothing to try. Add a variant.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[codec(untagged)]
enum Value {} // wrong

fn main() {
    let _ = Value::decode(&[]).map(|value| value.encode());
}
