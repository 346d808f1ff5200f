use encoding_rs::DecoderResult;

use crate::base::text::{Encoding, malformed, unmappable};
use crate::{Endian, Error, ErrorKind};

/// Any charset of the `encoding_rs` crate, as in `#[text(encoding_rs::SHIFT_JIS)]`.
///
/// `len` and `terminator` see bytes, and a byte order mark has no effect. Encoding refuses a
/// character that the charset lacks or would turn into another, as Shift JIS turns `¥` into `\`.
/// That crate cannot write UTF-16: use [`Utf16`](crate::text::Utf16).
impl Encoding for &'static encoding_rs::Encoding {
    fn decode(
        &self,
        bytes: &[u8],
        _: Endian,
        mut push: impl FnMut(&str) -> Result<(), Error>,
    ) -> Result<(), Error> {
        match self.decode_without_bom_handling_and_without_replacement(bytes) {
            Some(text) => push(&text),
            None => Err(malformed(self.name(), valid_up_to(self, bytes))),
        }
    }

    fn encode(
        &self,
        text: &str,
        _: Endian,
        mut push: impl FnMut(&[u8]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        if self.output_encoding() != *self && !text.is_empty() {
            let message = "encoding_rs cannot write this charset; for UTF-16, use `codec_core::text::Utf16`";
            return Err(Error::new(ErrorKind::InvalidText, message));
        }
        // The encoder does not report the characters that it folds into others, so read them back.
        let (bytes, ..) = encoding_rs::Encoding::encode(self, text);
        let (read_back, _) = self.decode_without_bom_handling(&bytes);
        if read_back == text {
            return push(&bytes);
        }
        let mut read_back = read_back.chars();
        let changed = text.chars().find(|&character| read_back.next() != Some(character));
        Err(unmappable(self.name(), changed.unwrap_or(char::REPLACEMENT_CHARACTER)))
    }
}

/// Where the first malformed sequence starts.
#[cold]
fn valid_up_to(charset: &'static encoding_rs::Encoding, bytes: &[u8]) -> usize {
    let mut decoder = charset.new_decoder_without_bom_handling();
    let mut at = 0;
    loop {
        let rest = bytes.get(at..).unwrap_or_default();
        let (result, read, _) = decoder.decode_to_utf8_without_replacement(rest, &mut [0; 256], true);
        at += read;
        match result {
            DecoderResult::OutputFull => {}
            DecoderResult::InputEmpty => return at,
            DecoderResult::Malformed(len, after) => {
                return at.saturating_sub(usize::from(len) + usize::from(after));
            }
        }
    }
}
