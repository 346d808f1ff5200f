//! What the code of `#[derive(Inspect)]` calls.

use alloc::string::String;
pub use core::any::type_name;
use core::fmt::Debug;

pub use super::diagram::{Content, Size as SlotSize, Slot as DiagramSlot};
pub use super::recorder::{BitPlace, InspectBits, RunPlace, peek_run};
#[cfg(feature = "bitflags")]
pub use super::types::describe_flags;
pub use super::types::{InspectList, ListField, explain_elements, explain_packed, explain_seq, explain_text};
pub use super::{Inspect, InspectTagged, Outline, Recorder, Role};

/// A value whose type need not implement `Inspect`. `(&Foreign(&value)).__label()` is its `Debug`
/// form if it has one.
#[derive(Debug)]
pub struct Foreign<'a, T>(pub &'a T);

/// Chosen first, because it needs no further reference.
pub trait DebugLabel {
    /// The label.
    fn __label(&self) -> Option<String>;
}

impl<T: Debug> DebugLabel for Foreign<'_, T> {
    fn __label(&self) -> Option<String> {
        Some(Recorder::debug_label(self.0))
    }
}

/// Chosen for any other type.
pub trait NoLabel {
    /// No label.
    fn __label(&self) -> Option<String> {
        None
    }
}

impl<T> NoLabel for &Foreign<'_, T> {}

impl<'de, T: Inspect<'de>> Foreign<'de, T> {
    /// Lets a type that can describe itself do so, and says that it did.
    pub fn __describe(&self, recorder: &mut Recorder) -> bool {
        self.0.describe(recorder);
        true
    }
}

/// Chosen for a type without `Inspect`.
pub trait Undescribed {
    /// Says that nothing was described.
    fn __describe(&self, _: &mut Recorder) -> bool {
        false
    }
}

impl<T> Undescribed for Foreign<'_, T> {}
