//! Seeing that no earlier variant would take the bytes of one that was written.
//!
//! Each is tried on those bytes as on a stream, since what follows them is not known yet. If one would
//! wait for more, it is tried as at the end of the input, and then nothing may follow.

use super::contradicts;
use crate::codec::bits::{Framing, Mark, Unread};
use crate::codec::facts::{Facts, LOOKAHEAD, Offsets};
use crate::codec::reader::region::Tail;
use crate::codec::writer::region::end_region;
use crate::field::measure::write_position;
use crate::{BitReader, BitWriter, Error, ErrorKind, Output, Reader, Writer};

/// The variants that come before the one that was written.
#[derive(Debug)]
pub struct Rivals {
    /// The names of all variants.
    pub names: &'static [&'static str],
    /// See [`Untagged::LEADS`](super::Untagged::LEADS).
    pub leads: &'static [&'static [u8]],
    /// How many come before it.
    pub count: usize,
    /// Those of the enum's `Decode`.
    pub facts: Facts,
    /// The indexes of those that name `wire_offset!`.
    pub ask_offset: &'static [usize],
    /// The indexes of those that name `input_size!`.
    pub ask_size: &'static [usize],
    /// What that gives them.
    pub input_size: usize,
}

impl Rivals {
    /// Whether there are any, and final bytes to try them on.
    #[inline]
    fn can_be_tried<O: Output>(&self, writer: &mut Writer<O>) -> bool {
        writer.pass.is_unproved |= O::COUNTS && self.count > 0;
        self.count > 0 && !O::COUNTS && !writer.pass.is_provisional
    }

    /// Whether any of them is refuted only if nothing follows the bytes from `start` on.
    #[inline]
    fn need_end<O: Output>(
        &self,
        writer: &mut Writer<O>,
        start: usize,
        mut read: impl FnMut(usize, &mut Reader<'_>) -> Result<(), Error>,
    ) -> Result<bool, Error> {
        let (endian, nesting, verifies_checksums) =
            (writer.endian, writer.nesting, writer.computes_checksums);
        let tail = writer.region.padding.map_or(Tail::Exact, Tail::Padded);
        let at = start.wrapping_sub(writer.base);
        let before = if self.ask_offset.iter().any(|index| *index < self.count) {
            write_position(writer, start)
        } else {
            start.wrapping_sub(writer.origin.offset)
        };
        // The target of an `at` field is written apart from the bytes before it.
        let origin = at.checked_sub(before);
        let written = &*writer.written();
        let [bytes, input] = [at, origin.unwrap_or(at)].map(|from| written.get(from..).unwrap_or_default());
        let would_mismeasure = |index| {
            origin.is_none() && self.ask_offset.contains(&index)
                || (origin.is_none() || self.input_size != input.len()) && self.ask_size.contains(&index)
        };
        let mut needs_end = false;
        for (index, (name, lead)) in self.names.iter().zip(self.leads).enumerate().take(self.count) {
            for is_unfinished in [true, false].into_iter().filter(|_| !contradicts(bytes, lead)) {
                if would_mismeasure(index) {
                    return Err(refuse(
                        "the earlier variant `{}` measures input that is not written yet",
                        name,
                    ));
                }
                let mut reader = Reader { endian, nesting, verifies_checksums, ..Reader::for_prefix(bytes) };
                (reader.region.is_unfinished, reader.region.tail) = (is_unfinished, tail);
                (reader.origin.input, reader.origin.offset) = (input, bytes.len().wrapping_sub(input.len()));
                let edge = reader.edge();
                let Err(error) = read(index, &mut reader) else {
                    return Err(refuse("these bytes would be read as the earlier variant `{}`", name));
                };
                let (allowance, waits) = (reader.offsets.allowance, error.needed().is_some());
                let may_have_jumped = allowance.is_touched() || waits && !error.ran_into(edge);
                if allowance.is_in_use()
                    || may_have_jumped && self.facts.offsets_within(LOOKAHEAD) == Offsets::Yes
                {
                    return Err(refuse(
                        "only bytes behind an offset could rule out the earlier variant `{}`",
                        name,
                    ));
                } else if error.kind() == ErrorKind::LimitExceeded {
                    return Err(error.unplaced());
                } else if !waits {
                    break;
                }
                needs_end = true;
            }
        }
        Ok(needs_end)
    }
}

#[cold]
fn refuse(template: &'static str, name: &'static str) -> Error {
    Error::with_source(ErrorKind::Mismatch, template, name, 0)
}

/// Checks the variant that was written from `start` on. `read` tries the one with an index.
#[inline]
pub fn check<O: Output>(
    writer: &mut Writer<O>,
    start: usize,
    rivals: &Rivals,
    read: impl FnMut(usize, &mut Reader<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    if rivals.can_be_tried(writer) && rivals.need_end(writer, start, read)? {
        end_region(writer);
    }
    Ok(())
}

/// The same in a bit stream.
#[inline]
pub fn check_bits<O: Output>(
    bits: &mut BitWriter<'_, O>,
    start: Mark,
    rivals: &Rivals,
    mut read: impl FnMut(usize, &mut BitReader<'_, '_>) -> Result<(), Error>,
) -> Result<(), Error> {
    if !rivals.can_be_tried(bits.writer) {
        return Ok(());
    }
    let start = start.place();
    let (end, order, is_exact) = (bits.offset(), bits.order(), bits.unwritten.framing == Framing::Exact);
    // In the last byte, another field's bits may take the place of the padding.
    let is_followed = bits.unwritten.is_followed && !bits.is_aligned() && !is_exact;
    let whole = end.offset.wrapping_sub(start.offset);
    let read = |index, reader: &mut Reader<'_>| {
        let bytes = reader.rest;
        let (len, framing) = match is_exact || reader.region.is_unfinished {
            true => (whole as u64 * 8 + u64::from(end.bit), Framing::Exact),
            false => (bytes.len() as u64 * 8, Framing::Padded),
        };
        let mut unread = Unread::new(reader, bytes, len, order, framing);
        reader.rest = bytes.get(..(len / 8) as usize).unwrap_or_default();
        reader.region.end = reader.rest.len();
        unread.take(start.bit.into())?;
        read(index, &mut BitReader { reader, unread })
    };
    match bits.with_all_bits(|writer| rivals.need_end(writer, start.offset, read))?? {
        true if is_followed => {
            Err(Error::mismatch("an earlier variant could take these bits and those that follow"))
        }
        true => bits.end_here(u32::MAX),
        false => Ok(()),
    }
}
