//! The options are `seed`, `suffix` and `when`. An initial value is a `seed`.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Frame {
    data: u16,
    #[checksum(codec_core::checksum::Internet, data..=data, init = 1)] sum: u16, // wrong
}

fn main() {
    let _ = Frame::decode(&[]).map(|value| value.encode());
}
