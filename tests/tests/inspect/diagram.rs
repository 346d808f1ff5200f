//! The pictures of layouts.

use std::net::{Ipv4Addr, Ipv6Addr};

use codec_core::inspect::DiagramWidth::{Bits16, Bits32};
use codec_core::{Decode, Inspect};
use expect_test::expect_file;

use crate::every_attribute::Everything;
use crate::samples::Report;

/// The lines of the boxes alone.
fn boxes(diagram: impl ToString) -> Vec<String> {
    diagram.to_string().lines().filter(|line| line.starts_with(['|', '/', '~'])).map(String::from).collect()
}

#[test]
fn the_dns_header_is_that_of_rfc_1035() {
    #[derive(Decode, Inspect)]
    #[endian(big)]
    #[allow(non_snake_case)]
    #[rustfmt::skip]
    struct Header {
        ID: u16,
        #[bits(1)] QR: bool, #[bits(4)] Opcode: u8, #[bits(1)] AA: bool, #[bits(1)] TC: bool,
        #[bits(1)] RD: bool, #[bits(1)] RA: bool, #[bits(3)] Z: (), #[bits(4)] RCODE: u8,
        QDCOUNT: u16, ANCOUNT: u16, NSCOUNT: u16, ARCOUNT: u16,
    }
    // Section 4.1.1, where only `Opcode` stands a column further right.
    let expected = "Header (big-endian)
                                1  1  1  1  1  1
  0  1  2  3  4  5  6  7  8  9  0  1  2  3  4  5
+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
|                      ID                       |
+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
|QR|  Opcode   |AA|TC|RD|RA|   Z    |   RCODE   |
+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
|                    QDCOUNT                    |
+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
|                    ANCOUNT                    |
+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
|                    NSCOUNT                    |
+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
|                    ARCOUNT                    |
+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+--+
";
    assert_eq!(Header::diagram().to_string(), expected);
}

#[test]
fn every_attribute() {
    expect_file!["snapshots/every-attribute-diagram.txt"]
        .assert_eq(&Everything::diagram().with_width(Bits32).to_string());
}

#[test]
fn both_widths() {
    let diagrams = [Bits16, Bits32].map(|width| Report::diagram().with_width(width).to_string());
    expect_file!["snapshots/report-diagram.txt"].assert_eq(&diagrams.join("\n"));
    assert_eq!(Report::diagram().to_string(), diagrams[1], "its address is 32 bits wide");
}

#[test]
fn bits_stand_where_they_lie() {
    macro_rules! row {
        ($(#[$order:meta])*) => {{
            #[derive(Decode, Inspect)]
            $(#[$order])*
            struct Run {
                #[bits(4)]
                a: u8,
                #[bits(12)]
                b: u16,
            }
            boxes(Run::diagram())
        }};
    }
    assert_eq!(row!(#[endian(big)]), ["|     a     |                 b                 |"]);
    assert_eq!(row!(#[endian(big)] #[bit_order(lsb)]), ["|                 b                 |     a     |"]);
    assert_eq!(row!(#[endian(little)]), ["|  b[3:0]   |     a     |        b[11:4]        |"]);
    assert_eq!(
        row!(#[endian(little)] #[bit_order(msb)]),
        ["|        b[7:0]         |     a     |  b[11:8]  |"]
    );
}

#[test]
fn awkward_boxes() {
    #[derive(Decode, Inspect)]
    #[endian(big)]
    #[rustfmt::skip]
    struct Flags {
        #[bits(1)] syn: bool, #[bits(1)] dont_fragment: bool, #[bits(1)] dead_frame: bool, #[bits(5)] hop_count: u8,
    }
    #[derive(Decode, Inspect)]
    #[endian(big)]
    struct Awkward {
        flags: Flags,
        skewed: Ipv4Addr,
        odd: [u8; 2],
        wraps: u16,
        tall: Ipv6Addr,
        huge: [u8; 1_000_000],
        #[when(flags.syn)]
        größe: Option<i16>,
        #[len(2)]
        pairs: Vec<(u8, u8)>,
    }
    let diagrams = [Bits16, Bits32].map(|width| Awkward::diagram().with_width(width).to_string());
    expect_file!["snapshots/awkward-diagram.txt"].assert_eq(&diagrams.join("\n"));
}

#[test]
fn types_without_fields_and_types_without_end() {
    #[derive(Decode, Inspect)]
    struct Unit;
    #[derive(Decode, Inspect)]
    #[tag_type(u8)]
    enum Never {}
    #[derive(Decode, Inspect)]
    struct Endless(Box<Endless>);
    #[derive(Decode, Inspect)]
    #[repr(u8)]
    enum Answer {
        No,
        Yes,
    }
    assert_eq!(Unit::diagram().to_string(), "Unit\n");
    assert_eq!(boxes(u16::diagram()), ["|                      u16                      |"]);
    assert_eq!(boxes(Never::diagram()), ["|          tag          |"]);
    assert_eq!(boxes(Endless::diagram()), ["/                 Box<Endless>                  /"]);
    assert!(Answer::diagram().to_string().ends_with("0 No, 1 Yes\n"));
}

#[test]
fn a_constant_that_is_no_size_is_drawn_as_one_that_varies() {
    macro_rules! drawn {
        ($size:expr) => {{
            #[derive(Decode, Inspect)]
            #[endian(big)]
            struct Sized {
                #[pad_before($size)]
                #[size($size)]
                bytes: Vec<u8>,
                #[len($size)]
                words: Vec<u16>,
            }
            boxes(Sized::diagram())
        }};
    }
    const NONE: u8 = 0;
    assert_eq!(drawn!(NONE - 1), drawn!(std::hint::black_box(NONE)));
}
