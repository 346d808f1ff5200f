//! Each attribute of a field, on the elements of each kind of list.

use codec_core::text::Utf16;
use codec_core::varint::Leb128;
use codec_core::{Decode, Encode, Endian, ErrorKind, Inspect, Partial, View};

use crate::{assert_codec, assert_error, assert_everywhere, strings};

#[derive(Debug, PartialEq, Decode, Encode, Inspect)]
struct Names(
    #[len_prefix(u8)]
    #[codec(each(len_prefix(u8)))]
    Vec<String>,
);

#[test]
fn errors_name_the_element() {
    assert_everywhere(b"\x03\x01a\x00\x02bc", &Names(strings(["a", "", "bc"])));
    assert_error(Names::decode(b"\x02\x01a\x02b"), ErrorKind::Incomplete, "Names.0[1]", 3);
    assert_error(Names(strings(["a", &"b".repeat(256)])).encode(), ErrorKind::OutOfRange, "Names.0[1]", 3);
}

#[test]
fn every_kind_of_list() {
    type Alias = Vec<String>;
    type Pair = [u32; 2];

    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Lists {
        #[len(1)]
        #[codec(each(terminator(0)))]
        boxed: Box<[String]>,
        #[codec(each(size(2), padded(b' ')))]
        array: [String; 2],
        #[len_prefix(u8)]
        #[codec(each(size_prefix(u8)))]
        alias: Alias,
        #[codec(each(via(u8)))]
        pair: Pair,
        #[optional]
        #[rest]
        #[codec(each(via(Leb128<u32>)))]
        tail: Option<Vec<u32>>,
    }

    let lists = Lists {
        boxed: strings(["a"]).into(),
        array: ["b".into(), "cd".into()],
        alias: strings(["e"]),
        pair: [1, 2],
        tail: Some(vec![624_485, 3]),
    };
    assert_everywhere(b"a\0b cd\x01\x01e\x01\x02\xe5\x8e\x26\x03", &lists);
}

#[cfg(feature = "heapless")]
#[test]
fn without_an_allocator() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Files<'a> {
        #[len_prefix(u8)]
        sizes: heapless::Vec<u8, 2>,
        #[codec(each(size(sizes[index])))]
        files: heapless::Vec<&'a str, 3>,
    }

    let (mut buffer, mut files) = ([0; 8], Files::decode(b"\x01\x01a").unwrap());
    files.files.push("bc").unwrap();
    let count = allocation_counter::measure(|| {
        files.encode_into(&mut buffer).unwrap();
        assert_eq!(Files::decode(&buffer[..6]).unwrap().files, ["a", "bc"]);
    });
    assert_eq!((&buffer[..6], count.count_total), (&b"\x02\x01\x02abc"[..], 0));
    files.files.push("d").unwrap();
    assert_eq!(files.encode().unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn every_end_of_a_list() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Ends {
        #[terminator(String::new())]
        #[codec(each(len_prefix(u8)))]
        labels: Vec<String>,
        #[until(|word| word.ends_with('.'))]
        #[codec(each(terminator(b' ')))]
        words: Vec<String>,
        #[size(4)]
        #[padded(0)]
        #[codec(each(len_prefix(u8)))]
        padded: Vec<String>,
    }

    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Cut(
        #[len_prefix(u8)]
        #[partial]
        #[codec(each(len_prefix(u8)))]
        Partial<Vec<String>>,
    );

    let ends = || Ends { labels: strings(["a", "io"]), words: strings(["b", "c."]), padded: strings(["d"]) };
    assert_everywhere(b"\x01a\x02io\0b c. \x01d\0\0", &ends());
    assert_error(
        Ends { labels: strings(["a", ""]), ..ends() }.encode(),
        ErrorKind::Mismatch,
        "Ends.labels[1]",
        2,
    );
    assert_error(Ends { words: strings(["b"]), ..ends() }.encode(), ErrorKind::Mismatch, "Ends.words[0]", 6);
    assert_error(
        Ends { padded: strings([""]), ..ends() }.encode(),
        ErrorKind::Mismatch,
        "Ends.padded[0]",
        11,
    );

    let cut = Cut(Partial { value: strings(["a"]), missing: 2 });
    assert_everywhere(b"\x03\x01a", &cut);
    assert_eq!(Cut::decode(b"\x03\x01a\x02b"), Ok(cut));
}

