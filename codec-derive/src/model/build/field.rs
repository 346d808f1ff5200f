//! Building one field from its attributes.

use syn::ext::IdentExt;
use syn::parse::Parse;
use syn::spanned::Spanned;
use syn::{Expr, Member, Path, Type};

use super::record::Surroundings;
use super::{bitstream, each, extent, pairs, per_direction};
use crate::attr::{Attributes, Place, arguments, conversion};
use crate::expr::{Expression, Flag, Names};
use crate::model::{
    ByteOrder, Checksum, Coding, Field, FieldEndian, Filler, PerDirection, Presence, Shortfall,
};
use crate::syntax::literal_integer;
use crate::syntax::mistakes::{Guard, Mistakes};
use crate::syntax::premise::Premise;
use crate::syntax::spans::UserSpan;
use crate::syntax::types::{TypeSyntax, is_unknown};

pub fn build(
    syntax: &syn::Field,
    index: usize,
    record: &str,
    names: &Names<'_>,
    around: Surroundings<'_>,
    mistakes: &mut Mistakes,
) -> Field {
    let mistakes_before = mistakes.count();
    let mut attributes = Attributes::read(&syntax.attrs, Place::Field, around.namespaced, mistakes);
    each::hoist(&mut attributes, &syntax.ty, around.is_bitstream);
    if around.is_bitstream {
        bitstream::check_field(&mut attributes, mistakes);
    }
    pairs::refuse_contradictions(&mut attributes, around.is_bitstream, mistakes);
    let mut builder =
        Builder { attributes, index, names, around, mistakes, is_text: false, flag: None, guard: None };

    let (presence, present_type) = builder.presence(&syntax.ty);
    let (partial, value_type) = match (builder.attributes.has("partial"), TypeSyntax::of(&present_type)) {
        (true, TypeSyntax::Partial(inner)) => (Some(Shortfall::Shown), inner),
        (is_partial, _) => (is_partial.then_some(Shortfall::Hidden), &present_type),
    };
    let (via, conversion) = builder.conversion(value_type);
    builder.is_text = matches!(TypeSyntax::of(via.as_ref().unwrap_or(value_type)), TypeSyntax::Text { .. });
    let endian = builder.endian();
    let order = match &endian {
        Some(FieldEndian::Fixed(order)) => Some(*order),
        Some(FieldEndian::Chosen(_)) => None,
        None => around.order.endian,
    };
    let elements = builder.elements(via.as_ref().unwrap_or(value_type), record, around, order);
    let member = names.fields[index].clone();
    let mut field = Field {
        label: match &member {
            Member::Named(name) => format!("{record}.{}", name.unraw()),
            Member::Unnamed(_) => format!("{record}.{index}"),
        },
        visible: (!builder.attributes.has("hidden")).then(|| member.clone()),
        member,
        visibility: syntax.vis.clone(),
        span: syntax.ident.as_ref().map_or_else(|| syntax.ty.span(), syn::Ident::span),
        ty: syntax.ty.clone(),
        value_type: value_type.clone(),
        presence,
        at: builder.earlier("at"),
        endian,
        before: builder.before(order),
        after: builder.after(),
        region: builder.region(),
        count: builder.count(),
        leave: builder.leave(),
        partial,
        coding: elements.unwrap_or_else(|| builder.coding(via.as_ref().unwrap_or(value_type))),
        via,
        conversion,
        context: builder.context(),
        check: builder.expression("check", index + 1),
        checksum: builder.checksum(),
        update: builder.update(),
        calc: builder.calc(),
        flag: builder.flag.take(),
        follows_condition: false,
        is_stored: builder.attributes.has("stored"),
        starts_run: builder.attributes.has("new_run"),
        ends_view: builder.attributes.has("view_end"),
        is_declared_element: false,
        may_end_view: false,
        is_broken: false,
        guard: builder.guard,
    };
    if mistakes.count() == mistakes_before {
        each::settle_count(&mut field, index, names, mistakes);
    }
    extent::simplify(&mut field);
    field.is_broken = mistakes.count() > mistakes_before;
    field
}

