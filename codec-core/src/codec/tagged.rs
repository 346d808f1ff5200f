//! Enums whose tag lies apart from them.

use super::echo::{Corrections, Echo};
use crate::{BitReader, BitWriter, Decode, Encode, Error, Output, Progress, Reader, Writer};

/// An enum that can be read after its tag. `#[derive(Decode)]` implements it.
///
/// `#[tag_from(field)]` uses it, and so can a hand-written impl that finds the tag its own way.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be decoded by a tag that lies elsewhere",
    label = "has `#[tag_from(..)]`",
    note = "`tag_from` needs an enum with `#[derive(Decode)]`, no `magic`, and no fields that continue the tag's bits",
    note = "it cannot be `untagged`, have a `checksum` that starts at its first byte, or calculate its tag from sizes"
)]
pub trait DecodeTagged<'de>: Decode<'de> {
    /// The tag's value: an integer, or an array of bytes.
    type Tag: Copy;

    /// Reads the fields of the variant that `tag` selects.
    ///
    /// # Errors
    ///
    /// If no variant has the tag, or its fields cannot be read.
    fn decode_variant(
        tag: Self::Tag,
        reader: &mut Reader<'de>,
        context: &mut Self::Context,
    ) -> Result<Self, Error>;

    /// Reads those fields in a bit stream, as [`Decode::decode_from_bits`] does.
    ///
    /// # Errors
    ///
    /// As for `decode_variant`.
    #[inline]
    fn decode_variant_from_bits(
        tag: Self::Tag,
        bits: &mut BitReader<'_, 'de>,
        context: &mut Self::Context,
    ) -> Result<Self, Error> {
        bits.in_bytes(|reader| Self::decode_variant(tag, reader, context))
    }

    /// Moves past those fields, as [`Decode::skim`] does.
    ///
    /// # Errors
    ///
    /// If their end cannot be found.
    #[inline]
    fn skim_variant(
        tag: Self::Tag,
        reader: &mut Reader<'de>,
        context: &mut Self::Context,
        progress: &mut Progress,
    ) -> Result<(), Error> {
        progress.once::<Self>(reader, context, |reader, context, progress| {
            progress.decode(reader, |reader| Self::decode_variant(tag, reader, context).map(drop))
        })
    }
}

/// An enum that can be written apart from its tag. `#[derive(Encode)]` implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be encoded apart from its tag",
    label = "has `#[tag_from(..)]`",
    note = "`tag_from` needs an enum with `#[derive(Encode)]`, no `magic`, and no fields that continue the tag's bits",
    note = "it cannot be `untagged`, have a `checksum` that starts at its first byte, or calculate its tag from sizes"
)]
pub trait EncodeTagged: Encode {
    /// The tag's value: an integer, or an array of bytes.
    type Tag: Copy;

    /// The tag of this value.
    ///
    /// # Errors
    ///
    /// If a `#[tag]` field holds a tag that selects another variant.
    fn tag(&self) -> Result<Self::Tag, Error>;

    /// Writes the variant's fields.
    ///
    /// # Errors
    ///
    /// If they do not fit their layout, or the output is full.
    fn encode_variant<O: Output>(
        &self,
        writer: &mut Writer<O>,
        context: &mut Self::Context,
    ) -> Result<(), Error>;

    /// Writes them in a bit stream, as [`Encode::encode_to_bits`] does.
    ///
    /// # Errors
    ///
    /// As for `encode_variant`.
    #[inline]
    fn encode_variant_to_bits<O: Output>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut Self::Context,
    ) -> Result<(), Error> {
        bits.in_bytes(|writer| self.encode_variant(writer, context))
    }

    /// Writes them, and gives what decoding will see.
    #[doc(hidden)]
    fn __echo_variant<O: Output>(
        &self,
        writer: &mut Writer<O>,
        context: &mut Self::Context,
    ) -> Result<Echo<Self>, Error>
    where
        Self: Sized,
    {
        let before = Corrections::of(writer);
        self.encode_variant(writer, context).map(|()| before.echo(writer, None))
    }

    /// The same in a bit stream.
    #[doc(hidden)]
    fn __echo_variant_bits<O: Output>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut Self::Context,
    ) -> Result<Echo<Self>, Error>
    where
        Self: Sized,
    {
        if const { Self::__FACTS.bits.is_bytes } {
            return bits.in_bytes(|writer| self.__echo_variant(writer, context));
        }
        let before = Corrections::of(bits.writer);
        self.encode_variant_to_bits(bits, context).map(|()| before.echo(bits.writer, None))
    }
}
