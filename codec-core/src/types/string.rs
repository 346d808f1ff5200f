//! UTF-8 text. Its elements are bytes.

use crate::base::text::utf8;
use crate::codec::bits::shape::BitShape;
use crate::codec::facts::Facts;
use crate::field::bitstream::list::encode_owned;
use crate::field::list::units::{self, Units};
use crate::field::list::{
    DecodeList, EncodeList, Extent, Kind, decode_as_rest, echo_list, encode_as_rest, encode_by_deref,
};
use crate::{BitWriter, Decode, Encode, Error, NoContext, Output, Progress, Reader, Shape, Writer};

const SHAPE: Shape = Shape::list_of(Some(1));

#[inline]
fn read<'de, E: Extent<u8>>(
    reader: &mut Reader<'de>,
    extent: &mut E,
    progress: &mut Progress,
) -> Result<Units<'de>, Error> {
    units::read_text(reader, 1, extent, progress, |extent, unit| {
        unit.first().map_or(Ok(false), |byte| extent.is_end(byte))
    })
}

impl<'de: 'a, 'a> Decode<'de> for &'a str {
    type Context = NoContext;
    decode_as_rest!('de, SHAPE, Facts::CHECKED);
}

impl<'de: 'a, 'a> DecodeList<'de> for &'a str {
    type Item = u8;

    #[inline]
    fn decode_list<E: Extent<u8>>(
        reader: &mut Reader<'de>,
        _: &mut NoContext,
        extent: &mut E,
    ) -> Result<Self, Error> {
        let Units { bytes, is_cut } = read(reader, extent, &mut Progress::off())?;
        if !is_cut {
            return utf8::validate(bytes);
        }
        let text = utf8::validate_cut(bytes)?;
        extent.lost(bytes.len() - text.len());
        Ok(text)
    }

    #[inline]
    fn skim_list<E: Extent<u8>>(
        reader: &mut Reader<'de>,
        _: &mut NoContext,
        extent: &mut E,
        progress: &mut Progress,
    ) -> Result<(), Error> {
        read(reader, extent, progress).map(drop)
    }
}

impl Encode for str {
    type Context = NoContext;
    encode_as_rest!(unsized: SHAPE, Facts::PLAIN.in_bits(BitShape::OCTETS));

    #[inline]
    fn size_hint(&self, _: u32) -> usize {
        self.len()
    }
}

impl EncodeList for str {
    type Item = u8;

    #[inline]
    fn list_len(&self) -> usize {
        self.len()
    }

    #[inline]
    fn encode_list<O: Output, E: Extent<u8>>(
        &self,
        writer: &mut Writer<O>,
        context: &mut NoContext,
        extent: &mut E,
    ) -> Result<(), Error> {
        if E::KIND == Kind::Rest
            && writer.region.padding == Some(0)
            && units::find_nul(self.as_bytes(), 1).is_some()
        {
            return Err(crate::base::text::holds_nul());
        }
        <&[u8]>::encode_list(&self.as_bytes(), writer, context, extent)
    }

    #[inline]
    fn encode_list_bits<O: Output, E: Extent<u8>>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut NoContext,
        extent: &mut E,
    ) -> Result<(), Error> {
        match bits.is_aligned() {
            true => bits.in_bytes(|writer| self.encode_list(writer, context, extent)),
            false => encode_owned(self.as_bytes(), bits, context, extent),
        }
    }
}

encode_by_deref!([] &str => str, bits = BitShape::BYTES, echo_list!(clone););

#[cfg(feature = "alloc")]
mod owned {
    use alloc::borrow::Cow;
    use alloc::boxed::Box;
    use alloc::string::String;
    use alloc::vec::Vec;

    use super::{BitShape, Error, utf8};
    use crate::field::list::{decode_by_conversion, echo_list, encode_by_deref};

    fn from_utf8<T: for<'a> From<&'a str>>(bytes: Vec<u8>) -> Result<T, Error> {
        utf8::validate(&bytes).map(T::from)
    }

    decode_by_conversion!(['de] String: &'de str, total = false, |text| Ok(text.into()), in_bits: Vec<u8>, from_utf8);
    decode_by_conversion!(['de] Box<str>: &'de str, total = false, |text| Ok(text.into()), in_bits: Vec<u8>, from_utf8);
    decode_by_conversion!(['de: 'a, 'a] Cow<'a, str>: &'a str, total = false, |text| Ok(text.into()));
    encode_by_deref!([] String => str, bits = BitShape::OCTETS, echo_list!(clone););
    encode_by_deref!([] Box<str> => str, bits = BitShape::OCTETS, echo_list!(clone););
    encode_by_deref!([] Cow<'_, str> => str, bits = BitShape::BYTES, echo_list!(clone););
}
