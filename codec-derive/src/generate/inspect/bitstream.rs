//! What `Inspect` has of its own for a bit-stream type.

use proc_macro2::TokenStream;

use crate::generate::site::Site;
use crate::model::Direction::Decode;
use crate::model::Layout;

/// The method that explains with `body`, for a variant if there is a `tag`. In a bit stream it has a twin
/// for bits, which does the work.
pub fn methods(layout: &Layout, tag: Option<&TokenStream>, body: &TokenStream) -> TokenStream {
    let (of_bytes, owner, of_bits) = match tag {
        Some(_) => (code!(explain_variant), code!(InspectTagged), code!(__explain_variant_bits)),
        None => (code!(explain), code!(Inspect), code!(__explain_bits)),
    };
    let (context, tags) = (layout.context_type(Decode), Vec::from_iter(tag));
    let method = |name: &TokenStream, cursor: TokenStream, body: &TokenStream| {
        code! {
            fn #name(#(__tag: #tags,)* #cursor, __context: &mut #context, __tree: &mut __rt::Recorder) -> __rt::Result<Self, __rt::Error> {
                #body
            }
        }
    };
    let reader = code!(__reader: &mut __rt::Reader<'__de>);
    let Some(enter) = layout.enter_stream(Decode) else { return method(&of_bytes, reader, body) };
    let tag = tag.map(|_| code!(__tag,));
    let call = code!(<Self as __rt::#owner<'__de>>::#of_bits(#tag __reader.0, __context, __tree));
    let padded = layout.explained_stream("", &Site::unnamed().attempt(call));
    let mut both = method(&of_bytes, reader, &code!(__rt::Ok(#padded)));
    both.extend(method(&of_bits, code!(__bits: &mut __rt::bits::BitReader<'_, '__de>), &code!(#enter #body)));
    both
}

/// `InspectBits` for a type that joins a run as the stream that it is.
pub fn as_bit_field(layout: &Layout) -> TokenStream {
    let bound = code!(for<'__any> Self: __rt::Inspect<'__any, Context = __rt::NoContext>);
    let header = layout.impl_header(code!(__rt::InspectBits), false, &[bound]);
    code! {
        #header {
            fn describe_bits(&self, __tree: &mut __rt::Recorder) {
                <Self as __rt::Inspect<'static>>::describe(self, __tree);
            }

            fn explain_bits(__place: __rt::BitPlace, __tree: &mut __rt::Recorder) {
                __tree.joined::<Self>(__place);
            }

            fn outline_bits() -> __rt::Outline {
                <Self as __rt::Inspect<'static>>::outline()
            }
        }
    }
}
