//! Writing. Flags and counts are taken from the values that they describe, and only widths are checked.

use std::io::Result;

use bitstream_io::{BigEndian, BitWrite, BitWriter};
use codec_examples::h264::{Chroma, Hrd, PicOrderCount, ScalingList, Sps, Vui};

use super::require;

type Bits<'a> = BitWriter<&'a mut [u8], BigEndian>;

fn ue(bits: &mut Bits, value: impl Into<u64>) -> Result<()> {
    let code = value.into() + 1;
    require(code >> 32 == 0)?;
    bits.write_var(2 * code.ilog2() + 1, code)
}

fn se(bits: &mut Bits, value: i32) -> Result<()> {
    ue(bits, 2 * u64::from(value.unsigned_abs()) - u64::from(value > 0))
}

fn bit_if_any(bits: &mut Bits, bit: Option<bool>) -> Result<()> {
    bit.map_or(Ok(()), |bit| bits.write_bit(bit))
}

/// A flag, and the value if there is one.
fn flagged<T>(
    bits: &mut Bits,
    value: &Option<T>,
    write: impl FnOnce(&mut Bits, &T) -> Result<()>,
) -> Result<()> {
    bits.write_bit(value.is_some())?;
    value.as_ref().map_or(Ok(()), |value| write(bits, value))
}

pub fn encode(sps: &Sps, buffer: &mut [u8]) -> Result<usize> {
    let (room, mut writer) = (buffer.len(), Bits::new(buffer));
    let bits = &mut writer;
    let constraints = sps.constraint_set_flags.iter().fold(0, |all, flag| 2 * all + u8::from(*flag));
    require(sps.reserved_zero_2bits < 4)?;
    bits.write_bytes(&[sps.profile_idc, 4 * constraints + sps.reserved_zero_2bits, sps.level_idc])?;
    ue(bits, sps.seq_parameter_set_id)?;
    sps.chroma.as_ref().map_or(Ok(()), |value| chroma(bits, value))?;
    ue(bits, sps.log2_max_frame_num_minus4)?;
    order(bits, &sps.pic_order_cnt)?;
    ue(bits, sps.max_num_ref_frames)?;
    bits.write_bit(sps.gaps_in_frame_num_value_allowed_flag)?;
    ue(bits, sps.pic_width_in_mbs_minus1)?;
    ue(bits, sps.pic_height_in_map_units_minus1)?;
    bits.write_bit(sps.mb_adaptive_frame_field_flag.is_none())?;
    bit_if_any(bits, sps.mb_adaptive_frame_field_flag)?;
    bits.write_bit(sps.direct_8x8_inference_flag)?;
    flagged(bits, &sps.frame_crop, |bits, crop| {
        ue(bits, crop.frame_crop_left_offset)?;
        ue(bits, crop.frame_crop_right_offset)?;
        ue(bits, crop.frame_crop_top_offset)?;
        ue(bits, crop.frame_crop_bottom_offset)
    })?;
    flagged(bits, &sps.vui, vui)?;
    bits.write_bit(true)?;
    bits.byte_align()?;
    Ok(room - writer.into_writer().len())
}

fn chroma(bits: &mut Bits, chroma: &Chroma) -> Result<()> {
    ue(bits, chroma.chroma_format_idc)?;
    bit_if_any(bits, chroma.separate_colour_plane_flag)?;
    ue(bits, chroma.bit_depth_luma_minus8)?;
    ue(bits, chroma.bit_depth_chroma_minus8)?;
    bits.write_bit(chroma.qpprime_y_zero_transform_bypass_flag)?;
    flagged(bits, &chroma.scaling_matrix, |bits, matrix| {
        matrix.lists_4x4.iter().try_for_each(|list| scaling_list(bits, list))?;
        matrix.lists_8x8.iter().try_for_each(|list| scaling_list(bits, list))
    })
}

fn scaling_list<const SIZE: u8>(bits: &mut Bits, list: &ScalingList<SIZE>) -> Result<()> {
    flagged(bits, &list.deltas, |bits, deltas| {
        deltas.iter().try_for_each(|delta| se(bits, delta.delta_scale.into()))
    })
}

