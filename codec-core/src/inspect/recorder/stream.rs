//! Recording the values of a bit stream.

use core::any::type_name;

use super::{BitPlace, InspectBits, Recorder};
use crate::codec::nested::Call;
use crate::field::bits::run::Order;
use crate::field::bitstream::{Input, begin_input, end_input};
use crate::field::list::{Extent, Kind};
use crate::inspect::mark::Standing;
use crate::inspect::span::Span;
use crate::inspect::types::LISTED_NUMBERS;
use crate::inspect::{Inspect, Node, Role, Value};
use crate::{BitReader, Context, Endian, Error, ErrorKind, Reader};

#[doc(hidden)]
impl Recorder {
    /// Runs `read` on a stream that starts at the reader, and adds the bits that fill its last byte as
    /// padding of the field `name`.
    pub fn padded<'de, T>(
        &mut self,
        name: &'static str,
        reader: &mut Reader<'de>,
        endian: Endian,
        read: impl FnOnce(&mut BitReader<'_, 'de>, &mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (depth, mut bits) = (self.depth(), begin_input(reader, endian));
        // Only here is it still known at which bit an error was met.
        let value = read(&mut bits, self).inspect_err(|error| self.fail(depth, &bits, error))?;
        self.pad_byte(name, &bits);
        end_input(bits);
        Ok(value)
    }

    /// Reads a field with `bits(width)`, and says what it holds.
    pub fn stream_bits<T: InspectBits>(
        &mut self,
        input: &mut Input<'_, '_, '_>,
        width: usize,
    ) -> Result<T, Error> {
        let start = self.locate(input).cursor;
        let peek = |width| Some((width, { input.0.unread }.take(width).ok()?));
        let found = u32::try_from(width).ok().filter(|width| *width <= T::WIDTHS.max).and_then(peek);
        if let Some((width, raw)) = found {
            (self.current.node.span, self.current.is_placed) =
                (Span::between(start, start.after(width.into())), true);
            let (size, order) = (self.current.node.span.size(), Order::new(input.0.order().endian(), None));
            self.set_value(Value::Unsigned(raw));
            T::explain_bits(
                BitPlace { start: start.offset, size, order, first: start.bit.into(), width, raw },
                self,
            );
        }
        input.bits::<T>(width).inspect(|value| value.describe_bits(self))
    }

    /// Explains a field that has a codec of its own, as `decode_nested_bits` reads it.
    pub fn nested_bits<'de, T: Inspect<'de>>(
        &mut self,
        bits: &mut BitReader<'_, 'de>,
        context: &mut T::Context,
    ) -> Result<T, Error> {
        Call::around(bits, T::__FACTS.is_opaque, |bits| T::__explain_bits(bits, context, self))
    }

    /// Folds the element that was just begun, if its list of numbers or bit fields is long.
    pub fn limit_elements(&mut self) {
        self.current.is_surplus |= self.current.node.index >= LISTED_NUMBERS;
    }

    /// Ends a list whose elements were recorded, with its terminator as the last of them.
    pub fn end_stream_list<T, E: Extent<T>>(&mut self, _: &E) {
        if E::KIND == Kind::Terminator {
            self.drop_element();
            self.current.trailer = Some((self.current.last_element, Role::Terminator));
        }
        self.count_elements();
    }
}

impl Recorder {
    /// Reads an element of a list, array or tuple.
    pub(in crate::inspect) fn value_in_stream<'de, T: Inspect<'de>>(
        &mut self,
        role: Role,
        name: &'static str,
        bits: &mut BitReader<'_, 'de>,
        context: &mut T::Context,
    ) -> Result<T, Error> {
        self.open(role, name, type_name::<T>(), bits);
        if const { crate::codec::decode::is_number::<T>() } {
            self.limit_elements();
        }
        let value = T::__explain_bits(bits, context, self)?;
        value.describe(self);
        self.close(bits);
        Ok(value)
    }

    /// Reads a value with `decode`, and shows the parts that `explain` finds if it was read as whole bytes.
    ///
    /// A hand-written type does not say whether it has a form of its own in bits, so that is found out by trial.
    pub(in crate::inspect) fn try_in_bytes<'de, T, C: Context>(
        &mut self,
        bits: &mut BitReader<'_, 'de>,
        context: &mut C,
        decode: impl FnOnce(&mut BitReader<'_, 'de>, &mut C) -> Result<T, Error>,
        explain: impl FnOnce(&mut Reader<'de>, &mut C, &mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let Ok(mut reader) = bits.lend().cloned() else { return decode(bits, context) };
        let mut state = context.snapshot();
        let decoded = decode(bits, context);
        if decoded.is_ok() && !(bits.is_aligned() && bits.reader.offset() == bits.offset().offset) {
            return decoded;
        }
        let (depth, frame, problems) = (self.depth(), self.current.clone(), self.problems);
        let explained = explain(&mut reader, &mut state, self).map(drop);
        let agrees = match (&decoded, &explained) {
            (Ok(_), Ok(())) => reader.offset() == bits.reader.offset(),
            (Err(decoded), Err(explained)) => {
                let has_parts = self.depth() > depth || !self.current.children.is_empty();
                has_parts && decoded.kind() == explained.kind()
            }
            _ => false,
        };
        if !agrees {
            self.outer.truncate(depth);
            (self.current, self.problems) = (frame, problems);
        } else if let Err(error) = &explained {
            self.fail(depth, &reader, error);
        }
        decoded
    }

    /// Explains the outermost value of input whose length is in bits. `error` is what decoding gave.
    pub(in crate::inspect) fn root_of_bits<'de, T: Inspect<'de>>(
        mut self,
        bits: &mut BitReader<'_, 'de>,
        context: &mut T::Context,
        error: Option<&Error>,
    ) -> Node {
        self.open(Role::Field, "", type_name::<T>(), bits);
        let explained = T::__explain_bits(bits, context, &mut self).map(|value| value.describe(&mut self));
        let (stand, is_read) = (self.locate(bits), explained.is_ok());
        let trailing = error.filter(|error| is_read && error.kind() == ErrorKind::TrailingBytes);
        match (explained, error) {
            (Ok(()), Some(_)) if trailing.is_some() => self.close_at(stand.cursor),
            (Ok(()), Some(error)) => {
                self.current.subject = None;
                self.fail(0, bits, error);
            }
            (Err(error), Some(_)) => self.fail(0, bits, &error),
            (Ok(()), None) => {
                // Any bits that are left lie before the targets of offsets.
                self.pad_byte("", bits);
                self.close_at(stand.end);
            }
            // Explaining takes more stack than decoding.
            (Err(error), None) => {
                self.fail(1, bits, &error);
                self.close_at(stand.end);
            }
        }
        error.inspect(|error| self.restate(error));
        let mut root = self.current.children.swap_remove(0);
        if let Some(error) = trailing {
            Self::add_trailing_bits(&mut root, stand.cursor, stand.end, error);
        }
        root
    }

    /// Adds the bits from the cursor to the end of its byte.
    fn pad_byte(&mut self, name: &'static str, bits: &impl Standing) {
        let stand = self.locate(bits);
        let next = stand.cursor.after(u64::from(stand.cursor.bit.wrapping_neg() % 8));
        let span = Span::between(stand.cursor, if stand.end.is_before(next) { stand.end } else { next });
        if span.size() > 0 {
            self.attach(Node::raw(Role::Padding, name, span));
        }
    }
}
