//! Asking a type what it is, since a derive sees only its name.
//!
//! `Probe::<Claim>::__ANSWER` is the inherent constant where the claim holds, and otherwise that of
//! [`Fails`]. So a claim can be made of any type, and its failure is not an error.

use core::marker::PhantomData;

use super::view::Flag;
use crate::field::probe::Probe;
use crate::{Decode, Encode, NoContext, Shape};

/// A claim that is true.
pub trait Holds {
    /// What the list or box that it is about holds, or else `()`.
    type Inner;
}

impl<Claim: Holds> Probe<Claim> {
    /// Yes.
    pub const __ANSWER: Flag<true> = Flag;
    /// What the type holds.
    pub const __INNER: PhantomData<Claim::Inner> = PhantomData;
}

/// The answers for a claim that is false.
pub trait Fails {
    /// No.
    const __ANSWER: Flag<false> = Flag;
    /// Nothing is known to be inside.
    const __INNER: PhantomData<()> = PhantomData;
}

impl<Claim> Fails for Probe<Claim> {}

impl<A: Holds, B: Holds> Holds for (A, B) {
    type Inner = ();
}

/// The shape that `T` is decoded by.
#[must_use]
pub const fn decode_shape<'de, T: Decode<'de>>(_: PhantomData<T>) -> Shape {
    T::SHAPE
}

/// The shape that `T` is encoded by.
#[must_use]
pub const fn encode_shape<T: Encode>(_: PhantomData<T>) -> Shape {
    T::SHAPE
}

macro_rules! claims {
    ($($claim:ident)*) => {$(
        /// Claims that `T` is what this is named after.
        #[derive(Debug)]
        pub struct $claim<T: ?Sized>(PhantomData<T>);
    )*};
}

claims!(Box Cow CStr CString Leb128 Option Partial Seq String Vec Vlq ZigZag);
claims!(Readable Reference Unsigned);

macro_rules! holds {
    ($([$($generics:tt)*] $claim:ty => $inner:ty;)*) => {$(
        impl<$($generics)*> Holds for $claim {
            type Inner = $inner;
        }
    )*};
}

holds! {
    [] CStr<core::ffi::CStr> => ();
    [T] Leb128<crate::varint::Leb128<T>> => ();
    [T] Option<core::option::Option<T>> => ();
    [T] Partial<crate::Partial<T>> => ();
    [T, C] Seq<crate::Seq<'_, T, C>> => T;
    [T] Vlq<crate::varint::Vlq<T>> => ();
    [T] ZigZag<crate::varint::ZigZag<T>> => ();
    [T: Decode<'static, Context = NoContext>] Readable<T> => ();
    [T: ?Sized] Reference<&T> => ();
    [] Unsigned<u8> => ();
    [] Unsigned<u16> => ();
    [] Unsigned<u32> => ();
    [] Unsigned<u64> => ();
    [] Unsigned<u128> => ();
}

#[cfg(feature = "alloc")]
holds! {
    [T] Box<alloc::boxed::Box<T>> => T;
    [T] Box<alloc::boxed::Box<[T]>> => T;
    [] Box<alloc::boxed::Box<str>> => ();
    [] Box<alloc::boxed::Box<core::ffi::CStr>> => ();
    [T: ?Sized + alloc::borrow::ToOwned] Cow<alloc::borrow::Cow<'_, T>> => ();
    [] CString<alloc::ffi::CString> => ();
    [] String<alloc::string::String> => ();
    [T] Vec<alloc::vec::Vec<T>> => T;
}

#[cfg(feature = "heapless")]
holds! {
    [const N: usize, L: heapless::LenType] String<heapless::String<N, L>> => ();
    [T, const N: usize, L: heapless::LenType] Vec<heapless::Vec<T, N, L>> => T;
}
