//! The tags of enums.

pub mod claims;
pub mod holder;
mod value;

pub use self::claims::Claim;
pub use self::value::{RawTag, Tag, byte_tag, foreign_tag, read_tag, tags_differ, unknown_tag, write_tag};
