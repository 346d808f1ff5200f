//! Raising errors from generated code.

use proc_macro2::TokenStream;
use quote::ToTokens;

use crate::expr::{Expression, Scope};
use crate::model::{Coding, Count, Field, Layout, Level, Record};
use crate::syntax::spans::{self, UserSpan};

/// The field that errors are reported for, and where it starts.
#[derive(Clone)]
pub struct Site<'a> {
    /// `None` where the caller names the field.
    pub label: Option<&'a str>,
    pub start: TokenStream,
    /// Whether `start` is that of a field in a bit stream.
    is_bitstream: bool,
    /// Whether errors are about the field's element `__index`.
    is_element: bool,
}

impl<'a> Site<'a> {
    pub fn new(label: Option<&'a str>, start: TokenStream) -> Self {
        Self { label, start, is_bitstream: false, is_element: false }
    }

    /// For a field of `layout`, whose cursor gave `start`.
    pub fn within(layout: &Layout, label: Option<&'a str>, start: TokenStream) -> Self {
        Self { label, start, is_bitstream: layout.is_bitstream, is_element: false }
    }

    /// The same for a field of `record`, which may stand for an element.
    pub fn at_level(self, record: &Record) -> Self {
        match record.level {
            None => self,
            Some(Level::Element(_)) => Self { label: None, ..self },
            Some(Level::Entry(_)) => Self { is_element: true, ..self },
        }
    }

    /// For code whose errors are passed on as they are.
    pub fn unnamed() -> Self {
        Self::new(None, TokenStream::new())
    }

