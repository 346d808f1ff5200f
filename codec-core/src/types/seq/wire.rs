//! Elements that are still bytes, and decoding the next.

use super::framed::Framing;
use super::place::Place;
use crate::codec::nested::is_inlined;
use crate::codec::reader::offsets::Allowance;
use crate::{Context, Decode, Error, Progress};

/// Elements that have not been decoded.
pub(super) struct Wire<'a, C> {
    /// At the next element.
    pub(super) place: Place<'a>,
    pub(super) context: C,
    /// How many bytes the reader has left when the list has ended.
    pub(super) stop: usize,
    /// [`UNCOUNTED`] for a list that fills a region, which is not walked in advance.
    pub(super) count: usize,
    pub(super) owner: Owner,
}

/// The field that a list was read for.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    /// Its label, for the paths of errors.
    Field(&'static str),
    /// One with `each`.
    Framed(&'static Framing),
}

pub(super) const UNCOUNTED: usize = usize::MAX;

impl<C> Wire<'_, C> {
    #[inline]
    pub(super) fn has_ended(&self) -> bool {
        self.place.rest.len() <= self.stop
    }

    #[inline]
    pub(super) fn size(&self) -> usize {
        self.place.rest.len().saturating_sub(self.stop)
    }
}

impl<'a, C: Context> Wire<'a, C> {
    pub(super) fn elements<T: Decode<'a, Context = C>>(&self) -> impl Iterator<Item = Result<T, Error>> {
        let (mut wire, mut index, mut allowance) = (self.clone(), 0, self.place.allowance());
        core::iter::from_fn(move || wire.next(&mut index, &mut allowance))
    }

    /// A light element is decoded in the caller's loop, which then keeps `self` in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next<T: Decode<'a, Context = C>>(
        &mut self,
        index: &mut usize,
        allowance: &mut Allowance,
    ) -> Option<Result<T, Error>> {
        if let Some(framing) = self.framing::<T>() {
            return self.next_framed(framing, index, allowance);
        }
        if self.has_ended() {
            return None;
        }
        if const { is_inlined::<T>() } {
            self.decode(index, allowance)
        } else {
            self.decode_apart(index, allowance)
        }
    }

    #[inline(never)]
    fn decode_apart<T: Decode<'a, Context = C>>(
        &mut self,
        index: &mut usize,
        allowance: &mut Allowance,
    ) -> Option<Result<T, Error>> {
        self.decode(index, allowance)
    }

    /// Always `Some`, which spares `next` from moving the element.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode<T: Decode<'a, Context = C>>(
        &mut self,
        index: &mut usize,
        allowance: &mut Allowance,
    ) -> Option<Result<T, Error>> {
        let mut reader = self.place.reader(*allowance);
        let result = T::decode_from(&mut reader, &mut self.context);
        *allowance = reader.offsets.allowance;
        let error = match result {
            Ok(element) if const { T::SHAPE.min_size() > 0 } || reader.rest.len() < self.place.rest.len() => {
                (self.place.rest, *index) = (reader.rest, index.wrapping_add(1));
                return Some(Ok(element));
            }
            Ok(_) => Error::empty_element(),
            Err(error) => error,
        };
        let (Owner::Field(name) | Owner::Framed(&Framing(name, _))) = self.owner;
        let error = locate(error, name, *index, self.place.offset());
        *index = index.wrapping_add(1);
        self.place.rest = match C::STATEFUL {
            true => &[],
            false => after_bad_element::<T>(self.place, *allowance, self.context.snapshot()),
        };
        Some(Err(error))
    }
}

#[cold]
#[inline(never)]
pub(super) fn locate(error: Error, name: &'static str, index: usize, start: usize) -> Error {
    error.in_element(index, start).in_named(name, start)
}

/// What is left after the element at `place`, or nothing if that cannot be told.
#[cold]
#[inline(never)]
fn after_bad_element<'a, T: Decode<'a>>(
    place: Place<'a>,
    allowance: Allowance,
    mut context: T::Context,
) -> &'a [u8] {
    let mut reader = place.reader(allowance);
    let skimmed = T::skim(&mut reader, &mut context, &mut Progress::off()).is_ok();
    if skimmed && reader.rest.len() < place.rest.len() { reader.rest } else { &[] }
}

impl<C: Context> Clone for Wire<'_, C> {
    #[inline]
    fn clone(&self) -> Self {
        Self { context: self.context.snapshot(), ..*self }
    }
}
