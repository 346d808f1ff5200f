//! Running the two passes: decoding gives the outcome, and explaining gives the tree.

use alloc::string::String;
use core::fmt;

use super::{Dump, Html, Inspect, Json, Node, Recorder};
use crate::codec::decode::may_hide_offsets;
use crate::codec::reader::offsets::Eager;
use crate::field::bitstream::exact;
use crate::{Context, Error, Limits, Reader};

/// What some bytes were read as: a tree of fields as far as decoding got, and the error if there was one.
///
/// It displays as an annotated [dump](Self::dump).
#[derive(Clone, Debug)]
#[must_use]
pub struct Inspection<'de> {
    /// The bytes that nodes can lie in, and the offset of the first.
    pub(super) input: &'de [u8],
    pub(super) origin: usize,
    root: Node,
    error: Option<Error>,
    title: Option<String>,
}

/// Explains a value that must take all that is left of `reader`.
pub(super) fn of_all<'de, T: Inspect<'de>>(reader: Reader<'de>, context: &mut T::Context) -> Inspection<'de> {
    let (mut reader, state) = (reader.in_value(), context.snapshot());
    let mut decoder = reader.clone();
    decoder.offsets.eager = Eager::at_first(const { T::__FACTS.is_origin });
    let mut is_first = may_hide_offsets::<T>();
    // The same two tries as in `decode`.
    let decoded = loop {
        let decoded = T::decode_from(&mut decoder, context).map(drop);
        if decoded.is_err() || decoder.is_used_up() || !core::mem::take(&mut is_first) {
            break decoded;
        }
        (decoder, *context) = (reader.clone(), state.snapshot());
    };
    reader.offsets.eager = decoder.offsets.eager;
    let leftover = (decoded.is_ok() && !decoder.is_used_up()).then(|| decoder.leftover());
    let end = if leftover.is_some() { decoder.offset() } else { reader.region.end };
    let mut inspection = explain::<T>(reader.clone(), state.snapshot(), decoded.map(|()| end));
    if let Some(error) = leftover.map(|error| error.in_type(T::__FACTS.name())) {
        Recorder::add_trailing(&mut inspection.root, decoder.remaining().len(), &error);
        inspection.error = Some(error);
    }
    if inspection.error.is_some() {
        *context = state;
    }
    inspection
}

/// Explains the value at the cursor, and moves past it.
pub(super) fn of_next<'de, T: Inspect<'de>>(
    reader: &mut Reader<'de>,
    context: &mut T::Context,
) -> Inspection<'de> {
    let (mut start, state) = (reader.clone().in_value(), context.snapshot());
    if !reader.origin.in_value {
        start.move_origin();
    }
    let outcome = reader.read_with::<T>(context).map(|_| reader.offset());
    let mut inspection = explain::<T>(start, state, outcome);
    // What follows belongs to the next value.
    let reach = inspection.reach() - inspection.origin;
    inspection.input = inspection.input.get(..reach).unwrap_or(inspection.input);
    inspection
}

/// Explains what [`decode`](crate::bitstream::decode) makes of the first `len` bits of `bytes`. Needs the
/// `inspect` feature.
pub fn inspect<'de, T: Inspect<'de, Context: Default>>(bytes: &'de [u8], len: u64) -> Inspection<'de> {
    let error = exact::decode::<T>(bytes, len).err();
    // If the bytes are too few, what they hold is still worth showing.
    let len = len.min((bytes.len() as u64).saturating_mul(8));
    let (input, mut root) = (&bytes[..len.div_ceil(8) as usize], None);
    let _ = exact::read_all(input, len, Limits::new(), T::__FACTS.bits.order, |bits| {
        let recorder = Recorder::new(bits.reader);
        root = Some(recorder.root_of_bits::<T>(bits, &mut T::Context::default(), error.as_ref()));
        Ok(())
    });
    let root = root.unwrap_or_else(|| crate::base::impossible());
    Inspection { input, origin: 0, root, error, title: None }
}

/// `outcome` is where decoding ended, or its error.
fn explain<'de, T: Inspect<'de>>(
    mut reader: Reader<'de>,
    mut context: T::Context,
    outcome: Result<usize, Error>,
) -> Inspection<'de> {
    let (input, origin) = (reader.origin.input, reader.origin.offset);
    let root = Recorder::new(&reader).root::<T>(&mut reader, &mut context, &outcome);
    Inspection { input, origin, root, error: outcome.err(), title: None }
}

impl<'de> Inspection<'de> {
    /// The outermost value. After a success, its [range](Node::range) is what was consumed.
    #[must_use]
    pub fn root(&self) -> &Node {
        &self.root
    }

    /// The error that decoding gives for the same bytes.
    #[must_use]
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// The error of every node that has one.
    ///
    /// Decoding does not look into a [`Seq`](crate::Seq), so there can be some without an
    /// [`error`](Self::error).
    pub fn problems(&self) -> impl Iterator<Item = &Error> {
        self.root.descendants().filter_map(Node::problem)
    }

    /// The bytes that one of its nodes takes, wholly or in part.
    #[must_use]
    pub fn bytes_of(&self, node: &Node) -> &'de [u8] {
        let start = node.span.start.wrapping_sub(self.origin);
        let bytes = self.input.get(start..).unwrap_or_default();
        bytes.get(..node.span.size()).unwrap_or(bytes)
    }

    /// Names the outermost value, as in `packet 7`. Its type's name is the default.
    pub fn with_title(mut self, title: impl Into<String>) -> Self {
        self.title = Some(title.into());
        self
    }

    /// The annotated dump, with its settings.
    pub fn dump(&self) -> Dump<'_> {
        Dump::new(self)
    }

    /// The tree as JSON.
    pub fn json(&self) -> Json<'_> {
        Json::new(self)
    }

    /// The bytes beside the tree, as a web page.
    pub fn html(&self) -> Html<'_> {
        Html::new(core::slice::from_ref(self))
    }

    pub(super) fn title(&self) -> String {
        self.title.clone().unwrap_or_else(|| self.root.type_name())
    }

    /// The offset after the last byte that a node takes.
    pub(super) fn reach(&self) -> usize {
        let ends = self.root.descendants().filter(|node| node.span.size() > 0).map(|node| node.span.end);
        ends.fold(self.root.span.start.max(self.origin), usize::max)
    }
}

impl fmt::Display for Inspection<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.dump().fmt(f)
    }
}
