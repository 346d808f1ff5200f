//! Magic that is a constant, or an integer in a byte order that is chosen at run time.

use crate::Endian;

/// Gives each kind of constant the same two methods. A trait could not, since `size` must be `const`.
#[derive(Debug)]
pub struct Magic<T>(pub T);

macro_rules! kinds {
    ($([$($generics:tt)*] $type:ty => $bytes:ty, |$value:ident, $endian:pat_param| $size:expr, $convert:expr;)*) => {$(
        impl<$($generics)*> Magic<$type> {
            /// How many bytes it takes.
            #[must_use]
            pub const fn size(&self) -> usize {
                let $value = self.0;
                $size
            }

            /// Its bytes.
            #[inline]
            #[must_use]
            pub const fn bytes(&self, $endian: Endian) -> $bytes {
                let $value = self.0;
                $convert
            }
        }
    )*};
}

macro_rules! integers {
    ($($integer:ty)*) => {
        kinds! {$(
            [] $integer => [u8; size_of::<$integer>()], |value, endian| size_of_val(&value), match endian {
                Endian::Big => value.to_be_bytes(),
                Endian::Little => value.to_le_bytes(),
            };
        )*}
    };
}

integers!(u8 u16 u32 u64 u128 i8 i16 i32 i64 i128);

kinds! {
    [const N: usize] [u8; N] => [u8; N], |bytes, _| bytes.len(), bytes;
    ['a, const N: usize] &'a [u8; N] => &'a [u8], |bytes, _| bytes.len(), bytes;
    ['a] &'a [u8] => &'a [u8], |bytes, _| bytes.len(), bytes;
}