#[test]
fn byte_order_fillers_and_text() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[endian(big)]
    struct Mixed {
        #[codec(each(endian(if index == 0 { Endian::Little } else { Endian::Big })))]
        both: [u16; 2],
        #[endian(little)]
        #[codec(each(magic(0x0102_u16), pad_after(index)))]
        marked: [u8; 2],
        #[len(2)]
        #[codec(each(text(Utf16), len_prefix(u8), align_after(4)))]
        names: Vec<String>,
        #[codec(each(bits(24), check(wide != 0)))]
        wide: [u32; 1],
        #[codec(each(bits(4)))]
        nibbles: [u8; 2],
        #[codec(each(bits(4)))]
        pairs: [[u8; 2]; 1],
    }

    let mixed = Mixed {
        both: [1, 1],
        marked: [7, 8],
        names: strings(["a", "b"]),
        wide: [0x01_0203],
        nibbles: [1, 2],
        pairs: [[3, 4]],
    };
    assert_everywhere(
        b"\x01\0\0\x01\x02\x01\x07\x02\x01\x08\0\x01\0a\0\0\x01\0b\0\x01\x02\x03\x12\x34",
        &mixed,
    );
}

#[test]
fn conditions_see_the_element_and_its_number() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Sparse {
        mask: u8,
        #[codec(each(when(mask >> index & 1 != 0), check(values > index)))]
        values: [Option<u8>; 3],
    }

    assert_everywhere(&[0b101, 1, 3], &Sparse { mask: 0b101, values: [Some(1), None, Some(3)] });
    assert_error(Sparse::decode(&[0b101, 1, 2]), ErrorKind::InvalidValue, "Sparse.values[2]", 2);
    let absent = Sparse { mask: 0b11, values: [Some(1), None, None] };
    assert_error(absent.encode(), ErrorKind::Mismatch, "Sparse.values[1]", 2);
}

#[test]
fn index_is_special_only_inside_each() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Rows {
        index: u8,
        #[len(index)]
        #[codec(each(len(index + 1), each(size(self.index * index))))]
        rows: Vec<Vec<String>>,
    }

    assert_everywhere(b"\x02ab", &Rows { index: 2, rows: vec![strings([""]), strings(["", "ab"])] });
    assert_error(Rows::decode(b"\x02a"), ErrorKind::Incomplete, "Rows.rows[1][1]", 1);
}

#[derive(Debug, PartialEq, Decode, Encode, Inspect)]
#[context(width: u8)]
struct Cell(
    #[len(width)]
    #[update(width + 1)]
    String,
);

#[test]
fn contexts() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[context(last: u8 = 1)]
    struct Cells {
        #[len_prefix(u8)]
        widths: Vec<u8>,
        #[codec(each(context(widths[index])))]
        own: Vec<Cell>,
        #[len(2)]
        #[context(1)]
        #[codec(each(pad_after(1)))]
        shared: Vec<Cell>,
        #[len(2)]
        #[codec(each(size_prefix(u8)))]
        inherited: Vec<Cell>,
        #[len(2)]
        #[codec(each(check(rising > last), update(rising)))]
        rising: Vec<u8>,
        #[len(last - 4)]
        end: String,
    }

    let cells = |texts: [&str; 2]| texts.map(|text| Cell(text.into())).into();
    let value = Cells {
        widths: vec![2, 1],
        own: cells(["ab", "c"]),
        shared: cells(["d", "ef"]),
        inherited: cells(["g", "hi"]),
        rising: vec![4, 5],
        end: "j".into(),
    };
    assert_everywhere(b"\x02\x02\x01abcd\0ef\0\x01g\x02hi\x04\x05j", &value);
}

