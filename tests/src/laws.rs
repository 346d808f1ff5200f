//! What must hold for every layout and every input. Property tests and fuzz targets check the same laws.

use std::fmt::Debug;
use std::io::{self, Read};
use std::marker::PhantomData;

use codec_core::io::StreamReader;
use codec_core::{Decode, Encode, Error, ErrorKind, Limits, Progress, Reader, bitstream};

/// For a stream that must agree with a slice. By default it refuses a huge claim without waiting for it.
pub const ANY_SIZE: Limits = Limits::new().with_max_value_size(usize::MAX);

/// A type that goes both ways without being given a context.
pub trait Layout<'a>: Decode<'a, Context: Default> + Encode<Context: Default> + Debug {}

impl<'a, T: Decode<'a, Context: Default> + Encode<Context: Default> + Debug> Layout<'a> for T {}

/// The laws, and what they need to know about one layout.
pub struct Laws<T> {
    /// Whether two values are equal, computed fields aside.
    pub same: fn(&T, &T) -> bool,
    /// Whether a value shows where it ends: it has no unbounded `rest`, `optional` or `partial`.
    pub is_self_delimiting: bool,
    /// Whether a decoded value may fail to encode: a `Seq` can hide a bad element, shared targets
    /// can outgrow their offsets, and a varint that loses its padding can break a stated size.
    pub may_refuse: bool,
}

/// Keeps the bytes that values borrow while a law is checked.
#[derive(Default)]
pub struct Scratch {
    encoded: Vec<u8>,
    stream: Option<StreamReader<Trickle>>,
}

impl<'a, T: Layout<'a>> Laws<T> {
    /// Checks any bytes, and returns the value that they start with.
    pub fn check_bytes(&self, bytes: &'a [u8], scratch: &'a mut Scratch) -> Option<T> {
        let decoded = decode_every_way::<T>(bytes);
        self.check_stream(bytes, &decoded, &mut scratch.stream);
        let value = decoded.ok()?;
        if let Err(error) = self.round_trip(&value, &mut scratch.encoded) {
            assert!(self.may_refuse, "{value:?} was decoded, but does not encode: {error}");
        }
        Some(value)
    }

    /// Checks that a value is refused, or is written as bytes that give it back.
    ///
    /// # Errors
    ///
    /// The refusal.
    pub fn check_value(&self, value: &T, scratch: &'a mut Scratch) -> Result<(), Error> {
        self.round_trip(value, &mut scratch.encoded)
    }

    fn round_trip(&self, value: &T, encoded: &'a mut Vec<u8>) -> Result<(), Error> {
        *encoded = encode_every_way(value)?;
        let bytes: &'a [u8] = encoded;
        let back = T::decode(bytes)
            .unwrap_or_else(|error| panic!("{value:?} was written as {bytes:02x?}, which gives: {error}"));
        assert!((self.same)(value, &back), "{value:?} was written as {bytes:02x?}, which gives {back:?}");
        assert_eq!(back.encode().as_deref(), Ok(bytes), "the second encoding of {value:?}");
        if self.is_self_delimiting {
            check_cuts::<T>(bytes);
        }
        Ok(())
    }

    /// However the bytes arrive, a stream finds what decoding them whole found.
    fn check_stream(
        &self,
        bytes: &'a [u8],
        decoded: &Result<T, Error>,
        stream: &'a mut Option<StreamReader<Trickle>>,
    ) {
        if bytes.is_empty() {
            return;
        }
        let stream = stream.insert(StreamReader::new(Trickle::new(bytes)).with_limits(ANY_SIZE));
        match (stream.read::<T>(), decoded) {
            (Ok(Some(streamed)), Ok(value)) if (self.same)(value, &streamed) => {}
            (Err(streamed), Err(error)) if is_same_error::<T>(&streamed, error, bytes) => {}
            (streamed, _) => panic!("{bytes:02x?} gives {decoded:?} whole, but {streamed:?} as a stream"),
        }
    }
}

