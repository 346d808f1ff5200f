//! Lists and strings of fixed capacity. Input that passes the capacity is `LimitExceeded`.

use heapless::{LenType, String, Vec};

use crate::base::error::Shown;
use crate::base::text::utf8;
use crate::codec::decode::{is_number, list_facts, list_shape};
use crate::field::bitstream::list::decode_owned;
use crate::field::list::packed::Collect;
use crate::field::list::{
    DecodeList, Extent, Grow, decode_as_rest, decode_by_conversion, echo_list, elements, encode_by_deref,
};
use crate::field::text::TextBuffer;
use crate::{BitReader, Decode, Encode, Error, ErrorKind, Progress, Reader};

#[cold]
fn too_many_elements(capacity: usize) -> Error {
    Error::with_number(
        ErrorKind::LimitExceeded,
        "expected at most {} elements, the list's capacity",
        capacity as i128,
    )
}

#[cold]
fn too_much_text(capacity: usize) -> Error {
    let template = "expected at most {} of UTF-8, the string's capacity";
    Error::quoting(ErrorKind::LimitExceeded, template, Shown::size(capacity), Shown::Nothing)
}

impl<'de, T: Decode<'de>, const N: usize, L: LenType> Decode<'de> for Vec<T, N, L> {
    type Context = T::Context;
    decode_as_rest!('de, list_shape::<T>(), list_facts::<T>());
}

impl<'de, T: Decode<'de>, const N: usize, L: LenType> DecodeList<'de> for Vec<T, N, L> {
    type Item = T;

    #[inline]
    fn decode_list<E: Extent<T>>(
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        extent: &mut E,
    ) -> Result<Self, Error> {
        if const { is_number::<T>() } {
            // As one slice, so that the end is found, and a cut reported, as for any list of numbers.
            let bytes = elements::read_units(reader, context, extent, &mut Progress::off())?;
            let mut numbers = Reader::new(bytes).with_endian(reader.endian());
            let count = bytes.len().checked_div(size_of::<T>()).unwrap_or(0);
            return Self::collect(count, |_| T::decode_from(&mut numbers, context));
        }
        let mut list = Self::new();
        elements::decode_each(reader, context, extent, |element| {
            list.push(element).map_err(|_| too_many_elements(N))
        })?;
        Ok(list)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_list_bits<E: Extent<T>>(
        bits: &mut BitReader<'_, 'de>,
        context: &mut T::Context,
        extent: &mut E,
        _: &'static str,
        _: bool,
    ) -> Result<Self, Error> {
        decode_owned(bits, context, extent)
    }

    #[inline]
    fn skim_list<E: Extent<T>>(
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        extent: &mut E,
        progress: &mut Progress,
    ) -> Result<(), Error> {
        elements::skim_unseen(reader, context, extent, progress)
    }
}

impl<T, const N: usize, L: LenType> Grow for Vec<T, N, L> {
    type Item = T;
    type Growing = Self;

    #[inline]
    fn start(_: usize) -> Self {
        Self::new()
    }

    #[inline]
    fn push(list: &mut Self, element: T) -> Result<(), Error> {
        list.push(element).map_err(|_| too_many_elements(N))
    }

    #[inline]
    fn finish(list: Self) -> Self {
        list
    }
}

impl<const N: usize, L: LenType> TextBuffer for String<N, L> {
    fn build(
        _: usize,
        fill: impl FnOnce(&mut dyn FnMut(&str) -> Result<(), Error>) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        let mut text = Self::new();
        fill(&mut |piece| text.push_str(piece).map_err(|_| too_much_text(N)))?;
        Ok(text)
    }
}

#[inline]
fn to_string<const N: usize, L: LenType>(text: &str) -> Result<String<N, L>, Error> {
    String::try_from(text).map_err(|_| too_much_text(N))
}

decode_by_conversion!(
    ['de, const N: usize, L: LenType] String<N, L>: &'de str, total = false, to_string,
    in_bits: Vec<u8, N, L>, |bytes| to_string(utf8::validate(&bytes)?)
);
encode_by_deref!(
    [T: Encode, const N: usize, L: LenType] Vec<T, N, L> => [T], bits = <[T]>::__FACTS.bits, echo_list!(elements);
);
encode_by_deref!([const N: usize, L: LenType] String<N, L> => str, bits = str::__FACTS.bits, echo_list!(clone););
