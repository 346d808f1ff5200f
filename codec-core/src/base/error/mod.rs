//! The one error type of both directions.

mod causes;
mod kind;
mod message;
mod path;
#[cfg(any(test, not(feature = "alloc")))]
mod short;

use core::fmt;

pub use self::kind::ErrorKind;
use self::message::Message;
pub use self::message::Shown;
pub use self::path::Path;
use self::path::Segment;

/// Why decoding or encoding failed, and where.
///
/// ```
/// use codec_core::{Decode, ErrorKind};
///
/// #[derive(Debug, Decode)]
/// struct Point { x: u16, y: u16 }
///
/// let error = Point::decode(&[1, 0, 2]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Incomplete);
/// assert_eq!(error.path(), "Point.y");
/// assert_eq!((error.offset(), error.needed()), (2, Some(1)));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    // One pointer travels in a register, and so costs the successful path nothing.
    #[cfg(feature = "alloc")]
    inner: alloc::boxed::Box<Inner>,
    #[cfg(not(feature = "alloc"))]
    inner: Inner,
}

#[derive(Clone, PartialEq, Eq)]
struct Inner {
    kind: ErrorKind,
    offset: usize,
    /// Whether `offset` is final. Until it is, the first field that the error leaves sets it.
    located: bool,
    bit: Option<u8>,
    needed: usize,
    /// The end that the value ran into, if that is what went wrong.
    edge: Option<Edge>,
    message: Message,
    path: Path,
}

/// Names the end of the input or of one region.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub(crate) offset: usize,
    /// How many regions are open. Nested regions can end at the same offset.
    pub(crate) regions: u32,
}

impl Error {
    /// An error with a fixed message. The field that it comes from adds the path and offset.
    ///
    /// For input that ends early, use [`Reader::ran_out`](crate::Reader::ran_out).
    #[cold]
    #[must_use]
    pub fn new(kind: ErrorKind, message: &'static str) -> Self {
        Self::build(kind, Message::Plain(message))
    }

    /// An error with a formatted message. Needs the `alloc` feature.
    #[cfg(feature = "alloc")]
    #[cold]
    #[must_use]
    pub fn custom(kind: ErrorKind, message: impl fmt::Display) -> Self {
        Self::build(kind, Message::Owned(alloc::string::ToString::to_string(&message)))
    }

    /// An error with a formatted message, which is cut short if there is no allocator.
    #[cold]
    pub(crate) fn displaying(kind: ErrorKind, message: &dyn fmt::Display) -> Self {
        #[cfg(feature = "alloc")]
        return Self::custom(kind, message);
        #[cfg(not(feature = "alloc"))]
        Self::build(kind, Message::Short(short::ShortText::of(message)))
    }

    #[inline]
    fn build(kind: ErrorKind, message: Message) -> Self {
        let inner = Inner {
            kind,
            offset: 0,
            located: false,
            bit: None,
            needed: 1,
            edge: None,
            message,
            path: Path::EMPTY,
        };
        #[cfg(feature = "alloc")]
        let inner = alloc::boxed::Box::new(inner);
        Self { inner }
    }

    /// What went wrong.
    #[must_use]
    #[inline]
    pub fn kind(&self) -> ErrorKind {
        self.inner.kind
    }

    /// Where the innermost failing field starts, in the whole input or output.
    #[must_use]
    #[inline]
    pub fn offset(&self) -> usize {
        self.inner.offset
    }

    /// In a bit stream: how many bits of the byte at [`offset`](Self::offset) come before the failing field.
    #[must_use]
    #[inline]
    pub fn bit(&self) -> Option<u8> {
        self.inner.bit
    }

    /// For [`Incomplete`](ErrorKind::Incomplete): at least how many more bytes the value needs.
    #[must_use]
    #[inline]
    pub fn needed(&self) -> Option<usize> {
        (self.inner.kind == ErrorKind::Incomplete).then_some(self.inner.needed)
    }

    /// The way to the failing field.
    #[must_use]
    #[inline]
    pub fn path(&self) -> &Path {
        &self.inner.path
    }

    /// Sets the offset, in place of the start of the field.
    #[cold]
    #[must_use]
    pub fn at(mut self, offset: usize) -> Self {
        self.inner.offset = offset;
        self.inner.bit = None;
        self.inner.located = true;
        self
    }

    /// Puts a field, named as `"Type.field"`, before the path.
    ///
    /// `start` becomes the offset unless a field further in has set one.
    #[cold]
    #[inline(never)]
    #[must_use]
    pub fn in_field(self, name: &'static str, start: usize) -> Self {
        self.inside(Segment::Field(name), start)
    }

