//! Every wire value that the float can tell apart survives a round trip, and no other is refused.

use codec_core::{Decode, Encode, ErrorKind};

/// Checks the `raws` of a field. Each must be written again as itself, unless a neighbour means the same.
macro_rules! assert_survive {
    ($(#[$attribute:meta])* $float:ty, $width:literal bits of $wire:ty, $raws:expr) => {{
        #[derive(Debug, PartialEq, Decode, Encode)]
        #[endian(little)]
        #[codec(bitstream)]
        struct Scaled(#[bits($width)] $(#[$attribute])* $float);

        let decode = |raw: $wire| Scaled::decode_prefix(&raw.to_le_bytes()).unwrap().0;
        for raw in $raws {
            let value = decode(raw);
            let bytes = value.encode().unwrap_or_else(|error| panic!("{raw}, {value:?}: {error}"));
            assert_eq!(Scaled::decode(&bytes).as_ref(), Ok(&value), "{raw}");
            if decode(raw.wrapping_sub(1)) != value && decode(raw.wrapping_add(1)) != value {
                assert_eq!(bytes, raw.to_le_bytes()[..bytes.len()], "{raw}");
            }
        }
    }};
}

/// The numbers around each power of two, where the spacing of floats changes, and some between.
fn samples() -> impl Iterator<Item = u64> {
    let mut random = fastrand::Rng::with_seed(1);
    let edges = (0..=64).map(|power| 1_u64.checked_shl(power).unwrap_or(0));
    let around = edges.flat_map(|edge| (-70..70).map(move |step| edge.wrapping_add_signed(step)));
    around.chain((0..5000).map(move |_| random.u64(..) >> random.u32(..64)))
}

fn samples_of(width: u32) -> impl Iterator<Item = u32> {
    samples().map(move |sample| u32::try_from(sample % (1 << width)).unwrap())
}

#[test]
fn all_of_sixteen_bits_survive() {
    assert_survive!(#[via(i16, scale = 0.1, offset = -40.0)] f32, 16 bits of i16, i16::MIN..=i16::MAX);
    assert_survive!(#[via(u16, scale = -0.003, offset = 32768.0)] f32, 16 bits of u16, 0..=u16::MAX);
    assert_survive!(#[via(u16, scale = 1e-7, offset = 1e9)] f64, 16 bits of u16, 0..=u16::MAX);
    assert_survive!(#[via(u16, scale = 1e-45)] f32, 16 bits of u16, 0..=u16::MAX);
}

#[test]
fn the_ends_of_a_range_that_is_finer_than_the_float_survive() {
    assert_survive!(#[via(u32, scale = 1)] f32, 32 bits of u32, samples_of(32));
    assert_survive!(#[via(u32, scale = 0.001)] f32, 30 bits of u32, samples_of(30));
    assert_survive!(#[via(u32, scale = 0.7, offset = 3)] f32, 25 bits of u32, samples_of(25));
    assert_survive!(#[via(u64, scale = 1e-9)] f64, 64 bits of u64, samples());
    assert_survive!(#[via(u64, scale = -0.3, offset = 1e15)] f64, 64 bits of u64, samples());
    let signed = || samples().map(|sample| i64::from_le_bytes(sample.to_le_bytes()));
    assert_survive!(#[via(i64, scale = 0.1)] f64, 64 bits of i64, signed());
    assert_survive!(#[via(i64, scale = 0.1)] f32, 64 bits of i64, signed());
}

#[test]
fn a_value_beside_none_is_not_taken_for_it() {
    assert_survive!(#[via(u32, scale = 0.01, none = u32::MAX)] Option<f32>, 32 bits of u32, samples_of(32));
    assert_survive!(#[via(u32, scale = 1, none = 1 << 30)] Option<f32>, 32 bits of u32, samples_of(32));
}

/// Floats are 2 apart above 2^24, and 1 below. The step at -0.6 is nearer than that at +0.9, but only the
/// second rounds to 2^24.
#[test]
fn a_step_that_decodes_as_the_value_wins_over_a_nearer_one() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Edge(#[via(u8, scale = 1.5, offset = 16_777_215.4)] f32);

    assert_eq!(Edge::decode(&[0]), Ok(Edge(16_777_215.0)));
    assert_eq!(Edge::decode(&[1]), Ok(Edge(16_777_216.0)));
    assert_eq!(Edge(16_777_216.0).encode().unwrap(), [1]);
}

#[test]
fn the_next_float_past_the_range_is_refused() {
    #[derive(Debug, Decode, Encode)]
    struct Wide(#[via(u32, scale = 1)] f32);

    assert_eq!(Wide(4_294_967_296.0).encode().unwrap(), [0xff; 4]);
    assert_eq!(Wide(4_294_967_808.0).encode().unwrap_err().kind(), ErrorKind::OutOfRange);
    assert_eq!(Wide(-0.6).encode().unwrap_err().kind(), ErrorKind::OutOfRange);
}

#[test]
fn halves_round_as_the_standard_library_does() {
    #[derive(Decode, Encode)]
    struct Whole(#[via(i64, scale = 1)] f64);

    for number in
        [0.5, -0.5, 1.5, 2.5, -2.5, 0.499_999_999_999_999_94, -0.0, 1e15 + 0.5, 4_503_599_627_370_497.0]
    {
        assert_eq!(Whole::decode(&Whole(number).encode().unwrap()).unwrap().0, f64::round(number));
    }
}
