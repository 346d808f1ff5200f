//! What reading adds in [`Mode::Explain`]: calls that tell `__tree`, a `Recorder`, what is being read.
//!
//! In any other mode these add nothing.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::{Mode, RecordReader};
use crate::generate::local;
use crate::generate::site::Site;
use crate::model::Direction::Decode;
use crate::model::{Coding, Field, Run, RunMember};
use crate::syntax::types::TypeSyntax;

impl Mode {
    /// `statements`, if they have a recorder to talk to.
    pub(super) fn note(self, statements: TokenStream) -> Option<TokenStream> {
        (self == Self::Explain).then_some(statements)
    }

    /// `statements`, as a node with no value, which is left out if it is empty padding.
    pub(super) fn filling(self, role: TokenStream, name: &str, statements: TokenStream) -> TokenStream {
        let (open, close) = (
            self.note(code!(__tree.open(__rt::Role::#role, #name, "", __reader);)),
            self.note(code!(__tree.close(__reader);)),
        );
        code!(#open #statements #close)
    }
}

pub(super) fn type_name(ty: impl ToTokens) -> TokenStream {
    code!(__rt::type_name::<#ty>())
}

/// Says what a value means whose type need not implement `Inspect`.
fn describe_foreign(ty: &syn::Type, value: impl ToTokens) -> TokenStream {
    let label = debug_label(&value);
    let label = code!(if let __rt::Some(__label) = #label { __tree.set_label(__label); });
    match TypeSyntax::of(ty) {
        TypeSyntax::Number(_) | TypeSyntax::Bool => code!(__rt::Inspect::describe(&#value, __tree);),
        TypeSyntax::Text { .. } => code!({
            use __rt::Undescribed as _;
            if !__rt::Foreign(&#value).__describe(__tree) { #label }
        }),
        _ => label,
    }
}

fn debug_label(value: impl ToTokens) -> TokenStream {
    code!({
        use __rt::{DebugLabel as _, NoLabel as _};
        (&__rt::Foreign(&#value)).__label()
    })
}

impl RecordReader<'_> {
    /// Says that errors are about a field from here on.
    pub(super) fn about(&self, index: usize) -> Option<TokenStream> {
        let field = &self.record.fields[index];
        let (name, ty) = (field.name(), type_name(field.wire_type()));
        self.mode.note(code!(__tree.about(#name, #ty);))
    }

    /// A statement that binds `__wire` to `read`, which becomes the field's node.
    pub(super) fn wire(&self, field: &Field, read: &TokenStream) -> TokenStream {
        let (name, ty) = (field.name(), field.wire_type());
        let describe = match field.coding {
            _ if self.mode != Mode::Explain => return code!(let __wire = #read;),
            // It is a run of its own, whose member has a node.
            Coding::Bits { .. } => return code!(let __wire = #read;),
            Coding::Packed(_) | Coding::Text(_) => TokenStream::new(),
            _ if field.element().is_some() => TokenStream::new(),
            Coding::With(_) => describe_foreign(ty, code!(__wire)),
            _ => code!(<#ty as __rt::Inspect<'__de>>::describe(&__wire, __tree);),
        };
        let type_name = type_name(ty);
        code! {
            __tree.open(__rt::Role::Field, #name, #type_name, __reader);
            let __wire: #ty = #read;
            #describe
            __tree.close(__reader);
        }
    }

    /// The amount that `read` takes from a prefix of the type `ty`.
    pub(super) fn prefix(&self, field: &Field, ty: &syn::Type, read: TokenStream) -> TokenStream {
        let (name, ty) = (field.name(), type_name(ty));
        let explained = code!({
            __tree.open(__rt::Role::Prefix, #name, #ty, __reader);
            let __amount = #read;
            __tree.close_prefix(__reader, __amount);
            __amount
        });
        self.mode.note(explained).unwrap_or(read)
    }

    /// Shows what `via` made of a field, where that says more than the wire value.
    pub(super) fn converted(&self, index: usize) -> Option<TokenStream> {
        let field = &self.record.fields[index];
        let says_more = field.via.is_some()
            && field.conversion.constant().is_none()
            && !TypeSyntax::of(&field.value_type).is_list();
        let label = debug_label(local("field", index));
        self.mode.note(code!(__tree.set_converted(#label);)).filter(|_| says_more)
    }

    /// Gives a field that is computed from others a node with no bytes.
    pub(super) fn computed(&self, index: usize) -> Option<TokenStream> {
        let field = &self.record.fields[index];
        field.skip_value()?;
        let (name, ty) = (field.name(), type_name(&field.ty));
        let describe = describe_foreign(&field.ty, local("field", index));
        self.mode.note(
            code!(__tree.open(__rt::Role::Field, #name, #ty, __reader); #describe __tree.close(__reader);),
        )
    }

    /// Reads a run, and shows the fields before a cut in it.
    pub(super) fn explained_run(&self, step: usize, run: &Run) -> TokenStream {
        let (size, cut) = (run.size(), self.cut(step));
        let (start, end) = (code!(__group), code!(__group.wrapping_add(#size)));
        let members =
            self.inline_step(&self.record.steps[step], &code!(__rt::peek_run::<#size>(__reader)), &start);
        let read = code!(#members if __reader.skip(#size).is_err() { #cut; });
        let read = self.with_sums(step, &start..&end, &self.measures().around(step, &start..&end, read));
        code!(let __group = __reader.offset(); #read)
    }

    /// Fails if the input ends before a field of a run does, and marks what there is of it.
    pub(super) fn cut_before(&self, run: &Run, member: &RunMember) -> Option<TokenStream> {
        let bytes = self.layout.order.bytes_of(run.size(), member.first_bit, member.bits());
        let (about, cut, end) =
            (self.about(member.field), self.cut(self.record.step_of(member.field)), bytes.end);
        let (field, order) = (&self.record.fields[member.field], self.layout.order.at_run_time(Decode));
        let (name, ty) = (field.name(), type_name(field.wire_type()));
        let (first_bit, end_bit) = (member.first_bit as u64, (member.first_bit + member.bits()) as u64);
        self.mode.note(code! {
            #about
            if __reader.remaining().len() < #end {
                let __place = __rt::RunPlace { start: __reader.offset(), bytes: &__run, order: #order };
                __tree.open_cut_bits(#name, #ty, __place, #first_bit..#end_bit, __reader);
                #cut;
            }
        })
    }

    /// The wire value of a field of the run that was loaded, which becomes its node.
    pub(super) fn bit_field(
        &self,
        run: &Run,
        member: &RunMember,
        start: &TokenStream,
        site: &Site<'_>,
    ) -> TokenStream {
        let (field, value) = (&self.record.fields[member.field], self.run_member(run, member, start, site));
        let Some((element, width)) = field.bit_type().filter(|_| self.mode == Mode::Explain) else {
            return value;
        };
        let (name, ty, order) = (field.name(), field.wire_type(), self.layout.order.at_run_time(Decode));
        let (first, end) = (member.first_bit as u64, (member.first_bit + member.bits()) as u64);
        let (before, after) = match member.elements {
            Some(count) => {
                (code!(__tree.bit_elements::<#element>(__place, #first, #width, #count, __reader);), code!())
            }
            None => (
                code!(__tree.bit_parts::<#element>(__place, #first, #width);),
                code!(__tree.describe_bits::<#element>(__place, #first, #width, &__bits);),
            ),
        };
        let type_name = type_name(ty);
        code!({
            let __place = __rt::RunPlace { start: #start, bytes: &__run, order: #order };
            __tree.open_bits(__rt::Role::Field, #name, #type_name, __place, #first..#end);
            #before
            let __bits: #ty = #value;
            #after
            __tree.close(__reader);
            __bits
        })
    }
}
