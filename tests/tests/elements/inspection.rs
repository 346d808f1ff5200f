//! What an inspection shows of elements that have attributes.

use codec_core::{Decode, Inspect};
use expect_test::expect;

#[derive(Decode, Inspect)]
#[expect(dead_code, reason = "it is only inspected")]
struct Mixed {
    #[len_prefix(u8)] offsets: Vec<u8>,
    #[terminator(String::new())] #[codec(each(len_prefix(u8)))] names: Vec<String>,
    #[codec(each(when(index == 1), check(some < 9)))] some: [Option<u8>; 2],
    #[codec(each(at(offsets[index]), size(2)))] far: Vec<String>,
}

#[test]
fn each_element_has_a_node_with_its_prefix() {
    expect![[""]].assert_eq(&Mixed::inspect(b"\x01\x08\x01a\x01b\0\x07hi").to_string());
}

#[test]
fn an_error_marks_its_element() {
    expect![[""]].assert_eq(&Mixed::inspect(b"\x01\x08\x01a\x01b\0\x09hi").to_string());
}
