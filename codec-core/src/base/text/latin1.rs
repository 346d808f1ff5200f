use super::batch::{Batch, push_characters};
use super::{Encoding, unmappable, utf8};
use crate::{Endian, Error};

/// ISO 8859-1: each byte is the code point of that number, from U+0000 to U+00FF.
///
/// It is not Windows-1252, which has the euro sign and others at 0x80 to 0x9f.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Latin1;

impl Encoding for Latin1 {
    fn decode(
        &self,
        bytes: &[u8],
        _: Endian,
        mut push: impl FnMut(&str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if bytes.is_ascii() {
            return push(utf8::validate(bytes)?);
        }
        push_characters(bytes.iter().map(|&byte| Ok(char::from(byte))), push)
    }

    fn encode(
        &self,
        text: &str,
        _: Endian,
        mut push: impl FnMut(&[u8]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if text.is_ascii() {
            return push(text.as_bytes());
        }
        let mut batch = Batch::new(push);
        for character in text.chars() {
            let byte = u8::try_from(character).map_err(|_| unmappable("Latin-1", character))?;
            batch.add([byte, 0, 0, 0], 1)?;
        }
        batch.flush()
    }
}
