//! Finding the bits that an error is about.

use alloc::vec::Vec;

use super::Recorder;
use super::finish::account;
use crate::inspect::mark::{Mark, Stand, Standing};
use crate::inspect::span::Span;
use crate::inspect::{Node, Role, Value};
use crate::{Error, ErrorKind};

impl Recorder {
    /// Marks the bits that caused `error`, and ends the nodes from `depth` on. `reader` is as the
    /// error left it.
    pub(super) fn fail(&mut self, depth: usize, reader: &impl Standing, error: &Error) {
        if !self.current.is_excused {
            self.blame(self.locate(reader), error);
        }
        while self.depth() > depth {
            let Some(mut frame) = self.pop() else { break };
            if !frame.is_placed {
                let inside = frame.children.iter().filter(|child| !child.is_displaced);
                let spans = inside.map(|child| child.span).chain([frame.node.span]);
                let end =
                    spans.map(|span| span.end_mark(frame.start.order)).fold(frame.start, Mark::or_later);
                frame.node.span = Span::between(frame.start, end);
                account(frame.node.span, &mut frame.children);
            }
            self.attach(Node { is_unfinished: true, ..frame.into_node() });
        }
        self.current.is_excused = true;
    }

    fn blame(&mut self, stand: Stand, error: &Error) {
        self.problems += 1;
        if let Some(node) = self.subject() {
            return node.take_blame(error);
        }
        if let Some((name, type_path)) = self.current.subject {
            // It failed before its value was begun: in an expression, or for lack of bytes.
            let start = stand.cursor;
            let end = if error.ran_into(stand.edge) { stand.end } else { start };
            let mut node = Node { type_path, ..Node::new(Role::Field, name, Span::between(start, end)) };
            node.take_blame(error);
            return self.attach(node);
        }
        if !self.current.is_placed {
            let start = self.current.start;
            self.current.node.span = Span::between(start, Self::end_of_failure(start, stand, error));
        }
        if self.current.node.role == Role::Padding && error.kind() == ErrorKind::TrailingBytes {
            self.current.node.role = Role::Unexplained;
        }
        self.current.node.take_blame(error);
    }

    /// Where the bits end that a value from `start` on failed in.
    fn end_of_failure(start: Mark, stand: Stand, error: &Error) -> Mark {
        let (cursor, edge) = (stand.cursor, stand.end);
        match error.kind() {
            _ if error.ran_into(stand.edge) => edge,
            ErrorKind::TrailingBytes => edge,
            _ if start.is_before(cursor) => cursor,
            ErrorKind::BadMagic => edge,
            ErrorKind::InvalidLength | ErrorKind::UnknownTag | ErrorKind::LimitExceeded => start,
            // A call that fails goes back to where it started.
            _ if start.is_before(edge) => start.after(if start.order.is_some() { 1 } else { 8 }),
            _ => start,
        }
    }

    /// Gives the node that just failed the error as decoding words it, with its whole path.
    ///
    /// In a fixed chunk that is cut, decoding reports the cut and explaining may find a bad value
    /// before it. That one then stays.
    pub(in crate::inspect) fn restate(&mut self, error: &Error) {
        let mut nodes = &mut self.current.children[..];
        while let Some(node) = nodes.iter_mut().rev().find(|node| node.is_unfinished) {
            match &mut node.problem {
                Some(problem) if problem.kind() == error.kind() => return problem.clone_from(error),
                Some(_) => return,
                None => nodes = &mut node.children,
            }
        }
    }

    /// Goes on with a list whose last element has `error`.
    pub(in crate::inspect) fn go_on_after(&mut self, error: &Error) {
        if let Some(node) = self.current.children.last_mut().filter(|node| !node.is_unfinished) {
            node.take_blame(error);
        }
        self.restate(error);
        self.current.is_excused = false;
    }

    /// Adds the `size` bytes after the outermost value, which are an error.
    pub(in crate::inspect) fn add_trailing(root: &mut Node, size: usize, error: &Error) {
        let end = root.span.end;
        Self::add_trailing_bits(root, Mark::byte(end), Mark::byte(end.saturating_add(size)), error);
    }

    /// The same for the bits between two marks.
    pub(super) fn add_trailing_bits(root: &mut Node, from: Mark, to: Mark, error: &Error) {
        let mut children = Vec::from(core::mem::take(&mut root.children));
        if children.is_empty() && root.span.size() > 0 {
            children.push(Node { name: "value", ..root.clone() });
            (root.value, root.label, root.variant) = (Value::None, None, "");
        }
        let mut trailing = Node::raw(Role::Unexplained, "", Span::between(from, to));
        trailing.take_blame(error);
        children.push(trailing);
        (root.children, root.span) = (children.into(), Span::between(Mark::byte(root.span.start), to));
        (root.is_faulty, root.is_unfinished) = (true, true);
    }
}

impl Node {
    fn take_blame(&mut self, error: &Error) {
        (self.problem, self.is_faulty, self.is_unfinished) = (Some(error.clone()), true, true);
    }
}
