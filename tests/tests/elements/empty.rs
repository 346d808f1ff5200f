//! Elements that take no bytes: a value may have 256, and one for each bit before them.

use codec_core::{Decode, Encode, ErrorKind, Reader, Seq, Writer};

use crate::{assert_codec, assert_error};

#[derive(Clone, Debug, PartialEq, Decode, Encode)]
struct Blanks(
    #[len_prefix(u32)]
    #[codec(each(size(0)))]
    Vec<String>,
);

fn blanks(count: usize) -> Blanks {
    Blanks(vec![String::new(); count])
}

#[test]
fn both_directions_stop_at_the_same_element() {
    assert_codec(&288_u32.to_le_bytes(), &blanks(256 + 32));
    assert_error(Blanks::decode(&[0xff; 4]), ErrorKind::LimitExceeded, "Blanks.0[288]", 4);
    assert_error(blanks(289).encode(), ErrorKind::LimitExceeded, "Blanks.0[288]", 4);
}

#[test]
fn nested_lists_share_the_limit() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Square {
        side: u8,
        #[len(side)]
        #[codec(each(len(side), each(size(0))))]
        cells: Vec<Vec<String>>,
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Many(#[rest] Vec<Blanks>);

    // 15 rows of 15 are 240 empty elements, and 16 of 16 are 272.
    let square = |side: u8| Square { side, cells: vec![vec![String::new(); side.into()]; side.into()] };
    assert_codec(&[15], &square(15));
    assert_error(Square::decode(&[16]), ErrorKind::LimitExceeded, "Square.cells[15][9]", 1);
    assert_error(square(16).encode(), ErrorKind::LimitExceeded, "Square.cells[15][9]", 1);

    let bytes = [200, 0, 0, 0, 200, 0, 0, 0];
    assert_error(Many::decode(&bytes), ErrorKind::LimitExceeded, "Many.0[1].0[120]", 8);
    assert_error(Many(vec![blanks(200); 2]).encode(), ErrorKind::LimitExceeded, "Many.0[1].0[120]", 8);
}

#[test]
fn each_outermost_value_starts_afresh() {
    let mut writer = Writer::new();
    (0..3).for_each(|_| writer.write(&blanks(288)).unwrap());
    assert_eq!(writer.write(&blanks(289)).unwrap_err().kind(), ErrorKind::LimitExceeded);
    let bytes = [writer.into_vec(), 289_u32.to_le_bytes().into()].concat();
    let mut reader = Reader::new(&bytes);
    (0..3).for_each(|_| assert_eq!(reader.read(), Ok(blanks(288))));
    assert_eq!(reader.read::<Blanks>().unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn a_table_pays_for_its_empty_elements() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Archive {
        size: u8,
        #[len_prefix(u16)]
        sizes: Vec<u8>,
        #[pad_before(size)]
        #[size(size)]
        #[codec(each(size(sizes[index])))]
        files: Vec<String>,
    }

    let files = Archive { size: 0, sizes: vec![0; 5000], files: vec![String::new(); 5000] };
    assert_codec(&[&[0, 0x88, 0x13][..], &[0; 5000]].concat(), &files);
}

#[test]
fn a_list_that_runs_to_the_end_has_none() {
    #[derive(Debug, Decode, Encode)]
    struct Endless(
        #[rest]
        #[codec(each(size(0)))]
        Vec<String>,
    );

    assert_error(Endless::decode(&[1]), ErrorKind::InvalidLength, "Endless.0[0]", 0);
    assert_error(Endless(vec![String::new()]).encode(), ErrorKind::InvalidLength, "Endless.0[0]", 0);
}

#[test]
fn an_array_may_have_any_number() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Absent(#[codec(each(when(index == 0)))] [Option<u8>; 400]);

    assert_codec(&[7], &Absent(std::array::from_fn(|index| (index == 0).then_some(7))));
}

#[derive(Clone, Debug, PartialEq, Decode, Encode)]
#[context(next: u16)]
struct Far(
    #[at(next)]
    #[update(next + 1)]
    u8,
);

#[test]
fn elements_whose_targets_have_bytes_are_not_empty() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Strided(
        #[len_prefix(u16)]
        #[codec(each(at(2 + index)))]
        Vec<u8>,
    );

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Plain(
        #[len_prefix(u16)]
        #[context(2)]
        Vec<Far>,
    );

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Numbered(
        #[len_prefix(u16)]
        #[codec(each(context(2 + index)))]
        Vec<Far>,
    );

    let bytes = [&1000_u16.to_le_bytes()[..], &[7; 1000]].concat();
    assert_codec(&bytes, &Strided(vec![7; 1000]));
    assert_codec(&bytes, &Plain(vec![Far(7); 1000]));
    assert_codec(&bytes, &Numbered(vec![Far(7); 1000]));
}

#[test]
fn one_target_cannot_be_read_for_ever() {
    #[derive(Debug, Decode)]
    #[expect(dead_code, reason = "it never decodes")]
    struct Same(
        #[len_prefix(u32)]
        #[codec(each(at(0)))]
        Vec<u8>,
    );

    assert_eq!(Same::decode(&[0xff; 4]).unwrap_err().kind(), ErrorKind::LimitExceeded);
}

#[test]
fn a_seq_has_none() {
    #[derive(Debug, Decode, Encode)]
    struct Lazy<'a>(
        #[len_prefix(u8)]
        #[context(1)]
        Seq<'a, Far, u16>,
    );

    assert_eq!(Lazy::decode(&[1, 7]).unwrap_err().kind(), ErrorKind::InvalidLength);
    assert_eq!(Lazy(Seq::from(&[Far(7)])).encode().unwrap_err().kind(), ErrorKind::InvalidLength);
}

#[test]
fn bit_streams_share_the_limit() {
    #[derive(Clone, Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Zeros(
        #[len_prefix(u8)]
        #[bits(0)]
        Vec<u8>,
    );

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Both(Zeros, Blanks);

    assert_codec(&[200, 96, 0, 0, 0], &Both(Zeros(vec![0; 200]), blanks(96)));
    assert_error(Both::decode(&[200, 97, 0, 0, 0]), ErrorKind::LimitExceeded, "Both.1.0[96]", 5);
    assert_error(Both(Zeros(vec![0; 200]), blanks(97)).encode(), ErrorKind::LimitExceeded, "Both.1.0[96]", 5);
}
