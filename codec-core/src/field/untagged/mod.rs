//! Enums without a tag, whose variants are tried in turn.

mod read;
mod write;

pub use self::read::{choose, rehearse};
pub use self::write::{Rivals, check, check_bits};
use crate::codec::facts::Facts;
use crate::{BitReader, Context, Error, Reader};

/// The variants of a `#[codec(untagged)]` enum. `#[derive(Decode)]` implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is untagged, so it cannot be encoded unless it can be decoded",
    label = "encoding must see that no earlier variant would take the bytes",
    note = "add `#[derive(Decode)]` to the enum; its type arguments must decode without borrowing"
)]
// Without `Decode` as a supertrait, an enum that lacks both gets one error.
pub trait Untagged<'de>: Sized {
    /// That of its `Decode`.
    type Context: Context;

    /// For each variant, the constant bytes that it starts with, as far as they are known.
    const LEADS: &'static [&'static [u8]];

    /// Those of its `Decode`.
    const FACTS: Facts;

    /// Reads the variant with that `index`.
    fn try_variant(
        index: usize,
        reader: &mut Reader<'de>,
        context: &mut Self::Context,
    ) -> Result<Self, Error>;

    /// The same, in a bit stream.
    #[inline]
    fn try_variant_from_bits(
        index: usize,
        bits: &mut BitReader<'_, 'de>,
        context: &mut Self::Context,
    ) -> Result<Self, Error> {
        bits.in_bytes(|reader| Self::try_variant(index, reader, context))
    }
}

/// Whether no input that starts with `bytes` starts with `lead`. Asking this saves building an error.
#[inline]
fn contradicts(bytes: &[u8], lead: &[u8]) -> bool {
    lead.iter().zip(bytes).any(|(expected, found)| expected != found)
}
