//! The derive macros, with the reference pages in `docs/` as their documentation.
//!
//! Markdown keeps the first definition of a link, so those here replace the pages' links to one
//! another's files. The pages' snippets are run by `codec-tests`, which has every feature.
//! Rustdoc puts each macro's own comment last, under the heading that ends these.

macro_rules! with_reference {
    ($($(#[$summary:meta])* $derive:ident;)*) => {$(
        $(#[$summary])*
        ///
        /// [field types]: #field-types
        /// [extent]: #where-a-field-ends
        /// [expressions]: #expressions
        /// [computed fields]: #computed-fields
        /// [bit stream]: #bit-streams
        /// [run]: #bits
        /// [measure]: #measures
        /// [`Integer`]: #other-integers
        /// [views]: derive.View.html
        ///
        #[cfg_attr(not(doctest), doc = include_str!("../../docs/attributes.md"))]
        #[cfg_attr(not(doctest), doc = include_str!("../../docs/types.md"))]
        #[cfg_attr(not(doctest), doc = include_str!("../../docs/expressions.md"))]
        #[cfg_attr(not(doctest), doc = include_str!("../../docs/bit-streams.md"))]
        /// # What this derive does
        ///
        #[cfg_attr(docsrs, doc(cfg(feature = "derive")))]
        pub use codec_derive::$derive;
    )*};
}

with_reference! {
    /// Derives [`Decode`](trait@crate::Decode) from a type's layout. Needs the `derive` feature.
    Decode;
    /// Derives [`Encode`](trait@crate::Encode) from a type's layout. Needs the `derive` feature.
    Encode;
}

/// Derives getters and setters for fields in a buffer. Needs the `derive` feature.
///
/// [attributes]: derive.Decode.html#attribute-reference
///
#[cfg_attr(not(doctest), doc = include_str!("../../docs/views.md"))]
/// # What this derive does
///
#[cfg_attr(docsrs, doc(cfg(feature = "derive")))]
pub use codec_derive::View;

/// Derives [`Inspect`](trait@crate::Inspect) from a type's layout. Needs the `derive` and `inspect` features.
///
/// It reads the same [attributes](derive.Decode.html#attribute-reference) as `Decode`, and two of its
/// own: [`display`](derive.Decode.html#display) and [`describe`](derive.Decode.html#describe). The
/// [`inspect`](crate::inspect) module has an example.
///
/// # What this derive does
///
#[cfg(feature = "inspect")]
#[cfg_attr(docsrs, doc(cfg(feature = "derive")))]
pub use codec_derive::Inspect;

/// Leaves the fields that have `#[codec(hidden)]` out of a struct or enum. Needs the `derive` feature.
///
/// Put it above the derives. The reference has [the rules](derive.Decode.html#hidden).
///
#[cfg_attr(docsrs, doc(cfg(feature = "derive")))]
pub use codec_derive::layout;
