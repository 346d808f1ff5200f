//! The node of an element that has attributes.

use super::Recorder;
use crate::Error;
use crate::inspect::mark::Standing;
use crate::inspect::{Node, Role};

impl Recorder {
    /// Makes an element of what `read` records: a field, with any prefixes and fillers.
    #[doc(hidden)]
    pub fn framed_element<R: Standing, T>(
        &mut self,
        reader: &mut R,
        read: impl FnOnce(&mut R, &mut Self) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let depth = self.depth();
        self.open(Role::Element, "", "", reader);
        let result = read(reader, self);
        let value = self.current.children.iter().find(|child| child.role == Role::Field);
        let alone = value.is_some() && self.current.children.len() == 1 && !self.current.is_surplus;
        if let Some(value) = value {
            let node = &mut self.current.node;
            node.type_path = value.type_path;
            if value.children.is_empty() && !alone {
                (node.value, node.label, node.variant) =
                    (value.value.clone(), value.label.clone(), value.variant);
            }
        }
        // With nothing beside it, the field is the element.
        match (alone && result.is_ok()).then(|| self.pop()).flatten() {
            Some(mut frame) => {
                let elements = frame.children.drain(..);
                let (role, index) = (Role::Element, frame.node.index);
                self.current.children.extend(elements.map(|field| Node { role, index, name: "", ..field }));
            }
            None => self.end(depth, reader, result.as_ref().err()),
        }
        result
    }
}
