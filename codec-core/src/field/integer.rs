//! The public trait for integer types, and how such a type becomes an operand, a tag and a prefix.

use super::expr::integer::{self as operand, FromWide, Narrow};
use super::expr::number::{self, Number};
use super::probe::Probe;
use super::tag::{RawTag, Tag};

/// A type that stands for a whole number, however it lies on the wire.
///
/// With `Decode` and `Encode`, it can be a `tag_type`, a `#[tag]` field, the field of `tag_from`, a
/// `len_prefix` or `size_prefix`, a computed length, size or offset, and the wire type of `scale`.
/// Expressions see it as its number.
///
/// ```
/// use codec_core::integer::Integer;
/// use codec_core::{Decode, Encode};
///
/// /// A number from 1 to 256, stored as one less.
/// #[derive(Clone, Debug, PartialEq, Decode, Encode)]
/// struct Count(u8);
///
/// impl Integer for Count {
///     type Primitive = u16;
///
///     fn to_primitive(&self) -> u16 {
///         u16::from(self.0) + 1
///     }
///
///     fn from_primitive(number: u16) -> Option<Self> {
///         number.checked_sub(1)?.try_into().ok().map(Self)
///     }
/// }
///
/// #[derive(Debug, PartialEq, Decode, Encode)]
/// struct Palette {
///     #[len_prefix(Count)] greys: Vec<u8>,
/// }
///
/// assert_eq!(Palette { greys: vec![7, 8] }.encode()?, [1, 7, 8]);
/// assert!(Palette { greys: vec![] }.encode().is_err());
/// # Ok::<(), codec_core::Error>(())
/// ```
pub trait Integer: Sized {
    /// The built-in integer that holds its every value.
    type Primitive: Primitive;

    /// The number that it stands for.
    fn to_primitive(&self) -> Self::Primitive;

    /// The value for which [`to_primitive`](Self::to_primitive) gives `number`.
    ///
    /// Give `None` if there is none, and encoding fails with `OutOfRange`.
    fn from_primitive(number: Self::Primitive) -> Option<Self>;
}

/// `u8` to `u64`, and `i8` to `i64`. No other type can implement it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the `Primitive` of an `Integer`",
    note = "use one of `u8` to `u64`, or `i8` to `i64`"
)]
pub trait Primitive: Copy + Sealed {}

/// What the library needs of a [`Primitive`].
pub trait Sealed: RawTag + Narrow + FromWide + number::Primitive {}

macro_rules! primitives {
    ($($integer:ty)*) => {$(
        impl Sealed for $integer {}
        impl Primitive for $integer {}
    )*};
}

primitives!(u8 u16 u32 u64 i8 i16 i32 i64);

#[diagnostic::do_not_recommend]
impl<T: Integer> operand::Integer for T {
    #[inline]
    fn wide(&self) -> i128 {
        self.to_primitive().wide()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Integer> Narrow for T {}

#[diagnostic::do_not_recommend]
impl<T: Integer> FromWide for T {
    #[inline]
    fn from_wide(wide: i128) -> Option<Self> {
        T::from_primitive(FromWide::from_wide(wide)?)
    }
}

/// The depth of a [`Number`] that is an [`Integer`].
#[derive(Debug)]
pub struct Custom;

#[diagnostic::do_not_recommend]
impl<T: Integer> Number<Custom> for T {
    type Primitive = T::Primitive;

    #[inline]
    fn primitive(&self) -> T::Primitive {
        self.to_primitive()
    }
}

#[diagnostic::do_not_recommend]
impl<T: Integer> Tag for T {
    type Raw = T::Primitive;
    const MAY_REFUSE: bool = true;

    #[inline]
    fn to_raw(&self) -> T::Primitive {
        self.to_primitive()
    }

    #[inline]
    fn from_raw(raw: T::Primitive) -> Option<Self> {
        T::from_primitive(raw)
    }
}

impl<P: Integer> Probe<P> {
    /// The length that a prefix announces.
    #[inline]
    pub fn __to_length(prefix: P) -> Option<usize> {
        operand::Integer::wide(&prefix).try_into().ok()
    }

    /// The prefix that announces a length.
    #[inline]
    #[must_use]
    pub fn __from_length(length: usize) -> Option<P> {
        P::from_wide(length as i128)
    }
}

/// The same for a prefix that is no [`Integer`].
pub trait OtherPrefix<P> {
    /// The length that a prefix announces.
    #[inline]
    fn __to_length(prefix: P) -> Option<usize>
    where
        P: ToLength,
    {
        prefix.to_length()
    }

    /// The prefix that announces a length.
    #[inline]
    #[must_use]
    fn __from_length(length: usize) -> Option<P>
    where
        P: FromLength,
    {
        P::from_length(length)
    }
}

impl<P> OtherPrefix<P> for Probe<P> {}

/// `TryInto<usize>`, for a prefix.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be read as a length",
    note = "a prefix is an integer, a varint, or a type that implements `codec_core::integer::Integer`"
)]
pub trait ToLength {
    /// The length, if it is one.
    fn to_length(self) -> Option<usize>;
}

#[diagnostic::do_not_recommend]
impl<P: TryInto<usize>> ToLength for P {
    #[inline]
    fn to_length(self) -> Option<usize> {
        self.try_into().ok()
    }
}

/// `TryFrom<usize>`, for a prefix.
#[diagnostic::on_unimplemented(
    message = "a length cannot be written as `{Self}`",
    note = "a prefix is an integer, a varint, or a type that implements `codec_core::integer::Integer`"
)]
pub trait FromLength: Sized {
    /// The prefix, if it holds `length`.
    fn from_length(length: usize) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<P: TryFrom<usize>> FromLength for P {
    #[inline]
    fn from_length(length: usize) -> Option<Self> {
        Self::try_from(length).ok()
    }
}
