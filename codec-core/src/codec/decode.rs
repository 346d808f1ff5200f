use super::bits::shape::BitShape;
use super::facts::{Facts, LOOKAHEAD, Offsets};
use super::reader::offsets::Eager;
use crate::{BitReader, Context, Endian, Error, Limits, PartOf, Progress, Reader, Shape, State};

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

    /// Reads one value as a field of a `#[codec(bitstream)]` type, from the next bit on.
    ///
    /// Write it for a code of your own, as [the reference](derive.Decode.html#bit-streams) shows. Without
    /// it, a value is whole bytes and must start on one.
    ///
    /// # Errors
    ///
    /// If the bits are too few, or are no value of this type.
    #[inline]
    fn decode_from_bits(bits: &mut BitReader<'_, 'de>, context: &mut Self::Context) -> Result<Self, Error> {
        bits.in_bytes(|reader| Self::decode_from(reader, context))
    }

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
        decode_all(bytes, Limits::new(), &mut Self::Context::default())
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
        let mut reader = Reader::for_prefix(bytes);
        match Self::decode_from(&mut reader, &mut Self::Context::default()) {
            Ok(value) => Ok((value, reader.remaining())),
            Err(error) => Err(error),
        }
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
        decode_all(bytes, limits, context).inspect_err(|_| *context = before)
    }

    #[doc(hidden)]
    const __FACTS: Facts = Facts::UNKNOWN;

    /// Apart from the facts, which a list cannot ask its elements for: they may hold that list.
    #[doc(hidden)]
    const __BULK: Option<Bulk<Self>> = None;
}

/// How to convert many numbers at once.
#[derive(Debug)]
pub struct Bulk<T> {
    pub(crate) zero: fn() -> T,
    pub(crate) fill: fn(&[u8], Endian, &mut [T]),
    #[cfg(feature = "alloc")]
    pub(crate) collect: fn(&[u8], Endian) -> alloc::vec::Vec<T>,
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn decode_all<'de, T: Decode<'de>>(
    bytes: &'de [u8],
    limits: Limits,
    context: &mut T::Context,
) -> Result<T, Error> {
    let mut reader = Reader::new(bytes).with_limits(limits).in_value();
    if const { is_sized::<T>() } {
        // One test covers every length, and the value is built where the caller wants it.
        if bytes.len() != const { T::SHAPE.min_size() } {
            return Err(wrong_size::<T>(bytes, context));
        }
        return T::decode_from(&mut reader, context);
    }
    if const { !T::__FACTS.may_nest() } {
        let value = T::decode_from(&mut reader, context)?;
        return if reader.is_used_up() { Ok(value) } else { Err(leftover::<T>(&reader)) };
    }
    let before = context.snapshot();
    reader.offsets.eager = Eager::at_first(const { T::__FACTS.is_origin });
    let value = T::decode_from(&mut reader, context)?;
    if reader.is_used_up() {
        return Ok(value);
    }
    if !may_hide_offsets::<T>() {
        return Err(leftover::<T>(&reader));
    }
    drop(value);
    *context = before;
    decode_again(bytes, limits, context)
}

/// Whether every `T` takes the size of its shape, with no hand-written code to be trusted for that.
const fn is_sized<'de, T: Decode<'de>>() -> bool {
    matches!(T::SHAPE.size(), Some(1..)) && !T::__FACTS.may_nest()
}

/// The error for too few or too many bytes. A bad field before the end comes first.
#[cold]
#[inline(never)]
fn wrong_size<'de, T: Decode<'de>>(bytes: &'de [u8], context: &mut T::Context) -> Error {
    let mut reader = Reader::new(bytes).in_value();
    T::decode_from(&mut reader, context).err().unwrap_or_else(|| leftover::<T>(&reader))
}

/// Whether it is worth seeking offsets that a `Seq` hides. They can only excuse bytes that are left over,
/// so a value that should use up the input is first read without.
#[inline(always)]
pub(crate) fn may_hide_offsets<'de, T: Decode<'de>>() -> bool {
    const { T::__FACTS }.offsets_within(LOOKAHEAD) != Offsets::No
}

/// Reads the value once more, and seeks those offsets.
#[cold]
#[inline(never)]
fn decode_again<'de, T: Decode<'de>>(
    bytes: &'de [u8],
    limits: Limits,
    context: &mut T::Context,
) -> Result<T, Error> {
    let mut reader = Reader::new(bytes).with_limits(limits).in_value();
    let value = T::decode_from(&mut reader, context)?;
    if reader.is_used_up() { Ok(value) } else { Err(leftover::<T>(&reader)) }
}

#[inline(always)]
fn leftover<'de, T: Decode<'de>>(reader: &Reader<'de>) -> Error {
    reader.leftover().in_type(T::__FACTS.name())
}

/// Whether a list of `T` counts as a level.
pub(crate) const fn may_nest<'de, T: Decode<'de>>() -> bool {
    T::SHAPE.size().is_none() || T::__FACTS.may_nest()
}

/// Whether a list of `T` is read in one piece.
pub(crate) const fn is_number<'de, T: Decode<'de>>() -> bool {
    T::__BULK.is_some()
}

/// The facts about a list of `T`.
pub(crate) const fn list_facts<'de, T: Decode<'de>>() -> Facts {
    if is_number::<T>() {
        Facts::CHECKED.in_bits(BitShape::OCTETS)
    } else {
        Facts::list(|levels| const { T::__FACTS }.offsets_behind(levels))
    }
}

/// The shape of a list of `T`.
pub(crate) const fn list_shape<'de, T: Decode<'de>>() -> Shape {
    Shape::list_of(if is_number::<T>() { Some(size_of::<T>()) } else { None })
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
