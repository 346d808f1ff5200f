//! Reading by hand, for input that has no struct. A call that fails leaves the reader where it was.

#[cfg(feature = "alloc")]
use alloc::string::String;

#[cfg(feature = "alloc")]
use crate::base::text::Encoding;
use crate::base::text::utf8;
use crate::{Decode, Endian, Error, NoContext, Reader};

impl<'de> Reader<'de> {
    /// Reads a value in the byte order `endian`, whatever the reader's is.
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read).
    #[inline]
    pub fn read_endian<T: Decode<'de, Context: Default>>(&mut self, endian: Endian) -> Result<T, Error> {
        self.attempt(|reader| {
            reader.set_endian(endian);
            reader.decode(&mut T::Context::default())
        })
    }

    /// Reads a value and stays before it.
    ///
    /// # Errors
    ///
    /// As for [`read`](Self::read).
    #[inline]
    pub fn peek<T: Decode<'de, Context: Default>>(&self) -> Result<T, Error> {
        self.clone().read()
    }

    /// Reads exactly `count` bytes and stays before them.
    ///
    /// # Errors
    ///
    /// If there are fewer.
    #[inline]
    pub fn peek_bytes(&self, count: usize) -> Result<&'de [u8], Error> {
        self.rest.get(..count).ok_or_else(|| self.ran_out(count))
    }

    /// Fills `values`. Numbers are converted in bulk.
    ///
    /// # Errors
    ///
    /// If the bytes are too few or a value is bad. Those before it may have been set.
    #[inline]
    pub fn read_into<T: Decode<'de, Context = NoContext>>(&mut self, values: &mut [T]) -> Result<(), Error> {
        if let Some(bulk) = const { T::__BULK } {
            (bulk.fill)(self.read_bytes(size_of_val(values))?, self.endian, values);
            return Ok(());
        }
        self.atomically(|reader| {
            values.iter_mut().enumerate().try_for_each(|(index, value)| {
                *value = reader.read().map_err(|error| error.in_element(index, reader.offset()))?;
                Ok(())
            })
        })
    }

    /// Reads `size` bytes of UTF-8.
    ///
    /// # Errors
    ///
    /// If there are fewer, or they are not UTF-8.
    #[inline]
    pub fn read_str(&mut self, size: usize) -> Result<&'de str, Error> {
        self.atomically(|reader| utf8::validate(reader.read_bytes(size)?))
    }

    /// Reads `size` bytes of text in `encoding`. Wide code units are in the reader's byte order.
    /// Needs the `alloc` feature.
    ///
    /// # Errors
    ///
    /// If there are fewer, or they are not valid in the encoding.
    #[cfg(feature = "alloc")]
    pub fn read_text<E: Encoding>(&mut self, size: usize, encoding: E) -> Result<String, Error> {
        self.atomically(|reader| {
            let bytes = reader.read_bytes(size)?;
            if size.checked_rem(E::UNIT_SIZE) != Some(0) {
                let template = "expected whole code units, found {} bytes";
                return Err(Error::with_number(crate::ErrorKind::InvalidText, template, size as i128));
            }
            let mut text = String::with_capacity(size / E::UNIT_SIZE);
            encoding.decode(bytes, reader.endian, |piece| {
                text.push_str(piece);
                Ok(())
            })?;
            Ok(text)
        })
    }

    /// Reads a line of UTF-8, without its LF or CRLF. The last line needs neither.
    ///
    /// # Errors
    ///
    /// If no bytes are left, or the line is not UTF-8.
    pub fn read_line(&mut self) -> Result<&'de str, Error> {
        self.atomically(|reader| {
            let line = match reader.take_until(b"\n") {
                Some(line) => line.strip_suffix(b"\r").unwrap_or(line),
                None if reader.rest.is_empty() => return Err(reader.ran_out(1)),
                None => reader.read_rest()?,
            };
            utf8::validate(line)
        })
    }

    /// Reads the bytes before `delimiter`, which is consumed and not returned.
    ///
    /// # Errors
    ///
    /// If the region or input ends first.
    pub fn read_until(&mut self, delimiter: &[u8]) -> Result<&'de [u8], Error> {
        self.take_until(delimiter).ok_or_else(|| Error::unterminated(1, self.rest.len(), self.edge()))
    }

    /// Moves to a [`position`](Self::position), before or after the cursor.
    ///
    /// A hand-written impl must end after its value, so it follows an offset with a clone.
    ///
    /// # Errors
    ///
    /// If the position is past the end of the region or input.
    pub fn seek(&mut self, position: usize) -> Result<(), Error> {
        let end = self.region.end.wrapping_sub(self.origin.offset);
        match self.origin.input.get(position..end) {
            Some(rest) => self.rest = rest,
            None => return Err(self.ran_out(position.saturating_sub(self.position()))),
        }
        Ok(())
    }

    /// How many bytes are [`remaining`](Self::remaining). Streams have the same call.
    #[must_use]
    #[inline]
    pub const fn buffered(&self) -> usize {
        self.rest.len()
    }

    fn take_until(&mut self, delimiter: &[u8]) -> Option<&'de [u8]> {
        let (before, rest) = self.rest.split_at_checked(find(self.rest, delimiter)?)?;
        self.rest = rest.get(delimiter.len()..)?;
        Some(before)
    }

    /// Runs `read`, and goes back if it fails.
    #[inline]
    fn atomically<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T, Error>) -> Result<T, Error> {
        let rest = self.rest;
        read(self).map_err(|error| {
            self.rest = rest;
            error.near(self.offset())
        })
    }
}

/// Where `delimiter` first starts in `bytes`.
pub(crate) fn find(bytes: &[u8], delimiter: &[u8]) -> Option<usize> {
    let Some(&first) = delimiter.first() else { return Some(0) };
    memchr::memchr_iter(first, bytes)
        .find(|&at| bytes.get(at..).is_some_and(|rest| rest.starts_with(delimiter)))
}