fn order(bits: &mut Bits, order: &PicOrderCount) -> Result<()> {
    match order {
        PicOrderCount::Explicit { log2_max_pic_order_cnt_lsb_minus4 } => {
            ue(bits, 0_u8)?;
            ue(bits, *log2_max_pic_order_cnt_lsb_minus4)
        }
        PicOrderCount::Cycle(cycle) => {
            ue(bits, 1_u8)?;
            bits.write_bit(cycle.delta_pic_order_always_zero_flag)?;
            se(bits, cycle.offset_for_non_ref_pic)?;
            se(bits, cycle.offset_for_top_to_bottom_field)?;
            ue(bits, cycle.offset_for_ref_frame.len() as u64)?;
            cycle.offset_for_ref_frame.iter().try_for_each(|offset| se(bits, offset.0))
        }
        PicOrderCount::AsDecoded => ue(bits, 2_u8),
    }
}

fn vui(bits: &mut Bits, vui: &Vui) -> Result<()> {
    flagged(bits, &vui.aspect_ratio, |bits, ratio| {
        bits.write::<8, _>(ratio.aspect_ratio_idc)?;
        ratio.sar_width.zip(ratio.sar_height).map_or(Ok(()), |(width, height)| {
            bits.write::<16, _>(width)?;
            bits.write::<16, _>(height)
        })
    })?;
    flagged(bits, &vui.overscan_appropriate_flag, |bits, flag| bits.write_bit(*flag))?;
    flagged(bits, &vui.video_signal, |bits, signal| {
        bits.write::<3, _>(signal.video_format)?;
        bits.write_bit(signal.video_full_range_flag)?;
        flagged(bits, &signal.colours, |bits, colours| {
            bits.write::<8, _>(colours.colour_primaries)?;
            bits.write::<8, _>(colours.transfer_characteristics)?;
            bits.write::<8, _>(colours.matrix_coefficients)
        })
    })?;
    flagged(bits, &vui.chroma_location, |bits, location| {
        ue(bits, location.chroma_sample_loc_type_top_field)?;
        ue(bits, location.chroma_sample_loc_type_bottom_field)
    })?;
    flagged(bits, &vui.timing, |bits, timing| {
        bits.write::<32, _>(timing.num_units_in_tick)?;
        bits.write::<32, _>(timing.time_scale)?;
        bits.write_bit(timing.fixed_frame_rate_flag)
    })?;
    flagged(bits, &vui.nal_hrd, hrd)?;
    flagged(bits, &vui.vcl_hrd, hrd)?;
    bit_if_any(bits, vui.low_delay_hrd_flag)?;
    bits.write_bit(vui.pic_struct_present_flag)?;
    flagged(bits, &vui.restriction, |bits, bounds| {
        bits.write_bit(bounds.motion_vectors_over_pic_boundaries_flag)?;
        ue(bits, bounds.max_bytes_per_pic_denom)?;
        ue(bits, bounds.max_bits_per_mb_denom)?;
        ue(bits, bounds.log2_max_mv_length_horizontal)?;
        ue(bits, bounds.log2_max_mv_length_vertical)?;
        ue(bits, bounds.max_num_reorder_frames)?;
        ue(bits, bounds.max_dec_frame_buffering)
    })
}

fn hrd(bits: &mut Bits, hrd: &Hrd) -> Result<()> {
    require(!hrd.buffers.is_empty())?;
    ue(bits, hrd.buffers.len() as u64 - 1)?;
    bits.write::<4, _>(hrd.bit_rate_scale)?;
    bits.write::<4, _>(hrd.cpb_size_scale)?;
    for buffer in &hrd.buffers {
        ue(bits, buffer.bit_rate_value_minus1)?;
        ue(bits, buffer.cpb_size_value_minus1)?;
        bits.write_bit(buffer.cbr_flag)?;
    }
    bits.write::<5, _>(hrd.initial_cpb_removal_delay_length_minus1)?;
    bits.write::<5, _>(hrd.cpb_removal_delay_length_minus1)?;
    bits.write::<5, _>(hrd.dpb_output_delay_length_minus1)?;
    bits.write::<5, _>(hrd.time_offset_length)
}
