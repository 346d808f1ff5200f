//! Reading numbers, bit runs, magic and padding from bytes that were bounds-checked together.

use std::ops::Range;

use proc_macro2::TokenStream;

use super::{Mode, RecordReader};
use crate::generate::runs::{self, Word};
use crate::generate::site::Site;
use crate::model::Direction::Decode;
use crate::model::{Filler, Primitive, Run, RunMember, Step};
use crate::syntax::types::{NumberKind, TypeSyntax};

impl RecordReader<'_> {
    pub(super) fn inline_group(&self, group: Range<usize>) -> TokenStream {
        let (mut statements, mut at) = (TokenStream::new(), 0_usize);
        for index in group.clone() {
            let step = &self.record.steps[index];
            let size = self.record.inline_size(step).unwrap_or(0);
            let is_array = matches!(step, Step::Field(field) if matches!(self.record.fields[*field].primitive(), Some(Primitive::Bytes(_))));
            let bytes = if is_array {
                code!((*__rt::bytes_at::<#at, #size>(__bytes)))
            } else {
                code!(__rt::copy_at::<#at, #size>(__bytes))
            };
            let next = at + size;
            let (start, end) = (code!(__group.wrapping_add(#at)), code!(__group.wrapping_add(#next)));
            let body = self.measures().around(index, &start..&end, self.inline_step(step, &bytes, &start));
            statements.extend(self.with_sums(index, &start..&end, &body));
            at = next;
        }
        let cut = self.cut(group.start);
        code! {
            let __group = __reader.offset();
            let __rt::Some(__bytes) = __rt::take::<#at>(__reader) else { #cut };
            #statements
        }
    }

    pub(super) fn inline_step(&self, step: &Step, bytes: &TokenStream, start: &TokenStream) -> TokenStream {
        match step {
            Step::Filler(Filler::Magic(magic), owner) if self.mode == Mode::Decode => {
                let magic = magic.bytes(Decode);
                let differs = self.site(*owner, start.clone()).fail(code!(__rt::bad_magic(&#bytes, #magic)));
                code!(if !__rt::is_magic(&#bytes, #magic) { #differs; })
            }
            Step::Field(index) if self.needed[*index] => {
                let field = &self.record.fields[*index];
                let value = match field.primitive() {
                    Some(Primitive::Number(_)) => {
                        runs::from_bytes(field.wire_type(), bytes, field.fixed_order(self.layout))
                    }
                    _ => bytes.clone(),
                };
                self.bind(*index, &value, &self.site(Some(*index), start.clone()))
            }
            Step::Run(run) if run.members.iter().any(|member| self.needed[member.field]) => {
                let load = self.load_run(run, bytes);
                let members = run.members.iter().filter(|member| self.needed[member.field]).map(|member| {
                    let inside =
                        self.layout.order.bytes_of(run.size(), member.first_bit, member.bits()).start;
                    let site = self.site(Some(member.field), code!(#start.wrapping_add(#inside)));
                    let cut = self.cut_before(run, member);
                    let bind = self.bind(member.field, &self.bit_field(run, member, start, &site), &site);
                    code!(#cut #bind)
                });
                code!(#load #(#members)*)
            }
            _ => TokenStream::new(),
        }
    }

    /// Binds `__run` to a run's bytes, and `__word` to its integer.
    pub fn load_run(&self, run: &Run, bytes: &TokenStream) -> TokenStream {
        let word = Word::new(run, self.layout.order, Decode).map(|word| word.load(&code!(__run))).into_iter();
        code!(let __run = #bytes; #(let __word = #word;)*)
    }

    /// The wire value of one field of the run that was loaded, which lies at `start`.
    pub fn run_member(
        &self,
        run: &Run,
        member: &RunMember,
        start: &TokenStream,
        site: &Site<'_>,
    ) -> TokenStream {
        let (ty, width) = (self.record.fields[member.field].wire_type(), member.width);
        let (first_bit, order) = (member.first_bit as u64, self.layout.order.at_run_time(Decode));
        if member.elements.is_some() {
            return site.attempt(code!(__rt::read_elements(&__run, #start, #first_bit, #width, #order)));
        }
        let bits = match Word::new(run, self.layout.order, Decode) {
            Some(word) => {
                let (shift, mask) = (word.shift(member.first_bit, width), Word::mask(width));
                code!(((__word >> #shift) & #mask))
            }
            None => code!(__rt::read_field(&__run, #first_bit, #width, #order)),
        };
        match TypeSyntax::of(ty) {
            TypeSyntax::Number(number) if number.kind == NumberKind::Unsigned => code!((#bits as #ty)),
            TypeSyntax::Bool if width == 1 => code!((#bits != 0)),
            _ => site.attempt(code!(<#ty as __rt::DecodeBits>::from_bits(#bits as __rt::u128, #width))),
        }
    }
}
