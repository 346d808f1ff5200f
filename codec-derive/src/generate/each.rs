//! What both directions of a list with `each` share: the constants that describe its elements.

use proc_macro2::TokenStream;

use super::{bitstream, facts, shape};
use crate::model::{Direction, Field, Layout};
use crate::syntax::spans::UserSpan;

impl Field {
    /// Whether its type is an array, as a constant.
    pub(super) fn has_array_type(&self) -> TokenStream {
        let len = self.list_len();
        code!(#len.is_some())
    }

    /// The length of an array, as a constant.
    pub(super) fn array_len(&self) -> TokenStream {
        let len = self.list_len();
        code!(__rt::each::array_len(#len))
    }

    fn list_len(&self) -> TokenStream {
        let ty = self.wire_type();
        UserSpan::of(ty).around(code!(<#ty as __rt::each::List>::LEN))
    }

    /// The element at the bottom of its lists, if that takes a context of a known type.
    pub(super) fn context_taker(&self) -> Option<&syn::Type> {
        self.levels()
            .last()
            .filter(|element| element.is_nested() || element.primitive().is_some())
            .map(Self::wire_type)
    }
}

/// What the loop over `list` needs to know of its `element`: a `Stride`, or its like in a bit stream.
pub fn stride(layout: &Layout, direction: Direction, list: &Field, element: &Field) -> TokenStream {
    let (facts, is_array) = (facts::of_field(direction, element), list.is_array());
    if layout.is_bitstream {
        let shape = bitstream::shape::of_field(layout, direction, element);
        return code!(const { (#shape, #facts.may_nest()) });
    }
    let shape = shape::of_field(layout, direction, element);
    code!(const { __rt::each::Stride::of_each(&#shape, &#facts, #is_array) })
}

/// The facts about `list`, whose `element` may hold the type that they are for.
pub fn facts(direction: Direction, list: &Field, element: &Field) -> TokenStream {
    let own = facts::of_field(direction, element);
    let is_joined = direction == Direction::Encode && element.may_be_joined();
    if list.shows_element() || is_joined {
        return code!(#own.each());
    }
    let has_offsets = list.levels().skip(1).any(|element| element.at.is_some()).then(|| code!(.at_offset()));
    code!(__rt::Facts::list(|__levels| const { #own }.offsets_behind(__levels)) #has_offsets)
}

/// A closure for one element, that is always inlined.
pub fn closure(parameters: &TokenStream, body: &TokenStream) -> TokenStream {
    code!(#[cfg_attr(not(debug_assertions), inline(always))] |#parameters| { #body })
}
