//! Reading by hand. Each call buffers what it needs, and then lets a [`Reader`] do the work.

use alloc::borrow::ToOwned;
use alloc::string::String;
use alloc::vec::Vec;
use std::io::{self, Read};

use super::StreamReader;
use crate::base::error::Edge;
use crate::base::text::Encoding;
use crate::codec::reader::manual::find;
use crate::io::buffer::USUAL_SIZE;
use crate::{Error, Reader};

/// A search that the source broke off, so that the next one need not start over.
#[derive(Default)]
pub(super) struct Search {
    delimiter: Vec<u8>,
    /// The delimiter starts nowhere between the cursor and this position.
    cleared: u64,
}

/// A long skip that the source broke off.
#[derive(Clone, Copy)]
pub(super) struct Skip {
    count: usize,
    left: usize,
    position: u64,
}

impl<R: Read> StreamReader<R> {
    /// Reads exactly `count` bytes.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors).
    #[inline]
    pub fn read_bytes(&mut self, count: usize) -> io::Result<&[u8]> {
        self.with_buffered(count, |reader| reader.read_bytes(count))
    }

    /// Reads exactly `count` bytes and leaves them in the stream.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors).
    #[inline]
    pub fn peek_bytes(&mut self, count: usize) -> io::Result<&[u8]> {
        self.with_buffered(count, |reader| reader.peek_bytes(count))
    }

    /// Reads `size` bytes of UTF-8.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors).
    #[inline]
    pub fn read_str(&mut self, size: usize) -> io::Result<&str> {
        self.with_buffered(size, |reader| reader.read_str(size))
    }

    /// Reads `size` bytes of text in `encoding`.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors).
    pub fn read_text(&mut self, size: usize, encoding: impl Encoding) -> io::Result<String> {
        self.with_buffered(size, |reader| reader.read_text(size, encoding))
    }

    /// Reads everything up to the end of the stream.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors).
    pub fn read_rest(&mut self) -> io::Result<&[u8]> {
        self.fill_to(self.settings.limits.max_value_size().saturating_add(1))?;
        self.read_bytes(self.buffered())
    }

    /// Reads a line of UTF-8, without its LF or CRLF. The last line needs neither. `None` is a clean end.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors). An unfinished line stays buffered.
    pub fn read_line(&mut self) -> io::Result<Option<&str>> {
        match self.fill_through(b"\n")? {
            0 => Ok(None),
            size => self.with_buffered(size, Reader::read_line).map(Some),
        }
    }

    /// Reads the bytes before `delimiter`, which is consumed and not returned. `None` is a clean end.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors). After `UnexpectedEof`, [`read_rest`](Self::read_rest) gives the
    /// bytes that had no delimiter.
    pub fn read_until(&mut self, delimiter: &[u8]) -> io::Result<Option<&[u8]>> {
        match self.fill_through(delimiter)? {
            0 if !delimiter.is_empty() => Ok(None),
            size => self.with_buffered(size, |reader| reader.read_until(delimiter)).map(Some),
        }
    }

    /// Steps over `count` bytes, however many: no limit applies.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors). A skip of more than 64 KiB drops bytes as they come, so it may
    /// fail part of the way. The same call, made next, goes the rest of the way.
    pub fn skip(&mut self, count: usize) -> io::Result<()> {
        let resumed = self.skip.take().filter(|skip| (skip.count, skip.position) == (count, self.position()));
        let mut left = resumed.map_or(count, |skip| skip.left);
        while self.buffered() < left {
            if count > USUAL_SIZE {
                left -= self.buffered();
                self.buffer.lend().consume(usize::MAX);
                self.skip = Some(Skip { count, left, position: self.position() });
            }
            if !self.fill()? {
                let offset = (self.position() as usize).wrapping_add(self.buffered());
                let found = count - left + self.buffered();
                return Err(Error::ran_out(count as u64, found, Edge { offset, regions: 0 }).into());
            }
        }
        self.skip = None;
        self.buffer.lend().consume(left);
        Ok(())
    }

    /// Whether the stream has ended. With nothing buffered, it waits for a byte or the end.
    ///
    /// # Errors
    ///
    /// Those of the source.
    pub fn at_end(&mut self) -> io::Result<bool> {
        self.fill_to(1)?;
        Ok(self.buffered() == 0)
    }

    /// Runs `read` once `size` bytes are there or the stream has ended, and consumes what it did.
    #[inline]
    pub(super) fn with_buffered<'de, T>(
        &'de mut self,
        size: usize,
        read: impl FnOnce(&mut Reader<'de>) -> Result<T, Error>,
    ) -> io::Result<T> {
        self.settings.check_size(size, self.position() as usize)?;
        self.fill_to(size)?;
        let loan = self.buffer.lend();
        let bytes = loan.bytes();
        let mut reader = self.settings.reader(bytes, loan.position());
        let value = read(&mut reader)?;
        loan.consume(bytes.len() - reader.buffered());
        Ok(value)
    }

    fn fill(&mut self) -> io::Result<bool> {
        self.buffer.lend().fill(&mut self.source)
    }

    /// Buffers `size` bytes, or all that the stream has.
    #[inline]
    pub(super) fn fill_to(&mut self, size: usize) -> io::Result<()> {
        while self.buffered() < size && self.fill()? {}
        Ok(())
    }

    /// Buffers up to the end of `delimiter` or of the stream, and says how many bytes that is.
    fn fill_through(&mut self, delimiter: &[u8]) -> io::Result<usize> {
        let position = self.position();
        let is_resumed = self.search.cleared > position && self.search.delimiter == delimiter;
        let mut cleared = if is_resumed { (self.search.cleared - position) as usize } else { 0 };
        loop {
            let bytes = self.buffer.bytes();
            if let Some(at) = find(bytes.get(cleared..).unwrap_or_default(), delimiter) {
                return Ok(cleared + at + delimiter.len());
            }
            self.settings.check_size(bytes.len(), position as usize)?;
            // The last bytes may be the start of the delimiter.
            cleared = (bytes.len() + 1).saturating_sub(delimiter.len());
            self.search.cleared = position.saturating_add(cleared as u64);
            delimiter.clone_into(&mut self.search.delimiter);
            if !self.fill()? {
                return Ok(self.buffered());
            }
        }
    }
}
