//! A view of a bit stream ends at the first field whose width varies. Use `decode` for those after it.

use codec_core::View;
use codec_core::varint::ExpGolomb;

#[derive(View)]
#[endian(big)]
#[codec(bitstream)]
struct Slice {
    is_first: bool,
    #[via(ExpGolomb<u8>)]
    kind: u8,
    is_last: bool,
}

fn main() {
    let _ = Slice::view(&[0]).map(|slice| slice.is_last()); // wrong
}
