//! The bit-stream layouts in `examples/`, on the inputs of their tests.

mod adsb;
mod adsb_by_hand;
#[cfg(feature = "peers")]
mod adsb_with_deku;
mod h264;
#[cfg(feature = "peers")]
mod h264_with_bitstream_io;

use crate::harness::Suite;

pub(super) fn add(suite: &mut Suite) {
    adsb::add(suite);
    h264::add(suite);
}

/// The `hex` of each entry in a file of test data, which has an entry on each line.
fn recorded<'a>(lines: impl Iterator<Item = &'a str>) -> impl Iterator<Item = Vec<u8>> {
    lines.filter_map(|line| line.split('"').skip_while(|word| *word != "hex").nth(2)).map(|hex| {
        let byte = |at| u8::from_str_radix(&hex[at..at + 2], 16).expect("hex digits");
        (0..hex.len()).step_by(2).map(byte).collect()
    })
}
