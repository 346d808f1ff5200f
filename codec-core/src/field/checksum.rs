//! Fields with a `checksum` attribute.

use core::ops::Range;

use crate::base::checksum::Checksum;
use crate::base::error::Shown;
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

/// The offsets that a checksum covers, and those of its own field.
#[derive(Clone, Debug)]
pub struct Coverage(pub Range<usize>, pub Range<usize>);

impl Coverage {
    /// Sums the covered part of `bytes`, whose first is at the offset `base`.
    #[inline]
    fn sum<A: Checksum>(&self, algorithm: &A, start: Start<'_>, bytes: &[u8], base: usize) -> A::Sum {
        const ZEROS: [u8; 16] = [0; 16];

        let Self(covered, own) = self;
        let all =
            bytes.get(covered.start.wrapping_sub(base)..covered.end.wrapping_sub(base)).unwrap_or_default();
        let own = own.start.wrapping_sub(covered.start)..own.end.wrapping_sub(covered.start);
        match (all.get(..own.start), ZEROS.get(..own.end.wrapping_sub(own.start)), all.get(own.end..)) {
            (Some(before), Some(zeros), Some(after)) => {
                algorithm.compute(start.initial, &[start.bytes, before, zeros, after])
            }
            _ => algorithm.compute(start.initial, &[start.bytes, all]),
        }
    }
}

/// Checks a sum that was read.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn verify_checksum<A: Checksum>(
    reader: &Reader<'_>,
    algorithm: &A,
    start: Start<'_>,
    coverage: &Coverage,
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

    let computed = coverage.sum(algorithm, start, reader.input, reader.origin);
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
pub fn compute_checksum<A: Checksum, O: Output>(
    writer: &mut Writer<O>,
    algorithm: &A,
    start: Start<'_>,
    coverage: &Coverage,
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
