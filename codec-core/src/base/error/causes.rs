//! The errors that quote values. Each is built out of line from plain numbers, so that the code
//! that may raise it stays small and keeps its cursor in registers.

use super::{Edge, Error, ErrorKind, Message, Shown};

const UNTERMINATED: &str = "expected the end of the list, found none in {}";

impl Error {
    #[inline]
    pub(crate) fn quoting(kind: ErrorKind, template: &'static str, first: Shown, second: Shown) -> Self {
        Self::build(kind, Message::Template(template, [first, second]))
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn ran_out(wanted: u64, available: usize, edge: Edge) -> Self {
        let (kind, template) = match edge.regions {
            0 => (ErrorKind::Incomplete, "expected {}, found {}"),
            _ => (ErrorKind::InvalidLength, "expected {}, but the sized region has {} left"),
        };
        let mut error = Self::quoting(kind, template, Shown::Size(wanted), Shown::count(available));
        let missing = wanted.saturating_sub(available as u64).max(1);
        error.inner.needed = usize::try_from(missing).unwrap_or(usize::MAX);
        error.inner.edge = Some(edge);
        error.inner.offset = edge.offset.wrapping_sub(available);
        error
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn ran_out_of_bits(wanted: u64, available: u64, edge: Edge) -> Self {
        let mut error = Self::ran_out(wanted.saturating_sub(available).div_ceil(8), 0, edge);
        if let Message::Template(_, values) = &mut error.inner.message {
            *values = [Shown::Bits(wanted), Shown::Unsigned(available.into())];
        }
        error
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn trailing_bits(count: u64) -> Self {
        let template = "expected the end, found {} more";
        Self::quoting(ErrorKind::TrailingBytes, template, Shown::Bits(count), Shown::Nothing)
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn no_room_for_bits(wanted: u64, room: u64) -> Self {
        let template = "expected room for {}, found {}";
        Self::quoting(ErrorKind::BufferFull, template, Shown::Bits(wanted), Shown::Unsigned(room.into()))
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn unterminated(needed: usize, available: usize, edge: Edge) -> Self {
        let mut error = Self::ran_out(available as u64 + needed as u64, available, edge);
        let values = [Shown::size(available), Shown::Nothing];
        error.inner.message = Message::Template(UNTERMINATED, values);
        error
    }

    /// The offset up to which a terminator was sought in vain, which no cursor shows.
    pub(crate) fn searched_to(&self) -> Option<usize> {
        let edge =
            self.inner.edge.filter(|_| matches!(self.inner.message, Message::Template(UNTERMINATED, _)));
        edge.map(|edge| edge.offset)
    }

    /// Asks for no more than `bytes`.
    pub(crate) fn needing_at_most(mut self, bytes: usize) -> Self {
        self.inner.needed = self.inner.needed.min(bytes);
        self
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn trailing(count: usize) -> Self {
        Self::quoting(
            ErrorKind::TrailingBytes,
            "expected the end, found {} more",
            Shown::size(count),
            Shown::Nothing,
        )
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn bad_magic(expected: &[u8], found: &[u8]) -> Self {
        Self::quoting(
            ErrorKind::BadMagic,
            "expected {}, found {}",
            Shown::bytes(expected),
            Shown::bytes(found),
        )
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn buffer_full(wanted: usize, room: usize) -> Self {
        Self::quoting(
            ErrorKind::BufferFull,
            "expected room for {}, found {}",
            Shown::size(wanted),
            Shown::count(room),
        )
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn too_deep(levels: u32) -> Self {
        let levels = Shown::Unsigned(levels.into());
        Self::quoting(ErrorKind::LimitExceeded, "nested deeper than {} levels", levels, Shown::Nothing)
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn too_much_stack(bytes: u32) -> Self {
        let bytes = Shown::Size(bytes.into());
        Self::quoting(ErrorKind::LimitExceeded, "nesting took more than {} of stack", bytes, Shown::Nothing)
    }

    /// An error that quotes one number.
    #[cold]
    #[inline(never)]
    pub(crate) fn with_number(kind: ErrorKind, template: &'static str, number: i128) -> Self {
        Self::quoting(kind, template, Shown::Signed(number), Shown::Nothing)
    }

    /// An error that quotes a piece of the layout and a number.
    #[cold]
    #[inline(never)]
    pub(crate) fn with_source(
        kind: ErrorKind,
        template: &'static str,
        source: &'static str,
        number: i128,
    ) -> Self {
        Self::quoting(kind, template, Shown::Source(source), Shown::Signed(number))
    }

    #[cold]
    pub(crate) fn empty_element() -> Self {
        Self::new(ErrorKind::InvalidLength, "an element of a list must take at least one byte")
    }

    #[cold]
    pub(crate) fn mismatch(message: &'static str) -> Self {
        Self::new(ErrorKind::Mismatch, message)
    }
}
