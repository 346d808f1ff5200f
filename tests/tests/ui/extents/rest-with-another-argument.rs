//! The one option of `rest` is `leave`.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Frame {
    #[rest(2)] body: Vec<u8>, // wrong
}

fn main() {
    let _ = Frame::decode(&[]).map(|value| value.encode());
}
