//! Turns values of the generated types into the model's, and back.

use codec_core::integer::{Ascii, AsciiLeft, AsciiNul, Bcd, I24, Integer, U24};

use crate::computed_generator::layout::Value;
use crate::parts::{Kind, Var};

pub trait Mirror {
    fn lift(&self) -> Value;
    fn lower(value: &Value) -> Self;
}

macro_rules! numbers {
    ($([$($generics:tt)*] $ty:ty: $lift:expr, $lower:expr;)*) => {$(
        impl<$($generics)*> Mirror for $ty {
            fn lift(&self) -> Value {
                let lift: fn(Self) -> i64 = $lift;
                Value::Number(lift(*self))
            }

            fn lower(value: &Value) -> Self {
                let lower: fn(i64) -> Self = $lower;
                lower(value.number())
            }
        }
    )*};
}

numbers! {
    [] (): |()| 0, |_| ();
    [] bool: i64::from, |n| n != 0;
    [] u8: i64::from, |n| n as u8;
    [] u16: i64::from, |n| n as u16;
    [] u32: i64::from, |n| n as u32;
    [] i16: i64::from, |n| n as i16;
    [] i64: |n| n, |n| n;
    [] f32: |x| (x * 16.0) as i64, |n| n as f32 / 16.0;
    [] f64: |x| (x * 16.0) as i64, |n| n as f64 / 16.0;
    [] U24: |n| n.0.into(), |n| Self(n as u32);
    [] I24: |n| n.0.into(), |n| Self(n as i32);
    [const N: usize] Bcd<N>: |n| n.0 as i64, |n| Self(n as u64);
    [const N: usize, const R: u32] Ascii<N, R>: |n| n.0 as i64, |n| Self(n as u64);
    [const N: usize, const R: u32] AsciiNul<N, R>: |n| n.0 as i64, |n| Self(n as u64);
    [const N: usize, const R: u32] AsciiLeft<N, R>: |n| n.0 as i64, |n| Self(n as u64);
    [] Var: |n| n.to_primitive().into(), |n| Self::from_primitive(n as u16).unwrap();
    [] Kind: |kind| kind as i64, |n| {
        use Kind::*;
        [A, B, C, D, E, F, G, H, I, J][n as usize]
    };
}

impl<T: Mirror> Mirror for Option<T> {
    fn lift(&self) -> Value {
        Value::List(self.iter().map(T::lift).collect())
    }

    fn lower(value: &Value) -> Self {
        value.parts().first().map(T::lower)
    }
}

impl<T: Mirror> Mirror for Vec<T> {
    fn lift(&self) -> Value {
        Value::List(self.iter().map(T::lift).collect())
    }

    fn lower(value: &Value) -> Self {
        value.parts().iter().map(T::lower).collect()
    }
}

impl<T: Mirror, const N: usize> Mirror for [T; N] {
    fn lift(&self) -> Value {
        Value::List(self.iter().map(T::lift).collect())
    }

    fn lower(value: &Value) -> Self {
        std::array::from_fn(|index| T::lower(&value.parts()[index]))
    }
}