#[test]
fn a_module_reads_each_element() {
    mod inverted {
        use codec_core::{Error, NoContext, Output, Reader, Writer};

        pub fn decode(reader: &mut Reader<'_>, _: &mut NoContext) -> Result<u8, Error> {
            reader.read::<u8>().map(|byte| !byte)
        }

        #[expect(clippy::trivially_copy_pass_by_ref, reason = "`with` passes a reference")]
        pub fn encode<O: Output>(byte: &u8, writer: &mut Writer<O>, _: &mut NoContext) -> Result<(), Error> {
            writer.write(&!byte)
        }
    }

    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Inverted(
        #[rest]
        #[codec(each(with(inverted)))]
        Vec<u8>,
    );

    assert_everywhere(&[0xfe, 0x0f], &Inverted(vec![1, 0xf0]));
}

#[test]
fn generic_and_recursive_types() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[tag_type(u8)]
    enum Tree<T> {
        #[tag(0)]
        Leaf(T),
        #[tag(1)]
        Node(
            #[len_prefix(u8)]
            #[codec(each(size_prefix(u8)))]
            Vec<Tree<T>>,
        ),
    }

    #[derive(Debug, Decode)]
    #[expect(dead_code, reason = "it never decodes")]
    struct Endless(
        #[len_prefix(u8)]
        #[codec(each(magic(b"\x01")))]
        Vec<Endless>,
    );

    assert_everywhere(&[1, 2, 2, 0, 7, 2, 1, 0], &Tree::Node(vec![Tree::Leaf(7_u8), Tree::Node(vec![])]));
    assert_eq!(Endless::decode(&vec![1; 100_000]).unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[derive(Clone, Debug, PartialEq, Decode, Encode)]
struct Counted {
    len: u8,
    #[len(len)]
    text: String,
}

#[test]
fn expressions_see_elements_as_decoding_will() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Seen {
        #[until(|item| item.len == 0)]
        #[codec(each(pad_before(1), check(items.len < 3)))]
        items: Vec<Counted>,
        #[when(items[0].len == 2)]
        extra: Option<u8>,
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Holder {
        seen: Seen,
        #[pad_before(seen.items[0].len)]
        end: u8,
    }

    let items =
        |first: &str, len| vec![Counted { len, text: first.into() }, Counted { len: 9, text: String::new() }];
    let stale = Seen { items: items("ab", 9), extra: Some(7) };
    assert_eq!(stale.encode().unwrap(), b"\0\x02ab\0\0\x07");
    assert_eq!(Holder { seen: stale, end: 8 }.encode().unwrap(), b"\0\x02ab\0\0\x07\0\0\x08");
    assert_error(
        Seen { items: items("a", 2), extra: Some(7) }.encode(),
        ErrorKind::Mismatch,
        "Seen.extra",
        5,
    );
    assert_error(
        Seen { items: items("abc", 1), extra: None }.encode(),
        ErrorKind::InvalidValue,
        "Seen.items[0]",
        0,
    );
}

#[test]
fn a_view_has_arrays_of_a_fixed_size() {
    #[derive(Debug, PartialEq, Decode, Encode, View)]
    struct Label<'a> {
        #[codec(each(size(2), padded(0)))]
        names: [&'a str; 2],
        #[codec(each(via(u8), pad_after(1)))]
        wide: [u32; 2],
        end: u8,
        #[size(2)]
        #[codec(each(len_prefix(u8)))]
        notes: Vec<String>,
    }

    let mut bytes = *b"a\0bc\x01\0\x02\0\x09\x01n";
    assert_codec(&bytes, &Label { names: ["a", "bc"], wide: [1, 2], end: 9, notes: strings(["n"]) });
    assert_eq!(codec_core::fixed_size::<Label<'_>>(), 11);
    let mut view = Label::view_mut(&mut bytes).unwrap();
    assert_eq!((view.names(), view.wide(), view.end()), (Ok(["a", "bc"]), Ok([1, 2]), 9));
    view.set_notes(strings(["", ""])).unwrap();
    view.set_names(["de", ""]).unwrap();
    assert_error(view.set_wide([3, 256]), ErrorKind::InvalidValue, "Label.wide[1]", 6);
    assert_eq!(&bytes, b"de\0\0\x01\0\x02\0\x09\0\0");
}
