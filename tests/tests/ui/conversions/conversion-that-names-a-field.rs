//! A value converts alike wherever it stands. Keep the wire value in a field, and work out another with `skip`.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    gain: u8,
    #[via(u8, scale = gain)] volts: f32, // wrong
    #[via(u8, decode = |raw| raw ^ gain)] id: u8, // wrong
    #[bits(8, value = gain)] again: (), // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
