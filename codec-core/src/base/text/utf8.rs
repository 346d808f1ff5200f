use crate::{Error, ErrorKind};

/// `bytes` as text.
#[inline]
pub(crate) fn validate(bytes: &[u8]) -> Result<&str, Error> {
    // Text in binary formats is mostly short ASCII, for which `from_utf8` is slow to start.
    if bytes.is_ascii() {
        #[allow(unsafe_code)]
        // SAFETY: every byte is below 0x80, as checked just above, and ASCII is valid UTF-8.
        return Ok(unsafe { core::str::from_utf8_unchecked(bytes) });
    }
    core::str::from_utf8(bytes).map_err(|error| invalid(error.valid_up_to()))
}

/// The whole characters of text that was cut.
pub(crate) fn validate_cut(bytes: &[u8]) -> Result<&str, Error> {
    match core::str::from_utf8(bytes) {
        Ok(text) => Ok(text),
        Err(error) if error.error_len().is_none() => {
            validate(bytes.get(..error.valid_up_to()).unwrap_or_default())
        }
        Err(error) => Err(invalid(error.valid_up_to())),
    }
}

#[cold]
fn invalid(valid: usize) -> Error {
    Error::with_number(
        ErrorKind::InvalidText,
        "expected UTF-8, which byte {} of the text is not",
        valid as i128,
    )
}
