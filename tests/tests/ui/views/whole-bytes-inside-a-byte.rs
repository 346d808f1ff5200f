use codec_core::View;

#[derive(View)]
#[endian(big)]
#[codec(bitstream)]
struct Named<'a> {
    flag: bool,
    name: &'a [u8; 2],
}

fn main() {}
