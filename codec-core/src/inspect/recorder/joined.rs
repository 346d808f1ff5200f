//! Recording the fields of a bit-stream type that is one bit field of its holder.
//!
//! It is read from a copy of that field's integer, so its nodes are moved to where those bits lie.

use core::mem;

use super::Recorder;
use crate::field::bits::run::Order;
use crate::field::bitstream::read_integer;
use crate::inspect::span::Span;
use crate::inspect::{Inspect, Node, Value};
use crate::{BitOrder, NoContext};

/// A bit field, in a run or a bit stream.
#[derive(Clone, Copy, Debug)]
pub struct BitPlace {
    /// The offset and size of the bytes that it is among, and how fields lie in them.
    pub(super) start: usize,
    pub(super) size: usize,
    pub(super) order: Order,
    pub(super) first: u64,
    pub(super) width: u32,
    pub(super) raw: u128,
}

impl BitPlace {
    /// Moves a node that was read from a stream of that `order` over the field's integer.
    fn adopt(self, node: &mut Node, order: BitOrder) {
        let (mark, len) = (node.span.start_mark(Some(order)), node.span.bit_len());
        let mut from = mark.offset as u64 * 8 + u64::from(mark.bit);
        if self.order.high_first != (order == BitOrder::Msb) {
            from = u64::from(self.width).saturating_sub(from + len);
        }
        let span_of = |from, len| Span::in_run(self.start, self.size, self.order, from..from + len);
        node.span = span_of(self.first + from, len);
        if len == 0 {
            let start = span_of(self.first, self.width.into()).start;
            node.span = Span::whole(start, start);
        }
        node.children.iter_mut().for_each(|child| self.adopt(child, order));
    }
}

#[doc(hidden)]
impl Recorder {
    /// Records the parts of the `T` at `place`, up to any that is bad.
    pub fn joined<T: for<'de> Inspect<'de, Context = NoContext>>(&mut self, place: BitPlace) {
        let (depth, origin) = (self.depth(), mem::take(&mut self.origin));
        // The holder reads the value itself, and meets any error again.
        let _ = read_integer(&<T as crate::Decode>::__FACTS, place.raw, place.width, |bits| {
            self.set_value(Value::None);
            if let Err(error) = T::__explain_bits(bits, &mut NoContext, self) {
                self.fail(depth, bits, &error.unplaced());
            }
            self.current.children.iter_mut().for_each(|child| place.adopt(child, bits.order()));
            Ok(())
        });
        self.origin = origin;
    }
}
