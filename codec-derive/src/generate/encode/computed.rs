//! Computed fields: solving for them, checking what cannot be solved, and filling in blanks.

use proc_macro2::TokenStream;

use super::RecordWriter;
use crate::expr::{Mention, Scope};
use crate::generate::site::Site;
use crate::generate::{inherited_context, local};
use crate::model::Direction::Encode;
use crate::model::{Quantity, Shortfall, Solve, Step, Timing};
use crate::syntax::blame::Blame;

impl RecordWriter<'_> {
    /// Gives each computed field a copy that can be assigned to.
    pub(super) fn copy_computed(&self) -> TokenStream {
        let copy = |index: usize| {
            let (computed, stored, ty) =
                (local("computed", index), local("field", index), &self.record.fields[index].ty);
            code!(let mut #computed = <#ty as __rt::Copied>::copy(#stored);)
        };
        (0..self.record.fields.len()).filter(|&index| self.record.plan.computes(index)).map(copy).collect()
    }

    fn early_solves(&self) -> impl Iterator<Item = &Solve> {
        self.record.plan.solves.iter().filter(|solve| solve.timing == Timing::Early)
    }

    /// The first step that needs [`compute_early`](Self::compute_early) to have run.
    pub(super) fn first_computed_step(&self) -> Option<usize> {
        let mentions = self.early_solves().map(|solve| &solve.target).chain(&self.record.plan.nested);
        mentions.map(|mention| self.record.step_of(mention.field)).min()
    }

    /// Finds all that can be known before the steps from `step` on are written.
    pub(super) fn compute_early(&self, step: usize) -> TokenStream {
        let nested = self.record.plan.nested.iter().enumerate().map(|(number, mention)| {
            let (computed, holder, access) =
                (local("nested", number), local("field", mention.field), mention.access());
            let context = inherited_context(Some(&self.record.fields[mention.field].ty));
            let site = self.site(Some(mention.field), code!(__writer.offset()));
            let value =
                site.attempt(code!(__rt::computed(__writer, #holder, &*#context, &(*#holder) #access)));
            code!(let #computed = #value;)
        });
        let solved = |solve: &Solve| {
            // Exact while the fields in between have fixed sizes, which is the usual case.
            let start_of = |field: usize| {
                let (variant, end) = (self.variant, self.record.step_of(field));
                code!(__writer.offset().wrapping_add(const { <Self as __rt::Encode>::SHAPE.distance(#variant, #step, #end) }))
            };
            self.solve_early(
                solve,
                &self.site(Some(solve.field), start_of(solve.field)),
                &start_of(solve.target.field),
            )
        };
        let (declarations, solves): (Vec<_>, Vec<_>) = self.early_solves().map(solved).unzip();
        let estimates = self.measures_a_target().then(|| self.estimate(&solves));
        code!(#(#nested)* #(#declarations)* #estimates #(#solves)*)
    }

    /// Whether a field is measured before something inside it has been solved for.
    fn measures_a_target(&self) -> bool {
        self.early_solves().any(|measure| {
            measure.quantity == Quantity::Size
                && self.early_solves().any(|later| later.target.field == measure.field)
        })
    }

    /// Runs the solves ahead, so that no stale value is measured. The first round clears those
    /// values, and the second gives a varint that depends on the measure its width.
    fn estimate(&self, solves: &[TokenStream]) -> TokenStream {
        let estimates = self.early_solves().zip(solves).map(|(solve, statements)| {
            let (target, site) =
                (self.assignable(&solve.target), self.site(Some(solve.field), code!(__writer.offset())));
            let worked =
                site.attempt(code!(__rt::estimate(__writer, |__writer| { #statements __rt::Ok(()) })));
            let clear = (solve.quantity != Quantity::Tag).then(
                || code!(if let __rt::Some(__zero) = __rt::FromWide::from_wide(0) { #target = __zero; }),
            );
            code!(if !#worked { #clear })
        });
        code!(for _ in 0..2 { #(#estimates)* })
    }

    /// What a solve declares, and the statements that may be run again.
    fn solve_early(
        &self,
        solve: &Solve,
        site: &Site<'_>,
        target_step: &TokenStream,
    ) -> (TokenStream, TokenStream) {
        let field = &self.record.fields[solve.field];
        let (unwrap, assign) = (self.unwrap(field, site), self.assign(solve, site, target_step));
        let (declaration, statements) = match solve.quantity {
            Quantity::Offset => (self.take_ticket(solve.field), assign),
            Quantity::Len | Quantity::Tag => (TokenStream::new(), code!(#unwrap #assign)),
            Quantity::Size => {
                let measured = local("measured", solve.field);
                let inside = self.site(Some(solve.field), code!(__start));
                let write = self.sized(field, &self.contents(solve.field, &inside), None, &inside);
                let missing = field.shows_shortfall().then(|| code!(.saturating_sub(__missing)));
                let counter = site.attempt(code!(__rt::counter(__writer, &*__context)));
                let measure = code!({
                    let (__writer, __context) = (&mut __counter, &mut __rt::Context::snapshot(&*__context));
                    let __start = __writer.offset();
                    #write
                    __size
                });
                (
                    code!(let mut #measured = <__rt::Measured as __rt::Default>::default();),
                    code! {
                        #unwrap
                        let mut __counter = #counter;
                        let __size = #measure;
                        #measured = __rt::Measured::new(__writer, &__counter, __size #missing);
                        #assign
                    },
                )
            }
        };
        let whole = self.assignable(&Mention::whole(solve.field));
        match field.is_always_present() {
            true => (declaration, code!({ let __own = &#whole; #statements })),
            false => (declaration, code!(if let __rt::Some(__own) = &#whole { #statements })),
        }
    }

    pub(super) fn take_ticket(&self, field: usize) -> TokenStream {
        let ticket = local("ticket", field);
        code!(let #ticket = __rt::needs_alloc!(__rt::Ticket::take(__writer));)
    }

    /// Gives a solve's target its value. `target_step` is where the step that holds it starts.
    fn assign(&self, solve: &Solve, site: &Site<'_>, target_step: &TokenStream) -> TokenStream {
        let (plan, field) = (&self.record.plan, &self.record.fields[solve.field]);
        let (expression, target) = (plan.expression(self.record, solve), self.assignable(&solve.target));
        let mut members =
            self.members(&self.record.steps[self.record.step_of(solve.target.field)], target_step);
        let target_start = members
            .find(|(field, _)| *field == solve.target.field)
            .map(|(_, start)| start)
            .unwrap_or_default();
        let target_site = self.site(Some(solve.target.field), target_start);
        let actual = match solve.quantity {
            Quantity::Tag => {
                let ty = field.wire_type();
                let tag = site.attempt(code!(<#ty as __rt::EncodeTagged>::tag(__wire)));
                let tag =
                    target_site.attempt(Blame::of(&expression.written).around(code!(__rt::write_tag(&#tag))));
                let report = self.report(&solve.target, &code!(__solution));
                return code!(#target = #tag; if let __rt::Some(__solution) = (&__rt::Operand(&#target)).__number() { #report });
            }
            Quantity::Offset => code!(__position),
            Quantity::Size => code!(__size),
            Quantity::Len => code!(__len),
        };
        let source = expression.source();
        let at = |value| {
            expression.with_value(&solve.target, value).map(|expression| self.integer(&expression).optional())
        };
        let solution = match (expression.as_mention(), at(0), at(1)) {
            (None, Some(at_zero), Some(at_one)) => site.attempt(
                code!(__rt::solve(#actual, #at_zero, #at_one, __rt::Integer::wide(&#target), #source)),
            ),
            _ => code!(#actual as __rt::i128),
        };
        let name = field.name();
        let fit = Blame::of(&expression.written).around(code!(__rt::fit_solution(__solution, #name)));
        let (fit, report) = (target_site.attempt(fit), self.report(&solve.target, &code!(__solution)));
        let agrees =
            plan.nested.iter().position(|nested| *nested == solve.target).into_iter().map(|number| {
                let computed = local("nested", number);
                site.attempt(code!(__rt::check_computed(#computed, __solution, #source)))
            });
        let assign = code!(let __solution = #solution; #(#agrees;)* #target = #fit; #report);
        if solve.quantity != Quantity::Offset {
            return assign;
        }
        let ticket = local("ticket", solve.field);
        code! {
            match (#ticket.position, __rt::FromWide::from_wide(0)) {
                (__rt::Some(__position), _) => { #assign }
                // What it holds now may not fit its bits, and the next pass replaces it anyway.
                (__rt::None, __rt::Some(__zero)) => #target = __zero,
                (__rt::None, __rt::None) => {}
            }
        }
    }

    /// Lets a holder's expressions see the value that `target` is written as.
    fn report(&self, target: &Mention, value: &TokenStream) -> TokenStream {
        let (stored, access) = (local("field", target.field), target.access());
        code!(__rt::report(__writer, &(*#stored) #access, #value);)
    }

    /// Once a field is written: solves what had to wait, and checks what was announced.
    pub(super) fn settle(&self, index: usize, quantity: Quantity, site: &Site<'_>) -> Option<TokenStream> {
        let (plan, field) = (&self.record.plan, &self.record.fields[index]);
        let (expression, solve) = (field.announced(quantity)?, plan.solve(index, quantity));
        let late = solve.filter(|solve| solve.timing == Timing::Late).map(|solve| {
            let blank = local("blank", self.record.step_of(solve.target.field));
            self.assign(solve, site, &code!(#blank))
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
                code!(__rt::check_tag(#tag, __actual))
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
            actual = code!((#actual, __writer.offset(), #missing));
            test = code!({ let (__actual, __end, __missing) = __actual; if #holds { #end } else { #test } });
        }
        let test = code!(if !__rt::offsets_pending(__writer) { #test; });
        // The test waits for all that either expression names.
        let mut awaited = expression.clone();
        awaited.mentions.extend(rest_if.iter().flat_map(|condition| condition.mentions.iter().cloned()));
        let verify = self.verify(&awaited, index + 1, &code!(__start), &actual, &test);
        Some(code!(#late #verify))
    }

    /// Leaves room for a field that is solved later, and is not inline.
    pub(super) fn leave_slot(&self, index: usize) -> TokenStream {
        let (field, step) = (&self.record.fields[index], self.record.step_of(index));
        let (blank, slot, state) = (local("blank", step), local("slot", step), local("state", step));
        let (site, ty, stored) = (self.site(Some(index), &blank), field.wire_type(), local("field", index));
        let stored = if field.via.is_none() { code!(__rt::Some(#stored)) } else { code!(__rt::None) };
        let context = field.context_argument(Encode, Some(ty), self, &site);
        let reserve = site.attempt(code!(__rt::Slot::for_field::<#ty, _>(__writer, #stored, #context)));
        let reserve =
            Encode.in_order(field.own_endian(self, &site), code!(let (#slot, mut #state) = #reserve;));
        let after_value = self.after_value(index, &code!(#blank));
        code!(let #blank = __writer.offset(); #reserve #after_value)
    }

    /// Writes the steps that were left blank. A slot may grow, so those go last, from back to front.
    pub(super) fn fill_blanks(&self) -> TokenStream {
        let (mut patches, mut slots) = (TokenStream::new(), TokenStream::new());
        for (index, step) in
            self.record.steps.iter().enumerate().rev().filter(|(_, step)| self.is_blank(step))
        {
            let blank = local("blank", index);
            match step {
                Step::Field(field) if self.record.inline_size(step).is_none() => {
                    let (site, slot, state) =
                        (self.site(Some(*field), &blank), local("slot", index), local("state", index));
                    let value = self.wire_value(*field, &site);
                    let (fill, moves) = (
                        site.attempt(code!(#slot.fill(__writer, &#value, &mut #state))),
                        self.move_sums(index),
                    );
                    slots.extend(code!(let __grown = #fill; #moves));
                }
                _ => {
                    let bytes = self.inline_bytes(step, &code!(#blank));
                    patches.extend(code!(let __bytes = #bytes; __rt::patch(__writer, #blank, &__bytes);));
                }
            }
        }
        code!(#patches #slots)
    }

    /// Moves the offsets that checksums noted behind `step`, which has grown by `__grown`.
    fn move_sums(&self, step: usize) -> TokenStream {
        let mut moves = TokenStream::new();
        for sum in self.sums() {
            let ends = [("sum_from", sum.first_step() > step), ("sum_to", sum.last_step() >= step)];
            for end in
                ends.into_iter().filter(|(_, is_behind)| *is_behind).map(|(name, _)| local(name, sum.field))
            {
                moves.extend(code!(#end = #end.wrapping_add(__grown);));
            }
            if self.record.step_of(sum.field) > step {
                let own = local("sum_at", sum.field);
                moves.extend(code!(if let __rt::Some((__start, _)) = &mut #own { *__start = __start.wrapping_add(__grown); }));
            }
        }
        moves
    }
}
