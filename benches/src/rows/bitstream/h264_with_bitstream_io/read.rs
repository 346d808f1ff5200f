//! Reading, with the checks of the derived code.

use std::io::Result;

use bitstream_io::{BigEndian, BitRead, BitReader};
use codec_core::varint::ExpGolomb;
use codec_examples::h264::{
    AspectRatio, BitstreamRestriction, Chroma, ChromaLocation, ColourDescription, Cpb, Delta, FrameCrop, Hrd,
    OrderCycle, PicOrderCount, ScalingList, ScalingMatrix, Scan, Sps, Timing, VideoSignal, Vui, has_chroma,
};

use super::require;

type Bits<'a> = BitReader<&'a [u8], BigEndian>;

fn ue(bits: &mut Bits) -> Result<u32> {
    let zeros = bits.read_unary::<1>()?;
    require(zeros < 32)?;
    Ok(if zeros == 0 { 0 } else { (1 << zeros) - 1 + bits.read_var::<u32>(zeros)? })
}

fn ue_up_to(bits: &mut Bits, most: u8) -> Result<u8> {
    let value = ue(bits)?;
    require(value <= u32::from(most)).map(|()| value as u8)
}

fn se(bits: &mut Bits) -> Result<i32> {
    let code = ue(bits)?;
    let size = code.div_ceil(2) as i32;
    Ok(if code % 2 == 1 { size } else { -size })
}

fn when<'a, T>(
    is_there: bool,
    bits: &mut Bits<'a>,
    read: impl FnOnce(&mut Bits<'a>) -> Result<T>,
) -> Result<Option<T>> {
    if is_there { read(bits).map(Some) } else { Ok(None) }
}

/// A flag, and a value if it is set.
fn flagged<'a, T>(bits: &mut Bits<'a>, read: impl FnOnce(&mut Bits<'a>) -> Result<T>) -> Result<Option<T>> {
    when(bits.read_bit()?, bits, read)
}

fn list<T>(count: u8, bits: &mut Bits, read: impl Fn(&mut Bits) -> Result<T>) -> Result<Vec<T>> {
    let mut list = Vec::with_capacity(count.into());
    for _ in 0..count {
        list.push(read(bits)?);
    }
    Ok(list)
}

pub fn decode(payload: &[u8]) -> Result<Sps> {
    let mut reader = Bits::new(payload);
    let bits = &mut reader;
    let [profile_idc, constraints, level_idc] = bits.read_to::<[u8; 3]>()?;
    let seq_parameter_set_id = ue_up_to(bits, 31)?;
    let chroma = when(has_chroma(profile_idc), bits, chroma)?;
    let (log2_max_frame_num_minus4, pic_order_cnt_type) = (ue_up_to(bits, 12)?, ue_up_to(bits, 2)?);
    let pic_order_cnt = match pic_order_cnt_type {
        0 => PicOrderCount::Explicit { log2_max_pic_order_cnt_lsb_minus4: ue_up_to(bits, 12)? },
        1 => PicOrderCount::Cycle(cycle(bits)?),
        _ => PicOrderCount::AsDecoded,
    };
    let (max_num_ref_frames, gaps_in_frame_num_value_allowed_flag) = (ue(bits)?, bits.read_bit()?);
    let (pic_width_in_mbs_minus1, pic_height_in_map_units_minus1) = (ue(bits)?, ue(bits)?);
    let frame_mbs_only_flag = bits.read_bit()?;
    let mb_adaptive_frame_field_flag = when(!frame_mbs_only_flag, bits, Bits::read_bit)?;
    let direct_8x8_inference_flag = bits.read_bit()?;
    let frame_crop = flagged(bits, |bits| {
        Ok(FrameCrop {
            frame_crop_left_offset: ue(bits)?,
            frame_crop_right_offset: ue(bits)?,
            frame_crop_top_offset: ue(bits)?,
            frame_crop_bottom_offset: ue(bits)?,
        })
    })?;
    let vui = flagged(bits, vui)?;
    require(bits.read_bit()? && reader.into_reader().is_empty())?;
    Ok(Sps {
        profile_idc,
        constraint_set_flags: std::array::from_fn(|index| constraints & (0x80 >> index) != 0),
        reserved_zero_2bits: constraints & 3,
        level_idc,
        seq_parameter_set_id,
        chroma,
        log2_max_frame_num_minus4,
        pic_order_cnt_type,
        pic_order_cnt,
        max_num_ref_frames,
        gaps_in_frame_num_value_allowed_flag,
        pic_width_in_mbs_minus1,
        pic_height_in_map_units_minus1,
        frame_mbs_only_flag,
        mb_adaptive_frame_field_flag,
        direct_8x8_inference_flag,
        frame_cropping_flag: frame_crop.is_some(),
        frame_crop,
        vui_parameters_present_flag: vui.is_some(),
        vui,
        rbsp_stop_one_bit: true,
    })
}

