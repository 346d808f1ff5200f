//! The wire holds a whole number of steps. Use an integer type, or convert with `decode` and `encode`.

use codec_core::{Decode, Encode};

#[derive(Decode, Encode)]
#[endian(big)]
struct Record {
    #[via(f32, scale = 0.5)] volts: f64, // wrong
}

fn main() {
    let _ = Record::decode(&[]).map(|value| value.encode());
}
