//! Building the tree while a value is read.
//!
//! The nodes that are being read form a stack. An error returns past the code that would close
//! them, so whoever stops the error closes them with [`Recorder::fail`].

mod amend;
mod bits;
mod each;
mod events;
mod failure;
mod finish;
mod joined;
mod stream;

use alloc::string::ToString;
use alloc::vec::Vec;
use core::any::type_name;
use core::fmt;

pub use self::bits::{InspectBits, RunPlace, peek_run};
pub use self::joined::BitPlace;
use super::mark::{Mark, Stand, Standing};
use super::span::Span;
use super::{Inspect, Node, Role, Value};
use crate::codec::nested::Call;
use crate::{Error, Reader};

/// Takes down the parts of a value for [`Inspect::explain`].
///
/// Its methods add to the node of the value that is being read. Bytes that a value consumes
/// outside its parts become [`Role::Unexplained`] nodes.
///
/// ```
/// use codec_core::inspect::Recorder;
/// use codec_core::{Decode, Error, Inspect, NoContext, Reader};
///
/// /// A count of words, and the words.
/// struct Block<'a>(&'a [u8]);
///
/// impl<'de> Decode<'de> for Block<'de> {
///     type Context = NoContext;
///
///     fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
///         let words: u8 = reader.read()?;
///         reader.read_bytes(usize::from(words) * 2).map(Self)
///     }
/// }
///
/// impl<'de> Inspect<'de> for Block<'de> {
///     fn explain(reader: &mut Reader<'de>, none: &mut NoContext, recorder: &mut Recorder) -> Result<Self, Error> {
///         let words: u8 = recorder.field("words", reader, none)?;
///         recorder.part("data", reader, |reader, _| reader.read_bytes(usize::from(words) * 2)).map(Self)
///     }
/// }
///
/// assert_eq!(Block::inspect(b"\x01hi").root().field("data").unwrap().range(), 1..3);
/// ```
#[derive(Debug)]
pub struct Recorder {
    /// The innermost node that is being read. At first it stands for the root's parent.
    current: Frame,
    outer: Vec<Frame>,
    /// The offset of the input's first byte.
    origin: usize,
    /// How many more nodes are kept. Later ones are folded, unless they have a problem.
    room: usize,
    /// How many more nodes and bytes may be visited in lists that decoding itself does not enter.
    effort: usize,
    problems: usize,
}

/// A node that is being read.
#[derive(Clone, Debug)]
struct Frame {
    node: Node,
    start: Mark,
    children: Vec<Node>,
    /// How many elements were begun.
    elements: usize,
    /// Where the last of them starts.
    last_element: Mark,
    /// The name and type of the field that errors outside any child are about.
    subject: Option<(&'static str, &'static str)>,
    /// Where a list's elements end, and what the bytes after them are.
    trailer: Option<(Mark, Role)>,
    /// Whether its span was known from the start, as a bit field's is.
    is_placed: bool,
    /// Whether the children that come now lie behind an offset.
    displaces: bool,
    /// Whether it was begun when there was no more room.
    is_surplus: bool,
    /// Whether a child has taken the blame for the error that is on its way out.
    is_excused: bool,
}

impl Frame {
    fn new(node: Node, is_surplus: bool) -> Self {
        let start = Mark::byte(node.span.start);
        Self {
            node,
            start,
            last_element: start,
            children: Vec::new(),
            elements: 0,
            subject: None,
            trailer: None,
            is_placed: false,
            displaces: false,
            is_surplus,
            is_excused: false,
        }
    }
}

impl Recorder {
    /// Reads a `T` as the field `name`.
    ///
    /// # Errors
    ///
    /// If the next bytes are no `T`. They are then marked.
    pub fn field<'de, T: Inspect<'de>>(
        &mut self,
        name: &'static str,
        reader: &mut Reader<'de>,
        context: &mut T::Context,
    ) -> Result<T, Error> {
        self.value(Role::Field, name, reader, context)
    }

    /// Reads a `T` as the next element of a list.
    ///
    /// # Errors
    ///
    /// If the next bytes are no `T`. They are then marked.
    pub fn element<'de, T: Inspect<'de>>(
        &mut self,
        reader: &mut Reader<'de>,
        context: &mut T::Context,
    ) -> Result<T, Error> {
        self.value(Role::Element, "", reader, context)
    }

    /// Makes the field `name` of what `read` consumes. What `read` records goes into that field.
    ///
    /// # Errors
    ///
    /// If `read` fails. Its bytes are then marked.
    pub fn part<'de, T>(
        &mut self,
        name: &'static str,
        reader: &mut Reader<'de>,
        read: impl FnOnce(&mut Reader<'de>, &mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let depth = self.depth();
        self.open(Role::Field, name, "", reader);
        let result = read(reader, self);
        self.end(depth, reader, result.as_ref().err());
        result
    }

    /// Says what the bits were read as.
    pub fn set_value(&mut self, value: Value) {
        self.current.node.value = value;
    }

    /// Gives the value a short text of its own. A dump shows that in place of its parts.
    pub fn set_label(&mut self, label: impl fmt::Display) {
        let node = &mut self.current.node;
        (node.label, node.is_captioned) = (Some(label.to_string().into()), false);
    }
}

