use crate::codec::fixed::{self, Failure, is_tried_silently};
use crate::{Context, Endian, Error, Limits, PartOf, Progress, Reader, Shape, State};

/// A type that can be read from bytes that live for `'de`.
///
/// Derive it, or write [`decode_from`](Self::decode_from) for what cannot be declared. The two
/// kinds mix freely.
///
/// ```
/// use codec_core::{Decode, Error, NoContext, Reader};
///
/// /// Two decimal digits in one byte.
/// struct Bcd(u8);
///
/// impl<'de> Decode<'de> for Bcd {
///     type Context = NoContext;
///
///     fn decode_from(reader: &mut Reader<'de>, _: &mut NoContext) -> Result<Self, Error> {
///         let byte: u8 = reader.read()?;
///         Ok(Self((byte >> 4) * 10 + (byte & 0x0f)))
///     }
/// }
///
/// assert_eq!(Bcd::decode(&[0x42])?.0, 42);
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be decoded",
    label = "has no wire format",
    note = "add `#[derive(Decode)]` to the type, or give the field `#[via(Wire)]`, `#[with(module)]` or `#[skip]`",
    note = "an enum whose `#[bits(N)]` is not whole bytes needs `#[bits(N)]` on the field too"
)]
pub trait Decode<'de>: Sized {
    /// What a value needs to know besides its bytes: [`NoContext`](crate::NoContext) for most types.
    type Context: Context;

    /// How many bytes a value takes.
    const SHAPE: Shape = Shape::VARIABLE;

    /// Reads one value and moves the reader past it. After an error the reader is anywhere.
    ///
    /// # Errors
    ///
    /// If the bytes are too few, or are no value of this type.
    fn decode_from(reader: &mut Reader<'de>, context: &mut Self::Context) -> Result<Self, Error>;

    /// Moves the reader past one value, doing as little as finding its end takes.
    ///
    /// [`Seq`](crate::Seq) and streams call this. It must end where `decode_from` would, with the
    /// context as `decode_from` would leave it, but it may let a bad value pass.
    ///
    /// # Errors
    ///
    /// If the end cannot be found. Then `decode_from` must fail too.
    #[inline]
    fn skim(
        reader: &mut Reader<'de>,
        context: &mut Self::Context,
        progress: &mut Progress,
    ) -> Result<(), Error> {
        match const { skippable_size::<Self>() } {
            Some(size) => reader.skip(size),
            None => progress.once::<Self>(reader, context, |reader, context, progress| {
                progress.decode(reader, |reader| Self::decode_from(reader, context).map(drop))
            }),
        }
    }

    /// All of the context that reading a value can change. Mostly that is `Some(context)`.
    ///
    /// A stream keeps a copy, to go on in the middle of a list of this type when more bytes come.
    /// With `None`, it starts the list again.
    #[inline]
    fn state(context: &mut Self::Context) -> Option<&mut dyn State> {
        let _ = context;
        if Self::Context::STATEFUL { None } else { crate::base::state::no_state() }
    }

    /// Reads a value that takes all of `bytes`.
    ///
    /// # Errors
    ///
    /// If the bytes are no value of this type, or [some are left](crate::ErrorKind::TrailingBytes).
    #[inline]
    fn decode(bytes: &'de [u8]) -> Result<Self, Error>
    where
        Self::Context: Default,
    {
        if const { !is_tried_silently(&Self::SHAPE, Self::__DECODES_SILENTLY) } {
            return decode_all(Reader::new(bytes), &mut Self::Context::default());
        }
        let size = const { Self::SHAPE.min_size() };
        if bytes.len() == size {
            if let Ok(value) = fixed::try_decode(bytes) {
                return Ok(value);
            }
        }
        fixed::decode_again(bytes)
    }

    /// Reads a value from the start of `bytes`, and returns the rest too.
    ///
    /// # Errors
    ///
    /// If the bytes do not start with a value of this type.
    #[inline]
    fn decode_prefix(bytes: &'de [u8]) -> Result<(Self, &'de [u8]), Error>
    where
        Self::Context: Default,
    {
        if const { !is_tried_silently(&Self::SHAPE, Self::__DECODES_SILENTLY) } {
            return decode_start(bytes);
        }
        let size = const { Self::SHAPE.min_size() };
        if let Some(rest) = bytes.get(size..) {
            if let Ok(value) = fixed::try_decode(bytes) {
                return Ok((value, rest));
            }
        }
        fixed::decode_prefix_again(bytes)
    }

    /// Like [`decode`](Self::decode), with a context and limits.
    ///
    /// A type that needs no context takes any, such as `&mut ()`.
    ///
    /// # Errors
    ///
    /// As for `decode`. The context is then as it was.
    #[inline]
    fn decode_with<C>(bytes: &'de [u8], context: &mut C, limits: Limits) -> Result<Self, Error>
    where
        Self::Context: PartOf<C>,
    {
        let mut none = crate::NoContext;
        let context = Self::Context::part_of(context, &mut none);
        let before = context.snapshot();
        decode_all(Reader::new(bytes).with_limits(limits), context).inspect_err(|_| *context = before)
    }

    /// The root of an error's path where no field is at fault.
    #[doc(hidden)]
    const __NAME: &'static str = "";

    /// Whether `__decode_or` is the type's own, and can fail without building an error.
    #[doc(hidden)]
    const __DECODES_SILENTLY: bool = false;

    /// `decode_from`, with a choice of failure.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __decode_or<F: Failure>(reader: &mut Reader<'de>, context: &mut Self::Context) -> Result<Self, F> {
        match Self::decode_from(reader, context) {
            Ok(value) => Ok(value),
            Err(error) => Err(F::new(error)),
        }
    }

    /// About how much code a derived `decode_from` is, in fields. A hand-written one is left to
    /// its own `inline` attribute.
    #[doc(hidden)]
    const __WEIGHT: u32 = 1;

    /// `skim`, for a field. As a method, its lack is reported in the same words as the others'.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __skim_nested(
        reader: &mut Reader<'de>,
        context: &mut Self::Context,
        progress: &mut Progress,
    ) -> Result<(), Error> {
        crate::codec::nested::skim_nested::<Self>(reader, context, progress)
    }

    /// Whether a value may have `at` fields, looking through `levels` boxes and lists.
    /// A constant could not look into a recursive type.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    fn follows_offsets(levels: u8) -> bool {
        let _ = levels;
        false
    }

    /// Numbers override this and the next two to convert in bulk.
    #[doc(hidden)]
    #[inline]
    fn decode_array<const N: usize>(
        reader: &mut Reader<'de>,
        context: &mut Self::Context,
    ) -> Result<[Self; N], Error> {
        try_from_fn(|index| {
            let start = reader.offset();
            Self::decode_from(reader, context).map_err(|error| error.in_element(index, start))
        })
    }

    /// Called only where the shape is a number's.
    #[doc(hidden)]
    #[inline]
    fn numbers_into(bytes: &[u8], endian: Endian, numbers: &mut [Self]) {
        let _ = (bytes, endian, numbers);
    }

    /// Called only where the shape is a number's.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    #[inline]
    #[must_use]
    fn numbers_to_vec(bytes: &[u8], endian: Endian) -> alloc::vec::Vec<Self> {
        let _ = (bytes, endian);
        alloc::vec::Vec::new()
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn decode_all<'de, T: Decode<'de>>(
    reader: Reader<'de>,
    context: &mut T::Context,
) -> Result<T, Error> {
    let mut reader = reader.in_value();
    let value = T::decode_from(&mut reader, context)?;
    match reader.finish() {
        Ok(()) => Ok(value),
        Err(error) => Err(error.in_type(T::__NAME)),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn decode_start<'de, T: Decode<'de, Context: Default>>(
    bytes: &'de [u8],
) -> Result<(T, &'de [u8]), Error> {
    let mut reader = Reader::new(bytes).in_value();
    match T::decode_from(&mut reader, &mut T::Context::default()) {
        Ok(value) => Ok((value, reader.remaining())),
        Err(error) => Err(error),
    }
}

/// The size of a `T`, if stepping over that many bytes is as good as reading one.
pub(crate) const fn skippable_size<'de, T: Decode<'de>>() -> Option<usize> {
    if <T::Context as Context>::STATEFUL { None } else { T::SHAPE.size() }
}

/// A type that decodes without borrowing from its input.
pub trait DecodeOwned: for<'de> Decode<'de> {}

impl<T: for<'de> Decode<'de>> DecodeOwned for T {}

/// The bytes that every `T` takes, with magic and padding.
///
/// It is a compile error if the size varies. A `Box` counts as varying.
///
/// ```
/// #[derive(codec_core::Decode)]
/// #[magic(b"PT")]
/// struct Point { x: u16, y: u16 }
///
/// let buffer = [0_u8; codec_core::fixed_size::<Point>()];
/// assert_eq!(buffer.len(), 6);
/// ```
#[must_use]
pub const fn fixed_size<'de, T: Decode<'de>>() -> usize {
    const { T::SHAPE.size().expect("this type's size varies: use `encoded_len` on a value instead") }
}

/// Builds an array, stopping at the first error.
#[inline]
pub(crate) fn try_from_fn<T, const N: usize>(
    mut element: impl FnMut(usize) -> Result<T, Error>,
) -> Result<[T; N], Error> {
    let mut slots = [const { None }; N];
    for (index, slot) in slots.iter_mut().enumerate() {
        *slot = Some(element(index)?);
    }
    Ok(slots.map(|slot| slot.unwrap_or_else(|| crate::base::impossible())))
}
