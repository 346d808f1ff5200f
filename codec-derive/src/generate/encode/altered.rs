//! Letting expressions see a field that its conversion may alter as decoding will.

use proc_macro2::TokenStream;

use super::RecordWriter;
use super::bitstream::joined_may_be_stale;
use super::echo::copy_bits;
use crate::expr::Mention;
use crate::generate::local;
use crate::model::Direction::Encode;

impl RecordWriter<'_> {
    /// The value of a scaled field, on its step. One that has none is refused where it is written.
    pub(super) fn rounded(&self, index: usize) -> TokenStream {
        let (field, held) = (&self.record.fields[index], self.held(&Mention::whole(index)));
        let (rounded, held) = match self.own.get() == Some(index) {
            true => (field.read_back_present(&code!(__own)), code!(*__own)),
            false => (field.read_back(&code!(&#held)), held),
        };
        code!(#rounded.unwrap_or(#held))
    }

    /// Whether a field has been through its functions beforehand, since expressions may borrow from it.
    /// One that is solved whole is a number or tag, which encoding compares with what would be read back.
    /// A bit stream in a run is read back too, since it may calculate a member that was set, or from one.
    pub(super) fn is_read_back(&self, index: usize) -> bool {
        let mut mentions = self.record.expressions(Encode).flat_map(|expression| &expression.mentions);
        let field = &self.record.fields[index];
        let may_change = match self.sets_member(index) || field.calc.is_some() {
            true => field.conversion.has_functions() || field.may_be_joined(),
            false => field.conversion.has_functions() && !self.record.plan.computes(index),
        };
        self.read_by_holder.contains(&index)
            || may_change && !self.observed.is_empty() && mentions.any(|mention| mention.field == index)
    }

    /// Whether a solve or a flag sets a field inside this one.
    fn sets_member(&self, index: usize) -> bool {
        let flags = self.record.fields.iter().filter_map(|field| Some(&field.flag.as_ref()?.target));
        let mut targets = self.record.plan.solves.iter().map(|solve| &solve.unknown).chain(flags);
        self.record.level.is_none()
            && !self.record.plan.has_table(index)
            && targets.any(|target| target.field == index && !target.members.is_empty())
    }

    /// Sets `__read_back_n` from what is now written, if the field has one.
    pub(super) fn read_back_again(&self, index: usize) -> Option<TokenStream> {
        self.is_read_back(index).then(|| {
            let (name, held) = (local("read_back", index), self.held(&Mention::whole(index)));
            let (field, held) = (&self.record.fields[index], code!(&#held));
            let value = match joined_may_be_stale(field) {
                Some(may_be_stale) => {
                    let copy = copy_bits(field, &held);
                    code!(if #may_be_stale { #copy } else { __rt::None })
                }
                None => field.read_back(&held),
            };
            code!(#name = #value;)
        })
    }

    /// Declares `__read_back_n` for those fields.
    pub(super) fn declare_read_backs(&self) -> TokenStream {
        let own = (0..self.record.fields.len()).filter(|index| self.record.binds(*index));
        own.filter_map(|index| self.read_back_again(index)).map(|assign| code!(let mut #assign)).collect()
    }

    /// The place of a whole field, with what was read back if there is that.
    pub(super) fn held_or_read_back(&self, index: usize) -> TokenStream {
        let (held, name) = (self.held(&Mention::whole(index)), local("read_back", index));
        if self.is_read_back(index) { code!((*__rt::seen(&#name, &#held))) } else { held }
    }

    /// Whether a conversion may have altered its field. That is worked out only if an expression is watching.
    pub(super) fn conversions_differ(&self) -> Option<TokenStream> {
        let fields = self.record.fields.iter().enumerate();
        let tests: Vec<_> = fields
            .filter(|(index, field)| field.conversion.may_alter() && self.record.binds(*index))
            .map(|(index, field)| {
                let (ty, held) = (&field.ty, self.held(&Mention::whole(index)));
                let back = field.read_back(&code!(&#held));
                code!(#back.is_some_and(|__back| !(&__rt::Probe::<#ty>::NEW).__comparer()(&__back, &#held)))
            })
            .collect();
        (!tests.is_empty()).then(|| code!((!__rt::Watch::is_on(__writer) #(|| #tests)*)))
    }
}
