use super::batch::{Batch, push_characters};
use super::{Encoding, malformed};
use crate::{Endian, Error};

const NAME: &str = "UTF-16";

/// UTF-16 in the field's byte order. `len` counts 16-bit code units.
///
/// A byte order mark is a character like any other: it is kept, and changes nothing. Half a
/// surrogate pair is invalid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Utf16;

impl Encoding for Utf16 {
    const UNIT_SIZE: usize = 2;

    fn decode(
        &self,
        bytes: &[u8],
        endian: Endian,
        push: impl FnMut(&str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if bytes.len() % 2 != 0 {
            return Err(malformed(NAME, bytes.len() - 1));
        }
        let units = bytes.chunks_exact(2).filter_map(<[u8]>::first_chunk).map(|&unit| match endian {
            Endian::Big => u16::from_be_bytes(unit),
            Endian::Little => u16::from_le_bytes(unit),
        });
        let mut at = 0;
        let characters = char::decode_utf16(units).map(|character| {
            let character = character.map_err(|_| malformed(NAME, at))?;
            at += character.len_utf16() * 2;
            Ok(character)
        });
        push_characters(characters, push)
    }

    fn encode(
        &self,
        text: &str,
        endian: Endian,
        push: impl FnMut(&[u8]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut batch = Batch::new(push);
        for character in text.chars() {
            let mut units = [0; 2];
            let count = character.encode_utf16(&mut units).len();
            let [[a, b], [c, d]] = match endian {
                Endian::Big => units.map(u16::to_be_bytes),
                Endian::Little => units.map(u16::to_le_bytes),
            };
            batch.add([a, b, c, d], count * 2)?;
        }
        batch.flush()
    }
}
