//! The generated types, each behind functions of the model's values.

use codec_core::Error;

use crate::bit_generator::layout::Value;

/// Bytes, and how many of their bits count.
type Bits = (Vec<u8>, u64);
/// A value, and how many bytes it took.
type Prefix = (Value, usize);

pub struct Subject {
    /// The value that the bytes start with, under the laws. The flag says if it shows where it ends.
    pub decode: fn(&[u8], bool) -> Option<Prefix>,
    pub encode: fn(&Value) -> Result<Vec<u8>, Error>,
    pub decode_exact: fn(&[u8], u64) -> Result<Value, Error>,
    pub encode_exact: fn(&Value) -> Result<Bits, Error>,
}

macro_rules! subject {
    ($ty:ty) => {
        Subject {
            decode: |bytes, is_self_delimiting| {
                let mut scratch = Scratch::default();
                let laws = Laws::<$ty> { same: PartialEq::eq, is_self_delimiting, may_refuse: true };
                let value = laws.check_bytes(bytes, &mut scratch)?;
                Some((value.lift(), bytes.len() - <$ty>::decode_prefix(bytes).unwrap().1.len()))
            },
            encode: |value| encode_every_way(&<$ty>::lower(value)),
            decode_exact: |bytes, len| bitstream::decode::<$ty>(bytes, len).map(|value| value.lift()),
            encode_exact: |value| encode_bits_every_way(&<$ty>::lower(value)),
        }
    };
}

#[allow(unused, clippy::all, reason = "what the types use depends on the seed")]
mod types {
    use codec_core::varint::ExpGolomb;
    use codec_core::{Decode, Encode, bitstream};
    use codec_tests::laws::{Laws, Scratch, encode_bits_every_way, encode_every_way};

    use super::{Subject, Value};
    use crate::mirror::{Mirror, mirror};

    const ONE: u32 = 1;

    fn is_odd(number: impl Mirror) -> bool {
        number.lift().number() & 1 == 1
    }

    include!(concat!(env!("OUT_DIR"), "/bit_types.rs"));
}

pub use self::types::{SEED, SUBJECTS};
