//! What a stream hands to the cursor that it makes for each value.

#[cfg(feature = "std")]
use alloc::vec::Vec;

use crate::base::error::Shown;
#[cfg(feature = "std")]
use crate::{Encode, Writer};
use crate::{Endian, Error, ErrorKind, Limits, Reader};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Settings {
    pub(super) endian: Endian,
    pub(super) limits: Limits,
    /// Whether checksums are verified, or computed.
    pub(super) checksums: bool,
}

impl Settings {
    pub(super) const DEFAULT: Self = Self { endian: Endian::Little, limits: Limits::new(), checksums: true };

    /// A reader over `bytes`, which start `position` bytes into the stream.
    #[inline]
    pub(super) fn reader<'de>(&self, bytes: &'de [u8], position: u64) -> Reader<'de> {
        let mut reader = Reader::new(bytes)
            .with_start_offset(position as usize)
            .with_endian(self.endian)
            .with_limits(self.limits);
        reader.set_verify_checksums(self.checksums);
        reader
    }

    /// Lends `bytes`, which start `position` bytes into the stream, to a writer. An error leaves
    /// them as they were.
    #[cfg(feature = "std")]
    #[inline]
    pub(super) fn append(
        &self,
        bytes: &mut Vec<u8>,
        position: u64,
        write: impl FnOnce(&mut Writer<Vec<u8>>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        Writer::appending(bytes, |writer| {
            writer.base = position as usize;
            writer.set_limits(self.limits);
            writer.set_endian(self.endian);
            writer.set_compute_checksums(self.checksums);
            write(writer)
        })
    }

    /// Appends a value, unless a reader with the same limits would refuse it.
    #[cfg(feature = "std")]
    #[inline]
    pub(super) fn append_value<T: Encode + ?Sized>(
        &self,
        bytes: &mut Vec<u8>,
        position: u64,
        value: &T,
        context: &mut T::Context,
    ) -> Result<(), Error> {
        let before = crate::Context::snapshot(context);
        self.append(bytes, position, |writer| {
            let start = writer.offset();
            writer.attempt(context, |writer, context| value.encode_to(writer, context))?;
            self.check_size(writer.offset().wrapping_sub(start), start)
        })
        .inspect_err(|_| *context = before)
    }

    /// Checks the size of what starts at `offset`.
    #[cfg(feature = "std")]
    #[inline]
    pub(super) fn check_size(&self, size: usize, offset: usize) -> Result<(), Error> {
        let limit = self.limits.max_value_size();
        if size <= limit { Ok(()) } else { Err(too_large(size, limit).at(offset)) }
    }
}

#[cold]
pub(super) fn too_large(size: usize, limit: usize) -> Error {
    let template = "expected a value of at most {}, found one of at least {}";
    Error::quoting(ErrorKind::LimitExceeded, template, Shown::size(limit), Shown::count(size))
}

/// The methods that every stream type has for its field `settings`.
macro_rules! settings_methods {
    () => {
        /// The same, with another byte order.
        #[must_use]
        pub fn with_endian(mut self, endian: $crate::Endian) -> Self {
            self.set_endian(endian);
            self
        }

        /// The same, with other limits.
        #[must_use]
        pub fn with_limits(mut self, limits: $crate::Limits) -> Self {
            self.set_limits(limits);
            self
        }

        /// The byte order of values that state none.
        #[must_use]
        pub fn endian(&self) -> $crate::Endian {
            self.settings.endian
        }

        /// Changes the byte order, from the next value on.
        pub fn set_endian(&mut self, endian: $crate::Endian) {
            self.settings.endian = endian;
        }

        /// Changes the limits, from the next value on.
        pub fn set_limits(&mut self, limits: $crate::Limits) {
            self.settings.limits = limits;
        }
    };
}

pub(super) use settings_methods;
