//! Writing the values of a bit stream, and a bit stream that is a bit field of its holder.

use proc_macro2::TokenStream;

use super::RecordWriter;
use super::echo::copy_bits;
use crate::generate::bitstream::{closure, shape};
use crate::generate::site::Site;
use crate::generate::{facts, local};
use crate::model::Direction::Encode;
use crate::model::{Amount, Body, Coding, Count, Field, Layout};
use crate::syntax::types::TypeSyntax;

impl Layout {
    /// The `Writer` or `BitWriter` that a nested value is written to.
    pub(super) fn write_cursor(&self) -> TokenStream {
        if self.is_bitstream { code!(__writer.0) } else { code!(__writer) }
    }
}

impl RecordWriter<'_> {
    /// One check for room, if the record has one width.
    pub(super) fn reserve_bits(&self) -> Option<TokenStream> {
        let whole = shape::worth_one_check(self.record, Encode, self.variant)?;
        let (facts, variant) = (Encode.facts(code!(Self)), self.variant);
        let names = self.record.steps.iter().map(|step| self.site(step.owner(), code!()).label);
        let reserve = code!(__writer.reserve(#whole, const { #facts.steps(#variant) }, &[#(#names),*]));
        let reserve = Site::unnamed().attempt(reserve);
        Some(code!(#reserve;))
    }

    /// Statements that write `__wire` itself, after any length prefix.
    pub(super) fn contents_in_stream(&self, index: usize, site: &Site<'_>) -> TokenStream {
        let field = &self.record.fields[index];
        let write = match field.coding {
            Coding::With(_) | Coding::Text(_) => {
                return self.layout.lent_for(Encode, site, &code!(()), self.contents_in_bytes(index, site));
            }
            _ if field.element().is_some() => self.write_elements(index, site),
            Coding::Plain | Coding::TagFrom(_) => {
                let context = field.context_argument(Encode, Some(field.wire_type()), self, site);
                self.write_nested(index, &self.form(field, site), &context, site)
            }
            _ => {
                let write = site.attempt(self.bit_fields(field, site));
                code!(#write;)
            }
        };
        // A checksum is patched in later, so its bytes must have left the word.
        let boundary = Vec::from_iter(field.is_sum_of_bytes().then(|| self.record.boundary(Encode, site)));
        let width = field.width().map(|width| site.length(self, width)).into_iter();
        let prefix = match field.len() {
            Some(Amount::Prefix(prefix)) => {
                let from_length = Encode.length_conversion(prefix);
                Some(site.attempt(code!(__writer.prefix::<#prefix>(__len, #from_length))))
            }
            _ => None,
        };
        let end = matches!(field.count, Some(Count::Rest)).then(|| site.attempt(code!(__writer.end_here())));
        let (prefix, end) = (prefix.into_iter(), end.into_iter());
        code!(#(#boundary;)* #(let __width = #width;)* #(#prefix;)* #write #(#end;)* #(#boundary;)*)
    }

    /// The call that writes a field with `bits`.
    fn bit_fields(&self, field: &Field, site: &Site<'_>) -> TokenStream {
        let ty = field.wire_type();
        let element = match &field.coding {
            Coding::Each(element) => element,
            Coding::Bits { width, .. } => return code!(__writer.bits::<#ty>(__wire, #width as __rt::usize)),
            _ => return code!(__writer.bits::<#ty>(__wire, __width)),
        };
        let write = Site::unnamed().attempt(self.bit_fields(element, site));
        if matches!(field.type_syntax(), TypeSyntax::Array(..)) {
            let write = closure(Encode, &code!(|__wire, __bits|), &write);
            return code!(__rt::bits::write_array(__wire, __writer.0, #write));
        }
        let write = closure(Encode, &code!(|__wire, __bits, _|), &code!({ #write; __rt::None }));
        let (extent, shape) = (self.extent(field, site), shape::of_element(element));
        code!(__rt::bits::write_list(__wire, __writer.0, &mut #extent, #shape, false, #write))
    }

    /// Lets expressions see the bit fields that they name as decoding will.
    pub(super) fn correct_joined(&self) -> TokenStream {
        let correct = |(index, field): (usize, &Field)| {
            let may_be_stale = joined_may_be_stale(field).filter(|_| !self.record.starts_empty(index))?;
            let mut mentions = self.record.expressions(Encode).flat_map(|expression| &expression.mentions);
            let (held, joined) = (local("field", index), local("joined", index));
            let copy = copy_bits(field, &code!(#held));
            (self.record.binds(index) && mentions.any(|mention| mention.field == index)).then(|| {
                code! {
                    let #joined = if #may_be_stale { #copy } else { __rt::None };
                    let #held = __rt::seen(&#joined, #held);
                }
            })
        };
        self.record.fields.iter().enumerate().filter_map(correct).collect()
    }
}

/// A constant: whether a bit field is a bit stream that computes or skips fields.
pub fn joined_may_be_stale(field: &Field) -> Option<TokenStream> {
    let facts = facts::of_type(Encode, field);
    field.may_be_joined().then(|| code!((const { #facts.may_be_stale() })))
}

/// `EncodeBits` for a bit-stream type, which then joins a run if it has one width.
pub fn as_bit_field(layout: &Layout) -> Option<TokenStream> {
    let has_own = matches!(&layout.body, Body::Enum(choice) if choice.is_bit_field());
    let bound = code!(for<'__any> Self: __rt::Encode<Context = __rt::NoContext> + __rt::Sized);
    let (header, inline) =
        (layout.impl_header(Encode.bits_trait(), false, &[bound]), layout.inline_attribute());
    (layout.may_join(Encode) && !has_own).then(|| {
        code! {
            #header {
                const WIDTHS: __rt::Widths = __rt::bits::joined_widths(&<Self as __rt::Encode>::__FACTS);
                const FACTS: __rt::Facts = <Self as __rt::Encode>::__FACTS;

                #inline
                fn to_bits(&self, __width: __rt::u32) -> __rt::Result<__rt::u128, __rt::Error> {
                    __rt::bits::to_integer(self, __width)
                }

                fn copy_bits(&self) -> __rt::Option<Self> {
                    __rt::bits::echo_of(self)
                }
            }
        }
    })
}
