//! Between the model's values and Rust's.

use std::borrow::Cow;
use std::ffi::{CStr, CString};
use std::net::Ipv4Addr;
use std::num::NonZeroU16;
use std::rc::Rc;

use codec_core::varint::{Leb128, Vlq, ZigZag};
use codec_core::{Context, Decode, Partial, Seq};

use crate::generator::value::Value;
use crate::handwritten::{Flipped, Manual};

pub trait Mirror {
    /// The nearest thing that the type can hold. What it borrows is leaked.
    fn from_value(value: &Value) -> Self
    where
        Self: Sized;

    fn to_value(&self) -> Value;

    /// For expressions: a method that is given the whole value.
    fn number_at(&self, path: &[usize]) -> u64 {
        self.to_value().number_at(path)
    }
}

/// For expressions: a function that is given the whole value.
#[allow(dead_code, reason = "what the types use depends on the seed")]
pub fn number_at(value: &dyn Mirror, path: &[usize]) -> u64 {
    value.number_at(path)
}

/// A generated struct or enum.
pub trait Generated: Mirror {
    const NAME: &str;

    /// Becomes `value`, and keeps each field that already agrees with it. A `Seq` then stays in the input.
    fn edit(&mut self, value: &Value);
}

pub fn edit_field<T: Mirror>(field: &mut T, value: &Value) {
    if field.to_value() != *value {
        *field = T::from_value(value);
    }
}

/// Implements [`Mirror`], [`Generated`] and `Debug` for a struct or enum.
macro_rules! mirror {
    ($name:literal, $type:ty: $($index:literal => $($variant:ident)::+ { $($member:tt: $part:ident),* })*) => {
        impl<'a> $crate::mirror::Generated for $type {
            const NAME: &'static str = $name;

            fn edit(&mut self, value: &Value) {
                let mut parts = value.parts().iter();
                match self {$(
                    $($variant)::+ { $($member: $part),* } => {
                        $($crate::mirror::edit_field($part, parts.next().unwrap());)*
                    }
                )*}
            }
        }

        impl<'a> std::fmt::Debug for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                std::fmt::Debug::fmt(&self.to_value(), f)
            }
        }

        impl<'a> Mirror for $type {
            fn from_value(value: &Value) -> Self {
                match (value.variant(), value.parts()) {
                    $(($index, [$($part),*]) => $($variant)::+ { $($member: Mirror::from_value($part)),* },)*
                    _ => unreachable!(),
                }
            }

            fn to_value(&self) -> Value {
                match self {
                    $($($variant)::+ { $($member: $part),* } => $crate::mirror::record($index, &[$($part),*]),)*
                }
            }
        }
    };
}
pub(crate) use mirror;

pub fn record(variant: usize, parts: &[&dyn Mirror]) -> Value {
    Value::Record(variant, parts.iter().map(|part| part.to_value()).collect())
}

fn list<T: Mirror>(elements: &[T]) -> Value {
    Value::List(elements.iter().map(T::to_value).collect())
}

macro_rules! mirrors {
    ($($([$($generics:tt)*] $type:ty),+: |$value:pat_param| $from:expr, |$this:pat_param| $to:expr;)*) => {$($(
        impl<$($generics)*> Mirror for $type {
            fn from_value($value: &Value) -> Self {
                $from
            }

            fn to_value(&self) -> Value {
                let $this = self;
                $to
            }
        }
    )+)*};
}

mirrors! {
    [] u8, [] u16, [] u32, [] u64, [] u128, [] i8, [] i16, [] i32, [] i64:
        |value| value.number() as _, |number| Value::from_number(*number as i128);
    [] i128: |value| value.number(), |number| Value::from_number(*number);
    [] f32, [] f64: |value| Self::from_bits(value.number() as _), |float| Value::from_number(float.to_bits());
    [] bool: |value| value.number() & 1 == 1, |flag| Value::from_number(*flag);
    [] char: |value| Self::from_u32(value.number() as u32).unwrap_or('?'), |letter| Value::from_number(*letter as u32);
    [] NonZeroU16: |value| Self::new(value.number() as u16).unwrap_or(Self::MAX), |number| number.get().to_value();
    [] Ipv4Addr: |value| u32::from_value(value).into(), |address| address.to_bits().to_value();
    [] (): |_| (), |()| record(0, &[]);
    [] String, [] Cow<'_, str>: |value| value.text().chars().collect(), |text| Value::Text(text.to_string());
    [] &str: |value| value.text().to_owned().leak(), |text| Value::Text(text.to_string());
    [] CString: |value| Self::new(Vec::from_value(value)).unwrap_or_default(), |text| list(text.to_bytes());
    [] &CStr: |value| Box::leak(CString::from_value(value).into()), |text| list(text.to_bytes());
    [] &[u8]: |value| Vec::from_value(value).leak(), |bytes| list(bytes);
    [] Cow<'_, [u8]>, [T: Mirror] Vec<T>:
        |value| value.parts().iter().map(Mirror::from_value).collect(), |elements| list(elements);
    [T: Mirror] Option<T>: |value| value.parts().first().map(T::from_value), |option| list(option.as_slice());
    [T: Mirror] Box<T>, [T: Mirror] Rc<T>: |value| Self::new(T::from_value(value)), |boxed| T::to_value(boxed);
    [T: Mirror] Leb128<T>, [T: Mirror] Vlq<T>, [T: Mirror] ZigZag<T>, [T: Mirror] Manual<T>, [T: Mirror] Flipped<T>:
        |value| Self(T::from_value(value)), |newtype| newtype.0.to_value();
    [T: Mirror, const N: usize] [T; N]:
        |value| std::array::from_fn(|index| T::from_value(&value.parts()[index])),
        |array| Value::Record(0, array.iter().map(T::to_value).collect());
    [A: Mirror, B: Mirror] (A, B):
        |value| (A::from_value(&value.parts()[0]), B::from_value(&value.parts()[1])), |(a, b)| record(0, &[a, b]);
    [T: Mirror] Partial<T>:
        |value| Self { value: T::from_value(&value.parts()[0]), missing: u16::from_value(&value.parts()[1]).into() },
        |partial| record(0, &[&partial.value, &(partial.missing as u64)]);
    // Bad elements are left out.
    ['a, T: Mirror + Clone + Decode<'a, Context = C>, C: Context] Seq<'a, T, C>:
        |value| Self::from(&*Vec::from_value(value).leak()), |seq| list(&seq.iter().flatten().collect::<Vec<T>>());
}
