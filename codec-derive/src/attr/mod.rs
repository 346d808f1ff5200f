//! Finding our attributes, and refusing those that are unknown, misplaced, repeated or malformed.

pub mod arguments;
mod catalog;
pub mod conversion;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Ident, Meta, Token};

pub use self::catalog::Place;
use self::catalog::{Entry, Takes};
use crate::syntax::mistakes::Mistakes;

/// One attribute, in either spelling.
struct Attribute {
    name: Ident,
    arguments: Arguments,
}

enum Arguments {
    None,
    List(TokenStream),
    Assigned(TokenStream),
}

/// An attribute's parsed argument, and the token to underline for it.
#[derive(Clone)]
pub struct Given<T> {
    pub span: Span,
    pub value: T,
}

/// The attributes of one type, variant or field.
pub struct Attributes {
    found: Vec<(&'static Entry, Attribute)>,
    place: Place,
    /// Whether one was refused, so that its absence should not be reported as a second mistake.
    pub is_broken: bool,
}

/// Whether a type says `#[codec(namespaced)]`.
pub fn is_namespaced(attributes: &[syn::Attribute]) -> bool {
    let mut found = attributes.iter().filter_map(|attribute| split(attribute, true).ok()).flatten();
    found.any(|attribute| attribute.name == "namespaced")
}

/// Where a field says `#[codec(hidden)]`.
pub fn hidden(field: &syn::Field) -> Option<Span> {
    let mut found = field.attrs.iter().filter_map(|attribute| split(attribute, true).ok()).flatten();
    found.find(|attribute| attribute.name == "hidden").map(|attribute| attribute.name.span())
}

impl Attributes {
    pub fn read(
        attributes: &[syn::Attribute],
        place: Place,
        namespaced: bool,
        mistakes: &mut Mistakes,
    ) -> Self {
        let before = mistakes.count();
        let mut found: Vec<(&Entry, Attribute)> = Vec::new();
        for attribute in attributes {
            for attribute in mistakes.keep(split(attribute, namespaced)).unwrap_or_default() {
                let Some(entry) = mistakes.keep(look_up(&attribute, place)) else { continue };
                if found.iter().any(|(earlier, _)| earlier.name == entry.name) {
                    mistakes.at(attribute.name.span(), entry.repeated());
                } else {
                    found.push((entry, attribute));
                }
            }
        }
        Self { found, place, is_broken: mistakes.count() > before }
    }

    /// Where `name` stands, if it is there.
    pub fn span(&self, name: &str) -> Option<Span> {
        self.find(name).map(|(_, attribute)| attribute.name.span())
    }

    pub fn has(&self, name: &str) -> bool {
        self.find(name).is_some()
    }

    /// Whether `name` is there with arguments.
    pub fn has_arguments(&self, name: &str) -> bool {
        self.find(name).is_some_and(|(_, attribute)| !matches!(attribute.arguments, Arguments::None))
    }

    /// The names that are there, in the order that they were written.
    pub fn names(&self) -> Vec<Given<&'static str>> {
        self.found
            .iter()
            .map(|(entry, attribute)| Given { span: attribute.name.span(), value: entry.name })
            .collect()
    }

    /// Drops `name`, which was reported as a mistake.
    pub fn refuse(&mut self, name: &str) {
        self.found.retain(|(entry, _)| entry.name != name);
        self.is_broken = true;
    }

    /// Puts `others` in the place of `name`.
    pub fn replace(&mut self, name: &str, others: Self) {
        self.found.retain(|(entry, _)| entry.name != name);
        self.found.extend(others.found);
    }

    /// The arguments of `name`, if it is there and they parse.
    pub fn parse<T>(
        &mut self,
        name: &str,
        mistakes: &mut Mistakes,
        parser: impl FnOnce(ParseStream<'_>) -> syn::Result<T>,
    ) -> Option<Given<T>> {
        let (entry, attribute) = self.find(name)?;
        let (Arguments::List(tokens) | Arguments::Assigned(tokens)) = &attribute.arguments else {
            return None;
        };
        let span = attribute.name.span();
        let whole = |input: ParseStream<'_>| {
            let value = parser(input)?;
            input.parse::<Option<Token![,]>>()?;
            if input.is_empty() { Ok(value) } else { Err(input.error(arguments::UNEXPECTED)) }
        };
        let result = whole
            .parse2(tokens.clone())
            .map_err(|error| arguments::reword(&error, tokens, &entry.usage(self.place)));
        self.is_broken |= result.is_err();
        mistakes.keep(result).map(|value| Given { span, value })
    }

