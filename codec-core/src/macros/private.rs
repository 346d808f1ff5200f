//! What generated code calls. It is not public API, and may change in any release.

#![doc(hidden)]

pub use core::cell::Cell;
pub use core::clone::Clone;
pub use core::convert::{AsRef, TryFrom, TryInto};
pub use core::default::Default;
pub use core::fmt;
pub use core::marker::{Copy, PhantomData, Sized};
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, f32, f64, i8, i16, i32, i64, i128, str, u8, u16, u32, u64, u128, usize};
pub use core::result::Result::{self, Err, Ok};

#[cfg(feature = "bitflags")]
pub use bitflags::Flags;

pub use crate::base::impossible;
pub use crate::base::state::{StateIn, no_state};
pub use crate::codec::echo::{
    Corrections, Echo, Form, Mode, NoEcho, Variant, Watch, Whole, WithEcho, observe,
};
pub use crate::codec::encode::guess_size;
pub use crate::codec::facts::{Facts, Member, Offsets};
pub use crate::codec::nested::{Call, decode_nested, encode_nested, skim_nested};
pub use crate::codec::progress::{
    begin_decoding, end_decoding, is_arriving, seeks_targets, seeks_targets_in, skim_origin,
};
pub use crate::codec::reader::chunk::{bad_magic, cut, cut_unseen, is_magic, padding_to, read_magic, take};
pub use crate::codec::reader::offsets::{OuterOrigin, jump, land, target_bytes};
pub use crate::codec::reader::region::{Region, expect_end, read_prefix, rest_size};
pub use crate::codec::shape::{BitPart, Part};
pub use crate::codec::writer::chunk::{has_room, overflow, patch, put};
#[cfg(feature = "alloc")]
pub use crate::codec::writer::offsets::{Ticket, output_size};
pub use crate::codec::writer::passes::{Measured, Passes, Rewrite, doubt, is_excused, is_provisional};
pub use crate::codec::writer::region::{
    OpenEnd, OutputRegion, check_end, check_length, check_partial, check_present, end_region, end_rest,
    end_unstated, fill_prefix, reserve_prefix, write_prefix,
};
pub use crate::codec::writer::slot::Slot;
pub use crate::codec::writer::value::write_origin;
pub use crate::field::bits::field::{DecodeBits, EncodeBits, Widths, field_too_wide};
pub use crate::field::bits::run::{
    Order, load, read_elements, read_field, store, write_elements, write_field,
};
pub use crate::field::bounds::{Alias, Copied, Placeholder, Present, Skipped, algorithm, encoding};
pub use crate::field::checksum::{
    Coverage, Seed, compute_checksum, knows_checksums, note_checksum, suffix, verify_checksum,
};
pub use crate::field::expr::arithmetic::{Arithmetic, Fit, IntegerArithmetic, fit_like, fit_mask, to_index};
pub use crate::field::expr::calculated::{Calculated, set_bits, set_flag, source_differs, stale_tag};
pub use crate::field::expr::constant::{Constant, Constants, constant_length};
pub use crate::field::expr::integer::{FromWide, Integer, IntegerOperand, Narrow, Operand, OtherOperand};
pub use crate::field::expr::own::{Both, Mixed, Note, Other, Own, Settle};
pub use crate::field::expr::solve::{fit_solution, fit_with, solve};
pub use crate::field::expr::{check_failed, check_offset, convert, invalid, presence_mismatch, to_length};
pub use crate::field::list::extent::{Len, Rest, Terminator, Until, UpTo};
pub use crate::field::list::packed::{decode_packed, encode_packed, skim_packed};
pub use crate::field::list::{DecodeList, EncodeList, Listed};
pub use crate::field::magic::Magic;
pub use crate::field::measure::{input_size, read_position, write_position};
pub use crate::field::probe::{Probe, decode_filling};
pub use crate::field::sum_place::{SumBits, patch_wire};
pub use crate::field::tag::holder::{AsEnum, GivesTag, TakesTag, check_held_tag, given_tag, take_tag};
pub use crate::field::tag::{Claim, Tag, byte_tag, claims, foreign_tag, read_tag, unknown_tag, write_tag};
pub use crate::field::text::{decode_text, encode_text, skim_text, text_len};
#[cfg(feature = "inspect")]
pub use crate::inspect::private::*;
pub use crate::macros::kinds;
pub use crate::{
    Context, Decode, DecodeTagged, Encode, EncodeTagged, Endian, Error, NoContext, Output, PartOf, Partial,
    Progress, Reader, Shape, State, Writer,
};

