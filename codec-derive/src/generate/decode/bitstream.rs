//! Reading the values of a bit stream.

use proc_macro2::TokenStream;

use super::{Mode, RecordReader};
use crate::generate::bitstream::{closure, shape};
use crate::generate::facts;
use crate::generate::site::Site;
use crate::model::Direction::Decode;
use crate::model::{Amount, Body, Coding, Count, Field, Layout};
use crate::syntax::spans::UserSpan;
use crate::syntax::types::TypeSyntax;

impl RecordReader<'_> {
    /// The block `read`, after one length check if the record has one width.
    pub(super) fn after_one_check(&self, read: TokenStream) -> TokenStream {
        let whole = shape::worth_one_check(self.record, Decode, self.variant);
        let Some(whole) = whole.filter(|_| self.mode == Mode::Decode) else { return read };
        let read = closure(Decode, &code!(move |__bits|), &read);
        Site::unnamed().attempt(code!(__rt::bits::read_fixed(__reader.0, #whole, #read)))
    }

    /// Statements that bind `__wire` to a field's value itself.
    pub(super) fn contents_in_stream(&self, index: usize, site: &Site<'_>) -> TokenStream {
        let field = &self.record.fields[index];
        if matches!(field.coding, Coding::With(_) | Coding::Text(_)) {
            return self.layout.lent_for(Decode, site, &code!(__wire), self.contents(index, true, site));
        }
        let boundary = field.is_sum_of_bytes().then(|| self.record.boundary(Decode, site)).into_iter();
        let width = field.width().map(|width| site.length(self, width)).into_iter();
        let value = self.elements_in_stream(index, site).unwrap_or_else(|| self.value_in_stream(field, site));
        let ty = field.wire_type();
        let end =
            matches!(field.count, Some(Count::Rest)).then(|| site.attempt(code!(__reader.expect_end())));
        let end = end.into_iter();
        code!(#(#boundary;)* #(let __width = #width;)* let __wire: #ty = #value; #(#end;)*)
    }

    fn value_in_stream(&self, field: &Field, site: &Site<'_>) -> TokenStream {
        let (ty, span) = (field.wire_type(), UserSpan::of(field.wire_type()));
        let context = || field.context_argument(Decode, Some(ty), self, site);
        let facts = facts::of_type(Decode, field);
        let counted =
            |read: TokenStream| site.call(&code!(__reader), &code!(const { #facts.is_opaque }), &read);
        let read = match &field.coding {
            Coding::Bits { width, .. } => site.attempt(self.stream_bits(ty, &code!(#width as __rt::usize))),
            Coding::Width(_) => site.attempt(self.stream_bits(ty, &code!(__width))),
            Coding::Each(element) => {
                let read =
                    closure(Decode, &code!(|__bits|), &self.value_in_stream(element, &Site::unnamed()));
                if matches!(field.type_syntax(), TypeSyntax::Array(..)) {
                    return self
                        .stream_node(field, site.attempt(code!(__rt::bits::read_array(__reader.0, #read))));
                }
                let (item, shape) = (element.wire_type(), shape::of_element(element));
                let read =
                    code!(__rt::bits::read_list::<#ty, _>(__reader.0, &mut __extent, #shape, false, #read));
                return self.under_extent(field, &code!(#item), &site.attempt(read), site);
            }
            Coding::TagFrom(tag) => {
                let (tag, context) = (site.given_tag(self, tag), context());
                let tag = span.copy(&tag);
                counted(match self.mode {
                    Mode::Explain => {
                        code!(<#ty as __rt::InspectTagged<'__de>>::__explain_variant_bits(#tag, __reader.0, #context, __tree))
                    }
                    _ => {
                        code!(<#ty as __rt::DecodeTagged<'__de>>::decode_variant_from_bits(#tag, __reader.0, #context))
                    }
                })
            }
            _ if matches!(field.count, None | Some(Count::Rest)) => {
                let context = context();
                let read = span.around(code!(__rt::bits::decode_nested_bits::<#ty>(__reader.0, #context)));
                let read =
                    self.mode.note(code!(__tree.nested_bits::<#ty>(__reader.0, #context))).unwrap_or(read);
                if field.may_recur() { counted(read) } else { site.attempt(read) }
            }
            _ => {
                let (list, context) = (code!(<#ty as __rt::DecodeList<'__de>>), context());
                let (label, owns_context) = (&field.label, field.context.decode.is_some());
                let read = code!(#list::decode_list_bits(__reader.0, #context, &mut __extent, #label, #owns_context));
                let explained = code!(<#ty as __rt::InspectList<'__de>>::explain_list_bits(__reader.0, #context, &mut __extent, __rt::ListField(#label, #owns_context), __tree));
                let read = self.mode.note(explained).unwrap_or(read);
                return self.under_extent(field, &span.around(code!(#list::Item)), &site.attempt(read), site);
            }
        };
        self.stream_node(field, read)
    }

    /// The value of `read`, which is given the field's `__extent`.
    pub(super) fn under_extent(
        &self,
        field: &Field,
        item: &TokenStream,
        read: &TokenStream,
        site: &Site<'_>,
    ) -> TokenStream {
        let extent = site.extent(self, field, item, &code!(false), || match field.len() {
            Some(Amount::Prefix(prefix)) => {
                let to_length = Decode.length_conversion(prefix);
                self.prefix(field, prefix, site.attempt(code!(__reader.prefix::<#prefix>(#to_length))))
            }
            Some(Amount::Expression(len)) => site.length(self, len),
            None => TokenStream::new(),
        });
        let read = self.stream_node(field, read.clone());
        code!({ let mut __extent = #extent; #read })
    }
}

/// `DecodeBits` for a bit-stream type, which then joins a run if it has one width.
pub fn as_bit_field(layout: &Layout) -> Option<TokenStream> {
    let has_own = matches!(&layout.body, Body::Enum(choice) if choice.is_bit_field());
    let bound = code!(for<'__any> Self: __rt::Decode<'__any, Context = __rt::NoContext>);
    let header = layout.impl_header(Decode.bits_trait(), false, &[bound]);
    let inline = layout.inline_attribute();
    (layout.may_join(Decode) && !has_own).then(|| {
        code! {
            #header {
                const WIDTHS: __rt::Widths = __rt::bits::joined_widths(&<Self as __rt::Decode<'static>>::__FACTS);

                #inline
                fn from_bits(__bits: __rt::u128, __width: __rt::u32) -> __rt::Result<Self, __rt::Error> {
                    __rt::bits::from_integer(__bits, __width)
                }
            }
        }
    })
}
