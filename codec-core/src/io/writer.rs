//! Writing values to a [`Write`].

use alloc::vec::Vec;
use core::{fmt, mem};
use std::io::{self, Write};

use super::settings::{Settings, settings_methods};
use crate::base::impossible;
use crate::base::text::Encoding;
use crate::{Encode, Endian, Error, NoContext, Writer};

/// Once this many bytes are buffered, the next write sends them first.
const BATCH_SIZE: usize = 32 << 10;

/// Writes values to a file, pipe or socket. It buffers, so end with [`flush`](Self::flush).
/// Needs the `std` feature.
///
/// Dropping it sends what is left, as a `BufWriter` does, but cannot report a failure. That holds
/// while a panic unwinds too, unless it was the sink that panicked.
///
/// ```
/// use codec_core::{Endian, io::StreamWriter};
///
/// let mut stream = StreamWriter::new(Vec::new()).with_endian(Endian::Big);
/// stream.write(&0x0102_u16)?;
/// write!(stream, "{} apples", 3)?;
/// stream.flush()?;
/// assert_eq!(stream.get_ref(), b"\x01\x023 apples");
/// # Ok::<(), std::io::Error>(())
/// ```
///
/// # Errors
///
/// A write takes all that it is given or, if it fails or panics, none of it. So after `WouldBlock`
/// or a time-out the same call can be made again, and no byte is lost or repeated. `Interrupted` is
/// retried. The sink's other errors come back as they are, and a failure to encode wraps an
/// [`Error`] whose offset counts from the start of the stream.
pub struct StreamWriter<W: Write> {
    /// Taken only by the methods that consume the writer.
    sink: Option<W>,
    bytes: Vec<u8>,
    /// How many of `bytes` the sink has.
    sent: usize,
    /// Where `bytes` start in the stream.
    base: u64,
    /// Whether the sink's last `write` never returned, so that nobody knows how much it took.
    sink_panicked: bool,
    settings: Settings,
}

impl<W: Write> StreamWriter<W> {
    /// A little-endian writer with the default limits.
    pub fn new(sink: W) -> Self {
        Self {
            sink: Some(sink),
            bytes: Vec::new(),
            sent: 0,
            base: 0,
            sink_panicked: false,
            settings: Settings::DEFAULT,
        }
    }

    settings_methods!();

    /// Chooses between computing `checksum` fields and keeping the sums stored in them.
    pub fn set_compute_checksums(&mut self, compute: bool) {
        self.settings.checksums = compute;
    }

    /// Writes a value, with a default context if it needs one.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors). A value may take [`max_value_size`](crate::Limits::max_value_size) bytes.
    #[inline]
    pub fn write<T: Encode<Context: Default> + ?Sized>(&mut self, value: &T) -> io::Result<()> {
        self.write_with(value, &mut T::Context::default())
    }

