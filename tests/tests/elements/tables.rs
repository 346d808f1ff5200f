//! Earlier lists that describe the elements, and that encoding computes.

use codec_core::varint::Leb128;
use codec_core::{Decode, Encode, ErrorKind, Inspect};
use codec_tests::laws::encode_every_way;

use crate::{assert_error, assert_everywhere, strings};

#[derive(Clone, Debug, PartialEq, Decode, Encode, Inspect)]
pub struct Archive {
    pub count: u8,
    #[len(count)]
    pub sizes: Vec<u8>,
    #[codec(each(size(sizes[index])))]
    pub files: Vec<String>,
}

#[test]
fn sizes_and_their_count() {
    let bytes = b"\x02\x00\x02bc";
    assert_everywhere(bytes, &Archive { count: 2, sizes: vec![0, 2], files: strings(["", "bc"]) });
    let mut archive = Archive::decode(bytes).unwrap();
    archive.files[0].push('a');
    archive.files.push("def".into());
    assert_eq!(encode_every_way(&archive).unwrap(), b"\x03\x01\x02\x03abcdef");
    archive.files.truncate(1);
    assert_eq!(encode_every_way(&archive).unwrap(), b"\x01\x01a");
    archive.files.push("b".repeat(256));
    assert_error(archive.encode(), ErrorKind::OutOfRange, "Archive.sizes[1]", 1);
}

#[derive(Debug, PartialEq, Decode, Encode, Inspect)]
pub struct Scattered {
    count: u8,
    #[len(count)]
    offsets: Vec<u8>,
    #[codec(each(at(offsets[index])))]
    bytes: Vec<u8>,
}

#[test]
fn offsets_and_their_count() {
    let mut scattered = Scattered::decode(&[2, 4, 3, 0x0a, 0x0b]).unwrap();
    assert_eq!(scattered.bytes, [0x0b, 0x0a]);
    scattered.bytes.push(0x0c);
    let bytes = [3, 4, 5, 6, 0x0b, 0x0a, 0x0c];
    assert_eq!(encode_every_way(&scattered).unwrap(), bytes);
    assert_everywhere(&bytes, &Scattered { count: 3, offsets: vec![4, 5, 6], ..scattered });
    assert_eq!(Scattered::decode(&[2, 3, 9, 0]).unwrap_err().path().to_string(), "Scattered.bytes[1]");
}

#[test]
fn varint_tables_settle() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Store {
        #[size_prefix(u8)]
        offsets: Vec<Leb128<u32>>,
        #[size_prefix(u8)]
        #[codec(each(via(Leb128<u32>)))]
        sizes: Vec<u32>,
        #[codec(each(at(offsets[index]), size(sizes[index])))]
        blobs: Vec<Vec<u8>>,
    }

    let blobs = vec![vec![7; 128], vec![8]];
    let bytes = [&[3, 8, 0x88, 1, 3, 0x80, 1, 1][..], &blobs.concat()].concat();
    assert_eq!(
        encode_every_way(&Store { offsets: vec![], sizes: vec![], blobs: blobs.clone() }).unwrap(),
        bytes
    );
    assert_everywhere(&bytes, &Store { offsets: vec![Leb128(8), Leb128(136)], sizes: vec![128, 1], blobs });
}

