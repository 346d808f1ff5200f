//! The generated types, behind one interface so that the checks compile once.

use std::sync::{Arc, LazyLock};

use codec_core::inspect::Inspection;
use codec_core::{Error, ErrorKind, Limits};
use codec_tests::laws::{self, Laws, Scratch};

use crate::generator::layout::{Field, Holder, Layout, Role, Type};
use crate::generator::value::Value;
use crate::generator::{invent, model};
use crate::mirror::{Generated, Mirror};
use crate::views::Accessors;

pub use self::types::{COUNT, SEED, SUBJECTS};

#[allow(
    dead_code,
    unused_imports,
    unused_mut,
    unused_variables,
    clippy::all,
    reason = "what the types need and look like depends on the seed"
)]
mod types {
    use std::borrow::Cow;
    use std::ffi::{CStr, CString};
    use std::net::Ipv4Addr;
    use std::num::NonZeroU16;
    use std::rc::Rc;

    use codec_core::checksum::{Crc32, Internet};
    use codec_core::text::{Latin1, ModifiedUtf8, Utf16};
    use codec_core::varint::{Leb128, Vlq, ZigZag};
    use codec_core::{Decode, Encode, Endian, Inspect, Partial, Seq, View};

    use super::{Subject, Value};
    use crate::handwritten::{Flipped, Manual, Marked, Shared};
    use crate::mirror::{Generated, Mirror, mirror, number_at};
    use crate::views::view;

    macro_rules! subject {
        ($type:ty, $view:expr) => {
            Subject {
                name: <$type>::NAME,
                encode: |value| <$type>::from_value(value).encode(),
                decode: |bytes| <$type>::decode(bytes).map(|value| value.to_value()),
                decode_edit_encode: |bytes, edited| {
                    let mut value = <$type>::decode(bytes).expect("the model's bytes");
                    value.edit(edited);
                    value.encode()
                },
                with_limits: |bytes, value, limits| {
                    let decoded = <$type>::decode_with(bytes, &mut 0_u8, limits).map(drop);
                    let encoded = <$type>::from_value(value).encode_with(&mut 0_u8, limits).map(drop);
                    [decoded, encoded].map(super::kind_of)
                },
                nearest: |value| <$type>::from_value(value).to_value(),
                check_value: |value, scratch| {
                    super::laws::<$type>().check_value(&<$type>::from_value(value), scratch)
                },
                check_bytes: |bytes, scratch| {
                    Some(super::laws::<$type>().check_bytes(bytes, scratch)?.to_value())
                },
                inspect: |bytes| crate::inspection::checked::<$type>(bytes),
                diagram: || <$type>::diagram().to_string(),
                view: $view,
            }
        };
    }

    include!(concat!(env!("OUT_DIR"), "/types.rs"));
}

pub struct Subject {
    pub name: &'static str,
    pub encode: fn(&Value) -> Result<Vec<u8>, Error>,
    pub decode: fn(&[u8]) -> Result<Value, Error>,
    /// Decodes the bytes, edits the result into the value, and encodes that.
    pub decode_edit_encode: fn(&[u8], &Value) -> Result<Vec<u8>, Error>,
    /// Decodes the bytes and encodes the value.
    pub with_limits: fn(&[u8], &Value, Limits) -> [Success; 2],
    /// What the type can hold of a value.
    pub nearest: fn(&Value) -> Value,
    pub check_value: fn(&Value, &mut Scratch) -> Result<(), Error>,
    pub check_bytes: for<'a> fn(&'a [u8], &'a mut Scratch) -> Option<Value>,
    /// Checks that inspecting agrees with decoding, and accounts for each bit.
    pub inspect: for<'a> fn(&'a [u8]) -> Inspection<'a>,
    pub diagram: fn() -> String,
    pub view: Option<Accessors>,
}

type Success = Result<(), ErrorKind>;

fn kind_of(result: Result<(), Error>) -> Success {
    result.map_err(|error| error.kind())
}

impl Subject {
    pub fn layout(&self) -> &'static Layout {
        layout_named(self.name)
    }
}

fn layout_named(name: &str) -> &'static Layout {
    static LAYOUTS: LazyLock<Vec<Arc<Layout>>> = LazyLock::new(|| invent::layouts(SEED, COUNT));
    LAYOUTS.iter().find(|layout| layout.name == name).expect("a generated type")
}

fn laws<'a, T: laws::Layout<'a> + Generated>() -> Laws<T> {
    let layout = layout_named(T::NAME);
    // Decoding does not enter a `Seq`, and so does not miss the targets of its elements.
    let defers_offsets =
        |ty: &Type| matches!(ty, Type::List(Holder::Seq, _)) && ty.layouts().any(Layout::has_loose_offsets);
    Laws {
        same: |left, right| without_computed(T::NAME, left) == without_computed(T::NAME, right),
        is_self_delimiting: !layout.is_open() && !layout.has_type(defers_offsets),
        may_refuse: may_refuse(layout),
    }
}

/// The value, with zeros in its computed fields.
fn without_computed(name: &str, value: &dyn Mirror) -> Value {
    let value = value.to_value();
    model::computed(layout_named(name), &value).iter().for_each(|field| field.cell.set(0));
    value
}

/// Whether a decoded value can be written with other sizes, offsets or sums than it was read with.
fn may_refuse(layout: &Layout) -> bool {
    let is_loose = |ty: &Type| matches!(ty, Type::Varint(..) | Type::List(Holder::Seq, _));
    let may_change = |field: &Field| {
        field.at.is_some()
            || field.rest_if.is_some()
            || field.is_partial
            || matches!(field.role, Role::Checksum { .. })
    };
    layout.has_type(is_loose)
        || layout.family().iter().any(|layout| {
            layout.tag.as_ref().is_some_and(|tag| is_loose(&tag.ty)) || layout.fields().any(may_change)
        })
}
