//! A borrowed field needs a byte boundary, in a view too. Put `#[align_before(1)]` on it.

use codec_core::View;

#[derive(View)] // wrong
#[endian(big)]
#[codec(bitstream)]
struct Named<'a> {
    flag: bool,
    name: &'a [u8; 2],
}

fn main() {
    let _ = Named::view(&[0; 3]);
}