    /// Returns the `Error` that `error` builds.
    pub fn fail(&self, error: impl ToTokens) -> TokenStream {
        let error = self.named(error);
        code!(return __rt::Err(#error))
    }

    /// The same, by one call of a `function` that takes the field after its `arguments`. With a second
    /// call, the good path would save registers for it.
    pub fn fail_in_one(&self, function: &TokenStream, arguments: &TokenStream) -> TokenStream {
        let (label, start) = self.label.map_or_else(|| ("", code!(0)), |label| (label, self.start.clone()));
        code!(return __rt::Err(__rt::#function(#arguments, #label, #start)))
    }

    /// `result?`, without the traits that make `?` slow to compile.
    pub fn attempt(&self, result: impl ToTokens) -> TokenStream {
        let (result, failure) = (spans::on_receiver(result.into_token_stream()), self.named(code!(__error)));
        code!((match #result { __rt::Ok(__ok) => __ok, __rt::Err(__error) => return __rt::Err(#failure) }))
    }

    /// `result?` for a call into hand-written code, which counts as a level where `is_opaque` holds.
    pub fn call(&self, cursor: &TokenStream, is_opaque: &TokenStream, result: &TokenStream) -> TokenStream {
        let (enter, result) =
            (self.attempt(code!(__rt::Call::enter(#cursor, #is_opaque))), self.attempt(result));
        code!({ let __call = #enter; let __value = #result; __call.leave(#cursor); __value })
    }

    fn named(&self, error: impl ToTokens) -> TokenStream {
        let start = &self.start;
        let element = self.is_element.then(|| code!(.in_element(__index, __rt::bits::Start::byte(#start))));
        let error = code!(#error #element);
        match self.label {
            Some(label) if self.is_bitstream => code!(__rt::bits::Start::locate(#start, #error, #label)),
            Some(label) => code!(#error.in_field(#label, #start)),
            None => error.into_token_stream(),
        }
    }

    fn invalid(&self, expression: &Expression) -> TokenStream {
        let source = expression.source();
        self.fail(code!(__rt::invalid(#source)))
    }

    /// The value of an expression, moved.
    pub fn value(&self, scope: &impl Scope, expression: &Expression) -> TokenStream {
        UserSpan::of(&expression.written).value(&self.place(scope, expression))
    }

    /// The value of an expression, left where it is if it is a field.
    fn place(&self, scope: &impl Scope, expression: &Expression) -> TokenStream {
        scope.value(expression).or_else(self.invalid(expression))
    }

    /// The value of an expression that must be a `bool`.
    pub fn condition(&self, scope: &impl Scope, expression: &Expression) -> TokenStream {
        scope.condition(expression).or_else(self.invalid(expression))
    }

    /// The value of an expression that must be an `Endian`.
    pub fn endian(&self, scope: &impl Scope, expression: &Expression) -> TokenStream {
        scope.endian(expression).or_else(self.invalid(expression))
    }

    /// A reference to an expression's value, through the `gate` that asks for its trait.
    pub fn gated(&self, scope: &impl Scope, gate: &TokenStream, expression: &Expression) -> TokenStream {
        let span = UserSpan::of(&expression.written);
        let value = span.reference(&self.place(scope, expression));
        span.around(code!(__rt::#gate(#value)))
    }

    /// A reference to the tag that an expression gives. A field keeps its type, and arithmetic is wide.
    pub fn tag(&self, scope: &impl Scope, expression: &Expression) -> TokenStream {
        let is_field = expression.as_mention().is_some();
        let tag = if is_field { self.place(scope, expression) } else { self.operand(scope, expression) };
        UserSpan::of(&expression.written).reference(&tag)
    }

    /// That tag, as the type that its enum has for it.
    pub fn given_tag(&self, scope: &impl Scope, expression: &Expression) -> TokenStream {
        let tag = self.tag(scope, expression);
        self.attempt(UserSpan::of(&expression.written).around(code!(__rt::given_tag(#tag))))
    }

    /// The value of an expression, widened if it is an integer.
    pub fn operand(&self, scope: &impl Scope, expression: &Expression) -> TokenStream {
        scope.operand(expression).or_else(self.invalid(expression))
    }

    /// An expression as a `usize`.
    pub fn length(&self, scope: &impl Scope, expression: &Expression) -> TokenStream {
        if let Some(literal) = expression.as_literal().and_then(|literal| u16::try_from(literal).ok()) {
            return usize::from(literal).into_token_stream();
        }
        let (wide, source) = (scope.integer(expression).optional(), expression.source());
        self.attempt(code!(__rt::to_length(#wide, #source)))
    }

    /// Fails unless a field's `check` holds or is `excused`. `own` is the field's value.
    pub fn check(
        &self,
        scope: &impl Scope,
        check: &Expression,
        own: impl ToTokens,
        excused: Option<TokenStream>,
    ) -> TokenStream {
        let (holds, source, excused) =
            (scope.condition(check).optional(), check.source(), excused.into_iter());
        let (failed, invalid) = (
            self.fail(code!(__rt::check_failed(#source, (&__rt::Operand(&#own)).__number()))),
            self.invalid(check),
        );
        code! {
            match #holds {
                __rt::Some(true) => {}
                #(_ if #excused => {})*
                __rt::Some(false) => #failed,
                __rt::None => #invalid,
            }
        }
    }

    /// The `Option<u8>` that a field's region is padded with.
    pub fn padding(&self, scope: &impl Scope, field: &Field) -> TokenStream {
        match field.region.as_ref().and_then(|region| region.padding.as_ref()) {
            Some(byte) => {
                let byte = self.value(scope, byte);
                code!(__rt::Some(#byte))
            }
            None => code!(__rt::None),
        }
    }

    /// A field's `Extent`, where `len` is its announced length. `sees_computed` is for `until`.
    pub fn extent(
        &self,
        scope: &impl Scope,
        field: &Field,
        item: &TokenStream,
        sees_computed: &TokenStream,
        len: impl FnOnce() -> TokenStream,
    ) -> TokenStream {
        match &field.count {
            Some(Count::Len(_)) => {
                let (extent, len) = (if field.is_partial_len() { code!(UpTo) } else { code!(Len) }, len());
                code!(__rt::#extent(#len))
            }
            Some(Count::Terminator(end)) if matches!(field.coding, Coding::Text(_)) => {
                let end = scope.integer(end).or_else(self.invalid(end));
                let unit = self.attempt(code!(__rt::convert(#end)));
                code!(__rt::Terminator::<__rt::u32>(#unit, __rt::None))
            }
            Some(Count::Terminator(end)) => {
                let end = self.value(scope, end);
                let terminator =
                    UserSpan::of(field.wire_type()).around(code!(__rt::Terminator::<#item>(__end, __byte)));
                code!({ let __end: #item = #end; let __byte = __rt::Probe::of(&__end).__byte(&__end); #terminator })
            }
            Some(Count::Until(is_last)) => {
                let is_last = scope.predicate(is_last);
                UserSpan::of(field.wire_type())
                    .around(code!(__rt::Until::<#item, _>::new(#is_last, #sees_computed)))
            }
            Some(Count::Rest) | None => code!(__rt::Rest),
        }
    }
}
