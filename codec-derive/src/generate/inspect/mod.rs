//! `#[derive(Inspect)]`. The code that reads is the decoder's own, in [`Mode::Explain`].

mod bitstream;
mod bounds;
mod notes;
mod outline;

use proc_macro2::TokenStream;
use syn::ext::IdentExt;

use super::decode::{self, Mode};
use super::{Derive, trait_checks};
use crate::model::Direction::Decode;
use crate::model::{Body, Layout};
use crate::syntax::spans::UserSpan;

pub const DERIVE: Derive = Derive::of_traits(generate, fall_back);

fn generate(layout: &Layout) -> TokenStream {
    let predicates = bounds::of(layout);
    let (mut items, trait_checks) = (TokenStream::new(), trait_checks::of_inspect(layout));
    if layout.stands_alone() {
        let header = layout.impl_header(code!(__rt::Inspect<'__de>), true, &predicates);
        let (body, label) = (decode::body(layout, Mode::Explain), label(layout));
        let (explain, outline) =
            (bitstream::methods(layout, None, &code!(#trait_checks #body)), outline::of(layout));
        items.extend(code! {
            #header {
                #explain

                fn describe(&self, __tree: &mut __rt::Recorder) {
                    #label
                }

                fn outline() -> __rt::Outline {
                    #trait_checks
                    #outline
                }
            }
        });
    }
    match &layout.body {
        Body::Enum(choice) if choice.is_tagged() => {
            let header = layout.impl_header(code!(__rt::InspectTagged<'__de>), true, &predicates);
            let (raw, body) = (choice.raw_type(), decode::variant_body(layout, choice, Mode::Explain));
            let explain = bitstream::methods(layout, Some(&raw), &code!(#trait_checks #body));
            items.extend(code!(#header { #explain }));
        }
        _ => {}
    }
    items.extend(bit_field(layout));
    items
}

fn label(layout: &Layout) -> TokenStream {
    let span = UserSpan::of(&layout.name);
    let value = span.reference(&code!(*self));
    let display =
        layout.displays.then(|| span.around(code!(__rt::Recorder::set_label(__tree, #value)))).into_iter();
    let describe = layout.describe.as_ref().map(|function| code!(#function(self, __tree);));
    code!(#(#display;)* #describe)
}

/// `InspectBits`, for a type that has `DecodeBits`.
fn bit_field(layout: &Layout) -> Option<TokenStream> {
    let mut explain = None;
    let (predicates, describe, outline) = match &layout.body {
        Body::Enum(choice) if choice.is_bit_field() && layout.context.decode.is_none() => {
            let arms = choice.variants.iter().map(|variant| {
                let (constructor, name) = (&variant.record.constructor, variant.name.unraw().to_string());
                code!(#constructor { .. } => #name)
            });
            (Vec::new(), code!(__tree.set_variant(match *self { #(#arms,)* });), outline::of_values(choice))
        }
        _ if layout.may_join(Decode) => return Some(bitstream::as_bit_field(layout)),
        _ => {
            let field = layout.newtype_field()?;
            let (mut predicates, _) = layout.newtype_bits(field, Decode)?;
            let (ty, member) = (field.wire_type(), &field.member);
            // The wire value of a `via` is gone, and its bits say the same.
            if field.via.is_some() {
                (predicates, TokenStream::new(), code!(__rt::Outline::new()))
            } else {
                let value = if layout.is_packed { code!({ self.#member }) } else { code!(self.#member) };
                predicates.push(code!(for<'__any> #ty: __rt::InspectBits));
                explain = Some(code! {
                    fn explain_bits(__place: __rt::BitPlace, __tree: &mut __rt::Recorder) {
                        <#ty as __rt::InspectBits>::explain_bits(__place, __tree);
                    }
                });
                let outline = code!(<#ty as __rt::InspectBits>::outline_bits());
                (predicates, code!(__rt::InspectBits::describe_bits(&#value, __tree);), outline)
            }
        }
    };
    let (header, label) = (layout.impl_header(code!(__rt::InspectBits), false, &predicates), label(layout));
    Some(code! {
        #header {
            fn describe_bits(&self, __tree: &mut __rt::Recorder) {
                #describe
                #label
            }

            #explain

            fn outline_bits() -> __rt::Outline {
                #outline
            }
        }
    })
}

fn fall_back(layout: &Layout) -> TokenStream {
    let headers = [
        layout.impl_header(code!(__rt::Inspect<'__de>), true, &[]),
        layout.impl_header(code!(__rt::InspectTagged<'__de>), true, &[]),
        layout.impl_header(code!(__rt::InspectBits), false, &[]),
    ];
    code!(#(#headers {})*)
}

#[cfg(test)]
mod tests {
    use crate::generate::{Derive, decode, encode};
    use crate::syntax::mistakes::Mistakes;

    /// Between them they pass each place where the decoder's generator can talk to a recorder.
    const LAYOUTS: [&str; 4] = [
        r#"#[magic(b"A")] #[endian(big)] struct A { #[bits(4)] a: u8, #[bits(2)] b: [u8; 2],
            #[pad_before(a)] #[via(u8)] c: u32, #[skip(a)] d: u8, #[checksum(Crc32, a..=c)] e: u32 }"#,
        "#[origin] struct B { a: u8, #[at(a)] #[size_prefix(u8)] b: C, #[tag_from(a)] c: C, #[with(m)] d: D,
            #[when(a > 0)] #[len_prefix(u8)] #[bits(3)] e: Option<Vec<u8>>, #[len(a)] #[partial] f: Vec<A>,
            #[terminator(0)] #[text(Utf16)] g: String, #[rest] h: A }",
        r#"#[magic(b"C")] #[tag_type(u8)] enum C { #[tag(1)] A(u8), #[other] B(#[tag] u8) }"#,
        "#[endian(big)] #[bits(4)] enum D { #[tag(1)] A(#[bits(4)] u8) }",
    ];

    fn expansions(derive: &Derive, attributes: &str) -> Vec<String> {
        let expand = |item: &str| {
            let input = syn::parse_str(&format!("{attributes}\n{item}")).unwrap();
            let mut mistakes = Mistakes::default();
            let layout = crate::model::build(&input, &mut mistakes);
            assert_eq!(mistakes.count(), 0, "{item}");
            derive.expand(layout, mistakes).to_string()
        };
        LAYOUTS.map(expand).into()
    }

    #[test]
    fn other_derives_carry_nothing_of_it() {
        let mentions_it =
            |code: &String| ["__tree", "Inspect", "Outline"].iter().any(|word| code.contains(word));
        let own = expansions(&super::DERIVE, "");
        assert!(own.iter().all(mentions_it));
        for derive in [&decode::DERIVE, &encode::DERIVE] {
            let plain = expansions(derive, "");
            assert!(!plain.iter().any(mentions_it));
            assert_eq!(plain, expansions(derive, "#[codec(display, describe(explain_it))]"));
        }
    }
}
