//! Arrays, tuples and boxes.

use alloc::boxed::Box;

use super::lists::record_numbers;
use crate::codec::decode::is_number;
use crate::codec::decode::try_from_fn;
use crate::codec::nested::Cursor;
use crate::field::bitstream::{Start, read_array};
use crate::inspect::{Inspect, InspectTagged, Outline, Recorder, Role};
use crate::{BitReader, Decode, Error, NoContext, Reader};

impl<'de, T: Inspect<'de>, const N: usize> Inspect<'de> for [T; N] {
    fn explain(
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        recorder: &mut Recorder,
    ) -> Result<Self, Error> {
        if const { is_number::<T>() } {
            let start = reader.clone();
            let numbers = Self::decode_from(reader, context)?;
            record_numbers::<T>(start, context, N, recorder);
            return Ok(numbers);
        }
        let elements = try_from_fn(|index| {
            let start = reader.offset();
            recorder.element(reader, context).map_err(|error| error.in_element(index, start))
        })?;
        recorder.count_elements();
        Ok(elements)
    }

    fn __explain_bits(
        bits: &mut BitReader<'_, 'de>,
        context: &mut T::Context,
        recorder: &mut Recorder,
    ) -> Result<Self, Error> {
        let is_there = bits.remaining_bits() / 8 >= size_of::<Self>() as u64;
        if const { is_number::<T>() } && bits.is_aligned() && is_there {
            return bits.in_bytes(|reader| Self::explain(reader, context, recorder));
        }
        let elements = read_array(bits, |bits| recorder.value_in_stream(Role::Element, "", bits, context))?;
        recorder.count_elements();
        Ok(elements)
    }

    fn outline() -> Outline {
        Outline::list_of::<T>()
    }
}

macro_rules! tuples {
    ([$($done:tt)*]) => {};
    ([$($index:tt $T:ident)*] $next_index:tt $Next:ident $($later:tt)*) => {
        tuples!(@one $($index $T)* $next_index $Next);
        tuples!([$($index $T)* $next_index $Next] $($later)*);
    };
    (@one $($index:tt $T:ident)+) => {
        impl<'de, $($T: Inspect<'de, Context = NoContext>),+> Inspect<'de> for ($($T,)+) {
            fn explain(reader: &mut Reader<'de>, none: &mut NoContext, recorder: &mut Recorder) -> Result<Self, Error> {
                Ok(($(recorder.field::<$T>(stringify!($index), reader, none)?,)+))
            }

            fn __explain_bits(bits: &mut BitReader<'_, 'de>, none: &mut NoContext, recorder: &mut Recorder) -> Result<Self, Error> {
                Ok(($({
                    let start = bits.offset();
                    let value = recorder.value_in_stream::<$T>(Role::Field, stringify!($index), bits, none);
                    value.map_err(|error| start.locate(error, concat!(".", $index)))?
                },)+))
            }

            fn outline() -> Outline {
                Outline::new()$(.field::<$T>(stringify!($index)))+
            }
        }
    };
}

tuples!([] 0 A 1 B 2 C 3 D 4 E 5 F 6 G 7 H 8 I 9 J 10 K 11 L);

/// Reads a boxed value one level deeper, as decoding does.
fn boxed<C: Cursor, T>(
    reader: &mut C,
    read: impl FnOnce(&mut C) -> Result<T, Error>,
) -> Result<Box<T>, Error> {
    let outer = *reader.nesting();
    reader.nesting().descend()?;
    let result = read(reader).map(Box::new);
    *reader.nesting() = outer;
    result
}

impl<'de, T: Inspect<'de>> Inspect<'de> for Box<T> {
    fn explain(
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        recorder: &mut Recorder,
    ) -> Result<Self, Error> {
        boxed(reader, |reader| T::explain(reader, context, recorder))
    }

    fn __explain_bits(
        bits: &mut BitReader<'_, 'de>,
        context: &mut T::Context,
        recorder: &mut Recorder,
    ) -> Result<Self, Error> {
        boxed(bits, |bits| T::__explain_bits(bits, context, recorder))
    }

    fn describe(&self, recorder: &mut Recorder) {
        T::describe(self, recorder);
    }

    fn outline() -> Outline {
        Outline::list_of::<T>()
    }
}

impl<'de, T: InspectTagged<'de>> InspectTagged<'de> for Box<T> {
    fn explain_variant(
        tag: T::Tag,
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        recorder: &mut Recorder,
    ) -> Result<Self, Error> {
        boxed(reader, |reader| T::explain_variant(tag, reader, context, recorder))
    }

    fn __explain_variant_bits(
        tag: T::Tag,
        bits: &mut BitReader<'_, 'de>,
        context: &mut T::Context,
        recorder: &mut Recorder,
    ) -> Result<Self, Error> {
        boxed(bits, |bits| T::__explain_variant_bits(tag, bits, context, recorder))
    }
}
