//! `none` needs an `Option` of its own, inside any that `when` or `optional` has.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    #[via(u8, none = 0xff)] pulse: u8, // wrong
    #[optional] #[via(u8, none = 0xff)] cadence: Option<u8>, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
