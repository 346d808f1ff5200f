//! What generated code tells the recorder as it reads.

use alloc::string::String;
use core::fmt::{self, Write};

use super::Recorder;
use crate::base::error::Shown;
use crate::field::tag::RawTag;
use crate::inspect::mark::Standing;
use crate::inspect::span::Span;
use crate::inspect::{Node, Role, Value};
use crate::{Error, Reader};

#[doc(hidden)]
impl Recorder {
    #[must_use]
    pub fn depth(&self) -> usize {
        self.outer.len()
    }

    /// Begins a node at the cursor.
    pub fn open(&mut self, role: Role, name: &'static str, type_path: &'static str, reader: &impl Standing) {
        let start = self.locate(reader).cursor;
        if role == Role::Element {
            self.current.last_element = start;
        }
        self.begin(Node { type_path, ..Node::new(role, name, Span::between(start, start)) });
        self.current.start = start;
    }

    /// Ends the innermost node at the cursor.
    pub fn close(&mut self, reader: &impl Standing) {
        self.close_at(self.locate(reader).cursor);
    }

    /// Says which field the errors that follow are about.
    pub fn about(&mut self, name: &'static str, type_path: &'static str) {
        self.current.subject = Some((name, type_path));
    }

    pub fn set_variant(&mut self, name: &'static str) {
        self.current.node.variant = name;
    }

    /// Ends a prefix.
    pub fn close_prefix(&mut self, reader: &impl Standing, amount: usize) {
        self.set_value(Value::Unsigned(amount as u128));
        self.close(reader);
    }

    /// Ends a tag, which an unknown one is then blamed on.
    pub fn close_tag(&mut self, reader: &impl Standing, tag: impl RawTag) {
        self.set_value(match tag.shown() {
            Shown::Unsigned(tag) => Value::Unsigned(tag),
            Shown::Signed(tag) => Value::Signed(tag),
            _ => Value::Bytes,
        });
        let name = self.current.node.name;
        self.close(reader);
        self.about(name, "");
    }

    /// Says what the `partial` field that was just read lacks.
    pub fn set_missing(&mut self, missing: usize) {
        if let Some(node) = self.subject() {
            node.missing = missing;
        }
    }

    /// Labels the field that was just read with the value that its `via` made of it.
    pub fn set_converted(&mut self, label: Option<String>) {
        if let Some(node) = self.subject().filter(|node| node.children.is_empty() && label.is_some()) {
            node.label = label.map(Into::into);
        }
    }

    /// Starts an `at` field, and gives the depth to [`land`](Self::land) at.
    pub fn jump(&mut self) -> usize {
        self.current.displaces = true;
        self.depth()
    }

    /// Ends an `at` field, which `target` has read.
    pub fn land<T>(&mut self, depth: usize, target: &Reader<'_>, result: &Result<T, Error>) {
        if let Err(error) = result {
            self.fail(depth, target, error);
        }
        self.current.displaces = false;
    }

    /// A value's `Debug` form, cut short if it is long.
    pub fn debug_label(value: &dyn fmt::Debug) -> String {
        struct Bounded(String);

        impl Write for Bounded {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                const LONGEST: usize = 200;

                text.chars().try_for_each(|c| {
                    let fits = self.0.len() < LONGEST;
                    self.0.push(if fits { c } else { '…' });
                    if fits { Ok(()) } else { Err(fmt::Error) }
                })
            }
        }

        let mut label = Bounded(String::new());
        // An error only says that the label is full.
        let _ = write!(label, "{value:?}");
        label.0
    }
}

impl Recorder {
    /// The node of the field that errors are about, if it was read.
    pub(super) fn subject(&mut self) -> Option<&mut Node> {
        let (name, _) = self.current.subject?;
        let is_value = |node: &&mut Node| matches!(node.role, Role::Field | Role::Tag) && node.name == name;
        self.current.children.iter_mut().rev().find(is_value)
    }

    #[cfg(feature = "heapless")]
    pub(in crate::inspect) fn set_type(&mut self, name: &'static str) {
        self.current.node.type_path = name;
    }
}
