//! Writing by hand, for output that has no struct. A call that fails writes nothing.

use core::fmt;

use crate::base::text::Encoding;
use crate::codec::reader::manual::find;
use crate::{Encode, Endian, Error, ErrorKind, NoContext, Output, Writer};

impl<O: Output> Writer<O> {
    /// Writes a value in the byte order `endian`, whatever the writer's is.
    ///
    /// # Errors
    ///
    /// As for [`write`](Self::write).
    #[inline]
    pub fn write_endian<T: Encode<Context: Default> + ?Sized>(
        &mut self,
        value: &T,
        endian: Endian,
    ) -> Result<(), Error> {
        let outer = core::mem::replace(&mut self.endian, endian);
        let result = self.write(value);
        self.endian = outer;
        result
    }

    /// Writes each of `values`, with no length. Numbers are converted in bulk.
    ///
    /// # Errors
    ///
    /// If a value does not fit its layout, or the output is full.
    #[inline]
    pub fn write_slice<T: Encode<Context = NoContext>>(&mut self, values: &[T]) -> Result<(), Error> {
        if const { T::__IS_NUMBER } {
            return write_numbers(self, T::__as_bytes(values), size_of::<T>(), Endian::NATIVE);
        }
        self.atomically(|writer| {
            values.iter().enumerate().try_for_each(|(index, value)| {
                writer.write(value).map_err(|error| error.in_element(index, writer.offset()))
            })
        })
    }

    /// Writes text in `encoding`, with no length or terminator. Wide code units are in the writer's
    /// byte order.
    ///
    /// # Errors
    ///
    /// If the encoding lacks a character, or the output is full.
    pub fn write_text(&mut self, text: &str, encoding: impl Encoding) -> Result<(), Error> {
        self.atomically(|writer| encoding.encode(text, writer.endian, |bytes| writer.write_bytes(bytes)))
    }

    /// Writes a line and an LF. For CRLF, use [`write_until`](Self::write_until).
    ///
    /// # Errors
    ///
    /// `Mismatch` if the line holds an LF or ends in a CR, and so would not read back. Or the output is full.
    pub fn write_line(&mut self, line: &str) -> Result<(), Error> {
        if line.ends_with('\r') {
            return Err(Error::mismatch("a CR at the end of a line would not read back").near(self.offset()));
        }
        self.write_until(line.as_bytes(), b"\n")
    }

    /// Writes `bytes` and then `delimiter`.
    ///
    /// # Errors
    ///
    /// `Mismatch` if a reader would meet the delimiter too early. Or the output is full.
    pub fn write_until(&mut self, bytes: &[u8], delimiter: &[u8]) -> Result<(), Error> {
        self.atomically(|writer| {
            if ends_early(bytes, delimiter) {
                return Err(Error::mismatch("the value contains its own delimiter"));
            }
            writer.write_bytes(bytes)?;
            writer.write_bytes(delimiter)
        })
    }

    /// Writes formatted UTF-8. This is what `write!` calls.
    ///
    /// # Errors
    ///
    /// If the output is full, or `InvalidValue` if a formatting impl fails.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error> {
        self.atomically(|writer| {
            let mut formatted = Formatted { writer, result: Ok(()) };
            let outcome = fmt::write(&mut formatted, arguments);
            formatted.result?;
            outcome.map_err(|_| Error::new(ErrorKind::InvalidValue, "a formatting impl failed"))
        })
    }
}

/// Whether `delimiter` starts inside `bytes` once it is put after them, as `aa` does in `a` + `aa`.
fn ends_early(bytes: &[u8], delimiter: &[u8]) -> bool {
    let straddles = |inside| {
        delimiter
            .split_at_checked(inside)
            .is_some_and(|(head, tail)| bytes.ends_with(head) && delimiter.starts_with(tail))
    };
    find(bytes, delimiter).is_some_and(|at| at < bytes.len()) || (1..delimiter.len()).any(straddles)
}

/// Keeps the error that `fmt::Write` has no room for.
struct Formatted<'a, O> {
    writer: &'a mut Writer<O>,
    result: Result<(), Error>,
}

impl<O: Output> fmt::Write for Formatted<'_, O> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.writer.write_bytes(text.as_bytes()).map_err(|error| {
            self.result = Err(error);
            fmt::Error
        })
    }
}

/// Writes numbers of `width` bytes, which `bytes` holds in the order `endian`.
#[inline]
pub(crate) fn write_numbers<O: Output>(
    writer: &mut Writer<O>,
    bytes: &[u8],
    width: usize,
    endian: Endian,
) -> Result<(), Error> {
    if width == 1 || writer.endian == endian {
        writer.write_bytes(bytes)
    } else if writer.output.put_swapped(bytes, width) {
        Ok(())
    } else {
        Err(writer.full(bytes.len()))
    }
}
