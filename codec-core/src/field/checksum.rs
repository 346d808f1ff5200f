//! Fields with a `checksum` attribute.

use core::ops::Range;

use crate::base::checksum::Checksum;
use crate::base::error::Shown;
use crate::codec::echo::Corrections;
use crate::{Error, ErrorKind, Output, Reader, Writer};

/// What a sum starts from.
#[derive(Clone, Copy, Debug, Default)]
pub struct Start<'a> {
    initial: Option<u128>,
    bytes: &'a [u8],
}

/// A value that `seed` can be.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot seed a checksum",
    note = "a seed is an integer, or bytes to sum first"
)]
pub trait Seed {
    /// The start that it gives.
    fn start(&self) -> Start<'_>;
}

impl<S: Seed + ?Sized> Seed for &S {
    #[inline]
    fn start(&self) -> Start<'_> {
        S::start(self)
    }
}

macro_rules! seeds {
    ($([$($generics:tt)*] $seed:ty: |$value:ident| $field:ident = $start:expr;)*) => {$(
        impl<$($generics)*> Seed for $seed {
            #[inline]
            fn start(&self) -> Start<'_> {
                let $value = self;
                Start { $field: $start, ..Start::default() }
            }
        }
    )*};
}

seeds! {
    [] i128: |number| initial = Some(*number as u128);
    [] u128: |number| initial = Some(*number);
    [] [u8]: |bytes| bytes = bytes;
    [const N: usize] [u8; N]: |bytes| bytes = bytes;
}

#[cfg(feature = "alloc")]
seeds! { [] alloc::vec::Vec<u8>: |bytes| bytes = bytes; }

/// A value that `suffix` can be.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be the suffix of a checksum",
    note = "a suffix is a `u8` or bytes; for a wider number, write `to_le_bytes()` or `to_be_bytes()`"
)]
pub trait Suffix {
    /// Its bytes.
    fn bytes(&self) -> &[u8];
}

macro_rules! suffixes {
    ($([$($generics:tt)*] $suffix:ty: |$value:ident| $bytes:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Suffix for $suffix {
            #[inline]
            fn bytes(&self) -> &[u8] {
                let $value = self;
                $bytes
            }
        }
    )*};
}

suffixes! {
    [S: Suffix + ?Sized] &S: |inner| S::bytes(inner);
    [] u8: |byte| core::slice::from_ref(byte);
    [] [u8]: |bytes| bytes;
    [const N: usize] [u8; N]: |bytes| bytes;
}

#[cfg(feature = "alloc")]
suffixes! { [] alloc::vec::Vec<u8>: |bytes| bytes; }

/// The bytes of a suffix.
#[inline]
pub fn suffix<S: Suffix>(suffix: &S) -> &[u8] {
    suffix.bytes()
}

