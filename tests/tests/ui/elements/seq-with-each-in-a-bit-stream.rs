//! In a bit stream an element may start inside a byte, where a `Seq` cannot find it. Use a `Vec`.

use codec_core::{Decode, Encode, Seq};

#[derive(Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Record<'a> {
    #[len(2)] #[codec(each(len_prefix(u8)))] names: Seq<'a, &'a str>, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
