//! One direction has one conversion. Keep either `scale` and `offset`, or one function for each direction.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    #[via(u8, scale = 0.5, decode = f32::from)] volts: f32, // wrong
    #[via(u8, decode = u16::from, try_decode = u16::try_from)] id: u16, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
