//! The laws on any bytes, for the layouts that the fuzzer uses too.

use codec_tests::mutate::{damaged, noise, rounds};

use crate::every_attribute::check;

#[test]
fn any_bytes_keep_the_laws() {
    let (mut random, mut taken) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..rounds(1000) {
        let bytes = noise(40, &mut random);
        taken += check(&bytes) + check(&damaged(&bytes, &mut random));
    }
    assert!(taken > rounds(1000), "only {taken} values were read");
}

#[test]
fn a_sum_in_its_other_form_of_zero_keeps_the_laws() {
    assert!(check(&[0xd4, 0x2b, 0x3a, 0x11, 0xff, 0xff, 0xff, 0xff, 0x01]) > 0);
}
