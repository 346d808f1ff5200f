#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::bits::shape::BitShape;
use super::echo::{Corrections, Echo};
use super::facts::Facts;
use crate::codec::writer::Counter;
use crate::{BitWriter, Context, Error, Output, Shape, Writer};
#[cfg(feature = "alloc")]
use crate::{Limits, PartOf};

/// A type that can be written as bytes.
///
/// Encoding writes bytes that decode to the same value, or it fails. Derive it, or write
/// [`encode_to`](Self::encode_to) for what cannot be declared.
///
/// ```
/// use codec_core::{Encode, Error, ErrorKind, NoContext, Output, Writer};
///
/// /// Two decimal digits in one byte.
/// struct Bcd(u8);
///
/// impl Encode for Bcd {
///     type Context = NoContext;
///
///     fn encode_to<O: Output>(&self, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
///         if self.0 > 99 {
///             return Err(Error::new(ErrorKind::OutOfRange, "expected two digits"));
///         }
///         writer.write(&(((self.0 / 10) << 4) | (self.0 % 10)))
///     }
/// }
///
/// assert_eq!(Bcd(42).encode()?, [0x42]);
/// # Ok::<(), Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be encoded",
    label = "has no wire format",
    note = "add `#[derive(Encode)]` to the type, or give the field `#[via(Wire)]`, `#[with(module)]` or `#[skip]`",
    note = "an enum whose `#[bits(N)]` is not whole bytes needs `#[bits(N)]` on the field too"
)]
pub trait Encode {
    /// What writing a value needs to know: [`NoContext`](crate::NoContext) for most types.
    type Context: Context;

    /// How many bytes a value takes.
    const SHAPE: Shape = Shape::VARIABLE;

    /// Writes the value. It may be called more than once, each time with a copy of the context.
    ///
    /// # Errors
    ///
    /// If the value would not read back, or the output is full.
    fn encode_to<O: Output>(&self, writer: &mut Writer<O>, context: &mut Self::Context) -> Result<(), Error>;

    /// Writes the value as a field of a `#[codec(bitstream)]` type, from the next bit on.
    ///
    /// It is the twin of [`Decode::decode_from_bits`](crate::Decode::decode_from_bits).
    ///
    /// # Errors
    ///
    /// If the value would not read back, or the output is full.
    #[inline]
    fn encode_to_bits<O: Output>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut Self::Context,
    ) -> Result<(), Error> {
        bits.in_bytes(|writer| self.encode_to(writer, context))
    }

    /// A cheap guess at the encoded size, better too high than too low, so that
    /// `encode` allocates once.
    ///
    /// `levels` is how many boxes and lists are still worth looking into. Pass it on to fields.
    #[inline]
    fn size_hint(&self, levels: u32) -> usize {
        let _ = levels;
        const { guess_size(&Self::SHAPE) }
    }

    /// Writes the value to a new vector. Needs the `alloc` feature.
    ///
    /// # Errors
    ///
    /// If the value does not fit its layout.
    #[cfg(feature = "alloc")]
    #[inline]
    fn encode(&self) -> Result<Vec<u8>, Error>
    where
        Self::Context: Default,
    {
        encode_to_vec(self, &mut Self::Context::default(), Limits::new())
    }

    /// Writes the value to the end of `bytes`. Needs the `alloc` feature.
    ///
    /// # Errors
    ///
    /// If the value does not fit its layout. The vector is then as it was.
    #[cfg(feature = "alloc")]
    #[inline]
    fn encode_append(&self, bytes: &mut Vec<u8>) -> Result<(), Error>
    where
        Self::Context: Default,
    {
        if const { is_written_on_stack::<Self>() } {
            // A writer that holds the vector must be in memory, in case that grows.
            let buffer = &mut [0; MOST_ON_STACK][..const { Self::SHAPE.min_size() }];
            Writer::from_slice(buffer).write_outermost(self, &mut Self::Context::default())?;
            bytes.extend_from_slice(buffer);
            return Ok(());
        }
        Writer::appending(
            bytes,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |writer| writer.write_outermost(self, &mut Self::Context::default()),
        )
    }

    /// Writes the value to the start of `buffer`, and returns how many bytes it took.
    ///
    /// # Errors
    ///
    /// If the value does not fit its layout, or the [buffer is full](crate::ErrorKind::BufferFull).
    /// Part of the buffer may have been written.
    #[inline]
    fn encode_into(&self, buffer: &mut [u8]) -> Result<usize, Error>
    where
        Self::Context: Default,
    {
        let mut writer = Writer::from_slice(buffer);
        writer.write_outermost(self, &mut Self::Context::default())?;
        Ok(writer.offset())
    }

    /// How many bytes the value takes.
    ///
    /// # Errors
    ///
    /// If the value does not fit its layout.
    #[inline]
    fn encoded_len(&self) -> Result<usize, Error>
    where
        Self::Context: Default,
    {
        let mut writer = Writer::over(Counter::new());
        let counted = writer.write_outermost(self, &mut Self::Context::default());
        #[cfg(feature = "alloc")]
        if const { Self::__FACTS.may_differ(&[&[]]) }
            && writer.pass.lacks_sums
            && writer.offset() <= MOST_WRITTEN_TO_COUNT
        {
            return len_by_writing(self);
        }
        counted.map(|()| writer.offset())
    }

    /// Like [`encode`](Self::encode), with a context and limits. Needs the `alloc` feature.
    ///
    /// A type that needs no context takes any, such as `&mut ()`. Without an allocator, use
    /// [`Writer::write_with`].
    ///
    /// # Errors
    ///
    /// As for `encode`. The context is then as it was.
    #[cfg(feature = "alloc")]
    #[inline]
    fn encode_with<C>(&self, context: &mut C, limits: Limits) -> Result<Vec<u8>, Error>
    where
        Self::Context: PartOf<C>,
    {
        let mut none = crate::NoContext;
        let context = Self::Context::part_of(context, &mut none);
        let mut advanced = context.snapshot();
        encode_to_vec(self, &mut advanced, limits).inspect(|_| *context = advanced)
    }

    #[doc(hidden)]
    const __FACTS: Facts = Facts::UNKNOWN;

    /// Apart from the facts, which a list cannot ask its elements for: they may hold that list.
    #[doc(hidden)]
    const __IS_NUMBER: bool = false;

    /// The memory of `numbers`, where that holds.
    #[doc(hidden)]
    #[inline]
    fn __as_bytes(_numbers: &[Self]) -> &[u8]
    where
        Self: Sized,
    {
        &[]
    }

    /// Writes the value, and gives what decoding will see.
    #[doc(hidden)]
    fn __echo<O: Output>(
        &self,
        writer: &mut Writer<O>,
        context: &mut Self::Context,
    ) -> Result<Echo<Self>, Error>
    where
        Self: Sized,
    {
        let before = Corrections::of(writer);
        self.encode_to(writer, context).map(|()| before.echo(writer, None))
    }

    /// The same in a bit stream.
    #[doc(hidden)]
    fn __echo_bits<O: Output>(
        &self,
        bits: &mut BitWriter<'_, O>,
        context: &mut Self::Context,
    ) -> Result<Echo<Self>, Error>
    where
        Self: Sized,
    {
        if const { Self::__FACTS.bits.is_bytes } {
            return bits.in_bytes(|writer| self.__echo(writer, context));
        }
        let before = Corrections::of(bits.writer);
        self.encode_to_bits(bits, context).map(|()| before.echo(bits.writer, None))
    }
}

