//! What a user would write beside the generated types: an integer, an enum of tags and conversions.

use codec_core::integer::Integer;
use codec_core::{Decode, Encode, Inspect};

use crate::mirror::Mirror;

/// One byte below 8, so that small lengths make it grow, and two from there.
#[derive(Clone, Copy, Debug, PartialEq, Decode, Encode, Inspect)]
#[endian(big)]
#[bits(1)]
pub enum Var {
    Short(#[codec(bits(7), check(self.0 < 8))] u8),
    Long(#[codec(bits(15), check(self.0 >= 8))] u16),
}

impl Default for Var {
    fn default() -> Self {
        Self::Short(0)
    }
}

impl Integer for Var {
    type Primitive = u16;

    fn to_primitive(&self) -> u16 {
        match *self {
            Self::Short(number) => number.into(),
            Self::Long(number) => number,
        }
    }

    fn from_primitive(number: u16) -> Option<Self> {
        match number {
            0..8 => Some(Self::Short(number as u8)),
            8..0x8000 => Some(Self::Long(number)),
            _ => None,
        }
    }
}

/// The field of a `tag_from`. It lacks the tags from 10 on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Decode, Encode, Inspect)]
#[repr(u8)]
pub enum Kind {
    #[default]
    A,
    B,
    C,
    D,
    E,
    F,
    G,
    H,
    I,
    J,
}

pub fn to_odd<W: Mirror>(raw: W) -> i64 {
    raw.lift().number() * 2 + 1
}

/// An even number comes back as another.
pub fn from_odd<W: TryFrom<i64>>(number: &i64) -> Result<W, &'static str> {
    W::try_from(number >> 1).map_err(|_| "too large")
}