    /// Writes a value with a context, which advances only if the value is taken.
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write).
    #[inline]
    pub fn write_with<T: Encode + ?Sized>(&mut self, value: &T, context: &mut T::Context) -> io::Result<()> {
        self.make_room()?;
        Ok(self.settings.append_value(&mut self.bytes, self.base, value, context)?)
    }

    /// Writes a value in the byte order `endian`, whatever the stream's is.
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write).
    #[inline]
    pub fn write_endian<T: Encode<Context: Default> + ?Sized>(
        &mut self,
        value: &T,
        endian: Endian,
    ) -> io::Result<()> {
        self.make_room()?;
        let settings = Settings { endian, ..self.settings };
        Ok(settings.append_value(&mut self.bytes, self.base, value, &mut T::Context::default())?)
    }

    /// Writes each of `values`. Numbers are converted in bulk.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors).
    pub fn write_slice<T: Encode<Context = NoContext>>(&mut self, values: &[T]) -> io::Result<()> {
        self.atomically(|writer| writer.write_slice(values))
    }

    /// Writes bytes as they are.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors).
    pub fn write_bytes(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.atomically(|writer| writer.write_bytes(bytes))
    }

    /// Writes `byte`, `count` times.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors).
    pub fn write_repeated(&mut self, byte: u8, count: usize) -> io::Result<()> {
        self.atomically(|writer| writer.write_repeated(byte, count))
    }

    /// Writes text in `encoding`, with no length or terminator.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors) and [`Writer::write_text`].
    pub fn write_text(&mut self, text: &str, encoding: impl Encoding) -> io::Result<()> {
        self.atomically(|writer| writer.write_text(text, encoding))
    }

    /// Writes a line and an LF.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors) and [`Writer::write_line`].
    pub fn write_line(&mut self, line: &str) -> io::Result<()> {
        self.atomically(|writer| writer.write_line(line))
    }

    /// Writes `bytes` and then `delimiter`.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors) and [`Writer::write_until`].
    pub fn write_until(&mut self, bytes: &[u8], delimiter: &[u8]) -> io::Result<()> {
        self.atomically(|writer| writer.write_until(bytes, delimiter))
    }

    /// Writes formatted UTF-8. This is what `write!` calls.
    ///
    /// # Errors
    ///
    /// See [the type](Self#errors) and [`Writer::write_fmt`].
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> io::Result<()> {
        self.atomically(|writer| writer.write_fmt(arguments))
    }

    /// Sends all that is buffered, and flushes the sink.
    ///
    /// # Errors
    ///
    /// Those of the sink. What it did not take stays buffered for the next call.
    pub fn flush(&mut self) -> io::Result<()> {
        self.send()?;
        retry(|| self.get_mut().flush())
    }

    /// How many bytes were written, with those that are still buffered.
    #[must_use]
    pub fn position(&self) -> u64 {
        self.base.wrapping_add(self.bytes.len() as u64)
    }

    /// How many bytes the sink has yet to take.
    #[must_use]
    pub fn buffered(&self) -> usize {
        self.bytes.len() - self.sent
    }

    /// The sink.
    #[must_use]
    pub fn get_ref(&self) -> &W {
        self.sink.as_ref().unwrap_or_else(|| impossible())
    }

    /// The sink. What is written to it directly goes before the buffered bytes.
    #[must_use]
    pub fn get_mut(&mut self) -> &mut W {
        self.sink.as_mut().unwrap_or_else(|| impossible())
    }

    /// Flushes, and gives the sink back.
    ///
    /// # Errors
    ///
    /// As for [`flush`](Self::flush), but the writer is gone. Flush a non-blocking sink first.
    pub fn into_inner(mut self) -> io::Result<W> {
        let flushed = self.flush();
        let (sink, _) = self.into_parts();
        flushed.map(|()| sink)
    }

    /// The sink, and the bytes that it has yet to take. Nothing is sent.
    #[must_use]
    pub fn into_parts(mut self) -> (W, Vec<u8>) {
        let mut bytes = mem::take(&mut self.bytes);
        bytes.drain(..self.sent);
        (self.sink.take().unwrap_or_else(|| impossible()), bytes)
    }

    #[inline]
    fn atomically(
        &mut self,
        write: impl FnOnce(&mut Writer<Vec<u8>>) -> Result<(), Error>,
    ) -> io::Result<()> {
        self.make_room()?;
        Ok(self.settings.append(&mut self.bytes, self.base, write)?)
    }

    /// Sending comes before encoding, so that the sink's error is never about a value half taken.
    #[inline]
    fn make_room(&mut self) -> io::Result<()> {
        if self.bytes.len() < BATCH_SIZE { Ok(()) } else { self.send() }
    }

    #[inline(never)]
    fn send(&mut self) -> io::Result<()> {
        let Some(sink) = &mut self.sink else { return Ok(()) };
        while let Some(unsent @ [_, ..]) = self.bytes.get(self.sent..) {
            self.sink_panicked = true;
            let taken = retry(|| sink.write(unsent));
            self.sink_panicked = false;
            match taken? {
                0 => return Err(io::Error::new(io::ErrorKind::WriteZero, "the sink takes no more bytes")),
                count if count > unsent.len() => {
                    return Err(io::Error::other("the sink claims more bytes than it was given"));
                }
                count => self.sent += count,
            }
        }
        (self.base, self.sent) = (self.position(), 0);
        // Memory stays for as long as batches need it, and goes after the first small one.
        let kept = self.bytes.len().max(BATCH_SIZE).saturating_mul(4);
        self.bytes.clear();
        self.bytes.shrink_to(kept);
        Ok(())
    }
}

fn retry<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match call() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

/// Raw bytes, for code that wants a `Write`. `stream.write(..)` still means the method above.
impl<W: Write> Write for StreamWriter<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let batch = bytes.get(..BATCH_SIZE).unwrap_or(bytes);
        self.write_bytes(batch).map(|()| batch.len())
    }

    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> io::Result<()> {
        Self::write_fmt(self, arguments)
    }

    fn flush(&mut self) -> io::Result<()> {
        Self::flush(self)
    }
}

impl<W: Write> Drop for StreamWriter<W> {
    fn drop(&mut self) {
        if !self.sink_panicked {
            let _ = self.send();
        }
    }
}

impl<W: Write + fmt::Debug> fmt::Debug for StreamWriter<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("StreamWriter")
            .field("sink", self.get_ref())
            .field("position", &self.position())
            .field("buffered", &self.buffered())
            .field("endian", &self.endian())
            .finish_non_exhaustive()
    }
}
