//! Turning what was recorded of a value into its node.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem;

use super::{Frame, Recorder};
use crate::BitOrder;
use crate::inspect::mark::Mark;
use crate::inspect::span::Span;
use crate::inspect::{Node, Role, Value};

impl Recorder {
    /// Ends the innermost node, which was read to its end.
    pub(super) fn close_at(&mut self, end: Mark) {
        let Some(mut frame) = self.pop() else { return };
        let trailer = frame.trailer.filter(|(start, _)| start.is_before(end));
        if !frame.is_placed {
            frame.node.span = Span::between(frame.start, trailer.map_or(end, |(start, _)| start));
            let (order, last) = (frame.start.order, frame.children.last_mut());
            if let Some((folded, (end, _))) = last.filter(|last| last.role == Role::Folded).zip(trailer) {
                // A terminator in a bit stream may have been folded into it, within its last byte.
                if end.is_before(folded.span.end_mark(order)) {
                    folded.span = Span::between(folded.span.start_mark(order), end);
                }
            }
            account(frame.node.span, &mut frame.children);
        }
        self.charge(&frame);
        let (name, is_surplus, order) = (frame.node.name, frame.is_surplus, frame.start.order);
        let mut node = frame.into_node();
        hoist(&mut node);
        if node.children.is_empty() && node.value == Value::None && node.span.size() > 0 {
            node.value = Value::Bytes;
        }
        if is_surplus && !node.is_faulty {
            self.attach_surplus(node, order);
        } else if node.role != Role::Padding || node.span.size() > 0 {
            self.attach(node);
        }
        if let Some((start, role)) = trailer {
            self.attach(Node::raw(role, name, Span::between(start, end)));
        }
    }

    /// Counts a leaf's bytes as effort, and a node's text as the nodes that would fit in its memory.
    /// Offsets can lead to the same bytes again and again.
    fn charge(&mut self, Frame { node, children, .. }: &Frame) {
        let text = if let Value::Text(text) = &node.value { text.len() } else { 0 };
        let kept = text + node.label.as_ref().map_or(0, |label| label.len());
        self.room = self.room.saturating_sub(kept / size_of::<Node>());
        if children.is_empty() {
            self.effort = self.effort.saturating_sub(node.span.size());
        }
    }

    pub(super) fn pop(&mut self) -> Option<Frame> {
        let parent = self.outer.pop()?;
        Some(mem::replace(&mut self.current, parent))
    }

    pub(super) fn attach(&mut self, mut node: Node) {
        node.is_displaced = self.current.displaces;
        self.current.children.push(node);
    }

    /// Adds a node for which there is no room, in as little memory as can be.
    fn attach_surplus(&mut self, mut node: Node, order: Option<BitOrder>) {
        match (node.role, self.current.children.last_mut()) {
            (Role::Padding, _) if node.span.size() == 0 => {}
            (Role::Element, Some(Node { role: Role::Folded, value: Value::List(count), span, .. })) => {
                *count += 1;
                if order.is_some() && span.size() == 0 {
                    *span = node.span;
                } else if order.is_none() || node.span.size() > 0 {
                    *span = Span::between(span.start_mark(order), node.span.end_mark(order));
                }
            }
            (Role::Element, _) => {
                let folded = Node::new(Role::Folded, "", node.span);
                self.attach(Node { index: node.index, value: Value::List(1), ..folded });
            }
            _ => {
                if !node.children.is_empty() {
                    node.children = Box::new([Node::raw(Role::Folded, "", node.span)]);
                }
                self.attach(node);
            }
        }
    }
}

impl Frame {
    pub(super) fn into_node(self) -> Node {
        let is_faulty = self.node.problem.is_some() || self.children.iter().any(|child| child.is_faulty);
        Node { children: self.children.into(), is_faulty, ..self.node }
    }
}

/// Adds a child for each chunk of `span` that has none.
pub(super) fn account(span: Span, children: &mut Vec<Node>) {
    for child in children.iter_mut() {
        if child.role == Role::Folded && child.span.end > span.end {
            // A terminator was folded into it before it was known for one.
            child.span = Span::whole(child.span.start, span.end);
        }
        // A hand-written impl follows an offset without saying so.
        child.is_displaced |= child.span.start < span.start || child.span.end > span.end;
    }
    let inside = children.iter().filter(|child| !child.is_displaced);
    if children.is_empty() || inside.map(|child| child.span.bit_len()).sum::<u64>() >= span.bit_len() {
        return;
    }
    // What offsets lead to lies inside the value that they count from.
    let displaced = children.iter().flat_map(Node::descendants).filter(|node| node.is_displaced);
    let mut taken: Vec<Span> = children.iter().chain(displaced).map(|node| node.span).collect();
    taken.retain(|taken| taken.size() > 0);
    taken.push(Span::whole(span.end, span.end));
    taken.sort_unstable_by_key(|taken| taken.start);

    let (mut gaps, mut reached) = (Vec::new(), span.start);
    for taken in taken {
        if taken.start.min(span.end) > reached {
            let gap = Span::whole(reached, taken.start.min(span.end)).within(span);
            gaps.push(Node::raw(Role::Unexplained, "", gap));
        }
        reached = reached.max(taken.end);
    }
    let mut gaps = gaps.into_iter().peekable();
    for child in mem::take(children) {
        while let Some(gap) = gaps.next_if(|gap| !child.is_displaced && gap.span.end <= child.span.start) {
            children.push(gap);
        }
        children.push(child);
    }
    children.extend(gaps);
}

/// Lets a newtype, or a variant that is only its tag or one value, stand for its one child.
fn hoist(node: &mut Node) {
    let [child] = &mut *node.children else { return };
    let is_whole = child.span == node.span && !child.is_displaced && !child.is_unfinished;
    let is_nameless = child.role == Role::Tag || (child.role == Role::Field && child.name == "0");
    let has_two_variants = !node.variant.is_empty() && !child.variant.is_empty();
    if !is_whole || !is_nameless || has_two_variants {
        return;
    }
    if node.value == Value::None {
        node.value = mem::replace(&mut child.value, Value::None);
    }
    if node.variant.is_empty() {
        node.variant = child.variant;
    }
    if node.label.is_none() {
        (node.label, node.is_captioned) = (child.label.take(), child.is_captioned);
    }
    node.missing = child.missing;
    node.children = mem::take(&mut child.children);
}
