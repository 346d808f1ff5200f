//! The work behind each family of attributes.

pub(crate) mod bits;
pub(crate) mod bitstream;
pub(crate) mod bounds;
pub(crate) mod checksum;
pub(crate) mod convert;
pub(crate) mod expr;
pub(crate) mod integer;
pub(crate) mod leave;
pub(crate) mod list;
pub(crate) mod magic;
pub(crate) mod measure;
pub(crate) mod partial;
pub(crate) mod probe;
pub(crate) mod sum_place;
pub(crate) mod tag;
pub(crate) mod text;
pub(crate) mod untagged;
