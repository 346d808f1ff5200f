//! Lists that are read and written one element at a time.

mod read;
mod write;

pub(crate) use self::read::*;
pub(crate) use self::write::*;
pub(crate) use crate::codec::writer::manual::write_numbers;
