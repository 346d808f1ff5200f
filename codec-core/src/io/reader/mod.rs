//! Reading values from a [`Read`].

mod manual;
mod row;

use alloc::vec::Vec;
use core::fmt;
use std::io::{self, BufRead, Read};

use self::manual::{Search, Skip};
use self::row::Row;
use super::buffer::Buffer;
use super::framer::{Arrived, Framer};
use super::settings::{Settings, settings_methods};
use crate::{Decode, Endian};

/// Reads values from a file, pipe or socket. It buffers, and needs no `Seek`. Needs the `std` feature.
///
/// ```
/// use codec_core::{Decode, io::StreamReader};
///
/// #[derive(Decode)]
/// struct Word<'a>(#[len_prefix(u8)] &'a str);
///
/// let mut stream = StreamReader::new(&b"\x02to\x05bytes"[..]);
/// let mut letters = 0;
/// while let Some(Word(word)) = stream.read()? {
///     letters += word.len();
/// }
/// assert_eq!(letters, 7);
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Errors
///
/// A call that fails consumes nothing (but see [`skip`](Self::skip)), so after `WouldBlock` or a
/// time-out it can be made again. `Interrupted` is retried. The source's other errors come back as
/// they are. These two wrap an [`Error`](crate::Error), whose offset counts from the start of the stream:
///
/// - `UnexpectedEof`: the stream ended inside what was asked for.
/// - `InvalidData`: the bytes are bad, or would pass [`max_value_size`](crate::Limits::max_value_size).
///
/// The end is not remembered: each call asks the source again, so a growing file can be followed.
pub struct StreamReader<R> {
    source: R,
    buffer: Buffer,
    framer: Framer,
    settings: Settings,
    search: Search,
    skip: Option<Skip>,
    row: Option<Row>,
}

impl<R> StreamReader<R> {
    /// A little-endian reader with the default limits.
    pub fn new(source: R) -> Self {
        Self {
            source,
            buffer: Buffer::new(),
            framer: Framer::default(),
            settings: Settings::DEFAULT,
            search: Search::default(),
            skip: None,
            row: None,
        }
    }

    settings_methods!();

    /// Switches the verification of `checksum` fields on or off.
    pub fn set_verify_checksums(&mut self, verify: bool) {
        self.settings.checksums = verify;
    }

    /// How many bytes were consumed.
    #[must_use]
    pub fn position(&self) -> u64 {
        self.buffer.position()
    }

    /// How many bytes were read from the source and not yet consumed.
    #[must_use]
    pub fn buffered(&self) -> usize {
        self.buffer.bytes().len()
    }

    /// The source.
    #[must_use]
    pub fn get_ref(&self) -> &R {
        &self.source
    }

    /// The source. What is read from it directly is missing from the stream.
    #[must_use]
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.source
    }

    /// The source, and the bytes that were read from it and not yet consumed.
    #[must_use]
    pub fn into_parts(self) -> (R, Vec<u8>) {
        (self.source, self.buffer.bytes().to_vec())
    }
}

impl<R: Read> StreamReader<R> {
    /// Reads a value, which may borrow from the buffer. `None` is a clean end.
    ///
    /// A value that has arrived is returned without waiting for more, and one that needs no bytes,
    /// such as `()`, has always arrived. One that runs to the end waits for the end of the stream.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors).
    #[inline]
    pub fn read<'de, T: Decode<'de, Context: Default>>(&'de mut self) -> io::Result<Option<T>> {
        self.next::<T, true>(None, &mut T::Context::default())
    }

    /// Reads a value with a context, which advances only when there is a value.
    ///
    /// To go on after `WouldBlock`, pass the same context: what was learnt about a large value is
    /// not learnt again.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors).
    #[inline]
    pub fn read_with<'de, T: Decode<'de>>(&'de mut self, context: &mut T::Context) -> io::Result<Option<T>> {
        self.framer.distrust(context);
        self.next::<T, true>(None, context)
    }

    /// Reads a value in the byte order `endian`, whatever the stream's is.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors).
    #[inline]
    pub fn read_endian<'de, T: Decode<'de, Context: Default>>(
        &'de mut self,
        endian: Endian,
    ) -> io::Result<Option<T>> {
        self.next::<T, true>(Some(endian), &mut T::Context::default())
    }

    /// Reads a value and leaves it in the stream.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors).
    #[inline]
    pub fn peek<'de, T: Decode<'de, Context: Default>>(&'de mut self) -> io::Result<Option<T>> {
        self.next::<T, false>(None, &mut T::Context::default())
    }

    #[inline(always)]
    fn next<'de, T: Decode<'de>, const CONSUME: bool>(
        &'de mut self,
        endian: Option<Endian>,
        context: &mut T::Context,
    ) -> io::Result<Option<T>> {
        let named = endian.map(|endian| Settings { endian, ..self.settings });
        let settings = named.as_ref().unwrap_or(&self.settings);
        let mut loan = self.buffer.lend();
        let mut is_all = false;
        loop {
            let arrived = Arrived { bytes: loan.bytes(), position: loan.position(), is_all };
            match self.framer.next(arrived, settings, context)? {
                Some((value, size)) => {
                    if CONSUME {
                        loan.consume(size);
                    } else {
                        // The position stays, so a wait would pass for the next call's.
                        self.framer.forget();
                    }
                    return Ok(Some(value));
                }
                None if is_all => return Ok(None),
                None => is_all = !loan.fill(&mut self.source)?,
            }
        }
    }
}

/// The unread bytes, for code that wants a `Read`. `stream.read()` still means the method above.
impl<R: Read> Read for StreamReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if buffer.is_empty() {
            return Ok(0);
        }
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl<R: Read> BufRead for StreamReader<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.fill_to(1)?;
        Ok(self.buffer.bytes())
    }

    fn consume(&mut self, count: usize) {
        self.buffer.lend().consume(count);
    }
}

impl<R: fmt::Debug> fmt::Debug for StreamReader<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamReader")
            .field("source", &self.source)
            .field("position", &self.position())
            .field("buffered", &self.buffered())
            .field("endian", &self.endian())
            .finish_non_exhaustive()
    }
}
