//! What both directions of a `#[codec(bitstream)]` type share.
//!
//! Its cursor is a wrapper that derefs to the byte cursor, so that conditions, contexts, computed fields
//! and checksums are generated as for any type. A region or an offset is lent the byte cursor itself, and
//! what it holds is a padded stream of its own.

pub mod shape;

use proc_macro2::TokenStream;
use quote::ToTokens;

use super::site::Site;
use crate::model::{ByteOrder, Direction, Filler, Layout, Record};

impl Layout {
    /// The `Endian` that gives a bit stream its order.
    pub(super) fn stream_endian(&self) -> ByteOrder {
        self.order.endian.unwrap_or(ByteOrder::Big)
    }

    /// The first statements of a function whose parameter is `__bits`.
    pub(super) fn enter_stream(&self, direction: Direction) -> Option<TokenStream> {
        let (cursor, wrap, endian) = (direction.cursor(), direction.wrap_bits(), self.stream_endian());
        let check = Site::unnamed().attempt(code!(#cursor.expect_order(#endian)));
        self.is_bitstream.then(|| code!(#wrap #check;))
    }

    /// The value of `body`, which is given the byte cursor.
    pub(super) fn lent(&self, direction: Direction, site: &Site<'_>, body: &TokenStream) -> TokenStream {
        if !self.is_bitstream {
            return body.clone();
        }
        let cursor = direction.cursor();
        let lend = site.attempt(code!(#cursor.lend()));
        code!({ let __value = { let #cursor = #lend; #body }; #cursor.resume(); __value })
    }

    /// The value of `body`, which is given the type's own kind of cursor, from the byte cursor on.
    pub(super) fn padded(&self, direction: Direction, site: &Site<'_>, body: &TokenStream) -> TokenStream {
        if !self.is_bitstream {
            return body.clone();
        }
        let (cursor, endian, wrap) = (direction.cursor(), self.stream_endian(), direction.wrap_bits());
        let (begin, end) = match direction {
            Direction::Decode => (code!(begin_input), code!(__rt::bits::end_input(__stream))),
            Direction::Encode => (code!(begin_output), site.attempt(code!(__rt::bits::end_output(__stream)))),
        };
        code!({
            let mut __stream = __rt::bits::#begin(#cursor, #endian);
            let __value = { let __bits = &mut __stream; #wrap #body };
            #end;
            __value
        })
    }

    /// `lent` for `statements` that bind `name`.
    pub(super) fn lent_for(
        &self,
        direction: Direction,
        site: &Site<'_>,
        name: &TokenStream,
        statements: TokenStream,
    ) -> TokenStream {
        let value = self.lent(direction, site, &code!(#statements #name));
        if self.is_bitstream { code!(let #name = #value;) } else { statements }
    }

    /// `padded` for `statements` that bind `name`.
    pub(super) fn padded_for(
        &self,
        direction: Direction,
        site: &Site<'_>,
        name: &TokenStream,
        statements: TokenStream,
    ) -> TokenStream {
        let value = self.padded(direction, site, &code!(#statements #name));
        if self.is_bitstream { code!(let #name = #value;) } else { statements }
    }

    /// The body of a function of bytes, which makes `call` to its twin for bits.
    pub(super) fn through_bits(&self, direction: Direction, call: &TokenStream) -> TokenStream {
        let site = Site::unnamed();
        let value = self.padded(direction, &site, &site.attempt(call));
        code!(__rt::Ok(#value))
    }

    /// Whether a type of one width could be a bit field as the stream that it is.
    pub(super) fn may_join(&self, direction: Direction) -> bool {
        let needs_context = self.context[direction].as_ref().is_some_and(|context| context.initial.is_none());
        self.is_bitstream && !needs_context
    }
}

impl Direction {
    /// Makes the cursor from `__bits`.
    pub(super) fn wrap_bits(self) -> TokenStream {
        match self {
            Self::Decode => code!(let __reader = &mut __rt::bits::Input(__bits);),
            Self::Encode => code!(let __writer = &mut __rt::bits::Output(__bits);),
        }
    }
}

impl Filler {
    /// The call that passes or writes padding, or an alignment, of that `size`.
    pub(super) fn in_stream(&self, direction: Direction, size: &TokenStream) -> TokenStream {
        let cursor = direction.cursor();
        let call = if matches!(self, Self::Align(_)) {
            code!(align(__first_byte, __size))
        } else {
            code!(pad(__size))
        };
        code!(match #size { __size => #cursor.#call })
    }
}

impl Record {
    /// The offset of the byte that `start`, which the cursor gave, lies in.
    pub(super) fn byte_of(&self, start: impl ToTokens) -> TokenStream {
        if self.is_bitstream { code!(__rt::bits::Start::byte(#start)) } else { start.into_token_stream() }
    }

    /// The offset just past the last byte that has bits before `end`.
    pub(super) fn end_of(&self, end: impl ToTokens) -> TokenStream {
        if self.is_bitstream { code!(#end.after(7).place().offset) } else { end.into_token_stream() }
    }

    /// The offset of the cursor, for a checksum.
    pub(super) fn boundary(&self, direction: Direction, site: &Site<'_>) -> TokenStream {
        let cursor = direction.cursor();
        if self.is_bitstream { site.attempt(code!(#cursor.boundary())) } else { code!(#cursor.offset()) }
    }
}

/// A closure that is always inlined, and has `__bits` among its `parameters`.
pub fn closure(direction: Direction, parameters: &TokenStream, body: &TokenStream) -> TokenStream {
    let wrap = direction.wrap_bits();
    code!(#[cfg_attr(not(debug_assertions), inline(always))] #parameters { #wrap __rt::Ok(#body) })
}
