//! Building the element of a list with `each`.

use proc_macro2::TokenStream;
use syn::Type;

use super::field::{self, Builder};
use super::record::Surroundings;
use crate::attr::{Attributes, Place};
use crate::expr::{Expression, Names};
use crate::model::{Amount, ByteOrder, Coding, Count, Direction, Field, Order};
use crate::syntax::mistakes::{Mistakes, NO_EXTENT};
use crate::syntax::spans::UserSpan;
use crate::syntax::types::{ListKind, TypeSyntax};
use crate::syntax::{has_name, literal_integer};

/// What only a whole field can have.
const REFUSED: &[(&str, &str)] = &[
    ("skip", "an element is on the wire: to skip the whole list, move `skip` out of `each`"),
    ("tag", "an element cannot hold its variant's tag: to give each element a tag, use `tag_from`"),
    ("checksum", "a checksum covers the fields beside it: make the element a struct that has this field"),
    ("stored", "`stored` is about the whole list: move it out of `each`"),
    ("calc", "`calc` gives the whole list: move it out of `each`"),
    ("hidden", "only a whole list can be hidden: move `hidden` out of `each`"),
    ("new_run", "the elements of a list are in no run with other fields: remove `new_run`"),
    ("view_end", "a view ends before a whole field: move `view_end` out of `each`"),
];

/// What can find the bytes of an element long after its `Seq` was read.
const FRAMING: &[&str] =
    &["size", "size_prefix", "len", "len_prefix", "terminator", "padded", "magic", "pad_before", "pad_after"];

/// The tokens inside `each`, and the attributes that they are. Building the element reports their mistakes.
fn inside(attributes: &mut Attributes, mistakes: &mut Mistakes) -> Option<(syn::Attribute, Attributes)> {
    let tokens = attributes.parse("each", mistakes, |input| input.parse::<TokenStream>())?.value;
    let written: syn::Attribute = syn::parse_quote!(#[codec(#tokens)]);
    let inner =
        Attributes::read(std::slice::from_ref(&written), Place::Field, true, &mut Mistakes::default());
    Some((written, inner))
}

/// Moves a lone attribute out of `each` where it means the same on the list, which has a faster way to do it.
pub fn hoist(attributes: &mut Attributes, ty: &Type, is_bitstream: bool) {
    let ignored = &mut Mistakes::default();
    let Some((written, mut inner)) = inside(attributes, ignored) else { return };
    let [only] = &inner.names()[..] else { return };
    let has = |name: &str| has_name(quote::quote!(#written), &|found| found == name);
    let list = match TypeSyntax::of(ty) {
        TypeSyntax::Option(present) => TypeSyntax::of(present),
        list => list,
    };
    let (TypeSyntax::Array(element, _) | TypeSyntax::List(_, element)) = list else { return };
    let is_seq = matches!(list, TypeSyntax::List(ListKind::Seq, _));
    let is_same = match only.value {
        "bits" => {
            let width = inner.parse("bits", ignored, |input| input.parse::<syn::Expr>());
            let splits_bytes =
                width.and_then(|width| literal_integer(&width.value)).is_some_and(|width| width % 8 != 0);
            is_bitstream || splits_bytes && !matches!(TypeSyntax::of(element), TypeSyntax::Array(..))
        }
        name => name == "endian" && is_seq,
    };
    if is_same && !has("index") && !inner.is_broken && !attributes.has(only.value) {
        attributes.replace("each", inner);
    }
}

impl Builder<'_> {
    /// What `each` says of a list of the type `ty`, whose byte order is `endian`.
    pub(super) fn elements(
        &mut self,
        ty: &Type,
        record: &str,
        around: Surroundings<'_>,
        endian: Option<ByteOrder>,
    ) -> Option<Coding> {
        let (written, inner) = inside(&mut self.attributes, self.mistakes)?;
        let element_type = match TypeSyntax::of(ty) {
            TypeSyntax::Array(element, _) | TypeSyntax::List(ListKind::Owned | ListKind::Seq, element) => {
                element.clone()
            }
            TypeSyntax::Other => {
                let item = UserSpan::of(ty).around(code!(<#ty as __rt::each::List>::Item));
                syn::parse_quote!(#item)
            }
            syntax => {
                self.mistakes.on(ty, match syntax {
                    TypeSyntax::List(..) => "a borrowed slice is its bytes as they lie, so `each` cannot reach its elements: use a `Vec`",
                    TypeSyntax::Option(_) => "nothing says when this `Option` is present: add `#[when(condition)]` or `#[optional]`",
                    _ => "`each` is for the elements of a list or array, and this is neither: move its attributes out of `each`",
                });
                return None;
            }
        };
        let is_seq = matches!(TypeSyntax::of(ty), TypeSyntax::List(ListKind::Seq, _));
        let before = self.mistakes.count();
        for name in inner.names() {
            if let Some((_, message)) = REFUSED.iter().find(|(refused, _)| *refused == name.value) {
                self.mistakes.at(name.span, message);
            } else if is_seq && !FRAMING.contains(&name.value) {
                let message = format!(
                    "a `Seq` decodes an element later, by its type alone, so `each` can only say where its bytes are, which `{}` does not: use a `Vec`",
                    name.value
                );
                self.mistakes.at(name.span, message);
            }
        }
        if self.mistakes.count() > before {
            return None;
        }
        let mut syntax = syn::parse::Parser::parse2(syn::Field::parse_unnamed, code!(#written ())).ok()?;
        syntax.ty = element_type;
        let names = Names { has_index: true, ..*self.names };
        let around = Surroundings { order: Order { endian, ..around.order }, ..around };
        let element = field::build(&syntax, self.index, record, &names, around, self.mistakes);
        if let Some(condition) = element.condition().filter(|_| element.flag.is_some()) {
            self.mistakes.on(&condition.written, "a flag is set by one field, not by each element: remove `computed`, and give the field that it tests `#[codec(calc(..))]`");
        }
        Some(Coding::Each(Box::new(Field { is_declared_element: true, ..element })))
    }
}

/// Gives a list with no count of its own that of the list which its elements index, and sees that it has an end.
pub fn settle_count(field: &mut Field, index: usize, names: &Names<'_>, mistakes: &mut Mistakes) {
    let Some(element) = field.element().filter(|element| !element.is_broken) else { return };
    let ty = field.wire_type();
    match (field.type_syntax(), &field.count) {
        (TypeSyntax::Array(..), Some(_)) => mistakes.on(
            ty,
            "an array's type says how long it is: remove the attribute that says so too, or use a `Vec`",
        ),
        (TypeSyntax::Array(..), None) | (_, Some(_)) => {}
        (syntax, None) => match indexed_len(element, index, names) {
            Some(len) => field.count = Some(Count::Len(Amount::Expression(Box::new(len)))),
            None if syntax.is_list() && field.region.is_none() => mistakes.on(ty, NO_EXTENT),
            None => {}
        },
    }
}

/// `list.len()`, for the first `list[index]` of the element itself.
fn indexed_len(element: &Field, index: usize, names: &Names<'_>) -> Option<Expression> {
    let deeper = element.element_expressions(Direction::Decode);
    let all = element.constraints().into_iter().chain(element.expressions(Direction::Decode));
    let own = all.filter(|expression| !deeper.iter().any(|inner| std::ptr::eq(*inner, *expression)));
    own.flat_map(Expression::indexed_as_written).find_map(|list| {
        // The element may index itself, which says nothing of how many there are.
        let unread = &mut Mistakes::default();
        let len = names.resolve(syn::parse_quote!(#list.len()), index, unread);
        (unread.count() == 0).then_some(len)
    })
}
