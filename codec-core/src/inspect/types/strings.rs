//! Text and borrowed bytes: lists that are one leaf.

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::ffi::CString;
use alloc::string::String;
use core::ffi::CStr;
use core::ops::Deref;

use zerocopy::{FromBytes, Immutable, KnownLayout, Unaligned};

use super::lists::{InspectList, ListField, end_list, explain_as_rest};
use crate::base::text::Encoding;
use crate::field::list::extent::Rest;
use crate::field::list::{DecodeList, Extent, Kind, units};
use crate::field::text::{TextBuffer, decode_text};
use crate::inspect::{Inspect, Recorder, Value};
use crate::{BitReader, Error, Progress, Reader};

macro_rules! leaves {
    ($([$($generics:tt)*] $list:ty: |$this:pat_param, $recorder:ident| $describe:expr;)*) => {$(
        impl<$($generics)*> Inspect<'de> for $list {
            explain_as_rest!();

            fn describe(&self, $recorder: &mut Recorder) {
                let $this = self;
                $describe;
            }
        }

        impl<$($generics)*> InspectList<'de> for $list {
            fn explain_list<E: Extent<Self::Item>>(
                reader: &mut Reader<'de>,
                context: &mut Self::Context,
                extent: &mut E,
                _: ListField,
                recorder: &mut Recorder,
            ) -> Result<Self, Error> {
                let list = Self::decode_list(reader, context, extent)?;
                end_list(E::KIND, reader, size_of_val(&*list), recorder);
                Ok(list)
            }

            fn explain_list_bits<E: Extent<Self::Item>>(
                bits: &mut BitReader<'_, 'de>,
                context: &mut Self::Context,
                extent: &mut E,
                ListField(label, owns_context): ListField,
                recorder: &mut Recorder,
            ) -> Result<Self, Error> {
                let list = Self::decode_list_bits(bits, context, extent, label, owns_context)?;
                end_list(E::KIND, bits.reader, size_of_val(&*list), recorder);
                Ok(list)
            }
        }
    )*};
}

fn describe_text(text: &str, recorder: &mut Recorder) {
    recorder.set_value(Value::Text(text.into()));
}

leaves! {
    ['de: 'a, 'a] &'a str: |text, recorder| describe_text(text, recorder);
    ['de: 'a, 'a] Cow<'a, str>: |text, recorder| describe_text(text, recorder);
    ['de] String: |text, recorder| describe_text(text, recorder);
    ['de] Box<str>: |text, recorder| describe_text(text, recorder);
    ['de: 'a, 'a, T: FromBytes + KnownLayout + Immutable + Unaligned] &'a [T]:
        |_, recorder| recorder.set_value(Value::Bytes);
    ['de: 'a, 'a, T: FromBytes + KnownLayout + Immutable + Unaligned + Clone] Cow<'a, [T]>:
        |_, recorder| recorder.set_value(Value::Bytes);
}

#[cfg(feature = "heapless")]
leaves! {
    ['de, const N: usize, L: heapless::LenType] heapless::String<N, L>: |text, recorder| {
        // The real name spells out the storage.
        recorder.set_type("String");
        describe_text(text, recorder);
    };
}

macro_rules! c_strings {
    ($([$($generics:tt)*] $string:ty;)*) => {$(
        impl<$($generics)*> Inspect<'de> for $string {
            fn describe(&self, recorder: &mut Recorder) {
                if let Ok(text) = self.to_str() {
                    describe_text(text, recorder);
                }
            }
        }
    )*};
}

c_strings! { ['de: 'a, 'a] &'a CStr; ['de: 'a, 'a] Cow<'a, CStr>; ['de] CString; }

/// Reads a field with a `text` attribute as decoding does, and records it.
pub fn explain_text<S: TextBuffer + Deref<Target = str>, C: Encoding, E: Extent<u32>>(
    reader: &mut Reader<'_>,
    encoding: &C,
    extent: &mut E,
    recorder: &mut Recorder,
) -> Result<S, Error> {
    let mut start = reader.clone();
    let text: S = decode_text(reader, encoding, extent)?;
    let consumed = reader.offset().wrapping_sub(start.offset());
    let size = match E::KIND {
        Kind::Terminator => consumed.saturating_sub(C::UNIT_SIZE),
        Kind::Rest => {
            let never = |_: &mut Rest, _| Ok(false);
            units::read_text::<u32, _>(&mut start, C::UNIT_SIZE, &mut Rest, &mut Progress::off(), never)?
                .bytes
                .len()
        }
        _ => consumed,
    };
    end_list(E::KIND, reader, size, recorder);
    describe_text(&text, recorder);
    Ok(text)
}
