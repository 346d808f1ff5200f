//! Lists and strings: how each kind of extent is read and written.
//!
//! A list type's own [`Decode`] and [`Encode`] mean `rest`. The traits here add the other extents.

pub mod each;
pub(crate) mod elements;
pub(crate) mod extent;
mod grow;
pub(crate) mod packed;
pub(crate) mod units;

pub use self::extent::{Extent, Kind};
pub use self::grow::Grow;
pub(crate) use crate::Progress;
use crate::codec::echo::{Corrections, Echo, form};
pub(crate) use crate::codec::progress::Mark;
use crate::{BitReader, BitWriter, Decode, Encode, Error, Output, Reader, Writer};

/// A list or string that can be read under any extent.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be decoded as a list or string",
    label = "`len`, `len_prefix`, `terminator` and `until` count elements",
    note = "for a field of any other type, use `#[size(..)]` or `#[size_prefix(..)]`"
)]
pub trait DecodeList<'de>: Decode<'de> {
    /// What the extent counts.
    type Item;

    /// Reads the list.
    fn decode_list<E: Extent<Self::Item>>(
        reader: &mut Reader<'de>,
        context: &mut Self::Context,
        extent: &mut E,
    ) -> Result<Self, Error>;

    /// Reads the list for the field `name`. `owns_context` says that nothing after it sees the context.
    #[inline]
    fn decode_field<E: Extent<Self::Item>>(
        reader: &mut Reader<'de>,
        context: &mut Self::Context,
        extent: &mut E,
        _name: &'static str,
        _owns_context: bool,
    ) -> Result<Self, Error> {
        Self::decode_list(reader, context, extent)
    }

    /// The same in a bit stream. A list that borrows must start on a byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode_list_bits<E: Extent<Self::Item>>(
        bits: &mut BitReader<'_, 'de>,
        context: &mut Self::Context,
        extent: &mut E,
        name: &'static str,
        owns_context: bool,
    ) -> Result<Self, Error> {
        bits.in_bytes(|reader| Self::decode_field(reader, context, extent, name, owns_context))
    }

    /// Moves past the list, as [`Decode::skim`] does.
    fn skim_list<E: Extent<Self::Item>>(
        reader: &mut Reader<'de>,
        context: &mut Self::Context,
        extent: &mut E,
        progress: &mut Progress,
    ) -> Result<(), Error>;
}

/// A list or string that can be written under any extent.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be encoded as a list or string",
    label = "`len`, `len_prefix`, `terminator` and `until` count elements",
    note = "for a field of any other type, use `#[size(..)]` or `#[size_prefix(..)]`"
)]
pub trait EncodeList: Encode {
    /// What the extent counts.
    type Item;

    /// The number of elements.
    fn list_len(&self) -> usize;

    /// Writes the elements and any terminator, but no prefix.
    fn encode_list<O: Output, E: Extent<Self::Item>>(
        &self,
        writer: &mut Writer<O>,
        context: &mut Self::Context,
        extent: &mut E,
    ) -> Result<(), Error>;

    /// The same, and gives what decoding will see.
    fn echo_list<O: Output, E: Extent<Self::Item>>(
        &self,
        writer: &mut Writer<O>,
        context: &mut Self::Context,
        extent: &mut E,
    ) -> Result<Echo<Self>, Error>
    where
        Self: Sized,
    {
        let before = Corrections::of(writer);
        self.encode_list(writer, context, extent).map(|()| before.echo(writer, None))
    }

    /// `encode_list` in a bit stream. A list that borrows must start on a byte.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn encode_list_bits<O: Output, E: Extent<Self::Item>>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut Self::Context,
        extent: &mut E,
    ) -> Result<(), Error> {
        bits.in_bytes(|writer| self.encode_list(writer, context, extent))
    }

    /// `echo_list` in a bit stream.
    fn echo_list_bits<O: Output, E: Extent<Self::Item>>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut Self::Context,
        extent: &mut E,
    ) -> Result<Echo<Self>, Error>
    where
        Self: Sized,
    {
        let before = Corrections::of(bits.writer);
        self.encode_list_bits(bits, context, extent).map(|()| before.echo(bits.writer, None))
    }
}

/// The `Form` of a list under an extent.
#[derive(Debug)]
pub struct Listed<E>(pub E);

form! {
    [L: EncodeList + ?Sized, E: Extent<L::Item>] Listed<E>, |Listed(extent), list: L, cursor, context|
    bytes: (list.encode_list(cursor, context, extent), list.echo_list(cursor, context, extent)),
    bits: (list.encode_list_bits(cursor, context, extent), list.echo_list_bits(cursor, context, extent)),
}

