//! The type that a widened number would have in plain Rust.
//!
//! A derive sees no types. So it declares an [`Own`] for an operand, has the compiler infer its
//! parameter through [`Note`], and calls its methods. These convert a number and leave any other
//! value alone, so one piece of generated code serves both.

#![allow(clippy::should_implement_trait, clippy::unused_self, reason = "only generated code calls these")]

use core::marker::PhantomData;
use core::ops::Not;

use super::arithmetic::Fit;
use super::integer::{Held, Narrow, Operand};
use super::methods::{Bounded, Checked, Outcome};
use super::number::{Inside, Mix, Number, Primitive};

/// Stands for the type `T`: a primitive, or [`Other`].
#[derive(Clone, Copy, Debug)]
pub struct Own<T>(PhantomData<fn(T) -> T>);

/// Any type that is not a number.
#[derive(Clone, Copy, Debug)]
pub enum Other {}

impl<T> Own<T> {
    /// The only value.
    pub const NEW: Self = Self(PhantomData);
}

/// Writes each method twice: for a number, and for anything else.
macro_rules! either {
    ($(
        $(#[$doc:meta])*
        fn $name:ident
            [$($generics:tt)*]($($parameters:tt)*) -> $result:ty $(where [$($bounds:tt)*])? $body:block
            else [$($other_generics:tt)*]($($other_parameters:tt)*) -> $other_result:ty $other_body:block
    )*) => {
        impl<T: Primitive> Own<T> {$(
            $(#[$doc])*
            #[inline]
            #[must_use]
            pub fn $name<$($generics)*>(self, $($parameters)*) -> $result $(where $($bounds)*)? $body
        )*}

        impl Own<Other> {$(
            $(#[$doc])*
            #[inline]
            #[must_use]
            pub fn $name<$($other_generics)*>(self, $($other_parameters)*) -> $other_result $other_body
        )*}
    };
}

either! {
    /// The first for a number, and otherwise the second.
    fn choose [A, B](number: A, _: B) -> A { number }
        else [A, B](_: A, other: B) -> B { other }

    /// A widened number in the type that its place asks for.
    fn fit [Wide, To: Fit<Wide>](value: Wide) -> Option<To> { To::fit(value) }
        else [V](value: V) -> Option<V> { Some(value) }

    /// The same for the result of a `checked_` method.
    fn fit_option [V: Primitive, To: Fit<V::Wide>](value: Option<V>) -> Option<Option<To>> {
        value.map_or(Some(None), |value| To::fit(value.widen()).map(Some))
    } else [V](value: V) -> Option<V> { Some(value) }

    /// What `saturating_add` and the like are called on.
    fn bounded [](value: T::Wide) -> Bounded<T> { Bounded(value) }
        else [V](value: V) -> V { value }

    /// A widened number in its own type.
    fn narrow [Wide](value: Wide) -> Option<T> where [T: Fit<Wide>] { T::fit(value) }
        else [V](value: V) -> Option<V> { Some(value) }

    /// Widens a number again.
    fn widen [V: Primitive](value: V) -> V::Wide { value.widen() }
        else [V](value: V) -> V { value }

    /// Gives a type to `x.into()` or the like.
    fn expect_wide [](value: T::Wide) -> T::Wide { value }
        else [V](value: V) -> V { value }

    /// Gives a number the type of `_place`.
    fn expect_like [V](_place: &V, value: V) -> V { value }
        else [P, V](_place: &P, value: V) -> V { value }

    /// `!value`, in this width.
    fn not [](value: T::Wide) -> Option<T::Wide> where [T: Fit<T::Wide> + Not<Output = T>] {
        T::fit(value).map(|value| (!value).widen())
    } else [V: Not](value: V) -> Option<V::Output> { Some(!value) }

    /// The type without its sign.
    fn unsigned []() -> Own<T::Unsigned> { Own::NEW }
        else []() -> Own<Other> { Own::NEW }

    /// The type if it is signed, and otherwise `i128`.
    fn signed []() -> Own<T::Signed> { Own::NEW }
        else []() -> Own<Other> { Own::NEW }

    /// What a method that may be a checked one is called on.
    fn receiver [Wide, V](wide: Wide, _: V) -> Held<Checked<Wide>> { Held(Checked(wide)) }
        else [V](_: (), value: V) -> V { value }

    /// What that call gave.
    fn outcome [V: Outcome](result: V) -> Option<V::Value> { result.value() }
        else [V](result: V) -> Option<V> { Some(result) }

    /// Does `place += by` or the like, checked, and says whether it did.
    fn assign [P: Fit<T::Wide>, By: Primitive](place: &mut P, old: T, by: By, operator: Operator<T::Wide>)
        -> Option<bool> where [T::Wide: Fit<By::Wide>]
    {
        *place = P::fit(operator(old.widen(), Fit::fit(by.widen())?)?)?;
        Some(true)
    } else [P: ?Sized, By](_: &mut P, _: (), _: By, _: Operator<i128>) -> Option<bool> { Some(false) }
}

type Operator<Wide> = fn(Wide, Wide) -> Option<Wide>;

/// Ties an [`Own`] to an operand. A method call tries the impls in the order that they have here.
pub trait Note<'a, T: ?Sized, Depth> {
    /// A primitive, or [`Other`].
    type Own;
    /// The same primitive, or `()`.
    type Value;

    /// The operand, and the number that it holds.
    fn __note(self, own: Own<Self::Own>) -> (Operand<'a, T>, Self::Value);
}

impl<'a, T: Number<Depth> + ?Sized, Depth> Note<'a, T, Depth> for Operand<'a, T> {
    type Own = T::Primitive;
    type Value = T::Primitive;

    #[inline]
    fn __note(self, _: Own<Self::Own>) -> (Self, T::Primitive) {
        (Operand(self.0), self.0.primitive())
    }
}

/// A type parameter, of which only this much is known, or a reference to one.
macro_rules! parameters {
    ($($type:ty: $depth:ty),*) => {$(
        impl<'a, 'r, T: Narrow + ?Sized> Note<'a, $type, $depth> for &Operand<'a, $type> {
            type Own = i128;
            type Value = i128;

            #[inline]
            fn __note(self, _: Own<i128>) -> (Operand<'a, $type>, i128) {
                (Operand(self.0), T::wide(self.0))
            }
        }
    )*};
}

parameters!(T: (), &'r T: Inside<()>);

impl<'a, T: ?Sized> Note<'a, T, ()> for &mut Operand<'a, T> {
    type Own = Other;
    type Value = ();

    #[inline]
    fn __note(self, _: Own<Other>) -> (Operand<'a, T>, ()) {
        (Operand(self.0), ())
    }
}

/// The types of two operands.
#[derive(Debug)]
pub struct Both<A, B>(pub Own<A>, pub Own<B>);

/// Comes before [`Mixed`], so a variable whose type is still open takes the other's, as in Rust.
impl<T> Both<T, T> {
    /// The type of their result.
    #[inline]
    #[must_use]
    pub fn __common(self) -> Own<T> {
        self.0
    }
}

/// Two types that differ.
pub trait Mixed: Sized {
    /// The one that holds both.
    type Common;

    /// The type of their result.
    #[inline]
    fn __common(self) -> Own<Self::Common> {
        Own::NEW
    }
}

impl<A: Mix<B>, B> Mixed for Both<A, B> {
    type Common = A::Common;
}

impl<T: Primitive> Mix<T> for Other {
    type Common = Self;
}

impl<T: Primitive> Mix<Other> for T {
    type Common = Other;
}

/// Comes before [`Settle`], so an integer whose type is still open becomes an `i128`, and has methods.
impl Own<i128> {
    /// The same type.
    #[inline]
    #[must_use]
    pub fn __settled(self) -> Self {
        self
    }
}

/// A type that is known already.
pub trait Settle: Sized {
    /// The same type.
    #[inline]
    #[must_use]
    fn __settled(self) -> Self {
        self
    }
}

impl<T> Settle for Own<T> {}
