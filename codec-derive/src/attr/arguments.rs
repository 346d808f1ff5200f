//! Parsers for the arguments that are more than one expression, type or path.

use proc_macro2::{Span, TokenStream};
use syn::parse::ParseStream;
use syn::visit::{self, Visit};
use syn::{Expr, Ident, Lit, RangeLimits, Token, Type, WherePredicate};

use crate::syntax::types::{NumberKind, number_type};
use crate::syntax::{literal_integer, ungroup};

/// Marks a message as ours, so that [`reword`] keeps it.
const OURS: &str = "codec: ";
pub const UNEXPECTED: &str = "unexpected token";

pub fn mistake(tokens: impl quote::ToTokens, message: impl std::fmt::Display) -> syn::Error {
    syn::Error::new_spanned(tokens, format_args!("{OURS}{message}"))
}

/// Replaces a parser's list of the tokens that it would have taken with an example.
pub(super) fn reword(error: &syn::Error, tokens: &TokenStream, usage: &str) -> syn::Error {
    let message = error.to_string();
    match message.strip_prefix(OURS) {
        // Its tokens keep both ends of the underline, where its span has only the first.
        Some(ours) => syn::Error::new_spanned(error.to_compile_error(), ours),
        None => {
            syn::Error::new_spanned(tokens, format!("this argument is malformed: write it like `#[{usage}]`"))
        }
    }
}

/// The byte order that `expr` names by keyword.
pub fn byte_order(expr: &Expr) -> Option<ByteOrder> {
    let Expr::Path(path) = ungroup(expr) else { return None };
    match path.path.get_ident()?.to_string().as_str() {
        "big" => Some(ByteOrder::Big),
        "little" => Some(ByteOrder::Little),
        "native" => Some(ByteOrder::Native),
        _ => None,
    }
}

pub fn type_endian(input: ParseStream<'_>) -> syn::Result<ByteOrder> {
    let expr = input.parse()?;
    let message = "a type's byte order is `big`, `little` or `native`; to choose one at run time, put `endian(expr)` on a field";
    byte_order(&expr).ok_or_else(|| mistake(&expr, message))
}

/// Whether the first field takes the high bits.
pub fn bit_order(input: ParseStream<'_>) -> syn::Result<bool> {
    let name: Ident = input.parse()?;
    if name == "msb" || name == "lsb" {
        Ok(name == "msb")
    } else {
        Err(mistake(name, "a bit order is `msb` or `lsb`"))
    }
}

pub fn bits(input: ParseStream<'_>) -> syn::Result<u32> {
    let expr = input.parse()?;
    match literal_integer(&expr) {
        Some(width @ 1..=128) => Ok(width as u32),
        Some(0) => Err(mistake(
            expr,
            "a bit field takes at least one bit; for a field that is not on the wire, use `#[skip]`",
        )),
        Some(_) => Err(mistake(expr, "a bit field takes 1 to 128 bits; for more, use an array")),
        None => Err(mistake(
            expr,
            "the width must be a literal, as in `bits(7)`, because the derive lays out the run; a field's may be an expression if its type has `#[codec(bitstream)]`",
        )),
    }
}

/// The width of a field in a bit stream.
pub fn width(input: ParseStream<'_>) -> syn::Result<Expr> {
    let expr = input.parse()?;
    match literal_integer(&expr) {
        Some(0..=128) | None => Ok(expr),
        Some(_) => Err(mistake(expr, "a bit field takes at most 128 bits; for more, use an array")),
    }
}