#[test]
fn linear_lengths_and_tables_of_tables() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Rows {
        #[len_prefix(u8)]
        lens: Box<[u8]>,
        #[codec(each(len(lens[index] * 2 + 1)))]
        rows: Vec<Vec<u8>>,
    }

    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Chain {
        #[len_prefix(u8)]
        widths: Vec<u8>,
        #[codec(each(size(widths[index])))]
        sizes: Vec<Leb128<u32>>,
        #[codec(each(size(sizes[index])))]
        files: Vec<String>,
    }

    let rows =
        |rows: &[&[u8]]| Rows { lens: Box::new([]), rows: rows.iter().map(|row| row.to_vec()).collect() };
    assert_eq!(encode_every_way(&rows(&[&[7], &[1, 2, 3]])).unwrap(), [2, 0, 1, 7, 1, 2, 3]);
    assert_error(rows(&[&[7], &[1, 2]]).encode(), ErrorKind::Mismatch, "Rows.rows[1]", 1);

    let long = "x".repeat(128);
    let chain = Chain { widths: vec![], sizes: vec![], files: strings(["a", &long]) };
    assert_eq!(encode_every_way(&chain).unwrap(), [b"\x02\x01\x02\x01\x80\x01a", long.as_bytes()].concat());
}

#[test]
fn a_second_list_must_agree_with_the_first() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Twins {
        sizes: [u8; 2],
        #[codec(each(len(sizes[index])))]
        left: [String; 2],
        #[codec(each(len(sizes[index])))]
        right: Vec<String>,
    }

    let twins = |right| Twins { sizes: [0; 2], left: ["a".into(), "bc".into()], right };
    assert_eq!(encode_every_way(&twins(strings(["d", "ef"]))).unwrap(), b"\x01\x02abcdef");
    assert_error(twins(strings(["d", "e"])).encode(), ErrorKind::Mismatch, "Twins.right[1]", 6);
    assert_error(twins(strings(["d"])).encode(), ErrorKind::Mismatch, "Twins.right", 5);
}

#[test]
fn stored_and_borrowed_tables_are_checked() {
    #[derive(Clone, Debug, Decode, Encode)]
    struct Header {
        #[len_prefix(u8)]
        free: Vec<u8>,
        #[len_prefix(u8)]
        #[stored]
        kept: Vec<u8>,
    }

    #[derive(Debug, Decode, Encode)]
    struct Files<'a> {
        header: Header,
        #[len_prefix(u8)]
        borrowed: &'a [u8],
        #[codec(each(size(header.free[index])))]
        free: Vec<String>,
        #[codec(each(size(header.kept[index])))]
        kept: Vec<String>,
        #[codec(each(size(borrowed[index])))]
        last: Vec<&'a str>,
    }

    let files = || Files::decode(b"\x01\x01\x01\x01\x01\x01abc").unwrap();
    let edited = Files { free: strings(["", "de"]), ..files() };
    assert_eq!(encode_every_way(&edited).unwrap(), b"\x02\0\x02\x01\x01\x01\x01debc");
    assert_error(
        Files { kept: strings(["de"]), ..files() }.encode(),
        ErrorKind::Mismatch,
        "Files.kept[0]",
        7,
    );
    assert_error(Files { last: vec!["de"], ..files() }.encode(), ErrorKind::Mismatch, "Files.last[0]", 8);
}

#[test]
fn members_of_a_directory() {
    #[derive(Clone, Debug, PartialEq, Decode, Encode, Inspect)]
    struct Entry {
        id: u8,
        offset: u8,
        size: u8,
    }

    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Pack {
        #[len_prefix(u8)]
        entries: Vec<Entry>,
        #[codec(each(at(entries[index].offset), size(entries[index].size)))]
        files: Vec<String>,
    }

    let entries = vec![Entry { id: 1, offset: 7, size: 1 }, Entry { id: 2, offset: 8, size: 2 }];
    let mut pack = Pack { entries, files: strings(["a", "bc"]) };
    assert_everywhere(b"\x02\x01\x07\x01\x02\x08\x02abc", &pack);
    pack.files[0] = "xyz".into();
    assert_eq!(encode_every_way(&pack).unwrap(), b"\x02\x01\x07\x03\x02\x0a\x02xyzbc");
    // An entry holds more than encoding can work out, so none is added or dropped.
    pack.files.pop();
    assert_eq!(pack.encode().unwrap_err().kind(), ErrorKind::Mismatch);
}

