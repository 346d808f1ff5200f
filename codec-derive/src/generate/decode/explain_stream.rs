//! What reading a bit stream adds in [`Mode::Explain`]. In any other mode these add nothing.

use proc_macro2::TokenStream;

use super::explain::type_name;
use super::{Mode, RecordReader};
use crate::generate::site::Site;
use crate::model::Direction::Decode;
use crate::model::{Coding, Field, Layout};
use crate::syntax::types::TypeSyntax;

impl Layout {
    /// `padded`, which also records the padding as that of the field `name`.
    pub(in crate::generate) fn explained_stream(&self, name: &str, body: &TokenStream) -> TokenStream {
        let (endian, wrap) = (self.stream_endian(), Decode.wrap_bits());
        let read = code!(|__bits, __tree| { #wrap __rt::Ok({ #body }) });
        Site::unnamed().attempt(code!(__tree.padded(#name, __reader, #endian, #read)))
    }
}

impl RecordReader<'_> {
    /// The value of `body`, which reads the region or target of `field` with the type's own kind of cursor.
    pub(super) fn own_stream(&self, field: &Field, site: &Site<'_>, body: &TokenStream) -> TokenStream {
        match self.mode == Mode::Explain && self.layout.is_bitstream {
            true => self.layout.explained_stream(field.name(), body),
            false => self.layout.padded(Decode, site, body),
        }
    }

    /// The call that reads one field of `width` bits.
    pub(super) fn stream_bits(&self, ty: &syn::Type, width: &TokenStream) -> TokenStream {
        let explained = self.mode.note(code!(__tree.stream_bits::<#ty>(__reader, #width)));
        explained.unwrap_or_else(|| code!(__reader.bits::<#ty>(#width)))
    }

    /// The value of `read`, which becomes the node of a field, or of an element of one.
    pub(super) fn stream_node(&self, field: &Field, read: TokenStream) -> TokenStream {
        if self.mode != Mode::Explain {
            return read;
        }
        let (name, ty) = (field.name(), field.wire_type());
        let (role, limit) = match field.label.is_empty() {
            true => (code!(Element), field.bit_holder().map(|_| code!(__tree.limit_elements();))),
            false => (code!(Field), None),
        };
        let describe = match &field.coding {
            Coding::Bits { .. } | Coding::Width(_) => TokenStream::new(),
            Coding::Each(_) if matches!(field.type_syntax(), TypeSyntax::Array(..)) => {
                code!(__tree.count_elements();)
            }
            Coding::Each(element) => {
                let item = &element.ty;
                code!(__tree.end_stream_list::<#item, _>(&__extent);)
            }
            _ => code!(<#ty as __rt::Inspect<'__de>>::describe(&__wire, __tree);),
        };
        let type_name = type_name(ty);
        code!({
            __tree.open(__rt::Role::#role, #name, #type_name, __reader);
            #limit
            let __wire: #ty = #read;
            #describe
            __tree.close(__reader);
            __wire
        })
    }
}
