//! Reading and writing one field of a view, with the code that `Decode` and `Encode` have for it.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};

use super::Views;
use crate::expr::{Mention, Scope};
use crate::generate::decode::{Mode, RecordReader};
use crate::generate::encode::RecordWriter;
use crate::generate::local;
use crate::generate::site::Site;
use crate::model::Direction::{self, Decode, Encode};
use crate::model::{Coding, Record, Run, RunMember, view};

/// The offset of a step.
pub fn start_of(step: usize) -> TokenStream {
    code!((const { Self::__VIEW.distance(0, 0, #step) }))
}

pub fn read_function(field: usize) -> Ident {
    local("view_read", field)
}

pub fn set_function(field: usize) -> Ident {
    local("view_set", field)
}

/// The fields that a field's expressions name, and those that theirs do.
pub fn named_by(record: &Record, index: usize, direction: Direction) -> BTreeSet<usize> {
    let mentions = |field: usize, direction| {
        record.fields[field]
            .expressions(direction)
            .flat_map(|expression| &expression.mentions)
            .map(|mention| mention.field)
    };
    let mut named: BTreeSet<usize> = mentions(index, direction).collect();
    // An expression names no later field, so one pass backwards finds them all.
    for field in (0..index).rev() {
        if named.contains(&field) {
            named.extend(mentions(field, Decode));
        }
    }
    named.remove(&index);
    named
}

impl Views<'_> {
    pub(super) fn field_functions(&self, record: &Record, index: usize) -> TokenStream {
        let field = &record.fields[index];
        let read = view::can_read(record, field).then(|| self.read(record, index));
        let set = field.has_accessors().then(|| self.set(record, index));
        code!(#read #set)
    }

    /// Binds a field to its value, from `__reader` or from the bytes of its run.
    fn bind_here(
        &self,
        record: &Record,
        index: usize,
        run_bytes: impl FnOnce(usize) -> TokenStream,
    ) -> TokenStream {
        let reader = RecordReader::new(self.layout, record, 0, Mode::Decode);
        let Some((run, member)) = record.run_of(index) else { return reader.field(index) };
        let (start, site) = (start_of(record.step_of(index)), self.member_site(record, run, member));
        let load = reader.load_run(run, &run_bytes(run.size()));
        let bind = reader.bind(index, &reader.run_member(run, member, &start, &site), &site);
        code!(#load #bind)
    }

    /// Binds the fields that the one at `index` names: to values for decoding, and to references for
    /// encoding. A setter has `__bytes` only up to its own step, and that step as `__run`.
    fn bind_named(&self, record: &Record, index: usize, direction: Direction) -> TokenStream {
        let named = named_by(record, index, direction);
        let bind = |&field: &usize| {
            let (name, read) = (local("field", field), read_function(field));
            let is_at_hand = record.step_of(field) == record.step_of(index)
                || matches!(record.fields[field].coding, Coding::Skip(_));
            if direction == Encode && is_at_hand {
                let bind = self.bind_here(record, field, |_| code!(__run));
                return code!(let __reader = __rt::view::reader(__bytes, __bytes.len(), __endian); #bind);
            }
            let value = Site::unnamed().attempt(code!(Self::#read(__bytes, __endian)));
            code!(let #name = #value;)
        };
        let borrowed = named.iter().filter(|_| direction == Encode).map(|field| local("field", *field));
        let values = named.iter().map(bind);
        code!(#(#values)* #(let #borrowed = &#borrowed;)*)
    }

    fn read(&self, record: &Record, index: usize) -> TokenStream {
        let (field, start) = (&record.fields[index], start_of(record.step_of(index)));
        let named = self.bind_named(record, index, Decode);
        let read =
            self.bind_here(record, index, |size| code!(__rt::copy_at::<0, #size>(__reader.remaining())));
        let (function, ty, value) = (read_function(index), &field.ty, local("field", index));
        code! {
            #[inline]
            fn #function(__bytes: &'__de [__rt::u8], __endian: __rt::Endian) -> __rt::Result<#ty, __rt::Error> {
                #named
                let (__context, __first_byte) = (&mut __rt::NoContext, 0_usize);
                let __reader = &mut __rt::view::reader(__bytes, #start, __endian);
                #read
                __rt::Ok(#value)
            }
        }
    }

    fn member_site<'r>(&self, record: &'r Record, run: &Run, member: &RunMember) -> Site<'r> {
        let start = start_of(record.step_of(member.field));
        let inside = self.layout.order.bytes_of(run.size(), member.first_bit, member.bits()).start;
        Site::new(Some(&record.fields[member.field].label), code!((#start + #inside)))
    }

    fn set(&self, record: &Record, index: usize) -> TokenStream {
        let (field, step) = (&record.fields[index], record.step_of(index));
        let named = self.bind_named(record, index, Encode);
        let (ty, value, start, bounds) =
            (&field.ty, local("field", index), start_of(step), self.setter_bounds(field));
        let writer = RecordWriter::new(self.layout, record, 0);
        let (body, helper) = match record.run_of(index) {
            Some((run, member)) => (self.set_member(&writer, record, run, member, &named), None),
            None => {
                let (write, statements, label) =
                    (local("view_write", index), writer.field(index), &field.label);
                let call = code!(|__writer| Self::#write(__bytes, __endian, #value, __writer));
                let body = code! {
                    let (__bytes, __place) = __rt::view::split(__bytes, #start, const { Self::__VIEW.part_size(#step) });
                    __rt::view::replace((__place, #start, __endian), #label, #call, #call)
                };
                let helper = code! {
                    #[inline]
                    fn #write<__O: __rt::Output>(__bytes: &'__de [__rt::u8], __endian: __rt::Endian, #value: &#ty, __writer: &mut __rt::Writer<__O>) -> __rt::Result<(), __rt::Error> where #(#bounds,)* {
                        #named
                        let (__context, __first_byte) = (&mut __rt::NoContext, 0_usize);
                        #statements
                        __rt::Ok(())
                    }
                };
                (body, Some(helper))
            }
        };
        let function = set_function(index);
        code! {
            #helper
            #[inline]
            fn #function(__bytes: &'__de mut [__rt::u8], __endian: __rt::Endian, #value: &#ty) -> __rt::Result<(), __rt::Error> where #(#bounds,)* {
                #body
            }
        }
    }

    /// Changes a copy of the run, so that an error leaves the bytes as they were.
    fn set_member(
        &self,
        writer: &RecordWriter<'_>,
        record: &Record,
        run: &Run,
        member: &RunMember,
        named: &TokenStream,
    ) -> TokenStream {
        let (field, site) = (&record.fields[member.field], self.member_site(record, run, member));
        let own = writer.place(&Mention::whole(member.field));
        let check = field.check.as_ref().map(|check| site.check(writer, check, own, None));
        let (value, start) = (writer.wire_value(member.field, &site), start_of(record.step_of(member.field)));
        let (first_bit, width, size) = (member.first_bit as u64, member.width, run.size());
        let place = code!(#first_bit, #width, __order);
        let write = if member.elements.is_some() {
            site.attempt(code!(__rt::write_elements(&mut __run, #start, #place, &#value)))
        } else {
            let bits = site.attempt(code!(__rt::EncodeBits::to_bits(&#value, #width)));
            code!(__rt::write_field(&mut __run, #place, #bits))
        };
        let high_first = self.layout.order.high_first();
        code! {
            let __order = __rt::Order::new(__endian, #high_first);
            let (__bytes, __place) = __rt::view::split(__bytes, #start, #size);
            let mut __run = __rt::copy_at::<0, #size>(__place);
            { #named #check }

            #write;
            __rt::set_bytes_at(__place, 0, &__run);
            __rt::Ok(())
        }
    }
}