pub struct Builder<'a> {
    pub attributes: Attributes,
    pub index: usize,
    pub names: &'a Names<'a>,
    around: Surroundings<'a>,
    pub mistakes: &'a mut Mistakes,
    pub is_text: bool,
    flag: Option<Flag>,
    guard: Option<Guard>,
}

impl Builder<'_> {
    pub fn parsed<T: Parse>(&mut self, name: &str) -> Option<T> {
        self.attributes.parse(name, self.mistakes, T::parse).map(|given| given.value)
    }

    /// An expression that may name the fields before the one at index `end`.
    fn expression(&mut self, name: &str, end: usize) -> Option<Expression> {
        let expr = self.parsed(name)?;
        Some(self.names.resolve(expr, end, self.mistakes))
    }

    pub fn earlier(&mut self, name: &str) -> Option<Expression> {
        self.expression(name, self.index)
    }

    fn calc(&mut self) -> Option<Expression> {
        let expr = self.parsed("calc")?;
        Some(self.names.resolve_anywhere(expr, self.index, self.mistakes))
    }

    fn condition(&mut self) -> Option<Expression> {
        let (condition, is_computed) = self.attributes.parse("when", self.mistakes, arguments::when)?.value;
        let before = self.mistakes.count();
        let condition = self.names.resolve(condition, self.index, self.mistakes);
        self.flag = condition.as_flag().filter(|_| is_computed);
        if is_computed && self.flag.is_none() && self.mistakes.count() == before {
            self.mistakes.on(&condition.written, "encoding can set only `flag`, `!flag`, `word & MASK != 0` or `flags.contains(F)`: write one of those, or remove `computed` and give the field that it tests `#[codec(calc(..))]`");
        }
        Some(condition)
    }

    /// Also gives the type of the value when it is present.
    fn presence(&mut self, ty: &Type) -> (Presence, Type) {
        let (name, presence) = match self.condition() {
            Some(condition) => ("when", Presence::When(Box::new(condition))),
            None if self.attributes.has("optional") => ("optional", Presence::Optional),
            None => return (Presence::Always, ty.clone()),
        };
        let message = format!("a field with `{name}` may be absent: write its type as `Option<..>`");
        let mut present = ty.clone();
        match TypeSyntax::of(ty) {
            TypeSyntax::Option(inner) => present = inner.clone(),
            _ if is_unknown(ty) => {
                let error = syn::Error::new_spanned(ty, message);
                self.guard
                    .insert(self.mistakes.if_false(Premise::is(ty, "Option"), error))
                    .surround(&mut present);
                let inner = UserSpan::of(ty).around(code!(__rt::Present<#present>));
                present = syn::parse_quote!(#inner);
            }
            _ => self.mistakes.on(ty, message),
        }
        (presence, present)
    }

    fn endian(&mut self) -> Option<FieldEndian> {
        let expr: Expr = self.parsed("endian")?;
        if let Some(order) = arguments::byte_order(&expr) {
            return Some(FieldEndian::Fixed(order));
        }
        let endian = self.names.resolve(expr, self.index, self.mistakes);
        let is_word = matches!(&endian.written, Expr::Path(path) if path.path.get_ident().is_some_and(|name| name.to_string().contains(char::is_lowercase)));
        if is_word && self.names.field(&endian.written).is_none() && !endian.names_context {
            self.mistakes.on(
                &endian.written,
                "a byte order is `big`, `little`, `native`, or an expression that gives an `Endian`",
            );
        }
        Some(FieldEndian::Chosen(Box::new(endian)))
    }

    fn before(&mut self, order: Option<ByteOrder>) -> Vec<Filler> {
        let mut fillers = self.padding("before", self.index);
        let magic = self.attributes.parse("magic", self.mistakes, |input| arguments::magic(input, order));
        fillers.extend(magic.map(|given| Filler::Magic(given.value)));
        fillers
    }

    fn after(&mut self) -> Vec<Filler> {
        self.padding("after", self.index + 1)
    }

    fn padding(&mut self, side: &str, end: usize) -> Vec<Filler> {
        let pad = self.expression(&format!("pad_{side}"), end);
        let align = self.expression(&format!("align_{side}"), end);
        if let Some(zero) = align.as_ref().filter(|align| align.as_literal() == Some(0)) {
            self.mistakes
                .on(&zero.written, "an alignment is at least 1: remove the attribute if there is none");
        }
        pad.map(Box::new).map(Filler::Pad).into_iter().chain(align.map(Box::new).map(Filler::Align)).collect()
    }

    fn coding(&mut self, wire_type: &Type) -> Coding {
        if self.around.is_bitstream {
            if let Some(coding) = self.stream_bits(wire_type) {
                return coding;
            }
        } else if let Some(width) = self
            .attributes
            .parse("bits", self.mistakes, conversion::of_field(arguments::bits))
            .map(|given| given.value)
        {
            let has_extent = ["len", "len_prefix", "size", "size_prefix", "rest"]
                .iter()
                .any(|name| self.attributes.has(name));
            return match TypeSyntax::of(wire_type) {
                TypeSyntax::Array(_, len) => match literal_integer(len).and_then(|len| len.try_into().ok()) {
                    Some(len) => Coding::Bits { width, elements: Some(len) },
                    None => Coding::Packed(width),
                },
                syntax if has_extent && (syntax.is_list() || is_unknown(wire_type)) => Coding::Packed(width),
                _ => Coding::Bits { width, elements: None },
            };
        }
        if let Some(span) = self.attributes.span("tag") {
            if !self.around.in_variant {
                self.mistakes.at(span, "`tag` marks the field of a variant that holds its tag; to give an enum field its tag, use `#[tag_from(field)]`");
            } else if self.attributes.has_arguments("tag") {
                self.mistakes.at(
                    span,
                    "on a field `tag` takes no arguments: put `#[tag(..)]` on the variant, and `#[tag]` here",
                );
            }
            return Coding::Tag;
        }
        if self.attributes.has("skip") {
            return Coding::Skip(self.earlier("skip"));
        }
        if let Some(tag) = self.earlier("tag_from") {
            return Coding::TagFrom(tag);
        }
        let with =
            self.attributes.parse("with", self.mistakes, Path::parse).map(|given| Coding::With(given.value));
        with.or_else(|| self.earlier("text").map(Coding::Text)).unwrap_or(Coding::Plain)
    }

    fn context(&mut self) -> PerDirection<Option<Expression>> {
        let is_shared = self.attributes.has("context");
        let PerDirection { decode, encode } =
            per_direction(&mut self.attributes, "context", self.mistakes, arguments::given_context);
        let decode = decode.map(|expr| self.names.resolve(expr, self.index, self.mistakes));
        let encode = if is_shared {
            decode.clone()
        } else {
            encode.map(|expr| self.names.resolve(expr, self.index, self.mistakes))
        };
        PerDirection { decode, encode }
    }

    fn update(&mut self) -> Option<Expression> {
        if let Some(span) = self.attributes.span("update").filter(|_| self.names.contexts.is_empty()) {
            self.mistakes.at(span, "`update` replaces the type's context, but it has none: add `#[context(name: Type)]` to the type");
        }
        self.expression("update", self.index + 1)
    }

    fn checksum(&mut self) -> Option<Checksum> {
        let given = self.attributes.parse("checksum", self.mistakes, arguments::checksum)?;
        let sum = given.value;
        let mut end = |expr: &Expr| {
            let field = self.names.field(expr);
            if field.is_none() {
                self.mistakes
                    .on(expr, "this is not a field here: name the first and last field that are summed");
            }
            field
        };
        let (first, last) = (sum.first.as_ref().map_or(Some(0), &mut end)?, end(&sum.last)?);
        if first > last {
            self.mistakes.on(&sum.first, "the range runs backwards: name the earlier field first");
        }
        // The sum is verified once its own field and all that it covers have been read.
        let read = last.max(self.index) + 1;
        let algorithm = self.names.resolve(sum.algorithm, read, self.mistakes);
        Some(Checksum {
            span: given.span,
            algorithm,
            is_from_start: sum.first.is_none(),
            first,
            last,
            seed: sum.seed.map(|seed| self.names.resolve(seed, read, self.mistakes)),
            suffix: sum.suffix.map(|suffix| self.names.resolve(suffix, read, self.mistakes)),
            when: sum.when.map(|when| self.names.resolve(when, read, self.mistakes)),
        })
    }
}
