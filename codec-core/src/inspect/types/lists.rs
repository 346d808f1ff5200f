//! Lists that own their elements, and what all lists share.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::any::type_name;

use super::LISTED_NUMBERS;
use super::stream::explain_owned;
use crate::codec::decode::is_number;
use crate::codec::reader::region::Tail;
use crate::field::bits::run::Order;
use crate::field::list::Mark;
use crate::field::list::elements::walk;
use crate::field::list::extent::{Len, Rest, UpTo};
use crate::field::list::packed::{Collect, decode_packed, read_run};
use crate::field::list::{DecodeList, Extent, Kind};
use crate::inspect::recorder::{InspectBits, RunPlace};
use crate::inspect::{Inspect, Outline, Recorder, Role, Value};
use crate::{BitReader, Context, Error, Reader};

/// The field that a list is, as [`DecodeList::decode_field`] takes it: its label, and whether it
/// owns its context.
#[derive(Clone, Copy, Debug, Default)]
pub struct ListField(pub &'static str, pub bool);

/// A list or string that can be explained under any extent.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot explain its bytes",
    note = "add `#[derive(Inspect)]` to the type of its elements"
)]
pub trait InspectList<'de>: DecodeList<'de> + Inspect<'de> {
    /// Reads as [`DecodeList::decode_field`] does, and records the elements.
    fn explain_list<E: Extent<Self::Item>>(
        reader: &mut Reader<'de>,
        context: &mut Self::Context,
        extent: &mut E,
        field: ListField,
        recorder: &mut Recorder,
    ) -> Result<Self, Error>;

    /// The same for [`DecodeList::decode_list_bits`].
    fn explain_list_bits<E: Extent<Self::Item>>(
        bits: &mut BitReader<'_, 'de>,
        context: &mut Self::Context,
        extent: &mut E,
        field: ListField,
        recorder: &mut Recorder,
    ) -> Result<Self, Error> {
        bits.in_bytes(|reader| Self::explain_list(reader, context, extent, field, recorder))
    }
}

/// The items of a list's `Inspect` impl, which reads to the end.
macro_rules! explain_as_rest {
    () => {
        fn explain(
            reader: &mut Reader<'de>,
            context: &mut Self::Context,
            recorder: &mut Recorder,
        ) -> Result<Self, Error> {
            Self::explain_list(reader, context, &mut Rest, ListField::default(), recorder)
        }

        fn __explain_bits(
            bits: &mut $crate::BitReader<'_, 'de>,
            context: &mut Self::Context,
            recorder: &mut Recorder,
        ) -> Result<Self, Error> {
            Self::explain_list_bits(bits, context, &mut Rest, ListField::default(), recorder)
        }
    };
}

pub(super) use explain_as_rest;

/// Ends a list whose elements take `size` bytes.
pub(super) fn end_list(kind: Kind, reader: &Reader<'_>, size: usize, recorder: &mut Recorder) {
    let rest = match (kind, reader.region.tail) {
        (Kind::Terminator, _) => Role::Terminator,
        (Kind::Rest, Tail::Padded(_)) => Role::Padding,
        _ => Role::Cut,
    };
    recorder.end_list(size, rest);
}

/// Records `count` numbers that are known to lie at the cursor. Bytes stay one leaf.
pub(super) fn record_numbers<'de, T: Inspect<'de>>(
    mut reader: Reader<'de>,
    context: &mut T::Context,
    count: usize,
    recorder: &mut Recorder,
) {
    if type_name::<T>() == type_name::<u8>() {
        return recorder.set_value(Value::Bytes);
    }
    let end = reader.offset().wrapping_add(count * size_of::<T>());
    let listed = (0..count.min(LISTED_NUMBERS))
        .take_while(|_| recorder.element::<T>(&mut reader, context).is_ok())
        .count();
    if listed < count {
        recorder.fold(reader.offset(), end, Some(count - listed));
    }
    recorder.count_elements();
}

/// Explains each element and hands it to `keep`.
pub(super) fn explain_each<'de, T: Inspect<'de>, E: Extent<T>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    extent: &mut E,
    recorder: &mut Recorder,
    mut keep: impl FnMut(T) -> Result<(), Error>,
) -> Result<(), Error> {
    let may_be_cut = E::KIND == Kind::UpTo || reader.region.tail == Tail::Cut;
    let mut begun = 0;
    let kept = walk(reader, context, extent, Mark::default(), |reader, context, extent| {
        begun += 1;
        let element = match may_be_cut {
            true => element_or_decoding_error(reader, context, recorder)?,
            false => recorder.element(reader, context)?,
        };
        let is_end = extent.is_end(&element)?;
        if !(is_end && E::KIND == Kind::Terminator) {
            keep(element)?;
        }
        Ok(is_end)
    })?;
    if begun > kept.count {
        recorder.drop_element();
    }
    recorder.count_elements();
    end_list(E::KIND, reader, kept.size, recorder);
    Ok(())
}

