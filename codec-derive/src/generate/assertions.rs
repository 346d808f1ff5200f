//! The checks that need to know types or constants, as const assertions.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::quote_spanned;
use syn::Type;
use syn::spanned::Spanned;

use super::trait_checks;
use crate::model::{Body, Coding, Direction, Enum, Layout, Presence, Record};
use crate::syntax::mistakes::NO_EXTENT;
use crate::syntax::premise::Premise;
use crate::syntax::spans::UserSpan;
use crate::syntax::types::{ListKind, TypeSyntax, has_unknown, is_unknown, standard_name, ungroup};

/// Assertions, in the form that reports them earliest.
pub struct Assertions {
    /// For a type without type or const parameters. `cargo check` evaluates these.
    pub items: TokenStream,
    /// For the start of each function. For any other type they hold its assertions, which are evaluated
    /// when the function is instantiated.
    pub statements: TokenStream,
}

/// A constant that must be true, and what to say where if it is not.
struct Assertion {
    span: Span,
    holds: TokenStream,
    message: String,
}

pub fn of(layout: &Layout, direction: Direction) -> Assertions {
    let mut builder = Builder { layout, direction, items: TokenStream::new(), found: Vec::new() };
    for record in layout.records() {
        (0..record.fields.len()).for_each(|index| builder.field(record, index));
    }
    if let Body::Enum(choice) = &layout.body {
        builder.tags(choice);
    }
    if layout.is_bitstream {
        builder.places_in_stream();
    }
    let Builder { mut items, found, .. } = builder;
    let mut statements = trait_checks::of(layout, direction);
    if !layout.has_only_lifetimes() {
        statements.extend(found.iter().map(|Assertion { span, holds, message }| {
            quote_spanned!(*span=> const { ::core::assert!(#holds, "{}", #message) };)
        }));
    } else if !found.is_empty() {
        items.extend(as_items(layout, direction, &found));
    }
    Assertions { items, statements }
}

/// The conditions stand in an impl like the main one, so that a missing trait gives the same error in both.
fn as_items(layout: &Layout, direction: Direction, assertions: &[Assertion]) -> TokenStream {
    let (name, arguments, count) = (&layout.name, layout.generics.split_for_impl().1, assertions.len());
    let (header, owner) = (
        layout.impl_header(code!(__Assertions<'__de>), true, &[]),
        outside_impl(layout, code!(#name #arguments)),
    );
    let (trait_checks, conditions) =
        (trait_checks::of(layout, direction), assertions.iter().map(|one| &one.holds));
    let checks = assertions.iter().enumerate().map(|(index, Assertion { span, message, .. })| {
        let holds = code!(<#owner as __Assertions<'static>>::HOLD[#index]);
        quote_spanned!(*span=> const _: () = ::core::assert!(#holds, "{}", #message);)
    });
    code! {
        trait __Assertions<'__de> { const HOLD: [__rt::bool; #count]; }
        #header { const HOLD: [__rt::bool; #count] = { #trait_checks [#(#conditions),*] }; }
        #(#checks)*
    }
}

/// `tokens` with no `Self`, and every lifetime `'static`.
pub fn outside_impl(layout: &Layout, tokens: TokenStream) -> TokenStream {
    let mut is_lifetime = false;
    let replace = |token: TokenTree| {
        let follows_quote = std::mem::replace(
            &mut is_lifetime,
            matches!(&token, TokenTree::Punct(mark) if mark.as_char() == '\''),
        );
        match token {
            TokenTree::Ident(name) if follows_quote => syn::Ident::new("static", name.span()).into(),
            TokenTree::Ident(name) if name == "Self" => layout.name.clone().into(),
            TokenTree::Group(group) => {
                let mut replaced = Group::new(group.delimiter(), outside_impl(layout, group.stream()));
                replaced.set_span(group.span());
                replaced.into()
            }
            other => other,
        }
    };
    tokens.into_iter().map(replace).collect()
}

struct Builder<'a> {
    layout: &'a Layout,
    direction: Direction,
    items: TokenStream,
    found: Vec<Assertion>,
}

impl Builder<'_> {
    fn add(&mut self, span: Span, holds: TokenStream, message: &str) {
        self.found.push(Assertion { span, holds, message: message.to_owned() });
    }

    fn field(&mut self, record: &Record, index: usize) {
        let field = &record.fields[index];
        let (ty, name) = (field.wire_type(), field.name());
        self.widths(record, index);
        for (span, holds, message) in field.conversion_assertions() {
            self.add(span, holds, message);
        }
        if field.is_sum_of_bytes() && field.via.is_some() {
            let own = self.direction.of(ty);
            self.add(
                ty.span(),
                code!(#own::SHAPE.size().is_some()),
                "a checksum is filled in afterwards, so its size cannot vary: use a type of fixed size",
            );
        }
        self.elements(record, index);
        if let (Coding::Packed(width), TypeSyntax::Array(_, len)) = (&field.coding, field.type_syntax()) {
            let width = *width as usize;
            self.add(len.span(), code!((#len) * #width % 8 == 0), "an array of bit fields whose length is not a literal is a run of its own, so it must fill whole bytes: change the length, or write it as a literal");
        }
        if !matches!(field.coding, Coding::Plain | Coding::TagFrom(_)) || !has_unknown(ty) {
            return;
        }
        if let TypeSyntax::List(ListKind::Owned | ListKind::Seq, element) = field.type_syntax() {
            if let Some(shape) = self.inner_shape(ty).filter(|_| has_unknown(element)) {
                self.add(element.span(), code!(!#shape.needs_extent()), "nothing says where this inner list or string ends: wrap it in a struct whose field has an extent");
            }
        }
        if field.region.is_some() || field.count.is_some() {
            return;
        }
        let own = self.direction.of(ty);
        let mut shapes = vec![code!(#own::SHAPE)];
        shapes.extend(self.inner_shape(ty).filter(|_| matches!(field.type_syntax(), TypeSyntax::Box(_))));
        self.add(ty.span(), code!(#(!#shapes.needs_extent())&&*), NO_EXTENT);
        let is_followed = record
            .successor(index)
            .is_some_and(|next| next.is_always_present() || matches!(field.presence, Presence::Always));
        if field.at.is_none() && (is_followed || record.has_filler_after(index)) {
            let message = format!(
                "the type of `{name}` ends in `rest`, so nothing can follow it: give `{name}` a `size` or `size_prefix`, or make it the last field"
            );
            self.add(ty.span(), code!(#((#shapes.needs_extent() || !#shapes.is_open_ended()))&&*), &message);
        }
    }

    /// That a list with `each` is what it was taken for, and all that holds for its element as a field.
    fn elements(&mut self, record: &Record, index: usize) {
        let Some(inner) = record.of_element(index) else { return };
        let (list, element) = (&record.fields[index], inner.fields[index].wire_type());
        let (span, is_array) = (list.wire_type().span(), list.has_array_type());
        match list.type_syntax() {
            TypeSyntax::List(ListKind::Seq, _) => {
                let own = self.direction.of(element);
                self.add(element.span(), code!(#own::SHAPE.is_open_ended()), "in a `Seq`, `each` is only for elements that read to the end of their bytes, as strings do: use a `Vec`, or wrap the element in a struct whose field has these attributes");
            }
            TypeSyntax::Other if list.is_array() => self.add(span, is_array, NO_EXTENT),
            TypeSyntax::Other => self.add(
                span,
                code!(!#is_array),
                "the derive cannot see that this is an array: write it as `[T; N]`",
            ),
            _ => {}
        }
        self.field(&inner, index);
    }

    /// That a bit field's type can have its width.
    fn widths(&mut self, record: &Record, index: usize) {
        let (field, bits) = (&record.fields[index], self.direction.bits_trait());
        let (Some(ty), name) = (field.bit_holder(), field.name()) else { return };
        let widths = code!(<#ty as #bits>::WIDTHS);
        if let Some(width) = field.width().and_then(|width| width.as_constant()) {
            let message = format!("this type cannot hold that many bits: narrow `{name}`, or widen the type");
            self.add(ty.span(), code!(#widths.max as __rt::usize >= #width), &message);
        }
        if !is_unknown(ty) {
            return;
        }
        if let Some((_, width)) = field.bit_type() {
            self.add(
                ty.span(),
                code!(#widths.is_stream || #widths.min <= #width),
                &format!("some tags of this enum do not fit in {width} bits: widen `{name}`"),
            );
            self.add(
                ty.span(),
                code!(#widths.is_stream || #widths.max >= #width),
                &format!("this type cannot hold {width} bits: narrow `{name}`, or widen the type"),
            );
            self.add(
                ty.span(),
                code!(!#widths.is_stream || #widths.min == #width && #widths.max == #width),
                &format!("this bit-stream type does not always take {width} bits, at any place in a byte: give `{name}` its width, or remove `bits` in a type with `#[codec(bitstream)]`"),
            );
        }
        if self.direction == Direction::Decode || field.via.is_some() {
            return;
        }
        // Nothing would correct these, so an expression could see what decoding will not.
        let facts = UserSpan::of(ty).around(code!(<#ty as #bits>::FACTS));
        let fix = "remove `bits` in a type with `#[codec(bitstream)]`";
        if !field.may_be_joined() {
            let message = format!("elements with `bits` cannot have computed or skipped fields: {fix}");
            self.add(ty.span(), code!(!#facts.may_be_stale()), &message);
        }
        for solve in record.plan.solves.iter().filter(|solve| solve.unknown.field == index) {
            let path = solve.unknown.members.iter().map(|member| member.trim_start_matches("r#"));
            let message = format!(
                "both this type and its holder compute one of its fields, which a bit field cannot have: {fix}"
            );
            self.add(ty.span(), code!(!#facts.may_differ(&[&[#(#path),*]])), &message);
        }
    }

    /// That the steps of a bit stream have its order, and start on a byte if they must.
    fn places_in_stream(&mut self) {
        let (facts, endian) = (self.direction.facts(code!(Self)), self.layout.stream_endian());
        let records = self.layout.records().into_iter().enumerate();
        let steps = records
            .flat_map(|(variant, record)| (0..record.steps.len()).map(move |step| (variant, record, step)));
        for (number, (variant, record, step)) in steps.enumerate() {
            let Some(field) = record.steps[step].owner().map(|index| &record.fields[index]) else { continue };
            let has_sums = !record.plan.checksums.is_empty();
            if !has_sums && field.is_bare() && (field.bit_holder().is_some() || field.primitive().is_some()) {
                continue;
            }
            let name = field.name();
            let own = if is_unknown(field.wire_type()) && field.region.is_none() && field.at.is_none() {
                "; if a type of your own is meant to start at any bit, give it `#[codec(bitstream)]`"
            } else {
                ""
            };
            // A field's own padding lies at its offset, and under a checksum that covers it.
            let align = if field.at.is_some() || has_sums {
                "give the field before it `#[align_after(1)]`"
            } else {
                "give it `#[align_before(1)]`"
            };
            self.add(
                field.span,
                code!(!#facts.bits.is_misplaced(#number)),
                &format!("`{name}` must start on a byte, and does not: if the format skips to the next byte here, {align}{own}"),
            );
            self.add(
                field.wire_type().span(),
                code!(#facts.steps(#variant)[#step].suits(#endian)),
                "this bit stream starts at the other end of a byte than the one that holds it: give both the same `endian`, or put an ordinary struct between them",
            );
        }
    }

    /// The shape of what a standard list or box holds, which its own shape cannot look at.
    fn inner_shape(&self, ty: &Type) -> Option<TokenStream> {
        let Type::Path(path) = ungroup(ty) else { return None };
        let (inner, span) = (Premise::is(ty, standard_name(path)?).inner(), UserSpan::of(ty));
        let function = match self.direction {
            Direction::Decode => code!(__rt::kinds::decode_shape),
            Direction::Encode => code!(__rt::kinds::encode_shape),
        };
        Some(span.call(&function, &span.copy(&inner)))
    }

    fn tags(&mut self, choice: &Enum) {
        if !is_unknown(&choice.tag_type) && choice.claims().all(|(_, claim)| claim.is_literal()) {
            return;
        }
        let (mut table, raw, bits) = (choice.claim_table(), choice.raw_type(), choice.tag_width());
        if self.layout.has_only_lifetimes() {
            // Named once, since every variant's assertions use it.
            let (tag, claims) = (
                if choice.has_byte_tags() { code!(&[__rt::u8]) } else { code!(__rt::i128) },
                outside_impl(self.layout, table),
            );
            self.items.extend(code!(const __CLAIMS: &[__rt::Claim<#tag>] = #claims;));
            table = code!(__CLAIMS);
        }
        for (index, variant) in choice.variants.iter().enumerate() {
            let Some(claims) = &variant.claims else { continue };
            let overlap = if choice.has_byte_tags() { code!(bytes_overlap) } else { code!(integers_overlap) };
            self.add(
                claims.span,
                code!(!__rt::claims::#overlap(#table, #index)),
                "a tag of this variant already selects an earlier one: give each variant tags of its own",
            );
            // Such a tag may be beyond the `i128` that the check works in.
            let is_widest =
                TypeSyntax::of(&choice.tag_type).integer().is_some_and(|integer| integer.bits == 128)
                    && choice.tag_bits.is_none();
            if !choice.has_byte_tags() && !is_widest {
                self.add(
                    claims.span,
                    code!(__rt::claims::fit::<#raw>(#table, __rt::Some(#index), #bits)),
                    "a tag of this variant does not fit: change it, or widen the enum's tag",
                );
            }
        }
    }
}
