//! Letting expressions see fields as decoding will, and building a record's own echo for its holder.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::Type;

use super::RecordWriter;
use crate::expr::{Expression, Mention, Path, Scope};
use crate::generate::site::Site;
use crate::generate::{facts, local};
use crate::model::Direction::Encode;
use crate::model::{Coding, Field, Layout, Record};
use crate::syntax::spans::UserSpan;
use crate::syntax::types::{TypeSyntax, ungroup};

/// How a type builds its echo.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Echoes {
    /// It may have no size, so it cannot be copied.
    Never,
    /// Encoding corrects nothing in it, so a copy will do.
    AsItIs,
    /// Its encoder is generic over a `Mode`, `__M`.
    WhileWriting,
}

impl Layout {
    pub(super) fn echoes(&self) -> Echoes {
        let is_unsized = |field: &Field| match ungroup(&field.ty) {
            Type::Path(path) => {
                path.path.segments.last().is_some_and(|last| last.ident == "str" || last.ident == "CStr")
            }
            other => matches!(other, Type::Slice(_) | Type::TraitObject(_)),
        };
        let (parameters, clause) = (&self.generics.params, &self.generics.where_clause);
        let is_relaxed = self.generics.type_params().next().is_some()
            && code!(#parameters #clause).to_string().contains('?');
        let is_as_it_is = |record: &&Record| {
            let is_own = |field: &Field| {
                !field.is_nested()
                    && !matches!(field.coding, Coding::With(_) | Coding::Skip(_))
                    && !field.conversion.may_alter()
                    && field.element().is_none()
            };
            record.fields.iter().all(is_own)
                && !(0..record.fields.len()).any(|field| record.plan.computes(field))
        };
        if self.fields().last().is_some_and(|last| {
            is_unsized(last) || is_relaxed && matches!(last.type_syntax(), TypeSyntax::Other)
        }) {
            Echoes::Never
        } else if self.records().iter().all(is_as_it_is) {
            Echoes::AsItIs
        } else {
            Echoes::WhileWriting
        }
    }

    /// Whether encoding has all that the value of a skipped field needs.
    fn can_evaluate(&self, value: &Expression) -> bool {
        let [decode, encode] = [&self.context.decode, &self.context.encode]
            .map(|context| Some(&context.as_ref()?.ty).map(|ty| ty.to_token_stream().to_string()));
        let may_need_bounds = self.is_generic_in(&value.written)
            || self.bounds.decode.is_some() && self.bounds.encode.is_none();
        !may_need_bounds && (!value.names_context || decode == encode)
    }
}

/// The places of the copies that an echo is built from.
struct Copies;

impl Scope for Copies {
    fn place(&self, mention: &Mention) -> TokenStream {
        let (copy, access) = (local("copy", mention.field), mention.access());
        code!(#copy #access)
    }
}

/// The places that fields are written from.
struct Held<'a>(&'a RecordWriter<'a>);

impl Scope for Held<'_> {
    fn place(&self, mention: &Mention) -> TokenStream {
        self.0.held(mention)
    }
}

/// `&[&["a", "b"], ..]`.
pub fn path_list(paths: &[Path]) -> TokenStream {
    let paths = paths.iter().map(|path| code!(&[#(#path),*]));
    code!(&[#(#paths),*])
}

impl RecordWriter<'_> {
    /// The `Mode` of the function.
    pub(super) fn mode(&self) -> TokenStream {
        if self.echoes { code!(__M) } else { code!(__rt::NoEcho) }
    }

    /// A skipped field's value, if encoding must see whether it can be evaluated.
    pub(super) fn fallible_skip<'f>(&self, field: &'f Field) -> Option<&'f Expression> {
        field.skip_value().filter(|value| self.layout.can_evaluate(value) && Copies.value(value).can_fail())
    }

    /// An `Option` of what a skipped field decodes as, if encoding can tell.
    fn skipped_value(&self, index: usize, scope: &impl Scope) -> Option<TokenStream> {
        let field = &self.record.fields[index];
        let Some(value) = field.skip_value() else {
            let ty = &field.ty;
            return Some(code!((&__rt::Probe::<#ty>::NEW).__default()));
        };
        let state = self.keeps_context(field).then(|| local("context", index)).into_iter();
        let value = self.layout.can_evaluate(value).then(|| scope.value(value).optional())?;
        Some(code!({ #(let __context = &#state;)* #value }))
    }

    /// Whether a skipped field may hold something else than it decodes as, if there is any.
    ///
    /// What it names is taken as it is held, since a stale part of that has been counted already.
    pub(super) fn skips_differ(&self) -> Option<TokenStream> {
        let fields = self.record.fields.iter().enumerate();
        let differs =
            |(index, field): (usize, &Field)| {
                let (ty, held) = (&field.ty, local("field", index));
                self.skipped_value(index, &Held(self)).map_or(code!(true), |value| code!(({
                let __value: __rt::Option<#ty> = #value;
                !__value.is_some_and(|__value| (&__rt::Probe::<#ty>::NEW).__comparer()(&__value, #held))
            })))
            };
        let tests: Vec<_> = fields
            .filter(|(_, field)| matches!(field.coding, Coding::Skip(_)) && !field.is_hidden())
            .map(differs)
            .collect();
        (!tests.is_empty()).then(|| code!((!__rt::Watch::is_on(__writer) #(|| #tests)*)))
    }

    /// For each field, what the expressions that encoding evaluates look at of it, where that could be stale.
    pub(super) fn find_observed(&self) -> Vec<Vec<Path>> {
        let fields = &self.record.fields;
        let is_skip_value = |expression: &Expression| {
            fields.iter().filter_map(Field::skip_value).any(|value| std::ptr::eq(value, expression))
        };
        let mut evaluated: Vec<&Expression> =
            self.record.expressions(Encode).filter(|expression| !is_skip_value(expression)).collect();
        for (index, field) in fields.iter().enumerate().rev() {
            let is_named = evaluated.iter().any(|expression| !expression.paths_into(index).is_empty());
            evaluated.extend(if is_named || self.record.is_source(index) {
                field.skip_value()
            } else {
                self.fallible_skip(field)
            });
        }
        let paths_into = |(index, field): (usize, &Field)| {
            let is_number =
                self.record.plan.solves.iter().any(|solve| solve.unknown == Mention::whole(index));
            let may_be_unsized = self.layout.echoes() == Echoes::Never && index + 1 == fields.len();
            let is_borrowed = matches!(ungroup(field.wire_type()), Type::Reference(_));
            let has_echo = field.is_nested() && !is_borrowed
                || matches!(field.coding, Coding::With(_))
                || field.element().is_some();
            // Inside `each`, a list's own name is that of one element.
            let inside = field.element_expressions(Encode);
            let is_wrappers_own = |path: &Path| match path.first().map(String::as_str) {
                Some("is_some()" | "is_none()") => !field.is_always_present(),
                Some("is_whole()" | "missing") => field.shows_shortfall(),
                _ => false,
            };
            let paths = evaluated
                .iter()
                .filter(|expression| !inside.iter().any(|own| std::ptr::eq(*own, **expression)))
                .flat_map(|expression| expression.paths_into(index))
                .filter(|path| !is_wrappers_own(path));
            let paths = paths.map(|path| match &path[..] {
                [value, inside @ ..] if value == "value" && field.shows_shortfall() => inside.to_vec(),
                _ if field.via.is_some() => Path::new(),
                _ => path,
            });
            if has_echo && !is_number && !may_be_unsized { paths.collect() } else { Vec::new() }
        };
        fields.iter().enumerate().map(paths_into).collect()
    }

    pub(super) fn is_observed(&self, field: usize) -> bool {
        self.observed.get(field).is_some_and(|paths| !paths.is_empty())
    }

    /// A constant: whether an expression may see a stale part of a field.
    pub(super) fn may_look_stale(&self, index: usize) -> TokenStream {
        let (field, paths) =
            (&self.record.fields[index], path_list(self.observed.get(index).map_or(&[], Vec::as_slice)));
        let ty = field.wire_type();
        let facts = if matches!(field.coding, Coding::With(_)) {
            code!(__rt::Probe::<#ty>::FACTS)
        } else {
            facts::of_type(Encode, field)
        };
        code!(#facts.may_differ(#paths))
    }

    fn has_echo(&self, field: &Field) -> bool {
        self.echoes
            && (field.is_nested() || matches!(field.coding, Coding::With(_)) || field.element().is_some())
    }

    /// Declares `__echo_n` for what the record's echo is built from, and `__seen_n` for what expressions see.
    pub(super) fn declare_echoes(&self) -> TokenStream {
        let declare = |(index, field): (usize, &Field)| {
            let (echo, seen, state, ty) =
                (local("echo", index), local("seen", index), local("context", index), guarded(field));
            let absent = if field.is_always_present() { code!(Same) } else { code!(Copy(__rt::None)) };
            let echo = self
                .has_echo(field)
                .then(|| code!(let mut #echo = __M::wrap::<#ty>(|| __rt::Echo::#absent);));
            let seen = self.is_observed(index).then(|| code!(let mut #seen: __rt::Option<#ty> = __rt::None;));
            let state = self
                .keeps_context(field)
                .then(|| code!(let mut #state = __rt::Context::snapshot(&*__context);));
            code!(#echo #seen #state)
        };
        self.record
            .fields
            .iter()
            .enumerate()
            .filter(|(index, _)| self.record.binds(*index))
            .map(declare)
            .collect()
    }

    /// Whether a skipped field's value needs the context as it was at that field.
    pub(super) fn keeps_context(&self, field: &Field) -> bool {
        self.layout.context.encode.is_some() && field.skip_value().is_some_and(|value| value.names_context)
    }

    /// Statements that write `__wire` in a `form`, and keep its echo if that is wanted.
    pub(super) fn write_nested(
        &self,
        index: usize,
        form: &TokenStream,
        context: &TokenStream,
        site: &Site<'_>,
    ) -> TokenStream {
        let field = &self.record.fields[index];
        let (ty, span) = (field.wire_type(), UserSpan::of(field.wire_type()));
        let cursor = self.layout.write_cursor();
        // Were it inferred, a type without `Encode` would get a second error, about `Form`.
        let cursor_type = if self.layout.is_bitstream {
            code!(__rt::bits::BitWriter<'_, _>)
        } else {
            code!(__rt::Writer<_>)
        };
        let (form, form_type) = (&span.around(form.clone()), span.alias(code!(_)));
        let call = |call: TokenStream| match field.may_recur() {
            true => site.call(&code!(__writer), &code!(true), &span.around(call)),
            false => site.attempt(span.around(call)),
        };
        let unobserved = if self.has_echo(field) {
            let (echo, write) = (
                local("echo", index),
                call(code!(__M::write::<#ty, #form_type, #cursor_type>(#form, __wire, #cursor, #context))),
            );
            match as_field(field, &code!(__M::open(__echo))) {
                Some(whole) => code!(let __echo = #write; #echo = __M::wrap(|| #whole);),
                None => code!(#echo = #write;),
            }
        } else {
            let form = span.mutable_reference(form);
            let write = call(code!(__rt::Form::<#ty, #cursor_type>::write(#form, __wire, #cursor, #context)));
            code!(#write;)
        };
        if !self.is_observed(index) {
            return unobserved;
        }
        let (mode, seen, may_look_stale) = (self.mode(), local("seen", index), self.may_look_stale(index));
        let echo = call(
            code!(__rt::observe::<#mode, #ty, #form_type, #cursor_type>(#form, __wire, #cursor, #context)),
        );
        let whole = as_field(field, &code!(__echo)).unwrap_or_else(|| code!(__echo));
        let is_there = self.has_echo(field).then(|| local("echo", index)).into_iter();
        code! {
            if const { #may_look_stale } {
                let __echo = #echo;
                #seen = #whole.into_copy();
                #(#is_there = __M::wrap(|| __rt::Echo::Same);)*
            } else {
                #unobserved
            }
        }
    }

    /// Statements that run `write`, the hand-written code of a field, whose value can only be taken as it is.
    pub(super) fn write_opaque(&self, index: usize, write: &TokenStream, site: &Site<'_>) -> TokenStream {
        let field = &self.record.fields[index];
        let (ty, write) = (&field.ty, site.call(&code!(__writer), &code!(true), write));
        let echo = code!(__before.echo::<(), _>(__writer, __rt::None));
        let (watch, required) = self
            .is_observed(index)
            .then(|| {
                let (may_look_stale, require) =
                    (self.may_look_stale(index), site.attempt(code!(#echo.require(__writer))));
                (
                    code!(let __watch = __rt::Watch::start(__writer, const { #may_look_stale });),
                    code!(__watch.end(__writer); if const { #may_look_stale } { #require; }),
                )
            })
            .unzip();
        let (kept, value) =
            (self.has_echo(field).then(|| local("echo", index)).into_iter(), field.wire_type());
        code! {
            let __before = __rt::Corrections::of(__writer);
            #watch
            #write;
            #required
            #(#kept = __M::wrap::<#ty>(|| match const { __rt::Probe::<#value>::FACTS.may_differ(&[&[]]) } {
                true => #echo.map(|()| __rt::None),
                false => __rt::Echo::Same,
            });)*
        }
    }

    /// An `Option<Self>`: the record as decoding will see it.
    pub fn copy(&self) -> TokenStream {
        let (constructor, members) =
            (&self.record.constructor, self.record.visible().map(|(_, member)| member));
        let copy = |index: usize| self.copy_field(index, &self.record.fields[index]);
        let visible = self.record.visible().map(|(index, _)| index);
        // Only a skipped field's value names the copies.
        if self.record.fields.iter().all(|field| field.skip_value().is_none()) {
            let values = visible.map(copy);
            return code!(__rt::Some(#constructor { #(#members: #values),* }));
        }
        let copies = self.record.fields.iter().enumerate().map(|(index, field)| {
            let (name, ty, value) = (local("copy", index), guarded(field), copy(index));
            code!(let #name: #ty = #value;)
        });
        let locals = visible.map(|index| local("copy", index));
        code!({ #(#copies)* __rt::Some(#constructor { #(#members: #locals),* }) })
    }

    pub(super) fn copy_field(&self, index: usize, field: &Field) -> TokenStream {
        let (ty, held) = (&field.ty, self.held(&Mention::whole(index)));
        let cloner = code!((&__rt::Probe::<#ty>::NEW).__cloner());
        let option = match &field.coding {
            Coding::Skip(_) => self.skipped_value(index, &Copies).unwrap_or_else(|| {
                let held = local("field", index);
                if field.is_hidden() { code!(__rt::None) } else { code!(#cloner(#held)) }
            }),
            _ if field.conversion.rounds() => return self.rounded(index),
            _ if matches!(TypeSyntax::of(ty), TypeSyntax::Number(_) | TypeSyntax::Bool) => return held,
            _ if field.via.is_none() && field.primitive().is_some() => return held,
            _ if self.has_echo(field) => {
                let (echo, seen) =
                    (local("echo", index), self.is_observed(index).then(|| local("seen", index)));
                let taken = code!(__M::take(#echo, &#held, #cloner));
                seen.map_or(taken.clone(), |seen| code!(#seen.or_else(|| #taken)))
            }
            _ if field.conversion.has_functions() => {
                let back = field.read_back(&code!(&#held));
                code!(#back.or_else(|| #cloner(&#held)))
            }
            _ if field.may_be_joined() => {
                let copy = copy_bits(field, &code!(&#held));
                code!(#copy.or_else(|| #cloner(&#held)))
            }
            _ => code!(#cloner(&#held)),
        };
        code!(match #option { __rt::Some(__copy) => __copy, __rt::None => return __rt::None })
    }
}

/// An `Option` of the bit field that `held` refers to, as decoding will see it.
pub(super) fn copy_bits(field: &Field, held: &TokenStream) -> TokenStream {
    let ty = field.wire_type();
    let copy = |held| UserSpan::of(ty).around(code!(<#ty as __rt::EncodeBits>::copy_bits(#held)));
    if field.is_always_present() {
        return copy(held);
    }
    let copy = copy(&code!(__own));
    code!((match #held { __rt::Some(__own) => #copy.map(__rt::Some), __rt::None => __rt::Some(__rt::None) }))
}

/// The field's type, about which the compiler says no more once it has found it wrong.
fn guarded(field: &Field) -> TokenStream {
    let ty = &field.ty;
    field.guard.as_ref().map_or_else(|| code!(#ty), |guard| code!(#guard<#ty>))
}

/// The echo of a whole field from that of its wire value, if the two differ in type.
pub(super) fn as_field(field: &Field, echo: &TokenStream) -> Option<TokenStream> {
    let mut steps = Vec::from_iter(field.via.as_ref().map(|_| field.converter()));
    steps.extend(
        field
            .shows_shortfall()
            .then(|| code!(|value| __rt::Some(__rt::Partial { value, missing: __missing }))),
    );
    steps.extend((!field.is_always_present()).then(|| code!(|__value| __rt::Some(__rt::Some(__value)))));
    (!steps.is_empty()).then(|| code!(#echo #(.map(#steps))*))
}
