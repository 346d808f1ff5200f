//! Reading the fields of a bit stream.

use core::ops::{Deref, DerefMut};

use super::{BitShape, Mark, to_width};
use crate::base::limits::Nesting;
use crate::codec::bits::{Ahead, Unread};
use crate::codec::nested::{Cursor, decode_nested_bits};
use crate::codec::reader::chunk::padding_to;
use crate::field::bits::field::DecodeBits;
use crate::{BitReader, Decode, Endian, Error, ErrorKind, NoContext, Reader};

/// The cursor of generated code. It derefs to the reader for its settings, so that the code for
/// conditions, contexts and checksums is the same as in any other type.
#[derive(Debug)]
pub struct Input<'x, 'a, 'de>(pub &'x mut BitReader<'a, 'de>);

impl<'de> Deref for Input<'_, '_, 'de> {
    type Target = Reader<'de>;

    #[inline(always)]
    fn deref(&self) -> &Reader<'de> {
        self.0.reader
    }
}

impl<'de> DerefMut for Input<'_, '_, 'de> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Reader<'de> {
        self.0.reader
    }
}

impl Cursor for Input<'_, '_, '_> {
    const IS_IN_REGISTERS: bool = true;

    #[inline]
    fn nesting(&mut self) -> &mut Nesting {
        self.0.nesting()
    }
}

impl<'de> Input<'_, '_, 'de> {
    /// Where the next bit is.
    #[inline]
    #[must_use]
    pub fn offset(&self) -> Mark {
        self.0.unread.mark()
    }

    /// The offset of the next byte, which must start here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn boundary(&self) -> Result<usize, Error> {
        self.0.expect_byte().map(|()| self.0.offset().offset)
    }

    /// The offset of the byte that a value's first bit, at `start`, must be the first of.
    #[inline]
    pub fn first_byte(&self, start: Mark) -> Result<usize, Error> {
        start.place().on_byte(ErrorKind::InvalidLength)
    }

    /// Fails unless the stream has the order of a type with that `endian`.
    #[inline]
    pub fn expect_order(&self, endian: Endian) -> Result<(), Error> {
        self.0.expect_order(endian.into())
    }

    /// The reader, for a field of whole bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn lend(&mut self) -> Result<&mut Reader<'de>, Error> {
        self.0.lend()
    }

    /// Comes after that field.
    #[inline]
    pub fn resume(&mut self) {
        self.0.resume();
    }

    /// Whether no more than padding is left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at_end(&self) -> Result<bool, Error> {
        Ok(self.0.unread.left < 8 && self.0.unread.left <= self.0.most_padding()?)
    }

    /// Fails unless that is so.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect_end(&self) -> Result<(), Error> {
        let left = self.0.unread.left;
        if left <= self.0.most_padding()? { Ok(()) } else { Err(Error::trailing_bits(left)) }
    }

    /// Reads a field with `bits(width)`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bits<T: DecodeBits>(&mut self, width: usize) -> Result<T, Error> {
        let width = to_width(width, T::WIDTHS.max)?;
        T::from_bits(self.0.take(width)?, width)
    }

    /// Reads a field of any other type.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nested<T: Decode<'de>>(&mut self, context: &mut T::Context) -> Result<T, Error> {
        decode_nested_bits(self.0, context)
    }

    /// Reads magic, which may start at any bit. A wrong start is reported without waiting for the rest.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn magic(&mut self, magic: &[u8]) -> Result<(), Error> {
        let start = self.0.unread;
        for byte in magic {
            match self.0.take(8) {
                Ok(found) if found == u128::from(*byte) => {}
                Ok(_) => return Err(bad_magic(start, magic)),
                Err(_) => return Err(start.ran_out(8 * magic.len() as u64)),
            }
        }
        Ok(())
    }

    /// Steps over `size` bytes from the next bit on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pad(&mut self, size: usize) -> Result<(), Error> {
        let (unread, width) = (&mut self.0.unread, (size as u64).saturating_mul(8));
        let left = unread.left.checked_sub(width).ok_or_else(|| unread.ran_out(width))?;
        unread.restart(left);
        self.0.publish();
        Ok(())
    }

    /// Goes to the next byte that is a multiple of `alignment` after the one that `first` is in.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn align(&mut self, first: Mark, alignment: usize) -> Result<(), Error> {
        self.0.take(u32::from(self.0.offset().bit).wrapping_neg() % 8)?;
        self.pad(padding_to(self.0.offset().offset.wrapping_sub(first.place().offset), alignment)?)
    }

    /// Reads a length prefix.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn prefix<P: Decode<'de, Context = NoContext>>(
        &mut self,
        to_length: impl FnOnce(P) -> Option<usize>,
    ) -> Result<usize, Error> {
        to_length(self.nested::<P>(&mut NoContext)?).ok_or_else(|| {
            Error::new(ErrorKind::InvalidLength, "the prefix is negative, or too large for this target")
        })
    }
}

#[cold]
#[inline(never)]
fn bad_magic(mut unread: Unread<'_>, magic: &[u8]) -> Error {
    let mut found = [0; 17];
    let count = found.len().min(magic.len()).min(usize::try_from(unread.left / 8).unwrap_or(usize::MAX));
    found.iter_mut().take(count).for_each(|byte| *byte = unread.pop(8) as u8);
    Error::bad_magic(magic, found.get(..count).unwrap_or_default())
}

/// Runs `read`, which takes the bits of `shape`. If their number is fixed, one check makes its own redundant.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn read_fixed<'de, T>(
    bits: &mut BitReader<'_, 'de>,
    shape: BitShape,
    read: impl FnOnce(&mut BitReader<'_, 'de>) -> Result<T, Error>,
) -> Result<T, Error> {
    if let Some(width) = shape.width() {
        if bits.unread.left < width.into() {
            return Err(explain_cut(bits.reader.clone(), bits.unread, width, read));
        }
        bits.unread.hold(width);
    }
    read(bits)
}

/// Finds the field that the input ends in, by reading up to it. The cursor is a copy, so that the
/// caller's can stay in registers.
#[cold]
#[inline(never)]
fn explain_cut<'de, T>(
    mut reader: Reader<'de>,
    unread: Unread<'de>,
    width: u32,
    read: impl FnOnce(&mut BitReader<'_, 'de>) -> Result<T, Error>,
) -> Error {
    let whole = unread.ran_out(width.into());
    match read(&mut BitReader { reader: &mut reader, unread }) {
        Ok(_) => whole,
        Err(error) => {
            let beyond = whole.needed().unwrap_or(0).saturating_sub(error.needed().unwrap_or(0));
            error.followed_by(beyond, unread.edge)
        }
    }
}

/// Makes the cursor after an enum of one width plain to the optimiser, whichever variant was read.
#[derive(Debug)]
pub struct Rejoin(Option<Ahead>);

impl Rejoin {
    /// Comes before the variant, which has that `shape`.
    #[inline(always)]
    #[must_use]
    pub fn before(bits: &mut BitReader<'_, '_>, shape: BitShape) -> Self {
        let Some(width) = shape.width() else { return Self(None) };
        Self(Some(bits.unread.ahead(width)))
    }

    /// Comes after it.
    #[inline(always)]
    pub fn after(self, bits: &mut BitReader<'_, '_>) {
        if let Some(ahead) = self.0 {
            bits.unread.arrive(ahead);
        }
    }
}
