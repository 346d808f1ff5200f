//! Parsers for `via` and `bits` with their options.

use syn::parse::ParseStream;
use syn::{Expr, Type};

use super::arguments::{mistake, options};
use crate::syntax::ungroup;

pub struct Via {
    pub wire: Type,
    pub none: Option<Expr>,
    pub scale: Option<Expr>,
    pub offset: Option<Expr>,
    pub decode: Option<Function>,
    pub encode: Option<Function>,
}

/// A closure or path that converts in one direction.
#[derive(Clone)]
pub struct Function {
    pub callee: Expr,
    /// Whether it returns a `Result`.
    pub can_fail: bool,
}

/// What a field of the type `()` has for bits.
#[derive(Clone)]
pub struct ConstantBits {
    pub bits: Expr,
    /// Whether decoding refuses any others: `value`, rather than `fill`.
    pub is_required: bool,
}

pub fn via(input: ParseStream<'_>) -> syn::Result<Via> {
    let wire = input.parse()?;
    let [scale, offset, none, decode, encode, try_decode, try_encode] =
        options(input, ["scale", "offset", "none", "decode", "encode", "try_decode", "try_encode"])?;
    let (decode, encode) = (function("decode", decode, try_decode)?, function("encode", encode, try_encode)?);
    match decode.as_ref().or(encode.as_ref()) {
        Some(function) if scale.is_some() || offset.is_some() => Err(mistake(
            &function.callee,
            "a function cannot go with `scale` or `offset`, because each says what the wire value means: remove one",
        )),
        _ => Ok(Via { wire, none, scale, offset, decode, encode }),
    }
}

fn function(name: &str, sure: Option<Expr>, fallible: Option<Expr>) -> syn::Result<Option<Function>> {
    let (callee, can_fail) = match (sure, fallible) {
        (Some(_), Some(second)) => {
            return Err(mistake(second, format_args!("`try_{name}` cannot go with `{name}`: remove one")));
        }
        (Some(callee), None) => (callee, false),
        (None, Some(callee)) => (callee, true),
        (None, None) => return Ok(None),
    };
    match ungroup(&callee) {
        Expr::Closure(closure) if closure.inputs.len() == 1 => {}
        Expr::Path(_) => {}
        _ => {
            let message = format!(
                "`{name}` takes a closure of one value or the path of a function, as in `{name} = |value| ..`"
            );
            return Err(mistake(&callee, message));
        }
    }
    Ok(Some(Function { callee: ungroup(&callee).clone(), can_fail }))
}

/// The options that follow the width of a field.
pub fn constant_bits(input: ParseStream<'_>) -> syn::Result<Option<ConstantBits>> {
    match options(input, ["value", "fill"])? {
        [Some(_), Some(fill)] => Err(mistake(
            fill,
            "`fill` cannot go with `value`, because decoding either ignores the bits or requires them: remove one",
        )),
        [Some(bits), None] => Ok(Some(ConstantBits { bits, is_required: true })),
        [None, fill] => Ok(fill.map(|bits| ConstantBits { bits, is_required: false })),
    }
}

/// The parser of a `width`, for a field that may have those options.
pub fn of_field<T>(
    width: fn(ParseStream<'_>) -> syn::Result<T>,
) -> impl FnOnce(ParseStream<'_>) -> syn::Result<T> {
    move |input| {
        let width = width(input)?;
        constant_bits(input).map(|_| width)
    }
}
