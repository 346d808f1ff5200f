//! Fields with a `text` attribute. Their extents see each code unit as a `u32`.

use crate::base::text::{Encoding, holds_nul};
use crate::field::list::extent::{check_marker, ends_in_padding, never_ends};
use crate::field::list::units::{self, Units};
use crate::field::list::{Extent, Kind};
use crate::{Endian, Error, ErrorKind, Output, Progress, Reader, Writer};

/// A string that converted text can be kept in.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold text that was converted from another encoding",
    note = "a field with `#[text(..)]` must own its text: use `String`"
)]
pub trait TextBuffer: Sized {
    /// Builds the string from the pieces that `fill` pushes. They come to about `size` bytes.
    fn build(
        size: usize,
        fill: impl FnOnce(&mut dyn FnMut(&str) -> Result<(), Error>) -> Result<(), Error>,
    ) -> Result<Self, Error>;
}

#[cfg(feature = "alloc")]
macro_rules! buffers {
    ($($string:ty),*) => {$(
        impl TextBuffer for $string {
            fn build(size: usize, fill: impl FnOnce(&mut dyn FnMut(&str) -> Result<(), Error>) -> Result<(), Error>) -> Result<Self, Error> {
                let mut text = alloc::string::String::with_capacity(size);
                fill(&mut |piece| {
                    text.push_str(piece);
                    Ok(())
                })?;
                Ok(text.into())
            }
        }
    )*};
}

#[cfg(feature = "alloc")]
buffers!(alloc::string::String, alloc::boxed::Box<str>, alloc::borrow::Cow<'_, str>);

fn unit_value(unit: &[u8], endian: Endian) -> u32 {
    let append = |value: u32, byte: &u8| (value << 8) | u32::from(*byte);
    match endian {
        Endian::Big => unit.iter().fold(0, append),
        Endian::Little => unit.iter().rev().fold(0, append),
    }
}

fn read<'de, C: Encoding, E: Extent<u32>>(
    reader: &mut Reader<'de>,
    extent: &mut E,
    progress: &mut Progress,
) -> Result<Units<'de>, Error> {
    const { assert!(matches!(C::UNIT_SIZE, 1 | 2 | 4), "a code unit has 1, 2 or 4 bytes") };
    let endian = reader.endian();
    units::read_text(reader, C::UNIT_SIZE, extent, progress, |extent, unit| {
        extent.is_end(&unit_value(unit, endian))
    })
}

/// Moves past text.
pub fn skim_text<C: Encoding, E: Extent<u32>>(
    reader: &mut Reader<'_>,
    _: &C,
    extent: &mut E,
    progress: &mut Progress,
) -> Result<(), Error> {
    read::<C, E>(reader, extent, progress).map(drop)
}

/// Reads text.
pub fn decode_text<S: TextBuffer, C: Encoding, E: Extent<u32>>(
    reader: &mut Reader<'_>,
    encoding: &C,
    extent: &mut E,
) -> Result<S, Error> {
    /// The longest character of any encoding: a surrogate pair in modified UTF-8.
    const LONGEST: usize = 6;

    let Units { bytes, is_cut } = read::<C, E>(reader, extent, &mut Progress::off())?;
    let convert = |bytes: &[u8]| {
        S::build(bytes.len() / C::UNIT_SIZE, |push| encoding.decode(bytes, reader.endian(), push))
    };
    let error = match convert(bytes) {
        Err(error) if is_cut && error.kind() == ErrorKind::InvalidText => error,
        result => return result,
    };
    // The cut may have split a character.
    for lost in 1..LONGEST.div_ceil(C::UNIT_SIZE) {
        let Some(whole) = bytes.len().checked_sub(lost * C::UNIT_SIZE).and_then(|len| bytes.get(..len))
        else {
            break;
        };
        if let Ok(text) = convert(whole) {
            extent.lost(lost);
            return Ok(text);
        }
    }
    Err(error)
}

/// The number of code units in text.
pub fn text_len<C: Encoding>(text: &str, encoding: &C) -> Result<usize, Error> {
    let mut size = 0_usize;
    encoding.encode(text, Endian::Little, |bytes| {
        size = size.saturating_add(bytes.len());
        Ok(())
    })?;
    Ok(size / C::UNIT_SIZE)
}

/// Writes text.
pub fn encode_text<C: Encoding, E: Extent<u32>, O: Output>(
    text: &str,
    writer: &mut Writer<O>,
    encoding: &C,
    extent: &mut E,
) -> Result<(), Error> {
    let endian = writer.endian();
    let padding = writer
        .region
        .padding
        .filter(|_| E::KIND == Kind::Rest)
        .map(|byte| unit_value(&[byte; 4][..C::UNIT_SIZE], endian));
    let mut last = None;
    encoding.encode(text, endian, |bytes| {
        if E::KIND.is_marked() || padding.is_some() {
            for unit in bytes.chunks_exact(C::UNIT_SIZE).map(|unit| unit_value(unit, endian)) {
                if unit == 0 && padding == Some(0) {
                    return Err(holds_nul());
                }
                last.replace(unit).map_or(Ok(()), |earlier| check_marker(extent, &earlier, false))?;
            }
        }
        writer.write_bytes(bytes)
    })?;
    match last {
        Some(_) if last == padding => return Err(ends_in_padding()),
        Some(last) => check_marker(extent, &last, true)?,
        None if E::KIND == Kind::Until => return Err(never_ends()),
        None => {}
    }
    if E::KIND == Kind::Rest {
        writer.end_here();
    }
    let Some(&terminator) = extent.terminator() else { return Ok(()) };
    let (big, little) = (terminator.to_be_bytes(), terminator.to_le_bytes());
    let unit = if endian == Endian::Big { &big[4 - C::UNIT_SIZE..] } else { &little[..C::UNIT_SIZE] };
    if unit_value(unit, endian) != terminator {
        return Err(Error::new(ErrorKind::OutOfRange, "the terminator does not fit a code unit"));
    }
    writer.write_bytes(unit)
}
