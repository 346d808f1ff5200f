/// Lets flag sets of the `bitflags` crate be fields: plain ones, or with `#[bits(N)]`.
/// Needs the `bitflags` feature.
///
/// A set is stored as its integer. Bits that have no name are kept, in both directions. Encoding a
/// flag that lies beyond a bit field's width is `OutOfRange`.
///
/// ```
/// use codec_core::{Decode, Encode};
///
/// bitflags::bitflags! {
///     #[derive(Debug, PartialEq)]
///     struct Access: u8 {
///         const READ = 4;
///         const WRITE = 2;
///         const RUN = 1;
///     }
/// }
/// codec_core::impl_bitflags!(Access);
///
/// #[derive(Decode, Encode)]
/// #[endian(big)]
/// struct Mode {
///     #[bits(7)] kind: u8,
///     #[bits(3)] owner: Access,
///     #[bits(3)] group: Access,
///     #[bits(3)] others: Access,
/// }
///
/// let mode = Mode::decode(&0o100_640_u16.to_be_bytes())?;
/// assert_eq!(mode.owner, Access::READ | Access::WRITE);
/// # Ok::<(), codec_core::Error>(())
/// ```
#[macro_export]
macro_rules! impl_bitflags {
    ($($flags:ty),+ $(,)?) => {$(
        const _: () = {
            use $crate::__private as __codec;

            type __Bits = <$flags as __codec::Flags>::Bits;

            const __SHAPE: __codec::Shape = __codec::Shape::fixed(::core::mem::size_of::<__Bits>());
            const __WIDTHS: __codec::Widths = <__Bits as __codec::DecodeBits>::WIDTHS;

            impl<'de> __codec::Decode<'de> for $flags {
                type Context = __codec::NoContext;
                const SHAPE: __codec::Shape = __SHAPE;
                const __FACTS: __codec::Facts = <__Bits as __codec::Encode>::__FACTS;

                #[inline]
                fn decode_from(
                    reader: &mut __codec::Reader<'de>,
                    context: &mut __codec::NoContext,
                ) -> __codec::Result<Self, __codec::Error> {
                    <__Bits as __codec::Decode<'de>>::decode_from(reader, context).map(__codec::Flags::from_bits_retain)
                }

                #[inline]
                fn decode_from_bits(
                    bits: &mut __codec::bits::BitReader<'_, 'de>,
                    context: &mut __codec::NoContext,
                ) -> __codec::Result<Self, __codec::Error> {
                    <__Bits as __codec::Decode<'de>>::decode_from_bits(bits, context).map(__codec::Flags::from_bits_retain)
                }
            }

            impl __codec::Encode for $flags {
                type Context = __codec::NoContext;
                const SHAPE: __codec::Shape = __SHAPE;
                const __FACTS: __codec::Facts = <__Bits as __codec::Encode>::__FACTS;

                fn __echo<__O: __codec::Output>(
                    &self,
                    writer: &mut __codec::Writer<__O>,
                    context: &mut __codec::NoContext,
                ) -> __codec::Result<__codec::Echo<Self>, __codec::Error> {
                    __codec::Encode::encode_to(self, writer, context)?;
                    __codec::Ok(__codec::Echo::Copy(__codec::Flags::from_bits_retain(__codec::Flags::bits(self))))
                }

                #[inline]
                fn encode_to<__O: __codec::Output>(
                    &self,
                    writer: &mut __codec::Writer<__O>,
                    context: &mut __codec::NoContext,
                ) -> __codec::Result<(), __codec::Error> {
                    __codec::Encode::encode_to(&__codec::Flags::bits(self), writer, context)
                }

                #[inline]
                fn encode_to_bits<__O: __codec::Output>(
                    &self,
                    bits: &mut __codec::bits::BitWriter<'_, __O>,
                    context: &mut __codec::NoContext,
                ) -> __codec::Result<(), __codec::Error> {
                    __codec::Encode::encode_to_bits(&__codec::Flags::bits(self), bits, context)
                }
            }

            // Both convert at the integer's full width, so that a signed one does not extend its sign.
            impl __codec::DecodeBits for $flags {
                const WIDTHS: __codec::Widths = __WIDTHS;

                #[inline]
                fn from_bits(bits: __codec::u128, _: __codec::u32) -> __codec::Result<Self, __codec::Error> {
                    <__Bits as __codec::DecodeBits>::from_bits(bits, __WIDTHS.max).map(__codec::Flags::from_bits_retain)
                }
            }

            impl __codec::EncodeBits for $flags {
                const WIDTHS: __codec::Widths = __WIDTHS;

                #[inline]
                fn to_bits(&self, width: __codec::u32) -> __codec::Result<__codec::u128, __codec::Error> {
                    let bits = __codec::EncodeBits::to_bits(&__codec::Flags::bits(self), __WIDTHS.max)?;
                    __codec::EncodeBits::to_bits(&bits, width)
                }
            }

            $crate::__inspect_bitflags!($flags);
        };
    )+};
}

/// The part of [`impl_bitflags`] that depends on this crate's features, not on the caller's.
#[cfg(not(feature = "inspect"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __inspect_bitflags {
    ($flags:ty) => {};
}

/// The part of [`impl_bitflags`] that depends on this crate's features, not on the caller's.
#[cfg(feature = "inspect")]
#[doc(hidden)]
#[macro_export]
macro_rules! __inspect_bitflags {
    ($flags:ty) => {
        impl $crate::Inspect<'_> for $flags {
            fn describe(&self, recorder: &mut $crate::inspect::Recorder) {
                $crate::Inspect::describe(&$crate::__private::Flags::bits(self), recorder);
                $crate::__private::describe_flags(self, recorder);
            }
        }

        impl $crate::__private::InspectBits for $flags {
            fn describe_bits(&self, recorder: &mut $crate::inspect::Recorder) {
                $crate::Inspect::describe(self, recorder);
            }
        }
    };
}
