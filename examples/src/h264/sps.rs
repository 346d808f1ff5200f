//! The parameter set itself.

use codec_core::varint::ExpGolomb;
use codec_core::{Decode, Encode};

use super::{ScalingMatrix, Vui};

/// The first byte of a NAL unit. An [`Sps`] follows if the type is 7.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct NalHeader {
    #[check(!forbidden_zero_bit)]
    pub forbidden_zero_bit: bool,
    #[bits(2)]
    pub nal_ref_idc: u8,
    #[bits(5)]
    pub nal_unit_type: u8,
}

/// `seq_parameter_set_rbsp()`, from bytes that [`unescape`](super::unescape) gave.
#[derive(Clone, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct Sps {
    pub profile_idc: u8,
    pub constraint_set_flags: [bool; 6],
    #[bits(2)]
    pub reserved_zero_2bits: u8,
    pub level_idc: u8,
    #[check(seq_parameter_set_id <= 31)]
    #[via(ExpGolomb<u8>)]
    pub seq_parameter_set_id: u8,
    #[when(has_chroma(profile_idc))]
    pub chroma: Option<Chroma>,
    #[check(log2_max_frame_num_minus4 <= 12)]
    #[via(ExpGolomb<u8>)]
    pub log2_max_frame_num_minus4: u8,
    /// Encoding computes it.
    #[via(ExpGolomb<u8>)]
    pub pic_order_cnt_type: u8,
    #[tag_from(pic_order_cnt_type)]
    pub pic_order_cnt: PicOrderCount,
    #[via(ExpGolomb<u32>)]
    pub max_num_ref_frames: u32,
    pub gaps_in_frame_num_value_allowed_flag: bool,
    #[via(ExpGolomb<u32>)]
    pub pic_width_in_mbs_minus1: u32,
    #[via(ExpGolomb<u32>)]
    pub pic_height_in_map_units_minus1: u32,
    pub frame_mbs_only_flag: bool,
    #[when(!frame_mbs_only_flag)]
    pub mb_adaptive_frame_field_flag: Option<bool>,
    pub direct_8x8_inference_flag: bool,
    pub frame_cropping_flag: bool,
    #[when(frame_cropping_flag)]
    pub frame_crop: Option<FrameCrop>,
    pub vui_parameters_present_flag: bool,
    #[when(vui_parameters_present_flag)]
    pub vui: Option<Vui>,
    #[check(rbsp_stop_one_bit)]
    pub rbsp_stop_one_bit: bool,
}

/// Whether the parameter sets of that profile have a [`Chroma`].
#[must_use]
pub const fn has_chroma(profile_idc: u8) -> bool {
    matches!(profile_idc, 44 | 83 | 86 | 100 | 110 | 118 | 122 | 128 | 134 | 135 | 138 | 139 | 244)
}

/// What the high profiles add.
#[derive(Clone, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct Chroma {
    #[check(chroma_format_idc <= 3)]
    #[via(ExpGolomb<u8>)]
    pub chroma_format_idc: u8,
    #[when(chroma_format_idc == 3)]
    pub separate_colour_plane_flag: Option<bool>,
    #[check(bit_depth_luma_minus8 <= 6)]
    #[via(ExpGolomb<u8>)]
    pub bit_depth_luma_minus8: u8,
    #[check(bit_depth_chroma_minus8 <= 6)]
    #[via(ExpGolomb<u8>)]
    pub bit_depth_chroma_minus8: u8,
    pub qpprime_y_zero_transform_bypass_flag: bool,
    pub seq_scaling_matrix_present_flag: bool,
    /// In a box, since it is large and rare.
    #[when(seq_scaling_matrix_present_flag)]
    #[context(chroma_format_idc)]
    pub scaling_matrix: Option<Box<ScalingMatrix>>,
}

/// How the order of display is coded.
#[derive(Clone, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
#[tag_type(ExpGolomb<u8>)]
pub enum PicOrderCount {
    /// Each slice has its low bits.
    #[tag(0)]
    Explicit {
        #[check(log2_max_pic_order_cnt_lsb_minus4 <= 12)]
        #[via(ExpGolomb<u8>)]
        log2_max_pic_order_cnt_lsb_minus4: u8,
    },
    /// It follows a pattern.
    #[tag(1)]
    Cycle(OrderCycle),
    /// It is the order of decoding.
    #[tag(2)]
    AsDecoded,
}

/// That pattern.
#[derive(Clone, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct OrderCycle {
    pub delta_pic_order_always_zero_flag: bool,
    #[via(ExpGolomb<i32>)]
    pub offset_for_non_ref_pic: i32,
    #[via(ExpGolomb<i32>)]
    pub offset_for_top_to_bottom_field: i32,
    /// Encoding computes it.
    #[via(ExpGolomb<u8>)]
    pub num_ref_frames_in_pic_order_cnt_cycle: u8,
    #[len(num_ref_frames_in_pic_order_cnt_cycle)]
    pub offset_for_ref_frame: Vec<ExpGolomb<i32>>,
}

/// The margins that are not shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct FrameCrop {
    #[via(ExpGolomb<u32>)]
    pub frame_crop_left_offset: u32,
    #[via(ExpGolomb<u32>)]
    pub frame_crop_right_offset: u32,
    #[via(ExpGolomb<u32>)]
    pub frame_crop_top_offset: u32,
    #[via(ExpGolomb<u32>)]
    pub frame_crop_bottom_offset: u32,
}
