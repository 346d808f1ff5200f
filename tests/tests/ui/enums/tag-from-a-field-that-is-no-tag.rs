//! The field that `tag_from` names is an integer, a varint, bytes or an enum without payloads. For a newtype,
//! name its field.

use codec_core::{Decode, Encode};

#[derive(Clone, Decode, Encode)]
struct Kind {
    code: u8,
}

#[derive(Decode, Encode)]
#[tag_type(u8)]
enum Body { Ping, Pong }

#[derive(Decode, Encode)]
struct Message {
    kind: Kind,
    #[tag_from(kind)] body: Body, // wrong in both directions
}

fn main() {
    let _ = Message::decode(&[]).map(|value| value.encode());
}
