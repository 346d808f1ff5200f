//! A bit-stream type of one width as a bit field of an ordinary type.

use codec_core::{Decode, Encode, ErrorKind};

use crate::{assert_codec, lsb, msb};

#[derive(Clone, Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
#[bits(1)]
enum Speed {
    Slow(#[bits(2)] u8),
    Fast {
        is_up: bool,
        #[check(is_valid)]
        is_valid: bool,
    },
}

#[derive(Clone, Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Motion {
    #[bits(2)]
    kind: u8,
    #[tag_from(kind)]
    speed: Speed,
}

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
struct Report {
    #[bits(1)]
    first: bool,
    #[bits(4)]
    motion: Motion,
    #[bits(3)]
    speed: Speed,
    #[when(motion.kind == 1)]
    heading: Option<u8>,
}

#[test]
fn it_joins_the_run() {
    let motion = Motion { kind: 0, speed: Speed::Slow(3) };
    let report =
        Report { first: true, motion, speed: Speed::Fast { is_up: false, is_valid: true }, heading: None };
    assert_codec(&msb("1  00 11  1 0 1"), &report);
    let error = Report::decode(&msb("1  00 11  1 0 0")).unwrap_err();
    assert_eq!(
        (error.kind(), &*error.path().to_string()),
        (ErrorKind::InvalidValue, "Report.speed.Fast.is_valid")
    );
}

#[test]
fn its_computed_fields_are_seen_as_decoding_will() {
    #[derive(Debug, Encode)]
    struct Log {
        report: Report,
        #[when(report.motion.kind == 1)]
        note: Option<u8>,
    }
    let motion = Motion { kind: 0, speed: Speed::Fast { is_up: true, is_valid: true } };
    let report = |heading| Report { first: false, motion: motion.clone(), speed: Speed::Slow(0), heading };
    assert_eq!(report(None).encode().unwrap_err().kind(), ErrorKind::Mismatch);
    assert_eq!(Log { report: report(Some(9)), note: None }.encode().unwrap_err().kind(), ErrorKind::Mismatch);
    assert_eq!(Log { report: report(Some(9)), note: Some(8) }.encode(), Ok(vec![0b0011_1000, 9, 8]));
}

#[test]
fn it_joins_a_little_endian_run_and_an_array() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(little)]
    #[codec(bitstream)]
    struct Cell(bool, #[bits(2)] u8);

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(little)]
    struct Row(#[bits(2)] u8, #[bits(3)] [Cell; 2]);

    assert_codec(&lsb("10  1 01  0 10"), &Row(1, [Cell(true, 2), Cell(false, 1)]));
}

#[test]
fn a_holder_that_sets_a_member_sees_what_the_stream_calculates() {
    #[derive(Clone, Debug, Default, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Head {
        #[bits(4)]
        count: u8,
        #[codec(calc(count / 2))]
        #[bits(3)]
        pairs: u8,
        #[codec(calc(true))]
        is_marked: bool,
    }

    #[derive(Debug, Decode, Encode)]
    #[endian(big)]
    struct Lists {
        #[bits(8)]
        head: Head,
        #[size(head.count)]
        bytes: Vec<u8>,
        #[codec(each(len(head.pairs)))]
        rows: [Vec<u8>; 1],
    }

    #[derive(Debug, Decode, Encode)]
    #[endian(big)]
    struct Marked {
        #[bits(8)]
        head: Head,
        #[when(head.is_marked, computed)]
        mark: Option<u8>,
    }

    #[derive(Debug, Decode, Encode)]
    #[endian(big)]
    struct Made {
        #[codec(calc(Head { count: 4, ..Head::default() }))]
        #[bits(8)]
        head: Head,
        #[len(head.pairs)]
        bytes: Vec<u8>,
    }

    let made = |bytes| Made { head: Head::default(), bytes }.encode();
    assert_eq!(made(vec![]).unwrap_err().kind(), ErrorKind::Mismatch);
    assert_eq!(made(vec![7, 8]).unwrap(), [0x45, 7, 8]);

    let lists = |row| Lists { head: Head::default(), bytes: vec![7, 8], rows: [row] }.encode();
    assert_eq!(lists(vec![9]).unwrap(), [0x23, 7, 8, 9]);
    assert_eq!(lists(vec![]).unwrap_err().kind(), ErrorKind::Mismatch);

    let marked = |mark| Marked { head: Head::default(), mark }.encode();
    assert_eq!(marked(Some(9)).unwrap(), [0x01, 9]);
    assert_eq!(marked(None).unwrap_err().kind(), ErrorKind::Mismatch);
}
