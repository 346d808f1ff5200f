//! Explaining a list with `each`.

use super::lists::end_list;
use crate::field::list::Extent;
use crate::field::list::each::read::read_each;
use crate::field::list::each::{List, Stride};
use crate::field::list::extent::Len;
use crate::inspect::Recorder;
use crate::types::seq::framed::{Framing, read_seq};
use crate::{Context, Decode, Error, NoContext, Reader, Seq};

/// Reads a list as decoding does. `explain` records the parts of each element.
pub fn explain_elements<'de, L: List, E: Extent<L::Item>, C: Context>(
    reader: &mut Reader<'de>,
    context: &mut C,
    extent: &mut E,
    stride: Stride,
    recorder: &mut Recorder,
    mut explain: impl FnMut(&mut Reader<'de>, &mut C, usize, &mut Recorder) -> Result<L::Item, Error>,
) -> Result<L, Error> {
    let (mut list, mut begun) = (L::start(0), 0);
    let read = |reader: &mut Reader<'de>, context: &mut C, index| {
        begun += 1;
        recorder.framed_element(reader, |reader, recorder| explain(reader, context, index, recorder))
    };
    let kept = read_each(reader, context, extent, stride, read, |element| L::push(&mut list, element))?;
    if begun > kept.count {
        recorder.drop_element();
    }
    recorder.count_elements();
    end_list(E::KIND, reader, kept.size, recorder);
    Ok(L::finish(list))
}

/// The same for a `Seq`, whose bad elements are problems and no error.
pub fn explain_seq<'de: 'a, 'a, T: Decode<'de, Context = NoContext>, E: Extent<T>>(
    reader: &mut Reader<'de>,
    extent: &mut E,
    stride: Stride,
    framing: &'static Framing,
    recorder: &mut Recorder,
    mut explain: impl FnMut(&mut Reader<'de>, &mut NoContext, usize, &mut Recorder) -> Result<T, Error>,
) -> Result<Seq<'a, T>, Error> {
    let mut start = reader.clone();
    let list = read_seq::<T, E>(reader, extent, stride, framing)?;
    let size = list.as_bytes().map_or(0, <[u8]>::len);
    let end = start.offset().wrapping_add(size);
    let record = |reader: &mut Reader<'de>, none: &mut NoContext, index| {
        let mut element = reader.clone();
        let offset = element.offset();
        framing.1(reader, index)?;
        if recorder.is_exhausted() {
            recorder.fold(offset, reader.offset(), Some(1));
            return Ok(());
        }
        let result =
            recorder.framed_element(&mut element, |reader, recorder| explain(reader, none, index, recorder));
        if let Err(error) = result {
            recorder.go_on_after(&error.in_element(index, offset).in_field(framing.0, offset));
        }
        reader.offsets.allowance = element.offsets.allowance;
        Ok(())
    };
    if read_each(&mut start, &mut NoContext, &mut Len(list.framed_len()), stride, record, Ok).is_err() {
        recorder.fold(start.offset(), end, None);
    }
    recorder.count_elements();
    end_list(E::KIND, reader, size, recorder);
    Ok(list)
}
