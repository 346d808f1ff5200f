//! Asking whether a field's type has a trait, without requiring it.
//!
//! A method call on `&Probe` finds the impl for `Probe` where its bounds hold, and otherwise borrows once
//! more and finds the one for `&Probe`. A type parameter has only the traits that it is bounded by.

use core::marker::PhantomData;

use super::expr::integer::FromWide;
use super::list::DecodeList;
use super::list::extent::Rest;
use crate::codec::facts::Facts;
use crate::codec::nested::decode_nested;
use crate::{Decode, Encode, Error, Reader};

/// Stands for a `T`.
#[derive(Debug)]
pub struct Probe<T: ?Sized>(PhantomData<T>);

impl<T: ?Sized> Probe<T> {
    /// For a type that is named.
    pub const NEW: Self = Self(PhantomData);

    /// For the type of a value.
    #[inline]
    pub const fn of(_: &T) -> Self {
        Self::NEW
    }
}

macro_rules! probes {
    ($($(#[$doc:meta])* $has:ident, $lacks:ident: fn $method:ident<$($extra:ident)?>() -> $result:ty where [$($bound:tt)*] { $found:expr } else { $fallback:expr })*) => {$(
        $(#[$doc])*
        pub trait $has<T $(, $extra)?> {
            /// The answer where the type has the trait.
            fn $method(&self) -> $result;
        }

        impl<T $(, $extra)?> $has<T $(, $extra)?> for Probe<probes!(@subject $($extra)?)> where $($bound)* {
            #[inline]
            fn $method(&self) -> $result {
                $found
            }
        }

        $(#[$doc])*
        pub trait $lacks<T $(, $extra)?> {
            /// The answer for any other type.
            fn $method(&self) -> $result;
        }

        impl<T $(, $extra)?> $lacks<T $(, $extra)?> for &Probe<probes!(@subject $($extra)?)> {
            #[inline]
            fn $method(&self) -> $result {
                $fallback
            }
        }
    )*};
    (@subject) => { T };
    (@subject $extra:ident) => { ($extra, T) };
}

probes! {
    /// A function that clones.
    Clones, DoesNotClone: fn __cloner<>() -> fn(&T) -> Option<T> where [T: Clone] {
        |value| Some(value.clone())
    } else {
        |_| None
    }

    /// The value that a skipped field decodes as.
    HasDefault, LacksDefault: fn __default<>() -> Option<T> where [T: Default] { Some(T::default()) } else { None }

    /// A function that says whether two values are surely equal.
    Compares, DoesNotCompare: fn __comparer<>() -> fn(&T, &T) -> bool where [T: PartialEq] { T::eq } else { |_, _| false }

    /// A function that makes a solution the field's value, if it is a number.
    Solvable, Unsolvable: fn __solver<>() -> Option<fn(i128) -> Option<T>> where [T: FromWide] { Some(T::from_wide) } else { None }

    /// A function that converts from the wire type of `via`.
    Converts, DoesNotConvert: fn __converter<Wire>() -> fn(Wire) -> Option<T> where [T: TryFrom<Wire>] {
        |wire| T::try_from(wire).ok()
    } else {
        |_| None
    }
}

impl Probe<u8> {
    /// A terminator as a byte that can be searched for.
    #[inline]
    #[must_use]
    pub fn __byte(&self, byte: &u8) -> Option<u8> {
        Some(*byte)
    }
}

impl<T: Encode + ?Sized> Probe<T> {
    /// The facts about the type of a `with` field.
    pub const FACTS: Facts = T::__FACTS;
}

/// How a field that fills a region is read, unless it is a `Seq`.
#[derive(Debug)]
pub struct Eager;

impl Eager {
    /// Reads it as any other field.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn decode<'de, T: Decode<'de>>(
        self,
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        _: &'static str,
        _: bool,
    ) -> Result<T, Error> {
        decode_nested(reader, context)
    }
}

/// How a `Seq` that fills a region is read.
#[derive(Debug)]
pub struct Lazy;

impl Lazy {
    /// Reads it as [`DecodeList::decode_field`] does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn decode<'de, T: DecodeList<'de>>(
        self,
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        name: &'static str,
        owns_context: bool,
    ) -> Result<T, Error> {
        T::decode_field(reader, context, &mut Rest, name, owns_context)
    }
}

/// The answers that an inherent item of [`Probe`] hides where it applies.
pub trait Otherwise<T: ?Sized> {
    /// Nothing is known.
    const FACTS: Facts = Facts::UNKNOWN;

    /// It is no `Seq`.
    const FILLING: Eager = Eager;

    /// It is no byte.
    #[inline]
    fn __byte(&self, _: &T) -> Option<u8> {
        None
    }
}

impl<T: ?Sized> Otherwise<T> for Probe<T> {}
