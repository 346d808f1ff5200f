//! Following offsets: `at` fields, and the `origin` that they count from.

use crate::codec::empties::Empties;
use crate::codec::reader::region::{Bounds, Tail};
use crate::{Error, ErrorKind, Reader};

/// What offsets count in: the outermost value, or the nearest `#[origin]` type.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Origin<'de> {
    /// Its bytes and all that follow them, and the offset of the first.
    pub(crate) input: &'de [u8],
    pub(crate) offset: usize,
    /// Whether `input` ends where a sized region does, so that no more bytes could lengthen it.
    pub(crate) is_sized: bool,
    /// How far into `input` the `at` fields have read.
    pub(crate) reach: usize,
    /// Whether a value is being read, so that `read` does not start an outermost one.
    pub(crate) in_value: bool,
}

/// How a reader follows offsets.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Following {
    pub(crate) allowance: Allowance,
    pub(crate) max_rereads: u32,
    pub(crate) eager: Eager,
}

/// Which elements of a `Seq` are decoded as soon as it is read, for the sake of their offsets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Eager {
    /// As `Known`, and it stays so in the `#[origin]` type that comes next, since that is the whole input.
    Outermost,
    /// Those that are known to have some. Nothing depends on how far any others reach.
    Known,
    /// Those that may have some, too. Their own faults still wait for the iterator.
    Hidden,
    /// All that can nest, because the cursor is behind an offset and they could lead back to it.
    All,
}

impl Eager {
    /// For the first try at a value that should use up the input.
    #[inline]
    pub(crate) const fn at_first(is_origin: bool) -> Self {
        if is_origin { Self::Outermost } else { Self::Known }
    }
}

/// A reader at an `at` field's offset.
#[inline]
pub fn jump<'de>(from: &Reader<'de>, position: usize) -> Result<Reader<'de>, Error> {
    let Origin { input, offset, is_sized, .. } = from.origin;
    let end = offset.wrapping_add(input.len());
    let mut reader = from.clone().in_value();
    reader.rest = input;
    reader.region = Bounds { end, depth: is_sized.into(), tail: Tail::Exact, ..from.region };
    reader.offsets.eager = Eager::All;
    if let Err(error) = reader.skip(position) {
        return Err(error.elsewhere().at(from.origin.offset.wrapping_add(position)));
    }
    reader.offsets.allowance.extend_to(from.offset(), from.offsets.max_rereads);
    reader.offsets.allowance.extend_to(reader.offset(), from.offsets.max_rereads);
    reader.offsets.allowance.spend(1, from.offsets.max_rereads).map(|()| reader)
}

/// Accounts for what `target`, which [`jump`] placed at `position`, has read since.
#[inline]
pub fn land<T>(
    reader: &mut Reader<'_>,
    target: &Reader<'_>,
    position: usize,
    value: Result<T, Error>,
) -> Result<T, Error> {
    reader.offsets.allowance = target.offsets.allowance;
    reader.offsets.allowance.extend_to(target.offset(), reader.offsets.max_rereads);
    // Failed reads count too, because `partial` and `Seq` go on after one.
    let end = target.offset().wrapping_sub(reader.origin.offset);
    let spent = reader.offsets.allowance.spend(end.saturating_sub(position), reader.offsets.max_rereads);
    let value = value.map_err(Error::elsewhere)?;
    reader.origin.reach = target.origin.reach.max(end);
    if end > position {
        reader.offsets.allowance.empties.allow_one();
    }
    spent.map(|()| value)
}

/// How many more bytes the `at` fields and failed variants of an outermost value may read.
///
/// It grows with the bytes that the value has reached rather than with the input, so it does not
/// depend on what follows the value, or on how much of a stream has arrived.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Allowance {
    /// Twice the bytes, plus one once an offset is followed. Every `Seq` iterator would pay for a flag.
    state: usize,
    /// The offset up to which the value's bytes have been counted in.
    furthest: usize,
    /// Kept here, since it too must outlast a rewind and come back from a target.
    pub(crate) empties: Empties,
}

impl Allowance {
    /// Lets a tiny value share one string among its entries as freely as a large one.
    const HEAD_START: usize = 256;

    /// For a value that starts at `offset`.
    #[inline]
    pub(crate) const fn new(offset: usize) -> Self {
        Self { state: 0, furthest: offset.wrapping_sub(Self::HEAD_START), empties: Empties::new(offset) }
    }

