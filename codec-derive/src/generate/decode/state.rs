//! `Decode::state`: what a stream must keep of a type's context.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::field::changes_context;
use crate::model::Layout;
use crate::syntax::has_name;

/// The method, for a type whose parent gives it a context.
pub fn method(layout: &Layout) -> Option<TokenStream> {
    let ty = &layout.context.decode.as_ref().filter(|context| context.initial.is_none())?.ty;
    let updates = layout.fields().any(|field| field.update.is_some());
    let changes = layout.fields().map(|field| changes_context(layout, field));
    let whole = match may_borrow(layout, ty.to_token_stream()) {
        true => code!(__rt::None),
        false => code!(__rt::StateIn(__rt::PhantomData::<#ty>).state(__context)),
    };
    Some(code! {
        #[inline]
        fn state(__context: &mut Self::Context) -> __rt::Option<&mut dyn __rt::State> {
            if #updates #(|| #changes)* { #whole } else { __rt::no_state() }
        }
    })
}

/// Whether a type could be other than `'static`. The compiler cannot choose a method by that.
fn may_borrow(layout: &Layout, ty: TokenStream) -> bool {
    let has_macro = ty.to_string().contains('!');
    has_macro
        || layout.is_generic_in(&ty)
        || has_name(ty, &|name| {
            name == "Self" || layout.generics.lifetimes().any(|parameter| parameter.lifetime.ident == *name)
        })
}
