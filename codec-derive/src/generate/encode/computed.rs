//! Computed fields: solving for them, and checking what cannot be solved.
//!
//! A value that is needed before it can be known is guessed, and solved again once its field has been
//! written. The record is then written again until no guess changes.

use proc_macro2::TokenStream;

use super::RecordWriter;
use super::bitstream::joined_may_be_stale;
use crate::expr::{Mention, Scope};
use crate::generate::site::Site;
use crate::generate::{facts, local};
use crate::model::Direction::Encode;
use crate::model::{Quantity, Shortfall, Solve, Timing};
use crate::syntax::spans::UserSpan;

impl RecordWriter<'_> {
    /// Gives each computed field a copy that can be assigned to.
    pub(super) fn copy_computed(&self) -> TokenStream {
        let copy = |index: usize| {
            let (computed, stored, ty) =
                (local("computed", index), local("field", index), &self.record.fields[index].ty);
            match self.record.starts_empty(index) {
                true => code!(let mut #computed: #ty;),
                false => code!(let mut #computed = <#ty as __rt::Copied>::copy(#stored);),
            }
        };
        (0..self.record.fields.len()).filter(|&index| self.record.plan.computes(index)).map(copy).collect()
    }

    /// Tells the writer whether decoding will see other values than the fields hold.
    pub(super) fn count_corrections(&self) -> Option<TokenStream> {
        let differs = |solve: &Solve| {
            let (stored, access, computed) =
                (local("field", solve.unknown.field), solve.unknown.access(), self.held(&solve.unknown));
            let stored = code!((*#stored) #access);
            let (new, old) = (number(&computed), number(&stored));
            if solve.quantity == Quantity::Tag {
                // Which types can be tags is said where the tag is written.
                let probe = code!((&__rt::Probe::of(&#computed)));
                code!((#probe.__tag_comparer()(&#computed, &#stored) && !#probe.__comparer()(&#computed, &#stored)))
            } else {
                code!((#new != #old))
            }
        };
        let visible = self
            .record
            .plan
            .solves
            .iter()
            .filter(|solve| !self.record.fields[solve.unknown.field].is_hidden());
        let mut tests: Vec<_> = visible.map(differs).collect();
        tests.extend(self.calcs_differ());
        tests.extend((!self.record.plan.flags.is_empty()).then(|| code!(__flags_differ)));
        tests.extend(self.skips_differ());
        tests.extend(self.conversions_differ());
        tests.extend((!self.record.plan.tables.is_empty()).then(|| code!(__table_was_stale)));
        tests.extend(self.record.fields.iter().filter_map(joined_may_be_stale));
        (!tests.is_empty())
            .then(|| code!({ let __is_stale = #(#tests)|*; __rt::Corrections::count(__writer, __is_stale); }))
    }

    /// Whether an early solve is only a guess, as it rests on a dry run or on a field that is not written yet.
    pub(super) fn is_guessed(&self, solve: &Solve) -> bool {
        let plan = &self.record.plan;
        let is_unsure =
            |mention: &Mention| match plan.solves.iter().find(|other| other.unknown.overlaps(mention)) {
                Some(other) => {
                    other.unknown != solve.unknown
                        && other.field <= solve.field
                        && self.is_guessed_size(other)
                }
                None => self.is_observed(mention.field),
            };
        let may_be_stale = solve.quantity == Quantity::Len
            && self.record.dependencies(plan.expression(self.record, solve)).iter().any(is_unsure);
        let measures = !self.record.inputs([plan.expression(self.record, solve)]).measures.is_empty();
        self.is_guessed_size(solve)
            || solve.timing == Timing::Early && plan.is_only_solver(solve) && (may_be_stale || measures)
    }

    fn is_guessed_size(&self, solve: &Solve) -> bool {
        solve.timing == Timing::Early
            && solve.quantity == Quantity::Size
            && self.record.plan.is_only_solver(solve)
    }

    /// The solves that are made, or may be guessed, before their unknowns are written.
    fn early_solves(&self) -> impl Iterator<Item = &Solve> {
        let may_guess = self.needs_guesses().is_some();
        self.record.plan.solves.iter().filter(move |solve| {
            solve.timing == Timing::Early || may_guess && solve.quantity != Quantity::Offset
        })
    }

    fn guesses(&self) -> impl Iterator<Item = &Solve> {
        self.early_solves().filter(|solve| solve.timing == Timing::Late || self.is_guessed(solve))
    }

    /// The first step that needs [`compute_early`](Self::compute_early) to have run.
    pub(super) fn first_computed_step(&self) -> Option<usize> {
        let tables = self.record.plan.tables.iter().map(|table| &table.table);
        let unknowns = self.early_solves().map(|solve| &solve.unknown).chain(tables);
        unknowns.map(|unknown| self.record.step_of(unknown.field)).min()
    }

    /// Runs `write` until the guesses hold, and then gives the value of `finish`.
    pub(super) fn in_passes(&self, write: &TokenStream, finish: &TokenStream) -> TokenStream {
        let measured = self
            .early_solves()
            .filter(|solve| solve.quantity == Quantity::Size)
            .map(|solve| local("measured", solve.field));
        let measured = code!(#(let mut #measured = <__rt::Measured as __rt::Default>::default();)*);
        let (last, may_change) = (self.last_calcs(), self.calcs_may_change());
        if self.guesses().next().is_none() && may_change.is_none() && self.table_changed().is_none() {
            return code!(#measured #write #last #finish);
        }
        let changes = self.guesses().enumerate().map(|(index, solve)| {
            let (guess, now) = (local("guess", index), number(&self.held(&solve.unknown)));
            let is_guessed = self.needs_guesses().filter(|_| solve.timing == Timing::Late).into_iter();
            code!(#(#is_guessed &&)* #guess != #now)
        });
        let is_always =
            self.guesses().any(|solve| solve.timing == Timing::Early) || self.table_changed().is_some();
        let reasons = self.needs_guesses().into_iter().chain(may_change.clone());
        let may_repeat = if is_always { code!(true) } else { code!(#(#reasons)||*) };
        let changes =
            self.table_changed().into_iter().chain(changes).chain(may_change.map(|_| code!(__calcs_changed)));
        let cursor = self.layout.write_cursor();
        let repeat =
            self.site(None, code!(__writer.offset())).attempt(code!(__passes.repeat(#cursor, __context)));
        code! {
            #measured
            let mut __passes = __rt::Passes::start(#cursor, &*__context, #may_repeat);
            loop {
                #write
                #last
                if #((#changes))||* { #repeat; continue; }
                __passes.finish(__writer);
                break { #finish };
            }
        }
    }

    /// Where a field will start, when the cursor is at `step`. That is exact while the fields in between have
    /// fixed sizes, which is the usual case.
    pub(super) fn start_of(&self, field: usize, step: usize) -> TokenStream {
        let (variant, end) = (self.variant, self.record.step_of(field));
        if self.record.is_bitstream {
            let facts = Encode.facts(code!(Self));
            return code!(__writer.offset().after(const { __rt::bits::BitShape::distance(#facts.steps(#variant), #step, #end) }));
        }
        code!(__writer.offset().wrapping_add(const { <Self as __rt::Encode>::SHAPE.distance(#variant, #step, #end) }))
    }

    /// Finds or guesses all that must be known before the steps from `step` on are written.
    pub(super) fn compute_early(&self, step: usize) -> TokenStream {
        let start_of = |field: usize| self.start_of(field, step);
        let solves = self.early_solves().map(|solve| {
            let statements = self.solve_early(
                solve,
                &self.site(Some(solve.field), start_of(solve.field)),
                &start_of(solve.unknown.field),
            );
            let take = (solve.quantity == Quantity::Offset).then(|| self.take_ticket(solve.field));
            match self.needs_guesses() {
                Some(needs_guesses) if solve.timing == Timing::Late => {
                    code!(if #needs_guesses { if __passes.is_first() { #statements } })
                }
                _ if self.is_guessed(solve) => code!(#take if __passes.is_first() { #statements }),
                _ => code!(#take #statements),
            }
        });
        let guesses = self.guesses().enumerate().map(|(index, solve)| {
            let (guess, now) = (local("guess", index), number(&self.held(&solve.unknown)));
            code!(let #guess = #now;)
        });
        let (first_tables, last_tables) = self.solve_tables(&start_of);
        code!(#first_tables #(#solves)* #last_tables #(#guesses)*)
    }

    pub(super) fn solve_early(
        &self,
        solve: &Solve,
        site: &Site<'_>,
        unknown_step: &TokenStream,
    ) -> TokenStream {
        let field = &self.record.fields[solve.field];
        let (unwrap, assign) = (self.unwrap(field, site), self.assign(solve, site, unknown_step));
        let (clear, statements) = match solve.quantity {
            Quantity::Offset => (None, assign),
            Quantity::Len | Quantity::Tag => (None, code!(#unwrap #assign)),
            Quantity::Size => {
                // What a field that is solved after this holds now may not even fit its bits.
                let inside =
                    self.record.plan.solves.iter().filter(|later| {
                        later.unknown.field == solve.field && later.quantity != Quantity::Tag
                    });
                let (clear, measure) = (
                    inside.map(|later| self.clear(&later.unknown)).collect::<TokenStream>(),
                    self.measure(solve, site),
                );
                (Some(clear), code!(#unwrap #measure #assign))
            }
        };
        let whole = self.held(&Mention::whole(solve.field));
        match field.is_always_present() {
            true => code!({ #clear let __own = &#whole; #statements }),
            false => code!(if let __rt::Some(__own) = &#whole { #statements }),
        }
    }

    /// Statements that bind `__size` to that of `__wire` in a dry run.
    fn measure(&self, solve: &Solve, site: &Site<'_>) -> TokenStream {
        let (field, plan) = (&self.record.fields[solve.field], &self.record.plan);
        let (measured, inside) =
            (local("measured", solve.field), self.site(Some(solve.field), code!(__start)));
        // Expressions see the fields as they are, since none of them is written yet.
        let alone = RecordWriter::new(self.layout, self.record, self.variant);
        let write = alone.sized(field, &alone.region_contents(solve.field, &inside), None, &inside);
        let holds_unknown = plan.computes(solve.field);
        let counter = site.attempt(code!(__rt::Measured::counter(__writer, &*__context, #holds_unknown)));
        let mut named =
            field.parameters(Encode).into_iter().flat_map(|expression| self.record.dependencies(expression));
        let may_change = holds_unknown
            || !self.record.inputs(field.parameters(Encode)).measures.is_empty()
            || named.any(|mention| plan.computes(mention.field) || self.is_observed(mention.field));
        let (mode, missing) =
            (self.mode(), field.shows_shortfall().then(|| code!(.saturating_sub(__missing))));
        let may_look_stale =
            if self.is_observed(solve.field) { self.may_look_stale(solve.field) } else { code!(false) };
        code! {
            let mut __counter = #counter;
            let __size = {
                let (__writer, __context) = (&mut __counter, &mut __rt::Context::snapshot(&*__context));
                let __start = __writer.offset();
                #write
                __size
            };
            let __is_final = const { !(#may_change || <#mode as __rt::Mode>::ECHOES || #may_look_stale) };
            #measured = __rt::Measured::new(__writer, &__counter, __is_final.then_some(__size #missing));
        }
    }

    pub(super) fn take_ticket(&self, field: usize) -> TokenStream {
        let ticket = local("ticket", field);
        code!(let #ticket = __rt::needs_alloc!(__rt::Ticket::take(__writer));)
    }

    /// Sets a computed field to zero, if it can be.
    pub(super) fn clear(&self, mention: &Mention) -> TokenStream {
        let unknown = self.held(mention);
        self.unless_stored(mention, code! {
            if let __rt::Some(__zero) = (&__rt::Probe::of(&#unknown)).__solver().and_then(|__fit| __fit(0)) { #unknown = __zero; }
        })
    }

    /// `statements`, unless the unknown lies in a type that declares it `stored`.
    pub(super) fn unless_stored(&self, unknown: &Mention, statements: TokenStream) -> TokenStream {
        let holder = &self.record.fields[unknown.field];
        if unknown.members.is_empty()
            || !(holder.is_nested() || holder.may_be_joined())
            || holder.via.is_some()
        {
            return statements;
        }
        let path = unknown
            .members
            .iter()
            .map(|member| member.trim_start_matches("r#"))
            .skip(holder.shows_shortfall().into());
        let (facts, path) = (facts::of_type(Encode, holder), code!(&[#(#path),*]));
        code!(if !const { #facts.is_stored(#path) }.unwrap_or_else(|| #facts.is_stored_in_box(#path)) { #statements })
    }

    /// Gives a solve's unknown its value. `unknown_step` is where the step that holds it starts.
    fn assign(&self, solve: &Solve, site: &Site<'_>, unknown_step: &TokenStream) -> TokenStream {
        let (plan, field) = (&self.record.plan, &self.record.fields[solve.field]);
        let (expression, unknown) = (plan.expression(self.record, solve), self.held(&solve.unknown));
        let mut members =
            self.members(&self.record.steps[self.record.step_of(solve.unknown.field)], unknown_step);
        let unknown_start = members
            .find(|(field, _)| *field == solve.unknown.field)
            .map(|(_, start)| start)
            .unwrap_or_default();
        let (unknown_site, span) =
            (self.site(Some(solve.unknown.field), unknown_start), UserSpan::of(&expression.written));
        let read_back = self.read_back_again(solve.unknown.field);
        let actual = match solve.quantity {
            Quantity::Tag => {
                let ty = field.wire_type();
                let tag = site.attempt(code!(<#ty as __rt::EncodeTagged>::tag(__wire)));
                let tag = unknown_site.attempt(span.around(code!(__rt::take_tag(&#tag))));
                return self.unless_stored(&solve.unknown, code!(#unknown = #tag; #read_back));
            }
            Quantity::Offset => code!(__position),
            Quantity::Size => code!(__size),
            Quantity::Len => code!(__len),
        };
        let (source, name, now) = (expression.source(), field.name(), number(&unknown));
        let at = |value| {
            expression
                .with_value(&solve.unknown, value)
                .map(|expression| self.integer(&expression).optional())
        };
        let solution = match (expression.as_mention(), at(0), at(1)) {
            (None, Some(at_zero), Some(at_one)) => {
                site.attempt(code!(__rt::solve(#actual, #at_zero, #at_one, #now.unwrap_or(0), #source)))
            }
            _ => code!(#actual as __rt::i128),
        };
        // The holder's echo is of a guess that was wrong, and the pass will be repeated.
        let seen =
            self.is_observed(solve.unknown.field).then(|| local("seen", solve.unknown.field)).into_iter();
        let solve_it =
            code!(let __solution = #solution; #(if #now != __rt::Some(__solution) { #seen = __rt::None; })*);
        let mut assign = if expression.has_cast() {
            // Only the type can tell a number from an enum, for which there is no solving.
            let fit = unknown_site.attempt(code!(__rt::fit_with(__fit, __solution, #name)));
            code!(if let __rt::Some(__fit) = (&__rt::Probe::of(&#unknown)).__solver() { #solve_it #unknown = #fit; })
        } else {
            let fit = unknown_site.attempt(span.around(code!(__rt::fit_solution(__solution, #name))));
            code!(#solve_it #unknown = #fit;)
        };
        assign = self.unless_stored(&solve.unknown, code!(#assign #read_back));
        if solve.quantity != Quantity::Offset {
            return assign;
        }
        // What it holds now may not fit its bits, and the next pass replaces it anyway.
        let (ticket, clear) = (local("ticket", solve.field), self.clear(&solve.unknown));
        code!(if let __rt::Some(__position) = #ticket.position { #assign } else { #clear })
    }

    /// Once a field is written: solves what had to wait, and checks what was announced.
    pub(super) fn settle(&self, index: usize, quantity: Quantity, site: &Site<'_>) -> Option<TokenStream> {
        let (plan, field) = (&self.record.plan, &self.record.fields[index]);
        let (expression, solve) = (field.announced(quantity)?, plan.solve(index, quantity));
        let late =
            solve.filter(|solve| solve.timing == Timing::Late || self.is_guessed(solve)).map(|solve| {
                let blank = local("blank", self.record.step_of(solve.unknown.field));
                let start = if solve.timing == Timing::Late { code!(#blank) } else { code!(__start) };
                self.assign(solve, site, &start)
            });
        let is_padded = quantity == Quantity::Size
            && solve.is_none()
            && field.region.as_ref().is_some_and(|region| region.padding.is_some());
        let rest_if = field
            .region
            .as_ref()
            .and_then(|region| region.rest_if.as_ref())
            .filter(|_| quantity == Quantity::Size);
        if is_padded || rest_if.is_none() && solve.is_some_and(|solve| plan.is_exact(self.record, solve)) {
            return late;
        }
        let (ticket, ty) = (local("ticket", index), field.wire_type());
        let mut actual = match quantity {
            Quantity::Offset => code!(#ticket.position.unwrap_or(0)),
            Quantity::Size => code!(__size),
            Quantity::Len => code!(__len),
            Quantity::Tag => site.attempt(code!(<#ty as __rt::EncodeTagged>::tag(__wire))),
        };
        let may_fall_short = field.partial == Some(Shortfall::Hidden)
            && solve.is_none()
            && quantity == if field.is_partial_len() { Quantity::Len } else { Quantity::Size };
        let mut test = site.attempt(match quantity {
            Quantity::Tag => {
                let tag = site.tag(self, expression);
                UserSpan::of(&expression.written).around(code!(__rt::check_held_tag(#tag, __actual)))
            }
            _ => {
                let announced = site.length(self, expression);
                if may_fall_short {
                    code!(__rt::check_partial(__writer, #announced, __actual))
                } else if quantity == Quantity::Offset {
                    code!(__rt::check_offset(#announced, __actual))
                } else {
                    code!(__rt::check_length(#announced, __actual))
                }
            }
        });
        if let Some(condition) = rest_if {
            let (holds, end) = (
                site.condition(self, condition),
                site.attempt(code!(__rt::end_unstated(__writer, __end, __missing))),
            );
            let missing = if field.shows_shortfall() { code!(__missing) } else { code!(0) };
            let here = self.record.byte_of(code!(__writer.offset()));
            actual = code!((#actual, #here, #missing));
            test = code!({ let (__actual, __end, __missing) = __actual; if #holds { #end } else { #test } });
        }
        let test = code!(if !__rt::is_provisional(__writer) { #test; });
        // The test waits for all that either expression names.
        let mut awaited = expression.clone();
        awaited.mentions.extend(rest_if.iter().flat_map(|condition| condition.mentions.iter().cloned()));
        let verify = self.verify(&awaited, index + 1, &code!(__start), &actual, &test);
        Some(code!(#late #verify))
    }
}

/// The value of `place` as an `Option<i128>`, which is `None` unless it is an integer.
pub(super) fn number(place: &TokenStream) -> TokenStream {
    code!((&__rt::Operand(&#place)).__number())
}
