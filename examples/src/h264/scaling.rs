//! Scaling lists, which weight the coefficients of a block.

use codec_core::varint::ExpGolomb;
use codec_core::{Decode, Encode};

/// The lists of a sequence. The context is its `chroma_format_idc`.
#[derive(Clone, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
#[context(chroma_format_idc: u8)]
pub struct ScalingMatrix {
    pub lists_4x4: [ScalingList<16>; 6],
    #[len(if chroma_format_idc == 3 { 6 } else { 2 })]
    pub lists_8x8: Vec<ScalingList<64>>,
}

/// `scaling_list()` for a block of `SIZE` coefficients, after the flag that says if it is there.
#[derive(Clone, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct ScalingList<const SIZE: u8> {
    pub seq_scaling_list_present_flag: bool,
    #[when(seq_scaling_list_present_flag)]
    #[context(Scan::new(SIZE))]
    #[until(|delta| delta.is_last)]
    pub deltas: Option<Vec<Delta>>,
}

/// The step from one scale to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
#[context(scan: Scan)]
pub struct Delta {
    #[update(scan.after(delta_scale))]
    #[via(ExpGolomb<i8>)]
    pub delta_scale: i8,
    /// Whether the list ends here. Encoding ignores it.
    #[skip(scan.is_over())]
    pub is_last: bool,
}

/// How far a list has got.
#[derive(Clone, Copy, Debug)]
pub struct Scan {
    scale: u8,
    left: u8,
}

impl Scan {
    /// The start of a list of at most `size` steps.
    #[must_use]
    pub const fn new(size: u8) -> Self {
        Self { scale: 8, left: size }
    }

    /// One step further.
    #[must_use]
    pub const fn after(self, delta_scale: i8) -> Self {
        Self { scale: self.scale.wrapping_add_signed(delta_scale), left: self.left.saturating_sub(1) }
    }

    /// A scale of 0 ends a list early: the one before it then fills the block.
    #[must_use]
    pub const fn is_over(self) -> bool {
        self.scale == 0 || self.left == 0
    }
}
