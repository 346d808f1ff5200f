//! A type of your own is a prefix once it implements `integer::Integer`.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
struct Count(u8);

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    #[len_prefix(Count)] data: Vec<u8>, // wrong in both directions
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
