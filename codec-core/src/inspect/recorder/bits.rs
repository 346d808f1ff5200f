//! Recording bit fields.

use core::any::type_name;
use core::ops::Range;

use super::{BitPlace, Recorder};
use crate::field::bits::field::DecodeBits;
use crate::field::bits::run::{Order, read_field};
use crate::inspect::span::Span;
use crate::inspect::types::LISTED_NUMBERS;
use crate::inspect::{Node, Outline, Role, Value};
use crate::{Error, Reader};

/// A type that can say what a bit field means.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot explain its bits",
    label = "does not implement `Inspect`",
    note = "add `#[derive(Inspect)]` to the type"
)]
pub trait InspectBits: DecodeBits {
    /// Like [`Inspect::describe`](crate::Inspect::describe). The value is the bits, until this sets another.
    fn describe_bits(&self, _recorder: &mut Recorder) {}

    /// For a bit-stream type, records the parts of the field at `place`.
    fn explain_bits(_place: BitPlace, _recorder: &mut Recorder) {}

    /// For an enum, the names of its values.
    fn outline_bits() -> Outline {
        Outline::new()
    }
}

/// A run of bit fields in the input.
#[derive(Clone, Copy, Debug)]
pub struct RunPlace<'a> {
    /// Its offset.
    pub start: usize,
    /// Its bytes.
    pub bytes: &'a [u8],
    /// How its fields lie in them.
    pub order: Order,
}

/// The next `N` bytes, with zeros for those that are missing, so that the fields before a cut can be shown.
#[must_use]
pub fn peek_run<const N: usize>(reader: &Reader<'_>) -> [u8; N] {
    let mut run = [0; N];
    run.iter_mut().zip(reader.remaining()).for_each(|(slot, byte)| *slot = *byte);
    run
}

#[doc(hidden)]
impl Recorder {
    /// Begins a node for the `bits` of a run.
    pub fn open_bits(
        &mut self,
        role: Role,
        name: &'static str,
        type_path: &'static str,
        run: RunPlace<'_>,
        bits: Range<u64>,
    ) {
        self.begin(Node { type_path, ..Node::new(role, name, self.span_in(run, bits)) });
        self.current.is_placed = true;
    }

    /// Begins a node for as many of a field's `bits` as the input has.
    pub fn open_cut_bits(
        &mut self,
        name: &'static str,
        type_path: &'static str,
        run: RunPlace<'_>,
        bits: Range<u64>,
        reader: &Reader<'_>,
    ) {
        self.open_bits(Role::Field, name, type_path, run, bits);
        self.current.node.span = self.current.node.span.before(self.place(reader.region.end));
    }

    /// Records the parts of a bit field that has some, before its value is read.
    pub fn bit_parts<T: InspectBits>(&mut self, run: RunPlace<'_>, first: u64, width: u32) {
        let (start, size, order) = (self.place(run.start), run.bytes.len(), run.order);
        let raw = read_field(run.bytes, first, width, order);
        T::explain_bits(BitPlace { start, size, order, first, width, raw }, self);
    }

    /// Says what a bit field holds.
    pub fn describe_bits<T: InspectBits>(
        &mut self,
        run: RunPlace<'_>,
        first_bit: u64,
        width: u32,
        value: &T,
    ) {
        if self.current.children.is_empty() {
            self.set_value(Value::Unsigned(read_field(run.bytes, first_bit, width, run.order)));
        }
        value.describe_bits(self);
    }

    /// Records `count` elements of `width` bits, up to the first that is bad.
    pub fn bit_elements<T: InspectBits>(
        &mut self,
        run: RunPlace<'_>,
        first_bit: u64,
        width: u32,
        count: usize,
        reader: &Reader<'_>,
    ) {
        let bit_of = |index: usize| first_bit + index as u64 * u64::from(width);
        let read = |index| T::from_bits(read_field(run.bytes, bit_of(index), width, run.order), width);
        let record = |recorder: &mut Self, index: usize| -> Result<(), Error> {
            let depth = recorder.depth();
            recorder.open_bits(Role::Element, "", type_name::<T>(), run, bit_of(index)..bit_of(index + 1));
            // Folding these one by one would lose the bits that they share bytes with.
            recorder.current.is_surplus = false;
            recorder.bit_parts::<T>(run, bit_of(index), width);
            let result = read(index).map(|value| recorder.describe_bits(run, bit_of(index), width, &value));
            recorder.end(depth, reader, result.as_ref().err());
            result
        };
        let good = (0..count).position(|index| read(index).is_err()).unwrap_or(count);
        let listed = if self.room == 0 { 0 } else { good.min(LISTED_NUMBERS) };
        let _ = (0..listed).try_for_each(|index| record(self, index));
        if listed < good {
            self.fold_span(self.span_in(run, bit_of(listed)..bit_of(good)), Some(good - listed));
        }
        if good == count || record(self, good).is_ok() {
            self.count_elements();
        }
    }
}

impl Recorder {
    /// Adds the bits that fill the last byte of a packed list.
    pub(in crate::inspect) fn bit_padding(&mut self, run: RunPlace<'_>, used: u64) {
        let all = run.bytes.len() as u64 * 8;
        if used < all && !self.current.is_excused {
            self.attach(Node::raw(Role::Padding, "", self.span_in(run, used..all)));
        }
    }

    fn span_in(&self, run: RunPlace<'_>, bits: Range<u64>) -> Span {
        Span::in_run(self.place(run.start), run.bytes.len(), run.order, bits)
    }
}
