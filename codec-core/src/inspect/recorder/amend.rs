//! Adding to a field that was read, once the whole value says what it means.

use alloc::string::ToString;
use alloc::vec::Vec;
use core::fmt;

use super::Recorder;
use super::finish::account;
use crate::Reader;
use crate::inspect::{Inspect, Node, Role};

impl Recorder {
    /// Like [`set_label`](Self::set_label), but a dump still shows the value's parts beneath it.
    pub fn set_caption(&mut self, caption: impl fmt::Display) {
        self.set_label(caption);
        self.current.node.is_captioned = true;
    }

    /// Labels the field `name`, if it was read.
    pub fn label_field(&mut self, name: &str, label: impl fmt::Display) {
        if let Some(index) = self.index_of(name) {
            let field = &mut self.current.children[index];
            (field.label, field.is_captioned) = (Some(label.to_string().into()), false);
        }
    }

    /// Explains the field `name`, which was read as bytes, as a `T`. `reader` is new, and has those bytes.
    ///
    /// If they are no `T`, that is one of the inspection's [problems](crate::inspect::Inspection::problems),
    /// and not its error. The field stays as it is if it is empty, absent or of another size, or if the
    /// tree has grown too large or deep.
    ///
    /// ```
    /// use codec_core::inspect::{Recorder, Value};
    /// use codec_core::{Decode, Inspect, NoContext, Reader};
    ///
    /// #[derive(Decode, Inspect)]
    /// #[codec(describe(describe_packet))]
    /// struct Packet<'a> {
    ///     port: u8,
    ///     #[rest] payload: &'a [u8],
    /// }
    ///
    /// fn describe_packet(packet: &Packet<'_>, recorder: &mut Recorder) {
    ///     if packet.port == 37 {
    ///         recorder.label_field("port", "time");
    ///         recorder.look_into::<u32>("payload", Reader::new(packet.payload), &mut NoContext);
    ///     }
    /// }
    ///
    /// let inspection = Packet::inspect(&[37, 7, 0, 0, 0]);
    /// assert_eq!(inspection.root().field("payload").unwrap().value(), &Value::Unsigned(7));
    /// ```
    pub fn look_into<'de, T: Inspect<'de>>(
        &mut self,
        name: &str,
        reader: Reader<'de>,
        context: &mut T::Context,
    ) {
        /// Each reader counts its own nesting, so this is what bounds a value that holds itself.
        const MOST_LEVELS: usize = 64;

        let Some(index) = self.index_of(name) else { return };
        let Node { name, span, missing, is_displaced, .. } = self.current.children[index];
        let fits = span.size() > 0 && span.size() == reader.remaining().len() && !span.splits_bytes();
        if !fits || self.room == 0 || self.is_exhausted() || self.depth() >= MOST_LEVELS {
            return;
        }
        let mut reader = reader.with_start_offset(span.start).in_value();
        // A parent of its own keeps an error from the value that is being read.
        self.open(Role::Field, "", "", &reader);
        let outcome = self.field::<T>(name, &mut reader, context).map(drop);
        if let Err(error) = &outcome {
            self.restate(error);
        }
        let Some(mut node) = self.pop().and_then(|parent| parent.children.into_iter().next()) else { return };
        if outcome.is_ok() && !reader.is_used_up() {
            let error = reader.leftover();
            self.problems += 1;
            Self::add_trailing(&mut node, reader.remaining().len(), &error.in_type(T::__FACTS.name()));
        }
        let mut children = Vec::from(node.children);
        account(span, &mut children);
        self.current.children[index] =
            Node { span, missing, is_displaced, is_unfinished: false, children: children.into(), ..node };
    }

    fn index_of(&self, name: &str) -> Option<usize> {
        self.current.children.iter().rposition(|child| child.role == Role::Field && child.name == name)
    }
}
