//! Lists that are read and written one element at a time.

mod read;
mod stride;
mod write;

pub(crate) use self::read::*;
pub use self::stride::Stride;
pub(crate) use self::stride::{Empty, has_only_targets};
pub(crate) use self::write::*;
pub(crate) use crate::codec::writer::manual::write_numbers;
