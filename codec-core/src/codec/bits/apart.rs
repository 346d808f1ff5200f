//! Calls that the optimiser may leave as calls.
//!
//! One that was given a cursor's address would move the cursor to memory for the whole of its caller, where
//! even the bit order would be loaded and tested at each field. So both sides work on a copy of their own.

use super::Unread;
use super::unwritten::Unwritten;
use crate::{BitReader, BitWriter, Reader, Writer};

impl<'de> BitReader<'_, 'de> {
    /// Runs `read` in a function of its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn apart<T>(&mut self, read: impl FnOnce(&mut BitReader<'_, 'de>) -> T) -> T {
        let mut unread = self.unread;
        let value = read_apart(self.reader, &mut unread, read);
        self.unread.catch_up(&unread);
        value
    }
}

#[inline]
fn read_apart<'de, T>(
    reader: &mut Reader<'de>,
    unread: &mut Unread<'de>,
    read: impl FnOnce(&mut BitReader<'_, 'de>) -> T,
) -> T {
    let mut bits = BitReader { reader, unread: *unread };
    let value = read(&mut bits);
    unread.catch_up(&bits.unread);
    value
}

impl<O> BitWriter<'_, O> {
    /// Runs `write` in a function of its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn apart<T>(&mut self, write: impl FnOnce(&mut BitWriter<'_, O>) -> T) -> T {
        let mut unwritten = self.unwritten;
        let value = write_apart(self.writer, &mut unwritten, write);
        self.unwritten.catch_up(&unwritten);
        value
    }
}

#[inline]
fn write_apart<O, T>(
    writer: &mut Writer<O>,
    unwritten: &mut Unwritten,
    write: impl FnOnce(&mut BitWriter<'_, O>) -> T,
) -> T {
    let mut bits = BitWriter { writer, unwritten: *unwritten };
    let value = write(&mut bits);
    unwritten.catch_up(&bits.unwritten);
    value
}
