//! Converts between the model's values and those of the generated types.

use codec_core::varint::ExpGolomb;

use crate::bit_generator::layout::Value;

pub trait Mirror {
    fn lower(value: &Value) -> Self;
    fn lift(&self) -> Value;
}

macro_rules! leaves {
    ($($ty:ty)*) => {$(
        impl Mirror for $ty {
            fn lower(value: &Value) -> Self {
                value.number() as Self
            }

            fn lift(&self) -> Value {
                Value::Number(*self as i128)
            }
        }
    )*};
}

leaves!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128);

macro_rules! wrappers {
    ($([$($generics:tt)*] $ty:ty: |$value:ident| $lower:expr, |$own:ident| $lift:expr;)*) => {$(
        impl<$($generics)*> Mirror for $ty {
            fn lower($value: &Value) -> Self {
                $lower
            }

            fn lift(&self) -> Value {
                let $own = self;
                $lift
            }
        }
    )*};
}

fn list<'a, T: Mirror + 'a>(elements: impl IntoIterator<Item = &'a T>) -> Value {
    Value::List(elements.into_iter().map(T::lift).collect())
}

wrappers! {
    [] bool: |value| value.number() == 1, |own| Value::Number((*own).into());
    [] &[u8]: |value| Vec::<u8>::lower(value).leak(), |own| list(*own);
    [T: Mirror] ExpGolomb<T>: |value| Self(T::lower(value)), |own| own.0.lift();
    [T: Mirror] Box<T>: |value| Self::new(T::lower(value)), |own| T::lift(own);
    [T: Mirror] Option<T>: |value| value.parts().first().map(T::lower), |own| list(own);
    [T: Mirror] Vec<T>: |value| value.parts().iter().map(T::lower).collect(), |own| list(own);
    [T: Mirror, const N: usize] [T; N]: |value| std::array::from_fn(|at| T::lower(&value.parts()[at])), |own| list(own);
}

/// Takes a type, and the number, path and fields of each of its records.
macro_rules! mirror {
    ($ty:ty $(; $number:literal [$($path:tt)*] $($field:ident)*)*) => {
        impl<'a> Mirror for $ty {
            fn lower(value: &Value) -> Self {
                let mut parts = value.parts().iter();
                match value.variant() {
                    $($number => $($path)* { $($field: Mirror::lower(parts.next().unwrap())),* },)*
                    _ => unreachable!(),
                }
            }

            fn lift(&self) -> Value {
                match self {
                    $($($path)* { $($field),* } => Value::Record($number, vec![$($field.lift()),*]),)*
                }
            }
        }
    };
}

pub(crate) use mirror;
