//! The hidden items of a bit-stream struct's views, whose fields lie at fixed bits.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};

use super::Views;
use super::fields::{named_by, read_function, set_function};
use crate::generate::bitstream::shape;
use crate::generate::decode::{Mode, RecordReader};
use crate::generate::encode::RecordWriter;
use crate::generate::local;
use crate::generate::site::Site;
use crate::model::Direction::{Decode, Encode};
use crate::model::{Amount, Coding, Filler, Record, Step, view};
use crate::syntax::has_name;
use crate::syntax::types::{ListKind, TypeSyntax};

fn start_of(step: usize) -> TokenStream {
    code!((const { Self::__VIEW.start(#step) }))
}

/// Binds `__reader` to a cursor over `__bytes`, at a step.
fn reader_at(step: usize) -> TokenStream {
    let (start, wrap) = (start_of(step), Decode.wrap_bits());
    code! {
        let __whole = &mut __rt::view::reader(__bytes, (#start / 8) as __rt::usize, __endian);
        let __bits = &mut __rt::stream_view::input(__whole, #start);
        #wrap
    }
}

/// What a field's code expects beside its cursor.
fn surroundings() -> TokenStream {
    code!(let (__context, __first_byte) = (&mut __rt::NoContext, __rt::stream_view::offset(0));)
}

/// `tokens`, for input of the lifetime `'__any`.
fn for_any_input(tokens: TokenStream) -> TokenStream {
    let rename = |token| match token {
        TokenTree::Ident(name) if name == "__de" => Ident::new("__any", name.span()).into(),
        TokenTree::Group(group) => {
            let mut renamed = Group::new(group.delimiter(), for_any_input(group.stream()));
            renamed.set_span(group.span());
            renamed.into()
        }
        other => other,
    };
    tokens.into_iter().map(rename).collect()
}

impl Views<'_> {
    /// The places of the steps, and the functions that check the bytes and that read and write each field.
    pub(super) fn stream_items(&self, record: &Record) -> TokenStream {
        let header = self.layout.inherent_header(true, &self.layout.predicates(Decode));
        let (count, endian) = (record.steps.len(), self.layout.stream_endian());
        let steps = (0..count).map(|step| self.stream_step(record, step));
        let mut places = code!(__rt::stream_view::Places::of(#endian, [#(#steps),*]));
        if let Some(index) = record.fields.iter().position(|field| field.may_end_view) {
            let (first, step) = (record.steps_of(index).start, record.step_of(index));
            places = code!(#places.without_fillers(#first, #step));
        }
        let label = |step: &Step| step.owner().map_or(&record.label, |owner| &record.fields[owner].label);
        let magics = record.steps.iter().enumerate().filter_map(|(index, step)| {
            let Step::Filler(Filler::Magic(magic), _) = step else { return None };
            let (reader, bytes) = (reader_at(index), magic.bytes(Decode));
            let site = Site::within(self.layout, Some(label(step)), code!(__start));
            let read = site.attempt(code!(match #bytes { __magic => __reader.magic(__magic) }));
            Some(code!(if const { Self::__VIEW.covers(#index) } { #reader let __start = __reader.offset(); #read; }))
        });
        let labels = record.steps.iter().map(label);
        let functions = record.fields.iter().enumerate().map(|(index, field)| {
            let read = view::can_read(record, field).then(|| self.read_in_stream(record, index));
            let set = field.has_accessors().then(|| self.set_in_stream(record, index));
            code!(#read #set)
        });
        code! {
            #[allow(dead_code)]
            #header {
                const __VIEW: __rt::stream_view::Places<#count> = {
                    let __places = #places;
                    ::core::assert!(!__places.is_off_byte, "a field of whole bytes starts inside a byte: put `#[align_before(1)]` on it");
                    ::core::assert!(!__places.mixes_orders, "a bit stream holds a type of the other bit order: give both the same `endian`");
                    __places
                };

                #[inline]
                fn __view_check(__bytes: &[__rt::u8], __endian: __rt::Endian) -> __rt::Result<__rt::usize, __rt::Error> {
                    let __size = const { Self::__VIEW.min_size() };
                    if __bytes.len() < __size {
                        return __rt::Err(Self::__VIEW.cut(__bytes, [#(#labels),*]));
                    }
                    #(#magics)*
                    __rt::Ok(__size)
                }

                #(#functions)*
            }
        }
    }

    fn stream_step(&self, record: &Record, step: usize) -> TokenStream {
        let mut shape = shape::of_step(self.layout, record, step);
        match &record.steps[step] {
            Step::Filler(Filler::Align(size), _) => {
                if let Some(size) = size.as_constant() {
                    return code!(__rt::stream_view::Step::Align(#size));
                }
            }
            &Step::Field(index) => {
                let field = &record.fields[index];
                let element = match field.type_syntax() {
                    TypeSyntax::List(ListKind::Owned, element) => Some(code!(#element)),
                    TypeSyntax::Text { borrows: false } => Some(code!(__rt::u8)),
                    _ => None,
                };
                let is_list = matches!(field.coding, Coding::Plain) && field.region.is_none();
                let len = field.len().and_then(Amount::expression).and_then(|len| len.as_constant());
                if field.at.is_some() {
                    shape = code!(__rt::bits::BitShape::fixed(0));
                } else if let Some((element, len)) =
                    element.zip(len).filter(|_| is_list && field.is_unconditional())
                {
                    let of = Decode.of(element);
                    shape =
                        code!(__rt::stream_view::counted(#shape, #of::__FACTS.bits.sized(&#of::SHAPE), #len));
                }
            }
            _ => {}
        }
        code!(__rt::stream_view::Step::Bits(#shape))
    }

    /// Whether a field's value can be read from bytes that are borrowed only for that.
    fn is_detached(&self, record: &Record, index: usize) -> bool {
        let is_parameter = |name: &Ident| {
            let generics = &self.layout.generics;
            name == "Self"
                || name == "static"
                || generics.type_params().any(|parameter| parameter.ident == *name)
                || generics.lifetimes().any(|parameter| parameter.lifetime.ident == *name)
        };
        named_by(record, index, Decode).into_iter().chain([index]).all(|index| {
            let (ty, wire) = (&record.fields[index].ty, record.fields[index].wire_type());
            !has_name(code!(#ty #wire), &is_parameter)
        })
    }

    fn read_in_stream(&self, record: &Record, index: usize) -> TokenStream {
        let named = named_by(record, index, Decode).into_iter().map(bind);
        let (function, ty, value) = (read_function(index), &record.fields[index].ty, local("field", index));
        let (surroundings, reader) = (surroundings(), reader_at(record.step_of(index)));
        let read = RecordReader::new(self.layout, record, 0, Mode::Decode).field(index);
        let rest = code! {
            (__bytes: &'__de [__rt::u8], __endian: __rt::Endian) -> __rt::Result<#ty, __rt::Error> {
                #(#named)*
                #surroundings
                #reader
                #read
                __rt::Ok(#value)
            }
        };
        let rest = if self.is_detached(record, index) { for_any_input(code!(<'__de> #rest)) } else { rest };
        code!(#[inline] fn #function #rest)
    }

    /// The fields that it names may share its first byte, so they are read before that is lent for writing.
    /// One that may borrow is read from the bytes before it.
    fn set_in_stream(&self, record: &Record, index: usize) -> TokenStream {
        let (field, step) = (&record.fields[index], record.step_of(index));
        let mut named = Vec::from_iter(named_by(record, index, Encode));
        // Encoding works out a skipped field where it is named.
        named.retain(|field| !matches!(record.fields[*field].coding, Coding::Skip(_)));
        let (early, late): (Vec<usize>, Vec<usize>) =
            named.iter().partition(|field| self.is_detached(record, **field));
        let early = early.into_iter().map(bind);
        let late = late.into_iter().map(|other| {
            let (bind, other_step, name) = (bind(other), record.step_of(other), field.name());
            let message = format!(
                "`{name}` starts in the last byte of `{}`, which it names and which may borrow that byte: put `#[view_end]` on `{name}`",
                record.fields[other].name()
            );
            code! {
                const {
                    let __is_apart = Self::__VIEW.end(#other_step) <= Self::__VIEW.start(#step) / 8 * 8;
                    ::core::assert!(__is_apart || !Self::__VIEW.covers(#step), #message);
                }
                #bind
            }
        });
        named.push(index);
        let names: Vec<_> = named.iter().map(|field| local("field", *field)).collect();
        let types = named.iter().map(|field| &record.fields[*field].ty);
        let (function, write, value) =
            (set_function(index), local("view_write", index), local("field", index));
        let (ty, label, bounds) = (&field.ty, &field.label, self.setter_bounds(field));
        let (surroundings, wrap) = (surroundings(), Encode.wrap_bits());
        let statements = RecordWriter::new(self.layout, record, 0).field(index);
        let call = code!(|__bits| Self::#write(#(&#names,)* __bits));
        code! {
            #[inline]
            fn #write<__O: __rt::Output>(#(#names: &#types,)* __bits: &mut __rt::bits::BitWriter<'_, __O>) -> __rt::Result<(), __rt::Error> where #(#bounds,)* {
                #surroundings
                #wrap
                #statements
                __rt::Ok(())
            }

            #[inline]
            fn #function(__bytes: &'__de mut [__rt::u8], __endian: __rt::Endian, #value: &#ty) -> __rt::Result<(), __rt::Error> where #(#bounds,)* {
                #(#early)*
                let (__start, __end) = const { (Self::__VIEW.start(#step), Self::__VIEW.end(#step)) };
                let (__first, __last) = ((__start / 8) as __rt::usize, __end.div_ceil(8) as __rt::usize);
                let (__bytes, __place) = __rt::view::split(__bytes, __first, __last.saturating_sub(__first));
                #(#late)*
                __rt::stream_view::replace((__place, __start, __end, __endian), #label, #call, #call)
            }
        }
    }
}

/// Binds a field to its value in `__bytes`.
fn bind(field: usize) -> TokenStream {
    let (name, read) = (local("field", field), read_function(field));
    let value = Site::unnamed().attempt(code!(Self::#read(&*__bytes, __endian)));
    code!(let #name = #value;)
}
