//! `..=last` covers the enum's tag, so the tag must lie with the variant. Remove `tag_from`, or move the sum
//! to the holder.

use codec_core::Decode;

#[derive(Decode)]
#[tag_type(u8)]
enum Body {
    Data { data: u8, #[checksum(codec_core::checksum::Internet, ..=data)] sum: u16 },
}

#[derive(Decode)]
struct Frame {
    kind: u8,
    #[tag_from(kind)] body: Body, // wrong
}

fn main() {
    let _ = Frame::decode(&[]);
}
