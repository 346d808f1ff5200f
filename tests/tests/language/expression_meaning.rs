//! An expression means one thing: at compile time, at run time, and in plain Rust.

// The expressions are samples of what users write, good or not.
#![allow(clippy::all, clippy::pedantic, unused_parens)]

use std::num::{NonZero, Wrapping};

use crate::prelude::*;

/// The value of an expression in an attribute, or the kind of its error.
macro_rules! derived {
    ([$($field:ident: $type:ty = $value:expr),*] $result:ty, $expression:expr) => {{
        #[derive(Decode)]
        #[allow(dead_code)]
        struct Layout {
            $(#[skip($value)] $field: $type,)*
            #[skip($expression)]
            result: $result,
        }
        Layout::decode(&[]).map(|layout| layout.result).map_err(|error| error.kind())
    }};
}

/// Each expression gives what `Rust` does, what follows `Ok`, or an `Err`.
macro_rules! cases {
    ($fields:tt $($result:ty: $expression:expr => $expected:ident $(($value:expr))?;)*) => {$(
        assert_eq!(
            derived!($fields $result, $expression),
            cases!(@$expected $fields $expression $(, $value)?),
            "{}", stringify!($expression),
        );
    )*};
    (@Rust [$($field:ident: $type:ty = $value:expr),*] $expression:expr) => {{
        $(#[allow(unused_variables)] let $field: $type = $value;)*
        Ok($expression)
    }};
    (@Ok $fields:tt $expression:expr, $value:expr) => { Ok($value) };
    (@Err $fields:tt $expression:expr) => { Err(InvalidValue) };
}

#[test]
fn a_method_gives_what_rust_gives() {
    cases! { [n: u32 = 2, a: u8 = 200, s: i16 = -3, big: u128 = 9]
        u32: (n - 1).leading_zeros() => Rust;
        u32: (n * 2).saturating_sub(10) as u32 => Rust;
        u32: (n - 2).trailing_zeros() => Rust;
        u32: (s - 1).count_ones() => Rust;
        u8: (a + 1).wrapping_add(a) => Rust;
        u8: (a + 1).saturating_mul(a - 198).rotate_left(n + 1) => Rust;
        Option<u8>: (a + 1).checked_add(100) => Rust;
        (u8, bool): (a + 1).overflowing_add(a) => Rust;
        [u8; 2]: (s * 2).to_be_bytes() => Rust;
        u32: (n + 1).swap_bytes() => Rust;
        u8: (a / 3).reverse_bits() => Rust;
        u32: (big + 1).leading_zeros() => Rust;
        u32: n.pow(3).leading_zeros() + a.ilog2().leading_zeros() => Rust;
        u32: (s - 1).abs_diff(i16::MAX).leading_zeros() => Rust;
        u32: (a >> n).min(7).leading_zeros() => Rust;
        u32: (a + 1).wrapping_shl(n).leading_zeros() => Rust;
        Option<usize>: usize::try_from((n + 1).wrapping_sub(1)).ok() => Rust;
        u32: (a + a).leading_zeros() => Err;
        u32: (n - 3).count_ones() => Err;
        u8: (a + 1).wrapping_add(300) => Err;
    }
}

#[test]
fn the_own_type_is_found_through_variables_branches_and_closures() {
    cases! { [n: u32 = 2, a: u8 = 200, list: [u16; 2] = [1, 2]]
        u32: { let m = n - 1; m.leading_zeros() } => Rust;
        u32: { let m = n - 1; let k = m * 2; let j = k; (j + 1).leading_zeros() } => Rust;
        u32: { let m = n - 1; let m = m as u8; m.leading_zeros() } => Rust;
        u32: { let m = if a > 0 { n + 1 } else { 0 }; m.leading_zeros() } => Rust;
        u32: (if a > 0 { n + 1 } else { n - 1 }).leading_zeros() => Rust;
        u32: (match a { 0 => 0, 1 => unreachable!(), _ => n + 1 }).leading_zeros() => Rust;
        u32: ({ let m = a + 1; m }).leading_zeros() => Rust;
        u32: match n - 1 { 0 => 0, m if m.leading_zeros() == 31 => m.swap_bytes(), _ => 1 } => Rust;
        u32: if let m @ 1..=9 = n + 1 { m.leading_zeros() } else { 0 } => Rust;
        u32: { let k = 3; (a + k).leading_zeros() } => Rust;
        u32: list.iter().map(|each| (each + 1).leading_zeros()).sum::<u32>() => Rust;
        u32: list.iter().map(|each| each + 1).map(|each| each.leading_zeros()).sum::<u32>() => Rust;
        u32: { let m = n + 1; list.iter().map(|_| m.leading_zeros()).sum::<u32>() } => Rust;
        u32: { let mut m = a + 1; m = m / 2; m += a / 8; m.leading_zeros() } => Rust;
        u32: list.iter().map(|each| { let m = each * 2; m }).map(|m| m.leading_zeros()).sum::<u32>() => Rust;
        u32: { let next = |m: u32| if m > 0 { m + 1 } else { 0 }; next(n).leading_zeros() } => Rust;
        u32: { let (x, y) = (a + 1, n - 1); x.leading_zeros() + y.leading_zeros() } => Rust;
        Option<u32>: { let m = n + 1; Some(m).map(|m| m.leading_zeros()) } => Rust;
        u32: { let m = n + 1; let lent = &m; lent.leading_zeros() } => Rust;
        u32: (list[0] + 1).leading_zeros() => Rust;
        u32: { let m = a + a; m.leading_zeros() } => Err;
        bool: list.iter().any(|each| (each - 2).count_ones() > 99) => Err;
    }
}

#[test]
fn mixed_types_have_the_smallest_that_holds_them() {
    cases! { [a: u8 = 1, n: u32 = 2, s: i8 = -2, v: Leb128<u16> = Leb128(4), z: NonZero<u8> = NonZero::<u8>::MIN]
        u32: (a + n).leading_zeros() => Ok(3_u32.leading_zeros());
        u32: (n + a).leading_zeros() => Ok(3_u32.leading_zeros());
        u32: (a + s).count_ones() => Ok((-1_i16).count_ones());
        u32: (v + 1).leading_zeros() => Ok(5_u16.leading_zeros());
        u32: (z + 1).leading_zeros() => Ok(2_u8.leading_zeros());
        u32: (a << n).leading_zeros() => Ok(4_u8.leading_zeros());
        u32: (if a > 0 { a + 1 } else { n + 1 }).leading_zeros() => Ok(2_u32.leading_zeros());
        u32: (n + 1).saturating_sub(v) => Ok(0);
        u32: v.pow(a + 1).div_ceil(n | a) => Ok(6);
    }
}

#[test]
fn what_needs_no_width_stays_wide() {
    fn same(number: i128) -> i128 {
        number
    }
    cases! { [a: u8 = 200, b: u8 = 8, wide: u128 = 1599]
        u32: (a * b).min(1000) => Ok(1000);
        u32: (a * b).clamp(b.into(), 1500) => Ok(1500);
        u32: (a * b).abs_diff(2000) as u32 => Ok(400);
        bool: (a * b).abs_diff(1) == wide && (a * b).abs_diff(1592) == b => Ok(true);
        u32: (a * b).isqrt() => Ok(40);
        u32: (a * b).ilog10() + (a * b).div_euclid(3) => Ok(536);
        bool: (b * b * b).is_power_of_two() && (b - a).is_negative() => Ok(true);
        u16: (a * b).try_into().unwrap_or(0) => Ok(1600);
        String: (a * b).to_string() => Ok("1600".into());
        bool: (a * b).cmp(&(b + 1)).is_gt() => Ok(true);
        i128: { let area = a * b; same(area) + same(area.isqrt()) } => Ok(1640);
        String: { let area = a * b; format!("{area}") } => Ok("1600".into());
        bool: [a].iter().map(|each| { let area = each * b; area }).any(|area| area > 1000) => Ok(true);
        i32: (b - a).saturating_abs() => Ok(192);
        i32: (b + 1).checked_sub(10).unwrap_or(-1) => Ok(-1);
        u32: (a + 1).saturating_sub(b as i128).saturating_sub(b.into()).max(1000) => Ok(1000);
        u32: ((1 << (b + 4)) - 1).count_ones() => Ok(12);
        u32: (0..4).map(|i| (i + 1).count_ones()).sum::<u32>() => Ok(5);
        bool: (0..3).any(|k| k.pow(2).try_into() == Ok(4_u8)) => Ok(true);
        u32: if let area @ 1..=2000 = a * b { u32::max(area, 1) } else { 0 } => Ok(1600);
        u32: (b - a).isqrt() => Err;
        u32: (a * b).clamp(a, b) => Err;
        u32: (b - 8).ilog10() => Err;
    }
}

#[test]
fn saturating_and_checked_methods_take_operands_beyond_the_own_type() {
    cases! { [a: u8 = 100, n: u32 = 1000, s: i8 = -100]
        u32: (a * 4).saturating_sub(20) => Ok(380);
        usize: (a * 4).saturating_sub(20) as usize => Ok(380);
        i32: (a * 4).saturating_sub(n) => Ok(0);
        i32: (a + 1).saturating_sub(n) => Ok(0);
        i32: (a - 103).saturating_add(1) => Ok(-2);
        u32: (a + 1).saturating_add(1000) => Ok(1101);
        u32: (a * 4).saturating_mul(2) => Ok(800);
        u32: (a * 4).checked_sub(20).unwrap_or(7) => Ok(380);
        u32: (a * 4).checked_sub(n).unwrap_or(7) => Ok(7);
        u32: { let k = 1000; (a + k).saturating_sub(1) } => Ok(1099);
        u8: { let k = 150; (k + a).saturating_add(10) } => Ok(255);
        i8: (s - 1).saturating_sub(100) => Rust;
        u8: (a + 1).saturating_sub(!0) => Rust;
        char: (a + 1).saturating_sub(4) as char => Rust;
    }
}

#[test]
fn a_checked_method_gives_the_option_that_its_place_asks_for() {
    cases! { [a: u8 = 200]
        Option<i128>: (a + 1).checked_add(1) => Ok(Some(202));
        Option<i128>: (a + 1).checked_add(100) => Ok(None);
        Option<i128>: if a > 0 { (a + 1).checked_div(2) } else { None } => Ok(Some(100));
        bool: { let sum: Option<i128> = (a + 1).checked_add(1); sum == Some(202) } => Ok(true);
        bool: { let sum: Option<_> = (a + 1).checked_add(1); sum.is_some() } => Rust;
        Option<u8>: (a + a).checked_sub(1) => Err;
    }
}

#[test]
fn a_literal_branch_gives_a_type_where_the_place_has_none() {
    cases! { [a: u8 = 7, b: u8 = 9, c: bool = true]
        bool: Some((if c { a * b } else { 0 }) & 3).is_some_and(|low| low == 3) => Rust;
        bool: Some(!(if c { a * b } else { 0 })).is_some() => Rust;
        bool: { let area = if c { a * b } else { 0 }; Some(area).is_some() } => Rust;
        Option<u8>: Some((if c { a * b } else { 0 }) & 3) => Rust;
    }
}

#[test]
fn a_closure_keeps_the_type_that_it_has_in_rust() {
    fn call(function: fn(u16) -> u16) -> u16 {
        function(1)
    }
    cases! { [a: u8 = 3]
        u16: call(|_| 1 << 8) => Rust;
        u16: call(|n| n | 1 << 8) => Rust;
        u16: call(|mut n| { while n < 1 << 8 { n = 1 << 9; } n }) => Rust;
        Result<u8, ()>: Ok(a).and_then(|mut n| { while n < 9 { n += 2; } Ok(n) }) => Rust;
        Result<u8, ()>: Ok(a).and_then(|mut n| { loop { n += 2; if n > 8 { break; } } Ok(n) }) => Rust;
        Result<u8, ()>: Ok(a).and_then(|mut n| { while n > 0 { n += 2; } Ok(n) }) => Err;
        Result<u8, ()>: Ok(a).and_then(|mut n| { 'all: loop { while n > 0 { n += 2; } break 'all; } Ok(n) }) => Err;
        Option<u8>: Some(a).map(|mut n| loop { n += 2; if n == 0 { break n; } }) => Err;
    }
}

#[test]
fn a_complement_has_the_width_of_its_fields() {
    cases! { [a: u8 = 254, unit: u8 = 4, n: u32 = 1001, big: u128 = 5]
        u8: !(unit + 1) => Rust;
        u32: !(unit + 1) as u32 => Rust;
        bool: !(unit - 1) == 0xfc && a + 1 == !0 => Rust;
        u8: (unit + 1) | !0x0f => Rust;
        u8: a & !(1 << unit) => Rust;
        u8: !(1 << unit) => Rust;
        bool: (unit | !(1 << unit)) == 0xef => Rust;
        bool: (a & (!0 >> unit)) == 0x0e && (!0 << unit) == a - 14 => Rust;
        u32: { let m = !(unit + 1); m.leading_ones() } => Rust;
        u128: (big + 3) & !3 => Rust;
        bool: big != !0 && a != !0 => Rust;
        u32: (a + 3) & !(unit - 1) => Ok(256);
        u32: { let mask = !(unit - 1); n & mask } => Ok(1000);
        u32: !(a + a) => Err;
    }
}

#[test]
fn float_methods_are_rusts() {
    cases! { [nan: f32 = f32::NAN, x: f64 = -2.5]
        f32: (nan * 2.0).max(0.0) => Rust;
        f32: 1.0_f32.min(nan + 1.0) => Rust;
        bool: (nan * 2.0).clamp(0.0, 1.0).is_nan() => Rust;
        f64: (x * x).sqrt().powi(2) + x.abs() + x.rem_euclid(2.0) => Rust;
        f64: (x * 2.0).div_euclid(2.0) + (x - 1.0).signum() => Rust;
        u64: (x * 2.0).to_bits() => Rust;
        f64: { let mut sum = 0.0; sum += x; sum *= x * 2.0; sum } => Rust;
    }
}

#[test]
fn a_users_method_is_the_users() {
    #[derive(Clone, Debug, PartialEq)]
    struct Word(String);
    impl Word {
        fn abs(&self) -> usize {
            self.0.len()
        }
        fn pow(&self, times: u8) -> Self {
            Self(self.0.repeat(times.into()))
        }
        fn min(self, most: usize) -> usize {
            self.0.len().min(most)
        }
        fn div_ceil(&self, other: &Self) -> bool {
            self == other
        }
    }
    trait Halves {
        fn low_half(self) -> u8;
    }
    impl Halves for u8 {
        fn low_half(self) -> u8 {
            self & 0x0f
        }
    }
    cases! { [word: Word = Word("ab".into()), a: u8 = 2, n: usize = 1]
        usize: word.abs() => Rust;
        u32: (word.abs() + 1).leading_zeros() => Rust;
        Word: word.pow(a).pow(a + 1).pow(2) => Rust;
        usize: word.pow(a).min(n + 2) => Rust;
        usize: { let long = word.pow(2); long.0.len() + long.abs().pow(2) } => Rust;
        bool: word.div_ceil(&word) && word.pow(1) == word => Rust;
        Option<usize>: [Word("c".into())].iter().map(|each| each.abs()).max() => Rust;
        u8: (a * 9).low_half() => Rust;
    }
}

#[test]
fn compound_assignments_are_checked() {
    cases! { [a: u8 = 255, b: u8 = 1, s: i8 = i8::MIN, list: [u64; 2] = [1 << 40, 2]]
        u8: { let mut n = a; n -= b; n /= 2; n %= 100; n <<= b; n >>= 2; n *= 3; n |= b << 6; n } => Rust;
        u64: { let mut sum = 0; for each in &list { sum += each; } sum } => Rust;
        u64: { let mut sum = 0; for each in list { sum += each * 2 } sum } => Rust;
        u64: list.iter().fold(0, |mut sum, each| { sum += each; sum }) => Rust;
        Result<u64, ()>: list.iter().try_fold(0, |mut sum, each| { sum += each; Ok(sum) }) => Rust;
        [u64; 2]: { let mut copy = list; copy[1] += 1; copy } => Rust;
        String: { let mut text = String::new(); text += "a"; text } => Rust;
        u8: { let mut n = Wrapping(a); n += Wrapping(b); n.0 } => Rust;
        u32: { let mut n = a + 0; n += b; n <<= 1; n } => Ok(512);
        u32: { let mut n = 1_u32; n += a * 2; n } => Ok(511);
        u8: { let mut n = a; n >>= b + 8; n } => Ok(0);
        u8: { let mut n = a; n += b; n } => Err;
        u8: { let mut n = b; n -= a; n } => Err;
        u8: { let mut n = a; n <<= b; n } => Err;
        u8: { let mut n = a; n /= b - 1; n } => Err;
        bool: [a].iter().any(|_| { let mut n = b; while n > 0 { n += 2; } true }) => Err;
        i8: { let mut n = s; n *= -1; n } => Err;
        u8: [a, b].iter().fold(0_u8, |mut sum, each| { sum += each; sum }) => Err;
    }

    #[derive(Debug, Decode)]
    #[allow(dead_code)]
    struct Sum {
        a: u8,
        b: u8,
        #[len({ let mut n = a; n += b; n })]
        items: Vec<u8>,
    }
    assert_error(Sum::decode(hex("ff 01")), InvalidLength, "Sum.items", 2);
}

#[test]
fn literals_are_checked_too() {
    cases! { [big: u128 = u128::MAX]
        u16: 200 + 100 => Rust;
        u32: !0 >> 4 => Rust;
        i8: -128 => Rust;
        bool: big > 1 << 127 && (0..1 << 8).count() == 256 => Rust;
        Option<NonZero<u16>>: Some(1).map(|_| NonZero::new(1 << 8).unwrap()) => Rust;
        u64: (3 << 31) as u64 => Ok(3 << 31);
        u8: (200 + 100) as u8 => Ok(44);
        u8: 200 + 100 => Err;
        u8: 128 << 1 => Err;
        u8: 1 - 2 => Err;
        u8: 1 / 0 => Err;
        bool: 1 << 200 > 0 => Err;
    }
}

#[test]
fn a_type_parameter_still_counts_as_an_integer() {
    #[derive(Debug, PartialEq, Encode)]
    struct Counted<T> {
        count: T,
        #[len(count)]
        #[check(count.div_ceil(2) == 1 && (count + 1).min(9) == 3)]
        items: Vec<u8>,
    }
    assert_encodes(&Counted { count: 0_u8, items: vec![7, 8] }, "02 0708");
}

const BLOCKS: u8 = 17;
const BELOW: i8 = -3;
const HUGE: u128 = u128::MAX;
const RATIO: f32 = 2.5;

#[test]
fn a_constant_size_is_the_size_at_run_time() {
    enum Width {
        Three = 3,
    }
    macro_rules! sizes {
        ($($expression:expr => $size:expr;)*) => {$({
            #[derive(Debug, PartialEq, Encode, Decode)]
            struct Padded(#[pad_after($expression)] u8);
            assert_eq!(fixed_size::<Padded>(), 1 + $size, "{}", stringify!($expression));
            assert_codec(&"00".repeat(1 + $size), &Padded(0));
        })*};
    }
    sizes! {
        (BLOCKS << 4) as usize => 272;
        (BLOCKS * BLOCKS) as u8 as usize + 1 => 34;
        (BELOW - BLOCKS) as u8 => 236;
        BELOW as u8 - 250 => 3;
        BELOW / 2 + 3 => 2;
        (HUGE >> 125) + (HUGE % (1 << 2)) => 10;
        (RATIO * RATIO) as usize => 6;
        (1 << 40) as u64 >> 38 => 4;
        Width::Three as usize * size_of::<u16>() => 6;
    }
}

#[test]
fn a_constant_that_is_no_size_fails_as_it_does_at_run_time() {
    macro_rules! failures {
        ($($expression:expr;)*) => {$({
            #[derive(Debug, Encode, Decode)]
            struct Padded(#[pad_after($expression)] u8);
            assert_eq!(<Padded as Decode>::SHAPE.size(), None, "{}", stringify!($expression));
            assert_eq!(kind(Padded::decode(&[0; 9])), Some(InvalidLength), "{}", stringify!($expression));
            assert_eq!(Padded(0).size_hint(1), 1, "{}", stringify!($expression));
            assert_eq!(kind(Padded(0).encode()), Some(InvalidLength), "{}", stringify!($expression));
        })*};
    }
    failures! {
        BELOW + 1;
        BLOCKS << 64;
        (BLOCKS << 126) as u8;
        HUGE + 2;
        BLOCKS / (BELOW + 3);
    }
}
