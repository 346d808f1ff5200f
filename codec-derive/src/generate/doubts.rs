//! Leaving it to the compiler to report the mistakes that depend on what a type is.

use proc_macro2::TokenStream;

use super::assertions::outside_impl;
use crate::model::Layout;
use crate::syntax::has_name;
use crate::syntax::mistakes::Doubt;
use crate::syntax::spans::UserSpan;

/// Items that fail to compile if the doubt is a mistake, and its guard.
pub fn settle(layout: &Layout, doubt: &Doubt) -> TokenStream {
    let Doubt { premise, is_wrong_if, error, guard } = doubt;
    let (answer, message, span) =
        (premise.answer(), error.to_string(), UserSpan::of(error.to_compile_error()));
    let names_self = has_name(answer.clone(), &|name| name == "Self");
    if layout.has_only_lifetimes() || !(names_self || layout.has_parameter_in(&answer)) {
        let answer = outside_impl(layout, answer);
        let is_right = code!(#answer.get() != #is_wrong_if);
        let assertion = span.call(&code!(::core::assert!), &code!(#is_right, "{}", #message));
        // If this fails, the compiler says no more about any type that the guard is around.
        return code! {
            type #guard<T> = <__rt::view::Flag<{ #assertion; true }> as __rt::view::Outcome>::Of<T>;
            const _: #guard<()> = ();
        };
    }
    // A constant that names a parameter is evaluated only when instantiated, but a bound is checked here.
    let (header, is_right) = (layout.impl_header(code!(__Settle), false, &[]), !is_wrong_if);
    let trait_check = span.all(code! {
        #[diagnostic::on_unimplemented(message = #message)]
        trait __Right { fn __require(self); }
        impl __Right for __rt::view::Flag<#is_right> { fn __require(self) {} }
    });
    let call = span.call(&code!(__Right::__require), &span.value(&answer));
    code! {
        type #guard<T> = T;
        const _: () = {
            #trait_check
            trait __Settle { fn settle(); }
            #header { fn settle() { #call } }
        };
    }
}
