//! The generated types, each behind functions of the model's values.

use std::rc::Rc;

use codec_core::Error;

use crate::computed_generator::layout::{Layout, Value};
use crate::computed_generator::{invent, write};

pub struct Subject {
    /// The value that the bytes start with.
    pub decode: fn(&[u8]) -> Option<Value>,
    /// The flag says if the layout shows where it ends.
    pub check_laws: fn(&[u8], bool),
    pub encode: fn(&Value) -> Result<Vec<u8>, Error>,
    pub encode_every_way: fn(&Value) -> Result<Vec<u8>, Error>,
}

thread_local! {
    pub static LAYOUTS: Vec<Rc<Layout>> = invent::layouts(SEED, SUBJECTS.len());
}

/// Whether two values are equal once the model has worked out their computed fields.
fn is_same(index: usize, a: &Value, b: &Value) -> bool {
    a == b || LAYOUTS.with(|all| write::outcome(&all[index], a).value == write::outcome(&all[index], b).value)
}

macro_rules! subject {
    ($index:literal, $ty:ty) => {
        Subject {
            decode: |bytes| {
                let error = <$ty>::decode(bytes).err();
                assert_eq!(<$ty>::inspect(bytes).error(), error.as_ref(), "{bytes:02x?}");
                decode_every_way::<$ty>(bytes).ok().map(|value| value.lift())
            },
            check_laws: |bytes, is_self_delimiting| {
                let same = |a: &$ty, b: &$ty| is_same($index, &a.lift(), &b.lift());
                let laws = Laws { same, is_self_delimiting, may_refuse: true };
                laws.check_bytes(bytes, &mut Scratch::default());
            },
            encode: |value| <$ty>::lower(value).encode(),
            encode_every_way: |value| encode_every_way(&<$ty>::lower(value)),
        }
    };
}

#[allow(unused, clippy::all, reason = "what the types use depends on the seed")]
mod types {
    use codec_core::checksum::{Adler32, Crc32, Fletcher8, Fletcher16, Fletcher32, Sum8, Xor8, crc};
    use codec_core::integer::{Ascii, AsciiLeft, AsciiNul, Bcd, I24, U24};
    use codec_core::{Decode, Encode, Inspect};
    use codec_tests::laws::{Laws, Scratch, decode_every_way, encode_every_way};

    use super::{Subject, Value, is_same};
    use crate::mirror::Mirror;
    use crate::parts::{Kind, Var, from_odd, to_odd};

    include!(concat!(env!("OUT_DIR"), "/computed_types.rs"));
}

pub use self::types::{SEED, SUBJECTS};
