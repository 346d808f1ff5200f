//! `decode` gives the type of the field. For a function that returns a `Result`, write `try_decode`.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    #[via(u16, decode = |raw| u8::try_from(raw))] id: u8, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