#[cfg(feature = "alloc")]
#[cfg_attr(not(debug_assertions), inline(always))]
fn encode_to_vec<T: Encode + ?Sized>(
    value: &T,
    context: &mut T::Context,
    limits: Limits,
) -> Result<Vec<u8>, Error> {
    /// A hint adds up lengths that may all borrow the same bytes, so it can pass any real memory.
    const MOST_TRUSTED: usize = 1 << 30;

    let bytes = Vec::with_capacity(value.size_hint(limits.max_depth()).min(MOST_TRUSTED));
    let mut writer = Writer::over(bytes).with_limits(limits);
    writer.write_outermost(value, context)?;
    Ok(writer.into_vec())
}

#[cfg(feature = "alloc")]
const MOST_ON_STACK: usize = 256;

/// Whether a `T` is small, and fails in a buffer of its size only as it would in a vector.
#[cfg(feature = "alloc")]
const fn is_written_on_stack<T: Encode + ?Sized>() -> bool {
    matches!(T::SHAPE.size(), Some(..=MOST_ON_STACK)) && !T::__FACTS.may_overrun
}

/// Counting is how a caller guards against a value that states a huge size, so such a one is never written.
#[cfg(feature = "alloc")]
const MOST_WRITTEN_TO_COUNT: usize = 1 << 24;

/// For a value in which an expression looks at a checksum, which takes bytes to compute.
#[cfg(feature = "alloc")]
#[cold]
#[inline(never)]
fn len_by_writing<T: Encode<Context: Default> + ?Sized>(value: &T) -> Result<usize, Error> {
    value.encode().map(|bytes| bytes.len())
}

/// The size of a shape, or room for the longest varint beyond its least size.
pub const fn guess_size(shape: &Shape) -> usize {
    match shape.size() {
        Some(size) => size,
        None => shape.min_size().saturating_add(18),
    }
}

/// The facts about a list of `T`.
pub(crate) const fn list_facts<T: Encode>() -> Facts {
    if T::__IS_NUMBER {
        Facts::CHECKED.in_bits(BitShape::OCTETS)
    } else {
        Facts::list(|levels| const { T::__FACTS }.offsets_behind(levels))
    }
}

/// The shape of a list of `T`.
pub(crate) const fn list_shape<T: Encode>() -> Shape {
    Shape::list_of(if T::__IS_NUMBER { Some(size_of::<T>()) } else { None })
}
