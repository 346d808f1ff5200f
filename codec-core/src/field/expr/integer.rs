//! The types that count as integers in an expression.

use core::num::NonZero;
use core::ops::Deref;

use zerocopy::byteorder::{ByteOrder, I16, I32, I64, U16, U32, U64};

use super::number::Number;

/// A value that can be a length.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer",
    note = "a length, size or offset is an integer or varint; for a newtype, name its field, as in `count.0`, or implement `codec_core::integer::Integer`"
)]
pub trait Integer {
    /// The value. A `u128` beyond `i128` saturates, and so is too large for any length.
    fn wide(&self) -> i128;
}

/// An integer that a computed field can be.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be computed on encoding",
    note = "only an integer, a varint or an `Integer` can; add `#[stored]` to the field to write it as it is"
)]
pub trait FromWide: Sized {
    /// The value, if it fits.
    fn from_wide(wide: i128) -> Option<Self>;
}

/// An integer whose every value is an `i128`.
pub trait Narrow: Integer {}

/// Implements [`Integer`] for references to a type. One impl for all of them would overlap with that for
/// users' integers. A field may be a reference, and a closure such as that of `filter` adds two more.
macro_rules! through_references {
    ($generics:tt $type:ty) => {
        through_references!(@one $generics &$type);
        through_references!(@one $generics &&$type);
        through_references!(@one $generics &&&$type);
    };
    (@one [$($generics:tt)*] $reference:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Integer for $reference {
            #[inline]
            fn wide(&self) -> i128 {
                Integer::wide(*self)
            }
        }
    };
}

pub(crate) use through_references;

macro_rules! primitives {
    ($($integer:ty)*) => {$(
        impl Integer for $integer {
            #[inline]
            fn wide(&self) -> i128 {
                i128::try_from(*self).unwrap_or(i128::MAX)
            }
        }

        through_references!([] $integer);
        through_references!([] NonZero<$integer>);

        impl FromWide for $integer {
            #[inline]
            fn from_wide(wide: i128) -> Option<Self> {
                wide.try_into().ok()
            }
        }

        impl Integer for NonZero<$integer> {
            #[inline]
            fn wide(&self) -> i128 {
                self.get().wide()
            }
        }

        impl FromWide for NonZero<$integer> {
            #[inline]
            fn from_wide(wide: i128) -> Option<Self> {
                Self::new(wide.try_into().ok()?)
            }
        }
    )*};
}

primitives!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);

macro_rules! narrow {
    ($($integer:ty)*) => {$(
        impl Narrow for $integer {}
        impl Narrow for NonZero<$integer> {}
    )*};
}

narrow!(u8 u16 u32 u64 usize i8 i16 i32 i64 i128 isize);

macro_rules! ordered {
    ($($integer:ident)*) => {$(
        impl<O: ByteOrder> Integer for $integer<O> {
            #[inline]
            fn wide(&self) -> i128 {
                self.get().into()
            }
        }

        impl<O: ByteOrder> FromWide for $integer<O> {
            #[inline]
            fn from_wide(wide: i128) -> Option<Self> {
                wide.try_into().ok().map(Self::new)
            }
        }

        impl<O: ByteOrder> Narrow for $integer<O> {}
        through_references!([O: ByteOrder] $integer<O>);
    )*};
}

ordered!(U16 U32 U64 I16 I32 I64);

/// An operand of unknown type. A method call on `&Operand` finds [`IntegerOperand`] first, where
/// that applies, and otherwise borrows once more and finds [`OtherOperand`].
#[derive(Debug)]
pub struct Operand<'a, T: ?Sized>(pub &'a T);

/// A value that is dereferenced like the reference that stands in its place for other types.
#[derive(Debug)]
pub struct Held<T>(pub(crate) T);

impl<T> Deref for Held<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}

/// What is done with an operand that is an integer, behind that many `REFERENCES`.
pub trait IntegerOperand<const REFERENCES: u8 = 0> {
    /// `i128`, unless that could not hold it.
    type Wide;

    /// Widens it.
    fn __lift(&self) -> Held<Self::Wide>;
    /// Its value, for a message.
    fn __number(&self) -> Option<i128>;
}

macro_rules! narrow_operands {
    ($($references:literal: $type:ty),*) => {$(
        impl<T: Narrow + ?Sized> IntegerOperand<$references> for Operand<'_, $type> {
            type Wide = i128;

            #[inline]
            fn __lift(&self) -> Held<i128> {
                Held(T::wide(self.0))
            }

            #[inline]
            fn __number(&self) -> Option<i128> {
                Some(T::wide(self.0))
            }
        }
    )*};
}

narrow_operands!(0: T, 1: &T, 2: &&T, 3: &&&T);

/// Lifts what holds a `u128` to one. A closure's parameter is a reference, or in `filter` a reference to one.
macro_rules! holds_u128 {
    ($($type:ty),*) => {$(
        impl IntegerOperand for Operand<'_, $type> {
            type Wide = u128;

            #[inline]
            fn __lift(&self) -> Held<u128> {
                Held(Number::primitive(self.0))
            }

            #[inline]
            fn __number(&self) -> Option<i128> {
                (*self.__lift()).try_into().ok()
            }
        }
    )*};
}

pub(crate) use holds_u128;

holds_u128!(&u128, &&u128, NonZero<u128>, &NonZero<u128>, &&NonZero<u128>);

/// What is done with any other operand: nothing.
pub trait OtherOperand<'a, T: ?Sized> {
    /// The operand itself.
    fn __lift(&self) -> &'a T;
    /// No value.
    fn __number(&self) -> Option<i128>;
}

impl<'a, T: ?Sized> OtherOperand<'a, T> for &Operand<'a, T> {
    #[inline]
    fn __lift(&self) -> &'a T {
        self.0
    }

    #[inline]
    fn __number(&self) -> Option<i128> {
        None
    }
}
