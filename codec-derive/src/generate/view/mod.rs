//! `#[derive(View)]`: two types over a struct's bytes, and the functions that make them.
//!
//! The work is done by hidden functions of the struct itself, where its lifetimes and `Self` mean
//! what they do in its attributes. The views' methods only call these.

mod bitstream;
mod fields;
mod methods;
mod names;

use proc_macro2::TokenStream;

use self::names::{Access, Names};
use super::assertions::outside_impl;
use super::site::Site;
use super::{Derive, shape};
use crate::model::Direction::Decode;
use crate::model::{Body, Filler, Layout, Record, Step, view};
use crate::syntax::mistakes::Mistakes;
use crate::syntax::premise::Premise;

pub const DERIVE: Derive = Derive {
    adapt,
    declare,
    generate: |layout| implement(layout, true),
    fall_back: |layout| implement(layout, false),
};

struct Views<'a> {
    layout: &'a Layout,
    /// `None` for an enum, which is a mistake.
    record: Option<&'a Record>,
    names: Names<'a>,
    /// Whether the layout has no mistakes. If it has, every method has its signature and no body.
    is_sound: bool,
}

/// Where a view may have ended, a type that it cannot read gives way to one that ends it.
fn adapt(layout: &mut Layout, mistakes: &mut Mistakes) {
    view::narrow(layout, mistakes);
    let Body::Struct(record) = &layout.body else { return };
    let doubtful = (0..record.fields.len()).skip_while(|index| !record.fields[*index].may_end_view);
    let stand_in = |index: usize| -> (usize, syn::Type) {
        let ty = &record.fields[index].ty;
        let answer = outside_impl(layout, Premise::is(ty, "Readable").answer());
        (
            index,
            syn::parse_quote!(<__rt::view::Flag<{ #answer.get() }> as __rt::view::Outcome>::OrVarying<#ty>),
        )
    };
    let types: Vec<_> = doubtful.filter(|index| view::is_replaceable(record, *index)).map(stand_in).collect();
    let Body::Struct(record) = &mut layout.body else { return };
    for (index, ty) in types {
        (record.fields[index].value_type, record.fields[index].ty) = (ty.clone(), ty);
    }
}

fn declare(layout: &Layout, is_sound: bool) -> TokenStream {
    let views = Views::new(layout, is_sound);
    Access::BOTH.map(|access| views.declare(access)).into_iter().collect()
}

fn implement(layout: &Layout, is_sound: bool) -> TokenStream {
    let views = Views::new(layout, is_sound);
    let (hidden, constructors) =
        (views.hidden_items(), Access::BOTH.map(|access| views.constructors(access)));
    let (methods, traits) =
        (Access::BOTH.map(|access| views.methods(access)), Access::BOTH.map(|access| views.traits(access)));
    let (name, stated) =
        (&layout.name, layout.generics.where_clause.iter().flat_map(|clause| &clause.predicates));
    let (parameters, arguments, _) = layout.generics.split_for_impl();
    code! {
        #hidden
        // The compiler takes only a trait of this crate for proof that an impl does not apply.
        #[diagnostic::on_unimplemented(message = "this field is not in the view: its size varies, or that of an earlier field")]
        #[allow(dead_code)]
        pub trait __InView {}
        impl __InView for __rt::view::Flag<true> {}
        #[allow(dead_code)]
        impl #parameters #name #arguments where #(#stated,)* { #(#constructors)* }
        #(#methods)*
        #(#traits)*
    }
}

impl<'a> Views<'a> {
    fn new(layout: &'a Layout, is_sound: bool) -> Self {
        let record = match &layout.body {
            Body::Struct(record) => Some(record),
            Body::Enum(_) => None,
        };
        Self { layout, record, names: Names::new(layout), is_sound }
    }

    /// Whether the bytes are an array, which needs no bounds check wherever the view is passed.
    fn holds_array(&self) -> bool {
        self.is_sound && self.layout.has_only_lifetimes()
    }

    fn inherits_order(&self) -> bool {
        self.layout.order.endian.is_none()
    }

    /// `body`, unless the layout has mistakes.
    fn body(&self, body: impl FnOnce() -> TokenStream) -> TokenStream {
        if self.is_sound { body() } else { code!(__rt::impossible()) }
    }

    fn declare(&self, access: Access) -> TokenStream {
        let Layout { name, visibility, krate, .. } = self.layout;
        let (view, parameters, mutable) =
            (self.names.view(access), self.names.parameters(), access.mutability());
        let size = self.holds_array().then(|| code!(; #name::__VIEW.min_size()));
        let endian = self.inherits_order().then(|| code!(endian: #krate::Endian,));
        let types = self.layout.generics.type_params().map(|parameter| &parameter.ident);
        let doc = format!("{} the fields of [`{name}`] where they lie.", access.verbs());
        code! {
            #[doc = #doc]
            #[allow(dead_code, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
            #visibility struct #view<'__view, #parameters> {
                bytes: &'__view #mutable [#krate::__private::u8 #size],
                #endian
                parameters: #krate::__private::PhantomData<(#(fn(&#types),)*)>,
            }
        }
    }

    /// The shape, and the functions that check the bytes and that read and write each field.
    fn hidden_items(&self) -> Option<TokenStream> {
        let record = self.record.filter(|_| self.is_sound)?;
        if record.is_bitstream {
            return Some(self.stream_items(record));
        }
        let (shape, header) = (
            shape::of(self.layout, Decode),
            self.layout.inherent_header(true, &self.layout.predicates(Decode)),
        );
        let magics = record.steps.iter().enumerate().filter_map(|(index, step)| {
            let Step::Filler(Filler::Magic(magic), owner) = step else { return None };
            let label = owner.map_or(&record.label, |owner| &record.fields[owner].label);
            let (start, bytes) = (fields::start_of(index), magic.bytes(Decode));
            let site = Site::new(Some(label), start.clone());
            let read = site.attempt(code!(match #bytes { __magic => __rt::read_magic(__reader, __magic) }));
            Some(code! {
                if const { Self::__VIEW.part_size(#index) != 0 } {
                    let __reader = &mut __rt::view::reader(__bytes, #start, __endian);
                    #read;
                }
            })
        });
        let constants = self.check_constants(record);
        let mut shape = code!(#shape.fixed_start());
        if let Some(index) = record.fields.iter().position(|field| field.may_end_view) {
            let (first, step) = (record.steps_of(index).start, record.step_of(index));
            shape = code!(__rt::view::without_fillers(#shape, #first, #step));
        }
        let functions = (0..record.fields.len()).map(|index| self.field_functions(record, index));
        Some(code! {
            #[allow(dead_code)]
            #header {
                const __VIEW: __rt::Shape = #shape;

                #[inline]
                fn __view_check(__bytes: &[__rt::u8], __endian: __rt::Endian) -> __rt::Result<__rt::usize, __rt::Error> {
                    let __size = const { Self::__VIEW.min_size() };
                    if __bytes.len() < __size {
                        return __rt::Err(__rt::cut(&__rt::Reader::new(__bytes), &Self::__VIEW, 0, 0));
                    }
                    #(#magics)*
                    #constants
                    __rt::Ok(__size)
                }

                #(#functions)*
            }
        })
    }

    /// `view` or `view_mut`, and for a type that states no byte order, the same with one.
    fn constructors(&self, access: Access) -> TokenStream {
        let (view, arguments, mutable) =
            (self.names.view(access), self.names.arguments(), access.mutability());
        let body = self.body(|| {
            let window = match (self.holds_array(), access) {
                (true, Access::Read) => code!(bytes.first_chunk()),
                (true, Access::Edit) => code!(bytes.first_chunk_mut()),
                (false, Access::Read) => code!(bytes.get(..__size)),
                (false, Access::Edit) => code!(bytes.get_mut(..__size)),
            };
            let (owner, endian) = (self.names.owner(), self.inherits_order().then(|| code!(endian,)));
            let size = Site::unnamed().attempt(code!(<#owner>::__view_check(bytes, endian)));
            code! {
                let __size = #size;
                let __rt::Some(bytes) = #window else { __rt::impossible() };
                __rt::Ok(#view { bytes, #endian parameters: __rt::PhantomData })
            }
        });
        let (visibility, bounds) = (&self.layout.visibility, self.bounds(Decode));
        let constructor = |suffix: &str, order: &str, parameter: TokenStream, binding: TokenStream| {
            let name = quote::format_ident!("view{}{suffix}", access.suffix());
            let doc = format!(
                "{} the fields at the start of `bytes` in place{order}.\n\n# Errors\n\nIf the bytes are too few, or a magic is wrong.",
                access.verbs()
            );
            code! {
                #[doc = #doc]
                #[inline]
                #visibility fn #name<'__de>(bytes: &'__de #mutable [__rt::u8], #parameter) -> __rt::Result<#view<'__de, #arguments>, __rt::Error> where #bounds {
                    #binding
                    #body
                }
            }
        };
        let order = self.layout.order.endian.unwrap_or(crate::model::ByteOrder::Little);
        let mut constructors = constructor("", "", TokenStream::new(), code!(let endian = #order;));
        if self.inherits_order() {
            let parameter = code!(endian: __rt::Endian);
            constructors.extend(constructor(
                "_in",
                ", in the byte order `endian`",
                parameter,
                TokenStream::new(),
            ));
        }
        constructors
    }

    fn traits(&self, access: Access) -> TokenStream {
        let (view, parameters, arguments) =
            (self.names.view(access), self.names.parameters(), self.names.arguments());
        let header = |implemented: TokenStream| code!(#[automatically_derived] impl<'__view, #parameters> #implemented for #view<'__view, #arguments>);
        let (debug, as_ref) = (header(code!(__rt::fmt::Debug)), header(code!(__rt::AsRef<[__rt::u8]>)));
        let copy = (access == Access::Read).then(|| {
            let (clone, copy) = (header(code!(__rt::Clone)), header(code!(__rt::Copy)));
            code!(#clone { #[inline] fn clone(&self) -> Self { *self } } #copy {})
        });
        let label = view.to_string();
        code! {
            #copy
            #as_ref {
                #[inline]
                fn as_ref(&self) -> &[__rt::u8] { self.bytes }
            }
            #debug {
                fn fmt(&self, __formatter: &mut __rt::fmt::Formatter<'_>) -> __rt::fmt::Result {
                    __rt::view::debug(#label, self.bytes, __formatter)
                }
            }
        }
    }
}