    fn find(&self, name: &str) -> Option<&(&'static Entry, Attribute)> {
        debug_assert!(catalog::find(name).is_some(), "`{name}` is not in the catalog");
        self.found.iter().find(|(entry, _)| entry.name == name)
    }
}

/// The attributes of ours in one `#[..]`.
fn split(attribute: &syn::Attribute, namespaced: bool) -> syn::Result<Vec<Attribute>> {
    let Some(name) = attribute.path().get_ident() else { return Ok(Vec::new()) };
    if name == "codec" {
        let Meta::List(list) = &attribute.meta else {
            return Err(syn::Error::new(
                name.span(),
                "`codec` holds other attributes: write `#[codec(bits(7))]`",
            ));
        };
        return Ok(list
            .parse_args_with(|input: ParseStream<'_>| input.parse_terminated(parse_nested, Token![,]))?
            .into_iter()
            .collect());
    }
    if namespaced || !catalog::find(&name.to_string()).is_some_and(|entry| entry.may_be_bare) {
        return Ok(Vec::new());
    }
    let arguments = match &attribute.meta {
        Meta::Path(_) => Arguments::None,
        Meta::List(list) => Arguments::List(list.tokens.clone()),
        Meta::NameValue(assignment) => Arguments::Assigned(assignment.value.to_token_stream()),
    };
    Ok(vec![Attribute { name: name.clone(), arguments }])
}

fn parse_nested(input: ParseStream<'_>) -> syn::Result<Attribute> {
    let name = Ident::parse_any(input)
        .map_err(|_| input.error("expected an attribute, as in `#[codec(bits(7))]`"))?;
    let arguments = if input.peek(syn::token::Paren) {
        let inside;
        syn::parenthesized!(inside in input);
        Arguments::List(inside.parse()?)
    } else if input.parse::<Option<Token![=]>>()?.is_some() {
        let mut tokens = TokenStream::new();
        while !input.is_empty() && !input.peek(Token![,]) {
            tokens.extend([input.parse::<TokenTree>()?]);
        }
        Arguments::Assigned(tokens)
    } else {
        Arguments::None
    };
    Ok(Attribute { name, arguments })
}

fn look_up(attribute: &Attribute, place: Place) -> syn::Result<&'static Entry> {
    let name = attribute.name.to_string();
    let mistake = |message| Err(syn::Error::new(attribute.name.span(), message));
    let Some(entry) = catalog::find(&name) else { return mistake(catalog::unknown(&name)) };
    if !entry.places.contains(&place) {
        return mistake(entry.misplaced(place));
    }
    let usage = entry.usage(place);
    match (&attribute.arguments, entry.takes) {
        (Arguments::None, Takes::Nothing | Takes::Maybe) => Ok(entry),
        (_, Takes::Nothing) => mistake(format!("`{name}` takes no arguments: write `#[{usage}]`")),
        (Arguments::List(tokens), Takes::List | Takes::Maybe)
        | (Arguments::Assigned(tokens), Takes::Assignment)
            if !tokens.is_empty() || name.ends_with("bound") =>
        {
            match syn::parse2::<syn::LitStr>(tokens.clone()) {
                Ok(string) if !entry.may_be_string => {
                    Err(syn::Error::new(string.span(), entry.quoted(&string.value())))
                }
                _ => Ok(entry),
            }
        }
        (Arguments::Assigned(_), Takes::List | Takes::Maybe) => {
            mistake(format!("`{name}` takes its argument in parentheses: write `#[{usage}]`"))
        }
        _ => mistake(format!("`{name}` needs an argument: write `#[{usage}]`")),
    }
}
