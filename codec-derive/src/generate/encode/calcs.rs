//! Evaluating each `calc` at its moment.
//!
//! One that is evaluated first sees nested values as they are held. If writing them shows that one was
//! stale, it is evaluated again at the end, like a guess.

use std::ops::Range;

use proc_macro2::TokenStream;

use super::RecordWriter;
use crate::expr::{Expression, Measure, Mention, Scope};
use crate::generate::local;
use crate::generate::site::Site;
use crate::model::{Calc, Coding, Moment};
use crate::syntax::spans::UserSpan;

impl RecordWriter<'_> {
    fn calcs(&self, moment: Moment) -> impl Iterator<Item = &Calc> {
        self.record.plan.calcs.iter().filter(move |calc| calc.moment == moment)
    }

    /// Declares the computed fields, and works out all that needs no cursor. `start_of` places a field's errors.
    pub(super) fn prepare(&self, start_of: &dyn Fn(usize) -> TokenStream) -> TokenStream {
        let as_held = RecordWriter::new(self.layout, self.record, self.variant);
        let may_look_stale = self.first_may_look_stale();
        let first = self.calcs(Moment::First).map(|calc| {
            let (computed, ty) = (local("computed", calc.field), &self.record.fields[calc.field].ty);
            let result = as_held.evaluate(calc.field, &start_of(calc.field));
            let excused = may_look_stale.iter();
            code! {
                #computed = match #result {
                    __rt::Ok(__value) => __value,
                    __rt::Err(__error) => match (&__rt::Probe::<#ty>::NEW).__default() {
                        #(__rt::Some(__guess) if #excused => { __calcs_failed = true; __guess })*
                        _ => return __rt::Err(__error),
                    },
                };
            }
        });
        let failed = may_look_stale.as_ref().map(|_| code!(let mut __calcs_failed = false;));
        let (joined, copies, flags) =
            (self.correct_joined(), self.copy_computed(), as_held.set_flags(start_of));
        code!(#joined #copies #flags #failed #(#first)*)
    }

    /// A `Result` of a field's calculated value, whose errors are placed at `start`.
    fn evaluate(&self, index: usize, start: &TokenStream) -> TokenStream {
        let (field, site) = (&self.record.fields[index], self.site(Some(index), start));
        let (ty, calc) = (&field.ty, field.calc.as_ref().expect("a planned field has `calc`"));
        let gives_option = !field.is_always_present() && calc.is_option();
        let mut value = if calc.needs_type() || field.shows_shortfall() {
            site.value(self, calc)
        } else {
            let (inner, source, span) = (&field.value_type, calc.source(), UserSpan::of(&calc.written));
            let (result, argument) = (
                self.calculated(calc).or_else(site.fail(code!(__rt::invalid(#source)))),
                span.value(&code!(__value)),
            );
            let fit =
                site.attempt(code!((&__rt::Calculated::<_, #inner>::of(&__value)).__fit(#argument, #source)));
            match gives_option {
                true => {
                    code!(match #result { __rt::Some(__value) => __rt::Some(#fit), __rt::None => __rt::None })
                }
                false => code!(match #result { __value => #fit }),
            }
        };
        if !field.is_always_present() && !gives_option {
            let held = local("field", index);
            let is_there = field
                .deciding_condition()
                .map_or_else(|| code!(#held.is_some()), |condition| site.condition(self, condition));
            value = code!(if #is_there { __rt::Some(#value) } else { __rt::None });
        }
        code!((|| -> __rt::Result<#ty, __rt::Error> { __rt::Ok(#value) })())
    }

    /// Gives a field its calculated value, unless that fails in a pass that will be taken back.
    fn assign_calc(&self, index: usize, result: &TokenStream, on_value: &TokenStream) -> TokenStream {
        let (computed, read_back) = (local("computed", index), self.read_back_again(index));
        code! {
            match #result {
                __rt::Ok(__value) => { #on_value #computed = __value; #read_back }
                __rt::Err(_) if __rt::is_provisional(__writer) => {}
                __rt::Err(__error) => return __rt::Err(__error),
            }
        }
    }

    /// The nested values that the first calcs look at.
    fn first_observed(&self) -> Vec<usize> {
        let inputs = self.calcs(Moment::First).flat_map(|calc| self.record.calc_inputs(calc.field).fields);
        let mut observed: Vec<usize> = inputs.filter(|&field| self.is_observed(field)).collect();
        observed.sort_unstable();
        observed.dedup();
        observed
    }

    /// A constant: whether any of those can be stale.
    fn first_may_look_stale(&self) -> Option<TokenStream> {
        let tests: Vec<_> =
            self.first_observed().into_iter().map(|field| self.may_look_stale(field)).collect();
        (!tests.is_empty()).then(|| code!((const { #(#tests)||* })))
    }

    /// A constant: whether the record may have to be written again for a calc, unless that is surely not so.
    pub(super) fn calcs_may_change(&self) -> Option<TokenStream> {
        self.calcs(Moment::Guess).next().map(|_| code!(true)).or_else(|| self.first_may_look_stale())
    }

    /// Whether a condition names a calc that may still change, and so is tested at the end.
    pub(super) fn awaits_calc(&self, expression: &Expression) -> bool {
        let (inputs, may_change) = (self.record.inputs([expression]), self.calcs_may_change().is_some());
        let mut calcs = inputs.fields.iter().filter_map(|field| self.record.plan.calc(*field));
        // The context has moved on by the end.
        !inputs.names_context && calcs.any(|calc| calc.is_late() || may_change)
    }

    /// Declares where each calculated field lies, and what its context was, for the end of the record.
    pub(super) fn declare_calcs(&self) -> TokenStream {
        let declare = |calc: &Calc| {
            let (start, state) = (local("calc_at", calc.field), self.calc_context(calc).into_iter());
            // What it holds now may not even fit its bits.
            let clear = (calc.moment != Moment::First).then(|| self.clear(&Mention::whole(calc.field)));
            code!(let mut #start = __writer.offset(); #(let mut #state = __rt::Context::snapshot(&*__context);)* #clear)
        };
        self.record.plan.calcs.iter().map(declare).collect()
    }

    fn calc_context(&self, calc: &Calc) -> Option<syn::Ident> {
        let field = &self.record.fields[calc.field];
        let names_context =
            field.calc.iter().chain(field.deciding_condition()).any(|expression| expression.names_context);
        (calc.is_late() && names_context).then(|| local("calc_context", calc.field))
    }

    /// The first statements of a pass.
    pub(super) fn begin_pass(&self) -> TokenStream {
        let doubt = self.calcs(Moment::Guess).next().map(|_| {
            code!(if __passes.is_first() {
                __rt::doubt(__writer);
            })
        });
        doubt.into_iter().chain(self.own_head()).collect()
    }

    /// The statements `body` of a step that lies at `offsets`, with its measures, and the calcs that it holds.
    pub(super) fn with_calcs(
        &self,
        step: usize,
        offsets: Range<&TokenStream>,
        body: &TokenStream,
    ) -> TokenStream {
        let members = self.members(&self.record.steps[step], offsets.start);
        let calcs = members.filter_map(|(field, start)| Some((self.record.plan.calc(field)?, start))).map(
            |(calc, start)| {
                let is_tag = matches!(self.record.fields[calc.field].coding, Coding::Tag) && calc.is_late();
                let (place, start) =
                    (local("calc_at", calc.field), if is_tag { code!(__tag_start) } else { start });
                let state = self.calc_context(calc).into_iter();
                let now = (calc.moment == Moment::InPlace).then(|| {
                    self.assign_calc(calc.field, &self.evaluate(calc.field, &code!(#place)), &code!())
                });
                code!(#place = #start; #(#state = __rt::Context::snapshot(&*__context);)* #now)
            },
        );
        let calcs: TokenStream = calcs.collect();
        self.measures().around(step, offsets, code!(#calcs #body))
    }

    /// Evaluates what had to wait for the last field, and binds `__calcs_changed`.
    pub(super) fn last_calcs(&self) -> TokenStream {
        let again = |calc: &Calc| {
            let (computed, start, state) = (
                local("computed", calc.field),
                local("calc_at", calc.field),
                self.calc_context(calc).into_iter(),
            );
            let (field, result) =
                (&self.record.fields[calc.field], self.evaluate(calc.field, &code!(#start)));
            let differs = match calc.moment {
                Moment::Guess => {
                    UserSpan::of(&field.ty).around(code!(::core::cmp::PartialEq::ne(&__value, &#computed)))
                }
                _ => code!(!(&__rt::Probe::of(&__value)).__comparer()(&__value, &#computed)),
            };
            let on_value = match calc.moment {
                Moment::Blank => TokenStream::new(),
                // Its holder may have written the tag already.
                Moment::First if matches!(field.coding, Coding::Tag) && self.own_head().is_none() => {
                    let stale = self.site(Some(calc.field), code!(#start)).fail(code!(__rt::stale_tag()));
                    code!(if #differs { #stale; })
                }
                _ => code!(__calcs_changed |= #differs;),
            };
            self.assign_calc(calc.field, &code!({ #(let __context = &#state;)* #result }), &on_value)
        };
        let first = self.first_may_look_stale().map(|may_look_stale| {
            let (seen, first) = (
                self.first_observed().into_iter().map(|field| local("seen", field)),
                self.calcs(Moment::First).map(again),
            );
            code!(if #may_look_stale && (__calcs_failed #(|| #seen.is_some())*) { #(#first)* })
        });
        let was_doubted = if self.calcs(Moment::Guess).next().is_some() {
            code!(__passes.is_first())
        } else {
            code!(false)
        };
        let changed = self.calcs_may_change().map(|_| code!(let mut __calcs_changed = #was_doubted;));
        let late = self.record.plan.calcs.iter().filter(|calc| calc.is_late()).map(again);
        code!(#changed #first #(#late)*)
    }

    /// For each calculated field of the Rust type, whether it holds another value.
    pub(super) fn calcs_differ(&self) -> impl Iterator<Item = TokenStream> {
        let visible =
            self.record.plan.calcs.iter().filter(|calc| !self.record.fields[calc.field].is_hidden());
        visible.map(|calc| {
            let (computed, held) = (local("computed", calc.field), local("field", calc.field));
            code!(!(&__rt::Probe::of(#held)).__comparer()(&#computed, #held))
        })
    }

    /// The size of padding. One that rests on a guess may be none at all until the guess has settled.
    pub(super) fn filler_size(&self, size: &Expression, site: &Site<'_>) -> TokenStream {
        let length = site.length(self, size);
        if !self.awaits_calc(size) && !self.record.inputs([size]).measures.contains(&Measure::InputSize) {
            return length;
        }
        code! {
            match (|| -> __rt::Result<__rt::usize, __rt::Error> { __rt::Ok(#length) })() {
                __rt::Ok(__size) => __size,
                __rt::Err(_) if __rt::is_provisional(__writer) => 1,
                __rt::Err(__error) => return __rt::Err(__error),
            }
        }
    }
}
