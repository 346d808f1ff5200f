//! Writing numbers, bit runs, magic and padding as one block of bytes.

use std::ops::Range;

use proc_macro2::TokenStream;

use super::RecordWriter;
use crate::expr::Mention;
use crate::generate::local;
use crate::generate::runs::{self, Word};
use crate::generate::site::Site;
use crate::model::Direction::Encode;
use crate::model::{Body, Filler, Primitive, Run, Step};
use crate::syntax::types::{NumberKind, TypeSyntax};

impl RecordWriter<'_> {
    pub(super) fn inline_group(&self, group: Range<usize>) -> TokenStream {
        let (mut statements, mut at) = (TokenStream::new(), 0_usize);
        for index in group.clone() {
            let step = &self.record.steps[index];
            let next = at + self.record.inline_size(step).unwrap_or(0);
            let (start, end) = (code!(__group.wrapping_add(#at)), code!(__group.wrapping_add(#next)));
            let mut body = match self.is_blank(step) {
                true => {
                    let blank = local("blank", index);
                    code!(let #blank = #start;)
                }
                false => self
                    .inline_bytes(step, &start)
                    .map(|bytes| code!(__rt::set_bytes_at(&mut __bytes, #at, &#bytes);))
                    .unwrap_or_default(),
            };
            body.extend(self.members(step, &start).map(|(field, start)| self.after_value(field, &start)));
            statements.extend(self.with_sums(
                index,
                &start..&end,
                &self.with_calcs(index, &start..&end, &body),
            ));
            at = next;
        }
        let overflow = self.overflow(group.start);
        code! {
            let __group = __writer.offset();
            let mut __bytes = [0_u8; #at];
            #statements
            if !__rt::put(__writer, &__bytes) { #overflow; }
        }
    }

    /// Whether a step holds a field that is solved only later.
    pub(super) fn is_blank(&self, step: &Step) -> bool {
        let (is_late, tag) = (|field| self.record.plan.is_late(field), self.record.tag_field());
        let holds_tag = matches!(step, Step::Run(run) if run.tag_bits > 0);
        self.members(step, &TokenStream::new()).any(|(field, _)| is_late(field) && Some(field) != tag)
            || holds_tag && tag.is_some_and(is_late)
    }

    /// The fields whose values are in a step that lies at `start`, and where each starts.
    pub(super) fn members(
        &self,
        step: &Step,
        start: &TokenStream,
    ) -> impl Iterator<Item = (usize, TokenStream)> + use<> {
        let members = match step {
            Step::Filler(..) => Vec::new(),
            Step::Field(field) => vec![(*field, start.clone())],
            Step::Run(run) => self.run_starts(run, start),
        };
        members.into_iter()
    }

    fn run_starts(&self, run: &Run, start: &TokenStream) -> Vec<(usize, TokenStream)> {
        let start_of = |member: &crate::model::RunMember| {
            let inside = self.layout.order.bytes_of(run.size(), member.first_bit, member.bits()).start;
            (member.field, code!(#start.wrapping_add(#inside)))
        };
        run.members.iter().map(start_of).collect()
    }

    /// The bytes of a step that lies at `start`, unless they are zeros.
    pub(super) fn inline_bytes(&self, step: &Step, start: &TokenStream) -> Option<TokenStream> {
        match step {
            Step::Filler(Filler::Magic(magic), _) => {
                let bytes = magic.bytes(Encode);
                Some(code!(*#bytes))
            }
            Step::Filler(..) => None,
            Step::Run(run) => Some(self.run_bytes(run, start, |field, site| self.wire_value(field, site))),
            Step::Field(index) => {
                let (field, value) =
                    (&self.record.fields[*index], self.wire_value(*index, &self.site(Some(*index), start)));
                Some(match field.primitive() {
                    Some(Primitive::Number(_)) => {
                        runs::to_bytes(field.wire_type(), &value, field.fixed_order(self.layout))
                    }
                    _ => value,
                })
            }
        }
    }

    /// A field that is always present, converted by its `via`.
    pub fn wire_value(&self, index: usize, site: &Site<'_>) -> TokenStream {
        self.wire_value_in(index, self.record.fields[index].literal_width(), site)
    }

    /// The same, for a bit field of that `width`.
    pub(super) fn wire_value_in(
        &self,
        index: usize,
        width: Option<TokenStream>,
        site: &Site<'_>,
    ) -> TokenStream {
        let (field, value) = (&self.record.fields[index], self.held(&Mention::whole(index)));
        if field.via.is_some() { site.attempt(field.encoded(&code!(&#value), width)) } else { value }
    }

    /// The bytes of a run at `start`, whose fields' wire values `value` gives.
    pub(super) fn run_bytes(
        &self,
        run: &Run,
        start: &TokenStream,
        value: impl Fn(usize, &Site<'_>) -> TokenStream,
    ) -> TokenStream {
        let (word, order, size) =
            (Word::new(run, self.layout.order, Encode), self.layout.order.at_run_time(Encode), run.size());
        let (mut in_word, mut in_bytes) = (TokenStream::new(), TokenStream::new());
        let mut place = |bits: TokenStream, first_bit: usize, width: u32| match &word {
            Some(word) => {
                let (ty, shift) = (word.ty(), word.shift(first_bit, width));
                in_word.extend(code!(| ((#bits as #ty) << #shift)));
            }
            None => {
                let first_bit = first_bit as u64;
                in_bytes.extend(
                    code!(__rt::write_field(&mut __run, #first_bit, #width, #order, #bits as __rt::u128);),
                );
            }
        };
        if let (Body::Enum(_), width @ 1..) = (&self.layout.body, run.tag_bits as u32) {
            place(self.site(None, start).attempt(code!(__rt::EncodeBits::to_bits(&__tag, #width))), 0, width);
        }
        let mut arrays = TokenStream::new();
        for (member, (_, own_start)) in run.members.iter().zip(self.run_starts(run, start)) {
            let (ty, width, site) = (
                self.record.fields[member.field].wire_type(),
                member.width,
                self.site(Some(member.field), own_start),
            );
            let value = value(member.field, &site);
            match TypeSyntax::of(ty) {
                _ if member.elements.is_some() => {
                    let first_bit = member.first_bit as u64;
                    let write = site.attempt(
                        code!(__rt::write_elements(&mut __run, #start, #first_bit, #width, #order, &#value)),
                    );
                    arrays.extend(code!(#write;));
                }
                TypeSyntax::Bool => place(value, member.first_bit, width),
                TypeSyntax::Number(number) if number.kind == NumberKind::Unsigned && width < 128 => {
                    let (most, too_wide) = (
                        Word::mask(width),
                        site.fail_in_one(&code!(field_too_wide::<#width>), &code!(__bits)),
                    );
                    place(
                        code!((match #value { __bits if __bits as __rt::u128 <= #most => __bits, __bits => #too_wide })),
                        member.first_bit,
                        width,
                    );
                }
                _ => place(
                    site.attempt(code!(<#ty as __rt::EncodeBits>::to_bits(&#value, #width))),
                    member.first_bit,
                    width,
                ),
            }
        }
        let bytes = word.as_ref().map_or_else(|| code!([0_u8; #size]), |word| word.store(&code!(__word)));
        let word = word.as_ref().map(Word::ty).into_iter();
        code!({ #(let __word: #word = 0 #in_word;)* let mut __run = #bytes; #in_bytes #arrays __run })
    }
}
