//! The comparisons.

#[cfg(feature = "formats")]
mod bitstream;
mod compile;
#[cfg(feature = "formats")]
pub mod formats;
mod headers;
mod nesting;
mod numbers;
mod record;
mod stream;
mod view;

use crate::harness::{Filter, Samples, Suite};

/// What the tables call us.
const OURS: &str = "codec-core";
const BY_HAND: &str = "hand-written";

/// Builds the chosen rows.
///
/// # Panics
///
/// If the contenders of a row disagree.
pub fn select(filter: &Filter) -> Suite<'_> {
    let mut suite = Suite::new(filter);
    headers::add(&mut suite);
    record::add(&mut suite);
    numbers::add(&mut suite);
    nesting::add(&mut suite);
    #[cfg(feature = "formats")]
    formats::add(&mut suite);
    #[cfg(feature = "formats")]
    bitstream::add(&mut suite);
    view::add(&mut suite);
    stream::add(&mut suite);
    compile::add(&mut suite);
    suite
}

/// The error of the hand-written baselines: one byte, with no path or offset.
#[derive(Debug)]
enum Fault {
    Length,
    Value,
    Range,
    Full,
}

/// Inputs live as long as the process, which spares the contenders a lifetime.
fn leak(inputs: impl IntoIterator<Item = Vec<u8>>) -> &'static [&'static [u8]] {
    Vec::from_iter(inputs.into_iter().map(|bytes| &*bytes.leak())).leak()
}

/// `good` to measure; and to refuse, `bad` and the first good one cut at each byte or with one too many.
fn samples(good: Vec<Vec<u8>>, mut bad: Vec<Vec<u8>>) -> Samples {
    bad.extend((0..good[0].len()).map(|size| good[0][..size].to_vec()));
    bad.push([&good[0][..], &[0]].concat());
    Samples { good: leak(good), bad: leak(bad) }
}

/// The values that `decode` makes of the good samples, to be encoded again.
fn values<T, E: std::fmt::Debug>(
    samples: Samples,
    decode: fn(&'static [u8]) -> Result<T, E>,
) -> &'static [T] {
    Vec::from_iter(samples.good.iter().map(|bytes| decode(bytes).expect("a good sample"))).leak()
}