/// The items of a list's `Decode` impl, which reads to the end.
macro_rules! decode_as_rest {
    ($de:lifetime, $shape:expr, $facts:expr) => {
        const SHAPE: $crate::Shape = $shape;
        const __FACTS: $crate::codec::facts::Facts = $facts;

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn decode_from(
            reader: &mut $crate::Reader<$de>,
            context: &mut Self::Context,
        ) -> Result<Self, $crate::Error> {
            $crate::field::list::DecodeList::decode_list(
                reader,
                context,
                &mut $crate::field::list::extent::Rest,
            )
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn decode_from_bits(
            bits: &mut $crate::BitReader<'_, $de>,
            context: &mut Self::Context,
        ) -> Result<Self, $crate::Error> {
            let extent = &mut $crate::field::list::extent::Rest;
            $crate::field::list::DecodeList::decode_list_bits(bits, context, extent, "", false)
        }

        #[inline]
        fn skim(
            reader: &mut $crate::Reader<$de>,
            context: &mut Self::Context,
            progress: &mut $crate::Progress,
        ) -> Result<(), $crate::Error> {
            <Self as $crate::field::list::DecodeList<$de>>::skim_list(
                reader,
                context,
                &mut $crate::field::list::extent::Rest,
                progress,
            )
        }
    };
}

/// The items of a list's `Encode` impl, which writes to the end.
macro_rules! encode_as_rest {
    (unsized: $shape:expr, $facts:expr) => {
        const SHAPE: $crate::Shape = $shape;
        const __FACTS: $crate::codec::facts::Facts = $facts;

        #[inline]
        fn encode_to<O: $crate::Output>(
            &self,
            writer: &mut $crate::Writer<O>,
            context: &mut Self::Context,
        ) -> Result<(), $crate::Error> {
            $crate::field::list::EncodeList::encode_list(
                self,
                writer,
                context,
                &mut $crate::field::list::extent::Rest,
            )
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        fn encode_to_bits<O: $crate::Output>(
            &self,
            bits: &mut $crate::BitWriter<'_, O>,
            context: &mut Self::Context,
        ) -> Result<(), $crate::Error> {
            $crate::field::list::EncodeList::encode_list_bits(self, bits, context, &mut $crate::field::list::extent::Rest)
        }
    };
    ($shape:expr, $facts:expr) => {
        $crate::field::list::encode_as_rest!(unsized: $shape, $facts);

        fn __echo<O: $crate::Output>(
            &self,
            writer: &mut $crate::Writer<O>,
            context: &mut Self::Context,
        ) -> Result<$crate::codec::echo::Echo<Self>, $crate::Error> {
            $crate::field::list::EncodeList::echo_list(self, writer, context, &mut $crate::field::list::extent::Rest)
        }

        fn __echo_bits<O: $crate::Output>(
            &self,
            bits: &mut $crate::BitWriter<'_, O>,
            context: &mut Self::Context,
        ) -> Result<$crate::codec::echo::Echo<Self>, $crate::Error> {
            $crate::field::list::EncodeList::echo_list_bits(self, bits, context, &mut $crate::field::list::extent::Rest)
        }
    };
}

/// Encodes a list type as the slice or `str` that it derefs to. `$bits` is its shape in a bit stream, and
/// `$echo` the items that echo.
macro_rules! encode_by_deref {
    ([$($generics:tt)*] $list:ty => $target:ty, bits = $bits:expr, $($echo:tt)*) => {
        impl<$($generics)*> $crate::Encode for $list {
            type Context = <$target as $crate::Encode>::Context;
            $crate::field::list::encode_as_rest!(<$target as $crate::Encode>::SHAPE, <$target as $crate::Encode>::__FACTS.in_bits($bits));

            #[inline]
            fn size_hint(&self, levels: u32) -> usize {
                <$target as $crate::Encode>::size_hint(self, levels)
            }
        }

        impl<$($generics)*> $crate::field::list::EncodeList for $list {
            type Item = <$target as $crate::field::list::EncodeList>::Item;

            #[inline]
            fn list_len(&self) -> usize {
                self.len()
            }

            #[inline]
            fn encode_list<O: $crate::Output, E: $crate::field::list::Extent<Self::Item>>(
                &self,
                writer: &mut $crate::Writer<O>,
                context: &mut Self::Context,
                extent: &mut E,
            ) -> Result<(), $crate::Error> {
                <$target as $crate::field::list::EncodeList>::encode_list(self, writer, context, extent)
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn encode_list_bits<O: $crate::Output, E: $crate::field::list::Extent<Self::Item>>(
                &self,
                bits: &mut $crate::BitWriter<'_, O>,
                context: &mut Self::Context,
                extent: &mut E,
            ) -> Result<(), $crate::Error> {
                if const { $bits.is_bytes } {
                    bits.lend()?;
                }
                <$target as $crate::field::list::EncodeList>::encode_list_bits(self, bits, context, extent)
            }

            $($echo)*
        }
    };
}

/// The items that echo: the copy that `$echo` builds, one of `elements`, or a clone if nothing was corrected.
macro_rules! echo_list {
    (elements) => {
        $crate::field::list::echo_list!(|list, writer, context, extent| {
            $crate::field::list::elements::echo_slice(list, writer, context, extent)?
        });

        fn echo_list_bits<O: $crate::Output, E: $crate::field::list::Extent<Self::Item>>(
            &self,
            bits: &mut $crate::BitWriter<'_, O>,
            context: &mut Self::Context,
            extent: &mut E,
        ) -> Result<$crate::codec::echo::Echo<Self>, $crate::Error> {
            $crate::field::bitstream::list::echo_owned(self, bits, context, extent)
        }
    };
    (|$list:ident, $writer:ident, $context:ident, $extent:ident| $echo:expr) => {
        fn echo_list<O: $crate::Output, E: $crate::field::list::Extent<Self::Item>>(
            &self,
            $writer: &mut $crate::Writer<O>,
            $context: &mut Self::Context,
            $extent: &mut E,
        ) -> Result<$crate::codec::echo::Echo<Self>, $crate::Error> {
            let ($list, before) = (self, $crate::codec::echo::Corrections::of($writer));
            let copy = $echo;
            Ok(before.echo($writer, copy))
        }
    };
    (clone) => {
        $crate::field::list::echo_list!(|list, writer, context, extent| {
            let before = $crate::codec::echo::Corrections::of(writer);
            list.encode_list(writer, context, extent)?;
            (!before.grew(writer)).then(|| Clone::clone(list))
        });
    };
}

/// Decodes a list type by converting another. `in_bits` names the one that it converts inside a byte.
#[cfg(any(feature = "alloc", feature = "heapless"))]
macro_rules! decode_by_conversion {
    ([$($generics:tt)*] $list:ty: $source:ty, total = $is_total:literal, $convert:expr $(, in_bits: $owned:ty, $adopt:expr)?) => {
        impl<$($generics)*> $crate::Decode<'de> for $list {
            type Context = <$source as $crate::Decode<'de>>::Context;
            $crate::field::list::decode_as_rest!('de, <$source as $crate::Decode<'de>>::SHAPE, <$source as $crate::Decode<'de>>::__FACTS.total_if($is_total)$(.in_bits(<$owned as $crate::Decode<'de>>::__FACTS.bits))?);
        }

        impl<$($generics)*> $crate::field::list::DecodeList<'de> for $list {
            type Item = <$source as $crate::field::list::DecodeList<'de>>::Item;

            #[inline]
            fn decode_list<E: $crate::field::list::Extent<Self::Item>>(
                reader: &mut $crate::Reader<'de>,
                context: &mut Self::Context,
                extent: &mut E,
            ) -> Result<Self, $crate::Error> {
                <$source as $crate::field::list::DecodeList<'de>>::decode_list(reader, context, extent).and_then($convert)
            }

            $(
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn decode_list_bits<E: $crate::field::list::Extent<Self::Item>>(
                    bits: &mut $crate::BitReader<'_, 'de>,
                    context: &mut Self::Context,
                    extent: &mut E,
                    name: &'static str,
                    owns_context: bool,
                ) -> Result<Self, $crate::Error> {
                    if const { <$source as $crate::Decode<'de>>::__FACTS.bits.is_bytes } && bits.is_aligned() {
                        return bits.in_bytes(|reader| Self::decode_list(reader, context, extent));
                    }
                    <$owned as $crate::field::list::DecodeList<'de>>::decode_list_bits(bits, context, extent, name, owns_context).and_then($adopt)
                }
            )?

            #[inline]
            fn skim_list<E: $crate::field::list::Extent<Self::Item>>(
                reader: &mut $crate::Reader<'de>,
                context: &mut Self::Context,
                extent: &mut E,
                progress: &mut $crate::Progress,
            ) -> Result<(), $crate::Error> {
                <$source as $crate::field::list::DecodeList<'de>>::skim_list(reader, context, extent, progress)
            }
        }
    };
}

#[cfg(any(feature = "alloc", feature = "heapless"))]
pub(crate) use decode_by_conversion;
pub(crate) use {decode_as_rest, echo_list, encode_as_rest, encode_by_deref};
