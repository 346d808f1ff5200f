use super::batch::push_characters;
use super::{Encoding, malformed, utf8};
use crate::{Endian, Error};

const NUL: [u8; 2] = [0xc0, 0x80];

/// Java's modified UTF-8, as in `DataOutput::writeUTF`, class files and JNI. `len` counts bytes.
///
/// It differs from UTF-8 in two ways: U+0000 is `c0 80`, and a character above U+FFFF is a
/// surrogate pair of three bytes each. Their UTF-8 forms are invalid, and so is half a pair.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ModifiedUtf8;

impl Encoding for ModifiedUtf8 {
    fn decode(
        &self,
        bytes: &[u8],
        _: Endian,
        mut push: impl FnMut(&str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if !bytes.iter().any(|&byte| starts_foreign_form(byte) || matches!(byte, 0xc0 | 0xed)) {
            if let Ok(text) = utf8::validate(bytes) {
                return push(text);
            }
        }
        let mut rest = bytes;
        let characters = core::iter::from_fn(|| match split_character(rest) {
            Some((character, after)) => {
                rest = after;
                Some(Ok(character))
            }
            None if rest.is_empty() => None,
            None => Some(Err(malformed("modified UTF-8", bytes.len() - rest.len()))),
        });
        push_characters(characters, push)
    }

    fn encode(
        &self,
        text: &str,
        _: Endian,
        mut push: impl FnMut(&[u8]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut rest = text;
        while let Some((shared, after)) =
            rest.bytes().position(starts_foreign_form).and_then(|at| rest.split_at_checked(at))
        {
            push(shared.as_bytes())?;
            let mut characters = after.chars();
            match *characters.next().unwrap_or_default().encode_utf16(&mut [0; 2]) {
                [high, low] => push([high, low].map(three_bytes).as_flattened())?,
                _ => push(&NUL)?,
            }
            rest = characters.as_str();
        }
        push(rest.as_bytes())
    }
}

/// Whether a byte of UTF-8 starts a character that modified UTF-8 writes in another way.
fn starts_foreign_form(byte: u8) -> bool {
    byte == 0 || byte >= 0xf0
}

fn three_bytes(unit: u16) -> [u8; 3] {
    [0xe0 | (unit >> 12) as u8, 0x80 | ((unit >> 6) & 0x3f) as u8, 0x80 | (unit & 0x3f) as u8]
}

/// The first UTF-16 code unit, if it is in its one valid form, and the bytes after it.
fn split_unit(bytes: &[u8]) -> Option<(u16, &[u8])> {
    let join = |high: u16, next: u8| (high << 6) | u16::from(next & 0x3f);
    match *bytes {
        [only @ 0x01..=0x7f, ref rest @ ..] => Some((only.into(), rest)),
        [0xc0, 0x80, ref rest @ ..] => Some((0, rest)),
        [first @ 0xc2..=0xdf, second @ 0x80..=0xbf, ref rest @ ..] => {
            Some((join((first & 0x1f).into(), second), rest))
        }
        [first @ 0xe0..=0xef, second @ 0x80..=0xbf, third @ 0x80..=0xbf, ref rest @ ..] => {
            let unit = join(join((first & 0x0f).into(), second), third);
            (unit >= 0x800).then_some((unit, rest))
        }
        _ => None,
    }
}

fn split_character(bytes: &[u8]) -> Option<(char, &[u8])> {
    let (first, rest) = split_unit(bytes)?;
    if let Some(character) = char::from_u32(first.into()) {
        return Some((character, rest));
    }
    let (second, rest) = split_unit(rest)?;
    Some((char::decode_utf16([first, second]).next()?.ok()?, rest))
}
