//! Letting expressions see a field that its conversion may alter as decoding will.

use proc_macro2::TokenStream;

use super::RecordWriter;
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
    /// A computed field is a number or tag, which encoding compares with what would be read back.
    pub(super) fn is_read_back(&self, index: usize) -> bool {
        let mut mentions = self.record.expressions(Encode).flat_map(|expression| &expression.mentions);
        self.record.fields[index].conversion.has_functions()
            && !self.observed.is_empty()
            && !self.record.plan.computes(index)
            && mentions.any(|mention| mention.field == index)
    }

    /// Declares `__read_back_n` for those fields.
    pub(super) fn declare_read_backs(&self) -> TokenStream {
        let declare = |index: usize| {
            let (name, held) = (local("read_back", index), local("field", index));
            let value = self.record.fields[index].read_back(&code!(#held));
            code!(let #name = #value;)
        };
        (0..self.record.fields.len()).filter(|index| self.is_read_back(*index)).map(declare).collect()
    }

    /// The place of a whole field, with what was read back if there is that.
    pub(super) fn held_or_read_back(&self, index: usize) -> TokenStream {
        let (held, name) = (self.held(&Mention::whole(index)), local("read_back", index));
        if self.is_read_back(index) { code!((*__rt::seen(&#name, &#held))) } else { held }
    }

    /// Whether a conversion may have altered its field. That is worked out only if an expression is watching.
    pub(super) fn conversions_differ(&self) -> Option<TokenStream> {
        let fields = self.record.fields.iter().enumerate().filter(|(_, field)| field.conversion.may_alter());
        let tests: Vec<_> = fields
            .map(|(index, field)| {
                let (ty, held) = (&field.ty, self.held(&Mention::whole(index)));
                let back = field.read_back(&code!(&#held));
                code!(#back.is_some_and(|__back| !(&__rt::Probe::<#ty>::NEW).__comparer()(&__back, &#held)))
            })
            .collect();
        (!tests.is_empty()).then(|| code!((!__rt::Watch::is_on(__writer) #(|| #tests)*)))
    }
}
