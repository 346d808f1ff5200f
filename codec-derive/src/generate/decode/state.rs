//! `Decode::state`: what a stream must keep of a type's context.

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::field::changes_context;
use crate::model::Layout;
use crate::syntax::has_name;

/// The method, for a type whose parent gives it a context.
pub fn method(layout: &Layout) -> Option<TokenStream> {
    layout.context.decode.as_ref().filter(|context| context.initial.is_none())?;
    let updates = layout.fields().any(|field| field.update.is_some());
    let changes = layout.fields().map(|field| changes_context(layout, field));
    let whole = whole(layout);
    Some(code! {
        #[inline]
        fn state(__context: &mut Self::Context) -> __rt::Option<&mut dyn __rt::State> {
            if #updates #(|| #changes)* { #whole } else { __rt::no_state() }
        }
    })
}

/// All of `__context` as a state, if it can be kept.
pub fn whole(layout: &Layout) -> TokenStream {
    match layout.context.decode.as_ref().map(|context| &context.ty) {
        Some(ty) if !may_borrow(layout, ty.to_token_stream()) => {
            code!(__rt::StateIn(__rt::PhantomData::<#ty>).state(__context))
        }
        _ => code!(__rt::None),
    }
}

/// Whether a type could be other than `'static`. The compiler cannot choose a method by that.
pub fn may_borrow(layout: &Layout, ty: TokenStream) -> bool {
    let has_macro = ty.to_string().contains('!');
    has_macro
        || layout.is_generic_in(&ty)
        || has_name(ty, &|name| {
            name == "Self" || layout.generics.lifetimes().any(|parameter| parameter.lifetime.ident == *name)
        })
}
