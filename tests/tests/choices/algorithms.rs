//! The values are those of zlib and crccheck, and of the definition for Fletcher's sums.

use codec_core::checksum::{Adler32, Checksum, Fletcher8, Fletcher16, Fletcher32, Sum8, Xor8};

fn long_input() -> Vec<u8> {
    (0..200_001_u32).map(|index| (index * 7).to_le_bytes()[0]).collect()
}

fn fletcher(words: impl Iterator<Item = u32>, modulus: u32) -> (u32, u32) {
    words.fold((0, 0), |(low, high), word| ((low + word) % modulus, (high + low + word) % modulus))
}

#[test]
fn known_sums() {
    assert_eq!(Sum8.compute(None, &[b"123456789"]), 0xdd);
    assert_eq!(Xor8.compute(None, &[b"123456789"]), 0x31);
    assert_eq!(Adler32.compute(None, &[b"Wikipedia"]), 0x11e6_0398);
    assert_eq!(Adler32.compute(None, &[&long_input()]), 0xe51a_2d2c);
    assert_eq!(Fletcher16.compute(None, &[b"abcde"]), 0xc8f0);
    assert_eq!(Fletcher32.compute(None, &[b"abcde"]), 0xf04f_c729);
    assert_eq!(Fletcher32.compute(None, &[b"abcdef"]), 0x5650_2d2a);
}

#[test]
fn fletcher_follows_its_definition_on_long_input() {
    for input in [long_input(), vec![0xff; 300_000]] {
        let bytes = || input.iter().map(|byte| u32::from(*byte));
        let (low, high) = fletcher(bytes(), 256);
        assert_eq!(u32::from(Fletcher8.compute(None, &[&input])), (high << 8) | low);
        let (low, high) = fletcher(bytes(), 255);
        assert_eq!(u32::from(Fletcher16.compute(None, &[&input])), (high << 8) | low);
        let words = input
            .chunks(2)
            .map(|word| word.iter().rev().fold(0, |word, byte| (word << 8) | u32::from(*byte)));
        let (low, high) = fletcher(words, 65_535);
        assert_eq!(Fletcher32.compute(None, &[&input]), (high << 16) | low);
    }
}

#[test]
fn a_sum_goes_on_across_parts_and_from_a_seed() {
    fn check<A: Checksum>(algorithm: &A) {
        let input = b"a fairly long input";
        let sum = |seed, parts: &[&[u8]]| algorithm.compute(seed, parts).into();
        for cut in 0..input.len() - 1 {
            assert_eq!(
                sum(None, &[&input[..cut], &[], &input[cut..=cut], &input[cut + 1..]]),
                sum(None, &[input])
            );
        }
        assert_eq!(sum(Some(sum(None, &[&input[..6]])), &[&input[6..]]), sum(None, &[input]));
    }
    check(&Sum8);
    check(&Xor8);
    check(&Fletcher8);
    check(&Fletcher16);
    check(&Fletcher32);
    check(&Adler32);
}

#[test]
fn fletcher_accepts_both_forms_of_zero() {
    assert!(Fletcher16.accepts(0xff12, 0x0012) && !Fletcher16.accepts(0xfe12, 0x0012));
    assert!(Fletcher32.accepts(0x0012_ffff, 0x0012_0000) && !Fletcher32.accepts(0x0012_00ff, 0x0012_0000));
    assert!(!Fletcher8.accepts(0xff12, 0x0012));
}
