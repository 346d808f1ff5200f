//! The sequence parameter set of H.264, which describes a video's pictures.
//!
//! Each type is a syntax table of ITU-T H.264. Its fields have the table's names, under which the standard
//! explains them.

#![allow(missing_docs)]

mod escape;
mod scaling;
mod sps;
mod vui;

pub use self::escape::{escape, unescape};
pub use self::scaling::{Delta, ScalingList, ScalingMatrix, Scan};
pub use self::sps::{Chroma, FrameCrop, NalHeader, OrderCycle, PicOrderCount, Sps, has_chroma};
pub use self::vui::{
    AspectRatio, BitstreamRestriction, ChromaLocation, ColourDescription, Cpb, Hrd, Timing, VideoSignal, Vui,
};
