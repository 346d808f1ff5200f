//! A `Seq` finds the end of such an element by its type. Wrap it in a struct whose field has the attributes, or use
//! a `Vec`.

use codec_core::{Decode, Encode, Seq};

#[derive(Decode, Encode)]
struct Record<'a> {
    #[len(2)] #[codec(each(size_prefix(u8)))] words: Seq<'a, u16>, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