/// `order` is the byte order in force, if it is known.
pub fn magic(input: ParseStream<'_>, order: Option<ByteOrder>) -> syn::Result<Magic> {
    let expr: Expr = input.parse()?;
    let Expr::Lit(literal) = ungroup(&expr) else { return Ok(Magic::Constant(Box::new(expr), order)) };
    match &literal.lit {
        Lit::ByteStr(bytes) if bytes.value().is_empty() => {
            Err(mistake(bytes, "this magic has no bytes: remove it"))
        }
        Lit::ByteStr(bytes) => Ok(Magic::Bytes(bytes.value())),
        Lit::CStr(string) => Ok(Magic::Bytes(string.value().into_bytes_with_nul())),
        Lit::Byte(byte) => Ok(Magic::Bytes(vec![byte.value()])),
        Lit::Int(integer) => {
            let Some((kind, bits)) =
                number_type(integer.suffix()).filter(|(kind, _)| *kind != NumberKind::Float)
            else {
                return Err(mistake(
                    integer,
                    "a number as magic needs a suffix that gives its width, as in `0xCAFE_u16`",
                ));
            };
            let value: u128 = integer.base10_parse()?;
            if value.checked_shr(bits - u32::from(kind == NumberKind::Signed)).unwrap_or(0) != 0 {
                return Err(mistake(
                    integer,
                    format_args!("this magic does not fit in `{}`: use a wider suffix", integer.suffix()),
                ));
            }
            let little = value.to_le_bytes().into_iter().take(bits as usize / 8);
            Ok(match order {
                Some(ByteOrder::Big) => Magic::Bytes(little.rev().collect()),
                _ if bits == 8 || order == Some(ByteOrder::Little) => Magic::Bytes(little.collect()),
                _ => Magic::Constant(Box::new(expr), order),
            })
        }
        other => Err(mistake(other, "magic is bytes or an integer, as in `b\"MThd\"` or `0xCAFE_u16`")),
    }
}

