//! Gathers converted characters on the stack, so that they are handed on many at a time.

use super::utf8;
use crate::Error;

const CAPACITY: usize = 128;

/// Bytes on their way to `push`, which never sees part of a character.
pub(super) struct Batch<F> {
    bytes: [u8; CAPACITY],
    len: usize,
    push: F,
}

impl<F: FnMut(&[u8]) -> Result<(), Error>> Batch<F> {
    #[inline]
    pub(super) fn new(push: F) -> Self {
        Self { bytes: [0; CAPACITY], len: 0, push }
    }

    /// Adds a character that takes the first `len` of `bytes`. Copying all four is the faster.
    #[inline]
    pub(super) fn add(&mut self, bytes: [u8; 4], len: usize) -> Result<(), Error> {
        if self.len > CAPACITY - bytes.len() {
            self.flush()?;
        }
        if let Some(place) = self.bytes.get_mut(self.len..).and_then(<[u8]>::first_chunk_mut) {
            *place = bytes;
            self.len += len;
        }
        Ok(())
    }

    #[inline]
    pub(super) fn flush(&mut self) -> Result<(), Error> {
        let len = core::mem::take(&mut self.len);
        (self.push)(self.bytes.get(..len).unwrap_or_default())
    }
}

/// Hands `characters` to `push` as text.
#[inline]
pub(super) fn push_characters(
    characters: impl Iterator<Item = Result<char, Error>>,
    mut push: impl FnMut(&str) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut batch = Batch::new(|bytes| push(utf8::validate(bytes)?));
    for character in characters {
        let mut bytes = [0; 4];
        let len = character?.encode_utf8(&mut bytes).len();
        batch.add(bytes, len)?;
    }
    batch.flush()
}
