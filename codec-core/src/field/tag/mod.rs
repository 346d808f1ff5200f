//! The tags of enums.

pub mod claims;
mod value;

pub use self::claims::Claim;
pub use self::value::{
    RawTag, Tag, byte_tag, check_tag, foreign_tag, read_tag, tags_differ, unknown_tag, write_tag,
};
