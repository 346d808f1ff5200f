//! Lists with `#[bits(N)]` elements. Such a list is a run of its own, padded to a whole byte.

use super::extent::{Len, ends_in_padding};
use super::{Extent, Grow, Kind, Progress, units};
use crate::codec::reader::region::Tail;
use crate::field::bits::field::{DecodeBits, EncodeBits};
use crate::field::bits::run::{Order, read_field};
use crate::{Error, ErrorKind, Output, Reader, Writer};

/// A list that packed elements can be read into.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot hold packed bits",
    note = "a list with `#[bits(N)]` must own its elements: use a `Vec` or an array"
)]
pub trait Collect: Sized {
    /// The element.
    type Item;

    /// Builds the list from the elements `0..count`.
    fn collect(count: usize, element: impl FnMut(usize) -> Result<Self::Item, Error>) -> Result<Self, Error>;
}

impl<L: Grow> Collect for L {
    type Item = L::Item;

    #[inline]
    fn collect(
        count: usize,
        mut element: impl FnMut(usize) -> Result<L::Item, Error>,
    ) -> Result<Self, Error> {
        let mut list = L::start(count);
        for index in 0..count {
            L::push(&mut list, element(index)?)?;
        }
        Ok(L::finish(list))
    }
}

/// The bytes of a packed list, and how many elements they hold.
pub(crate) fn read_run<'de, E: Extent<u8>>(
    reader: &mut Reader<'de>,
    extent: &mut E,
    width: u32,
) -> Result<(&'de [u8], usize), Error> {
    let fitting =
        |bytes: &[u8]| usize::try_from(bytes.len() as u128 * 8 / u128::from(width)).unwrap_or(usize::MAX);
    let size_of = |count: usize| (count as u128 * u128::from(width)).div_ceil(8);
    let no_marker = |_: &mut Len, _| Ok(false);
    let mut count = extent.announced();
    if E::KIND == Kind::Rest {
        reader.await_end()?;
        let content = reader.rest.len() - reader.padding_len();
        count = fitting(reader.rest.get(..content).unwrap_or_default());
        if reader.region.tail != Tail::Cut && size_of(count) < content as u128 {
            count = count.saturating_add(1);
        }
    } else if E::KIND == Kind::UpTo && reader.await_end().is_ok() {
        count = count.min(fitting(reader.rest));
    }
    let Ok(size) = usize::try_from(size_of(count)) else {
        return Err(Error::with_number(
            ErrorKind::InvalidLength,
            "the size of {} elements overflows",
            count as i128,
        ));
    };
    let bytes = units::read::<u8, _>(reader, 1, &mut Len(size), &mut Progress::off(), no_marker)?.bytes;
    if E::KIND == Kind::Rest || count < extent.announced() {
        reader.take_rest();
    }
    extent.found(count);
    Ok((bytes, count))
}

/// Moves past a packed list.
pub fn skim_packed<E: Extent<u8>>(reader: &mut Reader<'_>, extent: &mut E, width: u32) -> Result<(), Error> {
    read_run(reader, extent, width).map(drop)
}

/// Reads a packed list. `high_first` is the type's `bit_order`, if it states one.
pub fn decode_packed<L, E>(
    reader: &mut Reader<'_>,
    extent: &mut E,
    width: u32,
    high_first: Option<bool>,
) -> Result<L, Error>
where
    L: Collect<Item: DecodeBits>,
    E: Extent<u8>,
{
    let (start, order) = (reader.offset(), Order::new(reader.endian, high_first));
    let (bytes, count) = read_run(reader, extent, width)?;
    L::collect(count, |index| {
        let first_bit = index as u64 * u64::from(width);
        DecodeBits::from_bits(read_field(bytes, first_bit, width, order), width).map_err(|error| {
            error.in_element(index, start.wrapping_add(order.first_byte(bytes.len(), first_bit, width)))
        })
    })
}

/// Writes a packed list.
pub fn encode_packed<T: EncodeBits, E: Extent<u8>, O: Output>(
    elements: &[T],
    writer: &mut Writer<O>,
    extent: &mut E,
    width: u32,
    high_first: Option<bool>,
) -> Result<(), Error> {
    let (start, order) = (writer.offset(), Order::new(writer.endian, high_first));
    let bits = elements.len() as u128 * u128::from(width);
    let size = usize::try_from(bits.div_ceil(8)).unwrap_or(usize::MAX);
    // A list that falls short is read to the end of the input, as one without a length is.
    let is_open = E::KIND == Kind::Rest || extent.announced() > elements.len();
    if is_open && bits.next_multiple_of(8) - bits >= u128::from(width) {
        return Err(Error::mismatch("the bits that pad the last byte would read as an element"));
    }
    let at = writer.output.len();
    writer.write_repeated(0, size)?;
    // Kept apart from the output, which may only count.
    let mut last_byte = 0;
    for (index, element) in elements.iter().enumerate() {
        let first_bit = index as u64 * u64::from(width);
        let raw = element.to_bits(width).map_err(|error| {
            error.in_element(index, start.wrapping_add(order.first_byte(size, first_bit, width)))
        })?;
        let run = writer.output.written().get_mut(at..).unwrap_or_default();
        order.scatter(size, first_bit, width, raw, |byte, bits| {
            if let Some(byte) = run.get_mut(byte) {
                *byte |= bits;
            }
            if byte + 1 == size {
                last_byte |= bits;
            }
        });
    }
    if E::KIND == Kind::Rest {
        if size > 0 && writer.region.padding == Some(last_byte) {
            return Err(ends_in_padding());
        }
        writer.end_here();
    }
    Ok(())
}