/// Stands where a derive needs `alloc`, and says so if it is off.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_alloc {
    ($($body:tt)*) => { $($body)* };
}

/// Stands where a derive needs `alloc`, and says so if it is off.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_alloc {
    ($($body:tt)*) => {
        ::core::compile_error!("encoding an `at` field or `input_size!()` needs the `alloc` feature of codec-core; turn it on, or derive only `Decode`")
    };
}

pub use crate::__needs_alloc as needs_alloc;

/// The traits whose methods generated code calls by name.
pub mod probes {
    pub use crate::field::convert::OtherSentinel as _;
    pub use crate::field::expr::calculated::{FitsAsItIs as _, FitsInteger as _};
    pub use crate::field::expr::integer::{IntegerOperand as _, OtherOperand as _};
    pub use crate::field::integer::OtherPrefix as _;
    pub use crate::field::probe::{
        Clones as _, Compares as _, Converts as _, DoesNotClone as _, DoesNotCompare as _,
        DoesNotConvert as _, HasDefault as _, IsNoTag as _, IsTag as _, LacksDefault as _, Otherwise as _,
        Solvable as _, Unsolvable as _,
    };
    pub use crate::macros::kinds::Fails as _;
}

/// What only bit streams call.
pub mod bits {
    pub use crate::field::bitstream::*;
}

/// What only the options of `via` and `bits` call.
pub mod via {
    pub use crate::field::convert::*;
}

/// What only fields with `rest(leave = n)` call.
pub mod leave {
    pub use crate::field::leave::*;
}

/// What only untagged enums call.
pub mod untagged {
    pub use crate::field::untagged::*;
}

/// What only lists with `each` call.
pub mod each {
    pub use crate::field::list::each::*;
    pub use crate::types::seq::framed::{Framing, read_seq, write_seq};
}

/// What only views call.
pub mod view {
    pub use crate::macros::view::{Flag, InView, Outcome, debug, reader, replace, split, without_fillers};
}

/// What only views of bit streams call.
pub mod stream_view {
    pub use crate::macros::stream_view::{Places, Step, counted, input, offset, replace};
}

/// `N` bytes of a chunk, from `AT` on.
#[inline]
#[must_use]
pub fn copy_at<const AT: usize, const N: usize>(chunk: &[u8]) -> [u8; N] {
    match chunk.split_at_checked(AT).and_then(|(_, rest)| rest.first_chunk()) {
        Some(bytes) => *bytes,
        None => [0; N],
    }
}

/// The same, by reference. A byte array that is returned by value travels as one odd-sized integer.
#[inline]
#[must_use]
pub fn bytes_at<const AT: usize, const N: usize>(chunk: &[u8]) -> &[u8; N] {
    match chunk.split_at_checked(AT).and_then(|(_, rest)| rest.first_chunk()) {
        Some(bytes) => bytes,
        None => &[0; N],
    }
}

/// Sets the bytes of a chunk, from `at` on.
#[inline]
pub fn set_bytes_at(chunk: &mut [u8], at: usize, bytes: &[u8]) {
    if let Some(place) = chunk.get_mut(at..at + bytes.len()) {
        place.copy_from_slice(bytes);
    }
}

/// A field as expressions see it: its echo, if it has one.
#[inline]
pub fn seen<'a, T>(echo: &'a Option<T>, held: &'a T) -> &'a T {
    echo.as_ref().unwrap_or(held)
}