    /// For part of a value that starts at `offset`. What `is_counted` already may be read freely.
    #[inline]
    pub(crate) const fn again(offset: usize, is_counted: bool) -> Self {
        Self { state: if is_counted { usize::MAX } else { 0 }, ..Self::new(offset) }
    }

    /// Whether offsets have read all that they may.
    #[inline]
    pub(crate) const fn is_spent(self) -> bool {
        self.state >> 1 == 1
    }

    /// Whether an offset was followed.
    #[inline]
    pub(crate) const fn is_in_use(self) -> bool {
        self.state & 1 != 0
    }

    /// Whether anything was counted.
    #[inline]
    pub(crate) const fn is_touched(self) -> bool {
        self.state != 0
    }

    /// Counts the `bytes` of a variant that failed after reading up to `offset`. The offsets that it
    /// followed stay counted, but are none of the value's: `earlier` says whether that has any.
    #[inline]
    pub(crate) fn backtrack(
        &mut self,
        earlier: Self,
        offset: usize,
        bytes: usize,
        times: u32,
    ) -> Result<(), Error> {
        self.extend_to(offset, times);
        self.state = (self.state & !1) | (earlier.state & 1);
        self.take(bytes, times, "trying variants led to reading the value's bytes more than {} times over")
    }

    #[inline]
    fn extend_to(&mut self, offset: usize, times: u32) {
        if let Ok(further) = usize::try_from(offset.wrapping_sub(self.furthest) as isize) {
            let times = usize::try_from(times).unwrap_or(usize::MAX);
            let doubled = self.state.saturating_add(further.saturating_mul(times).saturating_mul(2));
            (self.state, self.furthest) = ((doubled & !1) | (self.state & 1), offset);
        }
    }

    #[inline]
    fn spend(&mut self, bytes: usize, times: u32) -> Result<(), Error> {
        self.state |= 1;
        self.take(bytes, times, "offsets led to reading the value's bytes more than {} times over")
    }

    #[inline]
    fn take(&mut self, bytes: usize, times: u32, template: &'static str) -> Result<(), Error> {
        let left = (self.state >> 1).saturating_sub(bytes);
        self.state = (left.max(1) << 1) | (self.state & 1);
        if left == 0 {
            return Err(Error::with_number(ErrorKind::LimitExceeded, template, times.into()));
        }
        Ok(())
    }
}

/// What a reader goes back to after an `#[origin]` type.
#[derive(Debug)]
pub struct OuterOrigin<'de>(Origin<'de>, Eager);

impl<'de> OuterOrigin<'de> {
    /// Makes offsets count from the cursor.
    #[inline]
    pub fn open(reader: &mut Reader<'de>) -> Self {
        let outer = Self(reader.origin, reader.offsets.eager);
        reader.move_origin();
        // A caller of `decode_from` may have passed a fresh reader.
        reader.origin.in_value = true;
        // What follows starts after the last target, so even hidden ones count.
        reader.offsets.eager = match outer.1 {
            Eager::Outermost => Eager::Known,
            Eager::Known | Eager::Hidden => Eager::Hidden,
            Eager::All => Eager::All,
        };
        outer
    }

    /// Moves past all that the value's offsets reached, and makes them count as before.
    #[inline]
    pub fn close(self, reader: &mut Reader<'de>) {
        reader.pass_targets();
        (reader.origin, reader.offsets.eager) = (self.0, self.1);
    }
}

impl Reader<'_> {
    /// Comes before an element that an earlier skim has seen. This one follows none of its offsets, so it
    /// may look empty.
    #[inline]
    pub(crate) fn excuse_element(&mut self) {
        self.offsets.allowance.empties.allow_one();
    }

    #[inline]
    pub(crate) fn move_origin(&mut self) {
        self.origin = Origin {
            input: self.rest,
            offset: self.offset(),
            is_sized: self.region.depth > 0,
            reach: 0,
            ..self.origin
        };
    }

    /// Encoding puts `at` fields after the value, so the next value starts after those.
    #[inline]
    pub(crate) fn pass_targets(&mut self) {
        if self.origin.reach > self.position() {
            self.rest = self.rest.get(self.origin.reach - self.position()..).unwrap_or_default();
        }
    }
}

/// The bytes that `target`, which [`jump`] placed at `position`, has read.
#[inline]
pub fn target_bytes<'de>(target: &Reader<'de>, position: usize) -> &'de [u8] {
    target.origin.input.get(position..target.position()).unwrap_or_default()
}
