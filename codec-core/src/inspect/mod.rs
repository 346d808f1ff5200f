//! Explaining bytes: which field each bit belongs to, and what it means. Needs the `inspect` feature.
//!
//! `#[derive(Inspect)]` gives a type [`inspect`](Inspect::inspect), whose [`Inspection`] is a tree of
//! [`Node`]s. It displays as an annotated dump, and can be written as JSON or as a web page.
//!
//! ```
//! use codec_core::inspect::Value;
//! use codec_core::{Decode, Inspect};
//!
//! #[derive(Decode, Inspect)]
//! #[endian(big)]
//! struct Message<'a> {
//!     #[bits(1)] urgent: bool,
//!     #[bits(7)] channel: u8,
//!     #[len_prefix(u16)] text: &'a str,
//! }
//!
//! let inspection = Message::inspect(b"\x85\x00\x02hi");
//! println!("{inspection}");
//!
//! let channel = inspection.root().field("channel").unwrap();
//! assert_eq!(channel.value(), &Value::Unsigned(5));
//! assert_eq!(channel.bits().collect::<Vec<_>>(), [1..8]);
//! ```

mod diagram;
mod dump;
mod html;
pub(crate) mod inspection;
mod json;
mod mark;
mod node;
pub(crate) mod private;
mod recorder;
mod span;
mod types;
mod wording;

pub use self::diagram::{Diagram, DiagramWidth, Outline};
pub use self::dump::Dump;
pub use self::html::Html;
pub use self::inspection::Inspection;
pub use self::json::Json;
pub use self::node::{Node, Role, Value};
pub use self::recorder::Recorder;
use crate::{BitReader, Decode, DecodeTagged, Error, NoContext, PartOf, Reader};

/// A type that can explain its bytes. Needs the `inspect` feature.
///
/// Derive it beside [`Decode`]. For a hand-written type an empty impl shows the bytes as they are,
/// [`describe`](Self::describe) gives them a meaning, and [`explain`](Self::explain) splits them up.
///
/// ```
/// use codec_core::inspect::Recorder;
/// use codec_core::{Decode, Error, Inspect, NoContext, Reader};
///
/// struct Version(u8, u8);
///
/// impl<'de> Decode<'de> for Version {
///     type Context = NoContext;
///
///     fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
///         Ok(Self(reader.read()?, reader.read()?))
///     }
/// }
///
/// impl<'de> Inspect<'de> for Version {
///     fn describe(&self, recorder: &mut Recorder) {
///         recorder.set_label(format_args!("v{}.{}", self.0, self.1));
///     }
/// }
///
/// assert_eq!(Version::inspect(&[2, 4]).root().label(), Some("v2.4"));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot explain its bytes",
    label = "does not implement `Inspect`",
    note = "add `#[derive(Inspect)]` to the type; if its `Decode` is hand-written, an empty `impl<'de> Inspect<'de>` will do"
)]
pub trait Inspect<'de>: Decode<'de> {
    /// Reads a value exactly as [`decode_from`](Decode::decode_from) does, and records its parts.
    ///
    /// # Errors
    ///
    /// Where `decode_from` fails.
    fn explain(
        reader: &mut Reader<'de>,
        context: &mut Self::Context,
        recorder: &mut Recorder,
    ) -> Result<Self, Error> {
        let _ = recorder;
        Self::decode_from(reader, context)
    }

    /// The same for [`decode_from_bits`](Decode::decode_from_bits).
    #[doc(hidden)]
    fn __explain_bits(
        bits: &mut BitReader<'_, 'de>,
        context: &mut Self::Context,
        recorder: &mut Recorder,
    ) -> Result<Self, Error> {
        if Self::__FACTS.is_opaque {
            recorder.try_in_bytes(bits, context, Self::decode_from_bits, Self::explain)
        } else if Self::__FACTS.bits.is_bytes && bits.is_aligned() {
            bits.in_bytes(|reader| Self::explain(reader, context, recorder))
        } else {
            Self::decode_from_bits(bits, context)
        }
    }

    /// Says what a value that was read means, with [`Recorder::set_value`] or [`Recorder::set_label`].
    fn describe(&self, recorder: &mut Recorder) {
        let _ = recorder;
    }

    /// The parts that its [`diagram`](Self::diagram) shows.
    fn outline() -> Outline {
        Outline::new()
    }

    /// Draws the layout as RFCs do.
    fn diagram() -> Diagram {
        Diagram::new(diagram::Content::of::<Self>())
    }

    /// Explains what [`decode`](Decode::decode) makes of `bytes`.
    fn inspect(bytes: &'de [u8]) -> Inspection<'de>
    where
        Self::Context: Default,
    {
        inspection::of_all::<Self>(Reader::new(bytes), &mut Self::Context::default())
    }

    /// Explains what [`decode_prefix`](Decode::decode_prefix) makes of `bytes`.
    fn inspect_prefix(bytes: &'de [u8]) -> Inspection<'de>
    where
        Self::Context: Default,
    {
        inspection::of_next::<Self>(&mut Reader::for_prefix(bytes), &mut Self::Context::default())
    }

    /// Like [`inspect`](Self::inspect), for all that is left of `reader`, with its byte order,
    /// limits and offsets.
    ///
    /// A type that needs no context takes any, such as `&mut ()`. After an error the context is as it was.
    fn inspect_with<C>(mut reader: Reader<'de>, context: &mut C) -> Inspection<'de>
    where
        Self::Context: PartOf<C>,
    {
        if !reader.origin.in_value {
            reader.move_origin();
        }
        inspection::of_all::<Self>(reader, Self::Context::part_of(context, &mut NoContext))
    }

    /// Explains the next value, and moves the reader and the context as [`Reader::read_with`] does.
    ///
    /// A type that needs no context takes any, such as `&mut ()`.
    fn inspect_next<C>(reader: &mut Reader<'de>, context: &mut C) -> Inspection<'de>
    where
        Self::Context: PartOf<C>,
    {
        inspection::of_next::<Self>(reader, Self::Context::part_of(context, &mut NoContext))
    }
}

/// An enum that can be explained after its tag. `#[derive(Inspect)]` implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot explain its bytes by a tag that lies elsewhere",
    note = "add `#[derive(Inspect)]` to the enum"
)]
pub trait InspectTagged<'de>: DecodeTagged<'de> + Inspect<'de> {
    /// Reads as [`decode_variant`](DecodeTagged::decode_variant) does, and records the variant's
    /// name and fields.
    ///
    /// # Errors
    ///
    /// Where `decode_variant` fails.
    fn explain_variant(
        tag: Self::Tag,
        reader: &mut Reader<'de>,
        context: &mut Self::Context,
        recorder: &mut Recorder,
    ) -> Result<Self, Error> {
        let _ = recorder;
        Self::decode_variant(tag, reader, context)
    }

    /// The same for [`decode_variant_from_bits`](DecodeTagged::decode_variant_from_bits).
    #[doc(hidden)]
    fn __explain_variant_bits(
        tag: Self::Tag,
        bits: &mut BitReader<'_, 'de>,
        context: &mut Self::Context,
        recorder: &mut Recorder,
    ) -> Result<Self, Error> {
        if !Self::__FACTS.is_opaque {
            return bits.in_bytes(|reader| Self::explain_variant(tag, reader, context, recorder));
        }
        recorder.try_in_bytes(
            bits,
            context,
            |bits, context| Self::decode_variant_from_bits(tag, bits, context),
            |reader, context, recorder| Self::explain_variant(tag, reader, context, recorder),
        )
    }
}