/// Whether a stream's error wraps one with the kind, path and offset of a slice's.
fn is_same_error<'a, T: Layout<'a>>(streamed: &io::Error, error: &Error, bytes: &'a [u8]) -> bool {
    let Some(wrapped) = streamed.get_ref().and_then(|inner| inner.downcast_ref::<Error>()) else {
        return false;
    };
    let is_cut = error.kind() == ErrorKind::Incomplete;
    let io_kind = if is_cut { io::ErrorKind::UnexpectedEof } else { io::ErrorKind::InvalidData };
    let facts = |error: &Error| (error.kind(), error.path().to_string(), error.offset());
    // Where a piece ends among fields of fixed size, a wrong magic is reported before an earlier bad value.
    let is_error_of =
        |end: usize| T::decode_prefix(&bytes[..end]).is_err_and(|cut| facts(&cut) == facts(wrapped));
    let is_magic_first = || {
        let is_later = wrapped.offset() > error.offset();
        wrapped.kind() == ErrorKind::BadMagic && !is_cut && (is_later || (1..bytes.len()).any(is_error_of))
    };
    streamed.kind() == io_kind && (facts(wrapped) == facts(error) || is_magic_first())
}

/// Decodes a value from the start of `bytes`, and checks that all the ways to do so agree.
///
/// # Errors
///
/// If the bytes start with no such value.
pub fn decode_every_way<'a, T: Decode<'a, Context: Default>>(bytes: &'a [u8]) -> Result<T, Error> {
    let (prefix, whole) = (T::decode_prefix(bytes), T::decode(bytes).map(drop));
    let read = Reader::new(bytes).read::<T>().map(drop);
    let left_by_skim = Reader::new(bytes).read::<Skimmed<T>>().map(|skimmed| skimmed.bytes_left);
    match prefix {
        Ok((value, rest)) => {
            assert_eq!((read, left_by_skim), (Ok(()), Ok(rest.len())), "read and skim of {bytes:02x?}");
            if let Err(error) = whole {
                let expected = (ErrorKind::TrailingBytes, bytes.len() - rest.len());
                assert!(!rest.is_empty() && (error.kind(), error.offset()) == expected, "decode: {error}");
            }
            Ok(value)
        }
        Err(error) => {
            assert_eq!((whole.as_ref(), read.as_ref()), (Err(&error), Err(&error)), "{bytes:02x?}");
            check_error(&error);
            Err(error)
        }
    }
}

/// Skims a `T` inside a value, as lists and streams do. Outside one, each `read` in a `with` module would
/// count offsets from its own start.
struct Skimmed<T> {
    bytes_left: usize,
    value: PhantomData<T>,
}

impl<'a, T: Decode<'a>> Decode<'a> for Skimmed<T> {
    type Context = T::Context;

    fn decode_from(reader: &mut Reader<'a>, context: &mut T::Context) -> Result<Self, Error> {
        T::skim(reader, context, &mut Progress::off())?;
        Ok(Self { bytes_left: reader.remaining().len(), value: PhantomData })
    }
}

/// Encodes a value, and checks that all the ways to do so agree.
///
/// # Errors
///
/// If the value does not fit its layout.
#[track_caller]
pub fn encode_every_way<T: Encode<Context: Default> + Debug>(value: &T) -> Result<Vec<u8>, Error> {
    const EARLIER: u8 = 0xee;

    let (encoded, mut appended) = (value.encode(), vec![EARLIER]);
    let (len, append) = (value.encoded_len(), value.encode_append(&mut appended));
    let bytes = encoded.as_deref().unwrap_or_default();
    assert_eq!(append.as_ref().err(), encoded.as_ref().err(), "encode_append of {value:?}");
    assert_eq!(appended, [&[EARLIER], bytes].concat(), "encode_append of {value:?}");
    if let Err(error) = &encoded {
        check_error(error);
        assert_eq!(len.map_err(|error| error.kind()), Err(error.kind()), "encoded_len of {value:?}: {error}");
        assert!(value.encode_into(&mut [EARLIER; 4096]).is_err(), "encode_into of {value:?}");
        return encoded;
    }
    assert_eq!(len, Ok(bytes.len()), "encoded_len of {value:?}");
    let mut buffer = vec![EARLIER; bytes.len()];
    assert_eq!(value.encode_into(&mut buffer), Ok(bytes.len()), "encode_into of {value:?}");
    assert_eq!(buffer, bytes, "encode_into of {value:?}");
    for room in [bytes.len() / 2, bytes.len().saturating_sub(1)] {
        let refusal = value.encode_into(&mut buffer[..room]).err().map(|error| error.kind());
        assert_eq!(
            refusal,
            (room < bytes.len()).then_some(ErrorKind::BufferFull),
            "{room} bytes for {value:?}"
        );
    }
    encoded
}

