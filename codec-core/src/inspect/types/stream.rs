//! What the library's types share as fields of a bit stream.

use super::lists::{InspectList, ListField};
use crate::codec::decode::{is_number, may_nest};
use crate::field::bitstream::read_list;
use crate::field::list::{Extent, Grow};
use crate::inspect::{Inspect, Recorder, Role, Value};
use crate::varint::ExpGolomb;
use crate::{BitReader, Error};

/// Reads a list that owns its elements as decoding does, and records them.
pub(super) fn explain_owned<'de, T, L, E>(
    bits: &mut BitReader<'_, 'de>,
    context: &mut T::Context,
    extent: &mut E,
    recorder: &mut Recorder,
) -> Result<L, Error>
where
    T: Inspect<'de>,
    L: Grow<Item = T> + InspectList<'de, Item = T> + crate::Decode<'de, Context = T::Context>,
    E: Extent<T>,
{
    let shape = const { T::__FACTS.bits.sized(&T::SHAPE) };
    if (const { is_number::<T>() } || shape.is_bytes) && bits.is_aligned() {
        return bits
            .in_bytes(|reader| L::explain_list(reader, context, extent, ListField::default(), recorder));
    }
    let list = read_list(bits, extent, shape, const { may_nest::<T>() }, |bits| {
        recorder.value_in_stream(Role::Element, "", bits, context)
    })?;
    recorder.end_stream_list(extent);
    Ok(list)
}

macro_rules! codes {
    ($kind:ident: $($integer:ty)*) => {$(
        impl Inspect<'_> for ExpGolomb<$integer> {
            fn describe(&self, recorder: &mut Recorder) {
                recorder.set_value(Value::$kind(self.0.into()));
            }
        }
    )*};
}

codes!(Unsigned: u8 u16 u32 u64);
codes!(Signed: i8 i16 i32 i64);
