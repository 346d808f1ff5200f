//! `each` on a `Seq`, which finds an element's bytes when it is asked for.

use codec_core::{Decode, Encode, ErrorKind, Inspect, Seq};

use crate::{assert_codec, assert_error};

#[derive(Debug, PartialEq, Decode, Encode, Inspect)]
#[endian(big)]
struct Lists<'a> {
    #[len_prefix(u8)]
    #[codec(each(len_prefix(u8)))]
    names: Seq<'a, &'a str>,
    #[terminator(END)]
    #[codec(each(terminator(0)))]
    words: Seq<'a, &'a str>,
    #[len(2)]
    #[codec(each(magic(b"#"), size(index + 1), padded(0)))]
    growing: Seq<'a, &'a [u8]>,
    #[len(1)]
    #[codec(each(endian(little)))]
    little: Seq<'a, u16>,
    #[rest]
    #[codec(each(size_prefix(u8), pad_after(1)))]
    rows: Seq<'a, Vec<u16>>,
}

const END: &str = "";
const BYTES: &[u8] = b"\x03\x01a\x00\x02bcd\0\0#e#f\0\x01\0\x04\0\x01\0\x02\0";

#[test]
fn elements_are_found_by_their_attributes() {
    let (rows, growing) = ([vec![1, 2]], [&b"e"[..], b"f"]);
    let lists = Lists {
        names: Seq::from(&["a", "", "bc"]),
        words: Seq::from(&["d"]),
        growing: Seq::from(&growing),
        little: Seq::from(&[1]),
        rows: Seq::from(&rows),
    };
    assert_codec(BYTES, &lists);
    let mut decoded = None;
    assert_eq!(allocation_counter::measure(|| decoded = Lists::decode(BYTES).ok()).count_total, 0);
    let decoded = decoded.unwrap();
    assert_eq!((decoded.names.len(), decoded.names.get(2)), (3, Some(Ok("bc"))));
    assert_eq!(decoded.encode().unwrap(), BYTES);
    assert_eq!(Lists::inspect(BYTES).problems().count(), 0);
}

#[test]
fn a_bad_element_shows_when_it_is_reached() {
    let bytes = [b"\x03\x01\xff", &BYTES[3..]].concat();
    let lists = Lists::decode(&bytes).unwrap();
    let mut names = lists.names.iter();
    let error = names.next().unwrap().unwrap_err();
    assert_eq!((error.path().to_string(), error.offset()), ("Lists.names[0]".into(), 1));
    assert_eq!(names.collect::<Vec<_>>(), [Ok(""), Ok("bc")]);
    assert_error(lists.encode(), error.kind(), "Lists.names[0]", 1);

    let inspection = Lists::inspect(&bytes);
    assert_eq!((inspection.error(), inspection.problems().collect()), (None, vec![&error]));
    assert_eq!(inspection.root().field("names").unwrap().children().len(), 3);
}

#[test]
fn a_list_moves_to_a_field_with_other_attributes() {
    #[derive(Debug, Decode, Encode)]
    struct Lines<'a>(
        #[rest]
        #[codec(each(terminator(b'\n')))]
        Seq<'a, &'a str>,
    );

    assert_eq!(Lines(Lists::decode(BYTES).unwrap().names).encode().unwrap(), b"a\n\nbc\n");
    assert_error(Lines::decode(b"a\nb"), ErrorKind::Incomplete, "Lines.0[1]", 2);
}
