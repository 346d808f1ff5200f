//! The types that hold a tag, and conversions between them.

use crate::base::error::Shown;
use crate::{Error, ErrorKind};

/// A type that holds a tag.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a tag",
    note = "a tag is an integer, a varint, `[u8; N]`, or a type that implements `codec_core::integer::Integer`"
)]
pub trait Tag: Sized {
    /// What patterns are matched against.
    type Raw: RawTag;

    /// Whether it holds only 0 and 1 of those values.
    const IS_BOOL: bool = false;

    /// Whether it may refuse any of them.
    const MAY_REFUSE: bool = false;

    /// The tag that it holds.
    fn to_raw(&self) -> Self::Raw;

    /// The value that holds `raw`, if there is one.
    fn from_raw(raw: Self::Raw) -> Option<Self>;
}

/// An integer, or an array of bytes.
pub trait RawTag: Copy + PartialEq {
    /// For an error's message.
    fn shown(self) -> Shown;
}

/// The values that an integer tag can have.
pub trait IntegerTag {
    /// The least and greatest, within `i128`.
    const RANGE: (i128, i128);
    /// Its width.
    const BITS: u32;
}

macro_rules! integers {
    ($($integer:ty: $shown:ident, $max:expr;)*) => {$(
        impl Tag for $integer {
            type Raw = Self;

            #[inline]
            fn to_raw(&self) -> Self {
                *self
            }

            #[inline]
            fn from_raw(raw: Self) -> Option<Self> {
                Some(raw)
            }
        }

        impl RawTag for $integer {
            fn shown(self) -> Shown {
                Shown::$shown(self.into())
            }
        }

        impl IntegerTag for $integer {
            const RANGE: (i128, i128) = (Self::MIN as i128, $max as i128);
            const BITS: u32 = Self::BITS;
        }
    )*};
}

integers! {
    u8: Unsigned, u8::MAX; u16: Unsigned, u16::MAX; u32: Unsigned, u32::MAX; u64: Unsigned, u64::MAX; u128: Unsigned, i128::MAX;
    i8: Signed, i8::MAX; i16: Signed, i16::MAX; i32: Signed, i32::MAX; i64: Signed, i64::MAX; i128: Signed, i128::MAX;
}

impl Tag for bool {
    type Raw = u8;
    const IS_BOOL: bool = true;

    #[inline]
    fn to_raw(&self) -> u8 {
        u8::from(*self)
    }

    #[inline]
    fn from_raw(raw: u8) -> Option<Self> {
        (raw <= 1).then_some(raw == 1)
    }
}

impl<const N: usize> Tag for [u8; N] {
    type Raw = Self;

    #[inline]
    fn to_raw(&self) -> Self {
        *self
    }

    #[inline]
    fn from_raw(raw: Self) -> Option<Self> {
        Some(raw)
    }
}

impl<const N: usize> RawTag for [u8; N] {
    fn shown(self) -> Shown {
        Shown::bytes(&self)
    }
}

/// The error for a tag that no variant has.
#[cold]
#[inline(never)]
pub fn unknown_tag<R: RawTag>(tag: R) -> Error {
    let (template, hex) = match tag.shown() {
        Shown::Unsigned(tag @ 10..) => ("no variant has the tag {} ({})", Shown::Hex(tag)),
        _ => ("no variant has the tag {}", Shown::Nothing),
    };
    Error::quoting(ErrorKind::UnknownTag, template, tag.shown(), hex)
}

/// The error for a `#[tag]` field that holds another variant's tag.
#[cold]
#[inline(never)]
pub fn foreign_tag<R: RawTag>(tag: R) -> Error {
    Error::quoting(
        ErrorKind::Mismatch,
        "the tag {} does not select this variant",
        tag.shown(),
        Shown::Nothing,
    )
}

/// Converts a tag that was read, between a field and its enum.
#[inline]
pub fn read_tag<From: Tag, To: Tag<Raw: TryFrom<From::Raw>>>(tag: &From) -> Result<To, Error> {
    convert(tag).ok_or_else(|| unknown_tag(tag.to_raw()))
}

/// Converts a tag that is to be written, between a field and its enum.
#[inline]
pub fn write_tag<From: Tag, To: Tag<Raw: TryFrom<From::Raw>>>(tag: &From) -> Result<To, Error> {
    convert(tag).ok_or_else(|| does_not_fit(tag.to_raw()))
}

#[cold]
pub(super) fn does_not_fit<R: RawTag>(tag: R) -> Error {
    Error::quoting(ErrorKind::OutOfRange, "the tag {} does not fit its field", tag.shown(), Shown::Nothing)
}

/// Checks that a field which is written as it is holds the enum's tag.
#[inline]
pub(super) fn check_tag<Field: Tag, R: Tag<Raw = R> + RawTag + TryFrom<Field::Raw>>(
    field: &Field,
    tag: R,
) -> Result<(), Error> {
    if convert(field) == Some(tag) {
        return Ok(());
    }
    Err(Error::quoting(
        ErrorKind::Mismatch,
        "expected the tag {}, but its field holds {}",
        tag.shown(),
        field.to_raw().shown(),
    ))
}

/// Whether a field was given another tag than it held.
#[inline]
pub fn tags_differ<T: Tag>(computed: &T, held: &T) -> bool {
    computed.to_raw() != held.to_raw()
}

#[inline]
fn convert<From: Tag, To: Tag<Raw: TryFrom<From::Raw>>>(tag: &From) -> Option<To> {
    To::Raw::try_from(tag.to_raw()).ok().and_then(To::from_raw)
}

/// A constant of `[u8; N]` or `&[u8; N]`, as a tag.
#[inline]
#[must_use]
pub const fn byte_tag<const N: usize>(constant: &[u8; N]) -> [u8; N] {
    *constant
}
