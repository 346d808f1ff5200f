use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use std::io;

use bytes::{Buf, BytesMut};
use tokio_util::codec::{Decoder, Encoder};

use super::framer::{Arrived, Framer};
use super::seen::Seen;
use super::settings::{Settings, settings_methods};
use crate::{Context, Decode, Encode, Error, ErrorKind, NoContext, PartOf};

/// A `tokio_util` codec that receives `In` and sends `Out`, for `Framed`, `FramedRead` and `FramedWrite`.
/// Needs the `tokio` feature.
///
/// `In` must own its data. Errors are those of [`StreamReader`](super::StreamReader#errors) and
/// [`StreamWriter`](super::StreamWriter#errors). An `In` that takes no bytes is `InvalidLength`, as
/// in a list, since there would be no end of them.
///
/// The read buffer may be cleared or replaced between calls. Of an unfinished frame, the first 64 KiB
/// and the last 1 KiB are compared to notice that; after an edit between those, call
/// [`decode_context_mut`](Self::decode_context_mut), which starts the frame again.
///
/// ```
/// use bytes::BytesMut;
/// use codec_core::{Decode, Encode, io::Codec};
/// use tokio_util::codec::{Decoder, Encoder};
///
/// #[derive(Debug, PartialEq, Encode, Decode)]
/// struct Chat(#[len_prefix(u8)] String);
///
/// // With a socket: `Framed::new(socket, Codec::<Chat>::new())`.
/// let (mut codec, mut wire) = (Codec::<Chat>::new(), BytesMut::new());
/// codec.encode(Chat("hi".into()), &mut wire)?;
/// assert_eq!(wire, b"\x02hi"[..]);
/// assert_eq!(codec.decode(&mut wire)?, Some(Chat("hi".into())));
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Codec<In, Out = In, C = NoContext> {
    framer: Framer,
    seen: Seen,
    settings: Settings,
    /// How many bytes went each way.
    received: u64,
    sent: u64,
    decode_context: C,
    encode_context: C,
    /// Encoding goes back to fill in lengths, which it cannot do in a `BytesMut`.
    scratch: Vec<u8>,
    types: PhantomData<fn(Out) -> In>,
}

impl<In, Out> Codec<In, Out> {
    /// A little-endian codec with the default limits.
    #[must_use]
    pub fn new() -> Self {
        Self::from_context(NoContext)
    }
}

impl<In, Out, C: Context> Codec<In, Out, C> {
    /// A codec for types that need a context. Each direction starts with a copy of `context`, and
    /// carries it from one value to the next.
    #[must_use]
    pub fn from_context(context: C) -> Self {
        Self {
            framer: Framer::default(),
            seen: Seen::default(),
            settings: Settings::DEFAULT,
            received: 0,
            sent: 0,
            decode_context: context.snapshot(),
            encode_context: context,
            scratch: Vec::new(),
            types: PhantomData,
        }
    }

    settings_methods!();

    /// Switches the verification of received `checksum` fields on or off. Those sent are always computed.
    pub fn set_verify_checksums(&mut self, verify: bool) {
        self.settings.checksums = verify;
    }

    /// The context that the next value is received with.
    pub fn decode_context_mut(&mut self) -> &mut C {
        self.framer.forget();
        &mut self.decode_context
    }

    /// The context that the next value is sent with.
    pub fn encode_context_mut(&mut self) -> &mut C {
        &mut self.encode_context
    }
}

impl<In, Out, C> Codec<In, Out, C>
where
    In: for<'de> Decode<'de, Context: PartOf<C>>,
{
    #[inline]
    fn next(&mut self, bytes: &mut BytesMut, is_all: bool) -> io::Result<Option<In>> {
        if !self.seen.is_start_of(bytes) {
            self.seen.clear();
            self.framer.forget();
        }
        if bytes.is_empty() {
            return Ok(None);
        }
        let Some((value, size)) = self.decode_front(bytes, is_all)? else {
            self.seen.extend_to(bytes);
            return Ok(None);
        };
        self.seen.clear();
        if size == 0 {
            self.framer.forget();
            let error =
                Error::new(ErrorKind::InvalidLength, "a value on a stream must take at least one byte");
            return Err(error.at(self.received as usize).into());
        }
        bytes.advance(size);
        self.received = self.received.wrapping_add(size as u64);
        Ok(Some(value))
    }

    #[inline]
    fn decode_front<'de>(&mut self, bytes: &'de [u8], is_all: bool) -> Result<Option<(In, usize)>, Error> {
        let mut none = NoContext;
        let context = <In as Decode<'de>>::Context::part_of(&mut self.decode_context, &mut none);
        self.framer.next(Arrived { bytes, position: self.received, is_all }, &self.settings, context)
    }
}

impl<In, Out, C> Decoder for Codec<In, Out, C>
where
    In: for<'de> Decode<'de, Context: PartOf<C>>,
{
    type Item = In;
    type Error = io::Error;

    fn decode(&mut self, bytes: &mut BytesMut) -> io::Result<Option<In>> {
        self.next(bytes, false)
    }

    fn decode_eof(&mut self, bytes: &mut BytesMut) -> io::Result<Option<In>> {
        self.next(bytes, true)
    }
}

impl<In, Out: Encode<Context: PartOf<C>>, C> Encoder<Out> for Codec<In, Out, C> {
    type Error = io::Error;

    fn encode(&mut self, value: Out, bytes: &mut BytesMut) -> io::Result<()> {
        /// Memory that is worth keeping for the next value.
        const KEPT: usize = 64 << 10;

        let mut none = NoContext;
        let context = Out::Context::part_of(&mut self.encode_context, &mut none);
        let settings = Settings { checksums: true, ..self.settings };
        self.scratch.clear();
        let result = settings.append_value(&mut self.scratch, self.sent, &value, context);
        bytes.extend_from_slice(&self.scratch);
        self.sent = self.sent.wrapping_add(self.scratch.len() as u64);
        if self.scratch.capacity() > KEPT {
            self.scratch = Vec::new();
        }
        Ok(result?)
    }
}

impl<In, Out, C: Context + Default> Default for Codec<In, Out, C> {
    fn default() -> Self {
        Self::from_context(C::default())
    }
}

impl<In, Out, C> fmt::Debug for Codec<In, Out, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Codec")
            .field("received", &self.received)
            .field("sent", &self.sent)
            .field("endian", &self.settings.endian)
            .finish_non_exhaustive()
    }
}