#[test]
fn a_wrong_guess_is_written_again() {
    #[derive(Debug, Decode, Encode)]
    #[context(gap: u8)]
    struct Spaced(#[pad_before(gap)] u8);

    #[derive(Debug, Decode, Encode)]
    #[context(gap: u8 = 0)]
    struct Late {
        #[len_prefix(u8)]
        sizes: Vec<u8>,
        #[update(new_gap)]
        new_gap: u8,
        #[codec(each(size(sizes[index])))]
        items: Vec<Spaced>,
    }

    let late = Late { sizes: vec![], new_gap: 2, items: vec![Spaced(7)] };
    assert_eq!(encode_every_way(&late).unwrap(), [1, 3, 2, 0, 0, 7]);
}

#[test]
fn other_expressions_see_the_computed_table() {
    #[derive(Debug, Decode, Encode)]
    struct Holder {
        archive: Archive,
        #[pad_before(archive.sizes[0] + archive.count)]
        end: u8,
    }

    let archive = Archive { count: 0, sizes: vec![], files: strings(["ab"]) };
    assert_eq!(encode_every_way(&Holder { archive, end: 9 }).unwrap(), b"\x01\x02ab\0\0\0\x09");
}

#[test]
fn nested_dry_runs_are_bounded() {
    #[derive(Debug, Default, Decode, Encode)]
    struct Folder {
        #[len_prefix(u8)]
        sizes: Vec<u8>,
        #[codec(each(size(sizes[index])))]
        folders: Vec<Folder>,
    }

    let nest =
        |depth| (0..depth).fold(Folder::default(), |inner, _| Folder { sizes: vec![], folders: vec![inner] });
    assert_eq!(encode_every_way(&nest(3)).unwrap(), [1, 5, 1, 3, 1, 1, 0]);
    assert_eq!(nest(100).encode().unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn in_a_variant_with_generic_entries() {
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[tag_type(u8)]
    enum Message<N> {
        #[tag(1)]
        Files {
            base: u8,
            #[len_prefix(u8)]
            offsets: Vec<N>,
            #[at(base)]
            first: u8,
            #[when(first != 0)]
            #[codec(each(at(base + offsets[index]), terminator(0)))]
            names: Option<Vec<String>>,
        },
    }

    let names = || Some(strings(["a", "b"]));
    let bytes = b"\x01\x05\x02\x01\x03\x07a\0b\0";
    let stale = Message::<u8>::Files { base: 200, offsets: vec![], first: 7, names: names() };
    assert_eq!(encode_every_way(&stale).unwrap(), bytes);
    assert_everywhere(
        bytes,
        &Message::<u8>::Files { base: 5, offsets: vec![1, 3], first: 7, names: names() },
    );
}

#[test]
fn a_table_of_tags_may_hold_enums() {
    #[derive(Clone, Copy, Debug, PartialEq, Decode, Encode, Inspect)]
    #[repr(u8)]
    enum Kind {
        Byte = 1,
        Word = 2,
    }

    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[tag_type(u8)]
    enum Cell {
        #[tag(1)]
        Byte(u8),
        #[tag(2)]
        Word(u16),
    }

    #[codec_core::layout]
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Row {
        #[codec(hidden, len_prefix(u8))]
        kinds: Vec<Kind>,
        #[codec(each(tag_from(kinds[index])))]
        cells: Vec<Cell>,
    }

    assert_everywhere(&[2, 2, 1, 7, 0, 8], &Row { cells: vec![Cell::Word(7), Cell::Byte(8)] });
}

#[test]
fn a_hidden_table_may_be_an_array_of_any_length() {
    #[codec_core::layout]
    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    struct Slots<const N: usize> {
        #[codec(hidden)]
        sizes: [u8; N],
        #[codec(each(size(sizes[index])))]
        names: [String; N],
    }

    assert_everywhere(b"\x01\x00a", &Slots { names: ["a".into(), String::new()] });
}
