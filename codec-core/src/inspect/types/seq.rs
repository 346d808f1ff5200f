//! `Seq`, whose elements decoding leaves alone. Explaining reads them, and marks the bad ones.

use super::lists::{
    InspectList, ListField, element_or_decoding_error, end_list, explain_as_rest, explain_each,
    record_numbers,
};
use crate::codec::decode::{is_number, may_nest};
use crate::codec::nested::Call;
use crate::field::list::extent::Rest;
use crate::field::list::{DecodeList, Extent};
use crate::field::probe::{Eager, Lazy};
use crate::inspect::{Inspect, Outline, Recorder};
use crate::{Context, Error, Progress, Reader, Seq};

impl<'de: 'a, 'a, T: Inspect<'de, Context = C>, C: Context> Inspect<'de> for Seq<'a, T, C> {
    explain_as_rest!();

    fn outline() -> Outline {
        Outline::list_of::<T>()
    }
}

impl<'de: 'a, 'a, T: Inspect<'de, Context = C>, C: Context> InspectList<'de> for Seq<'a, T, C> {
    fn explain_list<E: Extent<T>>(
        reader: &mut Reader<'de>,
        context: &mut C,
        extent: &mut E,
        ListField(label, owns_context): ListField,
        recorder: &mut Recorder,
    ) -> Result<Self, Error> {
        let (mut start, mut state) = (reader.clone(), context.snapshot());
        let result = Self::decode_field(reader, context, extent, label, owns_context);
        match result.as_ref().map(|list| list.as_bytes().map_or(0, <[u8]>::len)) {
            Ok(size) => {
                match const { is_number::<T>() } {
                    true => record_numbers::<T>(start, &mut state, size / size_of::<T>(), recorder),
                    false => record_elements::<T>(start, &mut state, size, label, recorder),
                }
                end_list(E::KIND, reader, size, recorder);
            }
            Err(_) if const { is_number::<T>() } => {}
            // This shows the elements before the error, and ends in it or in an earlier one.
            Err(_) => explain_each(&mut start, &mut state, extent, recorder, |_: T| Ok(()))?,
        }
        result
    }
}

/// Records the elements in the next `size` bytes, with the errors that iterating over them gives.
impl Eager {
    /// Explains a field that fills a region.
    pub fn explain<'de, T: Inspect<'de>>(
        self,
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        _: ListField,
        recorder: &mut Recorder,
    ) -> Result<T, Error> {
        Call::around(reader, T::__FACTS.is_opaque, |reader| T::explain(reader, context, recorder))
    }
}

impl Lazy {
    /// The same for a `Seq`.
    pub fn explain<'de, T: InspectList<'de>>(
        self,
        reader: &mut Reader<'de>,
        context: &mut T::Context,
        field: ListField,
        recorder: &mut Recorder,
    ) -> Result<T, Error> {
        T::explain_list(reader, context, &mut Rest, field, recorder)
    }
}

fn record_elements<'de, T: Inspect<'de>>(
    mut reader: Reader<'de>,
    context: &mut T::Context,
    size: usize,
    label: &'static str,
    recorder: &mut Recorder,
) {
    let (end, after) = (reader.offset().wrapping_add(size), reader.rest.len().saturating_sub(size));
    let is_too_deep = const { may_nest::<T>() } && size > 0 && reader.nesting.descend().is_err();
    let mut index = 0;
    while reader.rest.len() > after {
        let (mut element, start) = (reader.clone(), reader.offset());
        if is_too_deep || recorder.is_exhausted() {
            return recorder.fold(start, end, None);
        }
        let result = element_or_decoding_error::<T>(&mut element, context, recorder).map(drop);
        reader.offsets.allowance = element.offsets.allowance;
        let error = match result {
            Ok(()) => (element.offset() == start).then(Error::empty_element),
            Err(error) => Some(error),
        };
        if let Some(error) = error.map(|error| error.in_element(index, start)) {
            recorder.go_on_after(&if label.is_empty() { error } else { error.in_field(label, start) });
            element = reader.clone();
            let is_skipped = !<T::Context as Context>::STATEFUL
                && T::skim(&mut element, context, &mut Progress::off()).is_ok();
            if !is_skipped || element.offset() == start {
                break;
            }
        }
        reader.rest = element.rest;
        index += 1;
    }
    recorder.count_elements();
}