/// Encodes a value with its length in bits, and checks that all the ways to do so agree.
///
/// # Errors
///
/// If the value does not fit its layout.
#[track_caller]
pub fn encode_bits_every_way<T: Encode<Context: Default> + Debug>(
    value: &T,
) -> Result<(Vec<u8>, u64), Error> {
    let (encoded, counted) = (bitstream::encode(value), bitstream::encoded_len(value));
    let len = encoded.as_ref().map(|(_, len)| *len).map_err(Error::kind);
    assert_eq!(counted.map_err(|error| error.kind()), len, "encoded_len of {value:?}");
    let (bytes, len) = encoded.inspect_err(check_error)?;
    let mut buffer = vec![0xee; bytes.len()];
    assert_eq!(bitstream::encode_into(value, &mut buffer), Ok(len), "encode_into of {value:?}");
    assert_eq!((&buffer, len.div_ceil(8)), (&bytes, bytes.len() as u64), "encode_into of {value:?}");
    if let Some(last) = bytes.len().checked_sub(1) {
        let room = seeded_by(&bytes).usize(..=last);
        let refusal = bitstream::encode_into(value, &mut buffer[..room]).map_err(|error| error.kind());
        assert_eq!(refusal, Err(ErrorKind::BufferFull), "{room} bytes for {value:?}");
    }
    Ok((bytes, len))
}

/// Checks that a self-delimiting value which is cut at `cut` asks for more, and never for too much.
pub fn check_cut<'a, T: Decode<'a, Context: Default> + Debug>(bytes: &'a [u8], cut: usize) {
    let result = T::decode(&bytes[..cut]);
    let needed = result.as_ref().err().and_then(Error::needed);
    assert!(
        needed.is_some_and(|needed| (1..=bytes.len() - cut).contains(&needed)),
        "the first {cut} of the {} bytes {bytes:02x?} give {result:?}, needing {needed:?}",
        bytes.len()
    );
}

/// A few cuts, so that a check stays linear. Which ones depends on the bytes.
fn check_cuts<'a, T: Layout<'a>>(bytes: &'a [u8]) {
    if let Some(last) = bytes.len().checked_sub(1) {
        let mut random = seeded_by(bytes);
        for cut in [random.usize(..=last), random.usize(..=last), last] {
            check_cut::<T>(bytes, cut);
        }
    }
}

fn check_error(error: &Error) {
    assert!(!error.to_string().contains(char::is_control), "not one line: {error}");
    assert_eq!(error.needed().is_some_and(|needed| needed > 0), error.kind() == ErrorKind::Incomplete);
}

fn seeded_by(bytes: &[u8]) -> fastrand::Rng {
    let seed =
        bytes.iter().take(64).fold(bytes.len() as u64, |seed, &byte| seed.rotate_left(5) ^ u64::from(byte));
    fastrand::Rng::with_seed(seed)
}

/// A source that gives its bytes in about a dozen pieces of uneven size.
struct Trickle {
    bytes: io::Cursor<Vec<u8>>,
    random: fastrand::Rng,
}

impl Trickle {
    fn new(bytes: &[u8]) -> Self {
        Self { bytes: io::Cursor::new(bytes.to_vec()), random: seeded_by(bytes) }
    }
}

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let piece = self.random.u64(..=self.bytes.get_ref().len() as u64 / 6) + 1;
        Read::take(&mut self.bytes, piece).read(buffer)
    }
}
