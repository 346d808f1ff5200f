//! Video usability information: how to show the pictures, and what buffers they need.

use codec_core::varint::ExpGolomb;
use codec_core::{Decode, Encode};

/// `vui_parameters()`.
#[derive(Clone, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct Vui {
    pub aspect_ratio_info_present_flag: bool,
    #[when(aspect_ratio_info_present_flag)]
    pub aspect_ratio: Option<AspectRatio>,
    pub overscan_info_present_flag: bool,
    #[when(overscan_info_present_flag)]
    pub overscan_appropriate_flag: Option<bool>,
    pub video_signal_type_present_flag: bool,
    #[when(video_signal_type_present_flag)]
    pub video_signal: Option<VideoSignal>,
    pub chroma_loc_info_present_flag: bool,
    #[when(chroma_loc_info_present_flag)]
    pub chroma_location: Option<ChromaLocation>,
    pub timing_info_present_flag: bool,
    #[when(timing_info_present_flag)]
    pub timing: Option<Timing>,
    pub nal_hrd_parameters_present_flag: bool,
    #[when(nal_hrd_parameters_present_flag)]
    pub nal_hrd: Option<Hrd>,
    pub vcl_hrd_parameters_present_flag: bool,
    #[when(vcl_hrd_parameters_present_flag)]
    pub vcl_hrd: Option<Hrd>,
    #[when(nal_hrd_parameters_present_flag || vcl_hrd_parameters_present_flag)]
    pub low_delay_hrd_flag: Option<bool>,
    pub pic_struct_present_flag: bool,
    pub bitstream_restriction_flag: bool,
    #[when(bitstream_restriction_flag)]
    pub restriction: Option<BitstreamRestriction>,
}

/// The shape of a sample: an entry of the standard's table, or any ratio.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct AspectRatio {
    pub aspect_ratio_idc: u8,
    #[when(aspect_ratio_idc == Self::EXTENDED_SAR)]
    pub sar_width: Option<u16>,
    #[when(aspect_ratio_idc == Self::EXTENDED_SAR)]
    pub sar_height: Option<u16>,
}

impl AspectRatio {
    /// The `aspect_ratio_idc` that a width and a height follow.
    pub const EXTENDED_SAR: u8 = 255;
}

/// What the samples' values mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct VideoSignal {
    #[bits(3)]
    pub video_format: u8,
    pub video_full_range_flag: bool,
    pub colour_description_present_flag: bool,
    #[when(colour_description_present_flag)]
    pub colours: Option<ColourDescription>,
}

/// The colour space.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct ColourDescription {
    pub colour_primaries: u8,
    pub transfer_characteristics: u8,
    pub matrix_coefficients: u8,
}

/// Where chroma samples lie among those of luma.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct ChromaLocation {
    #[via(ExpGolomb<u32>)]
    pub chroma_sample_loc_type_top_field: u32,
    #[via(ExpGolomb<u32>)]
    pub chroma_sample_loc_type_bottom_field: u32,
}

/// The clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct Timing {
    pub num_units_in_tick: u32,
    pub time_scale: u32,
    pub fixed_frame_rate_flag: bool,
}

/// `hrd_parameters()`: the buffers of a hypothetical reference decoder.
#[derive(Clone, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct Hrd {
    /// Encoding computes it.
    #[check(cpb_cnt_minus1 <= 31)]
    #[via(ExpGolomb<u8>)]
    pub cpb_cnt_minus1: u8,
    #[bits(4)]
    pub bit_rate_scale: u8,
    #[bits(4)]
    pub cpb_size_scale: u8,
    #[len(cpb_cnt_minus1 + 1)]
    pub buffers: Vec<Cpb>,
    #[bits(5)]
    pub initial_cpb_removal_delay_length_minus1: u8,
    #[bits(5)]
    pub cpb_removal_delay_length_minus1: u8,
    #[bits(5)]
    pub dpb_output_delay_length_minus1: u8,
    #[bits(5)]
    pub time_offset_length: u8,
}

/// One coded picture buffer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct Cpb {
    #[via(ExpGolomb<u32>)]
    pub bit_rate_value_minus1: u32,
    #[via(ExpGolomb<u32>)]
    pub cpb_size_value_minus1: u32,
    pub cbr_flag: bool,
}

/// Bounds that the encoder kept to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
pub struct BitstreamRestriction {
    pub motion_vectors_over_pic_boundaries_flag: bool,
    #[check(max_bytes_per_pic_denom <= 16)]
    #[via(ExpGolomb<u8>)]
    pub max_bytes_per_pic_denom: u8,
    #[check(max_bits_per_mb_denom <= 16)]
    #[via(ExpGolomb<u8>)]
    pub max_bits_per_mb_denom: u8,
    #[check(log2_max_mv_length_horizontal <= 16)]
    #[via(ExpGolomb<u8>)]
    pub log2_max_mv_length_horizontal: u8,
    #[check(log2_max_mv_length_vertical <= 16)]
    #[via(ExpGolomb<u8>)]
    pub log2_max_mv_length_vertical: u8,
    #[via(ExpGolomb<u32>)]
    pub max_num_reorder_frames: u32,
    #[check(max_dec_frame_buffering >= max_num_reorder_frames)]
    #[via(ExpGolomb<u32>)]
    pub max_dec_frame_buffering: u32,
}