impl Recorder {
    pub(super) fn new(reader: &Reader<'_>) -> Self {
        /// Enough for eight flags in each byte, each in a wrapper.
        const NODES_PER_BYTE: usize = 16;
        const FEWEST_NODES: usize = 1 << 12;
        const MOST_NODES: usize = 1 << 20;

        let nodes = reader.origin.input.len().saturating_mul(NODES_PER_BYTE).saturating_add(FEWEST_NODES);
        Self {
            current: Frame::new(Node::new(Role::Field, "", Span::whole(0, 0)), false),
            outer: Vec::new(),
            origin: reader.origin.offset,
            room: nodes.min(MOST_NODES),
            effort: nodes.saturating_mul(16),
            problems: 0,
        }
    }

    /// Explains the outermost value. `outcome` is where decoding ended, or its error.
    pub(super) fn root<'de, T: Inspect<'de>>(
        mut self,
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        outcome: &Result<usize, Error>,
    ) -> Node {
        self.open(Role::Field, "", type_name::<T>(), reader);
        let explained = T::explain(reader, context, &mut self).map(|value| value.describe(&mut self));
        match (explained, outcome) {
            (Ok(()), Ok(end)) => self.close_at(Mark::byte(self.place(*end))),
            (Ok(()), Err(error)) => self.fail(0, reader, error),
            (Err(error), Err(_)) => self.fail(0, reader, &error),
            // Explaining takes more stack than decoding, and a hand-written impl may be wrong.
            (Err(error), Ok(end)) => {
                self.fail(1, reader, &error);
                self.close_at(Mark::byte(self.place(*end)));
            }
        }
        if let Err(error) = outcome {
            self.restate(error);
        }
        self.current.children.swap_remove(0)
    }

    fn value<'de, T: Inspect<'de>>(
        &mut self,
        role: Role,
        name: &'static str,
        reader: &mut Reader<'de>,
        context: &mut T::Context,
    ) -> Result<T, Error> {
        let depth = self.depth();
        self.open(role, name, type_name::<T>(), reader);
        // A list has counted its elements' level.
        let is_opaque = role == Role::Field && T::__FACTS.is_opaque;
        let result = Call::around(reader, is_opaque, |reader| T::explain(reader, context, self));
        if let Ok(value) = &result {
            value.describe(self);
        }
        self.end(depth, reader, result.as_ref().err());
        result
    }

    /// Closes the node that was opened at `depth`.
    fn end(&mut self, depth: usize, reader: &impl super::mark::Standing, error: Option<&Error>) {
        match error {
            None => self.close(reader),
            Some(error) => self.fail(depth, reader, error),
        }
    }

    fn begin(&mut self, mut node: Node) {
        if node.role == Role::Element {
            node.index = self.current.elements;
            self.current.elements += 1;
        }
        self.current.is_excused = false;
        let frame = Frame::new(node, self.room == 0);
        (self.room, self.effort) = (self.room.saturating_sub(1), self.effort.saturating_sub(1));
        self.outer.push(core::mem::replace(&mut self.current, frame));
    }

    /// A reader's offset, which wraps, as a node's, which does not.
    fn place(&self, offset: usize) -> usize {
        self.origin.saturating_add(offset.wrapping_sub(self.origin))
    }

    /// Where a cursor stands, in a node's offsets.
    fn locate(&self, cursor: &impl Standing) -> Stand {
        let (stand, place) = (cursor.stand(), |mark: Mark| Mark { offset: self.place(mark.offset), ..mark });
        Stand { cursor: place(stand.cursor), end: place(stand.end), ..stand }
    }

    /// Whether lists that decoding does not enter should be left alone from here on.
    pub(super) fn is_exhausted(&self) -> bool {
        const MOST_PROBLEMS: usize = 1000;

        self.effort == 0 || self.problems >= MOST_PROBLEMS
    }

    /// Adds the bytes `from..to` as elements without nodes. `count` is how many, if that is known.
    pub(super) fn fold(&mut self, from: usize, to: usize, count: Option<usize>) {
        self.fold_span(Span::whole(self.place(from), self.place(to)), count);
    }

    fn fold_span(&mut self, span: Span, count: Option<usize>) {
        let (index, value) = (self.current.elements, count.map_or(Value::Bytes, Value::List));
        self.current.elements += count.unwrap_or(0);
        self.attach(Node { index, value, ..Node::new(Role::Folded, "", span) });
    }

    /// Ends a list's elements after `size` bytes. What it consumed beyond them has the role `rest`.
    pub(super) fn end_list(&mut self, size: usize, rest: Role) {
        self.current.trailer = Some((self.current.start.after((size as u64).saturating_mul(8)), rest));
    }

    /// Forgets the element that was begun last: a terminator, or one that was cut.
    pub(super) fn drop_element(&mut self) {
        let frame = &mut self.current;
        frame.elements = frame.elements.saturating_sub(1);
        frame.is_excused = false;
        match frame.children.last_mut() {
            Some(Node { role: Role::Folded, value: Value::List(count @ 2..), .. }) => *count -= 1,
            _ => drop(frame.children.pop()),
        }
    }

    /// Says that the value is a list of the elements that were recorded.
    #[doc(hidden)]
    pub fn count_elements(&mut self) {
        self.set_value(Value::List(self.current.elements));
    }
}
