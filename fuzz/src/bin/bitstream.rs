//! Bit streams of both orders with every kind of field, padded and with a length in bits.
#![no_main]

#[path = "../../../tests/tests/bitstream/every_attribute.rs"]
mod every_attribute;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    every_attribute::check(bytes);
});
