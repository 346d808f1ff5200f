//! Blanks: room that is left for a field which is solved after it, and filled in at the end.

use proc_macro2::TokenStream;

use super::RecordWriter;
use crate::generate::{checksums, facts, local};
use crate::model::Direction::Encode;
use crate::model::{Step, Timing};

impl RecordWriter<'_> {
    /// Whether a late field is a nested type, which may do more than write its bytes.
    fn may_need_guess(&self, index: usize) -> bool {
        let (field, mut solves) = (&self.record.fields[index], self.record.plan.solves.iter());
        let is_holder = |solve: &crate::model::Solve| {
            solve.unknown.field == index
                && solve.timing == Timing::Late
                && (field.via.is_some() || !solve.unknown.members.is_empty())
        };
        field.is_nested() && solves.any(is_holder)
    }

    /// A constant: whether a blank will not do, because what follows it must see the context that the
    /// field leaves, or its echo. The late fields are then guessed, as early sizes are.
    pub(super) fn needs_guesses(&self) -> Option<TokenStream> {
        let holders = (0..self.record.fields.len()).filter(|&index| self.may_need_guess(index));
        let needs: Vec<_> = holders.map(|index| {
            let (field, mode) = (&self.record.fields[index], self.mode());
            let (of, facts, may_look_stale) = (Encode.of(field.wire_type()), facts::of_type(Encode, field), self.may_look_stale(index));
            code!(<#of::Context as __rt::Context>::STATEFUL || #may_look_stale || <#mode as __rt::Mode>::ECHOES && #facts.may_differ(&[&[]]))
        }).collect();
        (!needs.is_empty()).then(|| code!(const { #(#needs)||* }))
    }

    /// Leaves room for a field that is solved later, and is not inline.
    pub(super) fn leave_slot(&self, index: usize) -> TokenStream {
        let (field, step) = (&self.record.fields[index], self.record.step_of(index));
        let (blank, slot, ty) = (local("blank", step), local("slot", step), field.wire_type());
        let site = self.site(Some(index), &blank);
        let reserve = site.attempt(code!(__rt::Slot::for_field::<#ty, _>(__writer)));
        let reserve = Encode.in_order(field.own_endian(self, &site), code!(let __slot = #reserve;));
        let after_value = self.after_value(index, &code!(#blank));
        let mut leave = code!({ #reserve #after_value __rt::Some(__slot) });
        if let Some(needs_guesses) = self.needs_guesses().filter(|_| self.may_need_guess(index)) {
            let (enter, write) =
                (site.attempt(code!(__rt::Rewrite::enter(__writer, true))), self.field(index));
            leave = code!(if #needs_guesses { let __rewrite = #enter; #write __rewrite.leave(__writer); __rt::None } else #leave);
        }
        code!(let #blank = __writer.offset(); let #slot = #leave;)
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
                    let (site, slot, own) =
                        (self.site(Some(*field), &blank), local("slot", index), &self.record.fields[*field]);
                    let (value, context) = (
                        self.wire_value(*field, &site),
                        own.context_argument(Encode, Some(own.wire_type()), self, &site),
                    );
                    let (fill, moves) = (
                        site.attempt(code!(__slot.fill(__writer, &#value, #context))),
                        self.move_sums(index),
                    );
                    slots.extend(code!(if let __rt::Some(__slot) = #slot { let __grown = #fill; #moves }));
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
        let behind = (0..self.record.fields.len()).filter(|&field| self.record.step_of(field) > step);
        let places = behind
            .filter(|&field| checksums::covered(self.record, field).is_some())
            .map(|field| local("place", field));
        let mut moves = code!(#(#places = #places.wrapping_add(__grown);)*);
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
