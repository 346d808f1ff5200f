//! Which of Rust's number types an operand holds, and which holds a mix of two.

use core::marker::PhantomData;
use core::num::NonZero;

use zerocopy::byteorder::{ByteOrder, I16, I32, I64, U16, U32, U64};

/// An integer or float of the language.
pub trait Primitive: Copy {
    /// What arithmetic on it is done in.
    type Wide;
    /// What `abs_diff` gives.
    type Unsigned;
    /// Where its values find the methods that only signed integers have.
    type Signed;

    /// Widens it.
    fn widen(self) -> Self::Wide;
}

macro_rules! primitives {
    ($($number:ty: $wide:ty, $unsigned:ty, $signed:ty;)*) => {$(
        impl Primitive for $number {
            type Wide = $wide;
            type Unsigned = $unsigned;
            type Signed = $signed;

            #[inline]
            fn widen(self) -> $wide {
                self as $wide
            }
        }
    )*};
}

primitives! {
    u8: i128, u8, i128;        i8: i128, u8, i8;
    u16: i128, u16, i128;      i16: i128, u16, i16;
    u32: i128, u32, i128;      i32: i128, u32, i32;
    u64: i128, u64, i128;      i64: i128, u64, i64;
    usize: i128, usize, i128;  isize: i128, usize, isize;
    u128: u128, u128, i128;    i128: i128, u128, i128;
    f32: f32, f32, f32;        f64: f64, f64, f64;
}

/// A primitive, or a reference or wrapper around one.
///
/// `Depth` counts the layers. It keeps the impls apart, so that one impl can serve every primitive,
/// and with them a literal whose type is not known yet.
pub trait Number<Depth> {
    /// What it holds.
    type Primitive: Primitive;

    /// Its value.
    fn primitive(&self) -> Self::Primitive;
}

/// One layer more than `Depth`.
#[derive(Debug)]
pub struct Inside<Depth>(PhantomData<Depth>);

macro_rules! numbers {
    ($([$($generics:tt)*] $type:ty, $depth:ty, |$number:ident| -> $primitive:ty $get:block)*) => {$(
        impl<$($generics)*> Number<$depth> for $type {
            type Primitive = $primitive;

            #[inline]
            fn primitive(&self) -> $primitive {
                let $number = self;
                $get
            }
        }
    )*};
    (NonZero: $($integer:ty)*) => {
        numbers! { $([] NonZero<$integer>, Inside<()>, |number| -> $integer { number.get() })* }
    };
    (ordered: $($type:ident $integer:ty),*) => {
        numbers! { $([O: ByteOrder] $type<O>, Inside<()>, |number| -> $integer { number.get() })* }
    };
}

numbers! {
    [T: Primitive] T, (), |number| -> T { *number }
    [T: Number<Depth> + ?Sized, Depth] &T, Inside<Depth>, |number| -> T::Primitive { T::primitive(number) }
}
numbers!(NonZero: u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
numbers!(ordered: U16 u16, U32 u32, U64 u64, I16 i16, I32 i32, I64 i64);

/// The type of arithmetic on two different types: the smallest that holds both on every target.
pub trait Mix<With> {
    /// That type.
    type Common;
}

macro_rules! mixes {
    ($($one:ty, [$($other:ty)*] => $common:ty;)*) => {$($(
        impl Mix<$other> for $one {
            type Common = $common;
        }

        impl Mix<$one> for $other {
            type Common = $common;
        }
    )*)*};
}

mixes! {
    u16, [u8] => u16;
    u32, [u8 u16] => u32;
    usize, [u8 u16 u32] => usize;
    u64, [u8 u16 u32 usize] => u64;
    u128, [u8 u16 u32 usize u64] => u128;
    i16, [u8 i8] => i16;
    i32, [u8 u16 i8 i16] => i32;
    isize, [u8 u16 i8 i16 i32] => isize;
    i64, [u8 u16 u32 i8 i16 i32 isize] => i64;
    i128, [u8 u16 u32 usize u64 u128 i8 i16 i32 isize i64] => i128;
    u8, [i8] => i16;
    u16, [i8 i16] => i32;
    u32, [i8 i16 i32 isize] => i64;
    usize, [i8 i16 i32 isize i64] => i128;
    u64, [i8 i16 i32 isize i64] => i128;
    u128, [i8 i16 i32 isize i64] => i128;
}
