//! `decode`, `encode`, `try_decode` and `try_encode`.

use std::net::Ipv4Addr;
use std::time::Duration;

use codec_core::io::PushDecoder;
use codec_core::{Decode, Encode, Error, ErrorKind, Inspect, View};
use codec_tests::{assert_codec, assert_error};

use crate::assert_streams;

#[derive(Debug, PartialEq, Decode, Encode, Inspect, View)]
#[endian(big)]
struct Lease {
    #[via(u32, decode = Ipv4Addr::from_bits, encode = |address| address.to_bits())]
    address: Ipv4Addr,
    #[via(u16, decode = |raw| Duration::from_secs(raw.into()), try_encode = |time| time.as_secs().try_into())]
    time: Duration,
    #[bits(4)]
    #[via(u8, try_decode = month, encode = |month| month - 1)]
    month: u8,
    #[bits(4)]
    #[via(u8, decode = |raw| raw != 0)]
    renews: bool,
}

fn month(raw: u8) -> Result<u8, String> {
    if raw < 12 { Ok(raw + 1) } else { Err(format!("there is no month {}", raw + 1)) }
}

const LEASE: Lease =
    Lease { address: Ipv4Addr::new(192, 0, 2, 1), time: Duration::from_secs(300), month: 12, renews: true };

#[test]
fn closures_and_paths_convert_and_try_from_stands_in_for_one_that_is_missing() {
    assert_codec("c0000201 012c b1", &LEASE);
    assert_streams("c0000201 012c b1", &LEASE);
    assert_eq!(Lease::decode(&[192, 0, 2, 1, 1, 0x2c, 0xb7]), Ok(LEASE));
    assert_eq!(
        Lease::inspect(&[192, 0, 2, 1, 1, 0x2c, 0xb7]).root().field("time").unwrap().label(),
        Some("300s")
    );
}

#[test]
fn a_failure_has_its_message_and_its_place() {
    let error = Lease::decode(&[0, 0, 0, 0, 0, 0, 0xc0]).unwrap_err();
    assert_eq!(error.to_string(), "invalid value in Lease.month at offset 6: there is no month 13");
    let error = Lease { time: Duration::from_secs(1 << 16), ..LEASE }.encode().unwrap_err();
    let cause = u16::try_from(1_u64 << 16).unwrap_err();
    assert_eq!(error.to_string(), format!("invalid value in Lease.time at offset 4: {cause}"));
}

#[test]
fn encoding_refuses_a_value_that_would_not_come_back() {
    let cut = Lease { time: Duration::from_millis(1500), ..LEASE };
    assert_error(cut.encode(), ErrorKind::Mismatch, "Lease.time", 4);
    assert_error(Lease { month: 13, ..LEASE }.encode(), ErrorKind::InvalidValue, "Lease.month", 6);
}

#[test]
fn a_view_converts_too() {
    let mut bytes = [0, 0, 0, 0, 0, 0, 0xb1];
    let mut view = Lease::view_mut(&mut bytes).unwrap();
    view.set_time(Duration::from_secs(258)).unwrap();
    view.set_month(2).unwrap();
    assert_error(view.set_time(Duration::from_millis(1)), ErrorKind::Mismatch, "Lease.time", 4);
    assert_eq!(view.month(), Ok(2));
    assert_eq!(bytes, [0, 0, 0, 0, 1, 2, 0x11]);
}

#[test]
fn an_error_of_the_library_keeps_its_kind_but_keeps_no_stream_waiting() {
    #[derive(Debug, Decode)]
    #[allow(dead_code)]
    struct Outer {
        #[via(u8, try_decode = |raw| if raw == 0 { Ok(()) } else { Err(Error::new(ErrorKind::BadMagic, "not 0")) })]
        zero: (),
        #[via([u8; 1], try_decode = |bytes| u16::decode(&bytes))]
        inner: u16,
    }

    assert_error(Outer::decode(&[1, 0]), ErrorKind::BadMagic, "Outer.zero", 0);
    let mut stream = PushDecoder::new();
    stream.feed(&[0, 0]);
    assert_error(stream.read::<Outer>(), ErrorKind::InvalidValue, "Outer.inner", 1);
}

#[test]
fn a_type_that_is_only_encoded_needs_neither_decode_nor_clone() {
    struct Secret(u8);

    #[derive(Encode)]
    struct Message(#[via(u8, encode = |secret| !secret.0)] Secret);

    assert_eq!(Message(Secret(1)).encode().unwrap(), [0xfe]);
}

#[test]
fn extents_describe_the_wire_value() {
    fn split(text: &str) -> Vec<String> {
        text.split(',').map(str::to_owned).collect()
    }

    fn join(names: &[String]) -> String {
        names.join(",")
    }

    #[derive(Debug, PartialEq, Decode, Encode, Inspect)]
    #[endian(big)]
    struct NameList {
        length: u32,
        #[len(length)]
        #[via(String, decode = |text| split(&text), encode = join)]
        names: Vec<String>,
    }

    // The example of RFC 4251, section 5.
    let mut list = NameList { length: 9, names: split("zlib,none") };
    assert_codec("00000009 7a6c6962 2c 6e6f6e65", &list);
    list.names.pop();
    assert_eq!(list.encode().unwrap(), b"\0\0\0\x04zlib");
    list.names.push("a,b".into());
    assert_error(list.encode(), ErrorKind::Mismatch, "NameList.names", 4);
}

#[test]
fn computed_lengths_and_tags_go_through_the_functions() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[tag_type(u8)]
    enum Body {
        #[tag(1)]
        Words(#[rest] Vec<u16>),
        #[tag(2)]
        Bytes(#[rest] Vec<u8>),
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Stream {
        #[bits(4)]
        #[via(u8, decode = |raw| raw + 1, try_encode = |count| count.checked_sub(1).ok_or("none"))]
        count: u8,
        #[len(count)]
        #[bits(2)]
        levels: Vec<u8>,
    }

    #[derive(Debug, PartialEq, Decode, Encode)]
    struct Frame {
        #[via(u8, decode = |raw| !raw, encode = |kind| !kind)]
        kind: u8,
        #[via(u8, decode = |words| usize::from(words) * 2, try_encode = |size| (size / 2).try_into())]
        size: usize,
        #[size(size)]
        #[tag_from(kind)]
        body: Body,
    }

    let frame = |body| Frame { kind: 0, size: 0, body }.encode();
    assert_eq!(frame(Body::Words(vec![1, 2])).unwrap(), [0xfe, 2, 1, 0, 2, 0]);
    assert_codec("fd 01 0708", &Frame { kind: 2, size: 2, body: Body::Bytes(vec![7, 8]) });
    assert_error(frame(Body::Bytes(vec![7, 8, 9])), ErrorKind::Mismatch, "Frame.size", 1);
    assert_eq!(Stream { count: 0, levels: vec![3, 1] }.encode().unwrap(), [0b0001_1101]);
    assert_error(Stream { count: 1, levels: vec![] }.encode(), ErrorKind::InvalidValue, "Stream.count", 0);
}