/// What a checksum covers.
#[derive(Clone, Debug)]
pub struct Coverage<'a, const N: usize> {
    /// The offsets of its range.
    pub range: Range<usize>,
    /// Those of its own field, which count as zeros.
    pub own: Range<usize>,
    /// The bits of the first and last of those that belong to other fields, and count as they are.
    pub shared: [u8; 2],
    /// Bytes that are summed last.
    pub suffix: &'a [u8],
    /// The bytes of each `at` field in the range, and the offset where that is declared.
    pub targets: [(usize, &'a [u8]); N],
}

impl<const N: usize> Coverage<'_, N> {
    /// Sums the covered part of `bytes`, whose first is at the offset `base`.
    #[inline]
    fn sum<A: Checksum>(&self, algorithm: &A, start: Start<'_>, bytes: &[u8], base: usize) -> A::Sum {
        const ZEROS: [u8; 17] = [0; 17];
        let around = (self.shared != [0; 2]).then(|| self.around_own(bytes, base));
        let blank = around.as_ref().unwrap_or(&ZEROS);
        let piece = |from: usize, to: usize| {
            let all = bytes.get(from.wrapping_sub(base)..to.wrapping_sub(base)).unwrap_or_default();
            let own = self.own.start.wrapping_sub(from)..self.own.end.wrapping_sub(from);
            match (all.get(..own.start), blank.get(..own.end.wrapping_sub(own.start)), all.get(own.end..)) {
                (Some(before), Some(zeros), Some(after)) => [before, zeros, after],
                _ => [all, &[], &[]],
            }
        };
        let Range { start: first, end: last } = self.range;
        let [before, zeros, after] = piece(first, self.targets.first().map_or(last, |target| target.0));
        let head = [start.bytes, before, zeros, after];
        if const { N == 0 } && !self.suffix.is_empty() {
            return algorithm.compute(start.initial, &[start.bytes, before, zeros, after, self.suffix]);
        } else if const { N == 0 } {
            return algorithm.compute(start.initial, if zeros.is_empty() { &head[..2] } else { &head });
        }
        // More room than the targets and the suffix need, since an array cannot have `N + 2` elements.
        let mut parts = [[head; N]; 3];
        let groups = parts.as_flattened_mut();
        for (index, (group, &(from, target))) in groups.iter_mut().skip(1).zip(&self.targets).enumerate() {
            let [before, zeros, after] = piece(from, self.targets.get(index + 1).map_or(last, |next| next.0));
            *group = [target, before, zeros, after];
        }
        let parts = groups.as_flattened_mut();
        let count = 4 * (N + 1);
        if let Some(last) = parts.get_mut(count) {
            *last = self.suffix;
        }
        algorithm.compute(
            start.initial,
            parts.get(..count + usize::from(!self.suffix.is_empty())).unwrap_or_default(),
        )
    }

    /// The bytes that a sum of some bits touches, with those bits cleared.
    #[inline]
    fn around_own(&self, bytes: &[u8], base: usize) -> [u8; 17] {
        let own =
            bytes.get(self.own.start.wrapping_sub(base)..self.own.end.wrapping_sub(base)).unwrap_or_default();
        let mut blank = [0; 17];
        for (index, shared) in [0, own.len().wrapping_sub(1)].into_iter().zip(self.shared) {
            if let (Some(place), Some(byte)) = (blank.get_mut(index), own.get(index)) {
                *place = byte & shared;
            }
        }
        blank
    }
}

/// Checks a sum that was read.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn verify_checksum<A: Checksum, const N: usize>(
    reader: &Reader<'_>,
    algorithm: &A,
    start: Start<'_>,
    coverage: &Coverage<'_, N>,
    stored: u128,
) -> Result<(), Error> {
    #[cold]
    #[inline(never)]
    fn differs(computed: u128, stored: u128) -> Error {
        Error::quoting(
            ErrorKind::BadChecksum,
            "expected {}, found {}",
            Shown::Hex(computed),
            Shown::Hex(stored),
        )
    }

    let computed = coverage.sum(algorithm, start, reader.origin.input, reader.origin.offset);
    if A::Sum::try_from(stored).is_ok_and(|stored| algorithm.accepts(stored, computed)) {
        return Ok(());
    }
    Err(differs(computed.into(), stored))
}

/// Whether `checksum` fields hold what they are written as. Counting computes none.
#[inline]
pub fn knows_checksums<O: Output>(writer: &Writer<O>) -> bool {
    !O::COUNTS || !writer.computes_checksums()
}

/// The sum to write in a field of `size` bytes.
#[inline]
pub fn compute_checksum<A: Checksum, O: Output, const N: usize>(
    writer: &mut Writer<O>,
    algorithm: &A,
    start: Start<'_>,
    coverage: &Coverage<'_, N>,
    size: usize,
) -> Result<u128, Error> {
    if O::COUNTS {
        return Ok(0);
    }
    let base = writer.base;
    let sum: u128 = coverage.sum(algorithm, start, writer.written(), base).into();
    if sum.checked_shr(size as u32 * 8).unwrap_or(0) != 0 {
        return Err(Error::quoting(
            ErrorKind::OutOfRange,
            "the sum {} does not fit in {}",
            Shown::Hex(sum),
            Shown::size(size),
        ));
    }
    Ok(sum)
}

/// Counts a correction if a sum was computed as something else than its field holds.
///
/// A writer that only counts computes none, so it cannot say what an expression will see.
#[inline]
pub fn note_checksum<O: Output>(writer: &mut Writer<O>, is_held: bool) {
    if O::COUNTS && writer.pass.is_watched {
        (writer.pass.is_provisional, writer.pass.lacks_sums) = (true, true);
    }
    Corrections::count(writer, O::COUNTS || !is_held);
}