/// Explains an element whose error, if it has one, must be the very one that decoding gives.
pub(super) fn element_or_decoding_error<'de, T: Inspect<'de>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    recorder: &mut Recorder,
) -> Result<T, Error> {
    let (mut start, mut state) = (reader.clone(), context.snapshot());
    recorder
        .element(reader, context)
        .map_err(|error| T::decode_from(&mut start, &mut state).err().unwrap_or(error))
}

/// Reads a list of numbers in bulk, as decoding does.
fn explain_numbers<'de, T: Inspect<'de>, L, E: Extent<T>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    extent: &mut E,
    recorder: &mut Recorder,
) -> Result<L, Error>
where
    L: DecodeList<'de, Item = T, Context = T::Context> + AsRef<[T]>,
{
    let start = reader.clone();
    let list = L::decode_list(reader, context, extent)?;
    record_numbers::<T>(start, context, list.as_ref().len(), recorder);
    end_list(E::KIND, reader, size_of_val(list.as_ref()), recorder);
    Ok(list)
}

macro_rules! owned_lists {
    ($($(#[$when:meta])* [$($generics:tt)*] $list:ty: |$reader:ident, $context:ident, $extent:ident, $recorder:ident| $read:block)*) => {$(
        $(#[$when])*
        impl<'de, T: Inspect<'de>, $($generics)*> Inspect<'de> for $list {
            explain_as_rest!();

            fn outline() -> Outline {
                Outline::list_of::<T>()
            }
        }

        $(#[$when])*
        impl<'de, T: Inspect<'de>, $($generics)*> InspectList<'de> for $list {
            fn explain_list<E: Extent<T>>(
                $reader: &mut Reader<'de>,
                $context: &mut T::Context,
                $extent: &mut E,
                _: ListField,
                $recorder: &mut Recorder,
            ) -> Result<Self, Error> $read

            fn explain_list_bits<E: Extent<T>>(
                bits: &mut BitReader<'_, 'de>,
                context: &mut T::Context,
                extent: &mut E,
                _: ListField,
                recorder: &mut Recorder,
            ) -> Result<Self, Error> {
                explain_owned::<T, Self, E>(bits, context, extent, recorder)
            }
        }
    )*};
}

owned_lists! {
    [] Vec<T>: |reader, context, extent, recorder| {
        if const { is_number::<T>() } {
            return explain_numbers(reader, context, extent, recorder);
        }
        let mut list = Self::new();
        explain_each(reader, context, extent, recorder, |element| {
            list.push(element);
            Ok(())
        })?;
        Ok(list)
    }

    [] Box<[T]>: |reader, context, extent, recorder| {
        Vec::explain_list(reader, context, extent, ListField::default(), recorder).map(Vec::into_boxed_slice)
    }

    #[cfg(feature = "heapless")]
    [const N: usize, L: heapless::LenType] heapless::Vec<T, N, L>: |reader, context, extent, recorder| {
        // The real name spells out the storage.
        recorder.set_type("Vec");
        if const { is_number::<T>() } {
            return explain_numbers(reader, context, extent, recorder);
        }
        let (mut list, full) = (Self::new(), "the list is full");
        explain_each(reader, context, extent, recorder, |element| {
            list.push(element).map_err(|_| Error::new(crate::ErrorKind::LimitExceeded, full))
        })?;
        Ok(list)
    }
}

/// Reads a packed list as decoding does, and records its elements.
pub fn explain_packed<L: Collect<Item: InspectBits>, E: Extent<u8>>(
    reader: &mut Reader<'_>,
    extent: &mut E,
    width: u32,
    high_first: Option<bool>,
    recorder: &mut Recorder,
) -> Result<L, Error> {
    // With an extent of its own, since reading uses up that of a `partial` list.
    let found = match E::KIND {
        Kind::Rest => read_run(&mut reader.clone(), &mut Rest, width),
        Kind::UpTo => read_run(&mut reader.clone(), &mut UpTo(extent.announced()), width),
        _ => read_run(&mut reader.clone(), &mut Len(extent.announced()), width),
    };
    if let Ok((bytes, count)) = found {
        let run = RunPlace { start: reader.offset(), bytes, order: Order::new(reader.endian(), high_first) };
        recorder.bit_elements::<L::Item>(run, 0, width, count, reader);
        recorder.bit_padding(run, count as u64 * u64::from(width));
        end_list(E::KIND, reader, bytes.len(), recorder);
    }
    decode_packed(reader, extent, width, high_first)
}
