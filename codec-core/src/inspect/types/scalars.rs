//! Types that are one leaf.

use alloc::string::ToString;
use core::marker::PhantomData;
use core::net::{Ipv4Addr, Ipv6Addr};
use core::num::NonZero;

use zerocopy::byteorder::{self, ByteOrder};
use zerocopy::{FromBytes, Immutable, KnownLayout, Unaligned};

use crate::F80;
use crate::inspect::recorder::InspectBits;
use crate::inspect::{Inspect, Recorder, Value};
use crate::types::integer::{Ascii, AsciiLeft, AsciiNul, Bcd, I24, U24};
use crate::types::varint::{Leb128, Vlq, ZigZag};

macro_rules! leaves {
    ($([$($generics:tt)*] $type:ty: |$this:ident| $value:expr;)*) => {$(
        impl<$($generics)*> Inspect<'_> for $type {
            fn describe(&self, recorder: &mut Recorder) {
                let $this = *self;
                recorder.set_value($value);
            }
        }
    )*};
}

macro_rules! bit_fields {
    ($($type:ty),*) => {$(
        impl InspectBits for $type {
            fn describe_bits(&self, recorder: &mut Recorder) {
                self.describe(recorder);
            }
        }
    )*};
}

macro_rules! integers {
    ($kind:ident, $varint:ident: $($integer:ty)*) => {$(
        leaves! {
            [] $integer: |number| Value::$kind(number.into());
            [] NonZero<$integer>: |number| Value::$kind(number.get().into());
            [] Leb128<$integer>: |number| Value::$kind(number.0.into());
            [] $varint<$integer>: |number| Value::$kind(number.0.into());
        }
        bit_fields!($integer, NonZero<$integer>);
    )*};
}

macro_rules! ordered {
    ($kind:ident: $($number:ident)*) => {
        leaves! {$([O: ByteOrder] byteorder::$number<O>: |number| Value::$kind(number.get().into());)*}
    };
}

integers!(Unsigned, Vlq: u8 u16 u32 u64 u128);
integers!(Signed, ZigZag: i8 i16 i32 i64 i128);
ordered!(Unsigned: U16 U32 U64 U128);
ordered!(Signed: I16 I32 I64 I128);
ordered!(Float: F32 F64);
bit_fields!(bool, U24, I24);

leaves! {
    [] U24: |number| Value::Unsigned(number.0.into());
    [] I24: |number| Value::Signed(number.0.into());
    [const DIGITS: usize] Bcd<DIGITS>: |number| Value::Unsigned(number.0.into());
    [const WIDTH: usize, const RADIX: u32] Ascii<WIDTH, RADIX>: |number| Value::Unsigned(number.0.into());
    [const WIDTH: usize, const RADIX: u32] AsciiLeft<WIDTH, RADIX>: |number| Value::Unsigned(number.0.into());
    [const WIDTH: usize, const RADIX: u32] AsciiNul<WIDTH, RADIX>: |number| Value::Unsigned(number.0.into());
}

impl<const DIGITS: usize> InspectBits for Bcd<DIGITS> {
    fn describe_bits(&self, recorder: &mut Recorder) {
        self.describe(recorder);
    }
}

leaves! {
    [] bool: |flag| Value::Bool(flag);
    [] char: |character| Value::Text(character.to_string());
    [] f32: |number| Value::Float(number.into());
    [] f64: |number| Value::Float(number);
}

impl Inspect<'_> for () {}
impl InspectBits for () {}
impl<T: ?Sized> Inspect<'_> for PhantomData<T> {}
impl<'de: 'a, 'a, T: FromBytes + KnownLayout + Immutable + Unaligned> Inspect<'de> for &'a T {}

impl Inspect<'_> for Ipv4Addr {
    fn describe(&self, recorder: &mut Recorder) {
        recorder.set_label(self);
    }
}

impl Inspect<'_> for Ipv6Addr {
    fn describe(&self, recorder: &mut Recorder) {
        recorder.set_label(self);
    }
}

impl Inspect<'_> for F80 {
    fn describe(&self, recorder: &mut Recorder) {
        let nearest = self.to_f64();
        recorder.set_value(Value::Float(nearest));
        if Self::from_f64(nearest) != *self {
            recorder.set_label("rounded");
        }
    }
}

/// Labels a flag set with the names of its flags.
#[cfg(feature = "bitflags")]
pub fn describe_flags<F>(flags: &F, recorder: &mut Recorder)
where
    F: bitflags::Flags<Bits: bitflags::parser::WriteHex>,
{
    let mut names = alloc::string::String::new();
    if bitflags::parser::to_writer(flags, &mut names).is_ok() && !names.is_empty() {
        recorder.set_label(names);
    }
}
