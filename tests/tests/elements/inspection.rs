//! What an inspection shows of elements that have attributes.

use codec_core::{Decode, Inspect};
use expect_test::expect;

#[derive(Decode, Inspect)]
#[expect(dead_code, reason = "it is only inspected")]
struct Mixed {
    #[len_prefix(u8)]
    offsets: Vec<u8>,
    #[terminator(String::new())]
    #[codec(each(len_prefix(u8)))]
    names: Vec<String>,
    #[codec(each(when(index == 1), check(some < 9)))]
    some: [Option<u8>; 2],
    #[codec(each(at(offsets[index]), size(2)))]
    far: Vec<String>,
}

#[test]
fn each_element_has_a_node_with_its_prefix() {
    expect![[r#"
        0000                           Mixed                     10 bytes
        0000  01                       ├─ offsets prefix         1
        0001  08                       ├─ offsets                1 byte
        0002                           ├─ names                  2 elements
        0002                           │  ├─ [0]                 "a"
        0002  01                       │  │  ├─ names prefix     1
        0003  61                       │  │  └─ names            "a"
        0004                           │  └─ [1]                 "b"
        0004  01                       │     ├─ names prefix     1
        0005  62                       │     └─ names            "b"
        0006  00                       ├─ names terminator       1 byte
        0007                           ├─ some                   2 elements
        0007                           │  ├─ [0]
        0007  07                       │  └─ [1]                 7
        0008                           └─ far                    1 element
        0008  68 69                       └─ [0] @               "hi"
    "#]]
    .assert_eq(&Mixed::inspect(b"\x01\x08\x01a\x01b\0\x07hi").to_string());
}

#[test]
fn an_error_marks_its_element() {
    expect![[r#"
        0000                           Mixed
        0000  01                       ├─ offsets prefix         1
        0001  08                       ├─ offsets                1 byte
        0002                           ├─ names                  2 elements
        0002                           │  ├─ [0]                 "a"
        0002  01                       │  │  ├─ names prefix     1
        0003  61                       │  │  └─ names            "a"
        0004                           │  └─ [1]                 "b"
        0004  01                       │     ├─ names prefix     1
        0005  62                       │     └─ names            "b"
        0006  00                       ├─ names terminator       1 byte
        0007                           └─ some                   [Option<u8>; 2]
        0007                              ├─ [0]
        0007                              └─ [1]                 u8
        0007  09                             └─ some             9
              ^^                                                 invalid value
        0008  … 2 bytes not read
        error: invalid value in Mixed.some[1] at offset 7: expected `some < 9`, found 9
    "#]]
    .assert_eq(&Mixed::inspect(b"\x01\x08\x01a\x01b\0\x09hi").to_string());
}