pub fn closure(input: ParseStream<'_>) -> syn::Result<Expr> {
    let expr: Expr = input.parse()?;
    match ungroup(&expr) {
        Expr::Closure(closure) if closure.inputs.len() == 1 => Ok(ungroup(&expr).clone()),
        Expr::Path(function) => Ok(syn::parse_quote!(|__element| #function(__element))),
        _ => Err(mistake(
            expr,
            "`until` takes a closure of one element, as in `until(|element| element.is_last)`",
        )),
    }
}

pub fn predicates(input: ParseStream<'_>) -> syn::Result<Vec<WherePredicate>> {
    Ok(input.parse_terminated(syn::parse::Parse::parse, Token![,])?.into_iter().collect())
}

/// `name: Type` or `name: Type = value`.
#[derive(Clone)]
pub struct ContextDeclaration {
    pub name: Ident,
    pub ty: Type,
    pub initial: Option<Expr>,
}

pub fn context(input: ParseStream<'_>) -> syn::Result<ContextDeclaration> {
    let name = input.parse()?;
    input.parse::<Token![:]>()?;
    let mut ty = input.parse()?;
    let initial = input.parse::<Option<Token![=]>>()?.map(|_| input.parse()).transpose()?;
    if input.peek(Token![,]) && input.peek2(Ident) {
        input.parse::<Token![,]>()?;
        return Err(mistake(
            input.parse::<TokenStream>()?,
            "a type has one context: make it a tuple or a struct, as in `context(both: (u8, u16))`, and name its parts as `both.0` and `both.1`",
        ));
    }
    if let (Some(elided), None) = (elided_lifetime(&ty), &initial) {
        let message = "a borrowed context needs a lifetime of the type: write `&'a`, with a field that uses `'a`, such as `PhantomData<&'a ()>`; or let the context own its value";
        // In the type's place, it is reported by just the derives that need the type.
        let error = syn::Error::new(elided, message).into_compile_error();
        ty = Type::Verbatim(code!(<__rt::view::Flag<{ #error }> as __rt::view::Outcome>::Of<()>));
    }
    Ok(ContextDeclaration { name, ty, initial })
}

/// The first `&` or `'_` that stands for a lifetime which nothing declares.
fn elided_lifetime(ty: &Type) -> Option<Span> {
    struct Elided(Option<Span>);

    impl Visit<'_> for Elided {
        fn visit_type(&mut self, ty: &Type) {
            match ty {
                Type::Reference(reference) if reference.lifetime.is_none() => {
                    self.0.get_or_insert(reference.and_token.span);
                }
                // Functions declare their own.
                Type::FnPtr(_) => {}
                _ => visit::visit_type(self, ty),
            }
        }

        fn visit_lifetime(&mut self, lifetime: &syn::Lifetime) {
            self.0 = self.0.or((lifetime.ident == "_").then(|| lifetime.span()));
        }

        fn visit_parenthesized_generic_arguments(&mut self, _: &syn::ParenthesizedGenericArguments) {}

        fn visit_expr(&mut self, _: &Expr) {}
    }

    let mut elided = Elided(None);
    elided.visit_type(ty);
    elided.0
}

/// The value that a field gives its type as context.
pub fn given_context(input: ParseStream<'_>) -> syn::Result<Expr> {
    let values = input.parse_terminated(<Expr as syn::parse::Parse>::parse, Token![,])?;
    match values.first() {
        Some(value) if values.len() == 1 => Ok(value.clone()),
        _ => Err(mistake(
            values,
            "a field takes one context: put several values in a tuple, as in `context((a, b))`",
        )),
    }
}

pub struct ChecksumArguments {
    pub algorithm: Expr,
    /// `None` for the value's first byte.
    pub first: Option<Expr>,
    pub last: Expr,
    pub seed: Option<Expr>,
    pub suffix: Option<Expr>,
    pub when: Option<Expr>,
}

pub fn checksum(input: ParseStream<'_>) -> syn::Result<ChecksumArguments> {
    let algorithm = input.parse()?;
    input.parse::<Token![,]>()?;
    let covered: Expr = input.parse()?;
    let (first, last) = match ungroup(&covered) {
        Expr::Range(syn::ExprRange { start, limits: RangeLimits::Closed(_), end: Some(last), .. }) => {
            (start.as_deref().cloned(), (**last).clone())
        }
        Expr::Range(_) => {
            return Err(mistake(
                covered,
                "name the first and last field that are summed, as in `first..=last`",
            ));
        }
        only => (Some(only.clone()), only.clone()),
    };
    let [seed, suffix, when] = options(input, ["seed", "suffix", "when"])?;
    Ok(ChecksumArguments { algorithm, first, last, seed, suffix, when })
}

/// The `leave = expr` of `rest`.
pub fn leave(input: ParseStream<'_>) -> syn::Result<Expr> {
    if !input.fork().parse::<Ident>().is_ok_and(|name| name == "leave") || !input.peek2(Token![=]) {
        let message =
            "`rest` takes only the number of bytes to leave: write `#[rest]` or `#[rest(leave = 2)]`";
        return Err(mistake(input.parse::<TokenStream>()?, message));
    }
    input.parse::<Ident>()?;
    input.parse::<Token![=]>()?;
    input.parse()
}

/// `condition`, or `condition, computed`.
pub fn when(input: ParseStream<'_>) -> syn::Result<(Expr, bool)> {
    let condition = input.parse()?;
    if input.parse::<Option<Token![,]>>()?.is_none() || input.is_empty() {
        return Ok((condition, false));
    }
    match input.parse::<Expr>()? {
        Expr::Path(word) if word.path.is_ident("computed") => Ok((condition, true)),
        other => Err(mistake(other, "`when` has one option, `computed`: join conditions with `&&`")),
    }
}

/// `expr`, or `expr, rest_if = condition`.
pub fn size(input: ParseStream<'_>) -> syn::Result<(Expr, Option<Expr>)> {
    let size = input.parse()?;
    let [rest_if] = options(input, ["rest_if"])?;
    Ok((size, rest_if))
}

/// The `, name = expr` that end an attribute, in any order.
pub(super) fn options<const N: usize>(
    input: ParseStream<'_>,
    names: [&str; N],
) -> syn::Result<[Option<Expr>; N]> {
    let mut values = [const { None }; N];
    while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
        let name: Ident = input.parse()?;
        let Some(index) = names.iter().position(|known| name == known) else {
            return Err(mistake(
                &name,
                format_args!("unknown option `{name}`: write `{} = ..`", names.join(" = ..` or `")),
            ));
        };
        input.parse::<Token![=]>()?;
        if values[index].replace(input.parse()?).is_some() {
            return Err(mistake(&name, format_args!("`{name}` is given twice: remove one")));
        }
    }
    Ok(values)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ByteOrder {
    Big,
    Little,
    Native,
}

#[derive(Clone)]
pub enum Magic {
    Bytes(Vec<u8>),
    /// A constant, or an integer whose byte order is not known yet.
    Constant(Box<Expr>, Option<ByteOrder>),
}
