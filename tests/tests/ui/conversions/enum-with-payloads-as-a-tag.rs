//! Encoding could not make up the payload. Name an enum that has none, or an integer.

use codec_core::{Decode, Encode};

#[derive(Clone, Decode, Encode)]
#[tag_type(u8)]
enum Body { Ping(u8), Pong }

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    kind: Body,
    #[tag_from(kind)] body: Body, // wrong in both directions
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
