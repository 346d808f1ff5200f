//! Asking whether a field's type has a trait, without requiring it.
//!
//! A method call on `&Probe` finds the impl for `Probe` where its bounds hold, and otherwise borrows once
//! more and finds the one for `&Probe`. A type parameter has only the traits that it is bounded by.

use core::marker::PhantomData;

use super::expr::integer::FromWide;
use super::list::DecodeList;
use super::list::extent::Rest;
use super::tag::{Tag, tags_differ};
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

    /// A function that says whether two tags differ.
    IsTag, IsNoTag: fn __tag_comparer<>() -> fn(&T, &T) -> bool where [T: Tag] { tags_differ } else { |_, _| true }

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

/// A way to read a field that fills a region.
pub trait Filling<'de, T: Decode<'de>> {
    /// Reads it.
    fn decode(
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        name: &'static str,
        owns_context: bool,
    ) -> Result<T, Error>;
}

/// The [`Filling`] of any type but a `Seq`: it is read as any other field.
#[derive(Debug)]
pub struct Eager;

impl<'de, T: Decode<'de>> Filling<'de, T> for Eager {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode(
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        _: &'static str,
        _: bool,
    ) -> Result<T, Error> {
        decode_nested(reader, context)
    }
}

/// The [`Filling`] of a `Seq`, which is [`DecodeList::decode_field`].
#[derive(Debug)]
pub struct Lazy;

impl<'de, T: DecodeList<'de>> Filling<'de, T> for Lazy {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode(
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        name: &'static str,
        owns_context: bool,
    ) -> Result<T, Error> {
        T::decode_field(reader, context, &mut Rest, name, owns_context)
    }
}

/// Reads a field that fills a region. As a method, its compile errors could not point at the field's type.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn decode_filling<'de, T: Decode<'de>, F: Filling<'de, T>>(
    _: F,
    reader: &mut Reader<'de>,
    context: &mut T::Context,
    name: &'static str,
    owns_context: bool,
) -> Result<T, Error> {
    F::decode(reader, context, name, owns_context)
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
