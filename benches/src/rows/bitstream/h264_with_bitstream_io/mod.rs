//! The types of `codec_examples::h264`, read and written by hand over bitstream-io.

mod read;
mod write;

use std::io;

pub use self::read::decode;
pub use self::write::encode;

fn require(holds: bool) -> io::Result<()> {
    if holds { Ok(()) } else { Err(io::ErrorKind::InvalidData.into()) }
}
