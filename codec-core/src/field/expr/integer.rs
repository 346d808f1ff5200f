//! The types that count as integers in an expression.

use core::num::NonZero;
use core::ops::Deref;

use zerocopy::byteorder::{ByteOrder, I16, I32, I64, U16, U32, U64};

use crate::types::varint::{Leb128, Vlq};

/// A value that can be a length.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an integer",
    note = "a length, size or offset is an integer or varint; for a newtype, name its field, as in `count.0`"
)]
pub trait Integer {
    /// The value. A `u128` beyond `i128` saturates, and so is too large for any length.
    fn wide(&self) -> i128;
}

/// An integer that a computed field can be.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be computed on encoding",
    note = "only an integer or varint can; add `#[stored]` to the field to write it as it is"
)]
pub trait FromWide: Sized {
    /// The value, if it fits.
    fn from_wide(wide: i128) -> Option<Self>;
}

/// An integer whose every value is an `i128`.
pub trait Narrow: Integer {}

impl<T: Integer + ?Sized> Integer for &T {
    #[inline]
    fn wide(&self) -> i128 {
        T::wide(self)
    }
}

impl<T: Narrow + ?Sized> Narrow for &T {}

macro_rules! primitives {
    ($($integer:ty)*) => {$(
        impl Integer for $integer {
            #[inline]
            fn wide(&self) -> i128 {
                i128::try_from(*self).unwrap_or(i128::MAX)
            }
        }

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
    )*};
}

ordered!(U16 U32 U64 I16 I32 I64);

/// An operand of unknown type. A method call on `&Operand` finds [`IntegerOperand`] first, where
/// that applies, and otherwise borrows once more and finds [`OtherOperand`].
#[derive(Debug)]
pub struct Operand<'a, T: ?Sized>(pub &'a T);

/// A value that is dereferenced like the reference that stands in its place for other types.
#[derive(Debug)]
pub struct Held<T>(T);

impl<T> Deref for Held<T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0
    }
}

/// What is done with an operand that is an integer.
pub trait IntegerOperand {
    /// `i128`, unless that could not hold it.
    type Wide;

    /// Widens it.
    fn __lift(&self) -> Held<Self::Wide>;
    /// Its value, for a message.
    fn __number(&self) -> Option<i128>;
}

impl<T: Narrow + ?Sized> IntegerOperand for Operand<'_, T> {
    type Wide = i128;

    #[inline]
    fn __lift(&self) -> Held<i128> {
        Held(self.0.wide())
    }

    #[inline]
    fn __number(&self) -> Option<i128> {
        Some(self.0.wide())
    }
}

/// What holds a `u128` becomes one. A closure's parameter is a reference, or in `filter` a reference to one.
macro_rules! huge {
    ($($type:ty: |$number:ident| $plain:expr;)*) => {
        $(huge!($type, |$number| $plain); huge!(&$type, |$number| $plain); huge!(&&$type, |$number| $plain);)*
    };
    ($type:ty, |$number:ident| $plain:expr) => {
        impl IntegerOperand for Operand<'_, $type> {
            type Wide = u128;

            #[inline]
            fn __lift(&self) -> Held<u128> {
                let $number = self.0;
                Held($plain)
            }

            #[inline]
            fn __number(&self) -> Option<i128> {
                self.__lift().0.try_into().ok()
            }
        }
    };
}

huge!(&u128, |number| **number);
huge!(&&u128, |number| ***number);
huge! {
    NonZero<u128>: |number| number.get();
    Leb128<u128>: |varint| varint.0;
    Vlq<u128>: |varint| varint.0;
}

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
