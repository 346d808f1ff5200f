//! Code for `rest(leave = n)`, which narrows the cursor around a field with `rest`.

use proc_macro2::TokenStream;

use super::site::Site;
use crate::expr::Scope;
use crate::model::{Direction, Filler, Record, Step};

impl Record {
    /// The statements `contents` of a field, within the bytes that it does not leave to others.
    pub(super) fn leaving(
        &self,
        index: usize,
        direction: Direction,
        scope: &impl Scope,
        site: &Site<'_>,
        contents: TokenStream,
    ) -> TokenStream {
        let Some(leave) = &self.fields[index].leave else { return contents };
        let (leave, is_aligned_after) = (site.length(scope, leave), self.is_aligned_after(index));
        let (open, close) = match (direction, self.is_bitstream) {
            (Direction::Decode, false) => {
                (site.attempt(code!(__rt::leave::open(__reader, __leave))), code!(__narrowed.leave(__reader)))
            }
            (Direction::Decode, true) => (
                site.attempt(code!(__rt::leave::NarrowedInput::open(__reader.0, __leave))),
                code!(__narrowed.close(__reader.0)),
            ),
            (Direction::Encode, false) => (
                code!(__rt::OutputRegion::open(__writer, __rt::None)),
                site.attempt(code!(__rt::leave::close(__writer, __narrowed, __leave))),
            ),
            (Direction::Encode, true) => (
                code!(__rt::leave::NarrowedOutput::open(__writer.0, #is_aligned_after)),
                site.attempt(code!(__narrowed.close(__writer.0, __leave))),
            ),
        };
        code!(let __leave = #leave; let __narrowed = #open; #contents #close;)
    }

    /// Whether an alignment is the next thing after a field.
    fn is_aligned_after(&self, index: usize) -> bool {
        let next = match self.steps.get(self.step_of(index) + 1) {
            Some(Step::Filler(filler, _)) => Some(filler),
            _ => None,
        };
        matches!(self.fields[index].after.first().or(next), Some(Filler::Align(_)))
    }
}