    /// As `in_field`, unless `name` is empty because the caller names the field.
    #[inline]
    pub(crate) fn in_named(self, name: &'static str, start: usize) -> Self {
        if name.is_empty() { self } else { self.in_field(name, start) }
    }

    /// Puts a list's index before the path. `start` is as for [`in_field`](Self::in_field).
    #[cold]
    #[inline(never)]
    #[must_use]
    pub fn in_element(self, index: usize, start: usize) -> Self {
        self.inside(Segment::Index(index), start)
    }

    #[inline]
    fn inside(self, segment: Segment, start: usize) -> Self {
        let mut error = self.near(start);
        error.inner.located = true;
        error.inner.path.wrap(segment);
        error
    }

    /// Sets the offset for now; a field that the error leaves still replaces it.
    #[inline]
    pub(crate) fn near(mut self, offset: usize) -> Self {
        if !self.inner.located {
            (self.inner.offset, self.inner.bit) = (offset, None);
        }
        self
    }

    /// As `in_field`, for a field of a bit stream that starts `bit` bits into its byte.
    #[cold]
    #[inline(never)]
    pub(crate) fn in_bit_field(self, name: &'static str, start: usize, bit: u8) -> Self {
        self.near_bit(start, bit).placed().inside(Segment::Field(name), start)
    }

    /// The same for an element.
    #[cold]
    #[inline(never)]
    pub(crate) fn in_bit_element(self, index: usize, start: usize, bit: u8) -> Self {
        self.near_bit(start, bit).placed().inside(Segment::Index(index), start)
    }

    /// As `near`, with the bit.
    #[inline]
    pub(crate) fn near_bit(mut self, offset: usize, bit: u8) -> Self {
        if !self.inner.located {
            (self.inner.offset, self.inner.bit) = (offset, Some(bit));
        }
        self
    }

    /// Makes the place final.
    #[inline]
    pub(crate) fn placed(mut self) -> Self {
        self.inner.located = true;
        self
    }

    /// Drops a place that was counted in a copy of some bits, so that the field around them gives its own.
    #[cold]
    pub(crate) fn unplaced(mut self) -> Self {
        (self.inner.located, self.inner.bit, self.inner.edge) = (false, None, None);
        self
    }

    /// Names the outermost type, if nothing else is named.
    #[cold]
    pub(crate) fn in_type(mut self, name: &'static str) -> Self {
        if self.inner.path.is_empty() && !name.is_empty() {
            self.inner.path.wrap(Segment::Field(name));
        }
        self
    }

    /// Takes over the path and offset of `cause`.
    #[cfg(feature = "alloc")]
    #[cold]
    pub(crate) fn in_place_of(mut self, cause: Self) -> Self {
        let Inner { path, offset, bit, .. } = *cause.inner;
        (self.inner.path, self.inner.offset, self.inner.bit) = (path, offset, bit);
        self.placed()
    }

    /// Counts bytes that must follow those that were missing.
    #[inline]
    pub(crate) fn followed_by(mut self, bytes: usize, edge: Edge) -> Self {
        if self.ran_into(edge) {
            self.inner.needed = self.inner.needed.saturating_add(bytes);
        }
        self
    }

    #[inline]
    pub(crate) fn ran_into(&self, edge: Edge) -> bool {
        self.inner.edge == Some(edge)
    }

    /// For an error met behind an offset, which says nothing of the bytes at the cursor.
    #[cold]
    pub(crate) fn elsewhere(mut self) -> Self {
        self.inner.edge = None;
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Inner { kind, offset, bit, message, path, .. } = &self.inner as &Inner;
        write!(f, "{kind}")?;
        if !path.is_empty() {
            write!(f, " in {path}")?;
        }
        write!(f, " at offset {offset}")?;
        if let Some(bit) = bit {
            write!(f, ", bit {bit}")?;
        }
        write!(f, ": {message}")
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("kind", &self.kind()).field("path", self.path()).field("offset", &self.offset());
        if let Some(bit) = self.bit() {
            fields.field("bit", &bit);
        }
        fields.field("message", &format_args!("{}", self.inner.message)).finish()
    }
}

impl core::error::Error for Error {}

/// `Incomplete` becomes `UnexpectedEof`, `BufferFull` becomes `WriteZero`, the other encoding
/// kinds become `InvalidInput`, and the rest `InvalidData`. The [`Error`] is inside.
#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    fn from(error: Error) -> Self {
        use std::io::ErrorKind as Io;
        let kind = match error.kind() {
            ErrorKind::Incomplete => Io::UnexpectedEof,
            ErrorKind::BufferFull => Io::WriteZero,
            ErrorKind::OutOfRange | ErrorKind::Mismatch => Io::InvalidInput,
            _ => Io::InvalidData,
        };
        Self::new(kind, error)
    }
}
