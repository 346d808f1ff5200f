//! Code for the offsets that checksums cover, which both directions share.

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;

use super::local;
use super::site::Site;
use crate::expr::Scope;
use crate::model::{Checksum, Direction, Layout, Record, Step};
use crate::syntax::spans::UserSpan;

/// One `checksum` field.
pub struct Sum<'a> {
    layout: &'a Layout,
    record: &'a Record,
    pub field: usize,
    checksum: &'a Checksum,
}

/// The record's checksums, each after those that it covers.
pub fn of<'a>(layout: &'a Layout, record: &'a Record) -> impl Iterator<Item = Sum<'a>> {
    record.plan.checksums.iter().filter_map(move |&field| {
        Some(Sum { layout, record, field, checksum: record.fields[field].checksum.as_ref()? })
    })
}

impl Sum<'_> {
    pub fn first_step(&self) -> usize {
        if self.checksum.is_from_start { 0 } else { self.record.steps_of(self.checksum.first).start }
    }

    /// Whether its range starts where `step` does, rather than at the value's first byte.
    pub fn starts_at(&self, step: usize) -> bool {
        !self.checksum.is_from_start && self.first_step() == step
    }

    pub fn last_step(&self) -> usize {
        self.record.steps_of(self.checksum.last).end - 1
    }

    /// The size of its own field, unless that has [`bits`](Self::bits).
    pub fn size(&self, direction: Direction) -> TokenStream {
        let field = &self.record.fields[self.field];
        match (field.bit_type(), field.wire_type()) {
            (Some((_, width)), _) => (width as usize / 8).into_token_stream(),
            (None, ty) if field.via.is_some() => {
                let of = direction.of(ty);
                code!((const { #of::SHAPE.min_size() }))
            }
            (None, ty) => code!({ ::core::mem::size_of::<#ty>() }),
        }
    }

    /// The `SumBits` of a bit field at `__start`, unless it is known to take whole bytes of its run.
    pub fn bits(&self) -> Option<TokenStream> {
        let (_, width) = self.record.fields[self.field].bit_type()?;
        if self.record.is_bitstream {
            let endian = self.layout.stream_endian();
            return Some(code!(__rt::SumBits::in_stream(__start, #width, #endian)));
        }
        let ((run, member), order) = (self.record.run_of(self.field)?, self.layout.order);
        let is_whole =
            member.bits() == run.bits || member.first_bit % 8 == 0 && width % 8 == 0 && !order.may_override();
        let (size, first_bit, high_first) = (run.size(), member.first_bit as u64, order.high_first());
        let inside = order.bytes_of(size, member.first_bit, member.bits()).start;
        let order = code!(__rt::Order::new(__endian, #high_first));
        (!is_whole).then(
            || code!(__rt::SumBits::in_run(__start.wrapping_sub(#inside), #size, #first_bit, #width, #order)),
        )
    }

    /// Declares where its own field lies and in which order, which stays `None` if that is absent.
    pub fn declare(&self) -> TokenStream {
        let own = local("sum_at", self.field);
        let start = if has_bit_offset(self.record, self.field) {
            code!(__rt::bits::Mark)
        } else {
            code!(__rt::usize)
        };
        code!(let mut #own: __rt::Option<(#start, __rt::Endian)> = __rt::None;)
    }

    /// Notes the start of the range, if `step`, which starts at `start`, has it.
    pub fn mark_start(&self, step: usize, start: &TokenStream, direction: Direction) -> Option<TokenStream> {
        if self.checksum.is_from_start {
            let (from, cursor) = (local("sum_from", self.field), direction.cursor());
            let site = Site::within(self.layout, Some(&self.record.label), code!(__first_byte));
            let first = match self.record.is_bitstream {
                true => site.attempt(code!(#cursor.first_byte(__first_byte))),
                false => code!(__first_byte),
            };
            return (step == 0).then(|| code!(let #from = #first;));
        }
        let (from, inside) = (
            local("sum_from", self.field),
            self.bytes_in(step, self.checksum.first).map_or(0, |bytes| bytes.0),
        );
        (step == self.first_step()).then(|| code!(let mut #from = #start.wrapping_add(#inside);))
    }

    /// Notes the end of the range, if `step`, which ends at `end`, has it.
    pub fn mark_end(&self, step: usize, end: &TokenStream) -> Option<TokenStream> {
        let (to, inside) =
            (local("sum_to", self.field), self.bytes_in(step, self.checksum.last).map_or(0, |bytes| bytes.1));
        (step == self.last_step()).then(|| code!(let mut #to = #end.wrapping_sub(#inside);))
    }

    /// How many bytes of a run come before and after one of its fields.
    fn bytes_in(&self, step: usize, field: usize) -> Option<(usize, usize)> {
        let Step::Run(run) = &self.record.steps[step] else { return None };
        let member = run
            .members
            .iter()
            .find(|member| member.field == field)
            .filter(|_| !self.layout.order.may_override())?;
        Some((member.first_bit / 8, (run.bits - member.first_bit - member.bits()) / 8))
    }

    /// `enabled`, and the sum's own `when` if it has one.
    pub fn applies(&self, enabled: &TokenStream, scope: &impl Scope, site: &Site<'_>) -> TokenStream {
        let when = self.checksum.when.iter().map(|when| site.condition(scope, when));
        code!(#enabled #(&& #when)*)
    }

    /// The arguments after the cursor that verifying and computing take. The field is at `__start`.
    pub fn arguments(&self, direction: Direction, scope: &impl Scope, site: &Site<'_>) -> TokenStream {
        let (from, to, size) =
            (local("sum_from", self.field), local("sum_to", self.field), self.size(direction));
        let (own, shared) = match self.bits() {
            Some(bits) => (code!(#bits.touched().0), code!(#bits.touched().1)),
            None => (code!(__start..__start.wrapping_add(#size)), code!([0; 2])),
        };
        let suffix = self
            .checksum
            .suffix
            .as_ref()
            .map_or_else(|| code!(&[]), |suffix| site.gated(scope, &code!(suffix), suffix));
        let algorithm = site.gated(scope, &code!(algorithm), &self.checksum.algorithm);
        let start = match &self.checksum.seed {
            Some(seed) => {
                let span = UserSpan::of(&seed.written);
                let seed = span.reference(&site.operand(scope, seed));
                span.around(code!(__rt::Seed::start(#seed)))
            }
            None => code!(__rt::Default::default()),
        };
        let targets = (self.checksum.first..=self.checksum.last).filter_map(|field| {
            let (place, bytes) = (local("place", field), covered(self.record, field)?);
            Some(code!((#place, &#bytes[..])))
        });
        let coverage = code!(__rt::Coverage { range: #from..#to, own: #own, shared: #shared, suffix: #suffix, targets: [#(#targets),*] });
        code!(#algorithm, #start, &#coverage)
    }
}

/// Notes where a field lies, if it is a checksum.
pub fn mark_own(
    layout: &Layout,
    record: &Record,
    field: usize,
    direction: Direction,
    start: &TokenStream,
) -> Option<TokenStream> {
    let (own, endian) = (local("sum_at", field), direction.endian(record.fields[field].fixed_order(layout)));
    let start = if has_bit_offset(record, field) { start.clone() } else { record.byte_of(start) };
    record.fields[field].checksum.is_some().then(|| code!(#own = __rt::Some((#start, #endian));))
}

/// Whether a checksum may start at any bit of a stream.
fn has_bit_offset(record: &Record, field: usize) -> bool {
    record.is_bitstream && !record.fields[field].is_sum_of_bytes()
}

/// The local that keeps the bytes of an `at` field, if a checksum covers it.
pub fn covered(record: &Record, field: usize) -> Option<Ident> {
    let mut sums = record.fields.iter().filter_map(|field| field.checksum.as_ref());
    let is_covered =
        record.fields[field].at.is_some() && sums.any(|sum| (sum.first..=sum.last).contains(&field));
    is_covered.then(|| local("covered", field))
}

/// Declares those locals, which stay empty for a field that is absent.
pub fn declare_targets(record: &Record) -> TokenStream {
    let locals = (0..record.fields.len()).filter_map(|field| covered(record, field));
    code!(#(let mut #locals = __rt::Default::default();)*)
}

/// Notes where such a field is declared among the bytes of the others.
pub fn mark_target(record: &Record, field: usize, start: &TokenStream) -> Option<TokenStream> {
    let (place, start) = (local("place", field), record.byte_of(start));
    covered(record, field).map(|_| code!(let mut #place = #start;))
}
