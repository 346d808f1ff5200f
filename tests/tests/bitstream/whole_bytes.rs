//! Fields that must start on a byte.

use codec_core::text::Latin1;
use codec_core::{BitOrder, BitWriter, Decode, Encode, ErrorKind, Seq, Writer, bitstream};

use crate::{assert_codec, assert_error};

#[derive(Clone, Debug, PartialEq, Decode, Encode)]
struct Ordinary(u16);

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Mixed<'a> {
    #[bits(4)]
    width: u8,
    #[bits(width)]
    value: u8,
    #[len_prefix(u8)]
    borrowed: &'a str,
    ordinary: Ordinary,
    #[len(1)]
    #[text(Latin1)]
    text: String,
    #[len(1)]
    seq: Seq<'a, Ordinary>,
    last: bool,
}

fn mixed(width: u8) -> Mixed<'static> {
    let seq = Seq::from(&[Ordinary(3)][..]);
    Mixed { width, value: 1, borrowed: "a", ordinary: Ordinary(0x0102), text: "é".into(), seq, last: true }
}

#[test]
fn on_a_byte_they_work_as_anywhere() {
    assert_codec(&[0x41, 1, b'a', 1, 2, 0xe9, 0, 3, 0x80], &mixed(4));
}

#[test]
fn off_a_byte_they_are_errors() {
    assert_error(mixed(3).encode(), ErrorKind::Mismatch, "Mixed.borrowed", 7);
    assert_error(Mixed::decode(&[0x30; 9]), ErrorKind::InvalidLength, "Mixed.borrowed", 7);
}

#[test]
fn a_region_and_a_target_are_streams_of_their_own() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Parts {
        #[size_prefix(u8)]
        #[bits(6)]
        region: Vec<u8>,
        #[bits(5)]
        offset: u8,
        #[bits(3)]
        count: u8,
        #[at(offset)]
        #[len(count)]
        target: Vec<bool>,
        last: bool,
    }
    let mut parts = Parts { region: vec![1, 2], offset: 0, count: 0, target: vec![true, true], last: true };
    let bytes = [2, 0b0000_0100, 0b0010_0000, 0b0010_1010, 0x80, 0xc0];
    assert_eq!(parts.encode().as_deref(), Ok(&bytes[..]));
    (parts.offset, parts.count) = (5, 2);
    assert_codec(&bytes, &parts);
}

#[test]
fn a_region_may_be_padded() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Names<'a> {
        #[size(3)]
        #[padded(b' ')]
        owned: String,
        #[size(3)]
        #[padded(0)]
        borrowed: &'a str,
        #[size(3)]
        #[padded(0)]
        #[text(Latin1)]
        text: String,
        #[size(3)]
        #[padded(0)]
        flag: bool,
        last: bool,
    }
    let mut names = Names { owned: "a".into(), borrowed: "b", text: "é".into(), flag: true, last: true };
    assert_codec(b"a  b\0\0\xe9\0\0\x80\0\0\x80", &names);
    names.owned = "a ".into();
    assert_eq!(names.encode().unwrap_err().kind(), ErrorKind::Mismatch);
}

#[test]
fn padding_is_not_read_as_elements() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Digits(
        #[size(2)]
        #[padded(0)]
        #[bits(4)]
        Vec<u8>,
    );

    assert_codec(&[0x12, 0x34], &Digits(vec![1, 2, 3, 4]));
    assert_eq!(Digits(vec![1, 2]).encode().unwrap_err().kind(), ErrorKind::Mismatch);
}

#[test]
fn a_size_may_mean_to_the_end() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct Open {
        size: u8,
        #[size(size, rest_if = size == 0)]
        #[bits(4)]
        digits: Vec<u8>,
    }
    assert_eq!(Open::decode(&[0, 0x12]), Ok(Open { size: 0, digits: vec![1, 2] }));
    assert_codec(&[1, 0x12], &Open { size: 1, digits: vec![1, 2] });
}

#[derive(Debug, PartialEq, Decode, Encode)]
#[endian(big)]
#[codec(bitstream)]
struct Pointer {
    #[bits(5)]
    offset: u8,
    #[bits(3)]
    count: u8,
    #[at(offset)]
    #[len(count)]
    target: Vec<u8>,
    last: bool,
}

#[test]
fn a_length_in_bits_reaches_to_a_target_even_if_that_is_empty() {
    for (target, bytes) in [(vec![], &[0x10, 0x80][..]), (vec![7], &[0x11, 0x80, 7])] {
        let (count, len) = (u8::try_from(target.len()).unwrap(), 8 * bytes.len() as u64);
        let pointer = Pointer { offset: 2, count, target, last: true };
        assert_eq!(bitstream::encode(&pointer), Ok((bytes.to_vec(), len)));
        assert_eq!(bitstream::encoded_len(&pointer), Ok(len));
        assert_eq!(bitstream::decode(bytes, len), Ok(pointer));
    }
}

#[test]
fn a_lone_bit_writer_refuses_an_offset_and_goes_on() {
    let mut writer = Writer::new();
    let mut bits = BitWriter::new(&mut writer, BitOrder::Msb);
    let refused = bits.write(&Pointer { offset: 2, count: 1, target: vec![7], last: true });
    assert_eq!(refused.unwrap_err().kind(), ErrorKind::Mismatch);
    assert_eq!((bits.write(&true), writer.into_vec()), (Ok(()), vec![0x80]));
}

#[test]
fn what_could_be_borrowed_is_refused_off_a_byte() {
    #[derive(Debug, PartialEq, Decode, Encode)]
    #[endian(big)]
    #[codec(bitstream)]
    struct After<T> {
        #[bits(4)]
        width: u8,
        #[bits(width)]
        spare: (),
        #[len(2)]
        value: T,
    }

    macro_rules! check {
        ($($ty:ty: $value:expr,)*) => {$(
            assert_codec(b"\x40a\0", &After::<$ty> { width: 4, spare: (), value: $value });
            let refused = After::<$ty> { width: 3, spare: (), value: $value }.encode();
            assert_error(refused, ErrorKind::Mismatch, "After.value", 7);
            assert_error(After::<$ty>::decode(b"\x30\xc2\0"), ErrorKind::InvalidLength, "After.value", 7);
        )*};
    }
    check! {
        &[u8]: b"a\0",
        std::borrow::Cow<'_, [u8]>: b"a\0".into(),
        std::borrow::Cow<'_, str>: "a\0".into(),
        Seq<'_, u8>: Seq::from(&b"a\0"[..]),
    }
}