fn chroma(bits: &mut Bits) -> Result<Chroma> {
    let chroma_format_idc = ue_up_to(bits, 3)?;
    let separate_colour_plane_flag = when(chroma_format_idc == 3, bits, Bits::read_bit)?;
    let (bit_depth_luma_minus8, bit_depth_chroma_minus8) = (ue_up_to(bits, 6)?, ue_up_to(bits, 6)?);
    let qpprime_y_zero_transform_bypass_flag = bits.read_bit()?;
    let scaling_matrix = flagged(bits, |bits| {
        let mut small = || scaling_list(bits);
        let lists_4x4 = [small()?, small()?, small()?, small()?, small()?, small()?];
        let lists_8x8 = list(if chroma_format_idc == 3 { 6 } else { 2 }, bits, scaling_list)?;
        Ok(Box::new(ScalingMatrix { lists_4x4, lists_8x8 }))
    })?;
    Ok(Chroma {
        chroma_format_idc,
        separate_colour_plane_flag,
        bit_depth_luma_minus8,
        bit_depth_chroma_minus8,
        qpprime_y_zero_transform_bypass_flag,
        seq_scaling_matrix_present_flag: scaling_matrix.is_some(),
        scaling_matrix,
    })
}

fn scaling_list<const SIZE: u8>(bits: &mut Bits) -> Result<ScalingList<SIZE>> {
    let deltas = flagged(bits, |bits| {
        let (mut deltas, mut scan) = (Vec::with_capacity(SIZE.into()), Scan::new(SIZE));
        while !scan.is_over() {
            let delta = se(bits)?;
            require((-128..128).contains(&delta))?;
            scan = scan.after(delta as i8);
            deltas.push(Delta { delta_scale: delta as i8, is_last: scan.is_over() });
        }
        Ok(deltas)
    })?;
    Ok(ScalingList { seq_scaling_list_present_flag: deltas.is_some(), deltas })
}

fn cycle(bits: &mut Bits) -> Result<OrderCycle> {
    let delta_pic_order_always_zero_flag = bits.read_bit()?;
    let (offset_for_non_ref_pic, offset_for_top_to_bottom_field) = (se(bits)?, se(bits)?);
    let count = ue_up_to(bits, u8::MAX)?;
    Ok(OrderCycle {
        delta_pic_order_always_zero_flag,
        offset_for_non_ref_pic,
        offset_for_top_to_bottom_field,
        num_ref_frames_in_pic_order_cnt_cycle: count,
        offset_for_ref_frame: list(count, bits, |bits| se(bits).map(ExpGolomb))?,
    })
}

