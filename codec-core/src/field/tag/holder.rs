//! The field of `tag_from`: a tag, or a derived enum without payloads.
//!
//! A type may derive either direction alone, so each has a trait. `Kind` keeps an enum's impl apart from
//! that of every [`Tag`].

use super::value::{self, RawTag, Tag};
use crate::Error;

/// The `Kind` of a [`Tag`].
#[derive(Debug)]
pub struct AsTag;

/// The `Kind` of a derived enum.
#[derive(Debug)]
pub struct AsEnum;

/// A value that selects a variant when decoding.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot give an enum its tag",
    note = "the field of `tag_from` is an integer, a varint, `[u8; N]`, an `Integer`, or an enum without payloads that derives `Decode`"
)]
pub trait GivesTag<Kind> {
    /// What patterns are matched against.
    type Raw: Tag<Raw = Self::Raw> + RawTag;

    /// The tag that it holds.
    fn given_tag(&self) -> Result<Self::Raw, Error>;
}

/// A value that is computed from a variant when encoding, or checked against it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot take the tag of an enum",
    note = "the field of `tag_from` is an integer, a varint, `[u8; N]`, an `Integer`, or an enum without payloads that derives `Encode`"
)]
pub trait TakesTag<Kind>: Sized {
    /// What patterns are matched against.
    type Raw: Tag<Raw = Self::Raw> + RawTag;

    /// The tag that it holds.
    fn held_tag(&self) -> Result<Self::Raw, Error>;

    /// The value that holds `raw`, if there is one.
    fn with_tag(raw: Self::Raw) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<T: Tag<Raw: Tag<Raw = T::Raw>>> GivesTag<AsTag> for T {
    type Raw = T::Raw;

    #[inline]
    fn given_tag(&self) -> Result<T::Raw, Error> {
        Ok(self.to_raw())
    }
}

#[diagnostic::do_not_recommend]
impl<T: Tag<Raw: Tag<Raw = T::Raw>>> TakesTag<AsTag> for T {
    type Raw = T::Raw;

    #[inline]
    fn held_tag(&self) -> Result<T::Raw, Error> {
        Ok(self.to_raw())
    }

    #[inline]
    fn with_tag(raw: T::Raw) -> Option<Self> {
        T::from_raw(raw)
    }
}

/// The tag that a field gives its enum.
#[inline]
pub fn given_tag<Kind, Field: GivesTag<Kind>, To: Tag<Raw: TryFrom<Field::Raw>>>(
    field: &Field,
) -> Result<To, Error> {
    value::read_tag(&field.given_tag()?)
}

/// The value of a field that is computed from its enum's `tag`.
#[inline]
pub fn take_tag<Kind, From: Tag, Field: TakesTag<Kind, Raw: TryFrom<From::Raw>>>(
    tag: &From,
) -> Result<Field, Error> {
    let raw = Field::Raw::try_from(tag.to_raw()).ok();
    raw.and_then(Field::with_tag).ok_or_else(|| value::does_not_fit(tag.to_raw()))
}

/// Checks that a field which is written as it is holds its enum's `tag`.
#[inline]
pub fn check_held_tag<Kind, Field: TakesTag<Kind>, R: Tag<Raw = R> + RawTag + TryFrom<Field::Raw>>(
    field: &Field,
    tag: R,
) -> Result<(), Error> {
    value::check_tag(&field.held_tag()?, tag)
}
