//! Bit streams of both orders that use every attribute, padded and with a length in bits.
#![no_main]

#[path = "../../../tests/tests/bitstream/every_attribute.rs"]
mod every_attribute;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    every_attribute::check(bytes);
});
