//! Keeping the locals of `wire_size!`, `wire_offset!` and `input_size!` up to date, in both directions.

use std::ops::Range;

use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

use super::site::Site;
use crate::expr::Measure;
use crate::model::{Direction, Filler, Layout, Record, Step};

pub struct Measures<'a> {
    pub layout: &'a Layout,
    pub record: &'a Record,
    pub direction: Direction,
}

/// Where a size counts from. The targets of its `at` fields move that back.
fn start_of(measure: Measure) -> Ident {
    let size = measure.local();
    format_ident!("{size}_start", span = size.span())
}

impl Measures<'_> {
    fn all(&self) -> impl Iterator<Item = Measure> {
        self.record.measures[self.direction].iter().copied()
    }

    /// Comes before the first step. `site` is that of the record.
    pub fn declare(&self, site: &Site<'_>) -> TokenStream {
        let declare = |measure: Measure| {
            let (local, start) = (measure.local(), start_of(measure));
            match (measure, self.direction) {
                (Measure::Size(..), _) => code!(let (mut #start, mut #local) = (0_usize, 0_usize);),
                (Measure::Offset(_), _) => code!(let mut #local = 0_usize;),
                (Measure::InputSize, Direction::Decode) => {
                    let size = site.attempt(code!(__rt::input_size(__reader)));
                    code!(let #local = #size;)
                }
                (Measure::InputSize, Direction::Encode) => {
                    let decoding_asks = self.record.measures.decode.contains(&measure);
                    code!(let #local: __rt::usize = __rt::needs_alloc!(__rt::output_size(__writer, #decoding_asks));)
                }
            }
        };
        self.all().map(declare).collect()
    }

    /// The statements `body` of a step that lies at `offsets`, with what it starts and completes.
    pub fn around(&self, step: usize, offsets: Range<&TokenStream>, body: TokenStream) -> TokenStream {
        let (record, mut before, mut after) = (self.record, TokenStream::new(), TokenStream::new());
        let (start, end) = (record.byte_of(offsets.start), record.end_of(offsets.end));
        // A bit field has the bytes of its run that it touches.
        let ends = |field: usize| match (&record.steps[step], record.run_of(field)) {
            (Step::Run(_), Some((run, member))) => {
                let Range { start: first, end: last } =
                    self.layout.order.bytes_of(run.size(), member.first_bit, member.bits());
                (code!(#start.wrapping_add(#first)), code!(#start.wrapping_add(#last)))
            }
            _ => (start.clone(), end.clone()),
        };
        for measure in self.all() {
            let (local, from) = (measure.local(), start_of(measure));
            match measure {
                Measure::Offset(field) if self.step_after_padding(field) == Some(step) => {
                    before.extend(self.note_offset(field, &ends(field).0));
                }
                Measure::Size(first, last) => {
                    let (start, end) = (ends(first).0, ends(last).1);
                    before.extend((record.steps_of(first).start == step).then(|| code!(#from = #start;)));
                    // A later field of the same run may ask.
                    let place =
                        if matches!(record.steps[step], Step::Run(_)) { &mut before } else { &mut after };
                    place.extend(
                        (record.steps_of(last).end == step + 1)
                            .then(|| code!(#local = #end.wrapping_sub(#from);)),
                    );
                }
                _ => {}
            }
        }
        code!(#before #body #after)
    }

    fn step_after_padding(&self, field: usize) -> Option<usize> {
        let steps = &self.record.steps;
        self.record.steps_of(field).find(|&step| {
            steps[step].belongs_to(field)
                && !matches!(steps[step], Step::Filler(Filler::Pad(_) | Filler::Align(_), _))
        })
    }

    fn note_offset(&self, field: usize, offset: &TokenStream) -> Option<TokenStream> {
        let (measure, cursor) = (Measure::Offset(field), self.direction.cursor());
        let position =
            if self.direction == Direction::Decode { code!(read_position) } else { code!(write_position) };
        let local = measure.local();
        self.all().any(|other| other == measure).then(|| code!(#local = __rt::#position(#cursor, #offset);))
    }

    /// The fillers that come and go with a field and precede it, as `code` gives them. Its offset follows its padding.
    pub fn with_fillers(&self, index: usize, code: impl Fn(&Filler) -> TokenStream) -> TokenStream {
        let (field, cursor) = (&self.record.fields[index], self.direction.cursor());
        let (padding, magic): (Vec<_>, Vec<_>) =
            field.before.iter().partition(|filler| filler.expression().is_some());
        let here = self.record.byte_of(code!(#cursor.offset()));
        let offset = self.note_offset(index, &here).filter(|_| !field.is_unconditional());
        padding.into_iter().map(&code).chain(offset).chain(magic.into_iter().map(&code)).collect()
    }

    /// The statements `body` of a present field, with its target added to the sizes that cover it.
    pub fn with_target(&self, field: usize, body: TokenStream) -> TokenStream {
        let covers = |measure: &Measure| matches!(measure, Measure::Size(first, last) if (*first..=*last).contains(&field));
        let starts: Vec<_> = self.all().filter(covers).map(start_of).collect();
        if starts.is_empty() || self.record.fields[field].at.is_none() {
            return body;
        }
        let cursor = self.direction.cursor();
        let (start, end) =
            (self.record.byte_of(code!(#cursor.offset())), self.record.end_of(code!(#cursor.offset())));
        code! {
            let __target_start = #start;
            #body
            #(#starts = #starts.wrapping_sub(#end.wrapping_sub(__target_start));)*
        }
    }
}
