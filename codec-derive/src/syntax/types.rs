//! What a type's tokens say about it. A derive sees no more, so anything else is [`TypeSyntax::Other`]
//! and is left to trait bounds and const assertions.
//!
//! Syntax and the names of primitives are certain. A [`standard_name`] may be that of a user's type.

use syn::{Expr, GenericArgument, Ident, PathArguments, Type};

use crate::syntax::literal_integer;

#[derive(Clone, Copy)]
pub enum TypeSyntax<'a> {
    Number(Number<'a>),
    /// `usize` or `isize`.
    PointerSized,
    Bool,
    /// `()` or `PhantomData`.
    Empty,
    Array(&'a Type, &'a Expr),
    Tuple(&'a syn::TypeTuple),
    List(ListKind, &'a Type),
    Text {
        borrows: bool,
    },
    CString,
    /// `&T`, of a `zerocopy` type.
    Reference,
    Varint(&'a Type),
    Box(&'a Type),
    Option(&'a Type),
    Partial(&'a Type),
    Other,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ListKind {
    Owned,
    /// Of `zerocopy` elements.
    Borrowed,
    Seq,
}

#[derive(Clone, Copy)]
pub struct Number<'a> {
    pub name: &'a Ident,
    pub bits: u32,
    pub kind: NumberKind,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum NumberKind {
    Unsigned,
    Signed,
    Float,
}

impl<'a> Number<'a> {
    pub fn named(name: &'a Ident) -> Option<Self> {
        let (kind, bits) = number_type(&name.to_string())?;
        Some(Self { name, bits, kind })
    }

    pub fn size(self) -> usize {
        self.bits as usize / 8
    }
}

/// The kind and width of `u8`, `f32` and the like.
pub fn number_type(name: &str) -> Option<(NumberKind, u32)> {
    match name.split_at_checked(1)? {
        ("u", bits @ ("8" | "16" | "32" | "64" | "128")) => Some((NumberKind::Unsigned, bits.parse().ok()?)),
        ("i", bits @ ("8" | "16" | "32" | "64" | "128")) => Some((NumberKind::Signed, bits.parse().ok()?)),
        ("f", bits @ ("32" | "64")) => Some((NumberKind::Float, bits.parse().ok()?)),
        _ => None,
    }
}

impl<'a> TypeSyntax<'a> {
    pub fn of(ty: &'a Type) -> Self {
        match ungroup(ty) {
            Type::Array(array) => Self::Array(&array.elem, &array.len),
            Type::Tuple(tuple) if tuple.elems.is_empty() => Self::Empty,
            Type::Tuple(tuple) => Self::Tuple(tuple),
            Type::Reference(reference) => {
                Self::behind_pointer(&reference.elem, true).unwrap_or(Self::Reference)
            }
            Type::Path(path) if path.qself.is_none() => Self::of_path(&path.path),
            _ => Self::Other,
        }
    }

    fn of_path(path: &'a syn::Path) -> Self {
        let Some(last) = path.segments.last() else { return Self::Other };
        if is_primitive_path(path) {
            match (Number::named(&last.ident), last.ident.to_string().as_str()) {
                (Some(number), _) => return Self::Number(number),
                (_, "usize" | "isize") => return Self::PointerSized,
                (_, "bool") => return Self::Bool,
                _ => {}
            }
        }
        match (last.ident.to_string().as_str(), type_arguments(last).next()) {
            ("PhantomData", Some(_)) => Self::Empty,
            ("String", _) => Self::Text { borrows: false },
            ("CString", None) => Self::CString,
            ("Vec", Some(element)) => Self::List(ListKind::Owned, element),
            ("Seq", Some(element)) => Self::List(ListKind::Seq, element),
            ("Leb128" | "Vlq" | "ZigZag", Some(integer)) => Self::Varint(integer),
            ("Option", Some(inner)) => Self::Option(inner),
            ("Partial", Some(inner)) => Self::Partial(inner),
            ("Box", Some(inner)) => Self::behind_pointer(inner, false).unwrap_or(Self::Box(inner)),
            ("Cow", Some(inner)) => match Self::behind_pointer(inner, true) {
                Some(Self::Text { .. }) => Self::Text { borrows: false },
                syntax => syntax.unwrap_or(Self::Other),
            },
            _ => Self::Other,
        }
    }

    fn behind_pointer(target: &'a Type, borrows: bool) -> Option<Self> {
        match ungroup(target) {
            Type::Slice(slice) => {
                Some(Self::List(if borrows { ListKind::Borrowed } else { ListKind::Owned }, &slice.elem))
            }
            Type::Path(path) => match path.path.segments.last()?.ident.to_string().as_str() {
                "str" if is_primitive_path(&path.path) => Some(Self::Text { borrows }),
                "CStr" => Some(Self::CString),
                _ => None,
            },
            _ => None,
        }
    }

    pub fn is_list(self) -> bool {
        matches!(self, Self::List(..) | Self::Text { .. })
    }

    pub fn is_byte(self) -> bool {
        matches!(self, Self::Number(Number { bits: 8, kind: NumberKind::Unsigned, .. }))
    }

    /// Whether it is a list whose length is its size.
    pub fn is_bytes(self) -> bool {
        match self {
            Self::List(_, element) => TypeSyntax::of(element).is_byte(),
            syntax => matches!(syntax, Self::Text { .. }),
        }
    }

    pub fn integer(self) -> Option<Number<'a>> {
        match self {
            Self::Number(number) if number.kind != NumberKind::Float => Some(number),
            _ => None,
        }
    }

    /// The length of `[u8; 4]` and the like.
    pub fn byte_array(self) -> Option<usize> {
        match self {
            Self::Array(element, len) if TypeSyntax::of(element).is_byte() => {
                literal_integer(len)?.try_into().ok()
            }
            _ => None,
        }
    }

    /// Whether the tokens show that no type of the user's is inside.
    pub fn is_standard(self) -> bool {
        match self {
            Self::Array(inner, _)
            | Self::List(ListKind::Owned | ListKind::Seq, inner)
            | Self::Box(inner)
            | Self::Option(inner)
            | Self::Partial(inner) => TypeSyntax::of(inner).is_standard(),
            Self::Tuple(tuple) => tuple.elems.iter().all(|element| TypeSyntax::of(element).is_standard()),
            syntax => !matches!(syntax, Self::Other),
        }
    }
}

/// Whether `ty` may be any type at all, since nothing but a name says what it is.
pub fn is_unknown(ty: &Type) -> bool {
    matches!(TypeSyntax::of(ty), TypeSyntax::Other)
        || matches!(ungroup(ty), Type::Path(path) if standard_name(path).is_some())
}

/// Whether `ty`, or a type in it, is unknown.
pub fn has_unknown(ty: &Type) -> bool {
    match TypeSyntax::of(ty) {
        TypeSyntax::Array(element, _) => has_unknown(element),
        TypeSyntax::Tuple(tuple) => tuple.elems.iter().any(has_unknown),
        _ => is_unknown(ty),
    }
}

/// Whether the path is one name, or lies in `core::primitive`.
fn is_primitive_path(path: &syn::Path) -> bool {
    let names: Vec<&Ident> = path.segments.iter().map(|segment| &segment.ident).collect();
    match names[..] {
        [_] => true,
        [library, module, _] => (library == "core" || library == "std") && module == "primitive",
        _ => false,
    }
}

/// The name that a path ends in, if a standard type has it too.
pub fn standard_name(path: &syn::TypePath) -> Option<&'static str> {
    const NAMES: [&str; 12] = [
        "Box", "Cow", "CStr", "CString", "Leb128", "Option", "Partial", "Seq", "String", "Vec", "Vlq",
        "ZigZag",
    ];
    let last = path.path.segments.last().filter(|_| path.qself.is_none())?;
    NAMES.into_iter().find(|name| last.ident == name)
}

/// The elements' type of what is spelled as an array or list.
pub fn element_mut(ty: &mut Type) -> Option<&mut Type> {
    match ty {
        Type::Array(array) => Some(&mut array.elem),
        Type::Group(group) => element_mut(&mut group.elem),
        Type::Path(path) => {
            let PathArguments::AngleBracketed(list) = &mut path.path.segments.last_mut()?.arguments else {
                return None;
            };
            list.args.iter_mut().find_map(|argument| match argument {
                GenericArgument::Type(Type::Slice(slice)) => Some(&mut *slice.elem),
                GenericArgument::Type(element) => Some(element),
                _ => None,
            })
        }
        _ => None,
    }
}

/// `ty` without the invisible groups that `macro_rules!` leaves, or parentheses.
pub fn ungroup(ty: &Type) -> &Type {
    match ty {
        Type::Group(group) => ungroup(&group.elem),
        Type::Paren(paren) => ungroup(&paren.elem),
        _ => ty,
    }
}

pub fn type_arguments(segment: &syn::PathSegment) -> impl Iterator<Item = &Type> {
    let arguments = match &segment.arguments {
        PathArguments::AngleBracketed(arguments) => Some(&arguments.args),
        _ => None,
    };
    arguments.into_iter().flatten().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    })
}
