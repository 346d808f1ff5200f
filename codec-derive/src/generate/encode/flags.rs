//! Setting the flags of `when(.., computed)`, and what a hidden field holds until it is worked out.

use proc_macro2::TokenStream;

use super::RecordWriter;
use crate::expr::{FlagTest, Mention, Scope};
use crate::generate::local;
use crate::model::{Field, Record};
use crate::syntax::spans::UserSpan;
use crate::syntax::types::TypeSyntax;

impl RecordWriter<'_> {
    /// Sets every flag, and binds `__flags_differ`. If two disagree, the `when` of the first then fails.
    pub(super) fn set_flags(&self, start_of: &dyn Fn(usize) -> TokenStream) -> Option<TokenStream> {
        let set = |(index, field): (usize, &Field)| {
            let (flag, condition) = (field.flag.as_ref()?, field.condition()?);
            let (target, own, name) = (self.held(&flag.target), local("field", index), field.name());
            let (site, is_negated) =
                (self.site(Some(flag.target.field), start_of(flag.target.field)), flag.is_negated);
            let invalid = condition.source();
            let invalid = site.fail(code!(__rt::invalid(#invalid)));
            let span = UserSpan::of(&condition.written);
            let differs = match &flag.test {
                FlagTest::Bool => span.around(code!(__rt::set_flag(&mut #target, __is_set))),
                FlagTest::Mask(mask) => {
                    let mask = self.integer(mask).or_else(invalid);
                    let set = site
                        .attempt(span.around(code!(__rt::set_bits(&mut #target, __mask, __is_set, #name))));
                    code!({ let __mask = #mask; #set })
                }
                FlagTest::Contains(flags) => {
                    let flags = site.value(self, flags);
                    // Only a change is made, since clearing several flags may lose one that was set.
                    code!({ let __differs = #target.contains(#flags) != __is_set; if __differs { #target.set(#flags, __is_set); } __differs })
                }
            };
            let is_visible = !self.record.fields[flag.target.field].is_hidden();
            let set = code!(let __is_set = #own.is_some() != #is_negated; __flags_differ |= #differs && #is_visible;);
            Some(self.unless_stored(&flag.target, set))
        };
        let sets = self.record.fields.iter().enumerate().filter_map(set);
        (!self.record.plan.flags.is_empty()).then(|| code!(let mut __flags_differ = false; #(#sets)*))
    }
}

/// The value that a hidden field starts from, if it needs one.
pub fn placeholder(record: &Record, index: usize) -> Option<TokenStream> {
    let ty = &record.fields[index].ty;
    let mut flags = record.fields.iter().filter_map(|field| field.flag.as_ref());
    // A set of flags need not have a default.
    let value = match flags
        .any(|flag| flag.target == Mention::whole(index) && matches!(flag.test, FlagTest::Contains(_)))
    {
        true => code!(<#ty>::empty()),
        false => any_value(ty),
    };
    (!record.starts_empty(index)).then(|| UserSpan::of(ty).around(value))
}

/// An array has a `Default` only up to 32 elements.
fn any_value(ty: &syn::Type) -> TokenStream {
    let TypeSyntax::Array(entry, _) = TypeSyntax::of(ty) else {
        return code!(<#ty as __rt::Placeholder>::value());
    };
    let entry = any_value(entry);
    code!(::core::convert::identity::<#ty>(::core::array::from_fn(|_| #entry)))
}
