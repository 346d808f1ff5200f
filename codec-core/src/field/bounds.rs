//! What attributes require of types and expressions, under names whose errors say why and what to do.

use crate::Endian;
use crate::base::checksum::Checksum;
use crate::base::text::Encoding;
use crate::field::expr::integer::Operand;

/// `T` itself, for generated code to give a span of its own.
pub type Alias<T> = T;

/// What the `Option` `T` holds, under whatever name.
pub type Present<T> = <T as Optional>::Value;

/// `Option`, for `when` and `optional`.
#[diagnostic::on_unimplemented(message = "a field that may be absent is an `Option`, but this is `{Self}`")]
pub trait Optional {
    /// What it holds.
    type Value;
}

impl<T> Optional for Option<T> {
    type Value = T;
}

/// `Default`, for `skip`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no `Default` for a skipped field to decode as",
    label = "has `#[skip]`",
    note = "implement `Default`, or give the value with `#[skip(value)]`"
)]
pub trait Skipped {
    /// The default.
    fn value() -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Default> Skipped for T {
    #[inline]
    fn value() -> Self {
        Self::default()
    }
}

/// `Clone`, for fields that encoding converts or computes.
#[diagnostic::on_unimplemented(
    message = "encoding converts or computes this field in a copy, but `{Self}` is not `Clone`",
    label = "needs `Clone`",
    note = "add `#[derive(Clone)]` to the type; or, if a length or tag in it is to be written as it is, `#[stored]` to the field"
)]
pub trait Copied {
    /// A clone.
    fn copy(original: &Self) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Clone> Copied for T {
    #[inline]
    fn copy(original: &Self) -> Self {
        original.clone()
    }
}

/// `TryFrom`, for `via`.
#[diagnostic::on_unimplemented(
    message = "`{From}` does not convert to `{Self}`",
    label = "`via` converts in both directions",
    note = "if one of the two types is your own, implement `From<{From}>` or `TryFrom<{From}>` for `{Self}`",
    note = "otherwise give `via` the options `decode = ..` and `encode = ..`, or for a float `scale = ..`"
)]
pub trait Converted<From>: Sized {
    /// The value, if it converts.
    fn convert(value: From) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<From, To: TryFrom<From>> Converted<From> for To {
    #[inline]
    fn convert(value: From) -> Option<Self> {
        Self::try_from(value).ok()
    }
}

/// `T` is a `bool`. With one impl, and `T` as its parameter, `T` can still be inferred.
#[diagnostic::on_unimplemented(
    message = "a condition is a `bool`, but this is `{T}`",
    label = "not a `bool`",
    note = "compare it with something, as in `flags & 1 != 0`"
)]
pub trait Condition<T> {
    /// The value.
    fn of(value: &T) -> Self;
}

#[diagnostic::do_not_recommend]
impl Condition<bool> for bool {
    #[inline]
    fn of(value: &Self) -> Self {
        *value
    }
}

/// `T` is an `Endian`.
#[diagnostic::on_unimplemented(
    message = "a byte order is an `Endian`, but this is `{T}`",
    label = "not an `Endian`",
    note = "choose `Endian::Big` or `Endian::Little` with `if` or `match`"
)]
pub trait ByteOrder<T> {
    /// The value.
    fn of(value: &T) -> Self;
}

#[diagnostic::do_not_recommend]
impl ByteOrder<Endian> for Endian {
    #[inline]
    fn of(value: &Self) -> Self {
        *value
    }
}

impl<T> Operand<'_, T> {
    /// The operand as a condition.
    #[inline]
    #[must_use]
    pub fn condition(self) -> bool
    where
        bool: Condition<T>,
    {
        Condition::of(self.0)
    }

    /// The operand as a byte order.
    #[inline]
    #[must_use]
    pub fn endian(self) -> Endian
    where
        Endian: ByteOrder<T>,
    {
        ByteOrder::of(self.0)
    }
}

/// Asks for the trait in the same words in both directions, so that its lack is one error.
#[inline]
pub const fn algorithm<A: Checksum>(algorithm: &A) -> &A {
    algorithm
}

/// The same for an encoding.
#[inline]
pub const fn encoding<E: Encoding>(encoding: &E) -> &E {
    encoding
}

/// The type of a hidden field, which needs a value until encoding has worked out the right one.
#[diagnostic::on_unimplemented(
    message = "a hidden field of the type `{Self}` has no value to start from",
    label = "needs `Default`",
    note = "add `#[derive(Default)]` to the type"
)]
pub trait Placeholder {
    /// Any value.
    fn value() -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Default> Placeholder for T {
    #[inline]
    fn value() -> Self {
        T::default()
    }
}
