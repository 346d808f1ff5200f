//! [`Inspect`](super::Inspect) for the types that the library decodes.

mod compound;
mod each;
mod lists;
mod scalars;
mod seq;
mod stream;
mod strings;

pub use self::each::{explain_elements, explain_seq};
pub use self::lists::{InspectList, ListField, explain_packed};
#[cfg(feature = "bitflags")]
pub use self::scalars::describe_flags;
pub use self::strings::explain_text;

/// How many elements of a list of numbers or bit fields get a node.
pub(super) const LISTED_NUMBERS: usize = 256;
