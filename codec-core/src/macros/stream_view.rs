//! What the views of a `#[codec(bitstream)]` struct are built on.

use crate::codec::bits::Framing;
use crate::codec::writer::{Counter, Window};
use crate::field::bitstream::{BitOffset, BitShape, Start, begin_input};
use crate::{BitOrder, BitReader, BitWriter, Endian, Error, NoContext, Output, Reader, Writer};

const FIRST: BitOffset = BitOffset { offset: 0, bit: 0 };

/// A field or filler.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// Bits of that shape.
    Bits(BitShape),
    /// Padding up to a multiple of that many bytes.
    Align(usize),
}

/// Where the `N` steps of a struct lie, as far as that is fixed. A view starts on a byte.
#[derive(Clone, Copy, Debug)]
pub struct Places<const N: usize> {
    /// The bit that each step ends before.
    ends: [u64; N],
    /// How many steps the view covers.
    count: usize,
    /// Whether one of them needs a byte boundary and is off one.
    pub is_off_byte: bool,
    /// Whether one of them has the other bit order.
    pub mixes_orders: bool,
}

#[allow(clippy::must_use_candidate, clippy::return_self_not_must_use)]
impl<const N: usize> Places<N> {
    /// Lays out the steps of a stream with that `endian`.
    pub const fn of(endian: Endian, steps: [Step; N]) -> Self {
        let mut places = Self { ends: [0; N], count: 0, is_off_byte: false, mixes_orders: false };
        while places.count < N {
            let start = places.start(places.count);
            places.ends[places.count] = match steps[places.count] {
                Step::Align(0 | usize::MAX) => break,
                Step::Align(size) => start.next_multiple_of(8 * size as u64),
                Step::Bits(shape) => {
                    let Some(width) = shape.width() else { break };
                    places.is_off_byte |= shape.needs_byte && start % 8 != 0;
                    places.mixes_orders |= !shape.suits(endian);
                    start + width as u64
                }
            };
            places.count += 1;
        }
        places
    }

    /// The same, without the fillers from the step `first` on if it ends before the step `field`.
    pub const fn without_fillers(self, first: usize, field: usize) -> Self {
        Self { count: if self.count == field { first } else { self.count }, ..self }
    }

    /// Whether a step is in the view.
    pub const fn covers(&self, step: usize) -> bool {
        step < self.count
    }

    /// The bit that a step starts at.
    pub const fn start(&self, step: usize) -> u64 {
        if step == 0 { 0 } else { self.ends[step - 1] }
    }

    /// The bit that it ends before.
    pub const fn end(&self, step: usize) -> u64 {
        self.ends[step]
    }

    /// How many bytes the view touches.
    pub const fn min_size(&self) -> usize {
        self.start(self.count).div_ceil(8) as usize
    }

    /// The error for `bytes` that are too few. `labels` are those of the steps.
    #[cold]
    pub fn cut(&self, bytes: &[u8], labels: [&'static str; N]) -> Error {
        let (len, edge) = (bytes.len() as u64 * 8, Reader::new(bytes).edge());
        let step = self.ends.iter().position(|end| *end > len).unwrap_or(0);
        let start = self.start(step);
        let error = Error::ran_out_of_bits(self.end(step) - start, len - start, edge);
        let beyond = (self.min_size() - bytes.len()).saturating_sub(error.needed().unwrap_or(0));
        offset(start).locate(error.followed_by(beyond, edge), labels[step])
    }
}

/// The place that is `position` bits into a view.
#[inline]
#[must_use]
pub const fn offset(position: u64) -> BitOffset {
    FIRST.after(position)
}

/// The shape of a list of that `shape`, which holds `count` of `element`.
#[must_use]
pub const fn counted(shape: BitShape, element: BitShape, count: usize) -> BitShape {
    if shape.is_bytes { shape } else { element.times(count) }
}

/// A cursor `start` bits into a view, whose `reader` is at the byte that holds that bit.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn input<'a, 'de>(reader: &'a mut Reader<'de>, start: u64) -> BitReader<'a, 'de> {
    let endian = reader.endian();
    let mut bits = begin_input(reader, endian);
    bits.unread.pop((start % 8).min(bits.remaining_bits()) as u32);
    bits
}

/// Overwrites the bits `start..end` of a view. `place` is the bytes that they touch. The value is tried
/// first, so an error changes nothing.
#[inline]
pub fn replace(
    (place, start, end, endian): (&mut [u8], u64, u64, Endian),
    label: &'static str,
    rehearse: impl FnMut(&mut BitWriter<'_, Counter>) -> Result<(), Error>,
    write: impl FnMut(&mut BitWriter<'_, Window<'_>>) -> Result<(), Error>,
) -> Result<(), Error> {
    let (before, after) = ((start % 8) as u32, (end.wrapping_neg() % 8) as u32);
    let [first, last] = [place.first(), place.last()].map(|byte| byte.copied().map_or(0, u128::from));
    let (head, tail) = match BitOrder::of(endian) {
        BitOrder::Msb => (first >> (8 - before), last & ((1 << after) - 1)),
        BitOrder::Lsb => (first & ((1 << before) - 1), last >> (8 - after)),
    };
    let frame = Frame { start, end, endian, label, head: (head, before), tail: (tail, after) };
    frame.around(Counter::new(), rehearse)?;
    frame.around(Window::new(place), write)
}

/// A field's place, and the bits of other fields in its first and last byte, with their number.
struct Frame {
    start: u64,
    end: u64,
    endian: Endian,
    label: &'static str,
    head: (u128, u32),
    tail: (u128, u32),
}

impl Frame {
    #[inline]
    fn around<O: Output>(
        &self,
        output: O,
        mut write: impl FnMut(&mut BitWriter<'_, O>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let start = offset(self.start);
        let mut writer = Writer { base: start.offset, ..Writer::over(output).with_endian(self.endian) };
        writer.outermost(&mut NoContext, |writer, _| {
            let mut bits = BitWriter::over(writer, BitOrder::of(self.endian), Framing::Exact);
            bits.put(self.head.0, self.head.1)?;
            write(&mut bits)?;
            if bits.position() != u64::from(start.bit) + (self.end - self.start) {
                let error = Error::mismatch("the value does not fill exactly its place in the view");
                return Err(start.locate(error, self.label));
            }
            bits.put(self.tail.0, self.tail.1)?;
            bits.finish()
        })
    }
}