fn vui(bits: &mut Bits) -> Result<Vui> {
    let aspect_ratio = flagged(bits, |bits| {
        let aspect_ratio_idc = bits.read::<8, _>()?;
        let mut side = || when(aspect_ratio_idc == AspectRatio::EXTENDED_SAR, bits, Bits::read::<16, _>);
        Ok(AspectRatio { aspect_ratio_idc, sar_width: side()?, sar_height: side()? })
    })?;
    let overscan_appropriate_flag = flagged(bits, Bits::read_bit)?;
    let video_signal = flagged(bits, video_signal)?;
    let chroma_location = flagged(bits, |bits| {
        Ok(ChromaLocation {
            chroma_sample_loc_type_top_field: ue(bits)?,
            chroma_sample_loc_type_bottom_field: ue(bits)?,
        })
    })?;
    let timing = flagged(bits, |bits| {
        Ok(Timing {
            num_units_in_tick: bits.read::<32, _>()?,
            time_scale: bits.read::<32, _>()?,
            fixed_frame_rate_flag: bits.read_bit()?,
        })
    })?;
    let (nal_hrd, vcl_hrd) = (flagged(bits, hrd)?, flagged(bits, hrd)?);
    let low_delay_hrd_flag = when(nal_hrd.is_some() || vcl_hrd.is_some(), bits, Bits::read_bit)?;
    let (pic_struct_present_flag, restriction) = (bits.read_bit()?, flagged(bits, restriction)?);
    Ok(Vui {
        aspect_ratio_info_present_flag: aspect_ratio.is_some(),
        aspect_ratio,
        overscan_info_present_flag: overscan_appropriate_flag.is_some(),
        overscan_appropriate_flag,
        video_signal_type_present_flag: video_signal.is_some(),
        video_signal,
        chroma_loc_info_present_flag: chroma_location.is_some(),
        chroma_location,
        timing_info_present_flag: timing.is_some(),
        timing,
        nal_hrd_parameters_present_flag: nal_hrd.is_some(),
        nal_hrd,
        vcl_hrd_parameters_present_flag: vcl_hrd.is_some(),
        vcl_hrd,
        low_delay_hrd_flag,
        pic_struct_present_flag,
        bitstream_restriction_flag: restriction.is_some(),
        restriction,
    })
}

fn video_signal(bits: &mut Bits) -> Result<VideoSignal> {
    let (video_format, video_full_range_flag) = (bits.read::<3, _>()?, bits.read_bit()?);
    let colours = flagged(bits, |bits| {
        Ok(ColourDescription {
            colour_primaries: bits.read::<8, _>()?,
            transfer_characteristics: bits.read::<8, _>()?,
            matrix_coefficients: bits.read::<8, _>()?,
        })
    })?;
    Ok(VideoSignal {
        video_format,
        video_full_range_flag,
        colour_description_present_flag: colours.is_some(),
        colours,
    })
}

fn hrd(bits: &mut Bits) -> Result<Hrd> {
    let cpb_cnt_minus1 = ue_up_to(bits, 31)?;
    Ok(Hrd {
        cpb_cnt_minus1,
        bit_rate_scale: bits.read::<4, _>()?,
        cpb_size_scale: bits.read::<4, _>()?,
        buffers: list(cpb_cnt_minus1 + 1, bits, |bits| {
            Ok(Cpb {
                bit_rate_value_minus1: ue(bits)?,
                cpb_size_value_minus1: ue(bits)?,
                cbr_flag: bits.read_bit()?,
            })
        })?,
        initial_cpb_removal_delay_length_minus1: bits.read::<5, _>()?,
        cpb_removal_delay_length_minus1: bits.read::<5, _>()?,
        dpb_output_delay_length_minus1: bits.read::<5, _>()?,
        time_offset_length: bits.read::<5, _>()?,
    })
}

fn restriction(bits: &mut Bits) -> Result<BitstreamRestriction> {
    let bounds = BitstreamRestriction {
        motion_vectors_over_pic_boundaries_flag: bits.read_bit()?,
        max_bytes_per_pic_denom: ue_up_to(bits, 16)?,
        max_bits_per_mb_denom: ue_up_to(bits, 16)?,
        log2_max_mv_length_horizontal: ue_up_to(bits, 16)?,
        log2_max_mv_length_vertical: ue_up_to(bits, 16)?,
        max_num_reorder_frames: ue(bits)?,
        max_dec_frame_buffering: ue(bits)?,
    };
    require(bounds.max_dec_frame_buffering >= bounds.max_num_reorder_frames).map(|()| bounds)
}
