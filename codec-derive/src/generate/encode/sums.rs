//! Writing a checksum that is a bit field, or has a `via`.

use proc_macro2::TokenStream;

use super::RecordWriter;
use crate::generate::checksums::Sum;
use crate::generate::local;
use crate::generate::site::Site;
use crate::model::Direction::Encode;

impl RecordWriter<'_> {
    /// Zeroes the sums that will be replaced, since what they hold now may not fit their wire form.
    pub(super) fn clear_sums(&self) -> TokenStream {
        let clear = |sum: Sum<'_>| {
            let (field, computed) = (&self.record.fields[sum.field], local("computed", sum.field));
            let may_not_fit = field.via.is_some() || field.bit_holder().is_some();
            let zero = if field.is_always_present() { code!(0) } else { code!(#computed.map(|_| 0)) };
            (may_not_fit && field.checksum.as_ref()?.when.is_none())
                .then(|| code!(if __writer.computes_checksums() { #computed = #zero; }))
        };
        self.sums().filter_map(clear).collect()
    }

    /// Statements that put `__sum` in its field at `__start`, unless that is a plain integer of whole bytes.
    pub(super) fn patch_sum(&self, sum: &Sum<'_>, site: &Site<'_>) -> Option<TokenStream> {
        let (field, place) = (&self.record.fields[sum.field], sum.bits());
        if field.via.is_none() && place.is_none() {
            return None;
        }
        let (ty, wire) = (&field.value_type, field.wire_type());
        let patch = match field.bit_type() {
            Some((_, width)) => {
                let bits = site.attempt(code!(<#wire as __rt::EncodeBits>::to_bits(__wire, #width)));
                let size = sum.size(Encode);
                let patch = match place {
                    Some(place) if self.record.is_bitstream => {
                        site.attempt(code!(#place.patch_stream(__writer.0, __sum)))
                    }
                    Some(place) => code!(#place.patch(__writer, __sum)),
                    None => code!(__rt::patch(__writer, __start, &__rt::store::<#size>(__sum, __endian))),
                };
                code!(let __sum = #bits; #patch)
            }
            None => site.attempt(code!(__rt::patch_wire::<#wire, _>(__writer, __start, __endian, __wire))),
        };
        let unwrap = self.unwrap(field, site);
        Some(code!({ let __own = &(__sum as #ty); #unwrap #patch; }))
    }
}
